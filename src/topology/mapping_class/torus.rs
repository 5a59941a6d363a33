//! The cells of mapping tori, of surfaces and of wedges of circles.

use std::convert::Infallible;
use std::sync::Arc;

use super::MappingClass;
use crate::algebra::group::{Group, Presentation, Word};
use crate::algebra::group_ring::{Endomorphism, exponents};
use crate::algebra::matrix::Matrix;
use crate::algebra::ring::Ring;
use crate::control::Limit;
use crate::error::Result;
use crate::homological::{ChainMap, Complex, Matrices};
use crate::topology::Presented;
use crate::topology::fox::Skeleton;

/// The map of a complex with one vertex, no differentials, and perhaps one face, which is fixed.
pub(super) fn cellular_map(on_loops: Matrix, has_face: bool) -> ChainMap {
    let fixed = |cells| Matrix::identity(&Ring::Z, cells);
    let components = Matrices::from([(0, fixed(1)), (1, on_loops), (2, fixed(has_face.into()))]);
    let ranks = components.iter().map(|(&i, map)| (i, map.width())).collect();
    let chains = Complex::unchecked(&Ring::Z, ranks, Matrices::new());
    ChainMap::unchecked(chains.clone(), chains, components)
}

/// The chain map of the wedge of circles.
pub fn wedge_map(map: &Endomorphism) -> ChainMap {
    cellular_map(exponents(map.images().len(), map.images()), false)
}

/// ⟨x, …, t | t^-1·x·t = h(x)⟩ with f(t) = 1, where t is the last of the generators.
pub fn free_torus(images: &[Word], generators: usize) -> Presented {
    let t = Word::generator(generators - 1);
    let relator = |(x, image): (usize, &Word)| {
        t.inverse().times(&Word::generator(x)).times(&t).times(&image.inverse())
    };
    let relators = images.iter().enumerate().map(relator).collect();
    let class = (1..=generators).map(|g| i64::from(g == generators)).collect();
    Presented { presentation: Presentation { generators, relators }, class }
}

/// From the names of the fibre's generators. One more is called t, unless that name is taken.
pub fn torus_group(mut names: Vec<String>, relators: Vec<Word>) -> Result<Arc<Group>> {
    let mut choices =
        ["t".to_owned()].into_iter().chain((0..=names.len()).map(|i| format!("t{i}")));
    names.extend(choices.find(|name| !names.contains(name)));
    Group::presented(names, relators)
}

impl MappingClass {
    /// The cells of the mapping torus: those of the surface, and their products with an interval.
    pub fn torus_cells(&self) -> Result<Skeleton> {
        let loops = self.surface.loops();
        let mut presentation = free_torus(&self.images()?, loops + 1).presentation;
        if !self.surface.is_closed {
            return Ok(Skeleton { presentation, solids: Vec::new() });
        }
        // h fixes the rim R letter for letter. So by the chain rule, the face sweeps out a 3-cell
        // with boundary (1 − t^-1)·R + Σ t^-1·(∂R/∂x)·t·(the relator of x).
        let (rim, t) = (self.surface.rim(), Word::generator(loops));
        let side = |(x, sign, length): (usize, i64, usize)| {
            let prefix: Word = rim[..length].iter().copied().collect();
            (x, sign, t.inverse().times(&prefix).times(&t))
        };
        let ends = [(loops, 1, Word::ONE), (loops, -1, t.inverse())];
        let solid = rim.fox_terms().map(side).chain(ends).collect();
        presentation.relators.push(rim);
        Ok(Skeleton { presentation, solids: vec![solid] })
    }

    /// The group of the mapping torus, with a generator for each image that each twist changes. Its
    /// size is linear in the length of the word.
    pub fn layered_torus(&self) -> Presented {
        let (loops, mut layers) = (self.surface.loops(), Vec::new());
        let Ok(images) = self.images_by(|_, image| {
            let name = Word::generator(loops + layers.len());
            layers.push(image.times(&name.inverse()));
            Limit::Items.check(layers.len());
            Ok::<_, Infallible>(name)
        });
        let mut torus = free_torus(&images, loops + layers.len() + 1);
        torus.presentation.relators.extend(layers);
        if self.surface.is_closed && loops > 0 {
            torus.presentation.relators.push(self.surface.rim());
        }
        torus
    }
}
