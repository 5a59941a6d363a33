//! Meshes in Geomview's OFF format: a header, three counts, a line for each vertex, and a line for
//! each face.

use rustc_hash::FxHashSet;

use super::{Facets, Label, uncommented};
use crate::control::checkpoint;
use crate::error::{Error, Result};
use crate::input::notation::Notation;

const OFF: Notation = Notation {
    name: "mesh",
    help: "an OFF file has the numbers of vertices, faces and edges, a line for each vertex, and a \
        line for each face",
};

/// `OFF`, after the letters that announce textures, colours and normals.
pub fn is_header(line: &str) -> bool {
    let keyword = line.split_whitespace().next().and_then(|word| word.strip_suffix("OFF"));
    keyword.is_some_and(|flags| flags.chars().all(|flag| "STCN4n".contains(flag)))
}

/// Every vertex and every face. A polygon with more than three sides is the cone on its boundary
/// from a new vertex, since a diagonal might be an edge already.
pub fn facets(text: &str) -> Result<Facets> {
    let fault = |line: &str, cause: &str| {
        OFF.fault_at(text, line.as_ptr().addr() - text.as_ptr().addr(), cause)
    };
    let mut lines = text.lines().map(uncommented).filter(|line| !line.is_empty());
    let mut next =
        || lines.next().ok_or_else(|| OFF.fault_at(text, text.len(), "the mesh ends too soon"));
    let header = next()?;
    let (keyword, beside) = header.split_once(char::is_whitespace).unwrap_or((header, ""));
    if keyword.contains(['4', 'n']) {
        return Err(fault(
            header,
            "outside three dimensions a face could be a polygon or a simplex",
        ));
    }
    let line = if beside.is_empty() { next()? } else { beside };
    let counts: Option<Vec<u32>> = line.split_whitespace().map(|word| word.parse().ok()).collect();
    let Some(&[vertices, faces] | &[vertices, faces, _]) = counts.as_deref() else {
        return Err(fault(line, "these are not the numbers of vertices, faces and edges"));
    };
    let (mut facets, mut width) = (Vec::new(), None);
    for vertex in 0..i64::from(vertices) {
        checkpoint();
        let line = next()?;
        let count = numbers(line.split_whitespace())
            .filter(|&n| n == 3 || n > 3 && keyword != "OFF" || n > 5);
        if count.is_none() || *width.get_or_insert(count) != count {
            return Err(fault(line, "these are not the coordinates of a vertex"));
        }
        facets.push(vec![vertex]);
    }
    let (mut centre, mut seen) = (i64::from(vertices), FxHashSet::default());
    for _ in 0..faces {
        checkpoint();
        let line = next()?;
        let corners = face(line, vertices)
            .ok_or_else(|| fault(line, "this is no face with distinct vertices"))?;
        if corners.len() > 3 {
            let sides = corners.iter().zip(corners.iter().cycle().skip(1));
            facets.extend(sides.map(|(&from, &to)| vec![from, to, centre]));
            centre += 1;
        } else if seen.insert(sorted(&corners)) {
            facets.push(corners);
        } else {
            return Err(repeated(fault(line, "this face has the vertices of an earlier one")));
        }
    }
    if let Some(line) = lines.next() {
        return Err(fault(
            line,
            if is_header(line) { "there is more than one mesh" } else { "text follows the faces" },
        ));
    }
    Ok(facets
        .into_iter()
        .map(|facet| facet.into_iter().map(|n| Label::Int(n.into())).collect())
        .collect())
}

fn repeated(error: Error) -> Error {
    error.with_help("a simplex is determined by its vertices: remove the face, or subdivide it")
}

/// How many words there are, if all are numbers.
fn numbers<'a>(mut words: impl Iterator<Item = &'a str>) -> Option<usize> {
    words.try_fold(0, |count, word| word.parse::<f64>().ok().map(|_| count + 1))
}

fn sorted(corners: &[i64]) -> Vec<i64> {
    let mut corners = corners.to_vec();
    corners.sort_unstable();
    corners
}

/// The number of corners, the corners, and perhaps a colour: an index, or three or four components.
fn face(line: &str, vertices: u32) -> Option<Vec<i64>> {
    let mut words = line.split_whitespace();
    let count = words.next()?.parse().ok().filter(|&count| count > 0)?;
    let corner =
        |word: &str| word.parse::<u32>().ok().filter(|&corner| corner < vertices).map(i64::from);
    let corners: Vec<_> = words.by_ref().take(count).map(corner).collect::<Option<_>>()?;
    let is_distinct = sorted(&corners).windows(2).all(|pair| pair[0] != pair[1]);
    (corners.len() == count && is_distinct && matches!(numbers(words), Some(0 | 1 | 3 | 4)))
        .then_some(corners)
}
