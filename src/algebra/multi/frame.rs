//! Boxes of exponents, whose points are numbered so that adding exponents is adding numbers.

use super::MultiPoly;
use crate::algebra::poly::checked_exponent;
use crate::control::halt;
use crate::error::refusal;

/// The largest box that is held as an array, which then takes up to 128 MB.
const MAX_ARRAY: u128 = 1 << 23;

/// Passing over so many empty places of an array costs about as much as one look in a table.
const PLACES_PER_LOOK: u128 = 12;

/// The least and the greatest exponent of each variable.
pub type Ranges = Vec<(i64, i64)>;

/// A box, numbered in lexicographic order.
pub struct Frame {
    ranges: Ranges,
    /// What a step in each variable adds to the number.
    strides: Vec<u128>,
    pub volume: u128,
}

impl MultiPoly {
    pub(super) fn ranges(&self) -> Ranges {
        (0..self.variables()).map(|k| self.range(k)).collect()
    }

    /// The ranges of a product, which add up as the ring is a domain.
    pub(super) fn ranges_with(&self, other: &MultiPoly) -> impl Iterator<Item = (i64, i64)> {
        let sum = |a: i64, b: i64| checked_exponent(i128::from(a) + i128::from(b));
        let both = |k| (self.range(k), other.range(k));
        (0..self.variables()).map(both).map(move |(a, b)| (sum(a.0, b.0), sum(a.1, b.1)))
    }

    /// Whether the exponents of the product are within the limit of a box.
    pub fn can_multiply(&self, other: &MultiPoly) -> bool {
        Frame::numbered(self.ranges_with(other).collect()).is_some()
    }
}

/// Whether the products of two minors of a matrix are sure to be within the limit of a box.
pub fn minors_fit(rows: &[Vec<MultiPoly>], variables: usize) -> bool {
    let side = |k: usize| {
        let span = |row: &Vec<MultiPoly>| {
            let ranges = row.iter().map(|f| f.range(k));
            let (low, high) = ranges.fold((0, 0), |a, b| (b.0.min(a.0), b.1.max(a.1)));
            u128::from(high.abs_diff(low))
        };
        1 + 2 * rows.iter().map(span).sum::<u128>()
    };
    (0..variables).map(side).try_fold(1, u128::checked_mul).is_some()
}

impl Frame {
    fn numbered(ranges: Ranges) -> Option<Frame> {
        let (mut strides, mut volume) = (vec![0; ranges.len()], 1u128);
        for (stride, (low, high)) in strides.iter_mut().zip(&ranges).rev() {
            *stride = volume;
            volume = volume.checked_mul(u128::from(high.abs_diff(*low)) + 1)?;
        }
        Some(Frame { ranges, strides, volume })
    }

    pub fn new(ranges: Ranges) -> Frame {
        Frame::numbered(ranges).unwrap_or_else(|| {
            halt(refusal!(
                "the exponents of a polynomial would span a box past the limit of 2^128 points";
                "this limit is fixed: use fewer variables, or smaller powers"
            ))
        })
    }

    /// Whether an array serves better than a table, for so many looks.
    pub fn suits_an_array(&self, looks: usize) -> bool {
        self.volume <= MAX_ARRAY.min(PLACES_PER_LOOK * looks as u128)
    }

    /// The number of a point. Outside the box it is only right modulo 2^128.
    #[inline]
    pub fn number(&self, exponents: &[i64]) -> u128 {
        self.offset(exponents.iter().zip(&self.ranges).map(|(e, range)| e - range.0))
    }

    /// What a step by these exponents adds to the number, modulo 2^128.
    #[inline]
    pub fn offset(&self, exponents: impl Iterator<Item = i64>) -> u128 {
        let steps = exponents.zip(&self.strides).map(|(e, stride)| stride.wrapping_mul(e as u128));
        steps.fold(0, u128::wrapping_add)
    }

    /// The inverse of [`Self::number`].
    #[inline]
    pub fn locate(&self, mut number: u128, exponents: &mut [i64]) {
        for ((e, stride), range) in exponents.iter_mut().zip(&self.strides).zip(&self.ranges) {
            let steps = number / stride;
            number -= steps * stride;
            *e = range.0 + steps as i64;
        }
    }
}
