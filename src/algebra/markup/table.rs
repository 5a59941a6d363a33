//! Tables, and their plain text.

use std::fmt::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::Markup;

const BETWEEN_COLUMNS: &str = "  ";

/// The headings and each row have a cell for each column.
pub struct Table<'a> {
    /// For each column, whether it holds numbers, which stand flush right.
    pub is_numeric: Vec<bool>,
    pub headings: Option<Vec<Markup<'a>>>,
    pub rows: Vec<Vec<Markup<'a>>>,
}

impl Table<'_> {
    /// In aligned columns, with a rule below the headings.
    pub(super) fn write_text(self, out: &mut dyn Write) -> fmt::Result {
        let has_headings = self.headings.is_some();
        let on_one_line = |cell: Markup| cell.into_text().replace(char::is_control, " ");
        let mut lines: Vec<Vec<String>> = (self.headings.into_iter().chain(self.rows))
            .map(|row| row.into_iter().map(on_one_line).collect())
            .collect();
        let widths: Vec<usize> = (0..self.is_numeric.len())
            .map(|j| lines.iter().map(|line| line[j].width()).max().unwrap_or(0))
            .collect();
        if has_headings {
            lines.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
        }
        let padded = |(j, cell): (usize, &String)| {
            let room = " ".repeat(widths[j] - cell.width());
            if self.is_numeric[j] { room + cell } else { cell.clone() + &room }
        };
        lines.iter().enumerate().try_for_each(|(i, line)| {
            let cells: Vec<_> = line.iter().enumerate().map(padded).collect();
            out.write_str(if i == 0 { "" } else { "\n" })?;
            out.write_str(cells.join(BETWEEN_COLUMNS).trim_end())
        })
    }
}
