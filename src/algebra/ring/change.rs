//! Maps between rings: the common ring of two, change of ring, and evaluation at a point.

use super::{Base, Element, Ring, Shape};
use crate::algebra::poly::Poly;
use crate::control::checkpoint;
use crate::error::{Error, Result, brief, refusal, refuse};

impl Ring {
    /// The smallest ring that both map into.
    pub fn common(&self, other: &Ring) -> Result<Ring> {
        if self == other {
            return Ok(self.clone());
        }
        let ring = match (self.is_quotient(), other.is_quotient()) {
            (true, _) => self.receives(other).then(|| self.clone()),
            (_, true) => other.receives(self).then(|| other.clone()),
            _ => common_base(&self.base, &other.base)
                .zip(common_shape(self, other))
                .map(|(base, shape)| Ring { base, shape }),
        };
        // z commutes with the group in one ring, and not in the other.
        let ring = ring.filter(|ring| ring.receives(self) && ring.receives(other));
        ring.ok_or_else(|| {
            refusal!(
                "no ring holds both {self} and {other}";
                "bring both to one ring with `over`"
            )
        })
    }

    /// Whether elements of `source` mean anything here, if they meet the conditions on denominators
    /// and powers.
    fn receives(&self, source: &Ring) -> bool {
        if let Some(own) = source.group_ring() {
            let same_z = source.base == self.base
                || source.shape == Shape::Constant
                || self.shape == Shape::Constant;
            return same_z && self.group_ring().is_some_and(|ring| ring.group == own.group);
        }
        // The z of k[z]/(f) can be the generator of a field, and is then no variable.
        if self.is_quotient() && source.extension().is_some() {
            return source.has_residues(self);
        }
        if source.is_quotient() && self.extension().is_some() {
            return self.has_residues(source);
        }
        let bases = match (source.modulus(), self.modulus()) {
            (Some(n), Some(m)) => n.div_exact(m).is_some(),
            (source, _) => source.is_none(),
        };
        bases
            && source.cover().is_none_or(|(cover, f)| {
                self.convert(&f, &cover).is_ok_and(|image| image.is_zero())
            })
    }

    /// Whether every element of `source` is, as it is stored, an element of this ring.
    pub fn includes(&self, source: &Ring) -> bool {
        let same_numbers = self.base == source.base
            || source.base == Base::Integers && self.base == Base::Rationals;
        self == source
            || same_numbers
                && !self.is_quotient()
                && self.common(source).is_ok_and(|ring| ring == *self)
    }

    /// Refuses a change of ring from `source` that no element could make.
    pub fn require_map_from(&self, source: &Ring) -> Result<()> {
        if self != source && !self.receives(source) {
            if source.group_ring().is_some() {
                refuse!(
                    "there is no ring map from {} to {}", brief(source), brief(self);
                    "move group elements to a twisted ring before multiplying them by z; remove \
                     the group with `augment`"
                );
            }
            refuse!(
                "there is no ring map from {source} to {self}";
                "start from the value over Z or Z[z, z^-1]"
            );
        }
        Ok(())
    }

    /// The image here of an element of `source`.
    pub fn convert(&self, a: &Element, source: &Ring) -> Result<Element> {
        if self == source {
            return Ok(a.clone());
        }
        self.require_map_from(source)?;
        if let Element::Int(n) = a {
            return Ok(self.int(n.clone()));
        }
        if let Some(image) = self.respelled(a, source) {
            return Ok(image);
        }
        if let Element::Algebraic(x) = a {
            let image = self.combination(x, |c| Ok(c.clone()))?;
            if !self.contains(&image) {
                refuse!(
                    "{} does not lie in {self}", brief(a);
                    "choose a larger ring such as {}, or put a value for z with `evaluate`",
                    self.with_shape(Shape::Novikov(self.direction()))
                );
            }
            return Ok(image);
        }
        if a.has_group_elements() {
            let lacks = || {
                refusal!(
                    "{} does not lie in {}", brief(a), brief(self);
                    "adjoin z to the ring, with [z, z^-1] or ((z))"
                )
            };
            return self.contains(a).then(|| a.clone()).ok_or_else(lacks);
        }
        let (top, bottom) = (a.numerator().into_owned(), a.denominator().into_owned());
        if self.is_quotient() {
            let shift = -top.low().min(0);
            let [top, bottom] = [top, bottom].map(|part| part.shifted(shift));
            let inverse =
                self.inverse(&self.poly(bottom.clone()))?.ok_or_else(|| self.lacks(a, &bottom))?;
            return Ok(self.mul(&self.poly(top), &inverse));
        }
        let image = match self.modulus() {
            Some(_) => self.divide_as_fractions(&top.into(), &bottom.clone().into()),
            None => Some(a.clone()),
        };
        image.filter(|image| self.contains(image)).ok_or_else(|| self.lacks(a, &bottom))
    }

    fn lacks(&self, a: &Element, denominator: &Poly) -> Error {
        let cause = if self.shape == Shape::Constant && a.as_rational().is_none() {
            "it involves z".to_owned()
        } else if denominator.is_one()
            || self.divide(&Element::ONE, &denominator.clone().into()).is_some()
                && !self.is_quotient()
        {
            "z is not a unit there".to_owned()
        } else {
            format!("{} is not a unit there", brief(denominator))
        };
        let larger = if a.as_rational().is_some() { Ring::Q } else { Ring::FRACTIONS };
        let error = refusal!(
            "{} does not lie in {self}: {cause}", brief(a);
            "choose a larger ring such as {larger}, or put a value for z with `evaluate`"
        );
        if self.shape == Shape::Constant && self.extension().is_some() {
            return error.with_help(
                "any letter in text is read as z; if it stands for the field's generator, put that \
                 for z with `evaluate`",
            );
        }
        error
    }

    /// The value of an element of `source` when z is `point`, an element of this ring.
    pub fn evaluate(&self, a: &Element, source: &Ring, point: &Element) -> Result<Element> {
        if source.is_quotient() {
            refuse!(
                "an element of {source} is no function of z";
                "evaluate before passing to the quotient"
            );
        }
        self.require_map_from(source)?;
        if let Some(terms) =
            a.terms().filter(|_| !source.is_twisted() && !point.has_group_elements())
            && let Some(ring) = source.group_ring()
        {
            return terms.into_iter().try_fold(Element::ZERO, |sum, ((k, word), c)| {
                let value = self.evaluate(&Poly::monomial(c, k).into(), &Ring::LAURENT, point)?;
                Ok(self.add(&sum, &self.mul(&value, &ring.group.scalar(&word).element)))
            });
        }
        a.require_function_of_z()?;
        // At a fraction, Horner's rule runs on numerators, so that only its result is reduced.
        let [top, bottom] = match point {
            Element::Fraction(x) if self.is_rational() => {
                [&x.numerator, &x.denominator].map(|part| part.clone().into())
            }
            _ => [point.clone(), Element::ONE],
        };
        let value = |f: &Poly| -> Result<Element> {
            let (mut sum, mut scale, mut above) = (Element::ZERO, Element::ONE, f.high());
            for (power, c) in f.terms().collect::<Vec<_>>().into_iter().rev() {
                checkpoint();
                let gap = std::mem::replace(&mut above, power).abs_diff(power);
                if !bottom.is_one() {
                    scale = self.mul(&scale, &self.pow(&bottom, gap));
                }
                let term = self.mul(&scale, &self.int(c.clone()));
                sum = self.add(&self.mul(&sum, &self.pow(&top, gap)), &term);
            }
            if !scale.is_one() {
                sum = Element::ratio(&sum.numerator(), &scale.numerator());
            }
            let base = if f.low() < 0 { self.invert(point)? } else { point.clone() };
            Ok(self.mul(&sum, &self.pow(&base, f.low().unsigned_abs())))
        };
        let of_function = |a: &Element| {
            Ok(self.mul(&value(&a.numerator())?, &self.invert(&value(&a.denominator())?)?))
        };
        let of_polynomial = |f: &Element| match f {
            Element::Algebraic(f) => self.combination(f, of_function),
            _ => of_function(f),
        };
        let quotient = || {
            let Element::Algebraic(x) = a else { return of_function(a) };
            let (top, bottom) = x.field().lowest_terms(a);
            Ok(self.mul(&of_polynomial(&top)?, &self.invert(&of_polynomial(&bottom)?)?))
        };
        quotient().map_err(|error: Error| {
            error.within(format!("{} has a pole at {}", brief(a), brief(point)))
        })
    }
}

fn common_base(a: &Base, b: &Base) -> Option<Base> {
    match (a, b) {
        _ if a == b => Some(a.clone()),
        (Base::Group(x), Base::Group(y))
            if x.group == y.group && (x.twist.is_none() || y.twist.is_none()) =>
        {
            Some(if x.twist.is_some() { a } else { b }.clone())
        }
        (Base::Integers, other) | (other, Base::Integers) => Some(other.clone()),
        (Base::Rationals, residues @ Base::Residues(_))
        | (residues @ Base::Residues(_), Base::Rationals) => Some(residues.clone()),
        (extension @ Base::Extension(field), other)
        | (other, extension @ Base::Extension(field))
            if *other == Base::Rationals || *other == field.ground().base =>
        {
            Some(extension.clone())
        }
        _ => None,
    }
}

fn common_shape(a: &Ring, b: &Ring) -> Option<Shape> {
    use Shape::{Constant, Laurent, Novikov, Polynomial, PowerSeries};
    let aligned = a.direction() == b.direction();
    match (&a.shape, &b.shape) {
        (a, b) if a == b => Some(a.clone()),
        (Constant, other) | (other, Constant) => Some(other.clone()),
        (Polynomial(_) | Laurent, Polynomial(_) | Laurent) => Some(Laurent),
        (Polynomial(_), PowerSeries(d)) | (PowerSeries(d), Polynomial(_)) if aligned => {
            Some(PowerSeries(*d))
        }
        (Polynomial(_) | Laurent, PowerSeries(d) | Novikov(d))
        | (PowerSeries(d) | Novikov(d), Polynomial(_) | Laurent) => Some(Novikov(*d)),
        _ => aligned.then(|| Novikov(a.direction())),
    }
}
