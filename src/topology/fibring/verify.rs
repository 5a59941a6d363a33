//! Checking a certificate. Nothing here searches, and nothing trusts the search.

use super::certificate::{Certificate, FORMAT, Proof, VERSION};
use crate::algebra::poly::Poly;
use crate::algebra::ring::Ring;
use crate::error::{Result, refuse};
use crate::topology::Space;

/// Whether the data is a certificate that proves its answer for this space.
pub fn verify(space: &Space, data: serde_json::Value) -> Result<bool> {
    if data["format"] == FORMAT && data["version"].as_u64().is_some_and(|version| version > VERSION.into()) {
        refuse!("this certificate has version {}, and this nov reads up to {VERSION}", data["version"]; "upgrade nov");
    }
    let Ok(Certificate { format, version, answer, proof }) = serde_json::from_value(data) else { return Ok(false) };
    if format != FORMAT || version != VERSION || answer != proof.answer() {
        return Ok(false);
    }
    Ok(match proof {
        Proof::Absent => false,
        Proof::Homology { reversed, degree } => {
            degree.unsigned_abs() < 1 << 61 && !space.novikov_towards(reversed)?.homology_in(degree)?.is_zero()
        }
        Proof::BrowderLevine { dimension } => {
            gap_in_browder_levine(space, dimension)?.is_none() && space.chains().is_finitely_dominated()?
        }
    })
}

/// Why the theorem cannot apply, where the chains themselves tell against what is asserted.
pub(super) fn gap_in_browder_levine(space: &Space, dimension: i64) -> Result<Option<&'static str>> {
    let chains = space.chains();
    if *chains.ring() != Ring::LAURENT || chains.multiplicity() != 1 {
        return Ok(Some("Browder and Levine's theorem is about untwisted integer coefficients"));
    }
    let homology = space.ordinary()?.homology()?;
    let is_order = |i: i64, order: &[i64]| chains.order(i).map(|found| *found.element.numerator() == Poly::of(order));
    Ok(if dimension < 6 {
        Some("Browder and Levine's theorem needs dimension 6 or more")
    } else if homology.groups().keys().any(|i| !(0..=dimension).contains(i)) {
        Some("M has homology beyond the dimension that you assert")
    } else if !is_order(0, &[1, -1])? || !is_order(1, &[1])? || homology.group(1).torsion_number() > 0 {
        Some(
            "the infinite cyclic cover is not simply connected, so f is no isomorphism from the fundamental group to Z",
        )
    } else {
        None
    })
}
