//! Checking a certificate. Nothing here searches. It shares with the search only what defines the
//! space: its presentation, its handles and its summands.

mod cancellations;
pub mod knots;
pub(super) mod tetrahedra;

use super::certificate::{Certificate, FORMAT, Lower, Upper, VERSION};
use crate::control::with_stack;
use crate::error::Result;
use crate::topology::Space;
use crate::topology::fibring::{self, Answer};
use crate::topology::knots::{Diagram, Link, Reroute};
use crate::topology::manifold::Shape;
use crate::topology::versions;

/// Whether the data is a certificate that proves both of its bounds for this space.
pub fn verify(space: &Space, data: serde_json::Value) -> Result<bool> {
    let Some(certificate) = versions::read::<Certificate>(data, FORMAT, VERSION)? else {
        return Ok(false);
    };
    let manifold = space.as_manifold()?;
    let space = manifold.as_ref().unwrap_or(space);
    let Some(shape) = space.untwisted().shape()? else { return Ok(false) };
    let is_fibred =
        |torus: &crate::topology::manifold::Boundary| torus.euler == 0 && torus.divisibility > 0;
    Ok((&*certificate.format, certificate.version) == (FORMAT, VERSION)
        && shape.boundary()?.iter().all(is_fibred)
        && lower(space, &certificate.lower_proof)? == Some(certificate.lower)
        && upper(space.untwisted(), &certificate.upper_proof)? == Some(certificate.upper))
}

/// The bound that the proof gives, if it is sound. Each critical point of index 1 gives a generator
/// of H_1 for each sheet, and as the Euler characteristic is 0, half of all points have odd index.
pub fn lower(space: &Space, proof: &Lower) -> Result<Option<usize>> {
    let plain = space.untwisted();
    with_stack(|| match proof {
        Lower::Zero => Ok(Some(0)),
        Lower::Cover { reversed, images } => {
            let Some(presented) = plain.presented() else { return Ok(None) };
            let presented = if *reversed { presented.reversed() } else { presented };
            let generators = fibring::generators_of_h1(&presented, images)?;
            Ok(generators.map(|generators| 2 * generators.div_ceil(images[0].len())))
        }
        Lower::Twisted { reversed } => {
            let group = space.novikov_towards(*reversed)?.homology_in(1)?;
            let generators = group.rank() + group.torsion_number();
            Ok(Some(2 * generators.div_ceil(space.chains().multiplicity())))
        }
        Lower::Summands { crossings, proofs } => summed(plain, crossings, proofs, lower),
        Lower::Rerouted { moves, proof } => {
            rerouted(plain, moves)?.map_or(Ok(None), |moved| lower(&moved, proof))
        }
    })
}

pub fn upper(space: &Space, proof: &Upper) -> Result<Option<usize>> {
    // Pajitnov: twice the tunnel number is a bound, and b bridges need at most b − 1 tunnels.
    let by_bridges = |bridges: Option<usize>| bridges.map(|b| 2 * (b - 1));
    with_stack(|| match proof {
        Upper::Fibred(proof) => {
            Ok((proof.answer() == Answer::Yes && fibring::holds(space, proof)?).then_some(0))
        }
        Upper::Bridges { seeds } => {
            Ok(by_bridges(knot(space).and_then(|knot| knots::bridges(knot, seeds))))
        }
        Upper::SeifertCircles => Ok(by_bridges(knot(space).map(knots::seifert_circles))),
        Upper::Summands { crossings, proofs } => summed(space, crossings, proofs, upper),
        Upper::Rerouted { moves, proof } => {
            rerouted(space, moves)?.map_or(Ok(None), |moved| upper(&moved, proof))
        }
        Upper::Cancellations { .. } | Upper::Retriangulated { .. } => {
            space.shape()?.map_or(Ok(None), |shape| by_handles(shape, proof))
        }
    })
}

fn by_handles(shape: Shape, proof: &Upper) -> Result<Option<usize>> {
    match (shape, proof) {
        (shape, Upper::Cancellations { reversed, pairs }) => {
            let shape = if *reversed { shape.reversed() } else { shape };
            Ok(shape.handles()?.and_then(|handles| cancellations::survivors(&handles, pairs)))
        }
        (Shape::Triangulation(whole), Upper::Retriangulated { moves, proof }) => {
            let Some(moved) = moves.iter().try_fold(whole, tetrahedra::pachner) else {
                return Ok(None);
            };
            with_stack(|| by_handles(Shape::Triangulation(moved), proof))
        }
        _ => Ok(None),
    }
}

fn knot(space: &Space) -> Option<&Diagram> {
    space.diagram().filter(|diagram| diagram.components() == 1)
}

pub fn rerouted(space: &Space, moves: &[Reroute]) -> Result<Option<Space>> {
    let Some(Shape::Diagram(diagram, class)) = space.shape()? else { return Ok(None) };
    knots::rerouted(&diagram, moves)
        .map(|moved| Space::of_link_class(&Link::new(moved).into(), &class))
        .transpose()
}

fn summed<P>(
    space: &Space,
    crossings: &[usize],
    proofs: &[P],
    bound: fn(&Space, &P) -> Result<Option<usize>>,
) -> Result<Option<usize>> {
    let is_split = |knot: &&Diagram| {
        !proofs.is_empty()
            && crossings.len() == knot.crossing_count()
            && crossings.iter().all(|&n| n < proofs.len())
    };
    let Some(knot) = knot(space).filter(is_split) else { return Ok(None) };
    let part = |(number, proof)| match knot.summand(|c| crossings[c] == number) {
        Some(summand) => bound(&Space::of_link(Link::new(summand.diagram)), proof),
        None => Ok(None),
    };
    proofs.iter().enumerate().map(part).sum()
}
