//! Where the roots of an integer polynomial lie, decided in integers.

use num_rational::BigRational;

use super::factor::square_free;
use super::int::Int;
use super::poly::Poly;
use crate::control::{Limit, checkpoint};

/// The largest 1/|root| of f, rounded to so many decimal places: the growth rate of a series with
/// denominator f.
pub fn growth_rate(f: &Poly, digits: usize) -> BigRational {
    Limit::Bits.check(f.span().saturating_pow(3).saturating_mul(4 * digits + 4));
    let scale = Int::from(10).pow(digits as u64);
    let parts: Vec<_> = square_free(f).into_iter().map(|(g, _)| g.reversed()).collect();
    // Whether every root is below k + 1/2 in the last place. The answer is the least such k.
    let rounds_to_at_most = |k: &Int| {
        parts.iter().all(|g| roots_are_within(g, &(&(k + k) + &Int::ONE), &(&scale + &scale)))
    };
    let (mut low, mut high) = (Int::from(-1), scale.clone());
    while !rounds_to_at_most(&high) {
        (low, high) = (high.clone(), &high + &high);
    }
    while !(&high - &low).is_one() {
        let middle = (&low + &high).div_floor(&2.into());
        (low, high) = if rounds_to_at_most(&middle) { (low, middle) } else { (middle, high) };
    }
    high.ratio(&scale)
}

/// Whether all roots have |z| < p/q, by the test of Schur and Cohn on f(pz/q).
fn roots_are_within(f: &Poly, p: &Int, q: &Int) -> bool {
    let n = f.span() as u64;
    let mut a: Vec<Int> =
        (0..).zip(f.coefficients()).map(|(k, c)| &(c * &p.pow(k)) * &q.pow(n - k)).collect();
    let mut divisors = [Int::ONE, Int::ONE];
    while let [first, .., last] = &a[..] {
        checkpoint();
        if first.abs() >= last.abs() {
            return false;
        }
        // As in Bareiss's elimination, the leading coefficient from two steps back divides every
        // entry.
        let entry = |i: usize| {
            (&(last * &a[i]) - &(first * &a[a.len() - 1 - i]))
                .div_exact(&divisors[0])
                .expect("a minor")
        };
        a = (1..a.len()).map(entry).collect();
        divisors = [divisors[1].clone(), a[a.len() - 1].clone()];
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::for_seeds;

    #[test]
    fn the_growth_rate_is_that_of_the_largest_known_root() {
        for_seeds(30, |rng| {
            // 1 − 2az + (a² + b²)z² has the reciprocal roots a ± bi.
            let roots: Vec<_> =
                (0..rng.usize(1..5)).map(|_| (rng.i64(-6..7), rng.i64(0..7))).collect();
            let f = roots
                .iter()
                .fold(Poly::one(), |f, (a, b)| &f * &Poly::of(&[1, -2 * a, a * a + b * b]));
            let norm = roots.iter().map(|(a, b)| a * a + b * b).max().unwrap();
            let expected = ((norm as f64).sqrt() * 1e4).round() as i64;
            assert_eq!(growth_rate(&f, 4), BigRational::new(expected.into(), 10_000.into()), "{f}");
        });
    }
}
