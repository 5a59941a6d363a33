//! Arithmetic in Q(z) that keeps its gcds few and small.

use super::Element;
use crate::algebra::int::Int;
use crate::algebra::poly::Poly;

/// Up to so many bits in a denominator, one gcd of products costs less than two of their factors.
const SHORT: u64 = 128;

fn cancelled(f: &Poly, common: &Poly) -> Poly {
    if common.is_one() { f.clone() } else { f.div_exact(common).expect("a gcd divides") }
}

/// Whether [`sum`] and [`product`] are worth their second gcd.
pub fn is_long(a: &Element) -> bool {
    let Element::Fraction(x) = a else { return false };
    x.denominator.bits() * (x.denominator.span() as u64 + 1) > SHORT
}

/// Henrici's sum: only what the denominators share can cancel.
pub fn sum(a: &Element, b: &Element) -> Element {
    let shared = a.denominator().gcd(&b.denominator());
    let [q, s] = [a, b].map(|x| cancelled(&x.denominator(), &shared));
    let top = &(&*a.numerator() * &s) + &(&*b.numerator() * &q);
    let common = top.gcd(&shared);
    Element::reduced(cancelled(&top, &common), &q * &cancelled(&b.denominator(), &common))
}

/// Each numerator can cancel only with the other denominator.
pub fn product(a: &Element, b: &Element) -> Element {
    let [(p, s), (r, q)] = [(a, b), (b, a)].map(|(x, y)| {
        let (top, bottom) = (x.numerator(), y.denominator());
        let common = top.gcd(&bottom);
        (cancelled(&top, &common), cancelled(&bottom, &common))
    });
    Element::reduced(&p * &r, &q * &s)
}

/// a/power, for a power of the positive base. If a is coprime to the base, nothing cancels.
pub fn over_power(a: Int, base: &Int, power: Int) -> Element {
    let is_reduced = a.gcd(base).is_one();
    let (top, bottom) = (Poly::constant(a), Poly::constant(power));
    if is_reduced { Element::reduced(top, bottom) } else { Element::ratio(&top, &bottom) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::ring::Ring;
    use crate::algebra::ring::laws::sample;
    use crate::testing::for_seeds;

    #[test]
    fn sums_and_products_are_those_of_one_gcd() {
        for_seeds(400, |rng| {
            let r = Ring::FRACTIONS;
            let [x, y, shared] = [(); 3].map(|()| sample(&r, rng));
            let [a, b] = [x, y].map(|x| r.divide(&x, &shared).unwrap_or(x));
            for (a, b) in [(&a, &b), (&a, &shared), (&a, &r.neg(&a)), (&a, &r.sub(&shared, &a))] {
                let (p, q, r, s) = (a.numerator(), a.denominator(), b.numerator(), b.denominator());
                let bottom = &*q * &*s;
                assert_eq!(sum(a, b), Element::ratio(&(&(&*p * &*s) + &(&*r * &*q)), &bottom));
                assert_eq!(product(a, b), Element::ratio(&(&*p * &*r), &bottom));
            }
        });
    }
}
