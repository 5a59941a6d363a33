//! The surface, and what a twist does to its loops.
//!
//! The surface with one boundary circle is the double cover of a disc, branched at points with
//! meridians s_0, …, s_2g. Its group is free on x_i = s_(i−1)·s_i, which runs round the i-th curve
//! of the chain, and the twist about that curve lifts a half twist of the disc. Humphries' curve
//! is one lift, x_1·x_3, of the circle round the first four points.

use crate::algebra::group::Word;
use crate::algebra::group::word::Letter;
use crate::control::Limit;
use crate::error::{Result, refuse};

/// A compact orientable surface, with at most one boundary circle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Surface {
    pub(super) genus: usize,
    pub is_closed: bool,
}

impl Surface {
    pub fn new(genus: usize, circles: usize) -> Result<Surface> {
        if circles > 1 {
            refuse!(
                "these twists are on a surface with 0 or 1 boundary circles, not {circles}";
                "write `boundary: 1`, or leave it out for a closed surface"
            );
        }
        // The matrix on homology may be dense.
        Limit::Items.check((2 * genus as u128).pow(2));
        Ok(Surface { genus, is_closed: circles == 0 })
    }

    /// The number of generators of its group.
    pub fn loops(self) -> usize {
        2 * self.genus
    }

    /// The chain, and Humphries' curve if the chain has a fourth curve for it to meet.
    pub fn curves(self) -> usize {
        self.loops() + usize::from(self.genus >= 2)
    }

    /// The boundary circle (s_0⋯s_2g)², which every twist fixes. It is the closed surface's
    /// relator.
    pub fn rim(self) -> Word {
        let all = 1..=self.loops() as Letter;
        let (odd, even) = (all.clone().step_by(2), all.clone().skip(1).step_by(2));
        odd.chain(all.rev().map(|x| -x)).chain(even).collect()
    }

    /// The generators that a twist moves, with their images.
    pub(super) fn moved_by(self, twist: Letter) -> Vec<(usize, Word)> {
        let (curve, last) = (twist.abs(), self.loops() as Letter);
        let word = |letters: &[Letter]| letters.iter().copied().collect::<Word>();
        let images = if curve <= last {
            let (before, after) = (curve - 1, curve + 1);
            vec![(before, word(&[before, -twist])), (after, word(&[twist, after]))]
        } else {
            let round = word(&[1, 3]).pow(twist.signum().into());
            let crossing = |x| round.times(&word(&[x]));
            let inside = (1..=3).map(|x| (x, crossing(x).times(&round.inverse())));
            inside.chain([(4, crossing(4))]).collect()
        };
        let existing = images.into_iter().filter(|(x, _)| (1..=last).contains(x));
        existing.map(|(x, image)| (x as usize - 1, image)).collect()
    }
}
