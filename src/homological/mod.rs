//! Chain complexes and chain maps over any ring, and their homology.

mod acyclic;
mod chain_map;
mod coefficients;
mod complex;
mod constructions;
mod homology;
mod minimal;
mod reduced;
mod standard;
#[cfg(test)]
pub mod tests;
mod torsion;
mod whitehead;

pub use chain_map::ChainMap;
pub use complex::{Complex, Counts, Matrices, by_degree, common_ring, each, over};
pub use homology::{Homology, least_ranks};
pub use standard::Standard;
pub use torsion::alternating_product;
pub use whitehead::Whitehead;
