//! Random integers and polynomials for tests.

use fastrand::Rng;

use crate::algebra::int::Int;
use crate::algebra::poly::Poly;

/// An integer of either sign with at most `bits` bits.
pub fn integer(rng: &mut Rng, bits: u64) -> Int {
    let mut n = Int::ZERO;
    for done in (0..bits).step_by(32) {
        let range = 1u64 << (bits - done).min(32);
        n = &(&n * &range.into()) + &rng.u64(..range).into();
    }
    if rng.bool() { -&n } else { n }
}

/// A Laurent polynomial with at most `length` terms.
pub fn polynomial(rng: &mut Rng, length: usize, bits: u64) -> Poly {
    Poly::new(rng.i64(-3..4), (0..length).map(|_| integer(rng, bits)).collect())
}
