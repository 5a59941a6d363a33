//! The rings k[z]/(f) and Z((z))/(f).

use std::sync::Arc;

use super::{Base, Direction, Element, Ideal, Pid, Ring, Shape};
use crate::algebra::poly::Poly;
use crate::error::{Result, refuse};

impl Ring {
    /// The quotient by a canonical generator that is neither zero nor a unit.
    pub fn quotient(&self, generator: &Element) -> Result<Ring> {
        let pid = self.pid()?;
        if self.extension().is_some() {
            refuse!(
                "nov computes in no quotient ring of {self}";
                "build the larger field from its prime field, with `GF` or `number_field`"
            );
        }
        let generator = &*generator.numerator();
        if generator.is_constant() {
            return Ok(Ring::residues(generator.lowest().clone())?.with_shape(self.shape.clone()));
        }
        if self.direction() == Direction::Down || pid == Pid::Local {
            refuse!(
                "nov computes in no quotient ring of {self}";
                "use Q[z]/(f), GF(p)[z]/(f) or Z((z))/(f)"
            );
        }
        // With a content, f has two coprime factors that are no units, and the content need not be
        // factored.
        let is_maximal = (pid != Pid::Novikov || generator.content().is_one())
            && matches!(self.factor(&generator.clone().into())?[..], [(_, 1)]);
        let ideal = Arc::new(Ideal { generator: generator.clone(), is_maximal });
        Ok(self.with_shape(if pid == Pid::Novikov {
            Shape::Adic(ideal)
        } else {
            Shape::Quotient(ideal)
        }))
    }

    /// The ring that this one is a quotient of, and the generator of the ideal.
    pub fn cover(&self) -> Option<(Ring, Element)> {
        match &self.shape {
            Shape::Quotient(ideal) => Some((Shape::Polynomial(Direction::Up), ideal)),
            Shape::Adic(ideal) => Some((Shape::Novikov(Direction::Up), ideal)),
            _ => None,
        }
        .map(|(shape, ideal)| (self.with_shape(shape), ideal.generator.clone().into()))
    }

    /// The representative of an element of the cover. In k[z]/(f) it is the remainder. In
    /// Z((z))/(f) only zero has a preferred one.
    #[inline]
    pub(super) fn modulo_ideal(&self, a: Element) -> Element {
        let Some((cover, f)) = self.cover() else { return a };
        match self.shape {
            // Dividing a high power of z would take a step for each power below it.
            Shape::Quotient(_)
                if let low @ 1024.. = a.numerator().low()
                    && low > 2 * f.numerator().high() =>
            {
                let rest = self.modulo_ideal(cover.mul(&a, &Element::z_to(-low)));
                self.mul(&rest, &self.pow(&self.modulo_ideal(Element::z_to(1)), low as u64))
            }
            Shape::Quotient(_) => cover.div_rem(&a, &f).1,
            _ if cover.divide(&a, &f).is_some() => Element::ZERO,
            _ => a,
        }
    }

    /// Euclid's algorithm in the cover.
    pub(super) fn inverse_modulo_ideal(&self, a: &Element) -> Option<Element> {
        let (cover, f) = self.cover()?;
        let (mut a, mut b, mut x, mut y) = (a.clone(), f, Element::ONE, Element::ZERO);
        while !b.is_zero() {
            let (q, mut r) = cover.div_rem(&a, &b);
            let mut next = cover.sub(&x, &cover.mul(&q, &y));
            if cover.base == Base::Rationals && !r.is_zero() {
                // Left in, the contents of the remainders grow with the square of the degree.
                let scale =
                    Element::ratio(&r.denominator(), &Poly::constant(r.numerator().content()));
                (r, next) = (cover.mul(&r, &scale), cover.mul(&next, &scale));
            }
            (a, b, x, y) = (b, r, y, next);
        }
        cover
            .divide(&x, &a)
            .filter(|_| cover.divide(&Element::ONE, &a).is_some())
            .map(|x| self.modulo_ideal(x))
    }
}
