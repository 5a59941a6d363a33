//! Rank and invariant factors, without transforms.

use super::{Matrix, Pivots, Reduction};
use crate::algebra::dense::{self, Primes};
use crate::algebra::poly::Poly;
use crate::algebra::ring::{Base, Direction, Element, Pid, Shape};
use crate::error::{Result, refuse};

impl Matrix {
    /// The number of unit entries that can be cancelled cheaply, and what they leave.
    fn cancelled(&self) -> (usize, Matrix) {
        let mut reduction = Reduction::of_matrix(self);
        reduction.cancel_all(Pivots::for_ring(&self.ring));
        (reduction.cancelled().len(), reduction.remainder(1))
    }

    /// The rank over the field of fractions.
    pub fn rank(&self) -> Result<usize> {
        let (units, rest) = self.cancelled();
        let sparse = self.ring.polynomials().and_then(|ring| ring.rank(&rest.trimmed()));
        Ok(units + sparse.map_or_else(|| rest.dense_rank(), Ok)?)
    }

    /// [`Self::rank`], for what [`Pivots::for_ring`] leaves of a matrix.
    pub fn dense_rank(&self) -> Result<usize> {
        if self.ring.as_pid().is_none() && self.ring.fraction_field().is_none() {
            refuse!(
                "nov finds no ranks over {}, which it cannot put in a field", self.ring;
                "change the ring with `over`"
            );
        }
        let matrix = self.trimmed();
        Ok(match matrix.height().min(matrix.width()) {
            size @ (0 | 1) => size,
            _ if let Some(field) = self.ring.extension() => matrix.eliminated(field).0,
            _ => dense::rank(&matrix.cleared().0, self.ring.prime()),
        })
    }

    /// The non-zero entries of the Smith form, each up to a unit, over a principal ideal domain.
    pub fn smith_factors(&self) -> Result<Vec<Element>> {
        let (units, rest) = self.cancelled();
        Ok(std::iter::repeat_n(Element::ONE, units).chain(rest.dense_smith_factors()?).collect())
    }

    /// [`Self::smith_factors`], for what [`Pivots::for_ring`] leaves of a matrix.
    pub fn dense_smith_factors(&self) -> Result<Vec<Element>> {
        let ring = &self.ring;
        let pid = ring.pid()?;
        if ring.direction() == Direction::Down {
            let factors = self.map(&ring.opposite(), |a| ring.reverse(a)).dense_smith_factors()?;
            return Ok(factors.iter().map(|f| ring.reverse(f)).collect());
        }
        let laurent_factors = || match ring.extension() {
            Some(field) => self.trimmed().laurent_factors(field),
            None => Ok(self.minor_quotients().into_iter().map(Element::from).collect()),
        };
        Ok(match pid {
            Pid::Field => vec![Element::ONE; self.dense_rank()?],
            Pid::Integers | Pid::Laurent => laurent_factors()?,
            Pid::Novikov => {
                let rows = self.trimmed().cleared().0;
                let factors = dense::invariant_factors(&rows, None, Primes::Novikov);
                factors.into_iter().map(Element::from).collect()
            }
            Pid::Local => self.powers_of_z(self.dense_rank()?)?.map(Element::z_to).collect(),
            Pid::Polynomial => {
                let factors = laurent_factors()?;
                let powers = self.powers_of_z(factors.len())?;
                powers.zip(factors).map(|(k, f)| f.shifted(k - f.low())).collect()
            }
        })
    }

    /// The rank, and the gcd of the minors of that size up to a unit, over the Laurent polynomials
    /// over Z or a field.
    pub fn order(&self) -> Result<(usize, Element)> {
        if let Some(field) = self.ring.extension() {
            let matrix = self.trimmed();
            let rank = matrix.eliminated(field).0;
            return Ok((rank, matrix.gcd_of_minors(field, rank)?));
        }
        let (rank, gcd) = self.largest_minors();
        Ok((rank, gcd.into()))
    }

    /// [`Self::order`], over Z, Q or GF(p).
    pub fn largest_minors(&self) -> (usize, Poly) {
        let matrix = self.trimmed();
        let det = (matrix.height() == matrix.width())
            .then(|| dense::det(&matrix.cleared().0, self.ring.prime()));
        if let Some(det) = det.filter(|det| !det.is_zero()) {
            return (matrix.height(), det);
        }
        let factors = matrix.minor_quotients();
        (
            factors.len(),
            self.ring
                .poly(factors.iter().fold(Poly::one(), |product, f| &product * f))
                .numerator()
                .into_owned(),
        )
    }

    /// The quotients of the gcds of the k × k minors, for a matrix over the Laurent polynomials
    /// over Z or a field.
    fn minor_quotients(&self) -> Vec<Poly> {
        let primes =
            if self.ring.base == Base::Rationals { Primes::Polynomial } else { Primes::All };
        dense::invariant_factors(&self.trimmed().cleared().0, self.ring.prime(), primes)
    }

    /// The exponents of the prime z in the invariant factors over k[[z]]: cancel the units, divide
    /// by z, repeat.
    fn powers_of_z(&self, rank: usize) -> Result<impl Iterator<Item = i64> + use<>> {
        let ring = self.ring.with_shape(Shape::PowerSeries(Direction::Up));
        let (mut rest, mut powers, mut level) = (self.over(&ring)?, Vec::new(), 0);
        let constant_term = |a: &Element| {
            if ring.order(a) == 0 {
                ring.evaluate(a, &ring, &Element::ZERO)
            } else {
                Ok(Element::ZERO)
            }
        };
        while let Some(order) = rest.entries().map(|(_, _, a)| ring.order(a)).min() {
            level += order;
            rest = rest.map(&ring, |a| ring.mul(a, &Element::z_to(-order)));
            if powers.len()
                + rest.try_map(&ring.with_shape(Shape::Constant), constant_term)?.rank()?
                == rank
            {
                break;
            }
            let mut reduction = Reduction::of_matrix(&rest);
            reduction.cancel_all(Pivots::Units);
            powers.resize(powers.len() + reduction.cancelled().len(), level);
            rest = reduction.remainder(1);
        }
        powers.resize(rank, level);
        Ok(powers.into_iter())
    }
}
