//! Divisibility in K[z, z^-1].

use std::sync::Arc;

use super::Extension;
use crate::algebra::poly::Poly;
use crate::algebra::ring::{Element, Shape};

impl Extension {
    /// The coefficient of z^k in a polynomial, or the first coefficient of any series in z.
    pub fn coefficient(self: &Arc<Self>, f: &Element, k: i64) -> Element {
        let coordinate = |x: &Element| {
            let top = Poly::constant(x.numerator().coefficient(k).clone());
            match x.denominator().lowest() {
                bottom if bottom.is_one() => top.into(),
                bottom => Element::ratio(&top, &Poly::constant(bottom.clone())),
            }
        };
        self.element(f.coordinates().iter().map(coordinate).collect())
    }

    /// The inverse of the term in z^k, which is not zero, of what has such a
    /// [coefficient](Self::coefficient).
    pub fn inverse_of_term(self: &Arc<Self>, f: &Element, k: i64) -> Element {
        self.inverse(&self.coefficient(f, k)).shifted(-k)
    }

    /// The multiple by c·z^k whose series in z starts with 1, and zero for zero.
    pub fn normalized(self: &Arc<Self>, f: &Element) -> Element {
        if f.is_zero() { Element::ZERO } else { self.mul(f, &self.inverse_of_term(f, f.low())) }
    }

    /// The least multiple of a polynomial by a positive integer that has integer coordinates.
    pub fn integral(self: &Arc<Self>, f: &Element) -> Element {
        self.reduced(self.cleared(f).0, Poly::one())
    }

    /// The [normalized](Self::normalized) gcd of two polynomials. Normalizing each remainder keeps
    /// the numbers small.
    pub fn gcd(self: &Arc<Self>, f: &Element, g: &Element) -> Element {
        let ring = self.with_shape(Shape::Laurent);
        let (mut f, mut g) = (self.normalized(f), self.normalized(g));
        while !g.is_zero() {
            let remainder = self.normalized(&ring.div_rem(&f, &g).1);
            (f, g) = (g, remainder);
        }
        f
    }

    /// A numerator and a normalized denominator that are coprime over K. The denominators of the
    /// coordinates may have more roots: they hold the conjugates of each pole.
    pub fn lowest_terms(self: &Arc<Self>, x: &Element) -> (Element, Element) {
        if x.is_polynomial() {
            return (x.clone(), Element::ONE);
        }
        let (tops, bottom) = self.cleared(x);
        let (top, bottom) = (self.reduced(tops, Poly::one()), Element::from(bottom));
        let bottom = self.normalized(&self.quotient(&bottom, &self.gcd(&top, &bottom)));
        (self.mul(x, &bottom), bottom)
    }
}
