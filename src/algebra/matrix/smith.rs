//! The Smith form with its transforms, by Euclid's algorithm. Invariant factors alone have a far
//! cheaper route.

use std::collections::BTreeSet;

use super::{Matrix, Pivots, Reduction};
use crate::algebra::ring::{Element, Ring};
use crate::control::{Progress, checkpoint};
use crate::error::{Result, refusal};

/// u·A·v = d.
pub struct Smith {
    pub d: Matrix,
    pub u: Matrix,
    pub v: Matrix,
    pub rank: usize,
}

type Rows = Vec<Vec<Element>>;

/// The matrix [[A, u], [v, 0]]: an operation on A's rows or columns carries its transform along.
struct Table<'a> {
    ring: &'a Ring,
    rows: Rows,
    shape: (usize, usize),
}

impl Matrix {
    pub fn smith(&self) -> Result<Smith> {
        let (ring, (m, n)) = (&self.ring, self.shape());
        ring.pid()?;
        let blocks = [
            ((0, 0), self),
            ((0, n), &Matrix::identity(ring, m)),
            ((m, 0), &Matrix::identity(ring, n)),
        ];
        let mut table = Table {
            ring,
            rows: Matrix::assemble(ring, (m + n, m + n), &blocks).to_rows(),
            shape: (m, n),
        };
        let progress = Progress::new("Smith form", m.min(n));
        let mut rank = 0;
        while table.isolate_pivot(rank) {
            progress.step();
            let pivot = table.rows[rank][rank].clone();
            let unit = ring.div_rem(&ring.associate(&pivot)?, &pivot).0;
            table.rows[rank].iter_mut().for_each(|a| *a = ring.mul(&unit, a));
            rank += 1;
        }
        let whole = Matrix::from_rows(ring, table.rows)?;
        let block = |rows: std::ops::Range<usize>, columns: std::ops::Range<usize>| {
            whole.select(&rows.collect::<Vec<_>>(), &columns.collect::<Vec<_>>())
        };
        Ok(Smith { d: block(0..m, 0..n), u: block(0..m, n..m + n), v: block(m..m + n, 0..n), rank })
    }

    /// A matrix whose columns are a basis of the kernel.
    pub fn kernel(&self) -> Result<Matrix> {
        self.ring.pid()?;
        let mut reduction = Reduction::of_matrix(self).recording();
        reduction.cancel_all(Pivots::Units);
        let rest = reduction.remainder(1);
        let used: BTreeSet<_> = rest.entries().map(|entry| entry.0).collect();
        let all: Vec<_> = (0..rest.width()).collect();
        let Smith { v, rank, .. } = rest.select(&Vec::from_iter(used), &all).smith()?;
        reduction.inclusion(1).after(&v.select(&all, &all[rank..]))
    }

    /// A basis of the homomorphisms from the cokernel of an integer matrix to Z. The first non-zero
    /// value of each is positive.
    pub fn integer_functionals(&self) -> Result<Vec<Vec<i64>>> {
        let functional = |row: Vec<Element>| {
            let small = |a: &Element| a.as_int()?.to_i64().filter(|n| n.unsigned_abs() < 1 << 40);
            let values: Vec<_> = row.iter().map(small).collect::<Option<_>>()?;
            let sign = values.iter().find(|&&n| n != 0).map_or(1, |n| n.signum());
            Some(values.into_iter().map(|n| sign * n).collect())
        };
        let basis = self
            .transpose()
            .kernel()?
            .transpose()
            .to_rows()
            .into_iter()
            .map(functional)
            .collect::<Option<_>>();
        basis.ok_or_else(|| {
            refusal!(
                "a cohomology class has a value past the limit of 2^40";
                "choose other generators"
            )
        })
    }
}

impl Table<'_> {
    /// Brings to (k, k) an entry that is alone in its row and column and divides all beyond. False
    /// if all are zero.
    fn isolate_pivot(&mut self, k: usize) -> bool {
        let (ring, (m, n)) = (self.ring, self.shape);
        let places = || (k..m).flat_map(move |i| (k..n).map(move |j| (i, j)));
        loop {
            let size = |&(i, j): &(usize, usize)| {
                (ring.euclidean_size(&self.rows[i][j]), self.rows[i][j].size())
            };
            let Some((i, j)) =
                places().filter(|&(i, j)| !self.rows[i][j].is_zero()).min_by_key(size)
            else {
                return false;
            };
            self.rows.swap(k, i);
            self.rows.iter_mut().for_each(|row| row.swap(k, j));
            if !self.reduce_cross(k) {
                continue;
            }
            let Some((i, j)) = places()
                .find(|&(i, j)| !ring.div_rem(&self.rows[i][j], &self.rows[k][k]).1.is_zero())
            else {
                return true;
            };
            self.subtract_row(k, &ring.int(-1), i);
            self.reduce_column(j, k);
        }
    }

    /// Divides the pivot into its row and column, and says whether no remainder is left.
    fn reduce_cross(&mut self, k: usize) -> bool {
        let (m, n) = self.shape;
        for i in k + 1..m {
            let quotient = self.ring.div_rem(&self.rows[i][k], &self.rows[k][k]).0;
            self.subtract_row(i, &quotient, k);
        }
        (k + 1..n).for_each(|j| self.reduce_column(j, k));
        (k + 1..m).all(|i| self.rows[i][k].is_zero())
            && (k + 1..n).all(|j| self.rows[k][j].is_zero())
    }

    fn subtract_row(&mut self, target: usize, multiple: &Element, source: usize) {
        checkpoint();
        for j in 0..self.rows[target].len() {
            self.subtract((target, j), multiple, (source, j));
        }
    }

    fn reduce_column(&mut self, j: usize, k: usize) {
        checkpoint();
        let quotient = self.ring.div_rem(&self.rows[k][j], &self.rows[k][k]).0;
        for i in 0..self.rows.len() {
            self.subtract((i, j), &quotient, (i, k));
        }
    }

    fn subtract(&mut self, (i, j): (usize, usize), multiple: &Element, (k, l): (usize, usize)) {
        if !multiple.is_zero() && !self.rows[k][l].is_zero() {
            self.rows[i][j] =
                self.ring.sub(&self.rows[i][j], &self.ring.mul(multiple, &self.rows[k][l]));
        }
    }
}
