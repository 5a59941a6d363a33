//! Laurent polynomials over Z in several variables, and exact linear algebra over them.
//!
//! Operands have one number of variables. Points and primes are chosen to find short cuts: a poor
//! choice costs time, and never changes an answer.

mod bareiss;
mod frame;
mod gcd;
mod minors;
mod poly;
mod product;
#[cfg(test)]
mod tests;
mod units;

pub use bareiss::Bareiss;
pub use minors::{det, largest_minors, rank, split};
pub use poly::MultiPoly;
pub use units::{SparseRow, cancel_units};

use crate::control::halt;
use crate::error::refusal;

/// The terms that an elimination may hold at once. They take about 100 MB in six variables.
const MAX_TERMS: usize = 1_500_000;

fn require_room(terms: usize) {
    if terms > MAX_TERMS {
        halt(refusal!(
            "the minors of this matrix would pass the limit of {MAX_TERMS} terms";
            "this limit is fixed: use fewer variables, or one class at a time"
        ));
    }
}
