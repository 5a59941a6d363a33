//! Homology against scrambled known answers, and the constructions against their universal
//! properties.

use fastrand::Rng;

use super::{ChainMap, Complex, Matrices};
use crate::algebra::matrix::Matrix;
use crate::algebra::matrix::tests::{random, scrambler};
use crate::algebra::module::Module;
use crate::algebra::ring::laws::sample;
use crate::algebra::ring::{Direction, Ring, Shape};
use crate::testing::for_seeds;

/// A sum of pieces R → R in degrees 0 to 3, and that sum in a scrambled basis.
pub fn scrambled(ring: &Ring, pieces: usize, rng: &mut Rng) -> (Complex, Complex) {
    let plain = (0..pieces).fold(Complex::concentrated(ring, rng.i64(0..4), 1), |sum, _| {
        sum.direct_sum(&Complex::two_term(
            &Matrix::scalar(&ring.scalar(sample(ring, rng)), 1),
            rng.i64(1..4),
        ))
        .unwrap()
    });
    let bases: Vec<_> = (0..4).map(|i| scrambler(ring, plain.rank(i), rng)).collect();
    let conjugate = |(&i, d): (&i64, &Matrix)| {
        (i, bases[i as usize - 1].0.after(d).unwrap().after(&bases[i as usize].1).unwrap())
    };
    let mixed =
        Complex::new(plain.differentials().iter().map(conjugate).collect(), plain.ranks()).unwrap();
    (plain, mixed.over(ring).unwrap())
}

/// The chain map ds + sd, for a random s.
pub fn null_homotopic(source: &Complex, target: &Complex, rng: &mut Rng) -> ChainMap {
    let s: Matrices = (-2..7)
        .map(|i| (i, random(source.ring(), (target.rank(i + 1), source.rank(i)), rng)))
        .collect();
    let component = |i| {
        (
            i,
            target
                .differential(i + 1)
                .after(&s[&i])
                .unwrap()
                .plus(&s[&(i - 1)].after(&source.differential(i)).unwrap())
                .unwrap(),
        )
    };
    ChainMap::new(source, target, &source.degrees().map(component).collect()).unwrap()
}

pub fn recheck(complex: &Complex) {
    Complex::new(complex.differentials().clone(), complex.ranks()).unwrap();
}

pub fn recheck_map(map: &ChainMap) {
    ChainMap::new(map.source(), map.target(), map.components()).unwrap();
}

fn some_rings() -> [Ring; 5] {
    let binary = Ring::residues(2.into()).unwrap().with_shape(Shape::Laurent);
    [
        Ring::Z,
        Ring::NOVIKOV,
        Ring::NOVIKOV.opposite(),
        Ring::Q.with_shape(Shape::Polynomial(Direction::Up)),
        binary,
    ]
}

#[test]
fn homology_survives_a_change_of_basis() {
    for ring in some_rings() {
        for_seeds(15, |rng| {
            let (plain, mixed) = scrambled(&ring, 5, rng);
            let homology = mixed.homology().unwrap();
            for i in 0..4 {
                let (above, below) = (plain.differential(i + 1), plain.differential(i));
                let free = Module::free(
                    &ring,
                    plain.rank(i) - above.entries().count() - below.entries().count(),
                );
                let cyclic = above
                    .entries()
                    .map(|(_, _, a)| Module::cyclic(&ring, &ring.scalar(a.clone())).unwrap());
                let known =
                    cyclic.fold(free, |sum, part| sum.direct_sum(&part).unwrap()).to_string();
                assert_eq!(homology.group(i).to_string(), known);
                assert_eq!(mixed.homology_in(i).unwrap().to_string(), known);
            }
            assert!(homology.morse_bounds().iter().all(|(&i, &bound)| bound <= mixed.rank(i)));
        });
    }
}

#[test]
fn constructions_give_complexes_with_the_right_homology() {
    for_seeds(20, |rng| {
        let (c, d) = (scrambled(&Ring::Z, 3, rng).1, scrambled(&Ring::Z, 3, rng).1);
        let f = null_homotopic(&c, &d, rng);
        let same = |a: &Complex, b: &Complex| {
            recheck(a);
            assert_eq!(a.homology().unwrap().to_string(), b.homology().unwrap().to_string());
        };
        same(&f.cone(), &c.shifted(1).direct_sum(&d).unwrap());
        same(&f.cylinder(), &d);
        same(&c.tensor(&d).unwrap(), &d.tensor(&c).unwrap());
        same(&c.dual(3).unwrap().dual(3).unwrap(), &c);
        assert_eq!(c.tensor(&d).unwrap().euler(), c.euler() * d.euler());
        recheck_map(&f.tensor(&ChainMap::identity(&c)).unwrap());
        recheck_map(&f.direct_sum(&f).unwrap());
        assert!(f.induced().unwrap().values().all(Matrix::is_blank));
        let homotopic_to_one = ChainMap::identity(&c).plus(&null_homotopic(&c, &c, rng)).unwrap();
        assert!(
            homotopic_to_one
                .induced()
                .unwrap()
                .values()
                .all(|m| m.equals(&Matrix::identity(&Ring::Z, m.height())).unwrap())
        );
    });
}

#[test]
fn the_minimal_complex_is_reached_by_an_equivalence() {
    for ring in some_rings() {
        for_seeds(6, |rng| {
            let complex = scrambled(&ring, 3, rng).1;
            let (onto, from) = complex.minimal_equivalences().unwrap();
            for map in [&onto, &from] {
                recheck_map(map);
                assert!(map.cone().is_acyclic().unwrap());
            }
            assert!(
                onto.target().equals(&complex.homology().unwrap().minimal_complex()).unwrap(),
                "{complex}"
            );
        });
    }
}
