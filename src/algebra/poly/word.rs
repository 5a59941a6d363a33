//! Dense polynomials over a word-sized prime field.

use std::cell::OnceCell;

use multiversion::multiversion;

use super::Poly;
use super::newton::{Coefficients, Divisor};
use crate::algebra::int::{LONGEST, convolution, power};
use crate::algebra::modular::Field;
use crate::control::checkpoint;

/// The coefficients of 1, z, z^2, …, the last of which is not zero.
pub type Residues = Vec<u32>;

/// With fewer terms in one operand, adding rows is quicker than transforms.
const LEAST_TERMS: usize = 160;

/// A shorter row gains nothing from vector instructions.
const LEAST_ROW: usize = 16;

/// GF(p)[z]. Products are summed in 64 bits and reduced once.
#[derive(Clone, Copy)]
pub struct PolyRing {
    pub field: Field,
    /// 2^64 modulo p, which a sum gets back when it overflows; zero if p is too small for that to
    /// happen.
    carry: u64,
}

/// The degree; 0 for zero.
pub fn degree(a: &[u32]) -> usize {
    a.len().saturating_sub(1)
}

/// The integer polynomial with these coefficients.
pub fn to_poly(a: &[u32]) -> Poly {
    Poly::new(0, a.iter().map(|&c| c.into()).collect())
}

pub fn trimmed(mut a: Vec<u32>) -> Residues {
    while a.last() == Some(&0) {
        a.pop();
    }
    a
}

impl PolyRing {
    pub fn new(field: Field) -> PolyRing {
        PolyRing {
            field,
            carry: if field.p() < 1 << 16 {
                0
            } else {
                field.add(field.reduce(u64::MAX), 1).into()
            },
        }
    }

    /// The image of `f`, shifted to start at z^0.
    pub fn of(self, f: &Poly) -> Residues {
        trimmed(f.coefficients().iter().map(|c| self.field.of(c)).collect())
    }

    /// `sums += c * row`, up to multiples of p.
    #[inline]
    pub fn accumulate(self, sums: &mut [u64], c: u32, row: &[u32]) {
        if c == 0 {
        } else if row.len() < LEAST_ROW {
            accumulate(sums, c, row, self.carry);
        } else {
            checkpoint();
            accumulate_wide(sums, c, row, self.carry);
        }
    }

    pub fn reduce(self, sums: &[u64]) -> Residues {
        trimmed(sums.iter().map(|&sum| self.field.reduce(sum)).collect())
    }

    pub fn scaled(self, mut a: Residues, unit: u32) -> Residues {
        a.iter_mut().for_each(|c| *c = self.field.mul(*c, unit));
        a
    }

    pub fn monic(self, a: Residues) -> Residues {
        match a.last() {
            None | Some(1) => a,
            Some(&top) => self.scaled(a, self.field.inverse(top)),
        }
    }

    pub fn sub(self, mut a: Residues, b: &[u32]) -> Residues {
        a.resize(a.len().max(b.len()), 0);
        a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.field.sub(*a, b));
        trimmed(a)
    }

    pub fn derivative(self, a: &[u32]) -> Residues {
        trimmed((0..).zip(a).skip(1).map(|(k, &c)| self.field.reduce(k * u64::from(c))).collect())
    }

    pub fn mul(self, a: &[u32], b: &[u32]) -> Residues {
        self.reduce(&self.product(a, b))
    }

    /// The product modulo `f`. It is quicker with the sparser operand first.
    pub fn mul_mod(self, a: &[u32], b: &[u32], f: &[u32]) -> Residues {
        self.multiplier(f, a.len() + b.len())(a, b)
    }

    /// [`Self::mul_mod`] for many products, whose quotients have at most `longest` coefficients.
    pub fn multiplier(self, f: &[u32], longest: usize) -> impl Fn(&[u32], &[u32]) -> Residues {
        let divisor = OnceCell::new();
        move |a, b| {
            if is_long(a) && is_long(b) && is_long(f) {
                return trimmed(
                    divisor.get_or_init(|| Divisor::new(self, f, longest)).product(a, b),
                );
            }
            let mut sums = self.product(a, b);
            self.divide(&mut sums, f);
            self.reduce(&sums[..degree(f).min(sums.len())])
        }
    }

    /// A positive power of `a` modulo `f`.
    pub fn pow_mod(self, a: &[u32], exponent: u32, f: &[u32]) -> Residues {
        let times = self.multiplier(f, f.len());
        power(&self.div_rem(a, f).1, exponent.into(), vec![1], |a, b| times(a, b))
    }

    /// The quotient and remainder. The divisor is not zero.
    pub fn div_rem(self, a: &[u32], divisor: &[u32]) -> (Residues, Residues) {
        let mut sums: Vec<u64> = a.iter().map(|&c| c.into()).collect();
        self.divide(&mut sums, divisor);
        let (remainder, quotient) = sums.split_at(degree(divisor).min(a.len()));
        (self.reduce(quotient), self.reduce(remainder))
    }

    pub fn div(self, a: &[u32], divisor: &[u32]) -> Residues {
        self.div_rem(a, divisor).0
    }

    /// The monic gcd.
    pub fn gcd(self, mut a: Residues, mut b: Residues) -> Residues {
        let mut sums = Vec::with_capacity(a.len().max(b.len()));
        while b.len() > 1 {
            // A short quotient is the rule, and does not repay the move to sums and back.
            if b.len() >= LEAST_ROW && a.len() <= b.len() + 2 && self.field.p() < 1 << 31 {
                checkpoint();
                a = short_remainder(self.field, a, &b);
                std::mem::swap(&mut a, &mut b);
                continue;
            }
            sums.clear();
            sums.extend(a.drain(..).map(u64::from));
            self.divide(&mut sums, &b);
            a.extend(sums.iter().take(degree(&b)).map(|&sum| self.field.reduce(sum)));
            (a, b) = (b, trimmed(a));
        }
        self.monic(if b.is_empty() { a } else { b })
    }

    /// The inverse of `a` modulo `f`. They are coprime.
    pub fn inverse_mod(self, a: &[u32], f: &[u32]) -> Residues {
        let (mut x, mut y, mut s, mut next) = (a.to_vec(), f.to_vec(), vec![1], vec![]);
        while !y.is_empty() {
            let (quotient, remainder) = self.div_rem(&x, &y);
            s = self.sub(s, &self.mul(&quotient, &next));
            (x, y, s, next) = (y, remainder, next, s);
        }
        self.scaled(s, self.field.inverse(x[0]))
    }

    fn product(self, a: &[u32], b: &[u32]) -> Vec<u64> {
        if is_long(a) && is_long(b) && a.len() + b.len() <= LONGEST {
            let [a, b] = [a, b].map(|list| list.iter().map(|&c| c.into()).collect::<Vec<u64>>());
            let narrowed = |(high, low): (u128, u64)| match high {
                0 => low,
                _ => ((high << 64 | u128::from(low)) % u128::from(self.field.p())) as u64,
            };
            return convolution(&a, &b).map(narrowed).collect();
        }
        let mut sums = vec![0; degree(a) + b.len()];
        a.iter().enumerate().for_each(|(i, &c)| self.accumulate(&mut sums[i..], c, b));
        sums
    }

    /// Leaves the remainder in the places below the divisor's degree, and the quotient in the rest.
    fn divide(self, sums: &mut [u64], divisor: &[u32]) {
        let (field, n) = (self.field, degree(divisor));
        let inverse = if divisor[n] == 1 { 1 } else { field.inverse(divisor[n]) };
        for i in (n..sums.len()).rev() {
            let top = field.reduce(sums[i]);
            let q = if inverse == 1 { top } else { field.mul(top, inverse) };
            self.accumulate(&mut sums[i - n..i], field.neg(q), &divisor[..n]);
            sums[i] = q.into();
        }
    }
}

impl Coefficients for PolyRing {
    type Item = u32;

    fn convolve(self, a: &[u32], b: &[u32]) -> Vec<u32> {
        self.product(a, b).into_iter().map(|sum| self.field.reduce(sum)).collect()
    }

    fn difference(self, a: &u32, b: &u32) -> u32 {
        self.field.sub(*a, *b)
    }

    fn inverse(self, unit: &u32) -> u32 {
        self.field.inverse(*unit)
    }
}

fn is_long(a: &[u32]) -> bool {
    a.len() > LEAST_TERMS && a.iter().filter(|&&c| c != 0).nth(LEAST_TERMS).is_some()
}

/// The remainder, for p < 2^31. Shoup's estimate of the quotient leaves less than 2p of a product.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
fn short_remainder(field: Field, mut a: Residues, divisor: &[u32]) -> Residues {
    let (p, inverse) = (field.p(), field.inverse(divisor[degree(divisor)]));
    while let Some(shift) = a.len().checked_sub(divisor.len()) {
        let c = field.neg(field.mul(a[degree(&a)], inverse));
        let ratio = ((u64::from(c) << 32) / u64::from(p)) as u32;
        for (x, &y) in a[shift..].iter_mut().zip(divisor) {
            let q = (u64::from(y).wrapping_mul(ratio.into()) >> 32) as u32;
            let term = y.wrapping_mul(c).wrapping_sub(q.wrapping_mul(p));
            let sum = x.wrapping_add(term.min(term.wrapping_sub(p)));
            *x = sum.min(sum.wrapping_sub(p));
        }
        a = trimmed(a);
    }
    a
}

#[inline(always)]
fn accumulate(sums: &mut [u64], c: u32, row: &[u32], carry: u64) {
    let terms = sums.iter_mut().zip(row).map(|(sum, &x)| (sum, u64::from(c) * u64::from(x)));
    if carry == 0 {
        terms.for_each(|(sum, term)| *sum = sum.wrapping_add(term));
    } else {
        // A sum that has wrapped is less than the term, which is at most (p - 1)^2: the carry fits.
        terms.for_each(|(sum, term)| {
            let wrapped = sum.wrapping_add(term);
            *sum = wrapped.wrapping_add(if wrapped < term { carry } else { 0 });
        });
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn accumulate_wide(sums: &mut [u64], c: u32, row: &[u32], carry: u64) {
    accumulate(sums, c, row, carry);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::int::Int;
    use crate::testing::for_seeds;

    #[test]
    fn long_products_and_gcds_agree_with_plain_ones() {
        for_seeds(20, |rng| {
            let p = [2, 13, 65537, (1 << 31) - 1, 4294967291][rng.usize(..5)];
            let (ring, n) = (PolyRing::new(Field::new(p)), Int::from(p));
            let [a, b, f] = [350, 400, 351].map(|length| {
                (0..length - 1).map(|_| rng.u32(..p)).chain([1]).collect::<Residues>()
            });
            let product = (&to_poly(&a) * &to_poly(&b)).modulo(&n);
            assert_eq!(to_poly(&ring.mul(&a, &b)), product);
            let remainder = product.div_rem_mod(&to_poly(&f), &n).unwrap().1;
            assert_eq!(to_poly(&ring.multiplier(&f, b.len())(&a, &b)), remainder);
            let (mut x, mut y) = (ring.mul(&a, &b), ring.mul(&f, &b));
            let gcd = ring.gcd(x.clone(), y.clone());
            while !y.is_empty() {
                (y, x) = (ring.div_rem(&x, &y).1, y);
            }
            assert_eq!(gcd, ring.monic(x));
        });
    }
}
