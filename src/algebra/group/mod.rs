//! Groups, words, automorphisms and representations.

mod presentation;
pub mod word;

pub use presentation::{Action, Presentation};
pub use word::Word;
