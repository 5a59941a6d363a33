//! Group presentations and words, as people and programs write them.

use crate::algebra::group::Word;
use crate::control::{Limit, checkpoint, with_stack};
use crate::error::{Error, Result, brief, refusal, refuse};

const FORMS: &str = "write a presentation as <a, b | a b a = b a b>, and a word as a*b^-1, a b^-1 or aB";

/// The generators and relators in `<a, b | …>`, with anything before it such as Magma's `Group`, or in SnapPy's lines
/// `Generators:` and `Relators:`.
pub fn presentation(text: &str) -> Result<(Vec<String>, Vec<Word>)> {
    let text = text.replace(['⟨', '〈'], "<").replace(['⟩', '〉'], ">");
    let (generators, relators) = match text.split_once("Relators:") {
        Some((head, tail)) => {
            (head.rsplit(':').next().unwrap_or_default(), tail.split_whitespace().collect::<Vec<_>>().join(","))
        }
        None => {
            let inside =
                text.rsplit_once('<').and_then(|(_, rest)| rest.trim_end().trim_end_matches(';').strip_suffix('>'));
            let inside =
                inside.ok_or_else(|| refusal!("`{}` is no presentation: it needs < and >", brief(&text); "{FORMS}"))?;
            let (generators, relators) = inside.split_once(['|', ':']).unwrap_or((inside, ""));
            (generators, relators.to_owned())
        }
    };
    let names: Vec<_> = generators
        .split(|c: char| c == ',' || c.is_whitespace())
        .filter(|name| !name.is_empty())
        .map(str::to_owned)
        .collect();
    let relators = self::relators(&relators, &names)?;
    Ok((names, relators))
}

/// Words and equations, separated by commas. `u = v` is the relator u·v^-1.
pub fn relators(text: &str, names: &[String]) -> Result<Vec<Word>> {
    let (mut reader, mut relators) = (Reader { text, rest: text, names, depth: 0 }, Vec::new());
    while reader.peek().is_some() {
        let mut sides = vec![reader.product()?];
        while reader.eat(&['=']) {
            sides.push(reader.product()?);
        }
        let equations: Vec<_> = sides.windows(2).map(|pair| pair[0].times(&pair[1].inverse())).collect();
        relators.extend(if equations.is_empty() { sides } else { equations });
        if !reader.eat(&[',', ';']) && reader.peek().is_some() {
            return Err(reader.fault("a comma"));
        }
    }
    Ok(relators)
}

pub fn word(text: &str, names: &[String]) -> Result<Word> {
    let mut reader = Reader { text, rest: text, names, depth: 0 };
    let word = if text.is_empty() { Word::ONE } else { reader.product()? };
    if reader.peek().is_some() { Err(reader.fault("the end of the word")) } else { Ok(word) }
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    names: &'a [String],
    depth: u64,
}

impl<'a> Reader<'a> {
    fn fault(&self, wanted: &str) -> Error {
        let place = self.text[..self.text.len() - self.rest.len()].chars().count() + 1;
        refusal!("expected {wanted} at character {place} of `{}`", brief(self.text); "{FORMS}")
    }

    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn eat(&mut self, choices: &[char]) -> bool {
        self.peek();
        self.rest.strip_prefix(choices).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn product(&mut self) -> Result<Word> {
        self.depth += 1;
        Limit::Nesting.check(self.depth);
        let mut word = Word::ONE;
        loop {
            checkpoint();
            // A power belongs to the last of the generators that are written together.
            let mut factors = with_stack(|| self.factors())?;
            let last = self.powers(factors.pop().unwrap_or_default())?;
            factors.iter().chain([&last]).for_each(|factor| word.append(factor));
            if !self.eat(&['*', '·', '⋅', '.']) && !self.peek().is_some_and(|c| c.is_alphabetic() || "([{".contains(c))
            {
                self.depth -= 1;
                return Ok(word);
            }
        }
    }

    fn factors(&mut self) -> Result<Vec<Word>> {
        for (open, close) in [('(', ')'), ('[', ']'), ('{', '}')] {
            if self.eat(&[open]) {
                let mut word = self.product()?;
                while self.eat(&[',']) {
                    // [a, b] is a b a^-1 b^-1, and Magma's (a, b) is a^-1 b^-1 a b.
                    let other = self.product()?;
                    let (a, b) = if open == '(' { (word.inverse(), other.inverse()) } else { (word, other) };
                    word = a.times(&b).times(&a.inverse()).times(&b.inverse());
                }
                return if self.eat(&[close]) { Ok(vec![word]) } else { Err(self.fault(&format!("`{close}`"))) };
            }
        }
        match self.take(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_') {
            "" => Err(self.fault("a generator")),
            "1" => Ok(Vec::new()),
            run => self.generators(run),
        }
    }

    /// The one way to read a run of letters as generators. The other case of a name is its inverse.
    fn generators(&self, run: &str) -> Result<Vec<Word>> {
        if let Some(g) = self.names.iter().position(|name| name == run) {
            return Ok(vec![Word::generator(g)]);
        }
        let mut spellings: Vec<_> =
            self.names.iter().enumerate().map(|(g, name)| (name.clone(), Word::generator(g))).collect();
        let capitals = spellings.iter().map(|(name, word)| (name.to_uppercase(), word.inverse()));
        spellings.extend(capitals.filter(|(capital, _)| !self.names.contains(capital)).collect::<Vec<_>>());
        // For each place: how many readings reach it (at most 2), and the last spelling of one.
        let mut readings = vec![(0, 0); run.len() + 1];
        readings[0].0 = 1;
        for (start, _) in run.char_indices() {
            for (i, (name, _)) in spellings.iter().enumerate().filter(|(_, (name, _))| run[start..].starts_with(name)) {
                if readings[start].0 > 0 {
                    readings[start + name.len()] = (2.min(readings[start + name.len()].0 + readings[start].0), i);
                }
            }
        }
        match readings[run.len()].0 {
            0 => refuse!("`{}` is not made of the generators {}", brief(run), brief(self.names.join(", ")); "{FORMS}"),
            1 => {}
            _ => {
                refuse!("`{}` is ambiguous: it splits into generators in two ways", brief(run); "separate them with spaces or `*`")
            }
        }
        let (mut end, mut factors) = (run.len(), Vec::new());
        while end > 0 {
            let (name, word) = &spellings[readings[end].1];
            factors.push(word.clone());
            end -= name.len();
        }
        factors.reverse();
        Ok(factors)
    }

    /// `w^n`, a superscript, or the conjugate `w^g` = g^-1 w g.
    fn powers(&mut self, mut word: Word) -> Result<Word> {
        loop {
            let raised = self.take(|c| c == '⁻' || super::number::plain_digit(c).is_some());
            let exponent = if !raised.is_empty() {
                super::number::lowered(raised)
            } else if !self.eat(&['^']) {
                return Ok(word);
            } else if self
                .rest
                .trim_start_matches(['(', '{', ' '])
                .starts_with(|c: char| c.is_ascii_digit() || "-−+".contains(c))
            {
                let is_bracketed = self.eat(&['(', '{']);
                self.peek();
                let exponent =
                    [self.take(|c| "-−+".contains(c)), self.take(|c| c.is_ascii_digit())].concat().replace('−', "-");
                if is_bracketed && !self.eat(&[')', '}']) {
                    return Err(self.fault("a closing bracket"));
                }
                exponent
            } else {
                let [by] = &self.factors()?[..] else {
                    return Err(self.fault("one generator, or brackets, after `^`"));
                };
                word = by.inverse().times(&word).times(by);
                continue;
            };
            word = word.pow(exponent.parse().map_err(|_| self.fault("an integer exponent of moderate size"))?);
        }
    }
}
