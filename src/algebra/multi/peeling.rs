//! Orders in which the units of a sparse matrix can be cancelled without changing one another.

use super::SparseRow;
use crate::control::checkpoint;

/// Some columns are seeds, and a row gives one more when its only other entry is a unit.
#[derive(Clone)]
struct Peeling {
    is_known: Vec<bool>,
    /// Rows and columns.
    pivots: Vec<(usize, usize)>,
}

impl Peeling {
    /// `meets` has the rows in which each column has an entry.
    fn with_seed(&self, seed: usize, rows: &[SparseRow], meets: &[Vec<usize>]) -> Peeling {
        let (mut next, mut pending) = (self.clone(), vec![seed]);
        next.is_known[seed] = true;
        while let Some(column) = pending.pop() {
            for &i in &meets[column] {
                let mut unknown = rows[i].iter().filter(|entry| !next.is_known[entry.0]);
                if let (Some((j, f)), None) = (unknown.next(), unknown.next())
                    && f.is_unit()
                {
                    next.is_known[*j] = true;
                    next.pivots.push((i, *j));
                    pending.push(*j);
                }
            }
        }
        next
    }
}

/// Lists of pivots, the longest first, each from one first seed and a greedy choice of the others.
pub fn orders(rows: &[SparseRow], width: usize) -> Vec<Vec<(usize, usize)>> {
    let mut meets = vec![Vec::new(); width];
    for (i, row) in rows.iter().enumerate() {
        row.iter().for_each(|entry| meets[entry.0].push(i));
    }
    let empty = Peeling { is_known: meets.iter().map(Vec::is_empty).collect(), pivots: Vec::new() };
    let from = |first: usize| {
        let mut peeling = empty.with_seed(first, rows, &meets);
        loop {
            checkpoint();
            let unknown = (0..width).filter(|&j| !peeling.is_known[j]);
            let trials = unknown.map(|j| peeling.with_seed(j, rows, &meets));
            // Where no seed gives a column, one beside the known ones may do so with the next.
            let is_near = |row: &&SparseRow, trial: &Peeling| {
                row.iter().filter(|entry| trial.is_known[entry.0]).count() + 1 >= row.len()
            };
            let merit = |trial: &Peeling| {
                (trial.pivots.len(), rows.iter().filter(|row| is_near(row, trial)).count())
            };
            let Some(best) = trials.max_by_key(merit) else { return peeling.pivots };
            peeling = best;
        }
    };
    let mut orders: Vec<_> = (0..width).map(from).collect();
    orders.sort_by_key(|pivots| std::cmp::Reverse(pivots.len()));
    orders
}
