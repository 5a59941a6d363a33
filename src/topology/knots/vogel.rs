//! A braid whose closure is a given link, by Vogel's algorithm.
//!
//! Where a face has edges of two Seifert circles that run the same way round it, push one over the
//! other. Vogel's theorem: this ends, and then each piece of the diagram is a closed braid.

use super::diagram::Crossing;
use super::{Braid, Diagram};
use crate::control::{Limit, checkpoint};

impl Crossing {
    /// The places of the incoming edges, when the crossing points up: left, then right.
    fn entrances(&self) -> [usize; 2] {
        if self.is_positive { [3, 0] } else { [0, 1] }
    }

    /// The incoming and outgoing edges of the Seifert circles on its left and on its right.
    fn smoothed(&self) -> [[usize; 2]; 2] {
        let [left, right] = self.entrances();
        [[self.edges[left], self.edges[right ^ 2]], [self.edges[right], self.edges[left ^ 2]]]
    }
}

impl Diagram {
    pub fn seifert_circles(&self) -> usize {
        self.classes(Crossing::smoothed).1 + self.loops
    }

    /// A braid on as many strands as the diagram has Seifert circles.
    pub fn braid(&self) -> Braid {
        let mut diagram = self.clone();
        while let Some((slots, is_face_on_left)) = diagram.defect() {
            checkpoint();
            Limit::Items.check(4 * diagram.crossings.len());
            diagram.push_over(slots, is_face_on_left);
        }
        diagram.read_braid()
    }

    /// The heads of two edges to push over each other, and the side on which their face lies.
    /// Slot 4c + k is place k of crossing c.
    fn defect(&self) -> Option<([usize; 2], bool)> {
        let circles = self.classes(Crossing::smoothed).0;
        let edge = |slot: usize| self.crossings[slot / 4].edges[slot % 4];
        let is_head = |slot: usize| self.crossings[slot / 4].entrances().contains(&(slot % 4));
        // The tail and the head of each edge.
        let mut ends = vec![[0; 2]; circles.len()];
        (0..2 * circles.len()).for_each(|slot| ends[edge(slot)][usize::from(is_head(slot))] = slot);
        let mut is_walked = vec![false; 2 * circles.len()];
        for mut slot in 0..is_walked.len() {
            // Round a face by turning left, with the first edge that runs each way.
            let mut firsts = [None; 2];
            while !std::mem::replace(&mut is_walked[slot], true) {
                let first = *firsts[usize::from(is_head(slot))].get_or_insert(edge(slot));
                if circles[first] != circles[edge(slot)] {
                    return Some(([ends[first][1], ends[edge(slot)][1]], is_head(slot)));
                }
                let exit = slot / 4 * 4 + (slot + 3) % 4;
                slot = ends[edge(exit)][usize::from(!is_head(exit))];
            }
        }
        None
    }

    /// The second Reidemeister move, which cuts each of the two edges in three.
    fn push_over(&mut self, heads: [usize; 2], is_face_on_left: bool) {
        let new = 2 * self.crossings.len();
        let mut cut = |head: usize, middle: usize| {
            [
                std::mem::replace(&mut self.crossings[head / 4].edges[head % 4], middle + 1),
                middle,
                middle + 1,
            ]
        };
        let (over, under) = (cut(heads[0], new), cut(heads[1], new + 2));
        self.crossings.push(Crossing::new(
            [under[1], under[2]],
            [over[0], over[1]],
            is_face_on_left,
        ));
        self.crossings.push(Crossing::new(
            [under[0], under[1]],
            [over[1], over[2]],
            !is_face_on_left,
        ));
    }

    /// Of a diagram whose pieces are closed braids. Distant letters commute, so
    /// the letters i + 1 may stand directly after the letter i that they follow on their circle.
    fn read_braid(&self) -> Braid {
        let (circles, count) = self.classes(Crossing::smoothed);
        // The crossing at which each edge ends, if the edge is on its left, and the edge after it.
        let mut ahead = vec![None; circles.len()];
        let mut is_leftmost = vec![true; count];
        for (c, crossing) in self.crossings.iter().enumerate() {
            let [left, right] = crossing.smoothed();
            ahead[left[0]] = Some((c, left[1]));
            is_leftmost[circles[right[0]]] = false;
        }
        // The crossings to the right of a circle from this edge on, the last first.
        let mut run = |mut edge: usize, letter: i64| {
            let crossings =
                std::iter::from_fn(|| ahead[edge].take().inspect(|&(_, next)| edge = next));
            let mut run: Vec<_> = crossings.map(|(c, _)| (c, letter)).collect();
            run.reverse();
            run
        };
        let (mut word, mut strands) = (Vec::new(), 0);
        for edge in (0..circles.len()).filter(|&edge| is_leftmost[circles[edge]]) {
            let mut stack = run(edge, strands + 1);
            while let Some((c, letter)) = stack.pop() {
                word.push(letter * self.crossings[c].sign());
                strands = strands.max(letter + 1);
                stack.extend(run(self.crossings[c].smoothed()[1][1], letter + 1));
            }
        }
        Braid { strands: strands as usize + self.loops, word }
    }
}
