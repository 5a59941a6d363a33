//! The names of the standard spaces, by which their complexes remember them.

use std::fmt;

use crate::algebra::int::Int;

/// A name alone, which costs nothing. The layer above makes the cells when they are asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Standard {
    Point,
    Sphere(usize),
    /// Closed and orientable, of this genus.
    Surface(usize),
    Projective(usize),
    /// L(p, q), for coprime p and q. L(0, ±1) is S¹ × S².
    Lens(Int, Int),
    /// M(Z/m, n), for n of 1 or more.
    Moore(Int, usize),
}

/// As it is written in nov.
impl fmt::Display for Standard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Standard::Point => f.write_str("point"),
            Standard::Sphere(1) => f.write_str("circle"),
            Standard::Sphere(n) => write!(f, "sphere({n})"),
            Standard::Surface(genus) => write!(f, "surface({genus})"),
            Standard::Projective(n) => write!(f, "projective_space({n})"),
            Standard::Lens(p, q) => write!(f, "lens_space({p}, {q})"),
            Standard::Moore(m, n) => write!(f, "moore_space({m}, {n})"),
        }
    }
}
