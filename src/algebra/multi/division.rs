//! Exact quotients, on numbered exponents.

use std::collections::BTreeMap;

use super::frame::Frame;
use super::{ITEMS_PER_TERM, MultiPoly};
use crate::algebra::int::Int;
use crate::control::{Limit, checkpoint};

/// What is left of a dividend, by the numbers of its terms.
enum Remainder {
    /// With the place below which all are zero.
    Array(Vec<Int>, usize),
    Tree(BTreeMap<u128, Int>),
}

impl Remainder {
    #[inline]
    fn at(&mut self, number: u128) -> &mut Int {
        match self {
            Remainder::Array(terms, _) => &mut terms[number as usize],
            Remainder::Tree(terms) => terms.entry(number).or_default(),
        }
    }

    fn take_lowest(&mut self) -> Option<(u128, Int)> {
        match self {
            Remainder::Array(terms, next) => {
                *next += terms[*next..].iter().position(|c| !c.is_zero())?;
                Some((*next as u128, std::mem::take(&mut terms[*next])))
            }
            Remainder::Tree(terms) => {
                Limit::Items.check(ITEMS_PER_TERM * terms.len());
                std::iter::from_fn(|| terms.pop_first()).find(|term| !term.1.is_zero())
            }
        }
    }
}

impl MultiPoly {
    /// The quotient, if the divisor is not zero and there is one.
    pub fn div_exact(&self, divisor: &MultiPoly) -> Option<MultiPoly> {
        if divisor.is_zero() || self.is_zero() {
            return (!divisor.is_zero()).then(|| self.clone());
        }
        let (lowest, leading) = divisor.term(0);
        if divisor.is_unit() {
            let shift: Vec<_> = lowest.iter().map(|e| -e).collect();
            return Some(self.clone().times_term(&shift, leading));
        }
        let ranges = self.ranges();
        let differences = ranges.iter().zip(divisor.ranges()).map(|(a, b)| (a.0 - b.0, a.1 - b.1));
        let allowed: Vec<_> = differences.collect();
        if allowed.iter().any(|(low, high)| low > high) || !divisor.may_divide(self) {
            return None;
        }
        let frame = Frame::new(ranges);
        let mut rest = match frame.suits_an_array(self.size().saturating_mul(divisor.size())) {
            true => Remainder::Array(vec![Int::ZERO; frame.volume as usize], 0),
            false => Remainder::Tree(BTreeMap::new()),
        };
        self.terms().for_each(|(e, c)| *rest.at(frame.number(e)) = c.clone());
        let step = |e: &[i64]| frame.offset(e.iter().zip(lowest).map(|(e, low)| e - low));
        let tail: Vec<_> = divisor.terms().skip(1).map(|(e, c)| (step(e), -c)).collect();
        let (mut quotient, mut exponents) = (MultiPoly::zero(self.variables()), lowest.to_vec());
        while let Some((number, c)) = rest.take_lowest() {
            checkpoint();
            frame.locate(number, &mut exponents);
            exponents.iter_mut().zip(lowest).for_each(|(e, low)| *e -= low);
            // This ends the division, and keeps each multiple of the divisor inside the frame.
            if exponents.iter().zip(&allowed).any(|(e, (low, high))| e < low || e > high) {
                return None;
            }
            let c = c.div_exact(leading)?;
            for (step, b) in &tail {
                rest.at(number.wrapping_add(*step)).add_product(&c, b);
            }
            quotient.push(&exponents, c);
            Limit::Items.check(ITEMS_PER_TERM * quotient.size());
        }
        Some(quotient)
    }

    /// Whether the highest coefficient and the value at 1 divide those of the other.
    fn may_divide(&self, other: &MultiPoly) -> bool {
        let values = |f: &MultiPoly| {
            [f.term(f.size() - 1).1.clone(), f.terms().fold(Int::ZERO, |sum, term| &sum + term.1)]
        };
        let mut pairs = values(self).into_iter().zip(values(other));
        pairs.all(|(a, b)| b.is_zero() || b.div_exact(&a).is_some())
    }

    /// The quotient by what is known to be a factor.
    pub(super) fn over(&self, factor: &MultiPoly) -> MultiPoly {
        self.div_exact(factor).expect("a factor divides")
    }
}
