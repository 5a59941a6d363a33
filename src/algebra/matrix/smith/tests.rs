//! The transforms are not unique, but scripts print them. They must be those of the plain routine
//! here, entry for entry.

use super::{Matrix, Smith};
use crate::algebra::int::Int;
use crate::algebra::matrix::tests::random;
use crate::algebra::ring::laws::principal_ideal_domains;
use crate::algebra::ring::{Element, Ring};
use crate::error::Result;
use crate::testing::for_seeds;

type Rows = Vec<Vec<Element>>;

/// The matrix [[A, u], [v, 0]]: an operation on A's rows or columns carries its transform along.
struct Table<'a> {
    ring: &'a Ring,
    rows: Rows,
    shape: (usize, usize),
}

fn plain_smith(a: &Matrix) -> Result<Smith> {
    let (ring, (m, n)) = (a.ring(), a.shape());
    ring.pid()?;
    let blocks =
        [((0, 0), a), ((0, n), &Matrix::identity(ring, m)), ((m, 0), &Matrix::identity(ring, n))];
    let mut table = Table {
        ring,
        rows: Matrix::assemble(ring, (m + n, m + n), &blocks).to_rows(),
        shape: (m, n),
    };
    let mut rank = 0;
    while table.isolate_pivot(rank) {
        let pivot = table.rows[rank][rank].clone();
        let unit = ring.div_rem(&ring.associate(&pivot)?, &pivot).0;
        table.rows[rank].iter_mut().for_each(|a| *a = ring.mul(&unit, a));
        rank += 1;
    }
    let whole = Matrix::from_rows(ring, table.rows)?;
    let block = |rows: std::ops::Range<usize>, columns: std::ops::Range<usize>| {
        whole.select(&rows.collect::<Vec<_>>(), &columns.collect::<Vec<_>>())
    };
    Ok(Smith { d: block(0..m, 0..n), u: block(0..m, n..m + n), v: block(m..m + n, 0..n), rank })
}

impl Table<'_> {
    /// Brings to (k, k) an entry that is alone in its row and column and divides all beyond. False
    /// if all are zero.
    fn isolate_pivot(&mut self, k: usize) -> bool {
        let (ring, (m, n)) = (self.ring, self.shape);
        let places = || (k..m).flat_map(move |i| (k..n).map(move |j| (i, j)));
        loop {
            let size = |&(i, j): &(usize, usize)| {
                (ring.euclidean_size(&self.rows[i][j]), self.rows[i][j].size())
            };
            let Some((i, j)) =
                places().filter(|&(i, j)| !self.rows[i][j].is_zero()).min_by_key(size)
            else {
                return false;
            };
            self.rows.swap(k, i);
            self.rows.iter_mut().for_each(|row| row.swap(k, j));
            if !self.reduce_cross(k) {
                continue;
            }
            let Some((i, j)) = places()
                .find(|&(i, j)| !ring.div_rem(&self.rows[i][j], &self.rows[k][k]).1.is_zero())
            else {
                return true;
            };
            self.subtract_row(k, &ring.int(-1), i);
            self.reduce_column(j, k);
        }
    }

    /// Divides the pivot into its row and column, and says whether no remainder is left.
    fn reduce_cross(&mut self, k: usize) -> bool {
        let (m, n) = self.shape;
        for i in k + 1..m {
            let quotient = self.ring.div_rem(&self.rows[i][k], &self.rows[k][k]).0;
            self.subtract_row(i, &quotient, k);
        }
        (k + 1..n).for_each(|j| self.reduce_column(j, k));
        (k + 1..m).all(|i| self.rows[i][k].is_zero())
            && (k + 1..n).all(|j| self.rows[k][j].is_zero())
    }

    fn subtract_row(&mut self, target: usize, multiple: &Element, source: usize) {
        for j in 0..self.rows[target].len() {
            self.subtract((target, j), multiple, (source, j));
        }
    }

    fn reduce_column(&mut self, j: usize, k: usize) {
        let quotient = self.ring.div_rem(&self.rows[k][j], &self.rows[k][k]).0;
        for i in 0..self.rows.len() {
            self.subtract((i, j), &quotient, (i, k));
        }
    }

    fn subtract(&mut self, (i, j): (usize, usize), multiple: &Element, (k, l): (usize, usize)) {
        if !multiple.is_zero() && !self.rows[k][l].is_zero() {
            self.rows[i][j] =
                self.ring.sub(&self.rows[i][j], &self.ring.mul(multiple, &self.rows[k][l]));
        }
    }
}

fn assert_is_plain(a: &Matrix) {
    let [found, plain] = [a.smith(), plain_smith(a)].map(Result::unwrap);
    assert_eq!((found.d, found.u, found.v, found.rank), (plain.d, plain.u, plain.v, plain.rank));
}

#[test]
fn the_transforms_are_the_plain_ones_over_every_ring() {
    for ring in principal_ideal_domains() {
        for_seeds(8, |rng| {
            let (m, k, n) = (rng.usize(1..4), rng.usize(1..4), rng.usize(1..4));
            let a = random(&ring, (m, k), rng);
            assert_is_plain(&a);
            let [column, row] = [(m, 1), (1, n)].map(|shape| random(&ring, shape, rng));
            assert_is_plain(&column.times(&row).unwrap());
        });
    }
}

#[test]
fn the_transforms_are_the_plain_ones_where_integers_grow() {
    for_seeds(60, |rng| {
        let (m, k, n) = (rng.usize(1..20), rng.usize(1..20), rng.usize(1..20));
        let bound = [1, 9, i64::MAX][rng.usize(..if k < 8 { 3 } else { 2 })];
        let mut dense = |m, n| {
            let entry = |e| (e / n, e % n, Int::from(rng.i64(-bound..=bound)).into());
            Matrix::from_entries(&Ring::Z, (m, n), (0..m * n).map(entry))
        };
        let (left, right) = (dense(m, k), dense(k, n));
        let torsion = (0..k).map(|i| (i, i, rng.i64(1..7).into()));
        let left = left.times(&Matrix::from_entries(&Ring::Z, (k, k), torsion)).unwrap();
        assert_is_plain(&left);
        assert_is_plain(&left.times(&right).unwrap());
    });
}
