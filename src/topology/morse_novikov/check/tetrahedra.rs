//! Replaying a Pachner move.
//!
//! The old tetrahedra and the new together are the boundary of a 4-simplex with the labels 0 to 4.
//! The given tetrahedron has the labels 0 to 3, and every other is known by the label that it
//! lacks.

use std::collections::BTreeMap;

use crate::control::checkpoint;
use crate::topology::manifold::{Gluing, Tetrahedron, Triangulation};
use crate::topology::morse_novikov::certificate::Pachner;

/// A tetrahedron with the label of each vertex, and the value of f on it.
#[derive(Clone, Copy, PartialEq)]
struct Labelled {
    number: usize,
    labels: [usize; 4],
    height: i64,
}

impl Labelled {
    fn lacks(&self) -> usize {
        10 - self.labels.iter().sum::<usize>()
    }

    /// The vertex with this label. For the label that it lacks, the one with `spare`.
    fn vertex(&self, label: usize, spare: usize) -> usize {
        let wanted = if label == self.lacks() { spare } else { label };
        self.labels.iter().take_while(|&&own| own != wanted).count()
    }

    /// The gluing to another, along the face that they share.
    fn to(&self, other: &Labelled) -> Gluing {
        Gluing {
            tetrahedron: other.number,
            vertices: self.labels.map(|label| other.vertex(label, self.lacks())),
        }
    }
}

/// The tetrahedra round the simplex, if they are distinct and each label is spread consistently.
fn star(whole: &Triangulation, step: &Pachner) -> Option<Vec<Labelled>> {
    let mut star = vec![Labelled { number: step.tetrahedron, labels: [0, 1, 2, 3], height: 0 }];
    let mut next = 0;
    while let Some(&here) = star.get(next) {
        let tetrahedron = whole.tetrahedra.get(here.number)?;
        for face in (0..4).filter(|&face| !step.vertices.contains(&here.labels[face])) {
            let (gluing, mut labels) = (tetrahedron.faces[face]?, [0; 4]);
            (0..4).for_each(|v| {
                labels[gluing.vertices[v]] = if v == face { here.lacks() } else { here.labels[v] }
            });
            let there = Labelled {
                number: gluing.tetrahedron,
                labels,
                height: here.height.checked_add(tetrahedron.rises[face])?,
            };
            match star.iter().find(|old| old.number == there.number || old.lacks() == there.lacks())
            {
                Some(old) => (*old == there).then_some(())?,
                None => star.push(there),
            }
        }
        next += 1;
    }
    Some(star)
}

pub fn pachner(mut whole: Triangulation, step: &Pachner) -> Option<Triangulation> {
    checkpoint();
    (step.vertices.is_sorted_by(|a, b| a < b) && *step.vertices.last()? < 4).then_some(())?;
    let (old, count) = (star(&whole, step)?, whole.tetrahedra.len());
    let without = |(number, &x): (usize, &usize)| Labelled {
        number,
        labels: [0, 1, 2, 3].map(|v| if v < x { v } else { v + 1 }),
        height: 0,
    };
    let new: Vec<_> = (count..).zip(&step.vertices).map(without).collect();
    whole.tetrahedra.resize(count + new.len(), Tetrahedron::default());
    // Each outer face passes from an old tetrahedron to a new one, in turn, with its neighbour.
    for (from, to) in old.iter().flat_map(|from| new.iter().map(move |to| (from, to))) {
        let (inward, face) = (to.to(from), to.vertex(from.lacks(), 0));
        let (source, old_face) = (whole.tetrahedra[from.number].clone(), inward.vertices[face]);
        (0..4).for_each(|v| {
            whole.tetrahedra[to.number].slopes[v][face] =
                source.slopes[inward.vertices[v]][old_face]
        });
        if let Some(outer) = source.faces[old_face] {
            let rise = source.rises[old_face].checked_add(from.height)?;
            whole.tetrahedra[to.number].rises[face] = rise;
            whole.tetrahedra[outer.tetrahedron].rises[outer.vertices[old_face]] =
                rise.checked_neg()?;
            whole.glue(
                to.number,
                face,
                Gluing { vertices: inward.vertices.map(|v| outer.vertices[v]), ..outer },
            );
        }
    }
    for (k, later) in new.iter().enumerate() {
        new[..k].iter().for_each(|earlier| {
            whole.glue(later.number, later.vertex(earlier.lacks(), 0), later.to(earlier))
        });
        for v in 0..4 {
            // The strands that enter a corner leave it for the first new corner with its label.
            let Some(first) = new[..k].iter().find(|other| other.lacks() != later.labels[v]) else {
                continue;
            };
            let (gluing, face) = (later.to(first), later.vertex(first.lacks(), 0));
            let corner = &mut whole.tetrahedra[later.number].slopes[v];
            let entering = corner.iter().try_fold(0i64, |sum, &n| sum.checked_add(n))?;
            corner[face] = entering.checked_neg()?;
            whole.tetrahedra[first.number].slopes[gluing.vertices[v]][gluing.vertices[face]] =
                entering;
        }
    }
    let is_kept = |t: &usize| old.iter().all(|gone| gone.number != *t);
    let numbers: BTreeMap<usize, usize> =
        (0..whole.tetrahedra.len()).filter(is_kept).zip(0..).collect();
    let mut tetrahedra: Vec<_> = numbers.keys().map(|&t| whole.tetrahedra[t].clone()).collect();
    for gluing in tetrahedra.iter_mut().flat_map(|t| &mut t.faces).flatten() {
        gluing.tetrahedron = *numbers.get(&gluing.tetrahedron)?;
    }
    Triangulation::new(tetrahedra).ok()
}
