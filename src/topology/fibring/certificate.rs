//! Certificates: plain data from which a verdict can be checked. docs/fibring.md describes the format.

use serde::{Deserialize, Serialize};

pub const FORMAT: &str = "nov-certificate";
pub const VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Answer {
    Yes,
    No,
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    pub format: String,
    pub version: u32,
    pub answer: Answer,
    pub proof: Proof,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Proof {
    /// Nothing is proved.
    Absent,
    /// This Novikov homology group, of f or of −f, is not zero.
    Homology { reversed: bool, degree: i64 },
    /// The Novikov homology vanishes, and the user asserts this dimension and π₁ = Z.
    BrowderLevine { dimension: i64 },
}

impl Proof {
    /// What the proof shows, if it is sound.
    pub fn answer(&self) -> Answer {
        match self {
            Proof::Absent => Answer::Unknown,
            Proof::Homology { .. } => Answer::No,
            Proof::BrowderLevine { .. } => Answer::Yes,
        }
    }
}

impl From<Proof> for Certificate {
    fn from(proof: Proof) -> Certificate {
        Certificate { format: FORMAT.to_owned(), version: VERSION, answer: proof.answer(), proof }
    }
}

impl Answer {
    pub fn as_str(self) -> &'static str {
        match self {
            Answer::Yes => "yes",
            Answer::No => "no",
            Answer::Unknown => "unknown",
        }
    }
}
