//! Palindromic polynomials, such as Alexander polynomials, factored at half their degree.

use super::{is_square, patterns};
use crate::algebra::int::Int;
use crate::algebra::poly::Poly;
use crate::control::checkpoint;

/// Above this degree the substitution makes the coefficients too long to be worth it.
const GREATEST_DEGREE: usize = 20_000;

/// The normalized factors of a normalized, primitive, square-free polynomial.
///
/// A palindrome of degree 2m is z^m·g(z + 1/z), and each irreducible factor of g gives a factor h.
/// A root of h has degree at most 2 over the field of the root of g, so h is irreducible or is
/// ±u(z)·u(1/z) up to a power of z. The second needs |h(1)| and |h(-1)| to be squares.
pub fn irreducibles(f: Poly) -> Vec<Poly> {
    let c = f.coefficients();
    if !(4..=GREATEST_DEGREE).contains(&f.span())
        || f.span() % 2 == 1
        || !c.iter().eq(c.iter().rev())
    {
        return patterns::irreducibles(f);
    }
    let g = fold(&f);
    let mut halves = if g.low() > 0 { vec![Poly::of(&[0, 1])] } else { Vec::new() };
    halves.extend(patterns::irreducibles(g.normalized()));
    let pieces = if halves.len() == 1 { vec![f] } else { halves.iter().map(unfold).collect() };
    let may_split = |h: &Poly| [1, -1].iter().all(|&sign| is_square(&value(h, sign).abs()));
    pieces
        .into_iter()
        .flat_map(|h| if may_split(&h) { patterns::irreducibles(h) } else { vec![h] })
        .collect()
}

/// The value at 1 or -1.
pub fn value(f: &Poly, sign: i64) -> Int {
    let mut sum = Int::ZERO;
    f.terms().for_each(|(k, c)| if sign < 0 && k % 2 != 0 { sum -= c } else { sum += c });
    sum
}

/// The g with f = z^m·g(z + 1/z).
fn fold(f: &Poly) -> Poly {
    let mut c = f.coefficients()[f.span() / 2..].to_vec();
    // With x = z + 1/z and s_k = z^k + z^-k, each pass divides c_i + Σ c_(i + k)·s_k by x, leaving
    // the remainder in c_i. It uses s_k = x·s_(k - 1) - s_(k - 2), where s_0 = 2.
    for i in 0..c.len() {
        checkpoint();
        for k in (i + 2..c.len()).rev() {
            let (low, high) = c.split_at_mut(k);
            low[k - 2] -= &high[0];
            if k == i + 2 {
                low[i] -= &high[0];
            }
        }
    }
    Poly::new(0, c)
}

/// g(z + 1/z), normalized.
fn unfold(g: &Poly) -> Poly {
    let x = Poly::of(&[1, 0, 1]).shifted(-1);
    let horner = |sum: Poly, k| &(&sum * &x) + &Poly::constant(g.coefficient(k).clone());
    (0..=g.high()).rev().fold(Poly::ZERO, horner).normalized()
}
