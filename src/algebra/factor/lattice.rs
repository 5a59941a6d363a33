//! A lattice that closes in on the solutions of a knapsack problem.
//!
//! Floating point only chooses the row operations. They are done exactly, and a row is dropped only
//! on exact proof.

use rustc_hash::FxHashMap;

use super::lll::{gram_minors, reduce};
use crate::control::{Limit, halt};
use crate::error::refusal;

/// The bits taken in at once: few enough that doubles can still guide the reduction.
pub const STEP: u64 = 20;

/// A solution is a vector of zeros and ones that meets every constraint so far. For each, the
/// lattice has a vector that starts with `weight` times the solution, and has no entry larger than
/// `weight` in size.
pub struct Lattice {
    unknowns: usize,
    weight: i64,
    /// Linearly independent.
    rows: Vec<Vec<i64>>,
}

impl Lattice {
    pub fn new(unknowns: usize) -> Lattice {
        let weight = 1 + unknowns as i64 / 2;
        let rows = (0..unknowns)
            .map(|i| (0..unknowns).map(|j| if i == j { weight } else { 0 }).collect())
            .collect();
        Lattice { unknowns, weight, rows }
    }

    /// Takes in a new constraint: modulo 2^STEP, a solution's sum over `column` is at most 1 +
    /// unknowns/2 in size, which allows for the rounding of each entry. A constraint that is no
    /// news is left out, and gives false.
    pub fn constrain(&mut self, column: &[i64]) -> bool {
        let wrap = 1 << STEP;
        let centred =
            |row: &Vec<i64>| (self.sum(row, column) + wrap / 2).rem_euclid(wrap) - wrap / 2;
        let entries: Vec<i128> = self.rows.iter().map(centred).collect();
        if !self.is_news(&entries) {
            return false;
        }
        let width = self.rows[0].len() + 1;
        Limit::Items.check(width * self.rows.len());
        if width > 100 + 20 * self.unknowns {
            give_up(self.unknowns);
        }
        self.rows.iter_mut().for_each(|row| row.push(0));
        self.rows.insert(0, vec![0; width]);
        self.set_last_column(std::iter::once(wrap).chain(entries));
        true
    }

    /// Replaces the last constraint by one that is STEP bits finer: its modulus and column are
    /// multiplied by 2^STEP, and `digits` is added to the column. If that is no news, nothing
    /// changes and this gives false.
    pub fn refine(&mut self, digits: &[i64]) -> bool {
        let finer =
            |row: &Vec<i64>| (i128::from(row[row.len() - 1]) << STEP) + self.sum(row, digits);
        let entries: Vec<i128> = self.rows.iter().map(finer).collect();
        let news = self.is_news(&entries);
        if news {
            self.set_last_column(entries);
        }
        news
    }

    /// The classes of unknowns that are equal in every solution, once they are few enough to be the
    /// solutions.
    pub fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let (mut numbers, mut classes) = (FxHashMap::default(), Vec::new());
        for i in 0..self.unknowns {
            let number = *numbers
                .entry(self.rows.iter().map(|row| row[i]).collect::<Vec<_>>())
                .or_insert_with(|| {
                    classes.push(Vec::new());
                    classes.len() - 1
                });
            classes[number].push(i);
        }
        (classes.len() <= self.rows.len()).then_some(classes)
    }

    /// The values that a row gives to the unknowns.
    fn values(&self, row: &[i64]) -> impl Iterator<Item = i128> {
        row[..self.unknowns].iter().map(|x| i128::from(x / self.weight))
    }

    fn sum(&self, row: &[i64], column: &[i64]) -> i128 {
        self.values(row).zip(column).map(|(x, &c)| x * i128::from(c)).sum()
    }

    /// Whether some row's entry is more than rounding could explain.
    fn is_news(&self, entries: &[i128]) -> bool {
        self.rows
            .iter()
            .zip(entries)
            .any(|(row, entry)| entry.abs() > self.values(row).map(i128::abs).sum::<i128>() + 1)
    }

    fn set_last_column(&mut self, entries: impl IntoIterator<Item = i128>) {
        let width = self.rows[0].len();
        for (row, entry) in self.rows.iter_mut().zip(entries) {
            row[width - 1] = entry.try_into().unwrap_or_else(|_| give_up(self.unknowns));
        }
        let Some(lengths) = reduce(&mut self.rows) else { give_up(self.unknowns) };
        // A vector that involves the last row is at least as long as that row's distance from the
        // span of the others, whose square is a quotient of Gram determinants.
        let bound = i128::from(self.weight).pow(2) * width as i128;
        if lengths.last().is_some_and(|&length| length > bound as f64) {
            let minors = gram_minors(&self.rows);
            let long = minors
                .windows(2)
                .rev()
                .take_while(|pair| pair[1] > &pair[0] * &bound.into())
                .count();
            self.rows.truncate(self.rows.len() - long);
        }
    }
}

fn give_up(unknowns: usize) -> ! {
    halt(refusal!(
        "cannot factor this polynomial: its {unknowns} factors modulo a prime are too many to \
         recombine"
    ))
}
