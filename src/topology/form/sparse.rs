//! The differentials over Z[Z^k], and the first cancellations in a large one.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use rustc_hash::FxHashSet;

use crate::algebra::multi::{MultiPoly, SparseRow};
use crate::control::checkpoint;
use crate::topology::cells::Cells;

/// With so few cells, a search of the whole matrix for each pivot is affordable, and it leaves
/// smaller polynomials.
const FEW_CELLS: usize = 200;

/// The boundary of each cell of one dimension, by face. Both are numbered within their dimension.
pub struct Boundaries(Vec<BTreeMap<usize, MultiPoly>>);

impl Boundaries {
    /// From the same cells under each of k classes. The faces that are `dropped` are left out.
    pub fn new(cells: &[Cells], dimension: usize, dropped: &FxHashSet<usize>) -> Boundaries {
        let first = cells[0].of_dimension(dimension - 1).start;
        let boundary = |cell: usize| {
            checkpoint();
            let mut terms = BTreeMap::<usize, Vec<_>>::new();
            for (n, incidence) in cells[0].faces(cell).iter().enumerate() {
                let levels: Vec<_> = cells.iter().map(|cells| cells.faces(cell)[n].level).collect();
                let sign: i64 = if incidence.is_negative { -1 } else { 1 };
                let face = incidence.face as usize - first;
                terms.entry(face).or_default().push((levels, sign.into()));
            }
            let kept = terms.into_iter().filter(|(face, _)| !dropped.contains(face));
            let sums = kept.map(|(face, terms)| (face, MultiPoly::from_terms(cells.len(), terms)));
            sums.filter(|(_, sum)| !sum.is_zero()).collect()
        };
        Boundaries(cells[0].of_dimension(dimension).map(boundary).collect())
    }

    /// Cancels cells against faces in which they have a ±monomial, shortest boundaries first, until
    /// few are left. Returns those cells.
    pub fn thin(&mut self, faces: usize) -> FxHashSet<usize> {
        let mut cofaces = vec![FxHashSet::default(); faces];
        for (cell, boundary) in self.0.iter().enumerate() {
            boundary.keys().for_each(|&face| _ = cofaces[face].insert(cell));
        }
        let lengths = self.0.iter().map(BTreeMap::len);
        let mut queue: BinaryHeap<_> = lengths.zip(0usize..).map(Reverse).collect();
        let mut cancelled = FxHashSet::default();
        while self.0.len() - cancelled.len() > FEW_CELLS
            && let Some(Reverse((length, cell))) = queue.pop()
        {
            checkpoint();
            // A boundary that changes is queued again.
            if self.0[cell].len() != length {
                continue;
            }
            let units = self.0[cell].iter().filter(|(_, entry)| entry.is_unit());
            if let Some(face) = units.map(|entry| *entry.0).min_by_key(|&f| cofaces[f].len()) {
                for other in self.cancel(cell, face, &mut cofaces) {
                    queue.push(Reverse((self.0[other].len(), other)));
                }
                cancelled.insert(cell);
            }
        }
        cancelled
    }

    /// Clears the face from every boundary, and returns the other cells that had it.
    fn cancel(
        &mut self,
        cell: usize,
        face: usize,
        cofaces: &mut [FxHashSet<usize>],
    ) -> FxHashSet<usize> {
        let pivot = std::mem::take(&mut self.0[cell]);
        pivot.keys().for_each(|&face| _ = cofaces[face].remove(&cell));
        let others = std::mem::take(&mut cofaces[face]);
        for &other in &others {
            checkpoint();
            let boundary = &mut self.0[other];
            let factor = boundary[&face].div_exact(&pivot[&face]).expect("a unit divides all");
            for (&k, entry) in &pivot {
                let term = &factor * entry;
                let sum = boundary.remove(&k).map_or_else(|| -&term, |old| &old - &term);
                if sum.is_zero() {
                    cofaces[k].remove(&other);
                } else {
                    cofaces[k].insert(other);
                    boundary.insert(k, sum);
                }
            }
        }
        others
    }

    /// A row for each cell.
    pub fn into_rows(self) -> Vec<SparseRow> {
        self.0.into_iter().map(Vec::from_iter).collect()
    }
}
