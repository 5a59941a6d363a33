//! One facet on each line, and the other files of plain rows that must not pass for that.

use rustc_hash::FxHashSet;

use super::{Facets, Label, Pair, Rule, fault, vertices};
use crate::error::Result;

/// What the columns of a table of edges or facets are called, without their numbers.
const COLUMNS: [&str; 9] =
    ["source", "target", "from", "to", "src", "dst", "node", "vertex", "weight"];
/// What starts the lines of DIMACS graphs and OBJ meshes.
const TAGS: [&str; 5] = ["p", "e", "c", "v", "f"];

pub fn facets(text: &Pair) -> Result<Facets> {
    let rows = text.clone().into_inner().filter(|row| row.as_rule() != Rule::EOI);
    let facets = rows.clone().map(|row| vertices(&row)).collect::<Result<Facets>>()?;
    let is_digits = |row: Pair| {
        let row = row.as_str().trim_end().trim_end_matches(',');
        row.len() > 1 && row.bytes().all(|byte| byte.is_ascii_digit())
    };
    if let Some(first) = rows.clone().next().filter(|_| rows.clone().all(is_digits)) {
        let cause = "these rows are ambiguous: each may be one vertex, or a vertex for each digit";
        return Err(fault(&first, cause).with_help(
            "put spaces between the vertices, as in 1 2 3, or write one vertex as {123}",
        ));
    }
    match (other_reading(&facets), rows.into_iter().next()) {
        (Some(reading), Some(first)) => Err(fault(
            &first,
            format_args!("these rows could be {reading}"),
        )
        .with_help(
            "leave only the vertices of one facet on each line; if they are just that, put each \
             line in braces",
        )),
        _ => Ok(facets),
    }
}

/// Such files do not say what they are, so rows that fit one of them exactly are refused.
fn other_reading(rows: &[Vec<Label>]) -> Option<&'static str> {
    let (first, rest) = rows.split_first().filter(|(_, rest)| !rest.is_empty())?;
    let readings = [
        (is_perseus(rows), "a Perseus file, with dimensions and birth times"),
        (is_gudhi(rows), "a GUDHI file, with dimensions and filtration values"),
        (is_heading(first, rest) || is_sizes(first, rest), "a header and then facets"),
        (is_tagged(rows), "a DIMACS or OBJ file, with a letter before each line"),
    ];
    readings.into_iter().find(|reading| reading.0).map(|reading| reading.1)
}

fn size(label: &Label) -> Option<usize> {
    // No size in a file is near 2^32, and below that products cannot overflow.
    let Label::Int(n) = label else { return None };
    u32::try_from(n.to_i64()?).ok().map(|n| n as usize)
}

fn lone_size(row: &[Label]) -> Option<usize> {
    if let [label] = row { size(label) } else { None }
}

/// After the number c of coordinates, each row is a dimension d, (d + 1)·c coordinates and a birth
/// time. In a uniform file d comes once, before c. A cubical file has a dimension, that many sizes,
/// and a birth time for each cube.
fn is_perseus(rows: &[Vec<Label>]) -> bool {
    let Some(first) = lone_size(&rows[0]).filter(|&first| first > 0) else { return false };
    let is_mixed = rows[1..]
        .iter()
        .all(|row| row.first().and_then(size).is_some_and(|d| row.len() == (d + 1) * first + 2));
    let is_uniform = rows.len() > 2
        && lone_size(&rows[1])
            .is_some_and(|c| c > 0 && rows[2..].iter().all(|row| row.len() == (first + 1) * c + 1));
    let cubes = rows.get(1..=first).and_then(|sizes| {
        sizes
            .iter()
            .try_fold(1usize, |cubes, row| cubes.checked_mul(lone_size(row)?))
            .filter(|&cubes| cubes > 1)
    });
    let is_cubical = cubes == rows.len().checked_sub(first + 1) && cubes.is_some();
    is_mixed || is_uniform || is_cubical && rows.iter().all(|row| row.len() == 1)
}

/// Each row is a dimension d, d + 1 vertices and a filtration value. With d = 0 alone they would be
/// a cone.
fn is_gudhi(rows: &[Vec<Label>]) -> bool {
    rows.iter().all(|row| row.first().and_then(size).is_some_and(|d| row.len() == d + 3))
        && rows.iter().any(|row| row.len() != rows[0].len())
}

fn name(label: &Label) -> Option<&str> {
    if let Label::Text(text) = label { Some(text) } else { None }
}

/// Words above numbers, or the usual names of columns.
fn is_heading(first: &[Label], rest: &[Vec<Label>]) -> bool {
    let has_name = |row: &[Label]| row.iter().any(|label| name(label).is_some());
    let is_column = |label: &Label| {
        let stem = |name: &str| {
            name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').to_lowercase()
        };
        name(label).is_some_and(|name| COLUMNS.contains(&stem(name).as_str()))
    };
    let is_used = || rest.iter().flatten().any(is_column);
    // A title may take several lines, and the numbers then go on to the end.
    let numbers = rest.iter().skip_while(|row| has_name(row));
    let is_title = has_name(first)
        && numbers.clone().next().is_some()
        && !numbers.clone().any(|row| has_name(row));
    is_title || first.iter().all(is_column) && !is_used()
}

/// A first row that only counts the rows after it, their vertices, or their dimension.
fn is_sizes(first: &[Label], rest: &[Vec<Label>]) -> bool {
    let Some(sizes) = first.iter().map(size).collect::<Option<Vec<_>>>() else { return false };
    // In a few ragged rows, small numbers match the counts by chance.
    let is_ragged = rest.iter().any(|row| row.len() != rest[0].len());
    if rest.len() < if is_ragged { 4 } else { 2 } || sizes.len() > 3 {
        return false;
    }
    let used: FxHashSet<_> = rest.iter().flatten().collect();
    let width = rest.iter().map(Vec::len).max().unwrap_or(1);
    // A graph's header also counts the vertices that are on no edge.
    let largest = used.iter().filter_map(|label| size(label)).max().unwrap_or(0);
    let is_vertices = |n: usize| n == used.len() || n >= largest && sizes.contains(&rest.len());
    if rest.iter().any(|row| row.len() == sizes.len()) {
        return matches!(sizes[..], [n, m] if width == 2 && is_vertices(n) && m == rest.len());
    }
    let is_count = |n: usize| n == rest.len() || is_vertices(n);
    sizes.iter().all(|&n| is_count(n) || n == width || n + 1 == width)
        && (sizes.len() == 1 || sizes.iter().any(|&n| is_count(n)))
}

fn is_tagged(rows: &[Vec<Label>]) -> bool {
    rows.iter().all(|row| row.first().and_then(name).is_some_and(|tag| TAGS.contains(&tag)))
        && rows
            .last()
            .is_some_and(|row| row.len() > 2 && row[1..].iter().all(|label| size(label).is_some()))
}
