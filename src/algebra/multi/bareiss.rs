//! Elimination without fractions.

use super::{MultiPoly, require_time, sum_in_room};
use crate::control::checkpoint;

/// A matrix after some pivots. By Sylvester's identity each entry is the minor on the pivots' rows
/// and columns, and its own.
#[derive(Clone)]
pub struct Bareiss {
    rows: Vec<Vec<MultiPoly>>,
    pub steps: usize,
    /// The minor on the pivots' rows and columns, in the order in which they were taken.
    pub minor: MultiPoly,
    /// Whether bringing the pivots to the front was an odd permutation.
    pub is_odd: bool,
}

pub type Place = (usize, usize);

impl Bareiss {
    pub fn new(rows: &[Vec<MultiPoly>], variables: usize) -> Bareiss {
        Bareiss { rows: rows.to_vec(), steps: 0, minor: MultiPoly::one(variables), is_odd: false }
    }

    /// The entries that are not zero.
    pub fn entries(&self) -> impl Iterator<Item = (Place, &MultiPoly)> {
        let rows = self.rows.iter().enumerate();
        let all = rows.flat_map(|(i, row)| row.iter().enumerate().map(move |(j, f)| ((i, j), f)));
        all.filter(|entry| !entry.1.is_zero())
    }

    pub fn gcd_of_entries(&self) -> MultiPoly {
        MultiPoly::gcd_of(self.minor.variables(), self.entries().map(|entry| entry.1))
    }

    /// The next stage, with the shortest entry for its pivot.
    pub fn next(&self) -> Option<Bareiss> {
        self.entries().min_by_key(|entry| entry.1.size()).map(|(place, _)| self.after(place))
    }

    /// The last stage, whose steps are the rank.
    pub fn finished(mut self) -> Bareiss {
        while let Some(next) = self.next() {
            self = next;
        }
        self
    }

    pub fn after(&self, (i, j): Place) -> Bareiss {
        let (top, mut terms) = (&self.rows[i], 0);
        let others = self.rows.iter().enumerate().filter(|row| row.0 != i).map(|row| row.1);
        let beside =
            |row: &[MultiPoly]| row.iter().map(MultiPoly::size).sum::<usize>() - row[j].size();
        let pairs =
            |row: &Vec<MultiPoly>| top[j].size() * beside(row) + row[j].size() * beside(top);
        require_time(others.clone().map(pairs).sum());
        let reduced = |row: &Vec<MultiPoly>| {
            let entry = |k: usize| {
                checkpoint();
                let products = [(&top[j], &row[k], false), (&row[j], &top[k], true)];
                let minor = sum_in_room(&products, terms).over(&self.minor);
                terms += minor.size();
                minor
            };
            (0..row.len()).filter(|&k| k != j).map(entry).collect()
        };
        Bareiss {
            rows: others.map(reduced).collect(),
            steps: self.steps + 1,
            minor: top[j].clone(),
            is_odd: self.is_odd ^ ((i + j) % 2 == 1),
        }
    }
}
