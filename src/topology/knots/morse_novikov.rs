//! Bounds on the Morse–Novikov number: the least number of critical points of a Morse map from a
//! knot's exterior to the circle that is standard near the knot.

use std::num::NonZeroU64;
use std::sync::Arc;

use super::Link;
use crate::algebra::group::Action;
use crate::error::Result;
use crate::homological::Complex;
use crate::topology::Space;
use crate::topology::fibring::{Answer, Hypotheses, Proof, Verdict, fibres};

pub struct Bound {
    pub value: usize,
    pub reason: String,
}

/// The lower bound and the upper.
pub fn morse_novikov(space: &Space) -> Result<[Bound; 2]> {
    let knot = space.untwisted().link()?;
    knot.require_knot(
        "a Morse–Novikov number",
        "for a link, morse_bounds(novikov L) gives lower bounds",
    )?;
    let summands = knot.summands();
    let mut verdicts: Vec<(&Link, Verdict)> = Vec::new();
    for summand in &summands {
        if verdicts.iter().all(|(known, _)| known.diagram != summand.diagram) {
            verdicts.push((
                summand,
                fibres(
                    &Space::of_link((**summand).clone()),
                    Hypotheses::default(),
                    NonZeroU64::MIN,
                )?,
            ));
        }
    }
    let mut candidates =
        vec![space.chains().clone(), Space::of_link(knot.clone()).chains().clone()];
    for (summand, verdict) in &verdicts {
        if let Proof::Cover { images, .. } = &verdict.certificate.proof {
            candidates.push(knot.diagram.spine().chains(&extended(knot, summand, images)));
        }
    }
    let mut lower = Bound { value: 0, reason: "no Novikov homology was found".to_owned() };
    for chains in candidates {
        for bound in [inequality(&chains)?, inequality(&chains.reversed()?)?] {
            if bound.value > lower.value {
                lower = bound;
            }
        }
    }
    let is_fibred = |knot: &Link| {
        verdicts.iter().any(|(known, verdict)| {
            known.diagram == knot.diagram && verdict.answer() == Answer::Yes
        })
    };
    let upper = upper_bound(&summands, is_fibred);
    if upper.value == 0 {
        lower.reason = "a number of points is not negative".to_owned();
    }
    Ok([lower, upper])
}

/// The Euler characteristic is 0, so there are as many critical points of even index as of odd.
fn inequality(chains: &Complex) -> Result<Bound> {
    let (group, n) = (chains.novikov()?.homology_in(1)?, chains.multiplicity());
    let generators = group.rank() + group.torsion_number();
    let twisted = if n == 1 {
        String::new()
    } else {
        format!(", twisted by a representation of degree {n},")
    };
    let least = generators.div_ceil(n);
    let reason = format!(
        "the Novikov homology H_1{twisted} has b_1 + q_1 = {generators}, so by the Morse–Novikov \
         inequalities the critical points of index 1 number at least {least}, and the total is \
         twice those of odd index"
    );
    Ok(Bound { value: 2 * least, reason })
}

/// The action of the sum's group that is the given one on each copy of `summand`, and abelian on
/// the other summands.
fn extended(knot: &Arc<Link>, summand: &Link, images: &[Vec<u32>]) -> Action {
    let summands = knot.summands();
    let image = |(k, arc): (usize, usize)| {
        images[if summands[k].diagram == summand.diagram { arc } else { 0 }].clone()
    };
    Action {
        degree: images[0].len(),
        images: knot.meridians_in(&summands).into_iter().map(image).collect(),
    }
}

fn upper_bound(summands: &[Arc<Link>], is_fibred: impl Fn(&Link) -> bool) -> Bound {
    let bridges = |knot: &Arc<Link>| {
        knot.diagram
            .wirtinger_number()
            .min(knot.braid.as_ref().map_or(usize::MAX, |braid| braid.strands))
    };
    let counts: Vec<_> = summands.iter().filter(|knot| !is_fibred(knot)).map(bridges).collect();
    let theorem =
        "twice the tunnel number is a bound (Pajitnov), and b bridges need at most b - 1 tunnels";
    let reason = match (&counts[..], summands.len()) {
        ([], _) => "the knot is fibred".to_owned(),
        ([b], 1) => format!("the knot has at most {b} bridges: {theorem}"),
        _ => format!(
            "the bounds of the summands add, and those not known to be fibred have at most \
             {counts:?} bridges: {theorem}"
        ),
    };
    Bound { value: counts.iter().map(|b| 2 * (b - 1)).sum(), reason }
}
