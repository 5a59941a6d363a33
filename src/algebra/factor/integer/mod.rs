//! Primality and factoring of integers. Every answer is proved, and the work is bounded.

mod prime;
mod search;

use search::{Budget, Search};

use crate::algebra::int::Int;
use crate::error::{Result, brief, refusal, refuse};

/// Whether n is a prime, which no n < 2 is.
pub fn is_prime(n: &Int) -> Result<bool> {
    prime::decide(n, &mut Budget::new()).ok_or_else(|| {
        refusal!(
            "the primality of {} cannot be proved or disproved", brief(n);
            "beyond 24 digits, a proof needs n - 1 to factor easily"
        )
    })
}

/// The primes of |n| in rising order, with their multiplicities.
pub fn factor_integer(n: &Int) -> Result<Vec<(Int, u32)>> {
    if n.is_zero() {
        refuse!("cannot factor 0");
    }
    let (mut search, mut budget, mut factors) = (Search::new(n.abs()), Budget::new(), Vec::new());
    while !search.rest().is_one() {
        let Some(factor) = search.next_prime(&mut budget) else {
            refuse!(
                "cannot factor {}: within the work allowed, {} was neither split into primes nor \
                 proved prime",
                brief(n),
                brief(search.rest())
            );
        };
        factors.push(factor);
    }
    factors.sort();
    Ok(factors)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn int(text: &str) -> Int {
        text.parse().unwrap()
    }

    fn mersenne(k: u64) -> Int {
        &Int::from(2).pow(k) - &Int::ONE
    }

    #[test]
    fn small_numbers_agree_with_trial_division() {
        for n in -5..2000 {
            assert_eq!(is_prime(&n.into()), Ok(n > 1 && (2..n).all(|d| n % d != 0)));
        }
        assert_eq!(factor_integer(&(-1).into()), Ok(vec![]));
        assert!(factor_integer(&Int::ZERO).is_err());
    }

    #[test]
    fn strong_pseudoprimes_are_composite() {
        // The least that pass the first 4, 9, 12 and 13 prime bases.
        for n in [
            "3215031751",
            "3825123056546413051",
            "318665857834031151167461",
            "3317044064679887385961981",
        ] {
            assert_eq!(is_prime(&int(n)), Ok(false), "{n}");
        }
    }

    #[test]
    fn knows_the_mersenne_primes() {
        let exponents: Vec<u64> = (2..130).filter(|&k| is_prime(&mersenne(k)).unwrap()).collect();
        assert_eq!(exponents, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127]);
    }

    #[test]
    fn recovers_products_of_primes() {
        let rng = &mut fastrand::Rng::with_seed(4);
        let primes = [
            "2",
            "3",
            "97",
            "65521",
            "65537",
            "1000003",
            "16777259",
            "618970019642690137449562111",
        ]
        .map(int);
        for _ in 0..25 {
            let factors: Vec<_> =
                primes.iter().map(|p| (p.clone(), rng.u32(..4))).filter(|f| f.1 > 0).collect();
            let n = factors.iter().fold(Int::from(-1), |n, (p, k)| &n * &p.pow((*k).into()));
            assert_eq!(factor_integer(&n), Ok(factors));
        }
    }

    #[test]
    fn gives_up_on_a_huge_prime() {
        assert!(is_prime(&mersenne(86243)).is_err() && factor_integer(&mersenne(86243)).is_err());
    }
}
