//! Smith forms against gcds of minors and against scrambled known answers; determinants against
//! their definition.

use fastrand::Rng;

use super::Matrix;
use crate::algebra::module::Module;
use crate::algebra::ring::laws::{principal_ideal_domains, rings, sample};
use crate::algebra::ring::{Element, Ring};
use crate::testing::for_seeds;

pub fn random(ring: &Ring, (rows, columns): (usize, usize), rng: &mut Rng) -> Matrix {
    let entry = |k| {
        (k / columns, k % columns, if rng.u8(..4) == 0 { Element::ZERO } else { sample(ring, rng) })
    };
    Matrix::from_entries(ring, (rows, columns), (0..rows * columns).map(entry))
}

/// A product of elementary maps, and its inverse.
pub fn scrambler(ring: &Ring, n: usize, rng: &mut Rng) -> (Matrix, Matrix) {
    let one = Matrix::identity(ring, n);
    (0..if n < 2 { 0 } else { n + 1 }).fold((one.clone(), one.clone()), |(map, inverse), _| {
        let i = rng.usize(..n);
        let step =
            Matrix::from_entries(ring, (n, n), [(i, (i + rng.usize(1..n)) % n, sample(ring, rng))]);
        (
            one.plus(&step).unwrap().after(&map).unwrap(),
            inverse.after(&one.plus(&step.negated()).unwrap()).unwrap(),
        )
    })
}

fn laplace(a: &Matrix, rows: &[usize], columns: &[usize]) -> Element {
    let (ring, Some((&j, rest))) = (a.ring(), columns.split_first()) else { return Element::ONE };
    (0..rows.len()).rev().fold(Element::ZERO, |tail, k| {
        let minor = laplace(a, &[&rows[..k], &rows[k + 1..]].concat(), rest);
        ring.sub(&ring.mul(&a.entry(rows[k], j), &minor), &tail)
    })
}

fn subsets(n: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..1u32 << n)
        .filter(move |set| set.count_ones() as usize == size)
        .map(move |set| (0..n).filter(|i| set >> i & 1 == 1).collect())
}

fn canonical(ring: &Ring, factors: Vec<Element>) -> Vec<Element> {
    factors.into_iter().map(|f| ring.associate(&f).unwrap()).collect()
}

#[test]
fn smith_forms_are_quotients_of_gcds_of_minors() {
    for ring in principal_ideal_domains() {
        for_seeds(12, |rng| {
            let (m, k, n) = (rng.usize(..4), rng.usize(1..4), rng.usize(..4));
            let a = random(&ring, (m, k), rng).times(&random(&ring, (k, n), rng)).unwrap();
            let factors = canonical(&ring, a.smith_factors().unwrap());
            assert_eq!(factors.len(), a.rank().unwrap());
            let mut product = Element::ONE;
            for size in 1..=m.min(n) {
                let minors = subsets(m, size)
                    .flat_map(|rows| subsets(n, size).map(move |columns| (rows.clone(), columns)));
                let gcd = minors.fold(Element::ZERO, |gcd, (rows, columns)| {
                    ring.gcd(&gcd, &laplace(&a, &rows, &columns)).unwrap()
                });
                product =
                    ring.mul(&product, &factors.get(size - 1).cloned().unwrap_or(Element::ZERO));
                assert_eq!(gcd, ring.associate(&product).unwrap(), "{a} over {ring}");
            }
        });
    }
}

#[test]
fn transforms_are_invertible_and_give_the_same_factors() {
    for ring in principal_ideal_domains() {
        for_seeds(8, |rng| {
            let a = random(&ring, (rng.usize(..4), rng.usize(..4)), rng);
            let smith = a.smith().unwrap();
            assert!(
                smith.u.times(&a).unwrap().times(&smith.v).unwrap().equals(&smith.d).unwrap(),
                "{a} over {ring}"
            );
            assert!(
                [&smith.u, &smith.v]
                    .iter()
                    .all(|t| ring.pivot_inverse(&t.det().unwrap().element).is_some())
            );
            let factors =
                (0..).zip(canonical(&ring, a.smith_factors().unwrap())).map(|(i, f)| (i, i, f));
            assert!(
                smith.d.equals(&Matrix::from_entries(&ring, a.shape(), factors)).unwrap(),
                "{a} over {ring}"
            );
            assert!(a.times(&a.kernel().unwrap()).unwrap().is_blank());
        });
    }
}

#[test]
fn scrambling_keeps_a_known_cokernel() {
    for ring in principal_ideal_domains() {
        for_seeds(6, |rng| {
            let (m, n) = (rng.usize(3..6), rng.usize(3..6));
            let pool = [sample(&ring, rng), sample(&ring, rng)];
            let orders: Vec<_> =
                (0..3).map(|_| ring.mul(&pool[rng.usize(..2)], &pool[rng.usize(..2)])).collect();
            let cyclic = |a: &Element| Module::cyclic(&ring, &ring.scalar(a.clone())).unwrap();
            let known = orders
                .iter()
                .fold(Module::free(&ring, m - 3), |sum, a| sum.direct_sum(&cyclic(a)).unwrap());
            let diagonal =
                Matrix::from_entries(&ring, (m, n), (0..).zip(orders).map(|(i, a)| (i, i, a)));
            let a = scrambler(&ring, m, rng)
                .0
                .times(&diagonal)
                .unwrap()
                .times(&scrambler(&ring, n, rng).0)
                .unwrap();
            assert_eq!(
                Module::cokernel(&a).unwrap().to_string(),
                known.to_string(),
                "{a} over {ring}"
            );
        });
    }
}

#[test]
fn determinants_and_inverses_meet_their_definitions() {
    for ring in rings().into_iter().filter(Ring::is_commutative) {
        for_seeds(6, |rng| {
            let all: Vec<_> = (0..rng.usize(1..5)).collect();
            let a = random(&ring, (all.len(), all.len()), rng);
            assert!(
                ring.equal(&a.det().unwrap().element, &laplace(&a, &all, &all)).unwrap(),
                "{a} over {ring}"
            );
            let (map, inverse) = scrambler(&ring, all.len().min(3), rng);
            assert!(map.inverse().unwrap().equals(&inverse).unwrap(), "{map} over {ring}");
        });
    }
}
