//! Knots and links in the 3-sphere, and their exteriors.

mod braids;
mod codes;
mod diagram;
mod gauss;
mod invariants;
mod passes;
mod seifert;
mod slots;
mod summands;
pub mod table;
#[cfg(test)]
pub mod tests;
mod title;
mod vogel;
mod wirtinger;

use std::fmt;
use std::sync::Arc;

pub use braids::Braid;
pub use diagram::Diagram;
pub use passes::{Passes, Reroute};
pub use title::Title;

use super::Space;
use crate::algebra::group::Group;
use crate::algebra::group_ring::Representation;
use crate::error::{Result, count, refuse};

/// A diagram, with what is known of where it came from.
#[derive(Clone, Debug)]
pub struct Link {
    pub diagram: Diagram,
    /// Its name in the tables.
    pub name: Option<&'static str>,
    /// What it is called, if it has no name in the tables and is no sum.
    title: Option<Title>,
    /// The braid whose closure the diagram is.
    pub braid: Option<Braid>,
    /// The knots whose connected sum the diagram is, or none.
    pub summands: Vec<Arc<Link>>,
}

impl Link {
    pub fn new(diagram: Diagram) -> Link {
        Link { diagram, name: None, title: None, braid: None, summands: Vec::new() }
    }

    pub fn of_braid(braid: Braid) -> Result<Link> {
        Ok(Link { braid: Some(braid.clone()), ..Link::new(braid.closure()?) })
    }

    /// A word that closes to this link, and shows the number of strands by using the last.
    pub fn braid_word(&self) -> Vec<i64> {
        let Braid { strands, mut word } =
            self.braid.clone().unwrap_or_else(|| self.diagram.braid());
        let last = strands as i64 - 1;
        if last > 0 && word.iter().all(|letter| letter.abs() != last) {
            word.extend([last, -last]);
        }
        word
    }

    /// Refuses a link of several components, for which `what` is not defined.
    pub fn require_knot(&self, what: &str, help: &str) -> Result<()> {
        match self.diagram.components() {
            1 => Ok(()),
            n => refuse!("{what} needs a knot, and this link has {n} components"; "{help}"),
        }
    }

    pub fn require_class_length(&self, length: usize) -> Result<()> {
        let n = self.diagram.components();
        if length != n {
            refuse!(
                "this link has {}, and the class has {}",
                count(n, "component"), count(length, "value");
                "give its value on the meridian of each component, as in {:?}", vec![1; n.min(9)]
            );
        }
        Ok(())
    }

    pub fn mirror(&self) -> Link {
        let braid = self.braid.as_ref().map(|braid| Braid {
            word: braid.word.iter().map(|letter| -letter).collect(),
            ..*braid
        });
        let summands = self.summands.iter().map(|knot| Arc::new(knot.mirror())).collect();
        let title = self.title().map(Title::mirror);
        Link { diagram: self.diagram.mirror(), name: None, title, braid, summands }
    }

    /// The knots that this is known to be the sum of: at least itself.
    fn summands(self: &Arc<Link>) -> Vec<Arc<Link>> {
        if self.summands.is_empty() { vec![self.clone()] } else { self.summands.clone() }
    }

    fn connected_sum(knots: &[Arc<Link>]) -> Result<Link> {
        knots.iter().try_for_each(|knot| {
            knot.require_knot(
                "a connected sum",
                "a sum of links depends on the components chosen: give its diagram",
            )
        })?;
        let diagram =
            Diagram::connected_sum(&knots.iter().map(|knot| &knot.diagram).collect::<Vec<_>>());
        Ok(Link { summands: knots.iter().flat_map(Link::summands).collect(), ..Link::new(diagram) })
    }

    /// For each meridian of this knot, which is the sum of `knots`: the summand it lies in, and its
    /// number there.
    fn meridians_in(&self, knots: &[Arc<Link>]) -> Vec<(usize, usize)> {
        let (arcs, count) = self.diagram.arcs();
        let mut sources = vec![(0, 0); count];
        let edges = knots
            .iter()
            .enumerate()
            .flat_map(|(k, knot)| knot.diagram.arcs().0.into_iter().map(move |arc| (k, arc)));
        arcs.into_iter().zip(edges).for_each(|(arc, source)| sources[arc] = source);
        sources
    }

    /// On the presentation of [`Diagram::spine`].
    pub fn group(&self) -> Result<Arc<Group>> {
        let presentation = self.diagram.spine().presentation;
        Group::presented(Group::default_names(presentation.generators), presentation.relators)
    }
}

impl Space {
    /// Of knot exteriors. If all are twisted, and agree on their first meridians, so is the sum.
    pub fn connected_sum(spaces: &[Arc<Space>]) -> Result<Space> {
        let part = |space: &Arc<Space>| match space.parts().twist {
            _ if space.is_reversed() => {
                refuse!("a summand is reversed"; "take the sum first, and `reverse` that")
            }
            Some((plain, rho)) if !plain.is_reversed() => {
                Ok((plain.link()?.clone(), Some(rho.clone())))
            }
            _ => Ok((space.link()?.clone(), None)),
        };
        let (knots, twists): (Vec<_>, Vec<_>) =
            spaces.iter().map(part).collect::<Result<Vec<_>>>()?.into_iter().unzip();
        let sum = Link::connected_sum(&knots)?;
        if twists.iter().all(Option::is_none) {
            return Ok(Space::of_link(sum));
        }
        let meridian =
            |rho: &Option<Arc<Representation>>| rho.as_ref().map(|rho| rho.of_letter(1).clone());
        if twists.iter().any(|rho| meridian(rho) != meridian(&twists[0])) {
            refuse!(
                "these twisted knots do not agree on the meridian along which they are summed";
                "twist each, by representations with one matrix for the first generator"
            );
        }
        let twists: Vec<_> = twists.into_iter().flatten().collect();
        let images: Vec<_> = sum
            .meridians_in(&knots)
            .into_iter()
            .map(|(k, arc)| twists[k].of_letter(arc as i32 + 1).clone())
            .collect();
        let rho = Arc::new(Representation::new(&sum.group()?, &images)?);
        Space::twisted(&Arc::new(Space::of_link(sum)), &rho)
    }
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if self.diagram.components() == 1 { "knot" } else { "link" })?;
        match (self.name, &self.braid) {
            (Some(name), _) => write!(f, "(\"{name}\")"),
            (_, Some(Braid { strands, word })) => {
                write!(f, "(braid: {word:?}, strands: {strands})")
            }
            _ => write!(f, "(pd: {:?})", self.diagram.pd()),
        }
    }
}
