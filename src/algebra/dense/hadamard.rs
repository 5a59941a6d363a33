//! Bounds on the coefficients of minors.

use super::{map, width};
use crate::algebra::int::Int;
use crate::algebra::poly::Poly;

/// Numbers below 2^PLAIN can be squared and summed in floating point.
const PLAIN: u64 = 400;

/// A number of bits that holds each coefficient of the leading k × k minor, and of the minors that
/// border it.
///
/// A coefficient is at most the greatest value on the unit circle. There an entry is at most the
/// sum of the sizes of its coefficients, and Hadamard's inequality applies, by rows or by columns.
pub fn bits(a: &[Vec<Poly>], k: usize) -> u64 {
    let sizes = map(a, Size::of);
    let by_rows = log_product(a.len(), width(a), k, |i, j| sizes[i][j]);
    let by_columns = log_product(width(a), a.len(), k, |j, i| sizes[i][j]);
    // The margin is far above the rounding errors, which are relative and come from sums of
    // positive terms.
    (by_rows.min(by_columns) * (1.0 + 1e-6)) as u64 + 2
}

/// The real number `value · 2^shift`.
#[derive(Clone, Copy)]
struct Size {
    value: f64,
    shift: u64,
}

impl Size {
    /// At least the sum of the absolute values of the coefficients.
    fn of(f: &Poly) -> Size {
        let shift = f.bits().saturating_sub(PLAIN);
        let scaled = |c: &Int| match c.to_i64() {
            Some(c) if shift == 0 => c.unsigned_abs() as f64,
            _ => {
                let dropped = c.bits().saturating_sub(60);
                let top = (c.big().magnitude() >> dropped).iter_u64_digits().next().unwrap_or(0);
                (top + 1) as f64 * (dropped as f64 - shift as f64).max(-100.0).exp2()
            }
        };
        Size { value: f.coefficients().iter().filter(|c| !c.is_zero()).map(scaled).sum(), shift }
    }

    /// At least this number over 2^shift, for a shift that is no less than its own.
    fn over(self, shift: u64) -> f64 {
        if shift == self.shift {
            self.value
        } else {
            self.value / ((shift - self.shift).min(PLAIN) as f64).exp2()
        }
    }
}

/// The logarithm of the product of the lengths of the first k lines and the longest other one. A
/// length counts the first k places and the largest other one, and is at least 1.
fn log_product(lines: usize, places: usize, k: usize, size: impl Fn(usize, usize) -> Size) -> f64 {
    let log_length = |i: usize| {
        let shift = (0..places).map(|j| size(i, j).shift).max().unwrap_or(0);
        let square = |j: usize| size(i, j).over(shift).powi(2);
        let sum = (0..k).map(square).sum::<f64>() + (k..places).map(square).fold(0.0, f64::max);
        sum.max(1.0).log2() / 2.0 + shift as f64
    };
    (0..k).map(log_length).sum::<f64>() + (k..lines).map(log_length).fold(0.0, f64::max)
}
