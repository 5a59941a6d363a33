//! Smaller equivalent complexes, by cancelling unit entries.

use super::{ChainMap, Complex};
use crate::algebra::matrix::{Matrix, Pivots, Reduction};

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

    /// What a reduction of this complex has left.
    pub fn remainder(&self, reduction: &Reduction) -> Complex {
        let mut ranks = self.ranks().clone();
        for degree in reduction.cancelled().iter().flat_map(|pair| [pair.degree, pair.degree - 1]) {
            ranks.entry(degree).and_modify(|rank| *rank -= 1);
        }
        let differentials = self.differentials().keys().map(|&i| (i, reduction.remainder(i))).collect();
        Complex::unchecked(self.ring(), ranks, differentials).with_multiplicity(self.multiplicity())
    }

    /// The equivalences to and from what cancelling leaves. The second is a chain map if the ring is commutative.
    pub(super) fn retraction(&self, pivots: Pivots) -> (ChainMap, ChainMap) {
        let mut reduction = self.reduction().recording();
        reduction.cancel_all(pivots);
        let small = self.remainder(&reduction);
        let components = |map: fn(&Reduction, i64) -> Matrix| {
            let component = |i| {
                reduction.cells(i).map_or_else(|| Matrix::identity(self.ring(), self.rank(i)), |_| map(&reduction, i))
            };
            small.degrees().map(|i| (i, component(i))).collect()
        };
        let onto = ChainMap::unchecked(self.clone(), small.clone(), components(Reduction::projection));
        (onto, ChainMap::unchecked(small.clone(), self.clone(), components(Reduction::inclusion)))
    }
}
