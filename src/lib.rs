//! Exact computation in circle-valued Morse theory, after Andrew Ranicki's lecture "Circle valued
//! Morse theory and Novikov homology".
//!
//! [`run`] runs a script in the language nov, which reaches everything. [`Space`] gives Novikov
//! homology and Alexander polynomials directly.

#![warn(missing_docs)]

mod algebra;
mod api;
mod builtins;
mod cli;
mod control;
mod error;
mod eval;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod homological;
mod input;
mod render;
mod session;
mod syntax;
#[cfg(test)]
mod testing;
mod topology;

pub use api::{NovikovModule, Polynomial, Space};
#[doc(hidden)]
pub use cli::{Allocator as ProgramAllocator, main as run_program};
pub use error::Error;
pub use session::{Transcript, run};
