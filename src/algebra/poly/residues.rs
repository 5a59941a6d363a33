//! Polynomials with coefficients modulo an integer of any size, held as residues in `0..n`.

use super::Poly;
use super::newton::Coefficients;
use super::word::{PolyRing, to_poly};
use crate::algebra::int::{Int, LONGEST, convolution};
use crate::algebra::modular::Field;
use crate::control::{Limit, checkpoint};

/// With fewer coefficients in one operand, sums of products are quicker than a transform.
const LEAST_LENGTH: usize = 32;

/// Z/n, on residues in `0..n`.
#[derive(Clone, Copy)]
pub struct Modulo<'a>(pub &'a Int);

impl Modulo<'_> {
    pub fn of(self, c: &Int) -> Int {
        self.0.to_i64().map_or_else(|| c.mod_floor(self.0), |n| c.residue(n as u64).into())
    }

    pub fn all(self, list: &[Int]) -> Vec<Int> {
        list.iter().map(|c| self.of(c)).collect()
    }
}

impl Coefficients for Modulo<'_> {
    type Item = Int;

    fn convolve(self, a: &[Int], b: &[Int]) -> Vec<Int> {
        let length = a.len() + b.len() - 1;
        if let Some(n) = self.0.to_i64().filter(|_| length <= LONGEST) {
            return convolve_words(a, b, n as u64);
        }
        let product = &Poly::new(0, a.to_vec()) * &Poly::new(0, b.to_vec());
        (0..length).map(|k| self.of(product.coefficient(k as i64))).collect()
    }

    fn difference(self, a: &Int, b: &Int) -> Int {
        let mut difference = a - b;
        if difference.is_negative() {
            difference += self.0;
        }
        difference
    }

    fn inverse(self, unit: &Int) -> Int {
        unit.inverse_mod(self.0).expect("a unit has an inverse")
    }
}

/// For a modulus below 2^63.
fn convolve_words(a: &[Int], b: &[Int], n: u64) -> Vec<Int> {
    checkpoint();
    let reduce =
        |sum: u128| u64::try_from(sum).map_or_else(|_| (sum % u128::from(n)) as u64, |x| x % n);
    if a.len().min(b.len()) >= LEAST_LENGTH {
        let [a, b] = [a, b].map(|list| list.iter().map(|c| c.residue(n)).collect::<Vec<_>>());
        let residue = |(high, low)| reduce(u128::from(reduce(high)) << 64 | u128::from(low));
        return convolution(&a, &b).map(|sum| residue(sum).into()).collect();
    }
    let coefficient = |k: usize| {
        let (first, last) = (k.saturating_sub(b.len() - 1), k.min(a.len() - 1));
        let pairs = a[first..=last].iter().zip(b[..=k - first].iter().rev());
        // A product is below 2^126, so a sum below 2^127 has room for it.
        let add = |sum: u128, (x, y): (&Int, &Int)| {
            let sum = if sum >> 127 == 0 { sum } else { reduce(sum).into() };
            sum + u128::from(x.residue(n)) * u128::from(y.residue(n))
        };
        reduce(pairs.fold(0, add)).into()
    };
    (0..a.len() + b.len() - 1).map(coefficient).collect()
}

impl Poly {
    pub fn modulo(&self, n: &Int) -> Poly {
        self.map(|c| Modulo(n).of(c))
    }

    /// The product in (Z/n)[z, z^-1].
    pub fn mul_mod(&self, other: &Poly, n: &Int) -> Poly {
        let pairs = self.terms().count().saturating_mul(other.terms().count());
        if pairs <= LEAST_LENGTH * (self.span() + other.span() + 1) {
            return (self * other).modulo(n);
        }
        Limit::Span.check(self.span() + other.span());
        Poly::new(self.low + other.low, Modulo(n).convolve(&self.coefficients, &other.coefficients))
    }

    /// The quotient and remainder in (Z/n)[z]. Neither operand has negative powers, and the
    /// divisor's highest coefficient is a unit modulo n; otherwise there is no answer.
    pub fn div_rem_mod(&self, divisor: &Poly, n: &Int) -> Option<(Poly, Poly)> {
        let inverse =
            divisor.highest().inverse_mod(n).filter(|_| self.low >= 0 && divisor.low >= 0)?;
        let degree = divisor.high() as usize;
        let mut rest = super::zeros(0, self.high());
        rest[self.low as usize..][..self.coefficients.len()].clone_from_slice(&self.coefficients);
        for i in (degree..rest.len()).rev() {
            checkpoint();
            let q = (&rest[i] * &inverse).mod_floor(n);
            let minus = -&q;
            divisor.terms().for_each(|(k, c)| rest[i - degree + k as usize].add_product(&minus, c));
            rest[i] = q;
        }
        let quotient = rest.split_off(degree.min(rest.len()));
        Some((Poly::new(0, quotient), Poly::new(0, rest).modulo(n)))
    }

    /// The quotient, if there is one in GF(p)[z, z^-1].
    pub fn div_exact_mod(&self, divisor: &Poly, p: &Int) -> Option<Poly> {
        let (a, b) = (self.clone().shifted(-self.low), divisor.clone().shifted(-divisor.low));
        let (quotient, remainder) = a.div_rem_mod(&b, p)?;
        remainder.is_zero().then(|| quotient.shifted(self.low - divisor.low))
    }

    /// The associate in (Z/n)[z, z^-1] whose lowest term is 1, if the lowest coefficient is a unit;
    /// else itself.
    pub fn normalized_mod(&self, n: &Int) -> Poly {
        self.lowest()
            .inverse_mod(n)
            .map_or_else(|| self.clone(), |c| self.scaled(&c).modulo(n).shifted(-self.low))
    }

    /// The gcd in GF(p)[z, z^-1], with 1 as its lowest term.
    pub fn gcd_mod(&self, other: &Poly, p: &Int) -> Poly {
        let (mut a, mut b) = (self.normalized_mod(p), other.normalized_mod(p));
        if let Some(word) = p.to_i64().and_then(|p| u32::try_from(p).ok()) {
            let ring = PolyRing::new(Field::new(word));
            return to_poly(&ring.gcd(ring.of(&a), ring.of(&b))).normalized_mod(p);
        }
        while let Some((_, remainder)) = a.div_rem_mod(&b, p) {
            (a, b) = (b, remainder.normalized_mod(p));
        }
        a
    }
}
