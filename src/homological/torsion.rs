//! The torsion of a based acyclic complex.

use super::Complex;
use crate::algebra::matrix::{Pivots, Reduction};
use crate::algebra::ring::{Element, Ring, Scalar};
use crate::error::{Error, Result, refuse};

impl Complex {
    /// Refuses a complex with homology, for which `what` is not defined.
    pub fn require_acyclic(&self, what: &str) -> Result<()> {
        match self.some_homology()? {
            Some(homology) => refuse!(
                "{what} needs an acyclic complex, but {homology}";
                "change to a ring over which the homology vanishes: Q((z)) gives Milnor's torsion"
            ),
            None => Ok(()),
        }
    }

    /// The torsion over a commutative ring, up to ±z^k. That of R —u→ R in degrees 1 → 0 is u.
    pub fn torsion(&self) -> Result<Scalar> {
        let no_determinant = |error: Error| {
            error.with_help(
                "take `whitehead` or `fibering_obstruction`, or twist by a representation",
            )
        };
        self.ring().commutative("torsion as a ring element").map_err(no_determinant)?;
        self.require_acyclic("torsion")?;
        // The determinant does not change in a larger ring, and in a field a pivot is always at
        // hand.
        let field = self.ring().fraction_field().unwrap_or_else(|| self.ring().clone());
        let (mut rest, mut factors) = (self.over(&field)?, Vec::new());
        for pivots in [Pivots::Cheap, Pivots::Units] {
            let mut reduction = rest.reduction();
            reduction.cancel_all(pivots);
            factors.extend(pivot_factors(&reduction));
            rest = rest.remainder(&reduction);
            let is_square = |&i: &i64| {
                rest.rank(i) == rest.rank(i - 1) && !rest.differentials().contains_key(&(i + 1))
            };
            if rest.differentials().keys().all(is_square) {
                for (&i, d) in rest.differentials() {
                    factors.push((i, d.det()?.element));
                }
                return Ok(self
                    .ring()
                    .scalar(normalized(&field, &alternating_product(&field, factors)?)));
            }
        }
        refuse!(
            "the torsion over {field} is undecided: no unit is left to cancel";
            "change to a ring that lies in a field"
        )
    }
}

/// Each unit that was cancelled, with the degree of its column.
pub fn pivot_factors(reduction: &Reduction) -> impl Iterator<Item = (i64, Element)> {
    reduction.cancelled().iter().map(|pair| (pair.degree, pair.unit.clone()))
}

/// The product of the units in odd degrees, divided by that of the units in even degrees.
pub fn alternating_product(
    ring: &Ring,
    units: impl IntoIterator<Item = (i64, Element)>,
) -> Result<Element> {
    let mut parts = [Element::ONE, Element::ONE];
    for (degree, unit) in units {
        let part = &mut parts[degree.rem_euclid(2) as usize];
        *part = ring.mul(part, &unit);
    }
    Ok(ring.mul(&parts[1], &ring.invert(&parts[0])?))
}

/// The multiple by ±z^k with a positive constant as its lowest term; modulo n, the smaller of the
/// two residues. In a field with a generator, the first coordinate of that term decides.
fn normalized(ring: &Ring, unit: &Element) -> Element {
    if unit.has_group_elements() {
        return ring.mul(unit, &Element::z_to(-ring.scalar(unit.clone()).valuation().unwrap_or(0)));
    }
    let shift = if ring.is_quotient() { 0 } else { -unit.low() };
    let shifted = ring.mul(unit, &Element::z_to(shift));
    let opposite = ring.neg(&shifted);
    let key = |x: &Element| {
        let first = x.coordinates().iter().find(|c| !c.is_zero() && c.low() == x.low());
        first.map(Element::numerator).map(|f| (f.lowest().is_negative(), f.lowest().abs()))
    };
    if key(&opposite) < key(&shifted) { opposite } else { shifted }
}
