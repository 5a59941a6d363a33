//! Products, on numbered exponents.

use std::ops::Mul;

use rustc_hash::FxHashMap;

use super::frame::Frame;
use super::{ITEMS_PER_TERM, MultiPoly};
use crate::algebra::int::Int;
use crate::control::{Limit, checkpoint, halt};

/// A product, and whether it is subtracted.
pub(super) type Product<'a> = (&'a MultiPoly, &'a MultiPoly, bool);

/// What sums are formed in.
trait Coefficient: Clone + Default + PartialEq + Into<Int> {
    fn of(n: &Int) -> Self;
    fn accumulate(&mut self, a: &Self, b: &Self);
}

/// Where a bound shows that no sum overflows.
impl Coefficient for i64 {
    fn of(n: &Int) -> i64 {
        n.to_i64().expect("within the bound")
    }

    #[inline(always)]
    fn accumulate(&mut self, a: &i64, b: &i64) {
        *self += *a * *b;
    }
}

impl Coefficient for Int {
    fn of(n: &Int) -> Int {
        n.clone()
    }

    #[inline]
    fn accumulate(&mut self, a: &Int, b: &Int) {
        self.add_product(a, b);
    }
}

/// Σ ±a·b, for one product or more. `None` if it takes more terms than there is room for.
pub(super) fn sum_of_products(products: &[Product], room: usize) -> Option<MultiPoly> {
    let variables = products[0].0.variables();
    let mut ranges = vec![(i64::MAX, i64::MIN); variables];
    let (mut pairs, mut summands, mut bits) = (0usize, 0usize, 0);
    for (a, b, _) in products.iter().filter(|(a, b, _)| !a.is_zero() && !b.is_zero()) {
        pairs = pairs.saturating_add(a.size().saturating_mul(b.size()));
        (summands, bits) = (summands + a.size().min(b.size()), bits.max(a.bits() + b.bits()));
        for (range, (low, high)) in ranges.iter_mut().zip(a.ranges_with(b)) {
            *range = (range.0.min(low), range.1.max(high));
        }
    }
    if pairs == 0 {
        return Some(MultiPoly::zero(variables));
    }
    let frame = Frame::new(ranges);
    if bits + u64::from(summands.ilog2()) < 62 {
        sum_in::<i64>(&frame, products, pairs, room)
    } else {
        sum_in::<Int>(&frame, products, pairs, room)
    }
}

fn sum_in<C: Coefficient>(
    frame: &Frame,
    products: &[Product],
    pairs: usize,
    room: usize,
) -> Option<MultiPoly> {
    let zero = C::default();
    let terms: Vec<(u128, C)> = if frame.suits_an_array(pairs) {
        let mut array = vec![zero.clone(); frame.volume as usize];
        let sums = &mut array[..];
        each_row(frame, products, |start, a: C, row| {
            for (step, b) in row {
                sums[(start as usize).wrapping_add(*step as usize)].accumulate(&a, b);
            }
            Some(())
        });
        (0..).zip(array).filter(|term| term.1 != zero).take(room.saturating_add(1)).collect()
    } else {
        let mut sums = FxHashMap::<u128, C>::default();
        each_row(frame, products, |start, a: C, row| {
            for (step, b) in row {
                sums.entry(start.wrapping_add(*step)).or_default().accumulate(&a, b);
            }
            (sums.len() <= room).then_some(())
        })?;
        let mut terms: Vec<_> = sums.into_iter().filter(|term| term.1 != zero).collect();
        terms.sort_unstable_by_key(|term| term.0);
        terms
    };
    let mut exponents = vec![0; products[0].0.variables()];
    let mut sum =
        (terms.len() <= room).then(|| MultiPoly::with_capacity(exponents.len(), terms.len()))?;
    for (number, c) in terms {
        frame.locate(number, &mut exponents);
        sum.push(&exponents, c.into());
    }
    Some(sum)
}

/// Gives `add` each term of the shorter factor, with the terms of the longer, until it fails. The
/// numbers of two such terms add up to that of their product.
fn each_row<C: Coefficient>(
    frame: &Frame,
    products: &[Product],
    mut add: impl FnMut(u128, C, &[(u128, C)]) -> Option<()>,
) -> Option<()> {
    let mut row = Vec::new();
    for &(a, b, is_subtracted) in products.iter().filter(|(a, b, _)| !a.is_zero() && !b.is_zero()) {
        let (short, long) = if a.size() < b.size() { (a, b) } else { (b, a) };
        row.clear();
        row.extend(long.terms().map(|(e, c)| (frame.offset(e.iter().copied()), C::of(c))));
        for (exponents, c) in short.terms() {
            checkpoint();
            add(frame.number(exponents), if is_subtracted { C::of(&-c) } else { C::of(c) }, &row)?;
        }
    }
    Some(())
}

impl Mul for &MultiPoly {
    type Output = MultiPoly;

    fn mul(self, other: &MultiPoly) -> MultiPoly {
        match (self, other) {
            (term, f) | (f, term) if term.size() == 1 => {
                let (shift, factor) = term.term(0);
                f.clone().times_term(shift, factor)
            }
            _ => {
                let room = usize::try_from(Limit::Items.get()).unwrap_or(usize::MAX);
                sum_of_products(&[(self, other, false)], room / ITEMS_PER_TERM)
                    .unwrap_or_else(|| halt(Limit::Items.error()))
            }
        }
    }
}
