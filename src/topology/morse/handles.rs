//! Morse functions on 3-manifolds, from their handles.

use std::sync::Arc;

use super::gradient::Paths;
use super::{Flow, Gradient, Morse, Source};
use crate::algebra::ring::Ring;
use crate::error::Result;
use crate::homological::Complex;
use crate::topology::cells::Cells;
use crate::topology::manifold::Handles;

impl Morse {
    /// With these pairs [index, handle, handle below] cancelled in turn. If they cancel for −f, the
    /// function is minus that one, whose handles are the same upside down.
    pub fn of_handles(handles: &Handles, reversed: bool, pairs: &[[usize; 3]]) -> Morse {
        let cells = if reversed { handles.dual_cells() } else { handles.cells(false) };
        let (mut gradient, mut paths) = (Gradient::empty(&cells), Paths::new(&cells));
        for &[index, high, low] in pairs {
            let [index, high, low] =
                if reversed { [4 - index, low, high] } else { [index, high, low] };
            paths.explore(&cells, &gradient, cells.of_dimension(index).start + high);
            gradient.reverse(&paths, cells.of_dimension(index - 1).start + low);
        }
        Morse::new(Arc::new(cells), gradient, Source::Handles, true)
    }

    /// The projection of a bundle with these chains. Its closed orbits make up all of the torsion.
    pub fn of_fibration(chains: &Complex) -> Result<Morse> {
        let (cells, torsion) = (Cells::new([0]), chains.novikov()?.torsion()?);
        let zeta = Ring::NOVIKOV.scalar(Ring::NOVIKOV.invert(&torsion.element)?);
        let gradient = Gradient::empty(&cells);
        let flow = Ok(Flow { complex: Complex::concentrated(&Ring::LAURENT, 0, 0), zeta }).into();
        Ok(Morse { flow, ..Morse::new(Arc::new(cells), gradient, Source::Handles, true) })
    }
}
