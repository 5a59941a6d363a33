//! Factoring in Z, Z[z] and GF(p)[z].

mod cyclotomic;
pub(super) mod finite;
mod hensel;
mod integer;
mod lattice;
mod lll;
mod patterns;
mod reciprocal;
mod recombine;
#[cfg(test)]
pub(super) mod samples;
#[cfg(test)]
mod tests;

pub use finite::factor_mod;
pub use integer::{factor_integer, is_prime};
use num_integer::Integer;

use super::int::Int;
use super::poly::Poly;
use crate::control::checkpoint;

/// Pairs (f_k, k) in rising k, where the primitive part of f is the product of the f_k^k up to
/// ±z^i. The f_k are square-free, pairwise coprime, normalized and not constant.
pub fn square_free(f: &Poly) -> Vec<(Poly, u32)> {
    if f.span() == 0 {
        return Vec::new();
    }
    // Yun's algorithm.
    let f = f.primitive().normalized();
    let derivative = f.derivative();
    let repeated = f.gcd(&derivative);
    if repeated.is_one() {
        return vec![(f, 1)];
    }
    let (mut radical, mut weighted) = (quotient(&f, &repeated), quotient(&derivative, &repeated));
    let (mut parts, mut multiplicity) = (Vec::new(), 0);
    while radical.span() > 0 {
        checkpoint();
        multiplicity += 1;
        weighted = &weighted - &radical.derivative();
        let part = radical.gcd(&weighted);
        if part.span() > 0 {
            (radical, weighted) = (quotient(&radical, &part), quotient(&weighted, &part));
            parts.push((part, multiplicity));
        }
    }
    parts
}

/// The irreducible factors of positive degree in Z[z, z^-1] with their multiplicities. They are
/// normalized, and sorted by degree and then by coefficients.
pub fn factor(f: &Poly) -> Vec<(Poly, u32)> {
    let split = |(part, k)| irreducibles(part).into_iter().map(move |g| (g, k));
    sorted(square_free(f).into_iter().flat_map(split).collect())
}

/// The canonical associate over Z((z)): f without its sign, its power of z and its irreducible
/// factors of constant term ±1.
pub fn novikov_associate(f: &Poly) -> Poly {
    let content = f.content();
    if f.lowest().abs() == content {
        return Poly::constant(content);
    }
    // The units are the factors whose roots are inverses of algebraic integers. That holds for a
    // root just when it holds for its k-th power, so a polynomial in z^k can be treated as one in
    // z.
    let step =
        f.terms().fold(0, |step, (k, _)| if step == 1 { 1 } else { step.gcd(&(k - f.low())) });
    if step > 1 {
        let deflated =
            Poly::new(0, f.coefficients().iter().step_by(step as usize).cloned().collect());
        let terms: Vec<_> =
            novikov_associate(&deflated).terms().map(|(k, c)| (k * step, c.clone())).collect();
        return Poly::from_terms(&terms);
    }
    let mut associate = f.clone().normalized();
    for (part, k) in square_free(f) {
        let pieces = if part.lowest().is_one() { vec![part] } else { irreducibles(part) };
        for unit in pieces.iter().filter(|g| g.lowest().is_one()) {
            associate = quotient(&associate, &unit.pow(k.into()));
        }
    }
    associate
}

/// The normalized factors of a normalized, primitive, square-free polynomial.
fn irreducibles(f: Poly) -> Vec<Poly> {
    if f.span() <= 2 {
        return patterns::irreducibles(f);
    }
    let symmetric = f.gcd(&f.reversed());
    let mut factors = if symmetric.span() < f.span() {
        patterns::irreducibles(quotient(&f, &symmetric))
    } else {
        Vec::new()
    };
    let rest = cyclotomic::strip(symmetric, &mut factors);
    factors.extend(reciprocal::irreducibles(rest));
    factors
}

fn quotient(f: &Poly, divisor: &Poly) -> Poly {
    f.div_exact(divisor).expect("a factor divides")
}

fn is_square(n: &Int) -> bool {
    match n.to_i64() {
        Some(n) => n.checked_isqrt().is_some_and(|root| root * root == n),
        None => !n.is_negative() && n.big().sqrt().pow(2) == *n.big(),
    }
}

fn sorted(mut factors: Vec<(Poly, u32)>) -> Vec<(Poly, u32)> {
    factors.sort_by(|(f, _), (g, _)| (f.span(), f).cmp(&(g.span(), g)));
    factors
}
