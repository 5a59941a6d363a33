//! A random walk among the gradients with a given number of critical cells, until two of them
//! cancel.
//!
//! If one path alone leads from a critical cell to a face that is paired with a cell, then parting
//! that pair and reversing the path makes the other cell critical in place of the first. Such
//! slides go down the paths and, in the dual complex, up them. They undo the choices on which a
//! collapse got stuck, as it does round a knot of few edges.

use fastrand::Rng;

use super::gradient::{Gradient, Paths};
use crate::control::Progress;
use crate::topology::cells::Cells;

/// Before its first success the walk may follow each incidence so many times for each cell that is
/// too many, and so many incidences at most, which is the effort of the collapses. Each success
/// doubles that, since the last pairs are the hardest.
const PATIENCE: (usize, usize) = (64, 20_000_000);
/// The incidences that it may follow in all: a few seconds' worth.
const EFFORT: usize = 300_000_000;

/// A complex or its dual, in which the cells are numbered backwards.
struct Side<'a> {
    cells: &'a Cells,
    gradient: Gradient,
    paths: Paths,
}

impl Gradient {
    /// One with fewer critical cells, or else this one. No gradient has fewer than `bound`.
    pub(super) fn walked(self, cells: &Cells, bound: usize) -> Gradient {
        let mut critical: Vec<_> = self.critical().collect();
        if critical.len() <= bound {
            return self;
        }
        let dual = cells.dual();
        let mut sides = [(cells, self.clone()), (&dual, self.dual())]
            .map(|(cells, gradient)| Side { cells, gradient, paths: Paths::new(cells) });
        let (progress, rng) = (Progress::new("sliding critical cells", 0), &mut Rng::with_seed(0));
        let (mut best, mut patience) =
            (self, PATIENCE.1.min(PATIENCE.0 * cells.size() * (critical.len() - bound)));
        let (mut work, mut deadline) = (0, patience);
        while critical.len() > bound && work < deadline.min(EFFORT) {
            progress.step();
            let (place, is_dual) = (rng.usize(..critical.len()), rng.bool());
            let renumber = |cell: usize| if is_dual { cells.len() - 1 - cell } else { cell };
            let [down, up] = &mut sides;
            let (side, other) = if is_dual { (up, down) } else { (down, up) };
            let end = side.choose_end(renumber(critical[place]), rng);
            work += std::mem::take(&mut side.paths.work);
            let Some(end) = end else { continue };
            if let Some(freed) = side.reverse(end, &mut other.gradient) {
                critical[place] = renumber(freed);
            } else {
                best = sides[0].gradient.clone();
                critical = best.critical().collect();
                patience = EFFORT.min(2 * patience);
                deadline = work + patience;
            }
        }
        best
    }
}

impl Side<'_> {
    /// A face to which one path of least level leads: a critical one if there is any, and else a
    /// random one that is paired with a cell.
    fn choose_end(&mut self, start: usize, rng: &mut Rng) -> Option<usize> {
        let Side { cells, gradient, paths } = self;
        paths.explore(cells, gradient, start);
        let reached = paths.reached();
        let drawn = reached.iter().map(|_| reached[rng.usize(..reached.len())]);
        let paired = drawn.filter(|&face| gradient.partner(face).is_some_and(|cell| cell > face));
        paths.ends(gradient).chain(paired).find(|&end| paths.is_alone(gradient, end))
    }

    /// Reverses the path to a face, here and in the dual gradient. Gives the cell that this frees.
    fn reverse(&mut self, end: usize, dual: &mut Gradient) -> Option<usize> {
        let (freed, last) = (self.gradient.partner(end), self.cells.len() - 1);
        if let Some(cell) = freed {
            self.gradient.free(cell);
            dual.free(last - cell);
        }
        for (face, cell, level) in self.gradient.reverse(&self.paths, end) {
            dual.pair(last - cell, last - face, level);
        }
        freed
    }
}
