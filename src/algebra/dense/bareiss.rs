//! Fraction-free elimination.

use super::laurent::Laurent;
use super::pivots::Block;
use super::{bordered, largest_rank};
use crate::algebra::poly::Poly;
use crate::control::{Progress, checkpoint, parallel};

/// A step whose pivot has this many bits in all is worth sharing between threads.
const HEAVY_PIVOT: u64 = 4096;

/// It must also have this many bits over all its entries, each counted as large as the pivot, to
/// take much longer than waking a thread.
const HEAVY_STEP: u64 = 16 * HEAVY_PIVOT;

/// A non-singular block of a matrix, and the minors that border it with one more row and column.
///
/// At a prime that does not divide `pivot`, the matrix is equivalent to the sum of an identity and
/// `entries`.
#[derive(Clone, Debug, PartialEq)]
pub struct Minors {
    /// The number of rows in the block.
    pub size: usize,
    /// The determinant of the block.
    pub pivot: Poly,
    pub entries: Vec<Vec<Poly>>,
    /// Whether moving the block to the top left corner changed the sign of the determinant.
    pub odd: bool,
}

impl Minors {
    /// The minors around the empty block.
    pub fn new(a: &[Vec<Poly>]) -> Minors {
        Minors { size: 0, pivot: Poly::one(), entries: a.to_vec(), odd: false }
    }

    /// The minors around a block that is one short of the rank, or around the empty block of a zero
    /// matrix.
    pub fn largest(a: &[Vec<Poly>], ring: Laurent) -> Minors {
        let jump = || bordered::minors(a, Block::generic(a, ring).shortened(1), ring);
        let start =
            bordered::may_pay(a).then(jump).flatten().filter(|minors| minors.smallest().is_some());
        let mut minors = start.unwrap_or_else(|| Minors::new(a));
        let steps = largest_rank(&minors.entries);
        let progress = (steps > 12).then(|| Progress::new("eliminating", steps));
        while largest_rank(&minors.entries) > 1
            && let Some((i, j)) = minors.smallest()
        {
            progress.iter().for_each(Progress::step);
            let next = minors.eliminate(i, j, ring);
            if next.non_zero().next().is_none() {
                break;
            }
            minors = next;
        }
        minors
    }

    /// The rank of the matrix, for the result of [`Minors::largest`].
    pub fn rank(&self) -> usize {
        self.size + usize::from(self.non_zero().next().is_some())
    }

    /// The determinant of a square matrix, for the result of [`Minors::largest`].
    pub fn det(&self, ring: Laurent) -> Poly {
        match &self.entries[..] {
            [row] if self.odd => ring.reduce(-&row[0]),
            [row] => row[0].clone(),
            _ => Poly::ZERO,
        }
    }

    pub fn non_zero(&self) -> impl Iterator<Item = (usize, usize, &Poly)> {
        let rows = self.entries.iter().enumerate();
        rows.flat_map(|(i, row)| row.iter().enumerate().map(move |(j, f)| (i, j, f)))
            .filter(|(.., f)| !f.is_zero())
    }

    fn smallest(&self) -> Option<(usize, usize)> {
        self.non_zero().min_by_key(|(.., f)| (f.span(), f.lowest().bits())).map(|(i, j, _)| (i, j))
    }

    /// Adds the row and column of a non-zero entry to the block. The division is exact by
    /// Sylvester's identity.
    pub fn eliminate(&self, i: usize, j: usize, ring: Laurent) -> Minors {
        let (top, pivot) = (&self.entries[i], &self.entries[i][j]);
        let reduce = |r: usize| {
            let row = &self.entries[r + usize::from(r >= i)];
            let minor = |c: usize| {
                checkpoint();
                let mut cross = &row[c] * pivot;
                if !row[j].is_zero() && !top[c].is_zero() {
                    cross = &cross - &(&row[j] * &top[c]);
                }
                if self.pivot.is_one() {
                    ring.reduce(cross)
                } else {
                    ring.quotient(&ring.reduce(cross), &self.pivot)
                }
            };
            (0..row.len()).filter(|&c| c != j).map(minor).collect()
        };
        let rows = 0..self.entries.len() - 1;
        let bits = pivot.bits() * (pivot.span() as u64 + 1);
        let count = (rows.len() * (top.len() - 1)) as u64;
        let heavy = bits > HEAVY_PIVOT && bits.saturating_mul(count) > HEAVY_STEP;
        let entries =
            if heavy { parallel::map(rows.len(), reduce) } else { rows.map(reduce).collect() };
        Minors {
            size: self.size + 1,
            pivot: pivot.clone(),
            entries,
            odd: self.odd ^ ((i + j) % 2 == 1),
        }
    }
}
