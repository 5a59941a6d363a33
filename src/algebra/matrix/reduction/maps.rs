//! The chain equivalences between a complex and what a recorded reduction leaves of it.

use super::Reduction;
use crate::algebra::matrix::{Column, Matrix, collect_terms};
use crate::algebra::ring::Element;
use crate::control::checkpoint;

impl Reduction {
    /// The map onto the surviving cells, in a degree that some matrix starts or ends in.
    pub fn projection(&self, degree: i64) -> Matrix {
        let rules = self.cancelled.iter().filter(|pair| pair.degree == degree + 1);
        self.substitute(degree, rules.map(|pair| (pair.row, &pair.replacement)))
    }

    /// The map from the surviving cells, a right inverse of the projection. The ring is
    /// commutative.
    pub fn inclusion(&self, degree: i64) -> Matrix {
        let rules = self.cancelled.iter().filter(|pair| pair.degree == degree);
        self.substitute(degree, rules.map(|pair| (pair.column, &pair.multiples))).transpose()
    }

    /// Writes each cell in the survivors. A rule gives a cell in terms of cells that outlived it; a
    /// removed cell without a rule is zero.
    fn substitute<'a>(
        &self,
        degree: i64,
        rules: impl DoubleEndedIterator<Item = (usize, &'a Column)>,
    ) -> Matrix {
        let survivors = self.survivors(degree);
        let mut images = vec![Column::new(); self.cells(degree).unwrap_or(0)];
        survivors.iter().enumerate().for_each(|(i, &cell)| images[cell].push((i, Element::ONE)));
        for (cell, terms) in rules.rev() {
            checkpoint();
            let expanded = terms
                .iter()
                .flat_map(|(k, a)| images[*k].iter().map(move |(i, b)| (*i, self.ring.mul(a, b))));
            images[cell] = collect_terms(&self.ring, expanded.collect());
        }
        Matrix::from_columns(&self.ring, survivors.len(), images)
    }
}
