//! Division of polynomials by a few products, with Newton's iteration for the inverse series.

/// Arithmetic on lists of coefficients, lowest first, which may end in zeros.
pub trait Coefficients: Copy {
    type Item: Clone + Default;

    /// The `a.len() + b.len() − 1` coefficients of the product. Neither list is empty.
    fn convolve(self, a: &[Self::Item], b: &[Self::Item]) -> Vec<Self::Item>;

    fn difference(self, a: &Self::Item, b: &Self::Item) -> Self::Item;

    fn inverse(self, unit: &Self::Item) -> Self::Item;

    /// The first `length` coefficients of the product.
    fn series_product(self, a: &[Self::Item], b: &[Self::Item], length: usize) -> Vec<Self::Item> {
        let [a, b] = [a, b].map(|list| &list[..length.min(list.len())]);
        let mut product = if a.is_empty() || b.is_empty() { vec![] } else { self.convolve(a, b) };
        product.resize(length, Self::Item::default());
        product
    }

    /// At least `length` coefficients of 1/f, where f starts with a unit.
    fn series_inverse(self, f: &[Self::Item], length: usize) -> Vec<Self::Item> {
        if length <= 1 {
            return vec![self.inverse(&f[0])];
        }
        // If f·g = 1 + z^k·e, then g − z^k·e·g is right to twice as many places.
        let mut g = self.series_inverse(f, length.div_ceil(2));
        let error = self.series_product(f, &g, length).split_off(g.len());
        let correction = self.series_product(&error, &g, error.len());
        g.extend(correction.iter().map(|c| self.difference(&Self::Item::default(), c)));
        g
    }

    /// a − b, to the length of the shorter.
    fn differences(self, a: &[Self::Item], b: &[Self::Item]) -> Vec<Self::Item> {
        a.iter().zip(b).map(|(a, b)| self.difference(a, b)).collect()
    }
}

/// A polynomial of positive degree whose highest coefficient is a unit, ready to divide by.
pub struct Divisor<'a, R: Coefficients> {
    ring: R,
    f: &'a [R::Item],
    /// The inverse series of f read backwards.
    inverse: Vec<R::Item>,
}

impl<'a, R: Coefficients> Divisor<'a, R> {
    /// For quotients of at most `longest` coefficients.
    pub fn new(ring: R, f: &'a [R::Item], longest: usize) -> Self {
        Divisor { ring, f, inverse: ring.series_inverse(&reversed(f), longest) }
    }

    pub fn quotient(&self, a: &[R::Item]) -> Vec<R::Item> {
        let top = reversed(a.get(self.f.len() - 1..).unwrap_or_default());
        assert!(top.len() <= self.inverse.len(), "the quotient is no longer than was foreseen");
        let mut quotient = self.ring.series_product(&top, &self.inverse, top.len());
        quotient.reverse();
        quotient
    }

    pub fn remainder(&self, a: &[R::Item]) -> Vec<R::Item> {
        let multiple = self.ring.series_product(&self.quotient(a), self.f, self.f.len() - 1);
        self.ring.differences(a, &multiple)
    }

    /// The remainder of a·b. Neither list is empty.
    pub fn product(&self, a: &[R::Item], b: &[R::Item]) -> Vec<R::Item> {
        self.remainder(&self.ring.convolve(a, b))
    }
}

pub fn reversed<T: Clone>(list: &[T]) -> Vec<T> {
    list.iter().rev().cloned().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::factor::samples::integer;
    use crate::algebra::int::Int;
    use crate::algebra::poly::{Modulo, Poly};
    use crate::testing::for_seeds;

    #[test]
    fn agrees_with_long_division() {
        for_seeds(60, |rng| {
            let n = Int::from(3).pow([1, 12, 25, 39, 40, 90][rng.usize(..6)]);
            let [a, mut f] = [250, 120].map(|longest| {
                (0..rng.usize(1..longest))
                    .map(|_| integer(rng, 150).mod_floor(&n))
                    .collect::<Vec<_>>()
            });
            f.push(2.into());
            let divisor = Divisor::new(Modulo(&n), &f, a.len());
            let [q, r] = [divisor.quotient(&a), divisor.remainder(&a)].map(|c| Poly::new(0, c));
            assert_eq!(Some((q, r)), Poly::new(0, a).div_rem_mod(&Poly::new(0, f.clone()), &n));
        });
    }
}
