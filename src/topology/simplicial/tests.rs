//! Simplicial constructions against their algebraic models.

use std::sync::Arc;

use fastrand::Rng;

use super::{Cocycle, Simplicial, SimplicialMap};
use crate::algebra::group::covers;
use crate::algebra::group_ring::Representation;
use crate::algebra::ring::Ring;
use crate::homological::Complex;
use crate::homological::tests::{recheck, recheck_map};
use crate::testing::for_seeds;
use crate::topology::Space;
use crate::topology::simplicial::Label;

pub fn label(v: usize) -> Label {
    Label::Int(v.into())
}

/// A circle through all n vertices, with some simplices on them.
fn random_facets(n: usize, rng: &mut Rng) -> Vec<Vec<Label>> {
    let mut facets: Vec<_> = (0..n).map(|v| vec![label(v), label((v + 1) % n)]).collect();
    for _ in 0..rng.usize(..2 * n) {
        let (width, start) = ([2, 3, 3, 3, 4][rng.usize(..5)], rng.usize(..n));
        let reach = if rng.u8(..4) == 0 { n } else { n.min(4) };
        facets.push(
            rng.choose_multiple(0..reach, width)
                .into_iter()
                .map(|k| label((start + k) % n))
                .collect(),
        );
    }
    facets
}

/// One in four is a pair.
pub fn random_complex(most: usize, rng: &mut Rng) -> Arc<Simplicial> {
    let facets = random_facets(rng.usize(3..=most), rng);
    let whole = Arc::new(Simplicial::new(&facets).unwrap());
    if rng.u8(..4) > 0 {
        return whole;
    }
    Simplicial::relative(&whole, &Simplicial::new(&rng.choose_multiple(facets, 2)).unwrap().into())
        .unwrap()
        .into()
}

/// A combination of a basis of H¹, and a coboundary.
pub fn random_cocycle(complex: &Arc<Simplicial>, rng: &mut Rng) -> Cocycle {
    let terms: Vec<_> =
        Cocycle::basis(complex).unwrap().into_iter().map(|class| (rng.i64(-2..3), class)).collect();
    let potential: Vec<_> = complex.labels().iter().map(|_| rng.i64(-1..2)).collect();
    let edge = |ends: &[u32]| {
        let (u, v) = (ends[0] as usize, ends[1] as usize);
        let value = terms.iter().map(|(k, class)| k * class.value(ends[0], ends[1])).sum::<i64>();
        (
            complex.labels()[v].clone(),
            complex.labels()[u].clone(),
            potential[u] - potential[v] - value,
        )
    };
    Cocycle::new(complex, &complex.whole().of_dimension(1).map(edge).collect::<Vec<_>>()).unwrap()
}

/// Changes the identity a vertex at a time, wherever it stays simplicial.
pub fn random_map(complex: &Arc<Simplicial>, rng: &mut Rng) -> Arc<SimplicialMap> {
    let mut images = complex.labels().to_vec();
    for _ in 0..20 {
        let mut changed = images.clone();
        changed[rng.usize(..images.len())] = rng.choice(complex.labels()).unwrap().clone();
        if rng.bool() {
            changed.reverse();
        }
        if SimplicialMap::new(complex, complex, &changed).is_ok() {
            images = changed;
        }
    }
    SimplicialMap::new(complex, complex, &images).unwrap().into()
}

pub fn homology(complex: &Complex) -> String {
    recheck(complex);
    complex.homology().unwrap().to_string()
}

/// Over Z((z)) in both directions, and over Q[z, z^-1], which sees the factors that those take for
/// units.
fn invariants(chains: &Complex) -> [String; 3] {
    let over_q = chains.over(&Ring::Q.with_z());
    [chains.novikov(), chains.reversed().unwrap().novikov(), over_q]
        .map(|complex| homology(&complex.unwrap()))
}

#[test]
fn a_product_has_the_homology_of_the_tensor_product() {
    for_seeds(15, |rng| {
        let [a, b] = [(); 2].map(|()| random_cocycle(&random_complex(5, rng), rng));
        let tensor = a.chains().tensor(&b.chains()).unwrap();
        assert_eq!(
            invariants(&a.product(&b).unwrap().chains()),
            invariants(&tensor),
            "{a} and {b}"
        );
    });
}

#[test]
fn the_triangulated_mapping_torus_has_the_homology_of_the_cone() {
    for_seeds(40, |rng| {
        let map = random_map(&random_complex(7, rng), rng);
        recheck_map(&map.chain_map());
        let torus = Space::simplicial_torus(&map).unwrap();
        assert_eq!(
            invariants(&torus.triangulation().unwrap().chains()),
            invariants(torus.chains()),
            "{map}"
        );
    });
}

#[test]
fn the_classes_are_a_basis_of_the_first_cohomology() {
    for_seeds(40, |rng| {
        let complex = Arc::new(Simplicial::new(&random_facets(rng.usize(3..12), rng)).unwrap());
        let basis = Cocycle::basis(&complex).unwrap();
        assert_eq!(basis.len(), complex.chains().homology_in(1).unwrap().rank());
        // They are a basis if together they map the cycles onto Z^b.
        let row = |class: &Cocycle| class.values().iter().map(|&n| n.into()).collect();
        let values =
            crate::algebra::matrix::Matrix::from_rows(&Ring::Z, basis.iter().map(row).collect())
                .unwrap();
        if !basis.is_empty() {
            let periods =
                values.after(&complex.chains().differential(1).kernel().unwrap()).unwrap();
            assert!(Complex::two_term(&periods, 1).homology_in(0).unwrap().is_zero(), "{complex}");
        }
    });
}

#[test]
fn the_fundamental_group_gives_the_first_homology_of_each_cover() {
    for_seeds(30, |rng| {
        let facets = random_facets(rng.usize(3..9), rng);
        let plain = Arc::new(Simplicial::new(&facets).unwrap());
        let space = if rng.bool() {
            Space::of_cocycle(random_cocycle(&plain, rng))
        } else {
            Space::simplicial_torus(&random_map(&plain, rng)).unwrap()
        };
        let space = Arc::new(if rng.bool() { space.reverse().unwrap() } else { space });
        let group = space.group().unwrap();
        let presented = Arc::new(Space::of_group(&group, Some(space.class().unwrap())).unwrap());
        let first = |space: &Space| {
            recheck(space.chains());
            space.chains().over(&Ring::Q.with_z()).unwrap().homology_in(1).unwrap().to_string()
        };
        assert_eq!(first(&space), first(&presented), "{space}");
        for action in covers(group.presentation(), if group.names().len() < 4 { 3 } else { 2 })
            .iter()
            .rev()
            .take(3)
        {
            let rho = Arc::new(Representation::of_action(&group, action));
            assert_eq!(
                first(&Space::twisted(&space, &rho).unwrap()),
                first(&Space::twisted(&presented, &rho).unwrap()),
                "{space}"
            );
        }
    });
}

#[test]
fn a_complex_that_fills_in_has_the_homology_of_its_reduction() {
    let chains = Simplicial::chessboard(6, 7).chains();
    let pivots = crate::algebra::matrix::Pivots::Cheap;
    assert!(!chains.reduction().cancel_while_sparse(pivots));
    let (direct, plain) = (chains.homology().unwrap(), chains.reduced(pivots).homology().unwrap());
    assert_eq!(direct.to_string(), plain.to_string());
    assert_eq!(chains.homology_in(3).unwrap().to_string(), "Z/3");
}
