//! Brackets around all the relators: a list of them, or one commutator.

use super::{Alphabet, Pair, Rule, fault, part};
use crate::algebra::group::Word;
use crate::error::{Error, Result};

/// What tells a list from a commutator.
struct Bracket<'a> {
    pair: Pair<'a>,
    inside: Pair<'a>,
    entries: usize,
    /// How many entries are one letter: usual in a commutator, and rare as a relator.
    letters: usize,
    /// It is empty, or has braces, quotes, an equation or a last comma, as no commutator has.
    is_list: bool,
    /// It starts as GAP starts a list, with a space.
    is_padded: bool,
}

/// The only part of a pair.
fn only<'a>(pair: &Pair<'a>) -> Option<Pair<'a>> {
    let mut parts = pair.clone().into_inner();
    parts.next().filter(|_| parts.next().is_none())
}

/// The bracket or other atom that a relation is, if it is no more.
pub fn lone_atom<'a>(relation: &Pair<'a>) -> Option<Pair<'a>> {
    only(&only(relation)?)
}

impl Alphabet {
    /// All the relators of a presentation, where brackets usually make a commutator.
    pub fn all_relators(&self, relations: &Pair) -> Result<Vec<Word>> {
        let Some(bracket) = self.around(relations)? else { return self.relators(relations) };
        let is_usual =
            bracket.letters == bracket.entries || bracket.entries <= 2 && !bracket.is_padded;
        if bracket.is_list {
            self.relators(&bracket.inside)
        } else if is_usual || bracket.pair.as_rule() == Rule::round {
            self.relators(relations)
        } else if bracket.letters == 0 && bracket.entries != 2 {
            self.relators(&bracket.inside)
        } else {
            Err(ambiguous(&bracket))
        }
    }

    /// Relators that come apart from their generators, where brackets usually make a list.
    pub fn relator_list(&self, relations: &Pair) -> Result<Vec<Word>> {
        match self.around(relations)? {
            None => self.relators(relations),
            Some(list)
                if list.is_list || list.is_padded || list.letters == 0 || list.entries == 1 =>
            {
                self.relators(&list.inside)
            }
            Some(bracket) => Err(ambiguous(&bracket)),
        }
    }

    fn around<'a>(&self, relations: &Pair<'a>) -> Result<Option<Bracket<'a>>> {
        let is_bracket =
            |atom: &Pair| matches!(atom.as_rule(), Rule::round | Rule::square | Rule::curly);
        let Some(pair) = only(relations).and_then(|all| lone_atom(&all)).filter(is_bracket) else {
            return Ok(None);
        };
        let inside = part(&pair, Rule::relations)?;
        let entries = inside.clone().into_inner().len();
        let is_list = pair.as_rule() == Rule::curly
            || entries == 0
            || inside.as_str().contains(['=', '\'', '"'])
            || inside.as_str().ends_with(',');
        let letters = self.relators(&inside)?.iter().filter(|word| word.len() == 1).count();
        let is_padded = pair.as_str()[1..].starts_with(char::is_whitespace);
        Ok(Some(Bracket { pair, inside, entries, letters, is_list, is_padded }))
    }
}

fn ambiguous(bracket: &Bracket) -> Error {
    fault(&bracket.pair, "these brackets could hold a list of relators or one commutator")
        .with_help("write a list as {u, v}, and a commutator as [u, v] = 1")
}
