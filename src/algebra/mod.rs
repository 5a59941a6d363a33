//! Rings, polynomials, groups, matrices and normal forms.

pub mod factor;
pub mod int;
pub mod linear;
pub mod modular;
pub mod poly;
