//! Reading what users have: text files, tables, numbers, and lists in other systems' notation.

mod facets;
mod label;
mod link_code;
mod nested;
mod number;
mod presentation;
mod table;
mod text;

pub use facets::facets;
pub use label::{Label, listed, quoted};
pub use link_code::LinkCode;
pub use nested::{Nested, cycles, matrix};
pub use number::{lowered, number};
pub use presentation::{presentation, relators, word};
pub use table::Table;
pub use text::{read_file, read_standard_input};
