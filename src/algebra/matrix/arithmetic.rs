//! Sums and products of matrices.

use super::Matrix;
use crate::algebra::ring::{Element, Ring, Scalar};
use crate::control::{Limit, checkpoint};
use crate::error::{Result, count, refuse};

impl Matrix {
    pub fn negated(&self) -> Matrix {
        self.map(&self.ring, |a| self.ring.neg(a))
    }

    /// With each entry multiplied by `a` on the left.
    pub fn scaled(&self, a: &Scalar) -> Result<Matrix> {
        let ring = self.ring.common(&a.ring)?;
        let a = a.over(&ring)?.element;
        Ok(self.over(&ring)?.map(&ring, |entry| ring.mul(&a, entry)))
    }

    pub fn plus(&self, other: &Matrix) -> Result<Matrix> {
        if self.shape() != other.shape() {
            refuse!(
                "a {} matrix and a {} matrix have no sum", self.dimensions(), other.dimensions();
                "their shapes must agree"
            );
        }
        let ring = self.ring.common(&other.ring)?;
        Ok(Matrix::assemble(
            &ring,
            self.shape(),
            &[((0, 0), &self.over(&ring)?), ((0, 0), &other.over(&ring)?)],
        ))
    }

    /// The map `first`, followed by this one. Scalars act on the left, so the entries of `first`
    /// stand on the left.
    pub fn after(&self, first: &Matrix) -> Result<Matrix> {
        self.product(first, |ring, outer, inner| ring.mul(inner, outer))
    }

    /// The product of matrices, with this one's entries on the left.
    pub fn times(&self, other: &Matrix) -> Result<Matrix> {
        self.product(other, Ring::mul)
    }

    fn product(
        &self,
        other: &Matrix,
        multiply: impl Fn(&Ring, &Element, &Element) -> Element,
    ) -> Result<Matrix> {
        if self.width() != other.rows {
            refuse!(
                "a {} matrix cannot multiply a {} matrix", self.dimensions(), other.dimensions();
                "the first has {}, so the second needs as many rows", count(self.width(), "column")
            );
        }
        let ring = self.ring.common(&other.ring)?;
        let (left, right) = (self.over(&ring)?, other.over(&ring)?);
        let (mut sums, mut touched, mut stored) = (vec![Element::ZERO; self.rows], Vec::new(), 0);
        let columns = right.columns.iter().map(|column| {
            for (k, b) in column {
                checkpoint();
                for (i, a) in &left.columns[*k] {
                    if sums[*i].is_zero() {
                        touched.push(*i);
                    }
                    sums[*i] = ring.add(&sums[*i], &multiply(&ring, a, b));
                }
            }
            stored += touched.len();
            Limit::Items.check(stored);
            touched.sort_unstable();
            let entries =
                touched.drain(..).map(|i| (i, std::mem::replace(&mut sums[i], Element::ZERO)));
            entries.filter(|entry| !entry.1.is_zero()).collect()
        });
        Ok(Matrix::from_columns(&ring, self.rows, columns.collect()))
    }

    /// The tensor product of two matrices over one commutative ring.
    pub fn kronecker(&self, other: &Matrix) -> Matrix {
        let (ring, (m, n)) = (&self.ring, other.shape());
        Limit::Items.check(self.entries().count().saturating_mul(other.entries().count()));
        let entries = self.entries().flat_map(|(i, j, a)| {
            other.entries().map(move |(k, l, b)| (i * m + k, j * n + l, ring.mul(a, b)))
        });
        Matrix::from_entries(
            ring,
            (self.rows.saturating_mul(m), self.width().saturating_mul(n)),
            entries,
        )
    }
}
