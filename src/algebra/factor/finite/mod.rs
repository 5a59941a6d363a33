//! Polynomials over GF(p), for p below 2^32.

mod split;

pub use crate::algebra::poly::word::{PolyRing, Residues, degree, to_poly};
pub use split::{by_degree, into_irreducibles};

use crate::algebra::int::Int;
use crate::algebra::modular::{Field, is_word_prime};
use crate::algebra::poly::Poly;
use crate::control::checkpoint;
use crate::error::{Result, brief, refuse};

/// The irreducible factors in GF(p)[z, z^-1] with their multiplicities. Each has 1 as its lowest
/// term, and they are sorted by degree and then by coefficients.
pub fn factor_mod(f: &Poly, p: &Int) -> Result<Vec<(Poly, u32)>> {
    if p.bits() > 32 && !p.is_negative() {
        refuse!("cannot factor polynomials modulo {}", brief(p); "use a prime below 2^32");
    }
    let Some(word) = p.to_i64().and_then(|p| u32::try_from(p).ok()).filter(|&p| is_word_prime(p))
    else {
        refuse!("cannot factor polynomials modulo {}, which is not prime", brief(p));
    };
    let ring = PolyRing::new(Field::new(word));
    let image = ring.monic(ring.of(&f.modulo(p)));
    if image.is_empty() {
        refuse!("cannot factor a polynomial that is 0 modulo {p}");
    }
    let mut factors = Vec::new();
    for (part, multiplicity) in square_free(ring, image) {
        let irreducibles = into_irreducibles(ring, by_degree(ring, &part));
        factors.extend(irreducibles.iter().map(|g| (to_poly(g).normalized_mod(p), multiplicity)));
    }
    Ok(super::sorted(factors))
}

/// Musser's square-free decomposition of a monic polynomial.
fn square_free(ring: PolyRing, mut f: Residues) -> Vec<(Residues, u32)> {
    let (mut parts, mut scale, p) = (Vec::new(), 1u32, ring.field.p());
    while degree(&f) > 0 {
        let mut rest = ring.gcd(ring.derivative(&f), f.clone());
        let (mut radical, mut multiplicity) = (ring.div(&f, &rest), scale);
        while degree(&radical) > 0 {
            checkpoint();
            let repeated = ring.gcd(rest.clone(), radical.clone());
            if repeated != radical {
                parts.push((ring.div(&radical, &repeated), multiplicity));
            }
            (rest, radical, multiplicity) =
                (ring.div(&rest, &repeated), repeated, multiplicity + scale);
        }
        // The multiplicities that are left are multiples of p, and g(z)^p = g(z^p).
        f = rest.into_iter().step_by(p as usize).collect();
        scale = scale.saturating_mul(p);
    }
    parts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::factor::samples::polynomial;

    fn has_proper_divisor(f: &Poly, p: i64) -> bool {
        (p..p.pow(f.span() as u32 / 2 + 1)).any(|n| {
            let g =
                Poly::of(&(0..=f.span() as u32 / 2).map(|k| n / p.pow(k) % p).collect::<Vec<_>>());
            g.span() > 0 && f.div_exact_mod(&g, &p.into()).is_some()
        })
    }

    #[test]
    fn factors_are_irreducible_and_multiply_back() {
        let rng = &mut fastrand::Rng::with_seed(3);
        for p in [2i64, 3, 5, 65521, 65537, 4294967291] {
            let modulus = Int::from(p);
            for _ in 0..20 {
                let f = (0..6).fold(Poly::one(), |f, _| {
                    let g = polynomial(rng, 7, 40).modulo(&modulus);
                    if g.is_zero() { f } else { (&f * &g.pow(rng.u64(1..6))).modulo(&modulus) }
                });
                let factors = factor_mod(&f, &modulus).unwrap();
                let product = factors
                    .iter()
                    .fold(Poly::one(), |f, (g, k)| (&f * &g.pow((*k).into())).modulo(&modulus));
                assert_eq!(product, f.normalized_mod(&modulus));
                assert!(factors.windows(2).all(|pair| pair[0].0 != pair[1].0));
                assert!(
                    factors
                        .iter()
                        .all(|(g, _)| g.span() <= 6 && (p > 5 || !has_proper_divisor(g, p)))
                );
            }
        }
    }

    #[test]
    fn counts_the_irreducibles_of_a_field() {
        // z^255 - 1 has the irreducibles over GF(2) of degree 1, 2, 4 and 8, except z.
        let f = &Poly::monomial(Int::ONE, 255) - &Poly::one();
        assert_eq!(factor_mod(&f, &2.into()).unwrap().len(), 1 + 1 + 3 + 30);
    }

    #[test]
    fn refuses_zero_and_bad_moduli() {
        for p in [-3i64, 0, 1, 3, 4, 4294967311] {
            assert!(factor_mod(&Poly::of(&[3, 6]), &p.into()).is_err());
        }
    }
}
