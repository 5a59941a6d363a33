//! Compact connected 3-manifolds.

mod boundary;
mod cusps;
mod exterior;
mod handles;
mod shape;
mod solids;
mod spine;
#[cfg(test)]
pub mod tests;
mod triangulation;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub use boundary::Boundary;
pub use handles::{Arc as Handle, Handles};
pub use shape::Shape;
pub use triangulation::{Gluing, Tetrahedron, Triangulation};

use super::fox::{Coefficients, Cover, Skeleton};
use super::knots::{Link, Passes, Title};
use super::simplicial::Cocycle;
use crate::algebra::group::{Action, Group, Presentation, Tietze, Word};
use crate::algebra::ring::Ring;
use crate::error::{Result, count, refusal, refuse};
use crate::homological::Complex;
use spine::Spine;

/// A class on it is given by its values on the generators of [`Self::cells`].
#[derive(Debug)]
pub struct Manifold {
    /// As it is written in nov.
    text: String,
    /// The link and the slopes, if this is surgery on a link with a title.
    pub surgery: Option<(Title, Vec<[i64; 2]>)>,
    triangulation: Triangulation,
    handles: Handles,
    spine: Spine,
    simplified: OnceLock<Simplified>,
    classes: OnceLock<Result<Vec<Vec<i64>>>>,
}

/// The presentation that users see.
#[derive(Debug)]
pub struct Simplified {
    pub group: Arc<Group>,
    pub moves: Tietze,
    /// The generators of the spine, as words in those of the group.
    pub images: Vec<Word>,
}

impl Manifold {
    /// `text` is an expression for it.
    pub fn new(triangulation: Triangulation, text: String) -> Result<Manifold> {
        let handles = triangulation.handles()?;
        let (spine, simplified, classes) = (Spine::new(&handles), OnceLock::new(), OnceLock::new());
        Ok(Manifold { text, surgery: None, triangulation, handles, spine, simplified, classes })
    }

    /// With a slope [p, q] for each component: a solid torus kills p·meridian + q·longitude. [0, 0]
    /// leaves the boundary torus as it is.
    pub fn surgery(link: &Link, slopes: &[[i64; 2]]) -> Result<Manifold> {
        let components = link.diagram.components();
        if slopes.len() != components {
            refuse!(
                "this link has {}, and needs a slope for each, not {}",
                count(components, "component"), slopes.len();
                "write surgery(K, p/q) for a knot, and surgery(L, [p/q, …]) for a link"
            );
        }
        if let Some([p, q]) = slopes.iter().find(|&&[p, q]| num_integer::gcd(p, q) > 1) {
            refuse!("[{p}, {q}] is no slope: it gives an orbifold"; "give coprime p and q");
        }
        slopes.iter().flatten().for_each(|n| crate::control::Limit::Items.check(n.unsigned_abs()));
        let spell = |&[p, q]: &[i64; 2]| match q {
            1 => p.to_string(),
            2.. => format!("{p}/{q}"),
            _ => format!("[{p}, {q}]"),
        };
        let text = match slopes {
            [slope] if slope[1] > 0 => format!("surgery({link}, {})", spell(slope)),
            _ => {
                format!("surgery({link}, {})", super::simplicial::listed(slopes.iter().map(spell)))
            }
        };
        let mut passes = Passes::of(&link.diagram);
        passes.connect();
        let manifold = Manifold::new(passes.diagram()?.triangulation(slopes), text)?;
        Ok(Manifold { surgery: link.title().map(|title| (title, slopes.to_vec())), ..manifold })
    }

    /// With the rises of the cocycle. None unless the complex is a connected 3-manifold.
    pub fn of_cocycle(cocycle: &Cocycle) -> Result<Option<Manifold>> {
        let complex = &cocycle.complex;
        if complex.dimension() != 3 || !complex.is_homology_manifold()? {
            return Ok(None);
        }
        let facets: Vec<_> = complex.of_dimension(3).collect();
        let mut whole = Triangulation { tetrahedra: vec![Tetrahedron::default(); facets.len()] };
        let mut first_sides = vec![None; complex.of_dimension(2).count()];
        for (t, facet) in facets.iter().enumerate() {
            for (face, triangle) in complex.faces(facet) {
                let Some((other, opposite)) = first_sides[triangle].replace((t, face)) else {
                    continue;
                };
                let vertex = |v: usize| {
                    facets[other].iter().position(|&w| w == facet[v]).unwrap_or(opposite)
                };
                whole.glue(
                    t,
                    face,
                    Gluing { tetrahedron: other, vertices: [0, 1, 2, 3].map(vertex) },
                );
                // A tetrahedron has the level of its first vertex.
                let shared = facet[(face + 1) % 4];
                let rise =
                    cocycle.value(facet[0], shared) + cocycle.value(shared, facets[other][0]);
                (whole.tetrahedra[t].rises[face], whole.tetrahedra[other].rises[opposite]) =
                    (rise, -rise);
            }
        }
        let connected = Triangulation::new(whole.tetrahedra).ok();
        connected.map(|whole| Manifold::new(whole, format!("manifold({complex})"))).transpose()
    }

    /// Over Z.
    pub fn chains(&self) -> Result<Complex> {
        let generators = self.cells().presentation.generators;
        let (zero, action) = (vec![0; generators], Action::trivial(generators));
        Cover::new(&zero, &action).with_solids(self.cells()).evaluate(&Ring::Z.scalar(1))
    }

    /// A complex with one vertex, of the manifold's simple homotopy type.
    pub fn cells(&self) -> &Skeleton {
        &self.spine.cells
    }

    pub fn simplified(&self) -> &Simplified {
        if let Some(simplified) = self.simplified.get() {
            return simplified;
        }
        // More tries seldom shorten a presentation that comes from a triangulation.
        let moves = Tietze::simplest(&self.cells().presentation, 4);
        let Presentation { generators, relators } = moves.presentation.clone();
        let group = Group::presented(Group::default_names(generators), relators);
        let group = group.expect("the default names are distinct");
        let simplified = Simplified { group, images: moves.images(), moves };
        self.simplified.get_or_init(|| simplified)
    }

    /// A basis of H¹.
    pub fn classes(&self) -> Result<&[Vec<i64>]> {
        let classes = self.classes.get_or_init(|| self.cells().presentation.classes());
        classes.as_deref().map_err(Clone::clone)
    }

    /// The triangulation, with the rises of a class.
    pub fn triangulation(&self, class: &[i64]) -> Result<Triangulation> {
        let mut whole = self.triangulation.clone();
        for ((t, f, gluing), word) in self.triangulation.gluings().zip(&self.spine.words) {
            let rise = i32::try_from(word.level(class)).map_err(|_| {
                refusal!(
                    "a value of the class is past the limit of 2^31";
                    "take a smaller multiple of the class"
                )
            })?;
            whole.tetrahedra[t].rises[f] = rise.into();
            whole.tetrahedra[gluing.tetrahedron].rises[gluing.vertices[f]] = -i64::from(rise);
        }
        Ok(whole)
    }

    /// The class of the rises that the triangulation came with.
    pub fn own_class(&self) -> Vec<i64> {
        self.spine.on_generators(&self.handles, &self.handles.rises())
    }
}

impl fmt::Display for Manifold {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}
