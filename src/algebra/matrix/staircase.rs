//! The Smith factors of the differentials of a large complex of integer matrices.
//!
//! Rows are taken from the last, and reduced only until they start in a new column, as in
//! persistent cohomology. With simplices in lexicographic order most rows do so at once, so there
//! is little of the fill that Markowitz's rule meets late on. The few rows that start with no unit
//! are left to the dense methods.

use std::collections::BTreeMap;

use super::Matrix;
use crate::algebra::dense;
use crate::algebra::int::Int;
use crate::algebra::ring::{Element, Ring};
use crate::control::{Limit, Progress, checkpoint, parallel};
use crate::error::Result;

/// A row with a greater entry is not used to reduce others, to which it would pass on its growth.
const MOST_ENTRY: u64 = 7;
/// With multipliers and given entries up to this, 2^32 steps cannot overflow a word.
const MOST_MULTIPLIER: u64 = 1 << 28;
/// So many of the rows that are left share one [`Sum`], on one thread.
const GROUP: usize = 16;

/// The non-zero entries, by rising column.
type Row<T = i64> = Vec<(u32, T)>;

/// The non-zero entries of the Smith form of the matrix out of each degree, over Z or Q, up to
/// units. Consecutive matrices compose to zero. There is no result if an entry is no small integer,
/// or outgrows one.
pub fn integral_factors(
    maps: &BTreeMap<i64, Matrix>,
) -> Result<Option<BTreeMap<i64, Vec<Element>>>> {
    let (mut factors, mut below) = (BTreeMap::new(), Staircase::new(0));
    for (&degree, matrix) in maps {
        let Some(mut rows) = rows_of(matrix) else { return Ok(None) };
        // A step of the matrix below is a relation between these rows, with a unit at its start.
        if maps.contains_key(&(degree - 1)) {
            let steps = rows.iter_mut().zip(&below.steps).filter(|(_, step)| !step.is_empty());
            steps.for_each(|(row, _)| row.clear());
        }
        below = Staircase::new(matrix.width());
        let Some(rest) = below.take_in(rows) else { return Ok(None) };
        let units = below.steps.iter().filter(|step| !step.is_empty()).count();
        let mut found = vec![Element::ONE; units];
        found.extend(dense_factors(matrix.ring(), rest, matrix.width())?);
        factors.insert(degree, found);
    }
    Ok(Some(factors))
}

fn rows_of(matrix: &Matrix) -> Option<Vec<Row>> {
    let mut rows = vec![Row::new(); matrix.height()];
    for (i, j, a) in matrix.entries() {
        let Element::Int(a) = a else { return None };
        let a = a.to_i64().filter(|a| a.unsigned_abs() <= MOST_MULTIPLIER)?;
        rows[i].push((u32::try_from(j).ok()?, a));
    }
    Some(rows)
}

fn dense_factors(ring: &Ring, rows: Vec<Row>, width: usize) -> Result<Vec<Element>> {
    let mut places = vec![None; width];
    rows.iter().flatten().for_each(|&(j, _)| places[j as usize] = Some(0));
    let used = places.iter_mut().flatten().enumerate().map(|(k, place)| *place = k).count();
    Limit::Items.check(rows.len().saturating_mul(used));
    let is_tall = rows.len() > used;
    let mut a = vec![vec![Int::ZERO; used.max(rows.len())]; used.min(rows.len())];
    for (i, row) in rows.into_iter().enumerate() {
        for (j, c) in row.into_iter().filter_map(|(j, c)| Some((places[j as usize]?, c))) {
            *(if is_tall { &mut a[j][i] } else { &mut a[i][j] }) = c.into();
        }
    }
    if let Some(factors) = dense::factors_by_small_minors(&a) {
        return Ok(factors.into_iter().map(Element::Int).collect());
    }
    let rows = a.into_iter().map(|row| row.into_iter().map(Element::Int).collect());
    Matrix::from_rows(ring, rows.collect())?.smith_factors()
}

/// Rows of small entries that start with ±1, each in a column of its own.
struct Staircase {
    /// By the column in which they start. Other columns have an empty one.
    steps: Vec<Row<i32>>,
}

impl Staircase {
    fn new(width: usize) -> Staircase {
        Staircase { steps: vec![Row::new(); width] }
    }

    /// Makes steps of the rows that it can. Gives the others, cleared in the columns of all steps.
    fn take_in(&mut self, rows: Vec<Row>) -> Option<Vec<Row>> {
        let (mut sum, mut rest) = (Sum::new(self.steps.len()), Vec::new());
        let progress = Progress::new("reducing rows", rows.len());
        for row in rows.into_iter().rev() {
            progress.step();
            let row = self.reduce(&row, &mut sum, false)?;
            let Some(&(start, first)) = row.first() else { continue };
            if first.abs() == 1 && row.iter().all(|(_, c)| c.unsigned_abs() <= MOST_ENTRY) {
                self.steps[start as usize] = row.iter().map(|&(j, c)| (j, c as i32)).collect();
            } else {
                rest.push(row);
            }
        }
        let groups: Vec<_> = rest.chunks(GROUP).collect();
        let cleared = parallel::map(groups.len(), |k| {
            let mut sum = Sum::new(self.steps.len());
            groups[k].iter().map(|row| self.reduce(row, &mut sum, true)).collect::<Vec<_>>()
        });
        cleared
            .into_iter()
            .flatten()
            .filter(|row| !row.as_ref().is_some_and(Row::is_empty))
            .collect()
    }

    /// Subtracts steps until the row starts where none does, or else `wholly`, from every column.
    fn reduce(&self, row: &Row, sum: &mut Sum, wholly: bool) -> Option<Row> {
        let mut reduced = Row::new();
        row.iter().for_each(|&(j, c)| sum.add(j, c));
        let mut start = row.first().map_or(self.steps.len(), |entry| entry.0 as usize);
        while let Some((j, c)) = sum.take_first(start) {
            start = j;
            match &self.steps[j][..] {
                _ if c == 0 => {}
                [(_, unit), tail @ ..] if wholly || reduced.is_empty() => {
                    checkpoint();
                    if c.unsigned_abs() > MOST_MULTIPLIER {
                        return None;
                    }
                    let multiplier = -c * i64::from(*unit);
                    tail.iter().for_each(|&(j, c)| sum.add(j, multiplier * i64::from(c)));
                }
                _ => reduced.push((j as u32, c)),
            }
        }
        Some(reduced)
    }
}

/// A row in the making.
struct Sum {
    entries: Vec<i64>,
    /// A bit for each entry that may not be zero.
    marks: Vec<u64>,
}

impl Sum {
    fn new(width: usize) -> Sum {
        Sum { entries: vec![0; width], marks: vec![0; width.div_ceil(64)] }
    }

    fn add(&mut self, column: u32, c: i64) {
        self.entries[column as usize] += c;
        self.marks[column as usize / 64] |= 1 << (column % 64);
    }

    /// Removes the first marked entry. There is none before `start`.
    fn take_first(&mut self, start: usize) -> Option<(usize, i64)> {
        let word = start / 64 + self.marks[start / 64..].iter().position(|&marks| marks != 0)?;
        let column = 64 * word + self.marks[word].trailing_zeros() as usize;
        self.marks[word] &= self.marks[word] - 1;
        Some((column, std::mem::take(&mut self.entries[column])))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::matrix::tests::scrambler;
    use crate::testing::for_seeds;

    #[test]
    fn agrees_with_each_smith_form() {
        for_seeds(200, |rng| {
            // Diagonal maps that compose to zero, since each is zero on the image of the next.
            let (n, ring) = (rng.usize(1..9), Ring::Z);
            let bases: Vec<_> = (0..4).map(|_| scrambler(&ring, 2 * n, rng)).collect();
            let mut maps = BTreeMap::new();
            for i in 1..4 {
                let mut entry = || [0, 1, 1, -1, 2, 3, 12, 65537][rng.usize(..8)].into();
                let d = Matrix::from_entries(
                    &ring,
                    (2 * n, 2 * n),
                    (0..n).map(|k| (k, n + k, entry())),
                );
                let d = bases[i - 1].0.after(&d).unwrap().after(&bases[i].1).unwrap();
                maps.insert(i as i64, d);
            }
            maps.retain(|_, d| rng.u8(..6) > 0 && d.entries().all(|x| x.2.numerator().bits() < 24));
            let canonical = |factors: &[Element]| -> Vec<_> {
                factors.iter().map(|f| ring.associate(f).unwrap()).collect()
            };
            for (i, factors) in integral_factors(&maps).unwrap().unwrap() {
                assert_eq!(canonical(&factors), canonical(&maps[&i].smith_factors().unwrap()));
            }
        });
    }

    #[test]
    fn gives_up_before_a_word_overflows() {
        // The last row to be taken is multiplied by 7 at each step.
        let n = 40;
        let steps = (0..n).flat_map(|k| [(k + 1, k, Element::ONE), (k + 1, k + 1, 7.into())]);
        let d = Matrix::from_entries(&Ring::Z, (n + 1, n + 1), steps.chain([(0, 0, Element::ONE)]));
        assert!(integral_factors(&BTreeMap::from([(1, d)])).unwrap().is_none());
    }
}
