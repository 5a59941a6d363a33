//! Spaces with a map to the circle.

mod space;

pub use space::{Origin, Space, z};
