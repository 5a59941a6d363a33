//! Invariant factors of an integer matrix whose minors are far below Hadamard's bound.
//!
//! What unit pivots leave of a boundary matrix is such: its entries have grown, but its minors are
//! still minors of the sparse matrix. So primes are taken only until an identity between integers
//! is proved, and that gives both the rank and a multiple of every invariant factor.

use fastrand::Rng;

use super::residues::{factors_at, is_smooth};
use crate::algebra::dense::pivots::Block;
use crate::algebra::dense::word::{self, Echelon, Reducer, combination};
use crate::algebra::dense::{submatrix, width};
use crate::algebra::int::Int;
use crate::algebra::modular::{Crt, Field};
use crate::control::{Progress, parallel};

/// The non-zero entries of the Smith form, found soonest if the rows are fewer than the columns.
/// There is no result if they seem to have a large prime, or if the first prime hides the rank.
pub fn factors_by_small_minors(a: &[Vec<Int>]) -> Option<Vec<Int>> {
    let (mut rows, mut columns) = (Vec::from_iter(0..a.len()), Vec::from_iter(0..width(a)));
    let first = block(a, &rows, &columns, a.len());
    let (rank, rng) = (first.size(), &mut Rng::with_seed(0));
    let others: Vec<_> = rows.iter().copied().filter(|i| !first.rows.contains(i)).collect();
    // Each invariant factor divides the last one of any non-singular block of the size of the rank.
    let mut multiple = denominator(a, &first, &others)?;
    while !is_smooth(&multiple) {
        rng.shuffle(&mut rows);
        rng.shuffle(&mut columns);
        let gcd = multiple.gcd(&denominator(a, &block(a, &rows, &columns, rank), &[])?);
        if gcd == multiple {
            return None;
        }
        multiple = gcd;
    }
    Some(factors_at(a, &multiple, rank))
}

/// The earliest block that is as large as can be modulo the first prime, where the rank is at most
/// `rank`.
fn block(a: &[Vec<Int>], rows: &[usize], columns: &[usize], rank: usize) -> Block {
    let field = word::first_field();
    let (mut echelon, mut block) = (Echelon::new(field, columns.len()), Block::default());
    for &i in rows {
        if block.size() == rank {
            break;
        }
        let row: Vec<_> = columns.iter().map(|&j| field.of(&a[i][j])).collect();
        if let Some(place) = echelon.push(echelon.reduce(&row)) {
            block.rows.push(i);
            block.columns.push(columns[place]);
        }
    }
    block
}

/// A d > 0 such that d times the inverse of the block is integral, and d times each of the `others`
/// is an integral combination of the block's rows; none if those rows do not span them.
///
/// The combinations are lifted from their residues. Each identity holds modulo the product of the
/// primes, so it holds in Z once its terms are too small to add up to that product. By Cramer's
/// rule that time comes.
fn denominator(a: &[Vec<Int>], block: &Block, others: &[usize]) -> Option<Int> {
    let (size, square) = (block.size(), submatrix(a, &block.rows, &block.columns));
    let margin = most_bits(a.iter().flatten()) + u64::from((size + 1).ilog2()) + 1;
    let (mut crt, mut fields) = (Crt::new(1 + (size + others.len()) * size), word::fields());
    let progress = Progress::new("working modulo primes", 0);
    while !crt.determines(most_bits(crt.values()) + margin) {
        let batch = (0..parallel::threads()).map(|_| fields.next()).collect::<Option<Vec<_>>>()?;
        let images = parallel::map(batch.len(), |k| {
            progress.step();
            let solver = Solver::new(batch[k], &square)?;
            Some(solver.image(a, block, others))
        });
        for (field, image) in batch.into_iter().zip(images) {
            // A prime that divides the determinant is passed over. So is one that is not needed, or
            // the result could depend on the number of threads.
            if let Some(image) = image
                && !crt.determines(most_bits(crt.values()) + margin)
            {
                crt.push(field, &image?);
            }
        }
    }
    Some(crt.values()[0].abs())
}

fn most_bits<'a>(values: impl IntoIterator<Item = &'a Int>) -> u64 {
    values.into_iter().map(Int::bits).max().unwrap_or(0)
}

/// A non-singular matrix B modulo a prime, as the echelon form of B beside the identity.
struct Solver {
    field: Field,
    echelon: Echelon,
}

impl Solver {
    fn new(field: Field, square: &[Vec<Int>]) -> Option<Solver> {
        let size = square.len();
        let mut echelon = Echelon::new(field, 2 * size);
        for (i, row) in square.iter().enumerate() {
            let row: Vec<_> = row.iter().map(|c| field.of(c)).chain(unit_row(i, size)).collect();
            echelon.push(echelon.reduce(&row)).filter(|&column| column < size)?;
        }
        Some(Solver { field, echelon })
    }

    /// The x with xB + target = 0.
    fn solve(&self, target: impl Iterator<Item = u32>) -> Vec<u32> {
        let size = self.echelon.rank();
        let row: Vec<_> = target.chain(std::iter::repeat_n(0, size)).collect();
        self.echelon.reduce(&row).split_off(size)
    }

    /// The determinant, and its products with the solutions for the rows of the identity and for
    /// the `others`; none if one of those is not cleared in every column.
    fn image(&self, a: &[Vec<Int>], block: &Block, others: &[usize]) -> Option<Vec<u32>> {
        let (field, size, det) = (self.field, block.size(), self.echelon.det());
        let mut image = vec![1];
        (0..size).for_each(|i| image.extend(self.solve(unit_row(i, size))));
        let residues = |&i: &usize| a[i].iter().map(|c| field.of(c)).collect::<Vec<_>>();
        let basis: Vec<_> =
            block.rows.iter().filter(|_| !others.is_empty()).map(residues).collect();
        for row in others.iter().map(residues) {
            let x = self.solve(block.columns.iter().map(|&j| row[j]));
            if combination(Reducer::new(field), &row, &x, &basis).iter().any(|&c| c != 0) {
                return None;
            }
            image.extend(x);
        }
        Some(image.into_iter().map(|c| field.mul(c, det)).collect())
    }
}

fn unit_row(i: usize, size: usize) -> impl Iterator<Item = u32> {
    (0..size).map(move |j| u32::from(i == j))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::dense::map;
    use crate::testing::for_seeds;

    #[test]
    fn recovers_a_scrambled_diagonal() {
        let found = std::cell::Cell::new(0);
        for_seeds(100, |rng| {
            let (height, width) = (rng.usize(2..24), rng.usize(2..24));
            let (mut a, mut factors) = (vec![vec![Int::ZERO; width]; height], Vec::new());
            let mut factor = Int::ONE;
            for (i, row) in a.iter_mut().enumerate().take(rng.usize(..=height.min(width))) {
                factor *= &[1, 1, 1, 2, 3, 1 << 10, 4093i64][rng.usize(..7)].into();
                row[i] = factor.clone();
                factors.push(factor.clone());
            }
            for _ in 0..3 * (height + width) {
                let (c, i, j) = (rng.i64(-9..10).into(), rng.usize(1..height), rng.usize(1..width));
                let first = a[0].clone();
                a[i].iter_mut().zip(&first).for_each(|(x, y)| x.add_product(&c, y));
                a.swap(0, i);
                for row in &mut a {
                    let first = row[0].clone();
                    row[j].add_product(&c, &first);
                    row.swap(0, j);
                }
            }
            if let Some(result) = factors_by_small_minors(&a) {
                assert_eq!(result, factors);
                found.set(found.get() + 1);
            }
        });
        assert!(found.get() > 60);
    }

    #[test]
    fn is_not_misled_by_its_primes() {
        let primes: Vec<_> = word::fields().take(2).map(|field| i64::from(field.p())).collect();
        let factors = |a: &[Vec<i64>]| factors_by_small_minors(&map(a, |&c| Int::from(c)));
        let (p, q) = (primes[0], primes[1]);
        assert_eq!(factors(&[vec![1, 1], vec![1, 1 + p]]), None);
        assert_eq!(factors(&[vec![1, 1], vec![1, 1 + p * q]]), None);
        assert_eq!(factors(&[vec![q, 0], vec![0, 1]]), None);
        assert_eq!(factors(&[vec![1 + p * q]]), None);
    }
}
