//! The fibred faces of a 3-manifold.
//!
//! The fibred classes are the open cones over some faces of the Thurston norm's ball (Thurston). So
//! where the norm is linear on an open cone, one class of it decides them all.

use std::collections::BTreeSet;
use std::num::NonZeroU64;

use super::certificate::Reason;
use crate::algebra::cone::Cone;
use crate::error::Result;
use crate::topology::fibring::{Answer, Hypotheses, fibres};
use crate::topology::norm::Subject;

/// The work of the search for the norms of all the rays at budget 1, in the units of `fibres`.
pub const WORK: u64 = 60_000_000;

/// For each cone of the Alexander polynomial, whether it fibres and why, if that is found. The
/// Alexander norm is linear on it, and the Thurston norm is convex and no smaller. So if they agree
/// on the vectors that span the cone, they agree all over it.
pub fn settle(
    subject: &Subject,
    cones: &[Cone],
    budget: NonZeroU64,
) -> Result<Vec<Option<(bool, Reason)>>> {
    let rays = Vec::from_iter(cones.iter().flat_map(Cone::generators).collect::<BTreeSet<_>>());
    let proofs = subject.sharp(&rays, WORK.saturating_mul(budget.get()))?;
    let face = |cone: &Cone| {
        let norm = |ray| proofs[rays.binary_search(&ray).ok()?].clone().map(|proof| (ray, proof));
        let Some(norms) = cone.generators().map(norm).collect() else { return Ok(None) };
        let class = cone.inner_point()?;
        let verdict = fibres(&subject.cohomology.space(&class)?, Hypotheses::default(), budget)?;
        let (answer, proof) = (verdict.answer(), verdict.certificate.proof);
        Ok((answer != Answer::Unknown)
            .then_some((answer == Answer::Yes, Reason::Face { norms, class, proof })))
    };
    cones.iter().map(face).collect()
}
