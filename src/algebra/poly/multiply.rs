//! Products of polynomials.

use std::ops::Mul;

use super::{Poly, zeros};
use crate::control::checkpoint;

impl Mul for &Poly {
    type Output = Poly;

    fn mul(self, other: &Poly) -> Poly {
        if self.is_zero() || other.is_zero() {
            return Poly::ZERO;
        }
        let low = self.low + other.low;
        let mut product = zeros(low, self.high() + other.high());
        for (k, a) in self.terms() {
            checkpoint();
            product[(k - self.low) as usize..]
                .iter_mut()
                .zip(&other.coefficients)
                .for_each(|(c, b)| c.add_product(a, b));
        }
        Poly::new(low, product)
    }
}
