//! A triangulation of the sphere that has a diagram among its edges.

use super::shadow::{Graph, Shadow};

/// With four segments to an edge, even a kink is triangulated without a double edge.
const SEGMENTS: usize = 4;

pub struct Mesh<'a> {
    pub shadow: Shadow<'a>,
    /// The nodes of the shadow, and then a centre for each face.
    pub nodes: usize,
    /// Each runs anticlockwise from a crossing or a centre. Those of a centre are in their order.
    pub triangles: Vec<[usize; 3]>,
}

impl Mesh<'_> {
    pub fn of(graph: &Graph) -> Mesh<'_> {
        let shadow = Shadow::new(graph, std::iter::repeat(SEGMENTS));
        let mut rims = shadow.neighbours[..graph.crossings()].to_vec();
        rims.extend(graph.faces().iter().map(|face| rim(&shadow, face)));
        let nodes = shadow.neighbours.len() + rims.len() - graph.crossings();
        let hubs = (0..graph.crossings()).chain(shadow.neighbours.len()..nodes);
        let mut triangles = Vec::new();
        for (hub, rim) in hubs.zip(rims) {
            triangles.extend((0..rim.len()).map(|k| [hub, rim[k], rim[(k + 1) % rim.len()]]));
        }
        Mesh { shadow, nodes, triangles }
    }
}

/// The nodes round a face, without its crossings, which it might meet twice.
fn rim(shadow: &Shadow, face: &[usize]) -> Vec<usize> {
    let side = |&slot: &usize| {
        let edge = shadow.graph.edge_at[slot];
        let mut inner = shadow.paths[edge][1..SEGMENTS].to_vec();
        if shadow.graph.ends[edge][1] == slot {
            inner.reverse();
        }
        inner
    };
    face.iter().flat_map(side).collect()
}
