//! Polynomials over GF(p), for p below 2^32.

mod ring;

pub use ring::{PolyRing, Residues, degree, to_poly};
