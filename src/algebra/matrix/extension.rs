//! Determinants, ranks and minors over the polynomials and series of GF(q) or a number field, which
//! `algebra::dense` does not know.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Matrix;
use crate::algebra::ring::{Element, Extension, Ring};
use crate::control::{Progress, checkpoint};
use crate::error::Result;

impl Matrix {
    /// The rank, and a minor of that size that is not zero: for a square matrix of full rank, the
    /// determinant. In Bareiss's elimination every entry is a minor, so each division is exact.
    pub(super) fn eliminated(&self, field: &Arc<Extension>) -> (usize, Element) {
        let (ring, mut rows) = (&self.ring, self.to_rows());
        let (mut rank, mut minor, mut is_odd) = (0, Element::ONE, false);
        let progress = Progress::new("elimination", self.width());
        for j in 0..self.width() {
            progress.step();
            let candidates = (0..rows.len()).filter(|&i| !rows[i][j].is_zero());
            let Some(i) = candidates.min_by_key(|&i| rows[i][j].size()) else { continue };
            let pivot = rows.remove(i);
            // A constant is inverted once for the whole step.
            let inverse = minor.is_monomial().then(|| field.quotient(&Element::ONE, &minor));
            for row in &mut rows {
                for k in j + 1..pivot.len() {
                    checkpoint();
                    let cross =
                        ring.sub(&ring.mul(&row[k], &pivot[j]), &ring.mul(&row[j], &pivot[k]));
                    row[k] = match &inverse {
                        Some(inverse) => ring.mul(&cross, inverse),
                        None => field.quotient(&cross, &minor),
                    };
                }
            }
            (rank, minor, is_odd) = (rank + 1, pivot[j].clone(), is_odd ^ (i % 2 == 1));
        }
        (rank, if is_odd { ring.neg(&minor) } else { minor })
    }

    /// The gcd of the largest minors that are not zero, given their size, for polynomial entries.
    pub(super) fn gcd_of_minors(&self, field: &Arc<Extension>, rank: usize) -> Result<Element> {
        Ok(self.squared(field, rank)?.eliminated(field).1)
    }

    /// A square matrix of full rank with the same invariant factors.
    fn squared(&self, field: &Arc<Extension>, rank: usize) -> Result<Matrix> {
        let compressed = |matrix: &Matrix| {
            let rows = independent_rows(field, &self.ring, matrix.to_rows(), rank);
            Matrix::from_rows(&self.ring, rows).map(|matrix| matrix.transpose())
        };
        compressed(&compressed(self)?)
    }

    /// The invariant factors over K[z, z^-1], without Euclid's algorithm and its huge numbers. For
    /// a prime p and the torsion T, the length of T/p^k·T exceeds that of T/p^(k−1)·T by the number
    /// of factors that p^k divides.
    pub(super) fn laurent_factors(&self, field: &Arc<Extension>) -> Result<Vec<Element>> {
        let (ring, n) = (&self.ring, self.eliminated(field).0);
        let square = self.squared(field, n)?;
        let mut factors = vec![Element::ONE; n];
        let mut last = square.eliminated(field).1;
        let repeated = if n > 1 { field.gcd(&last, &ring.derivative(&last)) } else { Element::ONE };
        for (p, _) in field.factor(&repeated)? {
            let mut shorter = 0;
            for k in 1.. {
                let power = Matrix::scalar(&ring.scalar(ring.pow(&p, k)), n);
                let both =
                    Matrix::assemble(ring, (n, 2 * n), &[((0, 0), &square), ((0, n), &power)]);
                let length = both.gcd_of_minors(field, n)?.span() / p.span();
                let count = length - std::mem::replace(&mut shorter, length);
                if count < 2 {
                    break;
                }
                for f in &mut factors[n - count..n - 1] {
                    (*f, last) = (ring.mul(f, &p), field.quotient(&last, &p));
                }
            }
        }
        if let Some(place) = factors.last_mut() {
            *place = last;
        }
        Ok(factors)
    }
}

/// A basis of the span of the rows over K[z], given its rank, after Mulders and Storjohann.
/// Where two rows have their leading terms in one column, the lower cancels the higher. No degree
/// ever rises, and rows with leading terms in different columns are independent.
fn independent_rows(
    field: &Arc<Extension>,
    ring: &Ring,
    mut pending: Vec<Vec<Element>>,
    rank: usize,
) -> Vec<Vec<Element>> {
    let mut settled = BTreeMap::<usize, Vec<Element>>::new();
    while pending.len() + settled.len() > rank
        && let Some(mut row) = pending.pop()
    {
        checkpoint();
        let used = (0..row.len()).filter(|&j| !row[j].is_zero());
        let Some(j) = used.max_by_key(|&j| row[j].high()) else { continue };
        // With 1 as each leading coefficient the numbers stay small.
        let degree = row[j].high();
        let scale = field.inverse_of_term(&row[j], degree).shifted(degree);
        row.iter_mut().for_each(|a| *a = ring.mul(a, &scale));
        let Some(lower) = settled.get_mut(&j) else {
            settled.insert(j, row);
            continue;
        };
        if degree < lower[j].high() {
            std::mem::swap(lower, &mut row);
        }
        let shift = row[j].high() - lower[j].high();
        pending.push(row.iter().zip(lower).map(|(a, b)| ring.sub(a, &b.shifted(shift))).collect());
    }
    settled.into_values().chain(pending).collect()
}
