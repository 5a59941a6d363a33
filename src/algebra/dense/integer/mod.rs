//! What is special to integer matrices.

mod euclid;
mod residues;
mod small_minors;

pub use euclid::split_diagonal;
pub use residues::factors_at;
pub use small_minors::factors_by_small_minors;
