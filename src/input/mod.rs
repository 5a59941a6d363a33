//! Reading what users have: text files, tables, numbers, and lists in other systems' notation.

mod nested;
mod number;
mod table;
mod text;

pub use nested::{Nested, matrix};
pub use number::number;
pub use table::Table;
pub use text::{read_file, read_standard_input};
