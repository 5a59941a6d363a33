//! Factoring in Z[z] through the degrees of the factors modulo several primes.

use super::finite::{PolyRing, Residues, by_degree, degree, into_irreducibles};
use super::{is_square, recombine};
use crate::algebra::int::Int;
use crate::algebra::modular::{Field, is_word_prime};
use crate::algebra::poly::Poly;
use crate::control::checkpoint;

/// The search for a prime ends after this many that rule out no degree.
const PATIENCE: usize = 3;

/// Lifting takes about as long as one prime when the degree is this many times the bits lifted.
const LIFTING_COST: u64 = 8;

/// For each degree up to that of a polynomial, whether a factor might have it.
pub struct Degrees(Vec<bool>);

impl Degrees {
    pub fn allows(&self, degree: usize) -> bool {
        self.0[degree]
    }

    /// Whether a factor of this degree might be a product of two others.
    pub fn may_split(&self, degree: usize) -> bool {
        (1..=degree / 2).any(|d| self.0[d] && self.0[degree - d])
    }

    /// Keeps the sums of degrees of factors modulo a prime, and says whether that ruled out
    /// anything.
    fn restrict(&mut self, parts: &[(usize, Residues)]) -> bool {
        let mut sums = vec![false; self.0.len()];
        sums[0] = true;
        for (d, part) in parts {
            for _ in 0..degree(part) / d {
                (*d..sums.len()).rev().for_each(|i| sums[i] |= sums[i - d]);
            }
        }
        sums.iter_mut().zip(&self.0).for_each(|(sum, old)| *sum &= old);
        std::mem::replace(&mut self.0, sums) != self.0
    }
}

/// The normalized factors of a normalized, primitive, square-free polynomial.
pub fn irreducibles(f: Poly) -> Vec<Poly> {
    let n = f.span();
    if n == 0 {
        return Vec::new();
    }
    if is_plainly_irreducible(&f) {
        return vec![f];
    }
    let (mut degrees, mut images, mut idle) = (Degrees(vec![true; n + 1]), Vec::new(), 0);
    for field in (3..u32::MAX).step_by(2).filter(|&p| is_word_prime(p)).map(Field::new) {
        checkpoint();
        if field.of(f.lowest()) == 0 || field.of(f.highest()) == 0 {
            continue;
        }
        let ring = PolyRing::new(field);
        let image = ring.monic(ring.of(&f));
        if degree(&ring.gcd(image.clone(), ring.derivative(&image))) > 0 {
            continue;
        }
        let parts = by_degree(ring, &image);
        idle += usize::from(!degrees.restrict(&parts));
        if !degrees.may_split(n) {
            return vec![f];
        }
        images.push((parts.iter().map(|(d, part)| degree(part) / d).sum::<usize>(), ring, parts));
        // A prime costs more than n² steps, and lifting about n times the bits. So at a high degree
        // the primes soon cost more than the lifting that they might save.
        let lifting_is_cheaper = (images.len() * n) as u64 >= LIFTING_COST * (f.bits() + 64)
            && images.iter().any(|image| image.0 <= recombine::FEW_FACTORS);
        if idle == PATIENCE || lifting_is_cheaper {
            break;
        }
    }
    let (_, ring, parts) =
        images.into_iter().min_by_key(|image| image.0).expect("few primes divide a discriminant");
    recombine::irreducibles(f, ring, into_irreducibles(ring, parts), &degrees)
}

fn is_plainly_irreducible(f: &Poly) -> bool {
    match f.coefficients() {
        [_, _] => true,
        [c, b, a] => !is_square(&(&(b * b) - &(&(a * c) * &4.into()))),
        [first, middle @ .., last] => is_eisenstein(first, middle) || is_eisenstein(last, middle),
        _ => false,
    }
}

/// Eisenstein's criterion at the small primes, for a primitive polynomial with this coefficient at
/// one end.
fn is_eisenstein(end: &Int, middle: &[Int]) -> bool {
    let common = middle
        .iter()
        .try_fold(end.abs(), |common, c| Some(common.gcd(c)).filter(|common| !common.is_one()));
    common.is_some_and(|common| {
        let mut candidates = 2..1 << common.bits().min(16);
        candidates
            .any(|q| common.residue(q) == 0 && is_word_prime(q as u32) && end.residue(q * q) != 0)
    })
}
