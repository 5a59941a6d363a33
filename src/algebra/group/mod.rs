//! Groups, words, automorphisms and representations.

mod automorphism;
mod folding;
mod kinds;
mod low_index;
mod permutations;
mod presentation;
mod representation;
mod tietze;
mod tietze_search;
pub mod word;
mod word_problem;

pub use automorphism::Automorphism;
pub use kinds::Group;
pub use low_index::{LowIndex, covers};
pub use presentation::{Action, Presentation};
pub use representation::Representation;
pub use tietze::{Move, Tietze};
pub use word::Word;
