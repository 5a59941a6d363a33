//! Groups, words, automorphisms and representations.

mod low_index;
mod presentation;
mod tietze;
mod tietze_search;
pub mod word;

pub use low_index::{LowIndex, covers};
pub use presentation::{Action, Presentation};
pub use tietze::{Move, Tietze};
pub use word::Word;
