//! The ring of a free abelian group, as Laurent polynomials in its generators.

use std::sync::Arc;

use super::Sum;
use crate::algebra::group::word::{generator_of, letter};
use crate::algebra::group::{Group, Word};
use crate::algebra::matrix::Matrix;
use crate::algebra::multi::{self, MultiPoly};
use crate::algebra::ring::{Direction, Element, Ring, Shape};
use crate::control::Limit;

/// Each term holds an exponent for every variable, and no more than these can vary in one product.
const MAX_GENERATORS: usize = 128;

/// The way between elements of Z[G] and polynomials. Where the ring has z, it is the last variable.
pub struct Polynomials<'a> {
    group: &'a Arc<Group>,
    shape: &'a Shape,
}

impl Ring {
    /// For a commutative ring whose group is free abelian.
    pub fn polynomials(&self) -> Option<Polynomials<'_>> {
        let group = &self.group_ring()?.group;
        (group.is_ordered() && self.is_commutative() && group.names().len() <= MAX_GENERATORS)
            .then_some(Polynomials { group, shape: &self.shape })
    }
}

impl Polynomials<'_> {
    pub fn generators(&self) -> usize {
        self.group.names().len()
    }

    fn variables(&self) -> usize {
        self.generators() + usize::from(*self.shape != Shape::Constant)
    }

    /// `None` for a series.
    pub fn of(&self, a: &Element) -> Option<MultiPoly> {
        let mut terms = Vec::new();
        for ((power, word), c) in a.terms()? {
            let mut exponents = vec![0; self.variables()];
            word.iter().for_each(|&x| exponents[generator_of(x)] += i64::from(x.signum()));
            if power != 0 {
                *exponents.get_mut(self.generators())? = power;
            }
            terms.push((exponents, c));
        }
        Some(MultiPoly::from_terms(self.variables(), terms))
    }

    pub fn element(&self, f: &MultiPoly) -> Element {
        let (n, mut letters) = (self.generators(), 0);
        let terms = f.terms().map(|(exponents, c)| {
            let mut word = Word::ONE;
            for (x, e) in exponents[..n].iter().enumerate() {
                letters += e.unsigned_abs();
                Limit::Items.check(letters);
                (0..e.abs()).for_each(|_| word.push(letter(x) * e.signum() as i32));
            }
            ((exponents.get(n).copied().unwrap_or(0), word), c.clone())
        });
        Sum::element(self.group, terms)
    }

    /// `None` past the limits of the sparse arithmetic.
    pub fn product(&self, a: &Element, b: &Element) -> Option<Element> {
        let (f, g) = (self.of(a)?, self.of(b)?);
        f.can_multiply(&g).then(|| self.element(&(&f * &g)))
    }

    /// The quotient among the Laurent polynomials.
    pub fn quotient(&self, a: &Element, b: &Element) -> Option<Element> {
        Some(self.element(&self.of(a)?.div_exact(&self.of(b)?)?))
    }

    /// The canonical gcd, which for one element is its canonical associate. `None` in a ring of
    /// series, which has more units.
    pub fn gcd(&self, elements: &[Element]) -> Option<Element> {
        let all = elements.iter().map(|a| self.of(a)).collect::<Option<Vec<_>>>()?;
        let (n, mut shift) = (self.generators(), vec![0; self.variables()]);
        match self.shape {
            Shape::Constant | Shape::Laurent => {}
            Shape::Polynomial(Direction::Up) => {
                let orders = all.iter().filter(|f| !f.is_zero()).map(|f| f.range(n).0);
                shift[n] = orders.min().unwrap_or(0);
            }
            _ => return None,
        }
        Some(self.element(&MultiPoly::gcd_of(shift.len(), &all).times_term(&shift, &1.into())))
    }

    fn rows(&self, matrix: &Matrix) -> Option<Vec<Vec<MultiPoly>>> {
        Limit::Items.check(matrix.height().saturating_mul(matrix.width()).saturating_mul(16));
        matrix.to_rows().iter().map(|row| row.iter().map(|a| self.of(a)).collect()).collect()
    }

    /// `None` if an entry is a series, or past the limits of the sparse arithmetic.
    pub fn det(&self, matrix: &Matrix) -> Option<Element> {
        let rows = self.rows(matrix).filter(|rows| multi::minors_fit(rows, self.variables()))?;
        Some(self.element(&multi::det(&rows, self.variables())))
    }

    /// `None` if an entry is a series.
    pub fn rank(&self, matrix: &Matrix) -> Option<usize> {
        Some(multi::rank(&self.rows(matrix)?, self.variables()))
    }
}
