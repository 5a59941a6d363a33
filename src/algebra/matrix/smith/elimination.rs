//! Euclid's algorithm on a matrix, with a record of its steps.
//!
//! Scripts print the transforms, so the choice of pivots and the order of the steps are fixed.

use super::Entry;
use super::steps::{Step, transform};
use crate::algebra::matrix::Matrix;
use crate::algebra::ring::{Element, Ring};
use crate::control::{Progress, checkpoint};
use crate::error::Result;

pub struct Elimination<'a, E> {
    ring: &'a Ring,
    shape: (usize, usize),
    rows: Vec<Vec<E>>,
    row_steps: Vec<Step<E>>,
    column_steps: Vec<Step<E>>,
    /// For each pivot, the unit that makes it canonical.
    units: Vec<Element>,
}

impl<'a, E: Entry> Elimination<'a, E> {
    pub fn of(a: &'a Matrix) -> Result<Self> {
        let (ring, shape) = (a.ring(), a.shape());
        ring.pid()?;
        let rows = a.to_rows().into_iter().map(|row| row.iter().map(E::of).collect()).collect();
        let (row_steps, column_steps, units) = Default::default();
        let mut form = Elimination { ring, shape, rows, row_steps, column_steps, units };
        let progress = Progress::new("Smith form", shape.0.min(shape.1));
        while let Some(pivot) = form.isolate_pivot(form.rank()) {
            progress.step();
            form.units.push(ring.div_rem(&ring.associate(&pivot)?, &pivot).0);
        }
        Ok(form)
    }

    pub fn rank(&self) -> usize {
        self.units.len()
    }

    pub fn d(&self) -> Matrix {
        let entry = |k: usize| (k, k, self.ring.mul(&self.units[k], &self.rows[k][k].element()));
        Matrix::from_entries(self.ring, self.shape, (0..self.rank()).map(entry))
    }

    pub fn u(&self) -> Matrix {
        let (m, unit) = (self.shape.0, |i| self.units.get(i).cloned().unwrap_or(Element::ONE));
        let rows = transform(self.ring, &self.row_steps, m, 0..m, unit);
        Matrix::from_columns(self.ring, m, rows).transpose()
    }

    /// The columns of v from the given one on.
    pub fn v_from(&self, first: usize) -> Matrix {
        let n = self.shape.1;
        let columns = transform(self.ring, &self.column_steps, n, first..n, |_| Element::ONE);
        Matrix::from_columns(self.ring, n, columns)
    }

    /// Brings to (k, k) an entry that is alone in its row and column and divides all beyond, unless
    /// all are zero.
    fn isolate_pivot(&mut self, k: usize) -> Option<Element> {
        let (ring, (m, n)) = (self.ring, self.shape);
        loop {
            let (i, j) = self.smallest(k)?;
            self.rows.swap(k, i);
            self.rows[k..].iter_mut().for_each(|row| row.swap(k, j));
            self.row_steps.push(Step::Swap(k, i));
            self.column_steps.push(Step::Swap(k, j));
            let pivot = self.rows[k][k].element();
            let below = self.quotients((k + 1..m).map(|i| (i, &self.rows[i][k])), &pivot);
            self.subtract_row(k, below, k);
            let beside = self.quotients((k + 1..n).map(|j| (j, &self.rows[k][j])), &pivot);
            self.subtract_column(k, beside);
            if (k + 1..m).any(|i| !self.rows[i][k].is_zero())
                || (k + 1..n).any(|j| !self.rows[k][j].is_zero())
            {
                continue;
            }
            let Some((i, j)) = self.indivisible(k, &pivot) else { return Some(pivot) };
            self.subtract_row(i, vec![(k, E::of(&ring.int(-1)))], k);
            let beside = self.quotients([(j, &self.rows[k][j])].into_iter(), &pivot);
            self.subtract_column(k, beside);
        }
    }

    /// The non-zero entries from (k, k) on, row by row.
    fn entries(&self, k: usize) -> impl Iterator<Item = ((usize, usize), &E)> {
        let row = move |i: usize| (k..).zip(&self.rows[i][k..]).map(move |(j, a)| ((i, j), a));
        (k..self.shape.0).flat_map(row).filter(|(_, a)| !a.is_zero())
    }

    /// The place of the first among the smallest entries from (k, k) on.
    fn smallest(&self, k: usize) -> Option<(usize, usize)> {
        checkpoint();
        let mut best: Option<(_, &E)> = None;
        for (place, a) in self.entries(k) {
            if best.is_none_or(|(_, least)| a.is_smaller(least, self.ring)) {
                best = Some((place, a));
                if a.is_least(self.ring) {
                    break;
                }
            }
        }
        best.map(|(place, _)| place)
    }

    /// The place of the first entry from (k, k) on that the pivot does not divide.
    fn indivisible(&self, k: usize, pivot: &Element) -> Option<(usize, usize)> {
        if self.ring.pivot_inverse(pivot).is_some() {
            return None;
        }
        let remainder = |a: &E| self.ring.div_rem(&a.element(), pivot).1;
        self.entries(k).find(|(_, a)| !remainder(a).is_zero()).map(|(place, _)| place)
    }

    /// The quotients by the pivot that are not zero, each with its line.
    fn quotients<'e>(
        &'e self,
        entries: impl Iterator<Item = (usize, &'e E)>,
        pivot: &Element,
    ) -> Vec<(usize, E)> {
        entries
            .filter(|(_, a)| !a.is_zero())
            .map(|(line, a)| (line, E::of(&self.ring.div_rem(&a.element(), pivot).0)))
            .filter(|(_, quotient)| !quotient.is_zero())
            .collect()
    }

    /// Takes multiples of a row, which is zero before column k, from others.
    fn subtract_row(&mut self, source: usize, targets: Vec<(usize, E)>, k: usize) {
        let row = std::mem::take(&mut self.rows[source]);
        let terms: Vec<_> = (k..).zip(&row[k..]).filter(|(_, a)| !a.is_zero()).collect();
        for (i, multiple) in &targets {
            checkpoint();
            terms.iter().for_each(|(j, a)| self.rows[*i][*j].subtract(multiple, a, self.ring));
        }
        self.rows[source] = row;
        self.row_steps.push(Step::Subtract { source, targets });
    }

    /// Takes multiples of column k, which is zero above row k, from later ones.
    fn subtract_column(&mut self, k: usize, targets: Vec<(usize, E)>) {
        for row in self.rows[k..].iter_mut().filter(|row| !row[k].is_zero()) {
            checkpoint();
            let a = row[k].clone();
            targets.iter().for_each(|(j, multiple)| row[*j].subtract(multiple, &a, self.ring));
        }
        self.column_steps.push(Step::Subtract { source: k, targets });
    }
}
