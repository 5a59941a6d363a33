//! Hensel lifting of a factorization modulo p to one modulo a power of p.

use super::finite::{PolyRing, Residues, degree, to_poly};
use crate::algebra::int::Int;
use crate::algebra::poly::Poly;

/// Monic polynomials whose product is a given one, up to a unit, modulo a power of a prime.
pub struct Lifted {
    pub modulus: Int,
    pub factors: Vec<Poly>,
}

/// Lifts the monic, pairwise coprime factors of f modulo p, in their order, to a modulus of at
/// least `bits` bits. The prime does not divide the highest coefficient.
pub fn lift(f: &Poly, ring: PolyRing, factors: &[Residues], bits: u64) -> Lifted {
    let p = ring.field.p();
    let exponent = (bits as f64 / f64::from(p).log2()).ceil() as u64;
    // Each modulus divides the square of the next.
    let exponents =
        std::iter::successors(Some(exponent.max(2)), |&k| (k > 2).then(|| k.div_ceil(2)));
    let moduli: Vec<Int> = exponents.map(|k| Int::from(p).pow(k)).collect();
    let modulus = moduli[0].clone();
    let inverse = f.highest().inverse_mod(&modulus).expect("the highest coefficient is a unit");
    Lifted {
        factors: lift_monic(f.scaled(&inverse).modulo(&modulus), ring, factors, &moduli),
        modulus,
    }
}

/// Division by a monic polynomial modulo n.
pub fn div_rem(a: &Poly, monic: &Poly, n: &Int) -> (Poly, Poly) {
    a.div_rem_mod(monic, n).expect("the divisor is monic")
}

fn lift_monic(f: Poly, ring: PolyRing, factors: &[Residues], moduli: &[Int]) -> Vec<Poly> {
    if factors.len() == 1 {
        return vec![f];
    }
    // Halves of about equal degree, with at least a quarter of the factors each to keep the
    // recursion shallow.
    let sums = factors.iter().scan(0, |sum, g| {
        *sum += degree(g);
        Some(*sum)
    });
    let least = factors.len().div_ceil(4);
    let middle = sums
        .take_while(|&sum| 2 * sum <= f.high() as usize)
        .count()
        .clamp(least, factors.len() - least);
    let (left, right) = factors.split_at(middle);
    let [g, h] =
        [left, right].map(|half| half.iter().fold(vec![1], |product, g| ring.mul(&product, g)));
    let g = lift_factor(&f, to_poly(&g), to_poly(&ring.inverse_mod(&h, &g)), moduli);
    let h = div_rem(&f, &g, &moduli[0]).0;
    let mut lifted = lift_monic(g, ring, left, moduli);
    lifted.extend(lift_monic(h, ring, right, moduli));
    lifted
}

/// Newton's iteration on a monic factor g of f, and on the inverse of f/g modulo g. Both are right
/// modulo p at first.
fn lift_factor(f: &Poly, mut g: Poly, mut inverse: Poly, moduli: &[Int]) -> Poly {
    for (i, n) in moduli.iter().enumerate().rev() {
        let (cofactor, error) = div_rem(f, &g, n);
        if let Some(known) = moduli.get(i + 1) {
            let product = mul_mod(&inverse, &div_rem(&cofactor, &g, known).1, &g, known);
            inverse = mul_mod(&inverse, &(&Poly::constant(2.into()) - &product), &g, known);
        }
        g = (&g + &mul_mod(&inverse, &error, &g, n)).modulo(n);
    }
    g
}

fn mul_mod(a: &Poly, b: &Poly, monic: &Poly, n: &Int) -> Poly {
    div_rem(&(a * b), monic, n).1
}
