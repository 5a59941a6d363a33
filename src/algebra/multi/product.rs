//! Products and exact quotients, on numbered exponents.

use std::collections::BTreeMap;
use std::ops::Mul;

use rustc_hash::FxHashMap;

use super::MultiPoly;
use super::frame::Frame;
use crate::algebra::int::Int;
use crate::control::{Limit, checkpoint};

/// The largest box that is held as an array, which then takes 64 MB.
const MAX_ARRAY: u128 = 1 << 22;

/// Passing over so many empty places of an array costs about as much as one look in a table.
const PLACES_PER_LOOK: u128 = 12;

/// A term takes about as much room as so many items.
const ITEMS_PER_TERM: usize = 16;

fn suits_an_array(frame: &Frame, looks: usize) -> bool {
    frame.volume <= MAX_ARRAY.min(PLACES_PER_LOOK * looks as u128)
}

/// A product, and whether it is subtracted.
pub(super) type Product<'a> = (&'a MultiPoly, &'a MultiPoly, bool);

/// Gives `add` each term of the shorter factor, with the terms of the longer. The numbers of two
/// such terms add up to that of their product.
fn each_row(frame: &Frame, products: &[Product], mut add: impl FnMut(u128, &Int, &[(u128, &Int)])) {
    let mut row = Vec::new();
    for &(a, b, is_subtracted) in products {
        let (short, long) = if a.size() < b.size() { (a, b) } else { (b, a) };
        row.clear();
        row.extend(long.terms().map(|(e, c)| (frame.offset(e.iter().copied()), c)));
        for (exponents, c) in short.terms() {
            checkpoint();
            add(frame.number(exponents), &if is_subtracted { -c } else { c.clone() }, &row);
        }
    }
}

/// Σ ±a·b, for one product or more.
pub(super) fn sum_of_products(products: &[Product]) -> MultiPoly {
    let variables = products[0].0.variables();
    let (mut ranges, mut pairs) = (vec![(i64::MAX, i64::MIN); variables], 0usize);
    for (a, b, _) in products.iter().filter(|(a, b, _)| !a.is_zero() && !b.is_zero()) {
        pairs = pairs.saturating_add(a.size().saturating_mul(b.size()));
        for (range, (low, high)) in ranges.iter_mut().zip(a.ranges_with(b)) {
            *range = (range.0.min(low), range.1.max(high));
        }
    }
    if pairs == 0 {
        return MultiPoly::zero(variables);
    }
    let frame = Frame::new(ranges);
    let terms: Vec<(u128, Int)> = if suits_an_array(&frame, pairs) {
        let mut sums = vec![Int::ZERO; frame.volume as usize];
        each_row(&frame, products, |start, a, row| {
            for (step, b) in row {
                sums[(start as usize).wrapping_add(*step as usize)].add_product(a, b);
            }
        });
        (0..).zip(sums).filter(|term| !term.1.is_zero()).collect()
    } else {
        let mut sums = FxHashMap::<u128, Int>::default();
        each_row(&frame, products, |start, a, row| {
            for (step, b) in row {
                sums.entry(start.wrapping_add(*step)).or_default().add_product(a, b);
            }
            Limit::Items.check(ITEMS_PER_TERM * sums.len());
        });
        let mut terms: Vec<_> = sums.into_iter().filter(|term| !term.1.is_zero()).collect();
        terms.sort_unstable_by_key(|term| term.0);
        terms
    };
    let mut sum = MultiPoly::with_capacity(variables, terms.len());
    let mut exponents = vec![0; variables];
    for (number, c) in terms {
        frame.locate(number, &mut exponents);
        sum.push(&exponents, c);
    }
    sum
}

impl Mul for &MultiPoly {
    type Output = MultiPoly;

    fn mul(self, other: &MultiPoly) -> MultiPoly {
        match (self, other) {
            (term, f) | (f, term) if term.size() == 1 => {
                let (shift, factor) = term.term(0);
                f.clone().times_term(shift, factor)
            }
            _ => sum_of_products(&[(self, other, false)]),
        }
    }
}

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
        let mut rest = match suits_an_array(&frame, self.size().saturating_mul(divisor.size())) {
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
