//! Powers of polynomials.

use super::multiply::check_total;
use super::{Poly, checked_exponent};
use crate::algebra::int::{Int, power};
use crate::control::{Limit, checkpoint};

/// The recurrence makes a pass over the result for each term, and squaring costs about this many.
const MOST_TERMS: usize = 16;

/// Lower powers take a few short products.
const LEAST_EXPONENT: u64 = 64;

impl Poly {
    pub fn pow(&self, exponent: u64) -> Poly {
        let low = || checked_exponent(i128::from(self.low) * i128::from(exponent));
        if self.is_monomial() {
            let low = low();
            return Poly::monomial(self.lowest().pow(exponent), low);
        }
        Limit::Span.check(self.span() as u128 * u128::from(exponent));
        let terms = self.terms().count();
        // The 2-norm of f^e is at least that of f to the e, less a polynomial factor, and a dense f
        // spreads it out.
        if terms * 2 > self.span() {
            Limit::Bits.check(self.span() as u128 * u128::from(exponent).pow(2) / 2);
        }
        let multiplier_bits = self.bits() + (&Int::from(self.span()) * &exponent.into()).bits() + 1;
        if (2..=MOST_TERMS).contains(&terms) && exponent >= LEAST_EXPONENT && multiplier_bits < 64 {
            return Poly::new(low(), by_recurrence(self, exponent));
        }
        power(self, exponent, Poly::one(), |a, b| a * b)
    }

    /// The power with coefficients modulo a prime.
    pub fn pow_mod(&self, exponent: u64, p: &Int) -> Poly {
        Limit::Span.check(self.span() as u128 * u128::from(exponent));
        power(self, exponent, Poly::one(), |a, b| a.mul_mod(b, p))
    }
}

/// Miller's recurrence: g = f^e has f·g' = e·f'·g, so k·f_0·g_k = Σ ((e + 1)·i − k)·f_i·g_(k − i).
/// The multipliers fit a word.
fn by_recurrence(f: &Poly, exponent: u64) -> Vec<Int> {
    let tail: Vec<_> = f.terms().skip(1).map(|(i, c)| ((i - f.low) as usize, c)).collect();
    let span = f.span() * exponent as usize;
    let (mut g, mut total) = (vec![power(f.lowest(), exponent, Int::ONE, |a, b| a * b)], 0);
    for k in 1..=span {
        checkpoint();
        let mut sum = Int::ZERO;
        for &(i, c) in tail.iter().take_while(|term| term.0 <= k) {
            let weight = (exponent as i64 + 1) * i as i64 - k as i64;
            sum.add_product(&(c * &weight.into()), &g[k - i]);
        }
        let next = sum.div_floor(&(f.lowest() * &k.into()));
        // As in a product, the carries of a sum of up to 2^32 terms are not held against the limit.
        if next.bits() > 127 {
            Limit::Bits.check(next.bits() - 32);
            total += next.bits();
            check_total(total as f64);
        }
        g.push(next);
    }
    g
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::factor::samples::polynomial;
    use crate::control::guard;
    use crate::error::Error;
    use crate::testing::for_seeds;

    #[test]
    fn agrees_with_repeated_products() {
        for_seeds(40, |rng| {
            let (length, bits) = (rng.usize(..6), [1, 2, 9, 53, 70][rng.usize(..5)]);
            let (f, exponent) = (polynomial(rng, length, bits), rng.u64(60..70));
            let product = (0..exponent).fold(Poly::one(), |product, _| &product * &f);
            assert_eq!(f.pow(exponent), product);
            for p in [2, 65537, (1i64 << 61) - 1].map(Int::from) {
                assert_eq!(f.modulo(&p).pow_mod(exponent, &p), product.modulo(&p));
            }
        });
    }

    #[test]
    fn refuses_a_power_with_too_many_bits() {
        let power = guard(|| Ok::<_, Error>(Poly::of(&[1 << 20, 1]).pow(20_000)));
        assert_eq!(power, Err(Limit::Bits.error()));
    }
}
