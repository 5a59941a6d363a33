//! The signature of a symmetric integer matrix A, proved by elimination with rounding.
//!
//! An error in an entry of a Schur complement is the same error in that entry of the matrix,
//! however large the entries grow. So elimination in integers on 2^p·A − ε is exact elimination on
//! 2^p·A − ε + E, and the number of roundings bounds the norm of E. With that bound for ε the form
//! is at most 2^p·A, so A has at least as many positive eigenvalues as there are positive pivots.
//! The same for −A counts negative ones. Once the two counts add up to the rank, both are exact;
//! and they do when 2^p times the least non-zero eigenvalue passes 2ε in size.

mod pattern;
#[cfg(test)]
mod tests;

use super::Matrix;
use crate::algebra::int::Int::{self, Small};
use crate::control::{Progress, checkpoint, parallel};
use crate::error::Result;
use pattern::Pattern;

/// The first try sees eigenvalues down to about 2^-16. That is enough for most forms, and leaves
/// room in a word for the entries to grow.
const FIRST_PRECISION: u64 = 16;

/// With this many roundings in a row, a count takes much longer than waking a thread.
const SHARED: usize = 1000;

impl Matrix {
    /// Of a symmetric matrix over Z.
    pub fn signature(&self) -> Result<i64> {
        let form = self.trimmed();
        let pattern = Pattern::of(&form);
        // The norm of E is at most its largest sum along a row. A step errs by less than 2 in each
        // entry that it changes, and a pivot of 0 is taken for −1.
        let roundings = |row: &Vec<usize>| row.iter().map(|&k| pattern.below[k].len()).sum();
        let most: usize = pattern.before.iter().map(roundings).max().unwrap_or(0);
        let margin = Int::from(2 * most + 1);
        let (mut precision, mut rank) = (FIRST_PRECISION, form.height());
        loop {
            let scale = Int::from(2).pow(margin.bits() + precision);
            let scales = [scale.clone(), -&scale];
            let count = |i: usize| positive_pivots(&form, &pattern, &scales[i], &margin);
            let counts =
                if most > SHARED { parallel::map(2, count) } else { vec![count(0), count(1)] };
            if precision == FIRST_PRECISION && counts[0] + counts[1] < rank {
                rank = form.rank()?;
            }
            if counts[0] + counts[1] == rank {
                return Ok(counts[0] as i64 - counts[1] as i64);
            }
            precision *= 2;
        }
    }
}

/// A column when its variable was eliminated.
struct Eliminated {
    pivot: Int,
    /// In the rows that the pattern gives.
    entries: Vec<Int>,
    /// The bits in the largest entry. A multiplier with so many places errs by less than 1 in a
    /// product with any of them.
    places: u64,
    /// How many later columns it has been taken from.
    uses: usize,
}

/// The number of positive pivots of scale·form − margin, eliminated with rounding.
fn positive_pivots(form: &Matrix, pattern: &Pattern, scale: &Int, margin: &Int) -> usize {
    let progress = Progress::new("signature", form.width());
    let (mut done, mut column) = (Vec::<Eliminated>::new(), vec![Int::ZERO; form.height()]);
    for (j, &variable) in pattern.order.iter().enumerate() {
        progress.step();
        for (i, a) in form.columns()[variable].iter().filter(|(i, _)| pattern.steps[*i] >= j) {
            column[pattern.steps[*i]] = a.as_int().expect("the ring is Z") * scale;
        }
        column[j] -= margin;
        for &k in &pattern.before[j] {
            checkpoint();
            let Eliminated { pivot, entries, places, uses } = &mut done[k];
            let (rows, entries) = (&pattern.below[k][*uses..], &entries[*uses..]);
            *uses += 1;
            let multiplier = quotient(&entries[0], pivot, *places);
            if !multiplier.is_zero() {
                for (&i, entry) in rows.iter().zip(entries) {
                    subtract_product(&mut column[i], &multiplier, entry, *places);
                }
            }
        }
        let mut take = |&i: &usize| std::mem::take(&mut column[i]);
        let pivot = Some(take(&j)).filter(|pivot| !pivot.is_zero()).unwrap_or(Small(-1));
        let entries: Vec<_> = pattern.below[j].iter().map(take).collect();
        let places = entries.iter().map(Int::bits).max().unwrap_or(0);
        done.push(Eliminated { pivot, entries, places, uses: 0 });
    }
    done.iter().filter(|column| !column.pivot.is_negative()).count()
}

/// 2^places·a/b, with an error below 1.
fn quotient(a: &Int, b: &Int, places: u64) -> Int {
    match (a, b) {
        (Small(a), Small(b)) if places < 64 => ((i128::from(*a) << places) / i128::from(*b)).into(),
        _ => Int::from(&*a.big() << places).div_floor(b),
    }
}

/// Takes a·b/2^places from the target, with an error below 1.
#[inline]
fn subtract_product(target: &mut Int, a: &Int, b: &Int, places: u64) {
    if let (Small(target), Small(a), Small(b), ..64) = (&mut *target, a, b, places)
        && let product = (i128::from(*a) * i128::from(*b)) >> places
        && let Ok(difference) = i64::try_from(i128::from(*target) - product)
    {
        *target = difference;
    } else {
        *target -= &Int::from(&*(a * b).big() >> places);
    }
}
