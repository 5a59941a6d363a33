use std::sync::Arc;

use fastrand::Rng;

use super::{Class, Form};
use crate::algebra::group::word::letter;
use crate::algebra::group::{Group, Word};
use crate::algebra::int::Int;
use crate::algebra::surd::Surd;
use crate::homological::Counts;
use crate::testing::{for_seeds, output};
use crate::topology::Space;

fn multiple_of_root(c: i64, n: i64) -> Surd {
    Surd::sqrt(&Int::from(n).ratio(&Int::ONE)).unwrap().times(&Int::from(c).into())
}

/// Two stable letters, each of which conjugates powers of the other generators into one another.
fn random_group(rng: &mut Rng) -> Arc<Group> {
    let others = rng.usize(1..4);
    let mut relators: Vec<Word> = Vec::new();
    for n in 0..others + rng.usize(..3) {
        let (t, mut letters) = (letter(rng.usize(..2)), Vec::new());
        let (x, y) =
            (2 + n % others, 2 + if rng.bool() { n % others } else { rng.usize(..others) });
        letters.push(-t);
        letters.extend(vec![letter(x); rng.usize(1..5)]);
        letters.push(t);
        letters.extend(vec![-letter(y); rng.usize(1..5)]);
        relators.push(letters.into_iter().collect());
    }
    if rng.bool() {
        relators.push([1, 2, -1, -2].into_iter().collect());
    }
    Group::presented(Group::default_names(2 + others), relators).unwrap()
}

fn space(group: &Arc<Group>, on_stable_letters: &[i64]) -> Space {
    let mut class = on_stable_letters.to_vec();
    class.resize(group.names().len(), 0);
    Space::of_group(group, Some(class)).unwrap()
}

fn form(group: &Arc<Group>, values: [Surd; 2]) -> Form {
    match Class::new(&values, String::new, |class| Ok(space(group, class))).unwrap() {
        Class::Irrational(form) => form,
        Class::Rational(space) => panic!("{space} is rational"),
    }
}

fn by_minors(form: &Form) -> [Counts; 2] {
    let numbers = form.by_minors().unwrap();
    [numbers.betti, numbers.torsion]
}

fn by_smith_form(space: &Space) -> [Counts; 2] {
    let homology = space.novikov_towards(false).unwrap().homology().unwrap();
    [homology.betti(), homology.torsion_numbers()]
}

#[test]
fn a_form_of_rank_1_has_the_numbers_of_its_integer_class() {
    for_seeds(150, |rng| {
        let (group, class) = (random_group(rng), [rng.i64(-2..3), [-1, 1][rng.usize(..2)]]);
        let form = form(&group, class.map(|n| multiple_of_root(n, 2)));
        assert_eq!(form.spaces().len(), 1);
        let (expected, numbers) = (by_smith_form(&space(&group, &class)), form.novikov().unwrap());
        assert_eq!(by_minors(&form), expected, "{group} {class:?}");
        assert_eq!([numbers.betti, numbers.torsion], expected, "{group} {class:?}");
    });
}

#[test]
fn a_form_has_the_numbers_of_a_nearby_integer_class() {
    for_seeds(100, |rng| {
        let (group, [a, b]) = (random_group(rng), [0; 2].map(|_| [-1, 1][rng.usize(..2)]));
        let form = form(&group, [multiple_of_root(a, 1), multiple_of_root(b, 2)]);
        // No wall of such small relators lies between 17/12 and √2.
        for (form, s) in [(form.reverse(), -1), (form, 1)] {
            let near = space(&group, &[12 * a * s, 17 * b * s]);
            assert_eq!(by_minors(&form), by_smith_form(&near), "{near}");
        }
    });
}

#[test]
fn links_and_manifolds_agree_with_nearby_classes() {
    let script = "
        fn numbers(X, xi) = [betti novikov space(X, xi), torsion_numbers novikov space(X, xi)]
        let pairs = [L for L in links 7 if len circle_classes L == 2]
        let cusped = [\"eLPkbcdddlfffg\", \"eLPkbdcddhgggb\", \"eLMkbcddddedde\"]
        let spaces = concat(pairs, map(manifold, cusped))
        let same = [numbers(X, [s, sqrt 2]) == numbers(X, [12*s, 17]) for X in spaces \
                    for s in [1, -1]]
        [len same, all same]";
    assert_eq!(output(script), "[38, true]");
}

#[test]
fn the_3_cell_of_a_closed_manifold_counts() {
    let script = "is_acyclic novikov space(manifold \"gvLQQedfedffrwawrhh\", [1, sqrt 2, sqrt 3])";
    assert_eq!(output(script), "true");
}

#[test]
fn a_large_complex_has_the_numbers_of_its_factors() {
    let script = "
        let S = simplicial_sphere 1
        let eight = simplicial [[0, 1], [1, 2], [0, 2], [0, 3], [3, 4], [0, 4]]
        betti novikov space(product(eight, eight, simplicial_sphere 2), [1, sqrt 2, sqrt 3, sqrt 5])
        is_acyclic novikov space(product(S, S, S), [1, sqrt 2, 0])
        morse_bounds novikov space(product(eight, simplicial projective_space 2), [1, sqrt 2])";
    assert_eq!(output(script), "{2: 1, 4: 1}\ntrue\n{1: 1, 2: 1, 3: 1}");
}

#[test]
fn the_rank_is_that_of_the_class() {
    let group = random_group(&mut Rng::with_seed(1));
    let x = multiple_of_root(1, 1).plus(&multiple_of_root(1, 2));
    assert_eq!(form(&group, [x.clone(), x.plus(&x)]).spaces().len(), 1);
    // The irrational part is a coboundary, so this is a map to the circle.
    let script =
        "homology novikov space(simplicial_sphere 1, [[0, 1, 1 + sqrt 2], [0, 2, sqrt 2]])";
    assert_eq!(output(script), "H_* = 0");
}

#[test]
fn a_sign_is_exact_beside_a_wall() {
    let group = random_group(&mut Rng::with_seed(1));
    let form = form(&group, [multiple_of_root(1, 1), multiple_of_root(1, 2)]);
    // p − q√2 is (1 − √2)^n.
    let (mut p, mut q) = (1i128, 0);
    for n in 0..95 {
        assert_eq!(form.sign(&[p, -q]).is_gt(), n % 2 == 0);
        (p, q) = (p + 2 * q, p + q);
    }
    assert!(form.sign(&[0, 0]).is_eq());
    assert_eq!(form.approximation(10), [724, 1024]);
    let script = "[torsion_numbers(novikov space(link \"L4a1{0}\", [sqrt 2, x]))[1] \
                  for x in [1.41421356237309504880168872420969807856967, sqrt(8)/2]]";
    assert_eq!(output(script), "[0, 1]");
}

#[test]
fn a_wrong_class_is_refused_with_the_reason() {
    for (script, reason) in [
        ("space(group \"<a, b | a^2 = b^3>\", [1, sqrt 2])", "relator"),
        ("space(group \"<a, b | a^2 = b^3>\", [1, 1/2])", "relator"),
        ("space(free_abelian 2, [sqrt 2])", "2 generators"),
        ("space(link \"L5a1\", [1, 2, sqrt 3])", "2 components"),
        ("space(simplicial_sphere 1, [1, 1/2])", "rank 1"),
        ("space(simplicial_sphere 2, [[0, 1, sqrt 2]])", "no cocycle"),
        ("homology novikov space(surface 1, [1, sqrt 2])", "`is_acyclic`"),
    ] {
        let transcript = crate::run(script);
        assert!(!transcript.succeeded && transcript.messages.contains(reason), "{script}");
    }
}
