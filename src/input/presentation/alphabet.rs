//! The generators of a presentation, and the ways to spell them.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::breaks::Breaks;
use super::{FORMS, Pair, Rule, fault};
use crate::algebra::group::Word;
use crate::control::{Limit, checkpoint};
use crate::error::{Result, brief, refuse};

pub struct Alphabet {
    pub names: Vec<String>,
    spellings: FxHashMap<String, Word>,
    /// The lengths of the spellings, in bytes.
    lengths: BTreeSet<usize>,
    /// The F of `F.1`. If the text does not declare it, its first use does.
    owner: OnceCell<String>,
    /// In a program a name is one variable, and a list in a word is an error.
    pub is_program: bool,
    /// The n for which `F.n` is the first generator.
    pub first_member: usize,
    pub breaks: Breaks,
}

impl Alphabet {
    /// A name in capitals is the inverse, and `g_0` is `g0`, unless those are names too.
    pub fn new(names: &[String]) -> Alphabet {
        let mut alphabet = Alphabet::bare(names.to_vec());
        for (g, name) in names.iter().enumerate() {
            alphabet.spell(name.to_uppercase(), Word::generator(g).inverse());
            if let Some((stem, n)) = numbered(name) {
                alphabet.spell(format!("{stem}_{n}"), Word::generator(g));
            }
        }
        alphabet
    }

    pub fn of_program(names: Vec<String>, owner: &str) -> Alphabet {
        Alphabet { owner: owner.to_owned().into(), is_program: true, ..Alphabet::bare(names) }
    }

    fn bare(names: Vec<String>) -> Alphabet {
        let spellings =
            names.iter().enumerate().map(|(g, name)| (name.clone(), Word::generator(g))).collect();
        let lengths = names.iter().map(String::len).collect();
        Alphabet {
            names,
            spellings,
            lengths,
            owner: OnceCell::new(),
            is_program: false,
            first_member: 1,
            breaks: Breaks::Ambiguous,
        }
    }

    /// The alphabet of a list of generators. GAP's `F.1` and `_x1` are named `F1` and `x1`.
    pub fn declared(generators: &Pair) -> Result<Alphabet> {
        let written = written(generators)?;
        let names: Vec<_> =
            written.iter().map(|name| name.trim_start_matches('_').replace('.', "")).collect();
        let mut alphabet = Alphabet::new(&names);
        if written.iter().any(|name| name.contains('.')) {
            alphabet = alphabet.without_members();
        }
        written
            .into_iter()
            .enumerate()
            .for_each(|(g, name)| alphabet.spell(name, Word::generator(g)));
        Ok(alphabet)
    }

    /// For generators whose numbers are not their places in the list.
    pub fn without_members(self) -> Alphabet {
        Alphabet { owner: String::new().into(), ..self }
    }

    fn spell(&mut self, spelling: String, word: Word) {
        self.lengths.insert(spelling.len());
        self.spellings.entry(spelling).or_insert(word);
    }

    /// A variable of a program, which hides a generator of its name.
    pub fn bind(&mut self, variable: &str, word: Word) {
        self.spellings.insert(variable.to_owned(), word);
    }

    /// `F.2`: the second generator, or to Sage the third.
    pub fn member(&self, member: &Pair) -> Result<Word> {
        let text = member.as_str();
        let (owner, place) = text.rsplit_once('.').unwrap_or_default();
        if let Some(word) = self.spellings.get(text) {
            return Ok(word.clone());
        }
        let is_group = !self.names.iter().any(|name| name == owner) || self.is_program;
        match place.parse::<usize>().ok().and_then(|n| n.checked_sub(self.first_member)) {
            Some(place)
                if place < self.names.len()
                    && is_group
                    && self.owner.get_or_init(|| owner.into()) == owner =>
            {
                Ok(Word::generator(place))
            }
            _ => Err(fault(member, format_args!("`{}` is no generator", brief(text)))),
        }
    }

    /// The one way to read a run of letters as generators: all but the last of them, and the last.
    pub fn split(&self, run: &str) -> Result<(Word, Word)> {
        if let Some(word) = self.spellings.get(run) {
            return Ok((Word::ONE, word.clone()));
        }
        // After a generator d, an e is more likely a generator that was left out than the identity.
        if run == "e" && !self.is_program && !self.spellings.contains_key("d") {
            return Ok((Word::ONE, Word::ONE));
        }
        let run = plain(run);
        // For each place: how many readings reach it (at most 2), and the length of the last
        // spelling of one.
        let mut readings = vec![(0u8, 0); run.len() + 1];
        readings[0].0 = u8::from(!self.is_program);
        for start in 0..run.len() {
            checkpoint();
            let reaching = readings[start].0;
            for &length in self.lengths.iter().filter(|&&length| reaching > 0 && length > 0) {
                if run
                    .get(start..start + length)
                    .is_some_and(|spelling| self.spellings.contains_key(spelling))
                {
                    readings[start + length] =
                        (2.min(readings[start + length].0 + reaching), length);
                }
            }
        }
        match readings[run.len()].0 {
            0 => {
                let names = brief(self.names.join(", "));
                refuse!("`{}` is not made of the generators {names}", brief(run); "{FORMS}")
            }
            1 => {}
            _ => refuse!(
                "`{}` is ambiguous: it splits into generators in two ways", brief(run);
                "separate them with spaces or `*`"
            ),
        }
        let (mut end, mut factors) = (run.len(), Vec::new());
        while end > 0 {
            let start = end - readings[end].1;
            factors.push(&self.spellings[&run[start..end]]);
            end = start;
        }
        let mut head = Word::ONE;
        factors[1..].iter().rev().for_each(|factor| head.append(factor));
        Ok((head, factors[0].clone()))
    }
}

/// The names in a list of generators, with its ranges written out.
pub fn written(generators: &Pair) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for generator in generators.clone().into_inner() {
        if generator.as_rule() == Rule::range {
            let ends: Vec<_> =
                generator.clone().into_inner().map(|end| plain(end.as_str())).collect();
            let range = range(&ends[0], &ends[1]);
            names.extend(
                range.ok_or_else(|| {
                    fault(&generator, "this is no range such as g0 .. g9 or a .. e")
                })?,
            );
            Limit::Items.check(names.len());
        } else {
            names.push(plain(generator.as_str()));
        }
    }
    Ok(names)
}

fn range(first: &str, last: &str) -> Option<Vec<String>> {
    if let (&[from], &[to]) = (first.as_bytes(), last.as_bytes()) {
        return (from < to)
            .then(|| (from..=to).map(|letter| char::from(letter).to_string()).collect());
    }
    let ((stem, from), (last_stem, to)) = (numbered(first)?, numbered(last)?);
    (stem == last_stem && from <= to).then(|| {
        Limit::Items.check(to - from);
        (from..=to).map(|n| format!("{stem}{n}")).collect()
    })
}

/// The stem and the number of a name such as `g12`.
pub fn numbered(name: &str) -> Option<(&str, usize)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &name[stem.len()..];
    digits.parse().ok().filter(|_| digits == "0" || !digits.starts_with('0')).map(|n| (stem, n))
}

/// A number of generators.
pub fn count(digits: &Pair) -> Result<usize> {
    let count =
        digits.as_str().parse().map_err(|_| fault(digits, "there are too many generators"))?;
    Limit::Items.check(count);
    Ok(count)
}

/// `x_{1}` as `x_1`, and `x₁` as `x1`.
fn plain(name: &str) -> String {
    let digit =
        |c| ('₀'..='₉').zip('0'..='9').find(|digit| digit.0 == c).map_or(c, |digit| digit.1);
    name.chars().filter(|c| !"{}".contains(*c)).map(digit).collect()
}
