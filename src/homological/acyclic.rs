//! Deciding whether a complex has no homology, over any ring.

use super::Complex;
use crate::algebra::matrix::Pivots;
use crate::algebra::ring::{Direction, Ring, Shape};
use crate::error::{Result, refuse};

impl Complex {
    pub fn is_acyclic(&self) -> Result<bool> {
        let ring = self.ring();
        if ring.as_pid().is_some() {
            return Ok(self.homology()?.is_zero());
        }
        let small = self.reduced(Pivots::Units);
        if small.is_zero() {
            return Ok(true);
        }
        if small.euler() != 0 || small.differentials().is_empty() || small.has_homology_in_an_image() {
            return Ok(false);
        }
        if ring.is_commutative() && small.ranks().len() == 2 {
            let d = small.differentials().values().next().map(|d| d.det()).transpose()?;
            return Ok(d.map(|det| ring.inverse(&det.element)).transpose()?.flatten().is_some());
        }
        refuse!(
            "whether this complex over {ring} is acyclic is undecided: no unit is left to cancel";
            "change to a principal ideal domain such as Z((z)) or Q[z, z^-1], where it is always decided"
        )
    }

    /// An acyclic complex of free modules is contractible, so it stays acyclic under every ring map.
    fn has_homology_in_an_image(&self) -> bool {
        let ring = self.ring();
        let fields = [2, 3, 5, 7].into_iter().filter_map(|p| Ring::residues(p.into()).ok()).chain([Ring::Q]);
        let novikov = [Direction::Up, Direction::Down].map(|direction| Ring::Z.with_shape(Shape::Novikov(direction)));
        let completions = novikov.into_iter().filter(|image| ring.shape != Shape::Constant && image.includes(ring));
        let mut images =
            fields.map(|field| field.with_shape(ring.shape.clone())).filter(|_| !ring.is_quotient()).chain(completions);
        images.any(|image| self.over(&image).and_then(|complex| complex.homology()).is_ok_and(|h| !h.is_zero()))
    }
}
