//! Words, presentations and permutations: groups without linear algebra.

pub(super) mod folding;
mod kinds;
mod low_index;
mod permutations;
mod presentation;
mod tietze;
mod tietze_search;
pub mod word;

pub use kinds::Group;
pub(super) use kinds::{Kind, Quotients};
pub use low_index::{LowIndex, covers};
pub use presentation::{Action, Presentation};
pub use tietze::{Move, Tietze};
pub use word::Word;
