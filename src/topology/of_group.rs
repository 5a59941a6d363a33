//! Spaces that come with their fundamental group, and twisted coefficients on them.

use std::sync::Arc;

use super::{Origin, Presented, Space};
use crate::algebra::group::{Action, Group, Word};
use crate::algebra::group_ring::{Automorphism, Representation};
use crate::error::{Result, brief, refuse};

impl Space {
    /// The 2-complex of the group's presentation. Without a class, H¹ must have rank 1.
    pub fn of_group(group: &Arc<Group>, class: Option<Vec<i64>>) -> Result<Space> {
        let presentation = group.presentation().clone();
        let class = match class {
            Some(class) => class,
            None => match &presentation.classes()?[..] {
                [class] => class.clone(),
                [] => {
                    refuse!(
                        "H¹ of this group has rank 0, so every map to the circle is null-homotopic";
                        "check the relators"
                    )
                }
                classes => refuse!(
                    "H¹ of this group has rank {}, so a class must be chosen", classes.len();
                    "give its values on the generators, as in space(G, {})",
                    brief(by_name(group, &classes[0]))
                ),
            },
        };
        if let Some(relator) =
            presentation.relators.iter().find(|relator| relator.level(&class) != 0)
        {
            refuse!(
                "this class is no homomorphism: it has the value {} on the relator {}",
                relator.level(&class), brief(group.spell(relator));
                "the values of the letters of each relator must add up to 0"
            );
        }
        let presented = Presented { presentation, class };
        let chains = presented.chains(&Action::trivial(group.names().len())).of_presentation(true);
        Ok(Space::new(chains, Origin::Group(presented, group.clone())))
    }

    /// The mapping torus of an automorphism of a free group: ⟨a, …, t | t^-1·a·t = α(a)⟩, with f(t)
    /// = 1.
    pub fn of_automorphism(alpha: &Automorphism) -> Result<Space> {
        let mut names = alpha.group().names().to_vec();
        if !alpha.group().is_free() {
            refuse!(
                "nov builds the mapping torus of an automorphism only for a free group";
                "write the presentation out, and use space(G, class)"
            );
        }
        let (n, t) = (names.len(), Word::generator(names.len()));
        names.extend(
            ["t".to_owned()]
                .into_iter()
                .chain((0..=n).map(|i| format!("t{i}")))
                .find(|name| !names.contains(name)),
        );
        let relator = |(a, image): (usize, &Word)| {
            t.inverse().times(&Word::generator(a)).times(&t).times(&image.inverse())
        };
        let group =
            Group::presented(names, alpha.images().iter().enumerate().map(relator).collect())?;
        Space::of_group(&group, Some((0..=n).map(|g| i64::from(g == n)).collect()))
    }

    pub fn group(&self) -> Result<Arc<Group>> {
        match self.origin() {
            Origin::Group(_, group) => Ok(group.clone()),
            Origin::Link(link) => link.group(),
            Origin::Twisted(space, _) => space.group(),
            _ if self.is_triangulated() => self.triangulation()?.complex.group(),
            _ => {
                refuse!(
                    "this space is known only by its chains, so it has no group";
                    "start from a presentation, a knot diagram or a simplicial complex"
                )
            }
        }
    }

    /// The fundamental group with the class of f, for a space that fibres just when the kernel is
    /// finitely generated.
    pub fn presented(&self) -> Option<Presented> {
        let presented = match self.origin() {
            Origin::Group(presented, _) => presented.clone(),
            Origin::Link(link) => link.diagram.wirtinger(),
            Origin::Twisted(space, _) => space.presented()?,
            _ => return None,
        };
        Some(if self.is_reversed() { presented.reversed() } else { presented })
    }

    /// The values of f on the generators of [`Self::group`].
    pub fn class(&self) -> Result<Vec<i64>> {
        match (self.presented(), self.origin()) {
            (Some(presented), _) => Ok(presented.class),
            (None, Origin::Twisted(space, _)) => Ok(space
                .class()?
                .into_iter()
                .map(|n| if self.is_reversed() { -n } else { n })
                .collect()),
            _ => self.group().and_then(|_| self.triangulation()?.on_generators()),
        }
    }

    pub fn twisted(space: &Arc<Space>, rho: &Arc<Representation>) -> Result<Space> {
        if space.group()?.presentation() != rho.group().presentation() {
            refuse!(
                "this is a representation of another group";
                "take one from covers(M, d), or build it on `group M`"
            );
        }
        let chains = match space.origin() {
            Origin::Group(presented, _) => presented.twisted_chains(rho)?.of_presentation(true),
            Origin::Link(link) => link.diagram.spine().twisted_chains(rho)?,
            _ if space.is_triangulated() => {
                return Ok(Space::new(
                    space.triangulation()?.twisted_chains(rho)?,
                    Origin::Twisted(space.clone(), rho.clone()),
                ));
            }
            _ => {
                refuse!(
                    "this space is twisted already";
                    "twist the original space, by one representation"
                )
            }
        };
        let chains = if space.is_reversed() { chains.reversed()? } else { chains };
        Ok(Space::new(chains, Origin::Twisted(space.clone(), rho.clone())))
    }
}

/// A class as it is written in nov.
pub(super) fn by_name(group: &Group, class: &[i64]) -> String {
    format!(
        "{{{}}}",
        group
            .names()
            .iter()
            .zip(class)
            .map(|(name, value)| format!("{name}: {value}"))
            .collect::<Vec<_>>()
            .join(", ")
    )
}

#[cfg(test)]
impl Space {
    pub fn of_presentation(Presented { presentation, class }: Presented) -> Space {
        let group =
            Group::presented(Group::default_names(presentation.generators), presentation.relators)
                .unwrap();
        Space::of_group(&group, Some(class)).unwrap()
    }
}
