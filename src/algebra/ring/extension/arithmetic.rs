//! Sums, products, quotients and norms in K(z).

use std::sync::Arc;

use super::Extension;
use crate::algebra::dense;
use crate::algebra::poly::Poly;
use crate::algebra::ring::{Element, Shape};
use crate::control::checkpoint;

impl Extension {
    pub fn add(self: &Arc<Self>, a: &Element, b: &Element) -> Element {
        let (a, b) = (a.coordinates(), b.coordinates());
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let mut sum = long.to_vec();
        sum.iter_mut().zip(short).for_each(|(x, y)| *x = self.ground.add(x, y));
        self.element(sum)
    }

    pub fn mul(self: &Arc<Self>, a: &Element, b: &Element) -> Element {
        let ((a, below_a), (b, below_b)) = (self.cleared(a), self.cleared(b));
        let mut product = vec![Poly::ZERO; a.len() + b.len() - 1];
        for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
            checkpoint();
            product[i..].iter_mut().zip(&b).for_each(|(sum, y)| *sum = &*sum + &(x * y));
        }
        self.reduced(product, &below_a * &below_b)
    }

    /// The coordinates times their least common denominator, and that denominator.
    pub(super) fn cleared(&self, a: &Element) -> (Vec<Poly>, Poly) {
        let mut common = Element::ONE;
        for x in a.coordinates().iter().filter(|x| matches!(x, Element::Fraction(_))) {
            let missing = self.ground.fraction(&common.numerator(), &x.denominator());
            common = self.ground.mul(&common, &missing.denominator().into_owned().into());
        }
        let cleared = |x| self.ground.mul(x, &common).numerator().into_owned();
        (a.coordinates().iter().map(cleared).collect(), common.numerator().into_owned())
    }

    /// Σ tops[i]·a^i/bottom, for any number of terms.
    pub(super) fn reduced(self: &Arc<Self>, mut tops: Vec<Poly>, mut bottom: Poly) -> Element {
        let (degree, leading) = (self.degree(), self.modulus.highest());
        while tops.len() > degree
            && let Some(top) = tops.pop()
        {
            checkpoint();
            if !leading.is_one() {
                tops.iter_mut().chain([&mut bottom]).for_each(|f| *f = f.scaled(leading));
            }
            let start = tops.len() - degree;
            for (f, c) in tops[start..].iter_mut().zip(self.modulus.coefficients()) {
                *f = &*f - &top.scaled(c);
            }
        }
        let coordinate = |top: Poly| match bottom.is_one() {
            true => self.ground.poly(top),
            false => self.ground.fraction(&top, &bottom),
        };
        self.element(tops.into_iter().map(coordinate).collect())
    }

    /// a/b in K(z), where b is not zero.
    pub fn quotient(self: &Arc<Self>, a: &Element, b: &Element) -> Element {
        // Long division is much cheaper than an inverse, whose denominator is a norm.
        if a.is_polynomial() && b.is_polynomial() && b.span() > 0 {
            let (quotient, remainder) = self.with_shape(Shape::Laurent).div_rem(a, b);
            if remainder.is_zero() {
                return quotient;
            }
        }
        self.mul(a, &self.inverse(b))
    }

    /// Of an element that is not zero.
    pub(super) fn inverse(self: &Arc<Self>, a: &Element) -> Element {
        if !a.is_algebraic() {
            return self.ground.fraction(&a.denominator(), &a.numerator());
        }
        if a.is_monomial() {
            let constant = self.to_residue(&a.shifted(-a.low()));
            let inverse = self.residues().inverse_modulo_ideal(&constant);
            return self
                .of_residue(&inverse.expect("the modulus is irreducible"))
                .shifted(-a.low());
        }
        // Cramer's rule, for the combination of the multiples that is 1.
        let (rows, denominators) = self.multiples(a);
        let (mut det, mut tops) = (Poly::ZERO, Vec::new());
        for (j, denominator) in denominators.iter().enumerate() {
            let others = rows.iter().enumerate().filter(|(i, _)| *i != j);
            let others: Vec<_> = others.map(|(_, row)| row[1..].to_vec()).collect();
            let minor = dense::det(&others, self.ground.prime());
            let cofactor = if j % 2 == 0 { minor } else { -&minor };
            det = &det + &(&cofactor * &rows[j][0]);
            tops.push(&cofactor * denominator);
        }
        self.reduced(tops, det)
    }

    /// The norm from K[z, z^-1] to k[z, z^-1], up to a constant factor.
    pub fn norm(self: &Arc<Self>, f: &Element) -> Poly {
        dense::det(&self.multiples(f).0, self.ground.prime())
    }

    /// The [cleared](Self::cleared) coordinates of x times each element of the basis.
    fn multiples(self: &Arc<Self>, x: &Element) -> (Vec<Vec<Poly>>, Vec<Poly>) {
        let generator = self.generator().element;
        let row = |multiple: Element| {
            let (mut row, denominator) = self.cleared(&multiple);
            row.resize(self.degree(), Poly::ZERO);
            (row, denominator)
        };
        std::iter::successors(Some(x.clone()), |x| Some(self.mul(x, &generator)))
            .take(self.degree())
            .map(row)
            .unzip()
    }
}
