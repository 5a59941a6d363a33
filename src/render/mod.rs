//! Values in the forms that people and programs read. Plain text is `Display` on the values themselves.

pub mod reference;
pub mod terminal;
