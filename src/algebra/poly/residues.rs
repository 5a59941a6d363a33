//! Polynomials with coefficients modulo an integer of any size, held as residues in `0..n`.

use super::Poly;
use crate::algebra::int::Int;
use crate::control::checkpoint;

impl Poly {
    pub fn modulo(&self, n: &Int) -> Poly {
        self.map(|c| c.mod_floor(n))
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
        while let Some((_, remainder)) = a.div_rem_mod(&b, p) {
            (a, b) = (b, remainder.normalized_mod(p));
        }
        a
    }
}
