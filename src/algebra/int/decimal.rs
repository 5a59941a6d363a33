//! Decimal numerals of long integers, through their digits in base 10^19.

use std::fmt::Write;

use num_bigint::BigUint;

use super::product::digit_product;
use super::transform::LONGEST;
use crate::control::checkpoint;

/// The largest power of ten in a word. Its top bit is set, as [`divide`] needs.
const BASE: u64 = 10u64.pow(19);

/// ⌊2^128 / BASE⌋ − 2^64.
const RECIPROCAL: u64 = (u128::MAX / BASE as u128) as u64;

/// So many words are converted by repeated division. They make just under 256 digits, so the
/// products that join such pieces fill their transforms.
const PIECE: usize = 252;

/// The numeral of a positive integer.
pub fn numeral(n: &BigUint) -> String {
    let digits = digits(n.to_u64_digits(), PIECE);
    let mut text = String::with_capacity(19 * digits.len());
    for digit in digits.iter().rev() {
        let width = if text.is_empty() { 0 } else { 19 };
        // Writing to a string cannot fail.
        let _ = write!(text, "{digit:0width$}");
    }
    text
}

/// Converts pieces, and joins neighbours by products in base 10^19, so that nothing long is
/// divided.
fn digits(words: Vec<u64>, piece: usize) -> Vec<u64> {
    if words.len() <= 2 * piece {
        return by_division(words);
    }
    let mut parts: Vec<_> = words.chunks(piece).map(|words| by_division(words.to_vec())).collect();
    let mut weight = by_division([vec![0; piece], vec![1]].concat());
    loop {
        let join = |pair: &[Vec<u64>]| match pair {
            [low, high] if !high.is_empty() => plus(times(high, &weight), low),
            _ => pair[0].clone(),
        };
        parts = parts.chunks(2).map(join).collect();
        if parts.len() == 1 {
            return parts.swap_remove(0);
        }
        weight = times(&weight, &weight);
    }
}

fn by_division(mut words: Vec<u64>) -> Vec<u64> {
    checkpoint();
    let mut digits = Vec::with_capacity(words.len() + words.len() / 64 + 4);
    while !words.is_empty() {
        // Each division waits for the one before it, so four run side by side.
        let mut remainders = [0; 4];
        for word in words.iter_mut().rev() {
            for remainder in &mut remainders {
                (*word, *remainder) = divide(*remainder, *word);
            }
        }
        digits.extend(remainders);
        words = trimmed(words);
    }
    trimmed(digits)
}

/// The quotient and remainder of high·2^64 + low by the base, which exceeds `high`. This is Möller
/// and Granlund's division by an invariant integer.
#[inline(always)]
fn divide(high: u64, low: u64) -> (u64, u64) {
    let estimate =
        u128::from(high) * u128::from(RECIPROCAL) + (u128::from(high) << 64 | u128::from(low));
    let q = ((estimate >> 64) as u64).wrapping_add(1);
    let r = low.wrapping_sub(q.wrapping_mul(BASE));
    let is_over = r > estimate as u64;
    let q = q.wrapping_sub(is_over.into());
    let r = std::hint::select_unpredictable(is_over, r.wrapping_add(BASE), r);
    if r >= BASE {
        std::hint::cold_path();
        return (q + 1, r - BASE);
    }
    (q, r)
}

fn times(a: &[u64], b: &[u64]) -> Vec<u64> {
    trimmed(digit_product(a, b, LONGEST, |high, low| {
        let (upper, rest) = divide((high >> 64) as u64, high as u64);
        let (lower, digit) = divide(rest, low);
        (u128::from(upper) << 64 | u128::from(lower), digit)
    }))
}

/// The sum, where `b` is no longer than `a`.
fn plus(mut a: Vec<u64>, b: &[u64]) -> Vec<u64> {
    let mut carry = false;
    for (digit, &other) in a.iter_mut().zip(b.iter().chain(std::iter::repeat(&0))) {
        let room = BASE - other - u64::from(carry);
        carry = *digit >= room;
        *digit = if carry { *digit - room } else { *digit + (BASE - room) };
    }
    a.extend(carry.then_some(1));
    a
}

fn trimmed(mut digits: Vec<u64>) -> Vec<u64> {
    while digits.last() == Some(&0) {
        digits.pop();
    }
    digits
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::int::product::tests::integer;
    use crate::testing::for_seeds;

    #[test]
    fn agrees_with_num_bigint() {
        for_seeds(200, |rng| {
            let most_bytes = [30, 700, 6000][rng.usize(..3)];
            let n = integer(rng, most_bytes).into_parts().1;
            assert_eq!(numeral(&n), n.to_string());
            let words = n.to_u64_digits();
            assert_eq!(digits(words.clone(), rng.usize(1..9)), by_division(words));
        });
    }
}
