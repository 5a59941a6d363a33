//! A diagram by its slots and components. Slot 4c + k is place k of crossing c.

use super::Diagram;

impl Diagram {
    pub fn crossing_count(&self) -> usize {
        self.crossings.len()
    }

    /// For each slot, the one at the other end of its edge.
    pub fn far_ends(&self) -> Vec<usize> {
        let edges = || self.crossings.iter().flat_map(|crossing| crossing.edges).enumerate();
        let mut sums = vec![0; 2 * self.crossings.len()];
        edges().for_each(|(slot, edge)| sums[edge] += slot);
        edges().map(|(slot, edge)| sums[edge] - slot).collect()
    }

    /// The edge at a slot, and whether it leaves the crossing there.
    pub fn at_slot(&self, slot: usize) -> (usize, bool) {
        let crossing = &self.crossings[slot / 4];
        (crossing.edges[slot % 4], crossing.is_outgoing(slot % 4))
    }

    /// The edges at each crossing, anticlockwise from the incoming under-edge.
    pub fn quadruples(&self) -> impl Iterator<Item = [usize; 4]> {
        self.crossings.iter().map(|crossing| crossing.edges)
    }

    pub fn signs(&self) -> impl Iterator<Item = i64> {
        self.crossings.iter().map(|crossing| crossing.sign())
    }

    /// Whether it has a crossing, and is all one piece.
    pub fn is_connected(&self) -> bool {
        self.loops == 0 && self.pieces().1 == 1
    }

    /// Whether each edge passes under at one end and over at the other.
    pub fn is_alternating(&self) -> bool {
        self.far_ends().into_iter().enumerate().all(|(slot, far)| slot % 2 != far % 2)
    }

    /// Components are numbered in the order of their least edges, and bare circles come last.
    pub fn component_of_edge(&self) -> Vec<usize> {
        self.classes(|crossing| [crossing.under(), crossing.over()]).0
    }

    /// The values on the longitudes of the class with these values on the meridians.
    pub fn on_longitudes(&self, class: &[i64]) -> Vec<i128> {
        let (components, mut values) = (self.component_of_edge(), vec![0; class.len()]);
        for crossing in &self.crossings {
            let [under, over] = [0, 1].map(|place| components[crossing.edges[place]]);
            if under != over {
                values[under] += i128::from(crossing.sign() * class[over]);
            }
        }
        values
    }
}
