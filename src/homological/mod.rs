//! Chain complexes and chain maps over any ring, and their homology.

mod acyclic;
mod chain_map;
mod complex;
mod constructions;
mod homology;
mod minimal;
mod reduced;
#[cfg(test)]
pub mod tests;

pub use chain_map::ChainMap;
pub use complex::{Complex, Counts, Matrices};
pub use homology::Homology;
