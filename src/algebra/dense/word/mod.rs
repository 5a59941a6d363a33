//! Linear algebra modulo primes so small that many products can be summed in a word before it is
//! reduced.

mod echelon;
mod evaluation;
mod krylov;
mod lanes;
mod remainders;

pub use echelon::{Echelon, combination};
pub use evaluation::{Shifted, bordered_minors};
pub use krylov::{charpoly, pencil_det};
pub use lanes::Reducer;
pub use remainders::{fields, first_field, reconstruct};

/// The primes are below this.
pub const BOUND: u32 = 1 << 28;

/// A residue and this many products of residues fit a word. It is a multiple of the number of
/// lanes.
const RUN: usize = 240;
