//! Spaces with a map to the circle.

mod domain;
pub mod fibring;
mod line_bundle;
mod orbits;
mod presented;
mod space;

pub use domain::Domain;
pub use line_bundle::farber_bounds;
pub use orbits::Orbits;
pub use presented::Presented;
pub use space::{Origin, Space, z};
