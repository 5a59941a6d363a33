//! Maps to and from these fields.

use std::sync::Arc;

use super::{Algebraic, Extension, moduli};
use crate::algebra::int::Int;
use crate::algebra::poly::Poly;
use crate::algebra::ring::{Element, Ideal, Ring, Shape};
use crate::error::{Result, brief, refuse};

impl Extension {
    /// The same field as k[z]/(f), with z for the generator.
    pub(super) fn residues(&self) -> Ring {
        let generator = match self.ground.prime() {
            Some(p) => self.modulus.normalized_mod(p),
            None => self.modulus.clone().normalized(),
        };
        self.ground.with_shape(Shape::Quotient(Arc::new(Ideal { generator, is_maximal: true })))
    }

    /// A constant, in [`Self::residues`].
    pub(super) fn to_residue(&self, constant: &Element) -> Element {
        let (tops, bottom) = self.cleared(constant);
        let top = Poly::new(0, tops.iter().map(|top| top.lowest().clone()).collect());
        self.ground.fraction(&top, &bottom)
    }

    pub(super) fn of_residue(self: &Arc<Self>, residue: &Element) -> Element {
        let top = residue.numerator();
        let tops = (0..=top.high()).map(|k| Poly::constant(top.coefficient(k).clone()));
        self.reduced(tops.collect(), residue.denominator().into_owned())
    }

    /// Where the generator of `source` goes: to this one if only its name differs, and between
    /// fields with Conway polynomials to the norm of this one.
    fn image_of_generator(self: &Arc<Self>, source: &Extension) -> Option<Element> {
        if self.has_modulus_of(source) {
            return Some(self.generator().element);
        }
        let p = self.ground.prime().filter(|_| self.ground == source.ground)?;
        let is_subfield = self.degree().is_multiple_of(source.degree())
            && self.is_standard
            && source.is_standard
            && moduli::is_conway(p, self.degree());
        let units = |field: &Extension| &p.pow(field.degree() as u64) - &Int::ONE;
        let exponent = is_subfield.then(|| units(self).div_floor(&units(source)))?;
        Some(self.generator().pow(&exponent).ok()?.element)
    }
}

impl Ring {
    /// For a field k[z]/(f): the same field with a generator in the place of z.
    pub fn with_generator(&self) -> Option<Ring> {
        let Shape::Quotient(ideal) = &self.shape else { return None };
        let modulus = self.with_shape(Shape::Laurent).scalar(ideal.generator.clone());
        match self.prime() {
            Some(p) => {
                let q = p.pow(ideal.generator.span() as u64);
                Ring::galois_field(&q, Ring::GENERATOR, Some(&modulus)).ok()
            }
            None => Ring::number_field(&modulus, Ring::GENERATOR).ok(),
        }
    }

    /// Whether this is a field k(a), and `other` is the same one written k[z]/(f).
    pub(in super::super) fn has_residues(&self, other: &Ring) -> bool {
        self.shape == Shape::Constant
            && other.is_quotient()
            && self.extension().is_some_and(|field| field.residues() == *other)
    }

    /// The image of an element, if one of the rings [has the other as its
    /// residues](Self::has_residues).
    pub(in super::super) fn respelled(&self, a: &Element, source: &Ring) -> Option<Element> {
        match (self.extension(), source.extension()) {
            (Some(field), None) if self.has_residues(source) => Some(field.of_residue(a)),
            (None, Some(field)) if source.has_residues(self) => Some(field.to_residue(a)),
            _ => None,
        }
    }

    /// Σ f(x_i)·a^i in this ring, for the coordinates x_i.
    pub(in super::super) fn combination(
        &self,
        x: &Algebraic,
        f: impl Fn(&Element) -> Result<Element>,
    ) -> Result<Element> {
        let generator = x.field.generator();
        let image = match self.extension() {
            Some(field) => field.image_of_generator(&x.field),
            None => self.respelled(&generator.element, &generator.ring),
        };
        let Some(image) = image else {
            refuse!(
                "nov does not take {} to {self}: it involves the generator of {}",
                brief(x.map(Element::clone)), generator.ring;
                "keep the coefficients in {}", generator.ring
            );
        };
        let mut coordinates = x.coordinates.iter().rev();
        coordinates.try_fold(Element::ZERO, |sum, c| Ok(self.add(&self.mul(&sum, &image), &f(c)?)))
    }
}
