//! The operations that were made on the lines of a matrix, its rows or its columns, and the
//! transform that is their product.

use std::ops::Range;

use super::Entry;
use crate::algebra::matrix::Column;
use crate::algebra::ring::{Element, Ring};
use crate::control::{Limit, Progress, checkpoint, parallel};

/// Lines times steps that take much longer than waking a thread.
const SHARED: usize = 10_000;

pub enum Step<E> {
    Swap(usize, usize),
    /// Takes a multiple of the source from each target, which is another line.
    Subtract {
        source: usize,
        targets: Vec<(usize, E)>,
    },
}

/// Some lines of the transform that the steps make of an identity of this size, each times a unit.
///
/// The product is taken from the last step to the first. Then each line is found by itself, and
/// the late steps, which touch few lines, act on few and small entries.
pub fn transform<E: Entry>(
    ring: &Ring,
    steps: &[Step<E>],
    size: usize,
    lines: Range<usize>,
    unit: impl Fn(usize) -> Element + Sync,
) -> Vec<Column> {
    Limit::Items.check(size.saturating_mul(lines.len()));
    let progress = Progress::new("changes of basis", lines.len());
    let line = |place: usize| {
        progress.step();
        let mut line = vec![E::of(&Element::ZERO); size];
        line[lines.start + place] = E::of(&unit(lines.start + place));
        steps.iter().rev().for_each(|step| step.precede(&mut line, ring));
        let entries = line.iter().enumerate().filter(|(_, a)| !a.is_zero());
        entries.map(|(i, a)| (i, a.element())).collect()
    };
    if lines.len() * steps.len() > SHARED {
        parallel::map(lines.len(), line)
    } else {
        (0..lines.len()).map(line).collect()
    }
}

impl<E: Entry> Step<E> {
    /// Rewrites a combination of the lines after this step as one of those before it.
    fn precede(&self, line: &mut [E], ring: &Ring) {
        match self {
            Step::Swap(i, j) => line.swap(*i, *j),
            Step::Subtract { source, targets } => {
                checkpoint();
                let mut sum = std::mem::replace(&mut line[*source], E::of(&Element::ZERO));
                for (target, multiple) in targets {
                    if !line[*target].is_zero() {
                        sum.subtract(multiple, &line[*target], ring);
                    }
                }
                line[*source] = sum;
            }
        }
    }
}
