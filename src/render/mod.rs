//! Values in the forms that people and programs read. Plain text is `Display` on the values
//! themselves.

pub mod json;
pub mod latex;
pub mod picture;
pub mod reference;
pub mod save;
pub mod table;
pub mod terminal;
mod unicode;
