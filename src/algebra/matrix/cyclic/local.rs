//! The invariant factors of a sparse integer matrix at given primes: cancel the units modulo a
//! power of a prime, divide by the prime, and repeat. Any integer serves as a prime, until an entry
//! shows a factor of it.

use crate::algebra::int::Int;
use crate::algebra::matrix::{Matrix, Pivots, Reduction};
use crate::algebra::ring::{Element, Ring};
use crate::error::Result;

/// A first modulus of this many bits keeps products in a word.
const FIRST_BITS: u64 = 31;

enum Outcome {
    /// The power of the base in each invariant factor.
    Powers(Vec<Int>),
    /// A proper divisor of the base.
    Divisor(Int),
    ModulusTooSmall,
}

/// Multiplies each of the factors, which are as many as the rank, by the part of that invariant
/// factor at the primes of m.
pub fn multiply_in(factors: &mut [Int], a: &Matrix, m: &Int) -> Result<()> {
    // An exponent of 2 or more spares the ring a proof that its modulus is prime.
    let task = |base: Int| ((FIRST_BITS / base.bits()).max(2), base);
    let mut tasks = vec![task(m.clone())];
    while let Some((exponent, base)) = tasks.pop() {
        if base.is_one() {
            continue;
        }
        match at_base(a, &base, exponent, factors.len())? {
            Outcome::Powers(powers) => factors.iter_mut().zip(&powers).for_each(|(f, p)| *f *= p),
            Outcome::Divisor(divisor) => {
                tasks.extend([base.coprime_part(&divisor), divisor].map(task))
            }
            Outcome::ModulusTooSmall => tasks.push((2 * exponent, base)),
        }
    }
    Ok(())
}

fn at_base(a: &Matrix, base: &Int, exponent: u64, rank: usize) -> Result<Outcome> {
    let (mut rest, mut powers) = (a.clone(), Vec::new());
    for level in 0..exponent {
        let ring = Ring::residues(base.pow(exponent - level))?;
        let mut reduction = Reduction::of_matrix(&rest.over(&ring)?);
        reduction.cancel_all(Pivots::Units);
        powers.resize(powers.len() + reduction.cancelled().len(), base.pow(level));
        if powers.len() == rank {
            return Ok(Outcome::Powers(powers));
        }
        rest = reduction.remainder(1);
        let common = |(_, _, c): (_, _, &Element)| c.numerator().lowest().gcd(base);
        if let Some(divisor) = rest.entries().map(common).find(|divisor| divisor != base) {
            return Ok(Outcome::Divisor(divisor));
        }
        rest = rest.map(&Ring::Z, |c| c.numerator().lowest().div_floor(base).into());
    }
    Ok(Outcome::ModulusTooSmall)
}
