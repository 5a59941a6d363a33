//! A small cell complex with one vertex, to which the handles collapse.
//!
//! Stored certificates refer to its presentation, so the order of the steps here may never change.

use std::collections::VecDeque;

use super::Handles;
use crate::algebra::group::word::{Letter, generator_of};
use crate::algebra::group::{Presentation, Word};
use crate::control::{Limit, checkpoint};
use crate::topology::fox::Skeleton;

#[derive(Debug)]
pub struct Spine {
    pub cells: Skeleton,
    /// The element that each 1-handle stands for.
    pub words: Vec<Word>,
    /// The 1-handles of the tree, outwards from the first 0-handle, each with whether it points
    /// out.
    tree: Vec<(usize, bool)>,
    /// The 1-handles that are the generators.
    generators: Vec<usize>,
}

impl Spine {
    /// A tree of 1-handles shrinks to a point. Then a 2-handle with one letter left unknown is used
    /// up to solve for it. When there is none, a letter of one with the fewest becomes a generator.
    pub fn new(handles: &Handles) -> Spine {
        let (tree, discs) = (tree(handles), &handles.discs);
        let mut words: Vec<Option<Word>> = vec![None; handles.arcs.len()];
        tree.iter().for_each(|&(arc, _)| words[arc] = Some(Word::ONE));
        let (mut passes, mut unknown) = (vec![Vec::new(); words.len()], vec![0; discs.len()]);
        for (disc, path) in discs.iter().enumerate() {
            for arc in path.iter().map(|&a| generator_of(a)).filter(|&arc| words[arc].is_none()) {
                passes[arc].push(disc);
                unknown[disc] += 1;
            }
        }
        let mut ready: VecDeque<_> = (0..discs.len()).filter(|&disc| unknown[disc] == 1).collect();
        let (mut generators, mut is_used, mut letters) = (Vec::new(), vec![false; discs.len()], 0);
        loop {
            checkpoint();
            let first_unknown =
                |disc: usize| discs[disc].iter().position(|&a| words[generator_of(a)].is_none());
            let (arc, word) = if let Some(disc) = ready.pop_front() {
                let Some(at) = first_unknown(disc) else { continue };
                is_used[disc] = true;
                let path = &discs[disc];
                let rest = spelled(path[at + 1..].iter().chain(&path[..at]), &words);
                (generator_of(path[at]), if path[at] > 0 { rest.inverse() } else { rest })
            } else {
                let nearest =
                    (0..discs.len()).filter(|&d| unknown[d] > 0).min_by_key(|&d| unknown[d]);
                let letter = nearest.and_then(|disc| Some(discs[disc][first_unknown(disc)?]));
                let arc =
                    letter.map(generator_of).or_else(|| words.iter().position(Option::is_none));
                let Some(arc) = arc else { break };
                generators.push(arc);
                (arc, Word::generator(generators.len() - 1))
            };
            letters += word.len();
            Limit::Items.check(letters);
            words[arc] = Some(word);
            for &disc in &passes[arc] {
                unknown[disc] -= 1;
                ready.extend((unknown[disc] == 1).then_some(disc));
            }
        }
        let kept: Vec<_> = (0..discs.len()).filter(|&disc| !is_used[disc]).collect();
        let relators = kept.iter().map(|&disc| spelled(&discs[disc], &words)).collect();
        let side = |side: &super::handles::Side| {
            Some((kept.binary_search(&side.disc).ok()?, side.sign, spelled(&side.path, &words)))
        };
        let solids = handles.solids.iter().map(|sides| sides.iter().filter_map(side).collect());
        let presentation = Presentation { generators: generators.len(), relators };
        let cells = Skeleton { presentation, solids: solids.collect() };
        Spine { cells, words: words.into_iter().flatten().collect(), tree, generators }
    }

    /// The values on the generators of a cocycle on the 1-handles.
    pub fn on_generators(&self, handles: &Handles, cocycle: &[i64]) -> Vec<i64> {
        let mut heights = vec![0; handles.balls];
        for &(arc, points_out) in &self.tree {
            let (tail, head) = (handles.arcs[arc].tail, handles.arcs[arc].head);
            if points_out {
                heights[head] = heights[tail] + cocycle[arc];
            } else {
                heights[tail] = heights[head] - cocycle[arc];
            }
        }
        let on_loop = |&arc: &usize| {
            heights[handles.arcs[arc].tail] + cocycle[arc] - heights[handles.arcs[arc].head]
        };
        self.generators.iter().map(on_loop).collect()
    }
}

/// Breadth first.
fn tree(handles: &Handles) -> Vec<(usize, bool)> {
    let mut exits = vec![Vec::new(); handles.balls];
    for (number, arc) in handles.arcs.iter().enumerate() {
        exits[arc.tail].push((number, true, arc.head));
        exits[arc.head].push((number, false, arc.tail));
    }
    let (mut tree, mut queue, mut is_reached) =
        (Vec::new(), VecDeque::from([0]), vec![false; handles.balls]);
    is_reached[0] = true;
    while let Some(ball) = queue.pop_front() {
        for &(arc, points_out, next) in &exits[ball] {
            if !std::mem::replace(&mut is_reached[next], true) {
                tree.push((arc, points_out));
                queue.push_back(next);
            }
        }
    }
    tree
}

/// A path whose letters are all known.
fn spelled<'a>(path: impl IntoIterator<Item = &'a Letter>, words: &[Option<Word>]) -> Word {
    let mut product = Word::ONE;
    for (word, &a) in path.into_iter().filter_map(|a| Some((words[generator_of(*a)].as_ref()?, a)))
    {
        if a > 0 { product.append(word) } else { product.append(&word.inverse()) }
    }
    product
}
