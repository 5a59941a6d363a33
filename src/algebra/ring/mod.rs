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
#[cfg(test)]
pub mod laws;
mod quotient;
mod residues;
mod scalar;
mod series;

use std::fmt;
use std::sync::Arc;

pub use element::Element;
pub use euclid::Pid;
pub use scalar::Scalar;
pub use series::Series;

use super::factor::is_prime;
use super::group_ring::GroupRing;
pub use super::group_ring::System;
use super::int::Int;
use super::poly::Poly;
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
    fn variable(self) -> &'static str {
        if self == Direction::Up { "z" } else { "z^-1" }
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
                "for the integers modulo n write Z/n; for a larger field, GF(p)[z]/(f)"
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

    pub fn modulus(&self) -> Option<&Int> {
        match &self.base {
            Base::Residues(modulus) => Some(&modulus.n),
            _ => None,
        }
    }

    /// The characteristic, if it is a prime.
    pub fn prime(&self) -> Option<&Int> {
        self.modulus().filter(|_| self.has_field_coefficients())
    }

    pub fn has_field_coefficients(&self) -> bool {
        match &self.base {
            Base::Rationals => true,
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
            (self.prime().is_some() && !self.is_quotient()).then(|| self.with_shape(shape))
        }
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.base {
            Base::Integers => f.write_str("Z"),
            Base::Rationals => f.write_str("Q"),
            Base::Group(ring) => ring.fmt(f),
            Base::Residues(modulus) if modulus.is_prime => write!(f, "GF({})", modulus.n),
            Base::Residues(modulus) if self.shape == Shape::Constant => {
                write!(f, "Z/{}", modulus.n)
            }
            Base::Residues(modulus) => write!(f, "(Z/{})", modulus.n),
        }?;
        match &self.shape {
            Shape::Constant => Ok(()),
            Shape::Polynomial(direction) => write!(f, "[{}]", direction.variable()),
            Shape::Laurent => f.write_str("[z, z^-1]"),
            Shape::PowerSeries(direction) => write!(f, "[[{}]]", direction.variable()),
            Shape::Novikov(direction) => write!(f, "(({}))", direction.variable()),
            Shape::Quotient(ideal) => write!(f, "[z]/({})", ideal.generator),
            Shape::Adic(ideal) => write!(f, "((z))/({})", ideal.generator),
        }
    }
}
