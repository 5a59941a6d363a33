//! The theorems about fundamental domains, on random ones with differentials in several degrees.

use fastrand::Rng;

use super::Domain;
use crate::algebra::matrix::Matrix;
use crate::algebra::matrix::tests::random;
use crate::algebra::ring::{Element, Ring};
use crate::homological::tests::{null_homotopic, recheck, recheck_map, scrambled};
use crate::homological::{ChainMap, Complex, Matrices};
use crate::testing::for_seeds;
use crate::topology::Space;
use crate::topology::orbits::Orbits;

/// c is a null-homotopic map F → shifted D, and h is a multiple of g, unless the ring is twisted,
/// changed by a homotopy.
pub fn random_domain(ring: &Ring, pieces: usize, rng: &mut Rng) -> Domain {
    let (wall, handles) = (scrambled(ring, pieces, rng).1, scrambled(ring, pieces, rng).1);
    let c = null_homotopic(&handles, &wall.shifted(1), rng).components().clone();
    let flat = Domain {
        wall: wall.clone(),
        handles: handles.clone(),
        c: c.clone(),
        h_wall: Matrices::new(),
        h_handles: Matrices::new(),
    };
    let mut h = null_homotopic(&wall.translated(), &flat.cobordism(), rng);
    if !ring.is_twisted() {
        h = h.plus(&flat.g().scaled(&ring.scalar(ring.int(rng.i64(-2..3)))).unwrap()).unwrap();
    }
    let range = |from: usize, length: usize| (from..from + length).collect::<Vec<_>>();
    let part = |in_wall: bool| {
        let rows =
            |i| if in_wall { range(0, wall.rank(i)) } else { range(wall.rank(i), handles.rank(i)) };
        wall.degrees()
            .map(|i| (i, h.component(i).select(&rows(i), &range(0, wall.rank(i)))))
            .collect()
    };
    Domain::new(&wall, &handles, [&c, &part(true), &part(false)]).unwrap()
}

fn homology(complex: &Complex) -> String {
    recheck(complex);
    complex.novikov().unwrap().homology().unwrap().to_string()
}

#[test]
fn the_novikov_complex_has_the_homology_of_the_cone() {
    for ring in [Ring::Z, Ring::residues(3.into()).unwrap()] {
        for_seeds(25, |rng| {
            let domain = random_domain(&ring, 3, rng);
            assert_eq!(
                homology(&domain.novikov().unwrap()),
                homology(&domain.chains().unwrap()),
                "{domain}"
            );
        });
    }
}

#[test]
fn the_torsion_of_the_projection_is_the_zeta_function() {
    for_seeds(20, |rng| {
        let domain = random_domain(&Ring::Z, 3, rng);
        let projection = domain.projection().unwrap();
        recheck_map(&projection);
        let zeta = Orbits::of_domain(&domain).zeta().unwrap();
        assert_eq!(projection.cone().torsion().unwrap().element, zeta.element, "{domain}");
    });
}

#[test]
fn the_logarithm_of_zeta_gives_the_lefschetz_numbers() {
    for_seeds(20, |rng| {
        let orbits = Orbits::of_domain(&random_domain(&Ring::Z, 4, rng));
        let from_zeta = Orbits::Zeta(orbits.zeta().unwrap());
        for n in 1..7 {
            let number = orbits.lefschetz(n).unwrap().element;
            assert_eq!(number, from_zeta.lefschetz(n).unwrap().element);
            let points = (1..=n)
                .filter(|d| n % d == 0)
                .map(|d| Ring::Z.mul(&(d as i64).into(), &orbits.primitive(d).unwrap().element));
            assert_eq!(points.fold(Element::ZERO, |sum, x| Ring::Z.add(&sum, &x)), number);
        }
    });
}

#[test]
fn flow_lines_are_the_coefficients_of_the_series() {
    for_seeds(20, |rng| {
        let domain = random_domain(&Ring::Z, 3, rng);
        let complex = domain.novikov().unwrap();
        for j in -1..9 {
            let (direct, expanded) =
                (domain.flow_lines(j).unwrap(), complex.coefficients(j).unwrap());
            assert!(
                direct.keys().eq(expanded.keys())
                    && direct.iter().all(|(i, m)| m.equals(&expanded[i]).unwrap()),
                "{domain}"
            );
        }
        recheck(&domain.unroll(4).unwrap());
    });
}

#[test]
fn the_domain_of_a_space_has_its_novikov_homology() {
    for_seeds(15, |rng| {
        let surface = scrambled(&Ring::Z, 3, rng).1;
        let multiple =
            ChainMap::identity(&surface).scaled(&Ring::Z.scalar(rng.i64(-2..4))).unwrap();
        let map = multiple.plus(&null_homotopic(&surface, &surface, rng)).unwrap();
        let form: Matrix = random(&Ring::Z, (3, 3), rng);
        for space in [Space::torus(&map), Space::seifert(&map), Space::seifert_form(&form)]
            .map(Result::unwrap)
        {
            for space in [space.reverse().unwrap(), space] {
                let domain = space.domain().unwrap();
                Domain::new(domain.wall(), domain.handles(), domain.parts()).unwrap();
                assert_eq!(
                    homology(&domain.novikov().unwrap()),
                    homology(space.chains()),
                    "{space}"
                );
            }
        }
    });
}
