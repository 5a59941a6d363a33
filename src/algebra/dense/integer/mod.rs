//! What is special to integer matrices.

mod euclid;
mod residues;

pub use euclid::split_diagonal;
pub use residues::factors_at;
