//! What is to be shown on each simplex of a surface.

use crate::render::picture::canvas::label;
use crate::render::picture::labels::width;
use crate::topology::morse::Morse;
use crate::topology::simplicial::{Cocycle, Label};

/// A longer name would make its vertex hide the triangles.
const LONGEST_NAME: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub enum Role<'a> {
    /// It lies in the A of a pair (X, A).
    Relative,
    Critical,
    /// An arrow comes to it from this face.
    Head(&'a [u32]),
    Plain,
}

pub struct Marks<'a> {
    pub cocycle: &'a Cocycle,
    pub f: Option<&'a Morse>,
    /// In the order of the gradient's cells.
    cells: Vec<&'a [u32]>,
    pub names: Vec<String>,
    /// Whether the names are places in the list of vertices, as their own are too long.
    pub is_renamed: bool,
}

fn name(vertex: &Label) -> String {
    match vertex {
        Label::Int(n) => label(n, 2 * LONGEST_NAME),
        Label::Text(text) => text.to_string(),
        Label::Tuple(parts) => Vec::from_iter(parts.iter().map(name)).join(","),
    }
}

impl<'a> Marks<'a> {
    pub fn new(cocycle: &'a Cocycle, f: Option<&'a Morse>) -> Marks<'a> {
        let mut names = Vec::from_iter(cocycle.complex.labels().iter().map(name));
        // The vertices 1 and "1" would be taken for one.
        let is_renamed = names.iter().any(|name| name.chars().count() > LONGEST_NAME)
            || std::collections::BTreeSet::from_iter(&names).len() < names.len();
        if is_renamed {
            names = (0..names.len()).map(|place| place.to_string()).collect();
        }
        Marks { cocycle, f, cells: cocycle.complex.all().collect(), names, is_renamed }
    }

    /// That of a circle round any of the names.
    pub fn radius(&self) -> f64 {
        self.names.iter().map(|name| width(name) / 2. + 3.).fold(11., f64::max)
    }

    /// The vertices may come in any order.
    pub fn role(&self, vertices: &[u32]) -> Role<'a> {
        let mut simplex = vertices.to_vec();
        simplex.sort_unstable();
        let key = (simplex.len(), &simplex[..]);
        let Ok(cell) = self.cells.binary_search_by_key(&key, |cell| (cell.len(), cell)) else {
            return Role::Relative;
        };
        match self.f.map(|f| f.gradient().partner(cell)) {
            Some(None) => Role::Critical,
            Some(Some(face)) if face < cell => Role::Head(self.cells[face]),
            _ => Role::Plain,
        }
    }
}
