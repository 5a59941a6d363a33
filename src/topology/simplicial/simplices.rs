//! The simplices of one dimension, sorted, in one block of memory.

use crate::control::{Limit, checkpoint};

#[derive(Debug, PartialEq)]
pub struct Simplices {
    /// The number of vertices of each.
    width: usize,
    vertices: Vec<u32>,
}

impl Simplices {
    /// The given simplices, and the faces of those one dimension up. `others` cells count towards
    /// the limit already.
    pub fn with_faces_of<'a>(
        width: usize,
        given: impl Iterator<Item = &'a [u32]>,
        above: Option<&Simplices>,
        others: usize,
    ) -> Simplices {
        let mut level = Simplices { width, vertices: given.flatten().copied().collect() };
        // Sorting whenever the list has grown a few times keeps the repeats from filling memory.
        let mut sorted = 1 << 18;
        for simplex in above.into_iter().flat_map(Simplices::iter) {
            for i in 0..=width {
                level.vertices.extend(simplex[..i].iter().chain(&simplex[i + 1..]));
            }
            if level.len() > 4 * sorted {
                level.sort(others);
                sorted = sorted.max(level.len());
            }
        }
        level.sort(others);
        level
    }

    fn sort(&mut self, others: usize) {
        checkpoint();
        let mut simplices: Vec<_> = self.iter().collect();
        simplices.sort_unstable();
        simplices.dedup();
        Limit::Items.check(others + simplices.len());
        self.vertices = simplices.concat();
    }

    pub fn without(&self, is_gone: &[bool]) -> Simplices {
        let kept = self
            .iter()
            .zip(is_gone)
            .filter(|(_, is_gone)| !**is_gone)
            .flat_map(|(simplex, _)| simplex);
        Simplices { width: self.width, vertices: kept.copied().collect() }
    }

    pub fn len(&self) -> usize {
        self.vertices.len() / self.width
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.vertices.chunks_exact(self.width)
    }

    pub fn get(&self, place: usize) -> &[u32] {
        &self.vertices[place * self.width..][..self.width]
    }

    pub fn find(&self, simplex: &[u32]) -> Option<usize> {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            match self.get(middle).cmp(simplex) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Equal => return Some(middle),
                std::cmp::Ordering::Greater => high = middle,
            }
        }
        None
    }
}
