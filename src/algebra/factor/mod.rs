//! Factoring in Z, Z[z] and GF(p)[z].
