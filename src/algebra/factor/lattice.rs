//! A lattice that closes in on the solutions of a knapsack problem.
//!
//! Floating point only chooses the row operations. They are done exactly, and a row is dropped only on exact proof.

use rustc_hash::FxHashMap;

use crate::algebra::int::Int;
use crate::control::{Limit, checkpoint, halt};
use crate::error::refusal;

/// A solution is a vector of zeros and ones that meets every constraint so far. For each, the lattice has a vector of
/// squared length at most `bound` that starts with `weight` times the solution.
pub struct Lattice {
    unknowns: usize,
    weight: i64,
    bound: i128,
    /// Linearly independent.
    rows: Vec<Vec<i64>>,
}

impl Lattice {
    pub fn new(unknowns: usize) -> Lattice {
        let weight = unknowns.isqrt() as i64;
        let rows = (0..unknowns).map(|i| (0..unknowns).map(|j| if i == j { weight } else { 0 }).collect()).collect();
        Lattice { unknowns, weight, bound: i128::from(weight * weight) * unknowns as i128, rows }
    }

    /// Takes in a constraint: modulo `wrap`, a solution's sum over `column` is at most 1 + unknowns/2 in size, which
    /// allows for the rounding of each entry. Says whether that was news.
    pub fn constrain(&mut self, column: &[i64], wrap: i64) -> bool {
        let (mut entries, mut news) = (Vec::new(), false);
        for row in &self.rows {
            let vector = || row[..self.unknowns].iter().map(|x| i128::from(x / self.weight));
            let sum: i128 = vector().zip(column).map(|(x, &c)| x * i128::from(c)).sum();
            let entry = (sum + i128::from(wrap / 2)).rem_euclid(wrap.into()) as i64 - wrap / 2;
            news |= i128::from(entry.abs()) > vector().map(i128::abs).sum::<i128>() + 1;
            entries.push(entry);
        }
        if !news {
            return false;
        }
        let width = self.rows[0].len() + 1;
        Limit::Items.check(width * self.rows.len());
        if width > 100 + 20 * self.unknowns {
            give_up(self.unknowns);
        }
        self.rows.iter_mut().zip(entries).for_each(|(row, entry)| row.push(entry));
        self.rows.insert(0, (1..=width).map(|j| if j == width { wrap } else { 0 }).collect());
        self.bound += (1 + self.unknowns as i128 / 2).pow(2);
        let Some(lengths) = reduce(&mut self.rows) else { give_up(self.unknowns) };
        if lengths.last().is_some_and(|&length| length > self.bound as f64) {
            self.drop_long_rows();
        }
        true
    }

    /// The classes of unknowns that are equal in every solution, once they are few enough to be the solutions.
    pub fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let (mut numbers, mut classes) = (FxHashMap::default(), Vec::new());
        for i in 0..self.unknowns {
            let number = *numbers.entry(self.rows.iter().map(|row| row[i]).collect::<Vec<_>>()).or_insert_with(|| {
                classes.push(Vec::new());
                classes.len() - 1
            });
            classes[number].push(i);
        }
        (classes.len() <= self.rows.len()).then_some(classes)
    }

    /// A vector that involves the last row is at least as long as that row's distance from the span of the others,
    /// whose square is a quotient of Gram determinants.
    fn drop_long_rows(&mut self) {
        let (minors, bound) = (gram_minors(&self.rows), Int::from(self.bound));
        let long = minors.windows(2).rev().take_while(|pair| pair[1] > &pair[0] * &bound).count();
        self.rows.truncate(self.rows.len() - long);
    }
}

fn give_up(unknowns: usize) -> ! {
    halt(refusal!("cannot factor this polynomial: its {unknowns} factors modulo a prime are too many to recombine"))
}

/// The Gram determinants of the first 1, 2, … rows, by Bareiss's elimination.
fn gram_minors(rows: &[Vec<i64>]) -> Vec<Int> {
    let dot = |a: &[i64], b: &[i64]| {
        let mut sum = Int::ZERO;
        a.iter().zip(b).for_each(|(&x, &y)| sum.add_product(&x.into(), &y.into()));
        sum
    };
    let (mut table, mut minors): (Vec<Vec<Int>>, Vec<Int>) = (Vec::new(), Vec::new());
    for (i, row) in rows.iter().enumerate() {
        let mut line: Vec<Int> = Vec::with_capacity(i + 1);
        for (j, other) in rows[..=i].iter().enumerate() {
            checkpoint();
            let mut entry = dot(row, other);
            for (k, above) in table.get(j).unwrap_or(&line)[..j].iter().enumerate() {
                entry *= &minors[k];
                entry -= &(&line[k] * above);
                if k > 0 {
                    entry = entry.div_floor(&minors[k - 1]);
                }
            }
            line.push(entry);
        }
        minors.extend(line.pop());
        table.push(line);
    }
    minors
}

/// The reduction of Lenstra, Lenstra and Lovász. Gives the approximate squared Gram–Schmidt lengths, or nothing if
/// rounding errors take over.
fn reduce(rows: &mut [Vec<i64>]) -> Option<Vec<f64>> {
    let n = rows.len();
    let (mut orthogonal, mut mu, mut lengths) = (vec![Vec::new(); n], vec![vec![0.0; n]; n], vec![0.0; n]);
    let mut k = 0;
    for _ in 0..10_000 * n * n {
        if k == n {
            return Some(lengths);
        }
        checkpoint();
        let mut v: Vec<f64> = rows[k].iter().map(|&x| x as f64).collect();
        let (above, own) = mu.split_at_mut(k);
        let own = &mut own[0];
        for j in 0..k {
            own[j] = dot(&v, &orthogonal[j]) / lengths[j];
            subtract(&mut v, own[j], &orthogonal[j]);
        }
        let mut cancelled = false;
        for j in (0..k).rev() {
            if own[j].abs() > 0.51 {
                let q = own[j].round();
                let [row, other] = rows.get_disjoint_mut([k, j]).ok()?;
                for (x, y) in row.iter_mut().zip(other) {
                    *x = x.checked_sub(y.checked_mul(q as i64)?)?;
                }
                subtract(own, q, &above[j][..j]);
                own[j] -= q;
                cancelled |= q.abs() > 1000.0;
            }
        }
        if cancelled {
            // Large multiples have taken digits with them: measure the row again.
            continue;
        }
        lengths[k] = dot(&v, &v);
        orthogonal[k] = v;
        if k > 0 && lengths[k] < (0.99 - own[k - 1].powi(2)) * lengths[k - 1] {
            rows.swap(k - 1, k);
            k -= 1;
        } else {
            k += 1;
        }
    }
    None
}

fn subtract(a: &mut [f64], multiple: f64, b: &[f64]) {
    a.iter_mut().zip(b).for_each(|(x, y)| *x -= multiple * y);
}

/// Four running sums, which the compiler can keep in vector registers.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_tail), (b, b_tail)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let sums = a.iter().zip(b).fold([0.0; 4], |sums, (x, y)| std::array::from_fn(|i| sums[i] + x[i] * y[i]));
    sums.into_iter().chain(a_tail.iter().zip(b_tail).map(|(x, y)| x * y)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gram_minors_of_a_scrambled_triangle() {
        let rows = [vec![2, 0, 0, 0], vec![7, 3, 0, 0], vec![-4, 9, 5, 0], vec![1, -8, 6, 7]];
        assert_eq!(gram_minors(&rows), [4, 36, 900, 44100].map(Int::from));
    }
}
