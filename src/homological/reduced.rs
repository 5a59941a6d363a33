//! Smaller equivalent complexes, by cancelling unit entries.

use super::{ChainMap, Complex};
use crate::algebra::matrix::{Matrix, Pivots, Reduction};
use crate::error::{Result, brief, refuse};

impl Complex {
    /// A reduction that has cancelled nothing yet.
    pub fn reduction(&self) -> Reduction {
        Reduction::new(self.ring(), self.differentials())
    }

    pub fn reduced(&self, pivots: Pivots) -> Complex {
        let mut reduction = self.reduction();
        reduction.cancel_all(pivots);
        self.remainder(&reduction)
    }

    /// Without two basis elements, each given by its degree and its place. The first has the higher
    /// degree.
    pub fn cancel(
        &self,
        (degree, column): (i64, usize),
        (below, row): (i64, usize),
    ) -> Result<Complex> {
        if degree != below + 1 {
            refuse!(
                "cells in degrees {degree} and {below} do not cancel";
                "choose two whose degrees differ by 1"
            );
        }
        let mut reduction = self.reduction();
        if !reduction.cancel(degree, row, column) {
            let entry = brief(self.differential(degree).entry(row, column));
            refuse!(
                "these cells do not cancel: their entry {entry} is not known to be a unit of {}",
                self.ring();
                "choose a pair whose entry is a unit; `minimal` also changes the basis"
            );
        }
        Ok(self.remainder(&reduction))
    }

    /// What a reduction of this complex has left.
    pub fn remainder(&self, reduction: &Reduction) -> Complex {
        let mut ranks = self.ranks().clone();
        for degree in reduction.cancelled().iter().flat_map(|pair| [pair.degree, pair.degree - 1]) {
            ranks.entry(degree).and_modify(|rank| *rank -= 1);
        }
        let differentials =
            self.differentials().keys().map(|&i| (i, reduction.remainder(i))).collect();
        Complex::unchecked(self.ring(), ranks, differentials).with_multiplicity(self.multiplicity())
    }

    /// The equivalences to and from what cancelling leaves. The second is a chain map if the ring
    /// is commutative.
    pub fn retraction(
        &self,
        pivots: Pivots,
        allowed: impl Fn(i64, usize, usize) -> bool,
    ) -> (ChainMap, ChainMap) {
        let mut reduction = self.reduction().recording();
        reduction.cancel_where(pivots, allowed);
        let small = self.remainder(&reduction);
        let components = |map: fn(&Reduction, i64) -> Matrix| {
            let component = |i| {
                reduction.cells(i).map_or_else(
                    || Matrix::identity(self.ring(), self.rank(i)),
                    |_| map(&reduction, i),
                )
            };
            small.degrees().map(|i| (i, component(i))).collect()
        };
        let onto =
            ChainMap::unchecked(self.clone(), small.clone(), components(Reduction::projection));
        (onto, ChainMap::unchecked(small.clone(), self.clone(), components(Reduction::inclusion)))
    }
}
