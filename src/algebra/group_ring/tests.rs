//! Twisted rings: their members for the law suite, and the theorems over them with entries that do
//! not commute.

use std::sync::Arc;

use fastrand::Rng;

use crate::algebra::group::{Group, Word};
use crate::algebra::group_ring::Automorphism;
use crate::algebra::matrix::Matrix;
use crate::algebra::ring::{Direction, Element, Ring, Shape};
use crate::homological::tests::{recheck, recheck_map};
use crate::input;
use crate::testing::{for_seeds, output};
use crate::topology::random_domain;

fn twisted(group: Arc<Group>, images: &[&str]) -> Ring {
    let images = images.iter().map(|text| input::word(text, group.names()).unwrap()).collect();
    Ring::twisted_by(&Automorphism::new(&group, images).unwrap())
}

fn coefficient_rings() -> [Ring; 5] {
    let names = || Group::default_names(2);
    [
        twisted(Group::cyclic(4).unwrap(), &["t"]),
        twisted(Group::cyclic(5).unwrap(), &["t^2"]),
        twisted(
            Group::of_permutations(names(), vec![vec![1, 0], vec![1, 2, 0]]).unwrap(),
            &["baB", "b"],
        ),
        twisted(Group::free_abelian(names()).unwrap(), &["b", "A"]),
        twisted(Group::free(names()).unwrap(), &["ab", "b"]),
    ]
}

pub fn rings() -> Vec<Ring> {
    let shapes = [Shape::Constant, Shape::Laurent, Shape::Novikov(Direction::Up)];
    coefficient_rings()
        .iter()
        .flat_map(|ring| shapes.clone().map(|shape| ring.with_shape(shape)))
        .collect()
}

pub fn sample(ring: &Ring, rng: &mut Rng) -> Element {
    let group = &ring.group_ring().unwrap().group;
    let term = |rng: &mut Rng, power: i64| {
        let word = Word::generator(rng.usize(..group.names().len())).pow(rng.i64(-1..2));
        ring.mul(
            &ring.mul(&Element::z_to(power), &group.scalar(&word).element),
            &rng.choice([-1, 1, 1, 2]).unwrap().into(),
        )
    };
    let reach = i64::from(ring.shape != Shape::Constant);
    let powers: Vec<_> = (0..rng.usize(1..3)).map(|_| rng.i64(-reach..=reach)).collect();
    let sum =
        powers.into_iter().fold(Element::ZERO, |sum, power| ring.add(&sum, &term(rng, power)));
    if matches!(ring.shape, Shape::Novikov(_)) && rng.u8(..3) == 0 {
        return ring.mul(&ring.invert(&ring.sub(&Element::ONE, &term(rng, 1))).unwrap(), &sum);
    }
    sum
}

#[test]
fn systems_expand_as_their_series_multiply() {
    for ring in coefficient_rings().map(|ring| ring.novikov().unwrap()) {
        for_seeds(20, |rng| {
            let (a, b) = (sample(&ring, rng), sample(&ring, rng));
            let cut = |x: &Element, n| ring.scalar(x.clone()).truncate(n).unwrap().element;
            let product = ring.mul(&a, &b);
            assert_eq!(
                cut(&product, 3),
                cut(&ring.mul(&cut(&a, 5), &cut(&b, 5)), 3),
                "{a} and {b}"
            );
            let [x, y, xy] = [&a, &b, &product].map(|x| ring.augment(x).unwrap());
            assert_eq!(Ring::NOVIKOV.mul(&x, &y), xy);
        });
    }
}

#[test]
fn systems_read_back() {
    let setup = "let G = free_group 2; let R = twisted_ring(Z[G], automorphism(G, {a: \
        \"ab\"}))((z))\nlet a = G.a over R; let b = G.b over R\n";
    for x in ["(1 - z*a)^-1", "b*(a - z*b + z^2)^-1 + 2a"] {
        let printed = output(&format!("{setup}{x}"));
        assert_eq!(output(&format!("{setup}{printed} == {x}")), "true");
    }
}

#[test]
fn fundamental_domains_work_over_twisted_rings() {
    for ring in coefficient_rings() {
        for_seeds(5, |rng| {
            let domain = random_domain(
                &ring,
                1 + usize::from(ring.group_ring().unwrap().group.order().is_some()),
                rng,
            );
            let complex = domain.novikov().unwrap();
            [&domain.chains().unwrap(), &complex, &domain.unroll(3).unwrap()]
                .into_iter()
                .for_each(recheck);
            recheck_map(&domain.projection().unwrap());
            let expanded = complex.coefficients(3).unwrap();
            assert!(
                domain
                    .flow_lines(3)
                    .unwrap()
                    .iter()
                    .all(|(i, counts)| counts.equals(&expanded[i]).unwrap())
            );
            let homology = |complex: crate::homological::Complex| {
                complex.augmented().unwrap().novikov().unwrap().homology().unwrap().to_string()
            };
            assert_eq!(homology(complex), homology(domain.chains().unwrap()));
        });
    }
}

#[test]
fn products_of_nielsen_moves_are_inverted() {
    let group = Group::free(Group::default_names(3)).unwrap();
    for_seeds(40, |rng| {
        let mut images: Vec<_> = (0..3).map(Word::generator).collect();
        for _ in 0..10 {
            let i = rng.usize(..3);
            images[i] = images[(i + rng.usize(1..3)) % 3]
                .pow(if rng.bool() { 1 } else { -1 })
                .times(&images[i])
                .inverse();
        }
        let alpha = Automorphism::new(&group, images.clone()).unwrap();
        assert!(
            alpha.after(&alpha.inverse()).is_identity()
                && alpha.inverse().after(&alpha).is_identity()
        );
        // Multiplying by commutators keeps the map on the abelianization, but these images no
        // longer generate.
        images[0] = images[0]
            .times(&images[1])
            .times(&images[0])
            .times(&images[1].inverse())
            .times(&images[0].inverse())
            .times(
                &images[2]
                    .times(&images[0])
                    .times(&images[2].inverse())
                    .times(&images[0].inverse()),
            );
        assert!(Automorphism::new(&group, images).is_err());
    });
}

#[test]
fn fox_derivatives_obey_the_fundamental_formula() {
    let group = Group::free(Group::default_names(3)).unwrap();
    let ring = Ring::of_group(&group);
    for_seeds(20, |rng| {
        let word: Word = (0..12).map(|_| rng.choice([1, 2, 3, -1, -2, -3]).unwrap()).collect();
        let less_one = |word: &Word| ring.sub(&group.scalar(word).element, &Element::ONE);
        let edges = Matrix::from_entries(
            &ring,
            (1, 3),
            (0..3).map(|x| (0, x, less_one(&Word::generator(x)))),
        );
        let face = Matrix::from_entries(
            &ring,
            (3, 1),
            (0..3).map(|x| (x, 0, group.fox(&word, x).element)),
        );
        assert_eq!(edges.after(&face).unwrap().entry(0, 0), less_one(&word));
    });
}
