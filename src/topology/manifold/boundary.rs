//! The components of the boundary, and the map to the circle on them.

use std::collections::BTreeMap;

use super::Triangulation;
use crate::error::Result;

/// A component of the boundary.
#[derive(Clone, Copy, Debug, Default)]
pub struct Boundary {
    pub euler: i64,
    /// The gcd of the degrees of f on its loops.
    pub divisibility: u128,
}

impl Triangulation {
    /// A walk goes from corner to corner in the link of each vertex that is cut off or lies in the
    /// boundary, and from vertex to vertex in each free face.
    pub fn boundary(&self) -> Result<Vec<Boundary>> {
        let skeleton = self.skeleton()?;
        let vertex = |corner: usize| &skeleton.vertices[skeleton.vertex_of_corner[corner]];
        let corners = skeleton.vertex_of_corner.len();
        let (mut heights, mut components) = (vec![None; corners], Vec::new());
        for start in (0..corners).filter(|&c| vertex(c).euler != 2 && !vertex(c).is_filled) {
            if heights[start].is_some() {
                continue;
            }
            heights[start] = Some(0i128);
            let (mut stack, mut vertices) = (vec![(start, 0)], BTreeMap::new());
            let (mut divisibility, mut free_corners) = (0, 0);
            while let Some((corner, height)) = stack.pop() {
                let (t, v) = (corner / 4, corner % 4);
                vertices.insert(skeleton.vertex_of_corner[corner], vertex(corner).euler);
                let mut steps = Vec::new();
                for f in (0..4).filter(|&f| f != v) {
                    if let Some(gluing) = self.tetrahedra[t].faces[f] {
                        let rise = i128::from(self.tetrahedra[t].rises[f]);
                        steps.push((4 * gluing.tetrahedron + gluing.vertices[v], height + rise));
                    } else {
                        free_corners += 1;
                        steps.extend((0..4).filter(|&w| w != f).map(|w| (4 * t + w, height)));
                    }
                }
                for (next, height) in steps {
                    match heights[next] {
                        Some(known) => {
                            divisibility = num_integer::gcd(divisibility, height.abs_diff(known))
                        }
                        None => {
                            heights[next] = Some(height);
                            stack.push((next, height));
                        }
                    }
                }
            }
            // A free triangle has three corners, and takes 1/2 from the Euler characteristic.
            components.push(Boundary {
                euler: vertices.values().sum::<i64>() - free_corners / 6,
                divisibility,
            });
        }
        Ok(components)
    }
}
