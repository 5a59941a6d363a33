//! The polynomial that defines GF(q). Printed elements depend on it, so the choice never changes.

use crate::algebra::factor::{factor_integer, factor_mod, is_prime};
use crate::algebra::int::Int;
use crate::algebra::modular::Field;
use crate::algebra::poly::Poly;
use crate::algebra::poly::word::{PolyRing, Residues, to_poly, trimmed};
use crate::control::checkpoint;
use crate::error::{Result, brief, refuse};

/// Below 2^24 elements, the search for a Conway polynomial takes a fraction of a second.
const CONWAY_BITS: u64 = 24;
/// The search for an irreducible polynomial takes about degree^4 steps.
const LARGEST_DEGREE: usize = 128;

/// (p, n) with q = p^n.
pub fn prime_power(q: &Int) -> Result<(Int, usize)> {
    if is_prime(q)? {
        return Ok((q.clone(), 1));
    }
    for n in (2..=q.bits().min(LARGEST_DEGREE as u64)).filter(|_| !q.is_negative()) {
        checkpoint();
        let p = Int::from(q.big().nth_root(n as u32));
        if p.pow(n) == *q && is_prime(&p)? {
            return Ok((p, n as usize));
        }
    }
    if q.bits() > LARGEST_DEGREE as u64 {
        refuse!(
            "{} is not a prime, or a power of one with an exponent up to {LARGEST_DEGREE}",
            brief(q);
            "that limit is fixed; for a larger field write GF(p)[z]/(f)"
        );
    }
    refuse!("{q} is not a prime power"; "for the integers modulo n write Z/n")
}

/// The Conway polynomial where that is cheap. Otherwise the first irreducible z^n + g with g not
/// constant, in the order of the integers g(p).
pub fn standard(p: &Int, n: usize) -> Result<Poly> {
    let Some(word) = p.to_i64().and_then(|p| u32::try_from(p).ok()) else {
        refuse!(
            "nov has no field of degree {n} over GF({})", brief(p);
            "use a prime below 2^32"
        );
    };
    if is_conway(p, n) {
        return Ok(to_poly(&conway(PolyRing::new(Field::new(word)), n as u32)?));
    }
    let mut value = u64::from(word);
    loop {
        checkpoint();
        value += 1;
        let f = to_poly(&digits(value, word).take(n).chain([1]).collect::<Vec<_>>());
        if f.low() == 0 && matches!(factor_mod(&f, p)?[..], [(_, 1)]) {
            return Ok(f);
        }
    }
}

pub fn is_conway(p: &Int, n: usize) -> bool {
    p.pow(n as u64).bits() <= CONWAY_BITS
}

/// From the lowest, and without end.
fn digits(value: u64, base: u32) -> impl Iterator<Item = u32> {
    let base = u64::from(base);
    std::iter::successors(Some(value), move |rest| Some(rest / base))
        .map(move |rest| (rest % base) as u32)
}

/// The first z^n − c_1·z^(n−1) + c_2·z^(n−2) − …, in the lexicographic order of the c_i, whose root
/// generates the units, and has as its norm to each subfield a root of that field's polynomial.
fn conway(ring: PolyRing, n: u32) -> Result<Residues> {
    let p = ring.field.p();
    let units = p.pow(n) - 1;
    let primes = |m: u32| -> Result<Vec<u32>> {
        let factors = factor_integer(&i64::from(m).into())?;
        Ok(factors.iter().filter_map(|(r, _)| r.to_i64()).map(|r| r as u32).collect())
    };
    let subfield = |r: u32| Ok((units / (p.pow(n / r) - 1), conway(ring, n / r)?));
    let subfields = primes(n)?.into_iter().map(subfield).collect::<Result<Vec<_>>>()?;
    let divisors = primes(units)?;
    let is_wanted = |f: &Residues| {
        checkpoint();
        let root = ring.div_rem(&[0, 1], f).1;
        let raised = |exponent| ring.pow_mod(&root, exponent, f);
        let is_compatible = |(exponent, g): &(u32, Residues)| {
            let norm = raised(*exponent);
            let step =
                |sum: Residues, &c: &u32| ring.sub(ring.mul_mod(&sum, &norm, f), &trimmed(vec![c]));
            g.iter().rev().fold(Vec::new(), step).is_empty()
        };
        // With a unit of order p^n − 1, the quotient by f is a field.
        subfields.iter().all(is_compatible)
            && raised(units) == [1]
            && divisors.iter().all(|r| raised(units / r) != [1])
    };
    let candidate = |value: u32| -> Residues {
        let signed = |(i, c): (u32, u32)| if (n - i) % 2 == 1 { (p - c) % p } else { c };
        (0..n).zip(digits(value.into(), p)).map(signed).chain([1]).collect()
    };
    // c_n is the norm to GF(p), so it is known.
    let (first, step) = if n == 1 { (1, 1) } else { (p - conway(ring, 1)?[0], p) };
    let found = (first..=units).step_by(step as usize).map(candidate).find(is_wanted);
    Ok(found.expect("every finite field has a Conway polynomial"))
}
