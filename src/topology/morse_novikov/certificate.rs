//! Certificates for both bounds. docs/certificate-format.md describes the format.

use serde::{Deserialize, Serialize};

use crate::topology::fibring::Proof;
use crate::topology::knots::Reroute;

pub const FORMAT: &str = "nov-morse-certificate";
pub const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    pub format: String,
    pub version: u32,
    pub lower: usize,
    pub upper: usize,
    pub lower_proof: Lower,
    pub upper_proof: Upper,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Lower {
    Zero,
    /// The Morse–Novikov inequality for H_1 in the cover on which the generators act by `images`.
    Cover {
        reversed: bool,
        images: Vec<Vec<u32>>,
    },
    /// The same with the coefficients by which the space is twisted.
    Twisted {
        reversed: bool,
    },
    /// The number of a knot is the sum of those of its summands (Baker).
    Summands {
        crossings: Vec<usize>,
        proofs: Vec<Lower>,
    },
    Rerouted {
        moves: Vec<Reroute>,
        proof: Box<Lower>,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Upper {
    Fibred(Proof),
    /// The relators of a knot give every meridian from these, one by one.
    Bridges {
        seeds: Vec<usize>,
    },
    /// A knot is a braid on as many strands as its diagram has Seifert circles (Yamada).
    SeifertCircles,
    /// Each of `pairs` is an index, a handle of that index, and one of the index below.
    Cancellations {
        reversed: bool,
        pairs: Vec<Pair>,
    },
    Summands {
        crossings: Vec<usize>,
        proofs: Vec<Upper>,
    },
    Rerouted {
        moves: Vec<Reroute>,
        proof: Box<Upper>,
    },
    Retriangulated {
        moves: Vec<Pachner>,
        proof: Box<Upper>,
    },
}

pub type Pair = [usize; 3];

/// The Pachner move about the simplex that these vertices of a tetrahedron span.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pachner {
    pub tetrahedron: usize,
    pub vertices: Vec<usize>,
}
