//! Values on a terminal.

use crate::algebra::matrix::Matrix;
use crate::eval::Value;

pub fn text(value: &Value) -> String {
    match value {
        Value::Matrix(matrix) if matrix.height() > 1 && matrix.width() > 0 => aligned(matrix),
        _ => value.to_string(),
    }
}

/// One row on each line, still as text that reads back.
fn aligned(matrix: &Matrix) -> String {
    let rows: Vec<Vec<String>> =
        matrix.to_rows().iter().map(|row| row.iter().map(ToString::to_string).collect()).collect();
    let widths: Vec<_> = (0..matrix.width()).map(|j| rows.iter().map(|row| row[j].len()).max().unwrap_or(0)).collect();
    let line = |row: &Vec<String>| {
        row.iter().zip(&widths).map(|(entry, width)| format!("{entry:>width$}")).collect::<Vec<_>>().join(", ")
    };
    format!("[[{}]]", rows.iter().map(line).collect::<Vec<_>>().join("],\n ["))
}
