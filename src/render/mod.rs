//! Values in the forms that people and programs read. Plain text is `Display` on the values
//! themselves.

mod functions;
pub mod json;
pub mod latex;
mod picture;
pub mod reference;
pub mod save;
mod table;
pub mod terminal;
mod unicode;

pub use functions::OUTPUT;
