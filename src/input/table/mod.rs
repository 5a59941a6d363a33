//! Tables with a header, read a row at a time.

mod heading;
mod layout;
mod records;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;

use super::Lines;
use crate::error::{Error, Result, brief, count, refusal, refuse};
use layout::Layout;
use records::Record;

/// The lines from which the layout is found.
const SAMPLE: usize = 20;
/// A spreadsheet takes text that starts with one of these for a formula.
const FORMULA: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

pub struct Table {
    header: Record,
    delimiter: char,
    waiting: VecDeque<String>,
    lines: Lines,
    /// The number of the last line taken.
    line: usize,
    has_rows: bool,
}

/// A row of the wrong length is an error, but the rows after it can still be read.
pub type Row = Result<Vec<String>>;

/// What is left of a heading for comparing: its letters and digits, in lower case.
pub fn heading_key(heading: &str) -> String {
    heading.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether a spreadsheet needs an apostrophe before the text, to keep it as it is. Reading takes
/// that off again.
pub fn needs_apostrophe(text: &str) -> bool {
    let is_number = text.strip_prefix('-').is_some_and(|digits| {
        !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
    });
    text.trim_start_matches('\'').starts_with(FORMULA) && !is_number
}

fn fits(header: &Record, row: &Record) -> bool {
    header.used() <= row.fields.len() && row.used() <= header.fields.len()
}

impl Table {
    pub fn new(mut lines: Lines, delimiter: Option<char>) -> Result<Table> {
        let (mut sample, mut filled) = (Vec::new(), 0);
        while filled < SAMPLE
            && let Some(line) = lines.next().transpose()?
        {
            filled += usize::from(line.contains(char::is_alphanumeric));
            sample.push(line);
        }
        let Layout { delimiter, skipped } = Layout::of(&sample, delimiter)?;
        let (header, waiting) =
            (Record { line: 0, fields: Vec::new(), fault: None }, sample.split_off(skipped).into());
        let mut table = Table { header, delimiter, waiting, lines, line: skipped, has_rows: false };
        let Some(header) = table.record()? else {
            refuse!("it is empty"; "a table starts with a line of headings")
        };
        header.fault.clone().map_or(Ok(()), Err)?;
        let below: Vec<_> = (table.waiting.iter())
            .filter_map(|line| Record::read(0, line, delimiter, || Ok(None)).ok())
            .collect();
        let code = header.fields.iter().find(|field| layout::is_code(field));
        if let Some(code) = code.or_else(|| heading::stray_value(&header, &below)) {
            refuse!(
                "line {} has `{}` where a heading should be", header.line, brief(code);
                "start the table with a line of headings"
            );
        }
        let mut seen = rustc_hash::FxHashSet::default();
        if let Some(twice) =
            header.fields.iter().find(|heading| !heading.is_empty() && !seen.insert(*heading))
        {
            refuse!(
                "line {} has the heading `{}` twice", header.line, brief(twice);
                "start the table with a header, and give each column its own name"
            );
        }
        table.header = header;
        Ok(table)
    }

    /// A first column without a heading, as data frames write their index, has the empty one.
    pub fn headings(&self) -> Vec<String> {
        self.named(self.header.fields.clone())
    }

    fn is_named(&self, column: usize) -> bool {
        self.header
            .fields
            .get(column)
            .is_some_and(|heading| !heading.is_empty() || column == 0 && self.delimiter != '|')
    }

    fn named(&self, fields: Vec<String>) -> Vec<String> {
        let plain = |field: String| {
            if field.starts_with('\'') && needs_apostrophe(&field[1..]) {
                field[1..].to_owned()
            } else {
                field
            }
        };
        fields
            .into_iter()
            .enumerate()
            .filter(|(column, _)| self.is_named(*column))
            .map(|(_, field)| plain(field))
            .collect()
    }

    fn next_line(&mut self) -> Result<Option<String>> {
        self.line += 1;
        self.waiting.pop_front().map(Ok).or_else(|| self.lines.next()).transpose()
    }

    /// The next that is not empty.
    fn record(&mut self) -> Result<Option<Record>> {
        while let Some(text) = self.next_line()? {
            let record = Record::read(self.line, &text, self.delimiter, || self.next_line())?;
            if record.used() > 0 {
                return Ok(Some(record));
            }
        }
        Ok(None)
    }

    /// The header again, where files were joined; or just below it a rule, or KnotInfo's second row
    /// of headings.
    fn repeats_header(&self, row: &Record) -> bool {
        let is_rule = || {
            row.fields.iter().all(|field| {
                field.is_empty() || field.contains("---") && field.chars().all(|c| "-:".contains(c))
            })
        };
        // Short headings are often also values, such as the generators a and b.
        let pairs =
            || row.fields.iter().zip(&self.header.fields).filter(|(_, heading)| heading.len() > 2);
        let is_echo = |(field, heading): &(&String, &String)| {
            field != heading && heading_key(field) == heading_key(heading)
        };
        let is_second_header = || {
            pairs().filter(is_echo).count() > 1
                && !row.fields.iter().any(|field| layout::is_data(field))
        };
        row.fields == self.header.fields && pairs().count() > 1
            || !self.has_rows && (is_rule() || is_second_header())
    }

    pub fn row(&mut self) -> Result<Option<Row>> {
        while let Some(row) = self.record()? {
            if self.repeats_header(&row) {
                continue;
            }
            self.has_rows = true;
            let stray = (0..row.used())
                .find(|&column| !self.is_named(column) && !row.fields[column].is_empty());
            return Ok(Some(match stray {
                _ if let Some(fault) = &row.fault => Err(fault.clone()),
                _ if !fits(&self.header, &row) => Err(self.misfit(&row)),
                Some(column) => Err(refusal!(
                    "line {} has a value in column {}, which has no heading",
                    row.line, column + 1;
                    "name the column, or quote a field that holds the delimiter"
                )),
                None => Ok(self.named(row.fields)),
            }));
        }
        Ok(None)
    }

    fn misfit(&self, row: &Record) -> Error {
        refusal!(
            "line {} has {}, but the header on line {} has {}",
            row.line, count(row.fields.len(), "field"), self.header.line, self.header.used();
            "quote each field that holds the delimiter {:?}, or name another with `delimiter:`; a \
             title above the header must be one field",
            self.delimiter
        )
    }
}
