//! Cancelling the ±monomials of a sparse matrix.

use super::{MultiPoly, require_time, room, sum_in_room, too_large};
use crate::control::{Limit, checkpoint};

/// The entries that are not zero, by rising column.
pub type SparseRow = Vec<(usize, MultiPoly)>;

/// The number of units that can be cancelled one after another, and the dense rows that they leave,
/// without any row or column of zeros. Each unit adds 1 to the rank, and keeps the gcd of the
/// largest minors.
pub fn cancel_units(mut rows: Vec<SparseRow>, width: usize) -> (usize, Vec<Vec<MultiPoly>>) {
    let (mut count, mut weights) = (0, vec![0; width]);
    loop {
        checkpoint();
        rows.retain(|row| !row.is_empty());
        weights.fill(0);
        rows.iter().flatten().for_each(|(j, f)| weights[*j] += f.size());
        let Some((i, place)) = cheapest_unit(&rows, &weights) else { break };
        let mut pivot_row = rows.swap_remove(i);
        let (column, unit) = pivot_row.remove(place);
        require_time(weights[column] * pivot_row.iter().map(|entry| entry.1.size()).sum::<usize>());
        let (exponents, sign) = unit.term(0);
        let (shift, sign): (Vec<_>, _) = (exponents.iter().map(|e| -e).collect(), -sign);
        let (mut terms, room) = (0, room(unit.variables()));
        for row in &mut rows {
            if let Ok(place) = row.binary_search_by_key(&column, |entry| entry.0) {
                let factor = row.remove(place).1.times_term(&shift, &sign);
                add_multiple(row, &factor, &pivot_row);
                terms += row.iter().map(|entry| entry.1.size()).sum::<usize>();
                if terms > room {
                    too_large(room, "terms");
                }
            }
        }
        count += 1;
    }
    let columns: Vec<_> = (0..width).filter(|&j| weights[j] > 0).collect();
    Limit::Items.check(rows.len().saturating_mul(columns.len()));
    let dense = |row: SparseRow| {
        let zero = MultiPoly::zero(row[0].1.variables());
        let mut entries = row.into_iter().peekable();
        let entry = |&j: &usize| entries.next_if(|e| e.0 == j).map_or(zero.clone(), |e| e.1);
        columns.iter().map(entry).collect()
    };
    (count, rows.into_iter().map(dense).collect())
}

/// The row, and the place in it, of the unit that makes the fewest new terms (Markowitz's rule).
fn cheapest_unit(rows: &[SparseRow], weights: &[usize]) -> Option<(usize, usize)> {
    let costs = rows.iter().enumerate().flat_map(|(i, row)| {
        let weight: usize = row.iter().map(|entry| entry.1.size()).sum();
        let units = row.iter().enumerate().filter(|(_, entry)| entry.1.is_unit());
        units.map(move |(place, (j, _))| ((weight - 1) * (weights[*j] - 1), (i, place)))
    });
    costs.min().map(|cheapest| cheapest.1)
}

/// Up to so many terms in a factor, a merge for each costs less than numbering the exponents.
const FEW_TERMS: usize = 3;

/// row += factor·other.
fn add_multiple(row: &mut SparseRow, factor: &MultiPoly, other: &SparseRow) {
    for (j, f) in other {
        match row.binary_search_by_key(j, |entry| entry.0) {
            Ok(place) => {
                let sum = &mut row[place].1;
                let (short, long) =
                    if f.size() < factor.size() { (f, factor) } else { (factor, f) };
                if short.size() <= FEW_TERMS {
                    short.terms().for_each(|(e, c)| *sum = sum.plus_multiple(e, c, long));
                } else {
                    *sum = &*sum + &sum_in_room(&[(short, long, false)], 0);
                }
                if sum.is_zero() {
                    row.remove(place);
                }
            }
            Err(place) => row.insert(
                place,
                (
                    *j,
                    if f.size().min(factor.size()) == 1 {
                        factor * f
                    } else {
                        sum_in_room(&[(factor, f, false)], 0)
                    },
                ),
            ),
        }
    }
}
