//! Integers that live in a machine word and spill into num-bigint.

mod decimal;
mod gcd;
mod huge;
mod limbs;
mod product;
mod transform;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_bigint::{BigInt, U64Digits};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use crate::control::{Limit, checkpoint};
use huge::PIECES;
pub use limbs::Limbs;
pub(crate) use product::product;
pub(crate) use transform::{LONGEST, convolution};

/// `Big` never holds a value that fits `Small`, so the derived equality is right.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Int {
    Small(i64),
    Big(Box<BigInt>),
}

use Int::{Big, Small};

impl Int {
    pub const ZERO: Int = Small(0);
    pub const ONE: Int = Small(1);

    pub fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Small(n) => Cow::Owned(BigInt::from(*n)),
            Big(n) => Cow::Borrowed(n),
        }
    }

    /// The quotient by an integer that is not zero.
    pub fn ratio(&self, denominator: &Int) -> BigRational {
        let gcd = self.gcd(denominator);
        let common = if denominator.is_negative() { -&gcd } else { gcd };
        let [top, bottom] = [self, denominator].map(|n| n.div_floor(&common).big().into_owned());
        BigRational::new_raw(top, bottom)
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self {
            Small(n) => Some(*n),
            Big(_) => None,
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self, Small(1))
    }

    /// Whether this is ±1.
    #[inline]
    pub fn is_unit(&self) -> bool {
        matches!(self, Small(1 | -1))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Small(n) => *n < 0,
            Big(n) => n.is_negative(),
        }
    }

    pub fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The number of bits in the absolute value.
    #[inline]
    pub fn bits(&self) -> u64 {
        match self {
            Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Big(n) => n.bits(),
        }
    }

    /// The quotient rounded down, and the remainder. The divisor is not zero.
    pub fn div_mod(&self, divisor: &Int) -> (Int, Int) {
        match (self, divisor) {
            (Small(a), Small(b)) if *a != i64::MIN => {
                let (q, r) = a.div_mod_floor(b);
                (Small(q), Small(r))
            }
            _ => {
                let (q, r) = PIECES.div_mod(&self.big(), &divisor.big());
                (q.into(), r.into())
            }
        }
    }

    pub fn div_floor(&self, divisor: &Int) -> Int {
        self.div_mod(divisor).0
    }

    pub fn mod_floor(&self, divisor: &Int) -> Int {
        self.div_mod(divisor).1
    }

    /// The quotient, if there is one in Z.
    pub fn div_exact(&self, divisor: &Int) -> Option<Int> {
        if divisor.is_zero() {
            return None;
        }
        let (quotient, remainder) = self.div_mod(divisor);
        remainder.is_zero().then_some(quotient)
    }

    /// The residue in `0..modulus`, for a modulus below 2^63.
    #[inline]
    pub fn residue(&self, modulus: u64) -> u64 {
        match self {
            // Signs are unpredictable, so this must not branch on them.
            Small(n) if (*n as u64).wrapping_add(modulus) < 2 * modulus => {
                (*n + (*n >> 63 & modulus as i64)) as u64
            }
            Small(n) => n.rem_euclid(modulus as i64) as u64,
            Big(n) => {
                let r = residue_of_words(n.iter_u64_digits(), modulus);
                if n.is_negative() && r != 0 { modulus - r } else { r }
            }
        }
    }

    pub fn pow(&self, exponent: u64) -> Int {
        if self.bits() > 1 {
            let log2 = self.big().to_f64().map(|x| x.abs().log2()).filter(|x| x.is_finite());
            Limit::Bits.check((log2.unwrap_or((self.bits() - 1) as f64) * exponent as f64) as u64);
        }
        power(self, exponent, Int::ONE, |a, b| a * b)
    }

    /// `self += a * b`.
    #[inline]
    pub fn add_product(&mut self, a: &Int, b: &Int) {
        if let (Small(x), Small(a), Small(b)) = (&mut *self, a, b)
            && let Some(sum) = a.checked_mul(*b).and_then(|product| x.checked_add(product))
        {
            *x = sum;
        } else if let (Small(a), Big(b)) | (Big(b), Small(a)) = (a, b) {
            self.in_place(|big| *big += &**b * *a);
        } else {
            *self += &(a * b);
        }
    }

    /// Changes the value as a big integer, in the room that it has.
    fn in_place(&mut self, change: impl FnOnce(&mut BigInt)) {
        let mut big = match std::mem::take(self) {
            Small(n) => Box::new(n.into()),
            Big(n) => n,
        };
        change(&mut big);
        *self = big.to_i64().map_or(Big(big), Small);
    }
}

/// From this many words on, it pays to spend two divisions on sparing the rest.
const MANY_WORDS: usize = 6;

/// The residue of a magnitude, given from its lowest word.
fn residue_of_words(words: U64Digits, modulus: u64) -> u64 {
    let reduce = |n: u128| n % u128::from(modulus);
    if words.len() < MANY_WORDS {
        return words.rev().fold(0, |r, word| reduce(r << 64 | u128::from(word))) as u64;
    }
    // Horner's rule on a residue of two words. Both weights are below 2^63, so the sum fits.
    let low_weight = reduce(1 << 64) as u64;
    let high_weight = reduce(u128::from(low_weight) << 64) as u64;
    let times = |word: u128, weight: u64| u128::from(word as u64) * u128::from(weight);
    let step = |r, word| times(r >> 64, high_weight) + times(r, low_weight) + u128::from(word);
    reduce(words.rev().fold(0, step)) as u64
}

/// Powers by squaring, in any monoid.
pub fn power<T: Clone>(
    base: &T,
    exponent: u64,
    one: T,
    mut multiply: impl FnMut(&T, &T) -> T,
) -> T {
    let Some(top) = exponent.checked_ilog2() else { return one };
    (0..top).rev().fold(base.clone(), |result, bit| {
        checkpoint();
        let square = multiply(&result, &result);
        if exponent >> bit & 1 == 1 { multiply(&square, base) } else { square }
    })
}

impl Default for Int {
    fn default() -> Self {
        Int::ZERO
    }
}

impl From<BigInt> for Int {
    fn from(n: BigInt) -> Self {
        n.to_i64().map_or_else(|| Big(Box::new(n)), Small)
    }
}

macro_rules! from_machine {
    ($($type:ty),*) => {$(
        impl From<$type> for Int {
            #[inline]
            fn from(n: $type) -> Self {
                n.to_i64().map_or_else(|| Big(Box::new(n.into())), Small)
            }
        }
    )*};
}
from_machine!(i32, i64, i128, u32, u64, usize);

impl std::str::FromStr for Int {
    type Err = num_bigint::ParseBigIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse().map(Small).or_else(|_| text.parse::<BigInt>().map(Int::from))
    }
}

macro_rules! additive {
    ($Op:ident $op:ident $Assign:ident $assign:ident $checked:ident) => {
        impl $Assign<&Int> for Int {
            #[inline]
            fn $assign(&mut self, other: &Int) {
                if let (Small(a), Small(b)) = (&mut *self, other)
                    && let Some(result) = a.$checked(*b)
                {
                    *a = result;
                } else {
                    self.in_place(|big| match other {
                        Small(b) => big.$assign(*b),
                        Big(b) => big.$assign(&**b),
                    });
                }
            }
        }

        impl $Op for &Int {
            type Output = Int;

            #[inline]
            fn $op(self, other: &Int) -> Int {
                let mut result = self.clone();
                result.$assign(other);
                result
            }
        }
    };
}
additive!(Add add AddAssign add_assign checked_add);
additive!(Sub sub SubAssign sub_assign checked_sub);

impl Mul for &Int {
    type Output = Int;

    #[inline]
    fn mul(self, other: &Int) -> Int {
        match (self, other) {
            (Small(a), Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
            (Small(a), Big(b)) | (Big(b), Small(a)) => (&**b * *a).into(),
            (Big(a), Big(b)) => {
                Limit::Bits.check(a.bits() + b.bits() - 1);
                product(a, b).into()
            }
        }
    }
}

impl MulAssign<&Int> for Int {
    fn mul_assign(&mut self, other: &Int) {
        *self = &*self * other;
    }
}

impl Neg for &Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Int) -> Ordering {
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Small(n) => n.fmt(f),
            Big(n) => f.pad_integral(!n.is_negative(), "", &decimal::numeral(n.magnitude())),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn residues_are_remainders() {
        crate::testing::for_seeds(500, |rng| {
            let n = limbs::tests::integer(rng, 3 * MANY_WORDS);
            let modulus = (rng.u64(..) >> [1, 1, 33, 60][rng.usize(..4)]).max(1);
            assert_eq!(Int::from(n.residue(modulus)), n.mod_floor(&modulus.into()));
        });
    }

    #[test]
    fn agrees_with_num_bigint_around_the_edge_of_a_word() {
        let edges = [0, 1, 2, 7, 1 << 32, (1 << 63) - 1, 1 << 63, (1 << 63) + 1, 3 << 100];
        let values: Vec<BigInt> =
            edges.iter().flat_map(|&n: &i128| [n.into(), (-n).into()]).collect();
        for a in &values {
            for b in &values {
                let (x, y) = (Int::from(a.clone()), Int::from(b.clone()));
                assert_eq!(
                    [&x + &y, &x - &y, &x * &y, x.gcd(&y)],
                    [a + b, a - b, a * b, a.gcd(b)].map(Int::from)
                );
                assert_eq!(x.cmp(&y), a.cmp(b));
                assert_eq!(Int::from(x.residue(1009)), x.mod_floor(&1009.into()));
                if !y.is_zero() {
                    assert_eq!(x.div_mod(&y), (a.div_floor(b).into(), a.mod_floor(b).into()));
                }
            }
        }
    }
}
