//! Factoring in Z, Z[z] and GF(p)[z].

pub(super) mod finite;
#[cfg(test)]
pub(super) mod samples;
