//! Products of known irreducibles must come apart again.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::samples::{integer, polynomial};
use super::*;

fn product(factors: &[(Poly, u32)]) -> Poly {
    factors.iter().fold(Poly::one(), |f, (g, k)| &f * &g.pow((*k).into()))
}

fn compose(f: &Poly, g: &Poly) -> Poly {
    (0..=f.high())
        .rev()
        .fold(Poly::ZERO, |sum, k| &(&sum * g) + &Poly::constant(f.coefficient(k).clone()))
}

fn one_minus_power(k: i64) -> Poly {
    &Poly::one() - &Poly::monomial(Int::ONE, k)
}

/// The product of z ± √2 ± √3 ± …: irreducible, with factors of degree at most 2 modulo every
/// prime.
fn swinnerton_dyer(count: usize) -> Poly {
    let z = Poly::of(&[0, 1]);
    [2, 3, 5, 7, 11, 13, 17, 19][..count].iter().fold(z.clone(), |f, &p| {
        let p = Int::from(p);
        // f(z + √p) = a + b√p.
        let (a, b) = (0..=f.high()).rev().fold((Poly::ZERO, Poly::ZERO), |(a, b), k| {
            (
                &(&(&a * &z) + &b.scaled(&p)) + &Poly::constant(f.coefficient(k).clone()),
                &(&b * &z) + &a,
            )
        });
        &(&a * &a) - &(&b * &b).scaled(&p)
    })
}

/// An irreducible polynomial, moved by z ↦ z + c so that the reason does not show.
fn irreducible(rng: &mut Rng) -> Poly {
    let f = match rng.u32(..6) {
        0 => swinnerton_dyer(rng.usize(2..4)),
        1 => Poly::of(&vec![1; [2, 3, 5, 7, 11][rng.usize(..5)]]),
        2 => Poly::of(&[1, 0, 0, 0, 1]),
        // Selmer's trinomials.
        3 => &Poly::of(&[1, 1]) - &Poly::monomial(Int::ONE, rng.i64(2..9)),
        _ => {
            let (n, bits) = (rng.usize(1..7), [1, 3, 40][rng.usize(..3)]);
            let mut eisenstein: Vec<Int> =
                (0..=n).map(|_| &integer(rng, bits) * &25.into()).collect();
            eisenstein[0] += &5.into();
            eisenstein[n] += &rng.i64(1..5).into();
            Poly::new(0, eisenstein).primitive()
        }
    };
    let moved = compose(&f, &Poly::of(&[rng.i64(-2..3), 1]));
    if moved.low() > 0 { f } else { moved }.normalized()
}

#[test]
fn recovers_known_irreducibles() {
    let rng = &mut Rng::with_seed(5);
    for _ in 0..200 {
        let (mut chosen, symmetric) = (BTreeMap::new(), rng.bool());
        for _ in 0..rng.usize(..5) {
            let (g, k) = (irreducible(rng), [1, 1, 1, 1, 2, 3][rng.usize(..6)]);
            for g in [g.reversed().normalized(), g].into_iter().skip(usize::from(!symmetric)) {
                *chosen.entry(g).or_insert(0) += k;
            }
        }
        let mut factors = sorted(chosen.into_iter().collect());
        let f = &product(&factors) * &Poly::monomial((-6).into(), rng.i64(-3..4));
        assert_eq!(factor(&f), factors);
        assert_eq!(product(&square_free(&f)), product(&factors));
        factors.retain(|(g, _)| !g.lowest().is_one());
        assert_eq!(novikov_associate(&f), product(&factors).scaled(&6.into()));
    }
}

#[test]
fn shortcuts_agree_with_the_general_method() {
    let rng = &mut Rng::with_seed(6);
    for _ in 0..400 {
        let palindromes = [(); 2].map(|()| {
            let half = polynomial(rng, 3, 2);
            (&half + &half.reversed(), 1)
        });
        let f =
            compose(&product(&palindromes).normalized(), &Poly::monomial(Int::ONE, rng.i64(1..3)));
        let general = |(part, k)| patterns::irreducibles(part).into_iter().map(move |g| (g, k));
        let mut factors = sorted(square_free(&f).into_iter().flat_map(general).collect());
        assert_eq!(factor(&f), factors);
        factors.retain(|(g, _)| !g.lowest().is_one());
        assert_eq!(novikov_associate(&f), product(&factors).scaled(&f.content()));
    }
}

#[test]
fn recombines_many_modular_factors() {
    let f = swinnerton_dyer(6);
    assert_eq!(factor(&f), [(f, 1)]);
    let factors = [(4, 0), (4, 1), (5, 0)]
        .map(|(n, c)| (compose(&swinnerton_dyer(n), &Poly::of(&[c, 1])), 1));
    assert_eq!(
        factor(&product(&factors)),
        sorted(factors.map(|(g, k)| (g.normalized(), k)).to_vec())
    );
}

#[test]
fn recovers_long_factors() {
    let rng = &mut Rng::with_seed(7);
    let eisenstein = [70, 80, 90].map(|degree| {
        let middle = (1..degree).map(|_| 2 * rng.i64(-9..10));
        (Poly::of(&[2].into_iter().chain(middle).chain([3]).collect::<Vec<_>>()), 1)
    });
    assert_eq!(factor(&product(&eisenstein)), eisenstein);
}

#[test]
fn finds_cyclotomic_factors() {
    for n in 1..80 {
        let factors = factor(&one_minus_power(n));
        assert_eq!(
            (factors.len(), product(&factors)),
            ((1..=n).filter(|d| n % d == 0).count(), one_minus_power(n))
        );
    }
    let [a, b] =
        [[16 * 105, 1], [16, 105]].map(|powers| product(&powers.map(|k| (one_minus_power(k), 1))));
    assert_eq!(factor(&quotient(&a, &b)).len(), 28);
}

#[test]
fn handles_constants_and_sparse_polynomials() {
    for f in [Poly::ZERO, Poly::monomial((-4).into(), 3)] {
        assert_eq!((factor(&f), novikov_associate(&f)), (vec![], Poly::constant(f.content())));
    }
    let prime = &one_minus_power(50_000) + &Poly::one();
    assert_eq!(novikov_associate(&(&prime * &one_minus_power(50_000))), prime);
    assert_eq!(factor(&prime), [(prime, 1)]);
}
