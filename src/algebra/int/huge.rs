//! Products, quotients and numerals that would take num-bigint seconds, with no checkpoint.
//!
//! The top levels of its recursions are done here, with checkpoints, and the pieces are left to it.
//! The methods are of the same order as its own, so the whole takes about as long.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::power;
use crate::control::checkpoint;

/// The bits in the largest operand that is left to num-bigint.
#[derive(Clone, Copy)]
pub struct Pieces(u64);

/// Work on one such piece takes about a tenth of a second.
pub const PIECES: Pieces = Pieces(1 << 21);

/// A quotient is found from so many more bits of the divisor than it has itself. Then it is too
/// large by 1 at most.
const GUARD_BITS: u64 = 64;

/// (high, low) with n = high·2^bits + low. Both have the sign of n.
fn split(n: &BigInt, bits: u64) -> (BigInt, BigInt) {
    let low = n.magnitude() & ((BigInt::one() << bits) - 1u8).magnitude();
    (BigInt::from_biguint(n.sign(), n.magnitude() >> bits), BigInt::from_biguint(n.sign(), low))
}

impl Pieces {
    /// Whether a product or quotient needs no splitting. With one operand of a few dozen words, it
    /// is as many passes over the other.
    #[inline]
    fn is_quick(self, long: u64, short: u64) -> bool {
        long <= self.0 || short <= self.0 / 512
    }

    #[inline]
    pub fn product(self, a: &BigInt, b: &BigInt) -> BigInt {
        let (long, short) = if a.bits() < b.bits() { (b, a) } else { (a, b) };
        if self.is_quick(long.bits(), short.bits()) {
            a * b
        } else {
            self.long_product(long, short)
        }
    }

    fn long_product(self, long: &BigInt, short: &BigInt) -> BigInt {
        let product = |a: &BigInt, b: &BigInt| {
            checkpoint();
            self.product(a, b)
        };
        if long.bits() >= 2 * short.bits() {
            let half = long.bits() / 2;
            let (high, low) = split(long, half);
            return (product(&high, short) << half) + product(&low, short);
        }
        // Toom-3: each factor is a quadratic in 2^third, so five values determine the product.
        let third = long.bits().div_ceil(3).next_multiple_of(64);
        let (x, y) = (values(long, third), values(short, third));
        let [at_0, at_1, at_minus_1, at_minus_2, c4] =
            std::array::from_fn(|i| product(&x[i], &y[i]));
        drop((x, y));
        // Bodrato's interpolation, whose divisions are exact.
        let odd: BigInt = (&at_1 - &at_minus_1) >> 1;
        let alternating = at_minus_1 - &at_0;
        let c3: BigInt = ((&alternating - (at_minus_2 - at_1) / 3) >> 1) + (&c4 << 1);
        let c2 = alternating + &odd - &c4;
        let c1 = odd - &c3;
        [c3, c2, c1, at_0].into_iter().fold(c4, |sum, c| (sum << third) + c)
    }

    /// The quotient rounded down, and the remainder. The divisor is not zero.
    #[inline]
    pub fn div_mod(self, a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
        if self.is_quick(a.bits(), b.bits()) {
            return a.div_mod_floor(b);
        }
        let (q, r) = self.divide(&a.abs(), &b.abs());
        let r = if a.is_negative() { -r } else { r };
        match (a.sign() == b.sign(), r.is_zero()) {
            (true, _) => (q, r),
            (false, true) => (-q, r),
            (false, false) => (-q - 1, r + b),
        }
    }

    /// Burnikel and Ziegler's division, for a ≥ 0 and b > 0.
    fn divide(self, a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
        checkpoint();
        if self.is_quick(a.bits(), b.bits()) || a < b {
            return a.div_rem(b);
        }
        let quotient_bits = a.bits() - b.bits();
        let dropped = b.bits().saturating_sub(quotient_bits + GUARD_BITS);
        if dropped == 0 {
            let half = quotient_bits / 2;
            let (high, low) = split(a, half);
            let (q_high, r) = self.divide(&high, b);
            let (q_low, r) = self.divide(&((r << half) + low), b);
            return ((q_high << half) + q_low, r);
        }
        // Dropping the low bits of both never makes the quotient smaller.
        let ((a_high, a_low), (b_high, b_low)) = (split(a, dropped), split(b, dropped));
        let (mut q, r) = self.divide(&a_high, &b_high);
        let mut r = (r << dropped) + a_low - self.product(&q, &b_low);
        while r.is_negative() {
            q -= 1;
            r += b;
        }
        (q, r)
    }

    /// The decimal numeral, unless the integer is one piece.
    pub fn numeral(self, n: &BigInt) -> Option<String> {
        let halvings = n.bits().div_ceil(self.0).next_power_of_two().ilog2();
        if halvings == 0 {
            return None;
        }
        // 0.30103 exceeds log10(2), so these are enough digits.
        let width = (n.bits() * 30_103).div_ceil(100_000).div_ceil(1 << halvings);
        let mut powers = vec![power(&10.into(), width, BigInt::one(), |a, b| self.product(a, b))];
        while let [.., last] = &powers[..]
            && powers.len() < halvings as usize
        {
            powers.push(self.product(last, last));
        }
        let mut digits = String::new();
        self.write_digits(&n.abs(), &powers, width as usize, &mut digits);
        let zeros = digits.len() - digits.trim_start_matches('0').len();
        digits.replace_range(..zeros, if n.sign() == Sign::Minus { "-" } else { "" });
        Some(digits)
    }

    /// Appends width·2^k digits, given the k powers 10^width, 10^(2·width), 10^(4·width), ….
    fn write_digits(self, n: &BigInt, powers: &[BigInt], width: usize, digits: &mut String) {
        checkpoint();
        if let Some((largest, smaller)) = powers.split_last() {
            let (high, low) = self.divide(n, largest);
            self.write_digits(&high, smaller, width, digits);
            self.write_digits(&low, smaller, width, digits);
        } else {
            let piece = n.to_string();
            digits.extend(std::iter::repeat_n('0', width - piece.len()));
            digits.push_str(&piece);
        }
    }
}

/// The values at 0, 1, −1, −2 and ∞ of the quadratic that is n at 2^bits.
fn values(n: &BigInt, bits: u64) -> [BigInt; 5] {
    let (rest, c0) = split(n, bits);
    let (c2, c1) = split(&rest, bits);
    let even = &c0 + &c2;
    let (at_1, at_minus_1) = (&even + &c1, even - c1);
    let at_minus_2 = ((&at_minus_1 + &c2) << 1) - &c0;
    [c0, at_1, at_minus_1, at_minus_2, c2]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::{Control, Limits, Stop, guard};
    use crate::testing::for_seeds;

    const SMALL: Pieces = Pieces(512);

    /// Random digits, or a neighbour of a power of 2 or 10, where carries run far.
    fn integer(rng: &mut fastrand::Rng) -> BigInt {
        let bytes = rng.u32(1..700);
        let size = match rng.u8(..4) {
            0 => BigInt::from(256).pow(bytes) + rng.i8(-1..=1),
            1 => BigInt::from(10).pow(2 * bytes) + rng.i8(-1..=1),
            _ => (0..bytes).fold(BigInt::one(), |n, _| (n << 8) + rng.u8(..)),
        };
        if rng.bool() { size } else { -size }
    }

    #[test]
    fn agrees_with_num_bigint() {
        for_seeds(300, |rng| {
            let (a, b) = (integer(rng), integer(rng));
            let product = &a * &b;
            assert_eq!(SMALL.product(&a, &b), product);
            for n in [&product - 1, &product + 1, product, a] {
                assert_eq!(SMALL.div_mod(&n, &b), n.div_mod_floor(&b));
                assert_eq!(SMALL.numeral(&n), (n.bits() > SMALL.0).then(|| n.to_string()));
            }
        });
    }

    #[test]
    fn each_operation_heeds_a_stop() {
        let (a, b) = (BigInt::from(3).pow(2000), BigInt::from(7).pow(500));
        let operations: [&dyn Fn(); 3] =
            [&|| drop(SMALL.product(&a, &b)), &|| drop(SMALL.div_mod(&a, &b)), &|| {
                drop(SMALL.numeral(&a))
            }];
        let control = Control::new(&Limits::default());
        for operation in operations {
            let outcome = control.run(|| {
                control.stop(Stop::Interrupt);
                guard(|| {
                    operation();
                    Ok(())
                })
            });
            assert_eq!(outcome, Err(Stop::Interrupt.error()));
        }
    }
}
