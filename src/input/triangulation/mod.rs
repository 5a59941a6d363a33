//! Triangulations of 3-manifolds, as Regina and SnapPy write them.

mod signature;

use crate::error::Result;
use crate::topology::manifold::Manifold;
use crate::topology::simplicial::quoted;

pub fn manifold(text: &str) -> Result<Manifold> {
    let triangulation = signature::decode(text.split('_').next().unwrap_or(text))?;
    Manifold::new(triangulation, format!("manifold({})", quoted(text)))
}
