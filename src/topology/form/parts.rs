//! Splitting a real class into integer classes.

use std::collections::BTreeSet;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Zero;

use super::{Class, Form};
use crate::algebra::int::Int;
use crate::algebra::surd::Surd;
use crate::control::checkpoint;
use crate::error::{Result, brief, refusal};
use crate::topology::Space;
use crate::topology::simplicial::{Cocycle, Label, Simplicial};

impl Class {
    /// The class with these values. `build` makes a space of integers in their place, and is
    /// linear. Independent lists must give it independent classes. `given` writes the class.
    pub fn new(
        values: &[Surd],
        given: impl FnOnce() -> String,
        build: impl Fn(&[i64]) -> Result<Space>,
    ) -> Result<Class> {
        let Some(rationals) = values.iter().map(Surd::as_rational).collect::<Option<Vec<_>>>()
        else {
            let (spaces, weights) = split(values, build)?;
            return Ok(Class::Irrational(Form::new(spaces, weights, given().into())));
        };
        let (integers, denominator) = cleared(&rationals)?;
        if denominator == 1 {
            return build(&integers).map(Class::Rational);
        }
        require_length(values, &build)?;
        let space = build(&integers)
            .map_err(|error| error.within(format!("in {denominator} times the class")))?;
        Ok(Class::Rational(space.divided(denominator, given().into())))
    }

    /// The class of the cocycle with these values on these edges, and 0 on the others.
    pub fn of_edges(
        complex: &Arc<Simplicial>,
        edges: &[(Label, Label)],
        values: &[Surd],
        given: impl FnOnce() -> String,
    ) -> Result<Class> {
        let build = |values: &[i64]| {
            let edge = |((u, v), &n): (&(Label, Label), &i64)| (u.clone(), v.clone(), n);
            let edges: Vec<_> = edges.iter().zip(values).map(edge).collect();
            Cocycle::new(complex, &edges).map(Space::of_cocycle)
        };
        if values.iter().all(|x| x.as_rational().is_some()) {
            return Class::new(values, given, build);
        }
        // Independent cocycles may have dependent classes, unless they vanish on a spanning forest.
        let (spaces, weights) = split(values, build)?;
        let mut periods = vec![Surd::from(Int::ZERO); Cocycle::zero(complex).values().len()];
        for (space, weight) in spaces.iter().zip(&weights) {
            for (sum, n) in periods.iter_mut().zip(space.triangulation()?.periods()) {
                *sum = sum.plus(&weight.times(&Int::from(n).into()));
            }
        }
        Class::new(&periods, given, |values| {
            Cocycle::of_values(complex, values.into()).map(Space::of_cocycle)
        })
    }
}

/// Raises those errors that do not depend on the values, so that no part is blamed for them.
fn require_length(values: &[Surd], build: impl Fn(&[i64]) -> Result<Space>) -> Result<()> {
    build(&vec![0; values.len()]).map(drop)
}

/// The ξⱼ and the wⱼ.
fn split(
    values: &[Surd],
    build: impl Fn(&[i64]) -> Result<Space>,
) -> Result<(Vec<Space>, Vec<Surd>)> {
    require_length(values, &build)?;
    let part = |(pivot, row): &(usize, Vec<BigRational>)| {
        let (integers, denominator) = cleared(row)?;
        let weight = values[*pivot].divide(&Int::from(denominator).into())?;
        let place = || format!("in the part {} of the class", brief(format!("{integers:?}")));
        Ok((build(&integers).map_err(|error| error.within(place()))?, weight))
    };
    echelon(values).iter().map(part).collect()
}

/// The reduced echelon basis, with its pivots, of the lists of the coefficients of each root. The
/// values are Σ values[pivot]·row, and those at the pivots are independent over Q.
fn echelon(values: &[Surd]) -> Vec<(usize, Vec<BigRational>)> {
    let clear = |row: &mut [BigRational], pivot: usize, by: &[BigRational]| {
        checkpoint();
        let factor = row[pivot].clone();
        if !factor.is_zero() {
            row.iter_mut().zip(by).for_each(|(a, b)| *a -= &factor * b);
        }
    };
    let mut basis: Vec<(usize, Vec<BigRational>)> = Vec::new();
    for radicand in values.iter().flat_map(Surd::radicands).collect::<BTreeSet<_>>() {
        let mut row: Vec<_> = values.iter().map(|x| x.coefficient(radicand)).collect();
        basis.iter().for_each(|(pivot, by)| clear(&mut row, *pivot, by));
        if let Some(pivot) = row.iter().position(|a| !a.is_zero()) {
            let row: Vec<_> = row.iter().map(|a| a / &row[pivot]).collect();
            basis.iter_mut().for_each(|(_, earlier)| clear(earlier, pivot, &row));
            basis.push((pivot, row));
        }
    }
    basis.sort_by_key(|part| part.0);
    basis
}

/// The values times their least common denominator, and that denominator.
fn cleared(values: &[BigRational]) -> Result<(Vec<i64>, i64)> {
    let moderate = |n: BigInt| {
        i64::try_from(n).ok().filter(|n| n.unsigned_abs() <= 1 << 60).ok_or_else(|| {
            refusal!(
                "in whole numbers, a value of the class is past the limit of 2^60";
                "take a class with smaller numerators and denominators"
            )
        })
    };
    let denominator =
        values.iter().try_fold(1, |lcm: i64, x| moderate(BigInt::from(lcm).lcm(x.denom())))?;
    let integer = |x: &BigRational| moderate(x.numer() * (denominator / x.denom()));
    Ok((values.iter().map(integer).collect::<Result<_>>()?, denominator))
}
