//! Whether a complex looks like a manifold near each of its points.

use super::Simplicial;
use crate::control::{Limit, checkpoint};
use crate::error::Result;

impl Simplicial {
    /// Whether the link of each simplex has the homology of a sphere of the right dimension, or of
    /// a point. Every triangulated manifold passes, and up to dimension 3 nothing else does.
    pub fn is_homology_manifold(&self) -> Result<bool> {
        let (facets, width) = (self.maximal(), self.simplices.len());
        if self.pair.is_some() || facets.iter().any(|facet| facet.len() != width) {
            return Ok(false);
        }
        Limit::Items.check((facets.len() as u128) << width);
        let mut links: Vec<_> =
            self.simplices.iter().map(|level| vec![Vec::new(); level.len()]).collect();
        for facet in facets {
            checkpoint();
            for subset in 1..(1usize << width) - 1 {
                let part = |inside: bool| -> Vec<u32> {
                    (0..width)
                        .filter(|k| (subset >> k & 1 == 1) == inside)
                        .map(|k| facet[k])
                        .collect()
                };
                let simplex = part(true);
                if let Some(place) = self.find(&simplex) {
                    links[simplex.len() - 1][place].push(part(false));
                }
            }
        }
        for link in links.iter().flatten().filter(|link| !link.is_empty()) {
            if !Simplicial::generated(self.labels.clone(), link)
                .has_homology_of_sphere_or_point()?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn has_homology_of_sphere_or_point(&self) -> Result<bool> {
        let homology = self.chains().homology()?;
        let mut reduced = homology.betti();
        reduced.entry(0).and_modify(|components| *components -= 1);
        let is_allowed = |(&i, &rank): (&i64, &usize)| rank <= usize::from(i == self.dimension());
        Ok(homology.torsion_numbers().is_empty() && reduced.iter().all(is_allowed))
    }
}
