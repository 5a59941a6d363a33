//! A module over Z[z, z^-1] modulo ν = 1 + z + … + z^(n−1), as an abelian group.
//!
//! Its matrix over Z is n − 1 times as large as the module's, and may have no unit to cancel. But
//! once a few primes are inverted, the module is a free one plus one of finite rank over Z, on
//! which ν acts by a small matrix. At each of those primes the large matrix stays sparse.

mod local;
mod popov;
#[cfg(test)]
mod tests;

use super::Matrix;
use crate::algebra::int::{Int, power};
use crate::algebra::poly::Poly;
use crate::algebra::ring::{Direction, Element, Ring, Shape};
use crate::control::Limit;
use crate::error::Result;
use popov::Popov;

/// Below this n, the large matrix is small enough for the general method.
const LEAST_DEGREE: usize = 24;

#[derive(Debug)]
pub struct CyclicQuotient {
    /// A square matrix over Z[z, z^-1], whose cokernel is the module.
    relations: Matrix,
    n: usize,
    over_integers: Matrix,
}

impl CyclicQuotient {
    /// n is at least 1.
    pub fn new(relations: Matrix, n: usize) -> CyclicQuotient {
        let (m, mut entries) = (n - 1, Vec::new());
        for (i, j, a) in relations.entries() {
            for ((power, c), k) in
                a.numerator().terms().flat_map(|term| (0..m).map(move |k| (term, k)))
            {
                Limit::Items.check(entries.len() * 4);
                match (power + k as i64).rem_euclid(n as i64) as usize {
                    top if top == m => {
                        entries.extend((0..m).map(|row| (i * m + row, j * m + k, Element::Int(-c))))
                    }
                    row => entries.push((i * m + row, j * m + k, c.clone().into())),
                }
            }
        }
        let size = relations.width().saturating_mul(m);
        let over_integers = Matrix::from_entries(&Ring::Z, (size, size), entries);
        CyclicQuotient { relations, n, over_integers }
    }

    /// The relations in the basis 1, z, …, z^(n−2).
    pub fn over_integers(&self) -> &Matrix {
        &self.over_integers
    }

    /// [`Matrix::smith_factors`] of [`Self::over_integers`].
    pub fn smith_factors(&self) -> Result<Vec<Element>> {
        if self.n < LEAST_DEGREE {
            self.over_integers.smith_factors()
        } else {
            self.prime_by_prime()
        }
    }

    fn prime_by_prime(&self) -> Result<Vec<Element>> {
        let torsion = Popov::of(&self.relations);
        let small = torsion.action(&norm_modulo(self.n, &torsion.order()?));
        let generic = small.smith_factors()?;
        let rank = torsion.generators() * (self.n - 1) + generic.len() - small.height();
        let mut factors = vec![Int::ONE; rank];
        for (factor, part) in factors.iter_mut().rev().zip(generic.iter().rev()) {
            *factor = part.numerator().lowest().coprime_part(torsion.inverted());
        }
        // The few full columns become rows, which a sparse reduction does not have to rewrite.
        local::multiply_in(&mut factors, &self.over_integers.transpose(), torsion.inverted())?;
        Ok(factors.into_iter().map(Element::from).collect())
    }
}

/// The remainder of ν by f, times primes of f's highest coefficient.
fn norm_modulo(n: usize, f: &Poly) -> Poly {
    let ring = Ring::Q.with_shape(Shape::Polynomial(Direction::Up));
    let z_less_one = Poly::of(&[-1, 1]);
    let modulus = (f * &z_less_one).into();
    let reduce = |a: &Element| ring.div_rem(a, &modulus).1;
    let z = reduce(&Element::z_to(1));
    let z_to_n = power(&z, n as u64, Element::ONE, |a, b| reduce(&ring.mul(a, b)));
    let multiple = ring.sub(&z_to_n, &Element::ONE);
    multiple.numerator().div_exact(&z_less_one).expect("z − 1 divides z^n − 1 and the modulus")
}
