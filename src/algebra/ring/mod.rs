//! Rings as run-time objects.
//!
//! # The contract
//! A [`Ring`] does the arithmetic of its [`Element`]s, which do not know their ring. Multiplication
//! need not commute. Every operation is exact. An element for which [`Element::is_zero`] holds is
//! zero, but equality is asked of [`Ring::equal`], and a unit of [`Ring::inverse`]: their `Err`
//! means "cannot decide", never "no". `laws.rs` checks the contract on every kind of ring.

mod arithmetic;
mod change;
mod element;
mod euclid;
mod extension;
mod factored;
mod far_terms;
mod fractions;
#[cfg(test)]
pub mod laws;
mod quotient;
mod residues;
mod scalar;
mod series;

use std::sync::Arc;

pub use element::Element;
pub use euclid::Pid;
pub use extension::{Algebraic, Extension};
pub use factored::Product;
pub use scalar::Scalar;
pub use series::Series;

use super::factor::is_prime;
use super::group_ring::GroupRing;
pub use super::group_ring::System;
use super::int::Int;
use super::poly::Poly;
use crate::algebra::markup::symbols::{FIELD, INTEGERS, RATIONALS};
use crate::algebra::markup::{Marked, Markup, display_by_markup};
use crate::error::{Result, brief, refuse};

#[derive(Clone, Debug, PartialEq)]
pub struct Ring {
    pub base: Base,
    pub shape: Shape,
}

/// The ring of coefficients.
#[derive(Clone, Debug, PartialEq)]
pub enum Base {
    Integers,
    Rationals,
    Residues(Arc<Modulus>),
    /// A finite field or a number field, with its generator.
    Extension(Arc<Extension>),
    Group(Arc<GroupRing>),
}

#[derive(Debug, PartialEq)]
pub struct Modulus {
    pub n: Int,
    pub is_prime: bool,
}

/// How z is adjoined to the coefficients.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Constant,
    Polynomial(Direction),
    Laurent,
    PowerSeries(Direction),
    Novikov(Direction),
    /// k[z]/(f), for a field k.
    Quotient(Arc<Ideal>),
    /// Z((z))/(f).
    Adic(Arc<Ideal>),
}

#[derive(Debug, PartialEq)]
pub struct Ideal {
    pub generator: Poly,
    pub is_maximal: bool,
}

/// Whether powers of z or of z^-1 are the small ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
}

impl Direction {
    fn variable<'a>(self) -> Markup<'a> {
        Markup::Variable.power(if self == Direction::Up { 1 } else { -1 })
    }
}

impl Ring {
    pub const Z: Ring = Ring { base: Base::Integers, shape: Shape::Constant };
    pub const Q: Ring = Ring { base: Base::Rationals, shape: Shape::Constant };
    pub const LAURENT: Ring = Ring { base: Base::Integers, shape: Shape::Laurent };
    pub const NOVIKOV: Ring = Ring { base: Base::Integers, shape: Shape::Novikov(Direction::Up) };
    /// Q((z)), whose exact elements are all of Q(z).
    pub const FRACTIONS: Ring =
        Ring { base: Base::Rationals, shape: Shape::Novikov(Direction::Up) };

    /// Z/n, for n ≥ 2.
    pub fn residues(n: Int) -> Result<Ring> {
        let is_prime = is_prime(&n)?;
        Ok(Ring { base: Base::Residues(Arc::new(Modulus { n, is_prime })), shape: Shape::Constant })
    }

    pub fn finite_field(p: Int) -> Result<Ring> {
        if !is_prime(&p)? {
            refuse!(
                "{} is not a prime", brief(&p);
                "for the integers modulo n write Z/n; for GF(p^n), move the entries with `over`"
            );
        }
        Ring::residues(p)
    }

    pub fn with_shape(&self, shape: Shape) -> Ring {
        Ring { base: self.base.clone(), shape }
    }

    /// The Novikov ring that this one maps into.
    pub fn novikov(&self) -> Result<Ring> {
        if self.is_quotient() {
            refuse!(
                "{self} does not map to a Novikov ring";
                "take `novikov` before passing to the quotient"
            );
        }
        Ok(self.with_shape(Shape::Novikov(self.direction())))
    }

    /// The smallest ring that holds this one, z and z^-1.
    pub fn with_z(&self) -> Ring {
        match self.shape {
            Shape::Constant | Shape::Polynomial(_) => self.with_shape(Shape::Laurent),
            Shape::PowerSeries(direction) => self.with_shape(Shape::Novikov(direction)),
            _ => self.clone(),
        }
    }

    pub fn direction(&self) -> Direction {
        match self.shape {
            Shape::Polynomial(direction)
            | Shape::PowerSeries(direction)
            | Shape::Novikov(direction) => direction,
            _ => Direction::Up,
        }
    }

    /// The characteristic, unless it is 0.
    pub fn modulus(&self) -> Option<&Int> {
        match &self.base {
            Base::Residues(modulus) => Some(&modulus.n),
            Base::Extension(field) => field.ground().modulus(),
            _ => None,
        }
    }

    /// The characteristic, if it is a prime.
    pub fn prime(&self) -> Option<&Int> {
        self.modulus().filter(|_| self.has_field_coefficients())
    }

    pub fn has_field_coefficients(&self) -> bool {
        match &self.base {
            Base::Rationals | Base::Extension(_) => true,
            Base::Residues(modulus) => modulus.is_prime,
            _ => false,
        }
    }

    pub fn is_quotient(&self) -> bool {
        matches!(self.shape, Shape::Quotient(_) | Shape::Adic(_))
    }

    /// Whether the elements are rational functions over Q, with their own arithmetic.
    pub fn is_rational(&self) -> bool {
        matches!(self.base, Base::Integers | Base::Rationals) && !self.is_quotient()
    }

    pub fn is_commutative(&self) -> bool {
        self.group_ring().is_none_or(|ring| {
            ring.group.is_abelian() && (ring.twist.is_none() || self.shape == Shape::Constant)
        })
    }

    /// Refuses a ring that is not commutative, which `what` needs.
    pub fn commutative(&self, what: &str) -> Result<&Ring> {
        if !self.is_commutative() {
            refuse!(
                "{what} needs a commutative ring, and {self} is not";
                "pass to a commutative one with `over`, or with a representation"
            );
        }
        Ok(self)
    }

    /// The field of rational functions that holds this ring, if there is one.
    pub fn fraction_field(&self) -> Option<Ring> {
        let shape = if self.shape == Shape::Constant {
            Shape::Constant
        } else {
            Shape::Novikov(self.direction())
        };
        if self.is_rational() {
            Some(Ring::Q.with_shape(shape))
        } else {
            (self.has_field_coefficients() && !self.is_quotient()).then(|| self.with_shape(shape))
        }
    }
}

impl Marked for Ring {
    fn markup(&self) -> Markup<'_> {
        let base = match &self.base {
            Base::Integers => Markup::Symbol(&INTEGERS),
            Base::Rationals => Markup::Symbol(&RATIONALS),
            Base::Group(ring) => ring.markup(),
            Base::Extension(field) => field.markup(),
            Base::Residues(modulus) => {
                let n = || Markup::Integer(modulus.n.clone());
                let residues = Markup::row([Markup::Symbol(&INTEGERS), Markup::Plain("/"), n()]);
                match self.shape {
                    _ if modulus.is_prime => {
                        n().between("GF(", ")").set_as(move || Markup::Symbol(&FIELD).indexed(n()))
                    }
                    Shape::Constant => residues,
                    _ => residues.between("(", ")"),
                }
            }
        };
        let z = Markup::Variable;
        let shape = match &self.shape {
            Shape::Constant => return base,
            Shape::Polynomial(direction) => direction.variable().between("[", "]"),
            Shape::Laurent => {
                Markup::row([z, Markup::Plain(", "), Direction::Down.variable()]).between("[", "]")
            }
            Shape::PowerSeries(direction) => direction.variable().between("[[", "]]"),
            Shape::Novikov(direction) => direction.variable().between("((", "))"),
            Shape::Quotient(ideal) => z.between("[", "]").modulo(&ideal.generator),
            Shape::Adic(ideal) => z.between("((", "))").modulo(&ideal.generator),
        };
        Markup::row([base, shape])
    }
}

impl Ring {
    /// The free module of this rank.
    pub fn power_markup(&self, rank: usize) -> Markup<'_> {
        let is_quotient = matches!(self.shape, Shape::Quotient(_) | Shape::Adic(_))
            || matches!(&self.base, Base::Residues(modulus) if !modulus.is_prime);
        if is_quotient { self.markup().fenced_power(rank) } else { self.markup().power(rank) }
    }
}

display_by_markup!(Ring);
