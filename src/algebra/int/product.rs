//! Products of long integers, as convolutions of their digits.

use num_bigint::BigInt;

use super::transform::{LONGEST, convolution};

/// With fewer bits than this in one operand, num-bigint is quicker than a transform.
const LEAST_BITS: u64 = 160 * 64;

#[inline]
pub fn product(a: &BigInt, b: &BigInt) -> BigInt {
    if a.bits().min(b.bits()) < LEAST_BITS { a * b } else { by_transform(a, b, LONGEST) }
}

fn by_transform(a: &BigInt, b: &BigInt, longest: usize) -> BigInt {
    let [x, y] = [a, b].map(|n| n.magnitude().to_u64_digits());
    let words = digit_product(&x, &y, longest, |high, low| (high, low));
    drop((x, y));
    let halves: Vec<[u32; 2]> = words.into_iter().map(|w| [w as u32, (w >> 32) as u32]).collect();
    BigInt::new(a.sign() * b.sign(), halves.into_flattened())
}

/// The product of two numbers by their digits, lowest first, by convolutions of at most `longest`
/// terms. `carry(high, low)` is the quotient and remainder of high·2^64 + low by the base.
pub fn digit_product(
    a: &[u64],
    b: &[u64],
    longest: usize,
    carry: impl Fn(u128, u64) -> (u128, u64),
) -> Vec<u64> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let mut digits = vec![0; a.len() + b.len()];
    for (i, short) in (0..).step_by(longest / 2).zip(short.chunks(longest / 2)) {
        // A transform much longer than the short operand would spend its levels on zeros.
        let step = (4 * short.len()).next_power_of_two().min(longest) + 1 - short.len();
        for (j, long) in (0..).step_by(step).zip(long.chunks(step)) {
            let (mut sums, mut carried) = (convolution(long, short), 0);
            for digit in &mut digits[i + j..] {
                let Some((high, low)) = sums.next().or((carried > 0).then_some((0, 0))) else {
                    break;
                };
                let sum = carried + u128::from(low) + u128::from(*digit);
                (carried, *digit) = carry(high + (sum >> 64), sum as u64);
            }
        }
    }
    digits
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::control::{Control, Limits, Stop, guard};
    use crate::testing::for_seeds;

    /// Random digits, or a neighbour of a power of 2 or 10, where carries run far.
    pub fn integer(rng: &mut fastrand::Rng, most_bytes: u32) -> BigInt {
        let bytes = rng.u32(1..most_bytes);
        let size = match rng.u8(..4) {
            0 => BigInt::from(256).pow(bytes) + rng.i8(-1..=1),
            1 => BigInt::from(10).pow(2 * bytes) + rng.i8(-1..=1),
            _ => (0..bytes).fold(BigInt::from(1), |n, _| (n << 8) + rng.u8(..)),
        };
        if rng.bool() { size } else { -size }
    }

    #[test]
    fn agrees_with_num_bigint() {
        for_seeds(200, |rng| {
            let (a, b) = (integer(rng, 3000), integer(rng, 3000));
            let longest = [16, 128, LONGEST][rng.usize(..3)];
            assert_eq!(by_transform(&a, &b, longest), &a * &b);
            assert_eq!(product(&a, &a), &a * &a);
        });
    }

    #[test]
    fn heeds_a_stop() {
        let (a, control) = (BigInt::from(3).pow(20_000), Control::new(&Limits::default()));
        let outcome = control.run(|| {
            control.stop(Stop::Interrupt);
            guard(|| Ok(product(&a, &a)))
        });
        assert_eq!(outcome, Err(Stop::Interrupt.error()));
    }
}
