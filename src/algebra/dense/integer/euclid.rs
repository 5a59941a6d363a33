//! Euclid's steps for as long as the entries stay in half a word, which on a boundary matrix is
//! usually to the end.

use crate::algebra::dense::{hadamard, largest_rank, map, width};
use crate::algebra::poly::Poly;
use crate::control::checkpoint;

/// While entries have at most this many bits, a step cannot overflow.
const BITS: u64 = 31;

/// Positive constants and a matrix whose direct sum is equivalent to `a`, but for rows and columns
/// of zeros.
pub fn split_diagonal(a: &[Vec<Poly>]) -> (Vec<Poly>, Vec<Vec<Poly>>) {
    if a.iter().flatten().all(|f| f.bits() <= BITS) {
        let mut rows = map(a, |f| f.lowest().to_i64().unwrap_or(0));
        let mut diagonal = Vec::new();
        while let Some(entry) = split_entry(&mut rows) {
            diagonal.push(Poly::constant(entry.abs().into()));
        }
        let rest = map(&rows, |&c| Poly::constant(c.into()));
        if rest.is_empty() || cost(&rest) < cost(a) {
            return (diagonal, rest);
        }
    }
    (Vec::new(), a.to_vec())
}

/// Proportional to the time that the modular method takes.
fn cost(a: &[Vec<Poly>]) -> f64 {
    let rank = largest_rank(a);
    (a.len() * width(a) * rank) as f64 * hadamard::bits(a, rank) as f64
}

/// Isolates an entry and removes its row and column, unless the matrix is zero or its entries grow
/// too much.
fn split_entry(rows: &mut Vec<Vec<i64>>) -> Option<i64> {
    rows.retain(|row| row.iter().any(|&c| c != 0));
    let lightest = |(i, row): (usize, &Vec<i64>)| {
        (row.iter().map(|&c| size(c)).min(), row.iter().map(|c| c.unsigned_abs()).sum::<u64>(), i)
    };
    let (.., mut i) = rows.iter().enumerate().map(lightest).min()?;
    loop {
        checkpoint();
        let least = rows[i].iter().map(|&c| size(c)).min()?;
        let candidates = (0..rows[i].len()).filter(|&j| size(rows[i][j]) == least).take(16);
        let j = candidates
            .min_by_key(|&j| rows.iter().map(|row| row[j].unsigned_abs()).sum::<u64>())?;
        let (top, pivot) = (rows[i].clone(), rows[i][j]);
        for (_, row) in rows.iter_mut().enumerate().filter(|(r, row)| *r != i && row[j] != 0) {
            let q = nearest_quotient(row[j], pivot);
            if subtract(row, q, &top) >> BITS != 0 {
                return None;
            }
        }
        if let Some(r) =
            (0..rows.len()).filter(|&r| r != i && rows[r][j] != 0).min_by_key(|&r| size(rows[r][j]))
        {
            i = r;
            continue;
        }
        // The pivot is alone in its column, so operations on columns change only its row.
        rows[i]
            .iter_mut()
            .filter(|c| **c != 0)
            .for_each(|c| *c -= nearest_quotient(*c, pivot) * pivot);
        if rows[i].iter().all(|&c| c == 0) {
            rows.swap_remove(i);
            rows.iter_mut().for_each(|row| _ = row.swap_remove(j));
            return Some(pivot);
        }
        rows[i][j] = pivot;
    }
}

/// Orders by absolute value, with zero last.
fn size(c: i64) -> u32 {
    (c.unsigned_abs() as u32).wrapping_sub(1)
}

fn nearest_quotient(a: i64, b: i64) -> i64 {
    (a + b.abs() / 2).div_euclid(b)
}

/// Takes q times `top` from `row`, and gives the union of the bits of the results.
#[multiversion::multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
fn subtract(row: &mut [i64], q: i64, top: &[i64]) -> u64 {
    let mut bits = 0;
    for (c, t) in row.iter_mut().zip(top) {
        *c -= q * t;
        bits |= c.unsigned_abs();
    }
    bits
}
