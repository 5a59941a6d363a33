//! Rings, polynomials, groups, matrices and normal forms.

pub mod factor;
pub mod group;
pub mod int;
pub mod linear;
pub mod matrix;
pub mod modular;
pub mod module;
pub mod poly;
pub mod real;
pub mod ring;
pub mod roots;
