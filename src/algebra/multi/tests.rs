use fastrand::Rng;

use super::*;
use crate::algebra::int::Int;

type Rows = Vec<Vec<MultiPoly>>;

fn random(rng: &mut Rng, variables: usize, terms: usize, reach: i64) -> MultiPoly {
    let term = |_| {
        let exponents: Vec<_> = (0..variables).map(|_| rng.i64(-reach..=reach)).collect();
        (exponents, Int::from(rng.i64(-2..=2)))
    };
    MultiPoly::from_terms(variables, (0..terms).map(term))
}

fn random_rows(rng: &mut Rng, variables: usize, (height, width): (usize, usize)) -> Rows {
    let mut entry = |_| {
        let terms = rng.usize(..3);
        random(rng, variables, terms, 1)
    };
    (0..height).map(|_| (0..width).map(&mut entry).collect()).collect()
}

fn times(a: &Rows, b: &Rows, variables: usize) -> Rows {
    let entry = |row: &Vec<MultiPoly>, j: usize| {
        row.iter().zip(b).fold(MultiPoly::zero(variables), |sum, (f, r)| &sum + &(f * &r[j]))
    };
    a.iter().map(|row| (0..b[0].len()).map(|j| entry(row, j)).collect()).collect()
}

/// Laplace's expansion, of the minor on these rows and columns.
fn plain_minor(a: &Rows, rows: &[usize], columns: &[usize], variables: usize) -> MultiPoly {
    let Some((&i, below)) = rows.split_first() else { return MultiPoly::one(variables) };
    (0..columns.len()).rev().fold(MultiPoly::zero(variables), |sum, k| {
        let others = [&columns[..k], &columns[k + 1..]].concat();
        &(&a[i][columns[k]] * &plain_minor(a, below, &others, variables)) - &sum
    })
}

fn plain_largest_minors(a: &Rows, variables: usize) -> (usize, MultiPoly) {
    let subsets = |n: usize, size: usize| {
        let masks = (0..1u32 << n).filter(move |mask| mask.count_ones() as usize == size);
        masks.map(move |mask| (0..n).filter(|i| mask >> i & 1 == 1).collect::<Vec<_>>())
    };
    let gcd = |size: usize| {
        let minors = subsets(a.len(), size).flat_map(|rows| {
            subsets(a[0].len(), size).map(move |columns| plain_minor(a, &rows, &columns, variables))
        });
        (size, MultiPoly::gcd_of(variables, &minors.collect::<Vec<_>>()))
    };
    (0..=a.len()).rev().map(gcd).find(|found| !found.1.is_zero()).unwrap()
}

#[test]
fn products_are_sums_of_products_of_terms_and_divide_back() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..600 {
        let (variables, reach) = (round % 5, [1, 2, 1 << 20][round % 3]);
        let [a, b] = [rng.usize(..9), rng.usize(..9)].map(|n| random(rng, variables, n, reach));
        // Coefficients on both sides of the edge of a word.
        let a = a.times_term(&[], &Int::from(2).pow(rng.u64(50..66) * (round as u64 % 2)));
        let pairs = a.terms().flat_map(|(e, c)| {
            let sum = move |f: &[i64]| e.iter().zip(f).map(|(x, y)| x + y).collect::<Vec<_>>();
            b.terms().map(move |(f, d)| (sum(f), c * d))
        });
        let product = &a * &b;
        assert_eq!(product, MultiPoly::from_terms(variables, pairs));
        assert_eq!(product.div_exact(&b), (!b.is_zero()).then(|| a.clone()));
        let near = &product + &MultiPoly::one(variables);
        assert!(reach > 2 || near.div_exact(&b).is_some() == b.is_unit());
    }
}

#[test]
fn a_common_factor_comes_out_of_a_gcd() {
    let rng = &mut Rng::with_seed(2);
    for round in 0..500 {
        let variables = round % 5;
        let [a, b, c] = [0; 3].map(|_| {
            let terms = rng.usize(1..6);
            random(rng, variables, terms, 1)
        });
        assert_eq!((&a * &c).gcd(&(&b * &c)), (&a.gcd(&b) * &c).normalized());
        let next = &(&a * &b) + &MultiPoly::one(variables);
        assert_eq!((&a * &c).gcd(&(&next * &c)), c.normalized());
    }
}

#[test]
fn determinants_agree_with_the_plain_expansion() {
    let rng = &mut Rng::with_seed(3);
    for round in 0..120 {
        let (variables, n) = (round % 4, rng.usize(..6));
        let (a, all) = (random_rows(rng, variables, (n, n)), (0..n).collect::<Vec<_>>());
        let expected = plain_minor(&a, &all, &all, variables);
        assert_eq!(det(&a, variables), expected);
        // Beside an identity, the matrix is large enough for elimination.
        let entry = |i: usize, j: usize| match i.max(j) < n {
            true => a[i][j].clone(),
            false => MultiPoly::constant(variables, i64::from(i == j).into()),
        };
        let large: Rows = (0..16).map(|i| (0..16).map(|j| entry(i, j)).collect()).collect();
        assert_eq!(det(&large, variables), expected);
    }
}

#[test]
fn largest_minors_agree_with_the_gcd_of_them_all() {
    let rng = &mut Rng::with_seed(4);
    for round in 0..300 {
        let (variables, [height, inner, width]) = (round % 4, [0; 3].map(|_| rng.usize(1..5)));
        let mut a = random_rows(rng, variables, (height, inner));
        if inner < 4 {
            a = times(&a, &random_rows(rng, variables, (inner, width)), variables);
        }
        let expected = plain_largest_minors(&a, variables);
        assert_eq!(largest_minors(&a, variables), expected);
        assert_eq!(rank(&a, variables), expected.0);
        let sparse = |row: &Vec<MultiPoly>| {
            row.iter().cloned().enumerate().filter(|entry| !entry.1.is_zero()).collect()
        };
        let (units, rest) = cancel_units(a.iter().map(sparse).collect(), a[0].len());
        let (size, gcd) = largest_minors(&rest, variables);
        assert_eq!((units + size, gcd), expected);
    }
}
