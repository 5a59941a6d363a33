//! Cancelling unit entries in a sequence of composable sparse matrices.
//!
//! If d(c) = u·r + Σ b·k with u a unit, the cells c and r can be removed: every other column c′
//! with d(c′) = a·r + … becomes d(c′) − a·u^-1·d(c), and the neighbouring matrices lose the row of
//! c and the column of r. On a chain complex this is a chain equivalence whose torsion is u; on one
//! matrix it is a Schur complement.

mod maps;
mod pivoting;

use std::collections::BTreeMap;

pub use pivoting::Pivots;

use super::{Column, Matrix};
use crate::algebra::ring::{Element, Ring};
use crate::control::checkpoint;

pub struct Reduction {
    ring: Ring,
    /// By rising degree.
    layers: Vec<Layer>,
    cancelled: Vec<Cancelled>,
    /// Whether to keep what [`Self::projection`] and [`Self::inclusion`] need.
    recording: bool,
    /// Columns `(layer, column)` that may have gained a cheaper pivot.
    changed: Vec<(usize, usize)>,
}

/// The matrix from one degree to the one below.
struct Layer {
    degree: i64,
    columns: Vec<Column>,
    /// For each row, the columns that have an entry in it, and some that had one.
    rows: Vec<Vec<u32>>,
    row_lengths: Vec<u32>,
    entries: usize,
    used_rows: usize,
    used_columns: usize,
}

/// A pair of cells that was removed: `column` in `degree`, and `row` in the degree below.
pub struct Cancelled {
    pub degree: i64,
    pub row: usize,
    pub column: usize,
    pub unit: Element,
    /// The terms −u^-1·b, to which the row's cell is homologous.
    replacement: Column,
    /// The multiples −a·u^-1 of this column that were added to the others.
    multiples: Column,
}

impl Reduction {
    /// `maps` gives the matrix out of each degree.
    pub fn new(ring: &Ring, maps: &BTreeMap<i64, Matrix>) -> Reduction {
        let layers = maps.iter().map(|(&degree, matrix)| Layer::new(degree, matrix)).collect();
        Reduction {
            ring: ring.clone(),
            layers,
            cancelled: Vec::new(),
            recording: false,
            changed: Vec::new(),
        }
    }

    /// Of one matrix, from degree 1 to degree 0.
    pub fn of_matrix(matrix: &Matrix) -> Reduction {
        Reduction::new(matrix.ring(), &BTreeMap::from([(1, matrix.clone())]))
    }

    pub fn recording(self) -> Reduction {
        Reduction { recording: true, ..self }
    }

    pub fn cancelled(&self) -> &[Cancelled] {
        &self.cancelled
    }

    fn layer(&self, degree: i64) -> Option<usize> {
        self.layers.binary_search_by_key(&degree, |layer| layer.degree).ok()
    }

    /// The number of cells in a degree that some matrix starts or ends in.
    pub fn cells(&self, degree: i64) -> Option<usize> {
        let columns = self.layer(degree).map(|l| self.layers[l].columns.len());
        columns.or_else(|| self.layer(degree + 1).map(|l| self.layers[l].rows.len()))
    }

    /// The cells of a degree that are left.
    pub fn survivors(&self, degree: i64) -> Vec<usize> {
        let mut alive = vec![true; self.cells(degree).unwrap_or(0)];
        for pair in &self.cancelled {
            if pair.degree == degree {
                alive[pair.column] = false;
            } else if pair.degree == degree + 1 {
                alive[pair.row] = false;
            }
        }
        (0..alive.len()).filter(|&cell| alive[cell]).collect()
    }

    /// What is left of the matrix out of a degree that had one.
    pub fn remainder(&self, degree: i64) -> Matrix {
        let rows = self.survivors(degree - 1);
        let columns = self.layer(degree).map_or(&[][..], |l| &self.layers[l].columns);
        let renumber = |(i, a): &(usize, Element)| (rows.partition_point(|row| row < i), a.clone());
        let columns =
            self.survivors(degree).into_iter().map(|j| columns[j].iter().map(renumber).collect());
        Matrix::from_columns(&self.ring, rows.len(), columns.collect())
    }

    /// Cancels the given entry of the matrix out of `degree`, and says whether it was a unit.
    pub fn cancel(&mut self, degree: i64, row: usize, column: usize) -> bool {
        self.changed.clear();
        self.layer(degree).is_some_and(|l| self.cancel_in(l, row, column))
    }

    fn cancel_in(&mut self, l: usize, row: usize, column: usize) -> bool {
        let ring = self.ring.clone();
        let layer = &mut self.layers[l];
        let Some(unit) = layer.entry(row, column).cloned() else { return false };
        let Some(inverse) = ring.pivot_inverse(&unit) else { return false };
        let minus_inverse = ring.neg(&inverse);
        let mut replacement = self.take_column(l, column);
        replacement.retain(|entry| entry.0 != row);
        let mut multiples = self.take_row(l, row);
        if self.recording || !multiples.is_empty() {
            replacement.iter_mut().for_each(|(_, b)| *b = ring.mul(&minus_inverse, b));
        }
        for (other, a) in multiples.iter().filter(|_| !replacement.is_empty()) {
            checkpoint();
            self.layers[l].add_multiple(&ring, *other, a, &replacement);
        }
        for (i, _) in &replacement {
            self.note_row(l, *i);
        }
        let degree = self.layers[l].degree;
        if let Some(above) = self.layer(degree + 1) {
            self.take_row(above, column);
        }
        if let Some(below) = self.layer(degree - 1) {
            self.take_column(below, row).iter().for_each(|(i, _)| self.note_row(below, *i));
        }
        if self.recording {
            multiples.iter_mut().for_each(|(_, a)| *a = ring.mul(a, &minus_inverse));
        } else {
            (replacement, multiples) = Default::default();
        }
        self.cancelled.push(Cancelled { degree, row, column, unit, replacement, multiples });
        true
    }

    fn take_column(&mut self, l: usize, column: usize) -> Column {
        let layer = &mut self.layers[l];
        let entries = std::mem::take(&mut layer.columns[column]);
        layer.used_columns -= usize::from(!entries.is_empty());
        entries.iter().for_each(|(i, _)| layer.forget(*i));
        entries
    }

    /// Removes a row, and returns its entries by column.
    fn take_row(&mut self, l: usize, row: usize) -> Column {
        let layer = &mut self.layers[l];
        let mut entries = Column::new();
        for j in std::mem::take(&mut layer.rows[row]).into_iter().map(|j| j as usize) {
            if let Ok(place) = layer.columns[j].binary_search_by_key(&row, |entry| entry.0) {
                entries.push((j, layer.columns[j].remove(place).1));
                layer.used_columns -= usize::from(layer.columns[j].is_empty());
                layer.forget(row);
                self.changed.push((l, j));
            }
        }
        entries
    }

    /// A row with a single entry offers that entry's column a pivot that costs nothing.
    fn note_row(&mut self, l: usize, row: usize) {
        let Layer { rows, columns, row_lengths, .. } = &mut self.layers[l];
        if row_lengths[row] == 1 {
            rows[row].retain(|&j| {
                columns[j as usize].binary_search_by_key(&row, |entry| entry.0).is_ok()
            });
            self.changed.extend(rows[row].first().map(|&j| (l, j as usize)));
        }
    }
}

impl Layer {
    fn new(degree: i64, matrix: &Matrix) -> Layer {
        let mut layer = Layer {
            degree,
            columns: matrix.columns().to_vec(),
            rows: vec![Vec::new(); matrix.height()],
            row_lengths: vec![0; matrix.height()],
            entries: 0,
            used_rows: 0,
            used_columns: matrix.columns().iter().filter(|column| !column.is_empty()).count(),
        };
        matrix.entries().for_each(|(i, j, _)| layer.remember(i, j));
        layer
    }

    fn entry(&self, row: usize, column: usize) -> Option<&Element> {
        let column = &self.columns[column];
        column.binary_search_by_key(&row, |entry| entry.0).ok().map(|place| &column[place].1)
    }

    fn remember(&mut self, row: usize, column: usize) {
        self.rows[row].push(column as u32);
        self.used_rows += usize::from(self.row_lengths[row] == 0);
        self.row_lengths[row] += 1;
        self.entries += 1;
    }

    fn forget(&mut self, row: usize) {
        self.row_lengths[row] -= 1;
        self.used_rows -= usize::from(self.row_lengths[row] == 0);
        self.entries -= 1;
    }

    /// Adds a·terms to a column.
    fn add_multiple(&mut self, ring: &Ring, column: usize, a: &Element, terms: &Column) {
        let old = std::mem::take(&mut self.columns[column]);
        self.used_columns -= usize::from(!old.is_empty());
        let mut sum = Column::with_capacity(old.len() + terms.len());
        let mut old = old.into_iter().peekable();
        for (i, b) in terms {
            while let Some(entry) = old.next_if(|entry| entry.0 < *i) {
                sum.push(entry);
            }
            let product = ring.mul(a, b);
            let present = old.next_if(|entry| entry.0 == *i);
            let value = if let Some((_, c)) = &present { ring.add(c, &product) } else { product };
            match (present.is_some(), value.is_zero()) {
                (true, true) => self.forget(*i),
                (false, false) => self.remember(*i, column),
                _ => {}
            }
            if !value.is_zero() {
                sum.push((*i, value));
            }
        }
        sum.extend(old);
        self.used_columns += usize::from(!sum.is_empty());
        self.columns[column] = sum;
    }
}
