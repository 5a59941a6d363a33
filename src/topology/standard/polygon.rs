//! A wedge of circles with a disc glued on, as a simplicial complex.
//!
//! The circle of generator g runs through the vertices 0, 2g + 1 and 2g + 2. Inside the rim of the
//! disc lies a ring of new vertices. Each meets at most three vertices of the rim, which follow
//! each other and so stay distinct when the rim is glued.

use std::sync::Arc;

use super::numbered;
use crate::algebra::group::word::generator_of;
use crate::algebra::group::{Presentation, Word};
use crate::control::{Limit, checkpoint};
use crate::error::Result;
use crate::topology::simplicial::{Cocycle, Label};

/// A bound on the simplices for a word of this length. A letter brings at most 3/2 + 1 vertices,
/// 15/2 + 3/2 edges and 6 triangles, and the shortest words need a few more.
pub fn size(letters: u64) -> u64 {
    letters.saturating_mul(18).saturating_add(20)
}

pub fn check_size(letters: u64) {
    Limit::Items.check(size(letters));
}

/// For at most one relator, which is cyclically reduced, and on which the class is 0.
pub fn glued(presentation: &Presentation, class: &[i64]) -> Result<Cocycle> {
    let (mut facets, mut values) = (Vec::new(), Vec::new());
    for (g, &value) in class.iter().enumerate() {
        let (u, v) = (2 * g + 1, 2 * g + 2);
        facets.extend([vec![0, u], vec![u, v], vec![v, 0]]);
        values.push((u, v, value));
    }
    let first = 2 * presentation.generators + 1;
    match presentation.relators.first() {
        None => {}
        // The disc closes up to a sphere, which meets the circles in the base point.
        Some(word) if word.is_empty() => {
            let [a, b, c] = [first, first + 1, first + 2];
            facets.extend([[0, a, b], [0, a, c], [0, b, c], [a, b, c]].map(Vec::from));
        }
        Some(word) => {
            let rim = rim(word, class);
            let ring = rim.len().div_ceil(2).max(3);
            let inner = |k: usize| first + k % rim.len() * ring / rim.len();
            for k in 0..rim.len() {
                checkpoint();
                let (from, (to, level)) = (rim[k], rim[(k + 1) % rim.len()]);
                facets.push(vec![inner(k), from.0, to]);
                // The whole ring is lifted to the level 0.
                values.extend([(inner(k), from.0, from.1), (inner(k), to, level)]);
                if inner(k + 1) != inner(k) {
                    facets.push(vec![inner(k), inner(k + 1), to]);
                }
            }
            facets.extend((first + 2..first + ring).map(|v| vec![first, v - 1, v]));
        }
    }
    let label = |v: usize| Label::Int(v.into());
    let edges: Vec<_> = values.into_iter().map(|(u, v, n)| (label(u), label(v), n)).collect();
    Cocycle::new(&Arc::new(numbered(facets)?), &edges)
}

/// The vertices round the disc, each with its level in the infinite cyclic cover.
fn rim(word: &Word, class: &[i64]) -> Vec<(usize, i64)> {
    let (mut rim, mut level) = (Vec::new(), 0);
    for &letter in word.iter() {
        let g = generator_of(letter);
        let (u, v) = (2 * g + 1, 2 * g + 2);
        let (near, far, step) = if letter > 0 { (u, v, class[g]) } else { (v, u, -class[g]) };
        rim.extend([(0, level), (near, level), (far, level + step)]);
        level += step;
    }
    rim
}
