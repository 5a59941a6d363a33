//! Exact dense linear algebra over Z, Z[z, z^-1] and GF(p)[z, z^-1].
