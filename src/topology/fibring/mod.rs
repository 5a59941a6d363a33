//! Whether a map to the circle is homotopic to a fibre bundle: verdicts that claim only what a
//! theorem gives.

mod browder_levine;
mod certificate;
mod covers;
mod elimination;
mod kernel;
mod lifting;
mod replay;
mod sikorav;
mod sums;
#[cfg(test)]
mod tests;
mod verify;

use std::fmt;
use std::num::NonZeroU64;

pub use certificate::{Answer, Certificate, Proof};
pub use verify::verify;

use super::Space;
use crate::error::{Result, refuse};

#[derive(Clone, Debug)]
pub struct Verdict {
    /// The theorem used, and its hypotheses.
    pub reason: String,
    pub certificate: Certificate,
}

/// What the user asserts of the space, which its chains cannot show.
#[derive(Clone, Copy, Default)]
pub struct Hypotheses {
    /// That it is a compact manifold of this dimension.
    pub dimension: Option<i64>,
    /// That f is an isomorphism from its fundamental group to Z.
    pub is_cyclic: bool,
}

impl Verdict {
    fn new(proof: Proof, reason: impl Into<String>) -> Verdict {
        Verdict { reason: reason.into(), certificate: proof.into() }
    }

    pub fn answer(&self) -> Answer {
        self.certificate.answer
    }

    pub fn as_condition(&self) -> Result<bool> {
        if self.answer() == Answer::Unknown {
            refuse!(
                "the verdict is unknown, so it is neither true nor false: {}", self.reason;
                "test its `.answer`, as in v.answer == \"yes\""
            );
        }
        Ok(self.answer() == Answer::Yes)
    }
}

/// `budget` multiplies the work spent on a space with a presentation, which needs no hypotheses.
pub fn fibres(space: &Space, hypotheses: Hypotheses, budget: NonZeroU64) -> Result<Verdict> {
    if let Some(presented) = space.presented() {
        return kernel::decide(space, presented, budget.get());
    }
    for reversed in [false, true] {
        if let Some(&degree) = space.novikov_towards(reversed)?.homology()?.groups().keys().next() {
            let reason = format!(
                "the Novikov homology H_{degree} of {} is not zero, and that of a fibre bundle \
                 with compact fibre vanishes (Novikov)",
                name_of_map(reversed)
            );
            return Ok(Verdict::new(Proof::Homology { reversed, degree }, reason));
        }
    }
    let unknown = |why: &str| {
        Ok(Verdict::new(
            Proof::Absent,
            format!("the Novikov homology of f and of -f vanishes, but {why}"),
        ))
    };
    let (Some(dimension), true) = (hypotheses.dimension, hypotheses.is_cyclic) else {
        return unknown(
            "Browder and Levine's theorem also needs a manifold of dimension 6 or more with \
             fundamental group Z: assert them with `dimension:` and `pi1: Z`",
        );
    };
    if let Some(gap) = browder_levine::contradiction(space, dimension)? {
        return unknown(gap);
    }
    let reason = format!(
        "by Browder and Levine's theorem: the Novikov homology of f and of -f vanishes, and you \
         assert that M is a compact manifold of dimension {dimension} ≥ 6 with fundamental group \
         Z, fibred by f on its boundary"
    );
    Ok(Verdict::new(Proof::BrowderLevine { dimension }, reason))
}

fn name_of_map(reversed: bool) -> &'static str {
    if reversed { "-f" } else { "f" }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.answer().as_str(), self.reason)
    }
}
