//! Integers as bare words, for inner loops that must not allocate as num-bigint's products do.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};

use super::Int;
use crate::control::Limit;

/// From this many words in each factor, Karatsuba's method repays the change of form.
const LONG: usize = 64;

/// A sign and a magnitude. Zero has no words, and either sign.
#[derive(Clone, Default)]
pub struct Limbs {
    is_negative: bool,
    /// From the lowest. The last is not zero.
    pub(super) words: Vec<u64>,
}

impl Limbs {
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.words.is_empty()
    }

    /// Whether this is ±1.
    #[inline]
    pub fn is_unit(&self) -> bool {
        self.words == [1]
    }

    /// The order of the absolute values.
    #[inline]
    pub fn cmp_abs(&self, other: &Limbs) -> Ordering {
        let (a, b) = (&self.words, &other.words);
        a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
    }

    /// `self -= a * b`.
    pub fn subtract_product(&mut self, a: &Limbs, b: &Limbs) {
        let (short, long) = if a.words.len() < b.words.len() { (a, b) } else { (b, a) };
        let (short, long) = (&short.words, &long.words);
        if short.len() >= LONG {
            *self = Limbs::from(&(&Int::from(&*self) - &(&Int::from(a) * &Int::from(b))));
            return;
        }
        if short.len() > 1 {
            Limit::Bits.check(64 * (short.len() + long.len() - 2));
        }
        // The spare word takes the carry of a sum, or the sign of a difference.
        self.words.resize(self.words.len().max(short.len() + long.len()) + 1, 0);
        let grows = self.is_negative != (a.is_negative != b.is_negative);
        for (place, &digit) in short.iter().enumerate() {
            if grows {
                combine(&mut self.words[place..], long, digit, u64::overflowing_add);
            } else {
                combine(&mut self.words[place..], long, digit, u64::overflowing_sub);
            }
        }
        self.is_negative ^= take_absolute_value(&mut self.words);
    }
}

/// Adds or subtracts digit·source, modulo the length of the target, which is longer.
#[inline(always)]
fn combine(target: &mut [u64], source: &[u64], digit: u64, step: fn(u64, u64) -> (u64, bool)) {
    let (low, high) = target.split_at_mut(source.len());
    let mut carry = 0;
    for (word, &factor) in low.iter_mut().zip(source) {
        // The carry comes in last, so that the next product need not wait for it.
        let product = u128::from(factor) * u128::from(digit);
        let (partial, first) = step(*word, product as u64);
        let pending = (product >> 64) as u64 + u64::from(first);
        let (result, second) = step(partial, carry);
        (*word, carry) = (result, pending + u64::from(second));
    }
    for word in high {
        let (result, overflows) = step(*word, carry);
        (*word, carry) = (result, 1);
        if !overflows {
            break;
        }
    }
}

/// Turns two's complement into a magnitude without leading zeros, and says whether it was negative.
#[inline]
pub(super) fn take_absolute_value(words: &mut Vec<u64>) -> bool {
    let is_negative = words.last().is_some_and(|top| top >> 63 == 1);
    if is_negative {
        let mut rest = words.iter_mut().skip_while(|word| **word == 0);
        rest.next().into_iter().for_each(|word| *word = word.wrapping_neg());
        rest.for_each(|word| *word = !*word);
    }
    while words.last() == Some(&0) {
        words.pop();
    }
    is_negative
}

impl From<&Int> for Limbs {
    fn from(n: &Int) -> Limbs {
        let words = match n {
            Int::Small(0) => Vec::new(),
            Int::Small(n) => vec![n.unsigned_abs()],
            Int::Big(n) => n.iter_u64_digits().collect(),
        };
        Limbs { is_negative: n.is_negative(), words }
    }
}

impl From<&Limbs> for Int {
    fn from(n: &Limbs) -> Int {
        match n.words[..] {
            [] => Int::ZERO,
            [word] if n.is_negative => (-i128::from(word)).into(),
            [word] => word.into(),
            _ => {
                let halves = n.words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]);
                let sign = if n.is_negative { Sign::Minus } else { Sign::Plus };
                BigInt::new(sign, halves.collect()).into()
            }
        }
    }
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::testing::for_seeds;

    /// Of up to so many words, many of them with all bits equal, where carries run far.
    pub fn integer(rng: &mut fastrand::Rng, words: usize) -> Int {
        let is_plain = rng.bool();
        let size = (0..rng.usize(..=words)).fold(BigInt::ZERO, |n, _| {
            let word = [rng.u64(..), 0, 1, u64::MAX][if is_plain { 0 } else { rng.usize(..4) }];
            (n << 64) + word
        }) >> (rng.u8(..2) * rng.u8(..64));
        Int::from(if rng.bool() { size } else { -size })
    }

    #[test]
    fn products_are_subtracted_as_by_num_bigint() {
        for_seeds(3000, |rng| {
            let words = [1, 2, 3, 5, 2 * LONG][rng.usize(..5)];
            let [a, b, mut c] = [words, words, 2 * words].map(|words| integer(rng, words));
            if rng.u8(..4) == 0 {
                c = &(&a * &b) + &integer(rng, 1);
            }
            let [x, y, mut z] = [&a, &b, &c].map(Limbs::from);
            assert_eq!(x.cmp_abs(&y), a.abs().cmp(&b.abs()));
            z.subtract_product(&x, &y);
            let expected = &c - &(&a * &b);
            assert_eq!(z.is_zero(), expected.is_zero());
            assert_eq!(Int::from(&z), expected);
        });
    }
}
