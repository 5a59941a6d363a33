//! Inverting an endomorphism of a free group, by Stallings's folding.

use rustc_hash::FxHashMap;

use super::Word;
use super::word::{Letter, letter};
use crate::control::checkpoint;

/// Along any loop at vertex 0, the letters spell the image of the product of the sources.
struct Edge {
    from: usize,
    to: usize,
    letter: Letter,
    source: Word,
}

impl Edge {
    fn flip(&mut self) {
        *self = Edge {
            from: self.to,
            to: self.from,
            letter: -self.letter,
            source: self.source.inverse(),
        };
    }
}

/// A preimage of each generator, if the images generate the free group.
pub fn preimages(images: &[Word]) -> Option<Vec<Word>> {
    let mut edges = Vec::new();
    for (g, image) in images.iter().enumerate() {
        for (i, &letter) in image.iter().enumerate() {
            let (from, source) =
                if i == 0 { (0, Word::generator(g)) } else { (edges.len(), Word::ONE) };
            edges.push(Edge {
                from,
                to: if i + 1 == image.len() { 0 } else { edges.len() + 1 },
                letter,
                source,
            });
        }
    }
    while let Some((kept, folded)) = parallel_pair(&mut edges) {
        checkpoint();
        let (kept, folded) = if edges[folded].to == 0 { (folded, kept) } else { (kept, folded) };
        let (target, merged) = (edges[kept].to, edges[folded].to);
        let change = edges[kept].source.inverse().times(&edges[folded].source);
        edges.swap_remove(folded);
        for edge in edges.iter_mut().filter(|_| merged != target) {
            if edge.from == merged {
                (edge.from, edge.source) = (target, change.times(&edge.source));
            }
            if edge.to == merged {
                (edge.to, edge.source) = (target, edge.source.times(&change.inverse()));
            }
        }
    }
    edges.iter_mut().filter(|edge| edge.letter < 0).for_each(Edge::flip);
    let petal = |g| {
        edges
            .iter()
            .find(|edge| (edge.from, edge.to, edge.letter) == (0, 0, letter(g)))
            .map(|edge| edge.source.clone())
    };
    (0..images.len()).map(petal).collect()
}

/// Two edges that leave one vertex with one letter, turned so that they do.
fn parallel_pair(edges: &mut [Edge]) -> Option<(usize, usize)> {
    let mut leaving = FxHashMap::default();
    let ends = edges
        .iter()
        .enumerate()
        .flat_map(|(i, edge)| [(i, (edge.from, edge.letter)), (i, (edge.to, -edge.letter))]);
    let (a, b, (_, letter)) =
        ends.into_iter().find_map(|(i, end)| Some((leaving.insert(end, i)?, i, end)))?;
    for i in [a, b] {
        if edges[i].letter != letter {
            edges[i].flip();
        }
    }
    Some((a, b))
}
