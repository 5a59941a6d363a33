//! A diagram as its signed Gauss code, in which it is easy to move a strand.

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use super::Diagram;
use super::diagram::Crossing;
use crate::error::Result;
use crate::topology::Partition;

/// Lifts a stretch of a component that passes only over, or only under, and lays it down elsewhere.
/// Each Reidemeister move is one of these.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Reroute {
    pub component: usize,
    /// The component is first read from this pass on, which starts the stretch.
    pub start: usize,
    pub length: usize,
    pub is_over: bool,
    /// The new crossings in order: the component that each meets, the place that it takes among the
    /// passes outside the stretch, and its sign.
    pub crossings: Vec<(usize, usize, i64)>,
}

/// For each component its crossings, from 1, negated where it passes under.
#[derive(Clone)]
pub struct Passes {
    components: Vec<Vec<i64>>,
    signs: Vec<i64>,
}

fn crossing(pass: i64) -> usize {
    pass.unsigned_abs() as usize - 1
}

impl Passes {
    pub fn of(diagram: &Diagram) -> Passes {
        let (components, signs) = diagram.gauss();
        Passes { components, signs }
    }

    pub fn diagram(&self) -> Result<Diagram> {
        Diagram::from_gauss(&self.components, Some(&self.signs))
    }

    pub fn crossings(&self) -> usize {
        self.signs.len()
    }

    /// Takes the stretch away, and numbers the other crossings again in their order.
    fn lift(&mut self, component: usize, start: usize, length: usize) {
        self.components[component].rotate_left(start);
        let mut numbers = vec![1; self.signs.len()];
        self.components[component][..length].iter().for_each(|&pass| numbers[crossing(pass)] = 0);
        let mut is_kept = numbers.iter();
        self.signs.retain(|_| is_kept.next() == Some(&1));
        numbers.iter_mut().filter(|n| **n > 0).zip(1..).for_each(|(n, number)| *n = number);
        for passes in &mut self.components {
            passes.iter_mut().for_each(|pass| *pass = pass.signum() * numbers[crossing(*pass)]);
            passes.retain(|&pass| pass != 0);
        }
    }

    fn lay(&mut self, step: &Reroute) {
        let (mut stretch, side) = (Vec::new(), if step.is_over { 1 } else { -1 });
        for &(component, place, sign) in &step.crossings {
            self.signs.push(sign);
            stretch.push(side * self.signs.len() as i64);
            self.components[component].insert(place, -side * self.signs.len() as i64);
        }
        self.components[step.component].splice(..0, stretch);
    }

    /// Gives a kink to each component that does not pass both over and under, and pushes the first
    /// component over each piece that is apart from it. Stored certificates rest on these steps.
    pub fn connect(&mut self) -> Vec<Reroute> {
        let mut pieces = Partition::new(self.components.len());
        let mut owners = vec![None; self.signs.len()];
        for (k, passes) in self.components.iter().enumerate() {
            passes
                .iter()
                .for_each(|&pass| _ = pieces.join(k, *owners[crossing(pass)].get_or_insert(k)));
        }
        let over = |component, crossings| Reroute {
            component,
            start: 0,
            length: 0,
            is_over: true,
            crossings,
        };
        let mut steps = Vec::new();
        for (k, passes) in self.components.iter().enumerate() {
            if passes.iter().all(|&pass| pass > 0) || passes.iter().all(|&pass| pass < 0) {
                steps.push(over(k, vec![(k, 0, 1)]));
            }
            if pieces.join(0, k) {
                steps.push(over(0, vec![(k, 0, 1), (k, 1, -1)]));
            }
        }
        steps.iter().for_each(|step| self.lay(step));
        steps
    }

    /// Moves a random stretch to a route that is short, or with `detours` only fairly short.
    pub fn wander(&mut self, rng: &mut Rng, detours: bool) -> Option<Reroute> {
        let component = rng.usize(..self.components.len());
        let passes = &self.components[component];
        let (n, mut start) = (passes.len(), rng.choice(0..passes.len())?);
        let is_over = passes[start] > 0;
        let is_alike = |k: &usize| (passes[k % n] > 0) == is_over;
        // Mostly the whole stretch. With none of it the route is free of crossings, so one stays.
        if !detours || rng.u8(..4) > 0 {
            start =
                (start + n - (1..n).map(|back| start + n - back).take_while(is_alike).count()) % n;
        }
        let length = (start..start + n).take_while(is_alike).count();
        self.lift(component, start, length);
        let crossings = self.route(component, is_over, rng, detours);
        let step = Reroute { component, start, length, is_over, crossings };
        self.lay(&step);
        Some(step)
    }

    /// A way from the end of an open component back to its start, which visits no region twice.
    fn route(
        &self,
        open: usize,
        is_over: bool,
        rng: &mut Rng,
        detours: bool,
    ) -> Vec<(usize, usize, i64)> {
        // Edge k of a component leads to its pass k. The open one has one more, to its loose end.
        let mut edges = Vec::new();
        let mut strands = vec![[[0; 2]; 2]; self.signs.len()];
        let mut loose = [0; 2];
        for (k, passes) in self.components.iter().enumerate() {
            let (first, count) = (edges.len(), passes.len() + usize::from(k == open));
            edges.extend((0..count).map(|place| (k, place)));
            for (place, &pass) in passes.iter().enumerate() {
                strands[crossing(pass)][usize::from(pass > 0)] =
                    [first + place, first + (place + 1) % count];
            }
            if k == open {
                loose = [first + count - 1, first];
            }
        }
        // 2e is the left side of edge e, and 2e + 1 its right.
        let mut regions = Partition::new(2 * edges.len());
        loose.iter().for_each(|edge| _ = regions.join(2 * edge, 2 * edge + 1));
        for (&[under, over], &sign) in strands.iter().zip(&self.signs) {
            let around = Crossing::new(under, over, sign > 0);
            let left_going_out =
                |k: usize| 2 * around.edges[k % 4] + usize::from(!around.is_outgoing(k % 4));
            (0..4).for_each(|k| _ = regions.join(left_going_out(k), left_going_out(k + 1) ^ 1));
        }
        let (regions, count) = regions.numbered();
        let mut borders = vec![Vec::new(); count];
        (0..regions.len()).for_each(|side| borders[regions[side]].push(side));
        // A tree of regions grows from the goal: breadth first, or from one of the oldest few.
        let (mut way_out, goal) = (vec![None; count], regions[2 * loose[1]]);
        let mut frontier = std::collections::VecDeque::from([goal]);
        while let Some(region) =
            frontier.swap_remove_front(if detours { rng.usize(..frontier.len().max(1)) } else { 0 })
        {
            rng.shuffle(&mut borders[region]);
            for outside in borders[region].iter().map(|side| side ^ 1) {
                if regions[outside] != goal && way_out[regions[outside]].is_none() {
                    way_out[regions[outside]] = Some(outside);
                    frontier.push_back(regions[outside]);
                }
            }
        }
        let sides = std::iter::successors(way_out[regions[2 * loose[0]]], |side| {
            way_out[regions[side ^ 1]]
        });
        let mut crossed: Vec<usize> = Vec::new();
        let crossing = |side: usize| {
            let (component, place) = edges[side / 2];
            let earlier =
                crossed.iter().filter(|&&e| edges[e].0 == component && e < side / 2).count();
            crossed.push(side / 2);
            // Passing over a strand from its left to its right is positive.
            (component, place + earlier, if side.is_multiple_of(2) == is_over { 1 } else { -1 })
        };
        sides.map(crossing).collect()
    }
}
