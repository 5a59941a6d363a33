//! Values on a terminal: matrices in rows, and large values abridged.

use crate::algebra::matrix::Matrix;
use crate::error::{abridge, shortened};
use crate::eval::Value;

/// The most characters of a value, and of an entry in a large matrix.
const LONGEST: usize = 1600;
const LONGEST_ENTRY: usize = 60;
/// The most lines of a table. The 249 knots to 10 crossings fit.
const TALLEST_TABLE: usize = 300;
/// The most rows and columns of a matrix.
const LARGEST: (usize, usize) = (24, 16);

pub fn text(value: &Value) -> String {
    let (text, is_cut) = match value {
        Value::Matrix(matrix) if matrix.height() > 1 && matrix.width() > 0 => aligned(matrix),
        Value::Homology(_) => by_lines(value, usize::MAX),
        _ if value.is_table() => by_lines(value, TALLEST_TABLE),
        // Even the first digits would take long to find.
        Value::Int(n) if n.bits() > 1 << 22 => ("…".to_owned(), true),
        _ => shortened(value, LONGEST),
    };
    if is_cut {
        format!("{text}\n# abridged: {}; `print` shows all of it", description(value))
    } else {
        text
    }
}

/// The first lines, each shortened by itself, and whether anything is left out.
fn by_lines(value: &Value, most: usize) -> (String, bool) {
    let text = value.to_string();
    let mut rest = text.lines();
    let (lines, cuts): (Vec<_>, Vec<_>) =
        rest.by_ref().take(most).map(|line| shortened(line, LONGEST)).unzip();
    (lines.join("\n"), cuts.contains(&true) || rest.next().is_some())
}

/// What kind of value this is, with its size and its ring.
pub fn description(value: &Value) -> String {
    let kind = value.kind();
    match value {
        Value::Int(n) if n.bits() > 200 => format!("{kind} of {} bits", n.bits()),
        Value::Scalar(x) => format!("{kind} in {}", x.ring),
        Value::List(items) => format!("{kind} of {}", crate::error::count(items.len(), "item")),
        Value::Matrix(matrix) => format!("a {} matrix over {}", matrix.dimensions(), matrix.ring()),
        Value::Module(module) => format!("{kind} over {}", module.ring()),
        Value::Homology(homology) => format!("{kind} over {}", homology.ring()),
        Value::Complex(complex) => format!(
            "{kind} over {} with ranks {}",
            complex.ring(),
            crate::error::brief(Value::from(complex.ranks().clone()))
        ),
        Value::ChainMap(map) => format!("{kind} over {}", map.ring()),
        Value::Closure(_) | Value::Builtin(_) => format!("{kind}: {value}"),
        _ => kind.to_owned(),
    }
}

/// One row on each line, and whether anything is left out. If not, the text reads back.
fn aligned(matrix: &Matrix) -> (String, bool) {
    let shown = |size: usize, most: usize| -> Vec<Option<usize>> {
        if size <= most {
            (0..size).map(Some).collect()
        } else {
            (0..most - 4).map(Some).chain([None, Some(size - 2), Some(size - 1)]).collect()
        }
    };
    let (rows, columns) = (shown(matrix.height(), LARGEST.0), shown(matrix.width(), LARGEST.1));
    let entry = |i: Option<usize>, j: Option<usize>| {
        i.zip(j).map_or("…".to_owned(), |(i, j)| {
            abridge(
                &matrix.entry(i, j).to_string(),
                LONGEST_ENTRY.max(LONGEST / rows.len() / columns.len()),
            )
        })
    };
    let cells: Vec<Vec<String>> =
        rows.iter().map(|&i| columns.iter().map(|&j| entry(i, j)).collect()).collect();
    let widths: Vec<_> = (0..columns.len())
        .map(|j| cells.iter().map(|row| row[j].chars().count()).max().unwrap_or(0))
        .collect();
    let line = |row: &Vec<String>| {
        row.iter()
            .zip(&widths)
            .map(|(entry, width)| format!("{entry:>width$}"))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let text = format!("[[{}]]", cells.iter().map(line).collect::<Vec<_>>().join("],\n ["));
    let is_cut = text.contains('…');
    (text, is_cut)
}
