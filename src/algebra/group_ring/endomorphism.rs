//! Endomorphisms of free groups.

use std::fmt;
use std::sync::Arc;

use super::Automorphism;
use super::automorphism::spell_images;
use super::sums::Sum;
use crate::algebra::group::{Group, Word};
use crate::algebra::int::power;
use crate::algebra::ring::{Ring, Scalar, Shape};
use crate::error::{Result, brief, refuse};

#[derive(Clone, Debug, PartialEq)]
pub struct Endomorphism {
    group: Arc<Group>,
    images: Vec<Word>,
}

impl Endomorphism {
    pub fn new(group: &Arc<Group>, images: Vec<Word>) -> Result<Endomorphism> {
        if !group.is_free() {
            refuse!(
                "this needs a map of a free group, which is that of a wedge of circles, and {} is \
                 not given as one",
                brief(group);
                "start from `free_group`, or give a chain map; for a surface use `dehn_twists`"
            );
        }
        Ok(Endomorphism { group: group.clone(), images })
    }

    pub fn group(&self) -> &Arc<Group> {
        &self.group
    }

    pub fn images(&self) -> &[Word] {
        &self.images
    }

    /// `first`, followed by this one, of the same group.
    fn following(&self, first: &Endomorphism) -> Endomorphism {
        let images = first.images.iter().map(|word| word.substitute(&self.images)).collect();
        Endomorphism { group: self.group.clone(), images }
    }

    /// `first`, followed by this one.
    pub fn after(&self, first: &Endomorphism) -> Result<Endomorphism> {
        if self.group != first.group {
            refuse!("these are maps of different groups"; "build both on the same group");
        }
        Ok(self.following(first))
    }

    /// A negative power needs an inverse.
    pub fn pow(&self, exponent: i64) -> Result<Endomorphism> {
        let with = |images| Endomorphism { group: self.group.clone(), images };
        if exponent < 0 {
            let alpha = Automorphism::new(&self.group, self.images.clone())
                .map_err(|error| error.with_help("give an exponent of 0 or more"))?;
            return Ok(with(alpha.pow(exponent).images().to_vec()));
        }
        let identity = with((0..self.images.len()).map(Word::generator).collect());
        Ok(power(self, exponent.unsigned_abs(), identity, Endomorphism::following))
    }

    /// The image of an element of the group ring, or of its polynomials.
    pub fn of_scalar(&self, a: &Scalar) -> Result<Scalar> {
        let ring = a.ring.common(&Ring::of_group(&self.group))?;
        let is_plain = ring.shape == Shape::Constant || !ring.is_twisted();
        let Some(terms) = a.element.terms().filter(|_| is_plain) else {
            refuse!(
                "this endomorphism does not act on {}", brief(ring);
                "apply it to the coefficients"
            );
        };
        let images =
            terms.into_iter().map(|((k, word), c)| ((k, word.substitute(&self.images)), c));
        Ok(ring.scalar(Sum::element(&self.group, images)))
    }
}

impl fmt::Display for Endomorphism {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "endomorphism({}, {})", self.group, spell_images(&self.group, &self.images))
    }
}
