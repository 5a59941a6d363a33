//! The values of words and of equations.

use super::{Alphabet, Pair, Rule, breaks, fault, part, parts};
use crate::algebra::group::Word;
use crate::control::checkpoint;
use crate::error::{Result, brief};
use crate::input::lowered;

impl Alphabet {
    /// `u = v` is the relator u·v⁻¹.
    pub fn relators(&self, relations: &Pair) -> Result<Vec<Word>> {
        let mut relators = Vec::new();
        let has_commas = relations.clone().into_inner().len() > 1;
        for relation in relations.clone().into_inner() {
            let mut sides = Vec::new();
            for product in parts(&relation, Rule::product) {
                let (ended, last) =
                    self.words(&product, |at| self.breaks.ends_relator(at, has_commas))?;
                for word in ended {
                    sides.push(word);
                    relators.extend(equated(std::mem::take(&mut sides)));
                }
                sides.push(last);
            }
            relators.extend(equated(sides));
        }
        Ok(relators)
    }

    fn products(&self, pair: &Pair) -> Result<Vec<Word>> {
        parts(pair, Rule::product).map(|product| self.product(&product)).collect()
    }

    pub fn product(&self, product: &Pair) -> Result<Word> {
        let ends = |at: &Pair| if self.is_program { Err(breaks::ambiguous(at)) } else { Ok(false) };
        Ok(self.words(product, ends)?.1)
    }

    /// The words that line breaks end, where `ends` says so, and the word after them.
    fn words(
        &self,
        product: &Pair,
        ends: impl Fn(&Pair) -> Result<bool>,
    ) -> Result<(Vec<Word>, Word)> {
        let is_raising = |pair: &Pair| {
            matches!(pair.as_rule(), Rule::exponent | Rule::superscript | Rule::conjugate)
        };
        let (mut word, mut pairs) = (Word::ONE, product.clone().into_inner().peekable());
        let mut ended = Vec::new();
        loop {
            checkpoint();
            if let Some(new_line) = pairs.next_if(|pair| pair.as_rule() == Rule::new_line)
                && ends(&new_line)?
            {
                ended.push(std::mem::take(&mut word));
            }
            let over = pairs.next_if(|pair| pair.as_rule() == Rule::over);
            let Some(atom) = pairs.next() else { return Ok((ended, word)) };
            // A power belongs to the last of the generators that are written together.
            let (head, mut last) = self.atom(&atom)?;
            while let Some(raising) = pairs.next_if(is_raising) {
                last = self.raised(&last, &raising)?;
            }
            match over {
                Some(over) if !head.is_empty() => {
                    return Err(fault(&over, "a divisor needs brackets"));
                }
                Some(_) => word.append(&last.inverse()),
                None => [head, last].iter().for_each(|factor| word.append(factor)),
            }
        }
    }

    /// `w^n`, a superscript, or the conjugate `w^g` = g⁻¹ w g.
    fn raised(&self, word: &Word, raising: &Pair) -> Result<Word> {
        if let Some(atom) = raising.clone().into_inner().next() {
            let (head, by) = self.atom(&atom)?;
            if !head.is_empty() {
                return Err(fault(raising, "one generator, or brackets, must follow `^`"));
            }
            return Ok(by.inverse().times(word).times(&by));
        }
        let exponent = match raising.as_rule() {
            Rule::superscript => lowered(raising.as_str()),
            _ => raising.as_str().replace('−', "-").replace([' ', '\t'], ""),
        };
        Ok(word.pow(exponent.parse().map_err(|_| fault(raising, "the exponent is too large"))?))
    }

    fn atom(&self, atom: &Pair) -> Result<(Word, Word)> {
        let word = match atom.as_rule() {
            Rule::run => return self.split(atom.as_str()),
            Rule::identity => Word::ONE,
            Rule::member => self.member(atom)?,
            Rule::quotation => self.product(&part(atom, Rule::product)?)?,
            Rule::comm => commutator(self.products(atom)?, true),
            _ => self.bracket(atom)?,
        };
        Ok((Word::ONE, word))
    }

    /// One word in any brackets, or a commutator.
    fn bracket(&self, bracket: &Pair) -> Result<Word> {
        let no_word = || {
            fault(
                bracket,
                format_args!("`{}` is a list, where a word should be", brief(bracket.as_str())),
            )
        };
        let mut entries = Vec::new();
        let relations = part(bracket, Rule::relations)?;
        for relation in relations.clone().into_inner() {
            let [entry] =
                <[Word; 1]>::try_from(self.products(&relation)?).map_err(|_| no_word())?;
            entries.push(entry);
        }
        let is_list = match bracket.as_rule() {
            Rule::curly => entries.len() != 1,
            Rule::square if self.is_program => true,
            _ => entries.is_empty(),
        };
        if is_list || relations.as_str().ends_with(',') || relations.as_str().contains(';') {
            return Err(no_word());
        }
        Ok(commutator(entries, bracket.as_rule() == Rule::round))
    }
}

/// The relators that say that these words are equal. One word alone is a relator.
fn equated(sides: Vec<Word>) -> Vec<Word> {
    let equations: Vec<_> =
        sides.windows(2).map(|pair| pair[0].times(&pair[1].inverse())).collect();
    if equations.is_empty() { sides } else { equations }
}

/// [a, b] is a b a⁻¹ b⁻¹, and Magma's (a, b) and GAP's Comm(a, b) are a⁻¹ b⁻¹ a b. Longer ones nest
/// to the left.
fn commutator(entries: Vec<Word>, inverses_first: bool) -> Word {
    let of_two = |a: Word, b: Word| {
        let (a, b) = if inverses_first { (a.inverse(), b.inverse()) } else { (a, b) };
        a.times(&b).times(&a.inverse()).times(&b.inverse())
    };
    entries.into_iter().reduce(of_two).unwrap_or_default()
}
