//! An entry of a matrix in text: a number, or a rational function of z.

use crate::algebra::ring::{Element, Ring, Scalar};
use crate::error::{Result, brief, refusal, refuse};
use crate::input::number;

const FIELD: Ring = Ring::FRACTIONS;
const DEPTH: usize = 8;

/// In the smallest ring that holds it.
pub fn scalar(word: &str) -> Result<Scalar> {
    let element = entry(word.replace('−', "-").trim())?;
    Ok(super::ring_of([&element].into_iter()).scalar(element))
}

pub fn entry(word: &str) -> Result<Element> {
    if let Ok(n) = word.parse::<i64>() {
        return Ok(n.into());
    }
    let word = word.strip_prefix('"').and_then(|word| word.strip_suffix('"')).unwrap_or(word);
    let mut reader = Reader { rest: word };
    match word.split_whitespace().collect::<Vec<_>>()[..] {
        [] => refuse!("an entry is missing"; "write 0 for it"),
        _ if word.contains('z') => reader.sum(DEPTH).filter(|_| reader.rest.trim().is_empty()).ok_or_else(|| {
            refusal!("`{}` is no rational function of z that reads in one way", brief(word); "write it as nov prints it, such as (2 - 3z)/(1 - z^2), with commas between the entries")
        }),
        ["-", digits] => number(&format!("-{digits}")).map(Element::from),
        ["-" | "+"] | [_, "-" | "+", ..] => {
            refuse!("a lone sign is ambiguous in `{}`: it may start a number, or join two", brief(word); "write the sign next to its number")
        }
        [_] | [_, "/", _] => number(word).map(Element::from),
        _ => refuse!(
            "`{}` is ambiguous: this row has both spaces and other separators between numbers", brief(word);
            "separate the entries in one way, and write decimals with a point"
        ),
    }
}

struct Reader<'a> {
    rest: &'a str,
}

impl<'a> Reader<'a> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn digits(&mut self) -> &'a str {
        let text = self.rest.trim_start();
        let digits;
        (digits, self.rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
        digits
    }

    fn sum(&mut self, depth: usize) -> Option<Element> {
        let (mut sum, mut is_first) = (Element::ZERO, true);
        loop {
            let is_negative = self.eat("-");
            if !is_negative && !self.eat("+") && !is_first {
                return Some(sum);
            }
            let term = self.product(depth)?;
            (sum, is_first) = (if is_negative { FIELD.sub(&sum, &term) } else { FIELD.add(&sum, &term) }, false);
        }
    }

    /// A numeral multiplies what stands directly after it, except below a bar: 1/2z reads in two ways.
    fn product(&mut self, depth: usize) -> Option<Element> {
        let mut product = self.power(depth)?;
        while product.as_rational().is_some() && self.rest.starts_with(['z', '(']) {
            product = FIELD.mul(&product, &self.power(depth)?);
        }
        loop {
            if self.eat("*") {
                product = FIELD.mul(&product, &self.power(depth)?);
            } else if self.eat("/") {
                product = FIELD.divide(&product, &self.power(depth)?)?;
            } else {
                return Some(product);
            }
        }
    }

    fn power(&mut self, depth: usize) -> Option<Element> {
        let base = if self.eat("z") {
            Element::z_to(1)
        } else if self.eat("(") {
            self.sum(depth.checked_sub(1)?).filter(|_| self.eat(")"))?
        } else {
            number(self.digits()).ok()?.into()
        };
        if !self.eat("^") && !self.eat("**") {
            return Some(base);
        }
        let (is_bracketed, is_negative) = (self.eat("("), self.eat("-"));
        let exponent = self.digits().parse::<u32>().ok().filter(|_| !is_bracketed || self.eat(")"))?;
        Some(FIELD.pow(&if is_negative { FIELD.divide(&Element::ONE, &base)? } else { base }, exponent.into()))
    }
}
