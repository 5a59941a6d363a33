//! The transform against sums of products, and its doubles against integers.

use num_bigint::BigUint;

use super::*;
use crate::testing::for_seeds;

fn whole((high, low): (u128, u64)) -> BigUint {
    (BigUint::from(high) << 64) + low
}

#[test]
fn agrees_with_the_definition() {
    for_seeds(200, |rng| {
        let (is_extreme, longest) = (rng.bool(), [9, 40, 40, 40, 1500][rng.usize(..5)]);
        let [a, mut b] = [longest, 40].map(|longest| {
            let top = u64::MAX >> rng.u32(..64);
            let word = |rng: &mut fastrand::Rng| if is_extreme { top } else { rng.u64(..=top) };
            (0..rng.usize(1..longest)).map(|_| word(rng)).collect::<Vec<_>>()
        });
        if a.len() < 40 && rng.bool() {
            b = a.clone();
        }
        let mut sums = vec![BigUint::ZERO; a.len() + b.len() - 1];
        for (i, &x) in a.iter().enumerate() {
            sums[i..]
                .iter_mut()
                .zip(&b)
                .for_each(|(sum, &y)| *sum += u128::from(x) * u128::from(y));
        }
        assert_eq!(convolution(&a, &b).map(whole).collect::<Vec<_>>(), sums);
    });
}

#[test]
fn shares_a_long_convolution_between_threads() {
    let n = SHARED * LANES / 2;
    let (a, b) = (vec![u64::MAX; n], vec![u64::MAX - 1; n]);
    let term = BigUint::from(a[0]) * b[0];
    let sums = (1..2 * n).map(|k| &term * k.min(2 * n - k));
    assert!(convolution(&a, &b).map(whole).eq(sums));
}

#[test]
fn the_roots_have_their_orders_and_the_primes_their_size() {
    for prime in &PRIMES {
        assert_eq!((prime.roots[1], prime.inverse_roots[1]), (-1.0, -1.0));
        assert_eq!(pow(7, prime.p - 1, prime.p), 1);
        assert!(prime.p < 1 << 50);
    }
    assert_eq!(P.map(BigUint::from).iter().product::<BigUint>().bits(), 150);
}

#[test]
fn doubles_are_exact_with_and_without_fused_operations() {
    for_seeds(3000, |rng| {
        let p = P[rng.usize(..3)] as i64;
        let [a, b] = [3 * p, p / 2 + 1].map(|top| {
            let size = if rng.bool() { top - rng.i64(0..999) } else { rng.i64(0..top) };
            if rng.bool() { size } else { -size }
        });
        for m in [false, true].map(|fused| Modulus::new(p as u64, fused)) {
            let (product, least) = (m.times(a as f64, b as f64) as i64, m.least(a as f64) as i64);
            assert_eq!((i128::from(a) * i128::from(b) - i128::from(product)) % i128::from(p), 0);
            assert!(
                product.abs() <= p + p / 16 && least.abs() <= p / 2 + 2 && (a - least) % p == 0
            );
        }
    });
}
