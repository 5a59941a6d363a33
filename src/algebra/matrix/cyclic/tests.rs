use fastrand::Rng;

use super::CyclicQuotient;
use crate::algebra::matrix::Matrix;
use crate::algebra::matrix::tests::{random, scrambler};
use crate::algebra::poly::Poly;
use crate::algebra::ring::{Element, Ring};
use crate::testing::for_seeds;

fn assert_agrees_with_the_large_matrix(relations: Matrix, rng: &mut Rng) {
    let module = CyclicQuotient::new(relations, rng.usize(1..14));
    let [found, plain] = [module.prime_by_prime(), module.over_integers().smith_factors()]
        .map(|factors| Vec::from_iter(factors.unwrap().iter().map(|f| Ring::Z.associate(f))));
    assert_eq!(found, plain, "{} for n = {}", module.relations, module.n);
}

#[test]
fn random_modules_of_any_rank() {
    for_seeds(200, |rng| {
        let (size, rank) = (rng.usize(..4), rng.usize(1..4));
        let [left, right] = [(size, rank), (rank, size)].map(|s| random(&Ring::LAURENT, s, rng));
        assert_agrees_with_the_large_matrix(left.times(&right).unwrap(), rng);
    });
}

#[test]
fn modules_with_contents_and_roots_of_unity() {
    let pieces: [&[i64]; 9] =
        [&[0], &[2], &[6], &[1 << 40], &[1, -1], &[1, 1], &[1, -1, 1], &[2, -3, 2], &[9, 3, 4]];
    for_seeds(200, |rng| {
        let size = rng.usize(1..4);
        let mut piece = || Poly::of(pieces[rng.usize(..pieces.len())]);
        let entries = (0..size).map(|i| (i, i, Element::from(&piece() * &piece())));
        let diagonal = Matrix::from_entries(&Ring::LAURENT, (size, size), entries);
        let [left, right] = [(); 2].map(|()| scrambler(&Ring::LAURENT, size, rng).0);
        let relations = left.times(&diagonal).unwrap().times(&right).unwrap();
        assert_agrees_with_the_large_matrix(relations, rng);
    });
}
