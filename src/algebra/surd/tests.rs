use fastrand::Rng;

use super::*;
use crate::testing::{for_seeds, output};

/// With its value in floating point.
fn random(rng: &mut Rng) -> (Surd, f64) {
    (0..rng.usize(1..4)).fold((Int::ZERO.into(), 0.), |(sum, value): (Surd, f64), _| {
        let (c, p, q) = (rng.i64(-5..6), rng.i64(0..31), rng.i64(1..5));
        let root = Surd::sqrt(&Int::from(p).ratio(&q.into())).unwrap();
        let term = root.times(&Int::from(c).into());
        (sum.plus(&term), value + c as f64 * (p as f64 / q as f64).sqrt())
    })
}

#[test]
fn arithmetic_agrees_with_floating_point_and_division_undoes_it() {
    for_seeds(200, |rng| {
        let ((x, a), (y, b)) = (random(rng), random(rng));
        let product = x.times(&y);
        let found = product.scaled(30).to_i64().unwrap() as f64 / f64::from(1 << 30);
        assert!((found - a * b).abs() < 1e-6, "{x} and {y}");
        assert!((a - b).abs() < 1e-9 || x.compare(&y) == a.total_cmp(&b), "{x} and {y}");
        assert_eq!(product.divide(&y).ok(), (!y.is_zero()).then_some(x));
    });
}

#[test]
fn what_is_printed_reads_back() {
    for_seeds(30, |rng| {
        let text = random(rng).0.to_string();
        assert_eq!(output(&text), text);
    });
}

#[test]
fn order_is_exact() {
    let script = "
        let x = sqrt 2 + sqrt 3
        [[x < r, x == r, r < x] for r in real_roots(z^4 - 10z^2 + 1)][3]
        [len [r for r in real_roots(z^4 - 10z^2 + 1) if r < y] for y in [x, -x, x + 1/10^50]]
        [(1 - sqrt 2)^n > 0 for n in [400, 401]]
        [sqrt(9/4), round(-sqrt 2, 3), sqrt(50) // 1, abs(1 - sqrt 2), sqrt(2)^-2]";
    let expected = "[false, true, false]\n[3, 0, 4]\n[true, false]\n\
                    [3/2, -707/500, 7, -1 + sqrt(2), 1/2]";
    assert_eq!(output(script), expected);
}
