//! Greatest common divisors in Z[z, z^-1].

use super::Poly;

impl Poly {
    /// The gcd, content included, with a positive constant as its lowest term.
    pub fn gcd(&self, other: &Poly) -> Poly {
        let content = self.content().gcd(&other.content());
        let (mut a, mut b) = (self.primitive().normalized(), other.primitive().normalized());
        while !b.is_zero() {
            while !a.is_zero() && a.span() >= b.span() {
                a = (&a.scaled(b.lowest()) - &b.scaled(a.lowest())).primitive().normalized();
            }
            std::mem::swap(&mut a, &mut b);
        }
        a.scaled(&content)
    }
}
