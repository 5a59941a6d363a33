//! The Wirtinger route against the Seifert route, and both against moves that keep the link.

use fastrand::Rng;

use super::{Braid, Diagram, Link, table};
use crate::testing::for_seeds;
use crate::topology::Space;

pub fn random_braid(rng: &mut Rng) -> Braid {
    let strands = rng.usize(2..6);
    let word = (0..rng.usize(..13))
        .map(|_| rng.i64(1..strands as i64) * if rng.bool() { 1 } else { -1 })
        .collect();
    Braid::new(word, Some(strands)).unwrap()
}

fn homology(space: &Space) -> String {
    format!(
        "{}; {}; {}",
        space.chains().order(1).unwrap(),
        space.chains().novikov().unwrap().homology().unwrap(),
        space.ordinary().unwrap().homology().unwrap()
    )
}

/// The invariants, which both routes must agree on.
fn invariants(diagram: &Diagram) -> (String, i64) {
    let space = Space::of_link(Link::new(diagram.clone()));
    let form = Space::seifert_form(&space.seifert_matrix().unwrap()).unwrap();
    let all = |space: &Space| {
        format!("{}; {}", homology(space), space.branched_cover(3).unwrap().homology().unwrap())
    };
    assert_eq!(all(&space), all(&form), "{:?}", diagram.pd());
    (all(&space), space.signature().unwrap())
}

#[test]
fn markov_moves_change_nothing() {
    for_seeds(80, |rng| {
        let mut braid = random_braid(rng);
        let before = invariants(&braid.closure().unwrap());
        for _ in 0..3 {
            let (letter, sign) =
                (rng.i64(1..braid.strands as i64), if rng.bool() { 1 } else { -1 });
            braid.word = [&[sign * letter][..], &braid.word, &[-sign * letter]].concat();
            if rng.bool() {
                braid.word.push(sign * braid.strands as i64);
                braid.strands += 1;
            }
        }
        assert_eq!(invariants(&braid.closure().unwrap()), before, "{braid:?}");
    });
}

#[test]
fn the_routes_agree_on_diagrams_that_are_no_braids() {
    let tables =
        [table::listed(7, false), table::listed(6, true)].into_iter().flat_map(Result::unwrap);
    for link in tables {
        let ((homology, signature), mirrored) =
            (invariants(&link.diagram), invariants(&link.diagram.mirror()));
        assert_eq!((homology, -signature), mirrored);
    }
    for_seeds(30, |rng| {
        drop(invariants(
            &Diagram::pretzel(&(0..rng.usize(1..5)).map(|_| rng.i64(-3..4)).collect::<Vec<_>>())
                .unwrap(),
        ))
    });
}

#[test]
fn a_gauss_code_finds_an_embedding_again() {
    for_seeds(150, |rng| {
        let diagram = random_braid(rng).closure().unwrap();
        let (components, signs) = diagram.gauss();
        assert_eq!(
            invariants(&Diagram::from_gauss(&components, Some(&signs)).unwrap()),
            invariants(&diagram)
        );
        let found = Diagram::from_gauss(&components, None).unwrap();
        assert_eq!(found.components(), diagram.components());
        if found.components() == 1 {
            assert_eq!(invariants(&found).0, invariants(&diagram).0);
        }
    });
}

#[test]
fn the_families_have_their_known_invariants() {
    let space = |diagram: Diagram| Space::of_link(Link::new(diagram));
    for (p, q) in (1..16)
        .flat_map(|p| (-2..p).map(move |q| (p, q)))
        .filter(|&(p, q)| num_integer::gcd(p, q) == 1)
    {
        let knot = space(Diagram::two_bridge(p, q).unwrap());
        // The double branched cover is a lens space.
        assert_eq!(
            knot.branched_cover(2).unwrap().homology_in(1).unwrap().to_string(),
            if p == 1 { "0".to_owned() } else { format!("Z/{p}") }
        );
    }
    for_seeds(20, |rng| {
        let [a, b, c] = [(); 3].map(|()| rng.i64(-5..6));
        assert_eq!(
            space(Diagram::pretzel(&[a, b, c]).unwrap()).determinant().unwrap(),
            (a * b + b * c + c * a).abs().into()
        );
    });
}

#[test]
fn invariants_add_under_connected_sum() {
    let knots = [table::listed(0, false), table::listed(5, false), table::listed(6, false)]
        .into_iter()
        .flat_map(Result::unwrap)
        .collect::<Vec<_>>();
    for_seeds(15, |rng| {
        let parts = [(); 3].map(|()| &knots[rng.usize(..knots.len())].diagram);
        let sum = Diagram::connected_sum(&parts);
        Diagram::from_pd(
            &sum.pd().iter().map(|crossing| crossing.map(|label| label as i64)).collect::<Vec<_>>(),
        )
        .unwrap();
        assert_eq!(invariants(&sum).1, parts.iter().map(|part| invariants(part).1).sum::<i64>());
    });
}

#[test]
fn codes_read_back_as_the_same_link() {
    let tables = [table::listed(8, false), table::listed(7, true)];
    let tables: Vec<_> = tables.into_iter().flat_map(Result::unwrap).collect();
    let summary = |diagram: &Diagram| {
        let space = Space::of_link(Link::new(diagram.clone()));
        (
            diagram.components(),
            space.chains().order(1).unwrap().to_string(),
            space.signature().unwrap(),
        )
    };
    for_seeds(200, |rng| {
        let mut knot = || tables[rng.usize(..21)].diagram.clone();
        let sum = Diagram::connected_sum(&[&knot(), &knot().mirror()]);
        let diagram = match rng.usize(..4) {
            0 => random_braid(rng).closure().unwrap(),
            1 => {
                Diagram::pretzel(&(0..rng.usize(1..5)).map(|_| rng.i64(-3..4)).collect::<Vec<_>>())
                    .unwrap()
            }
            2 => tables[rng.usize(..tables.len())].diagram.clone(),
            _ => sum,
        };
        let ((passes, signs), (evens, flips)) = (diagram.gauss(), diagram.dt());
        let word = Link::new(diagram.clone()).braid_word();
        let copies = [
            Diagram::from_gauss(&passes, Some(&signs)),
            Diagram::from_dt(&evens, Some(&flips)),
            Braid::new(word, None).unwrap().closure(),
        ];
        for copy in copies {
            assert_eq!(summary(&copy.unwrap()), summary(&diagram), "{:?}", diagram.pd());
        }
    });
}
