//! Finding the delimiter and the header of a table from its first lines.

use super::records::Record;
use crate::error::{Result, refuse};
use crate::input::number;

const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];

pub struct Layout {
    pub delimiter: char,
    /// The number of lines before the header.
    pub skipped: usize,
}

struct Reading {
    layout: Layout,
    columns: usize,
    /// The rows below the header that have its length, and those that do not.
    fits: usize,
    misfits: usize,
}

impl Layout {
    pub fn of(sample: &[String], delimiter: Option<char>) -> Result<Layout> {
        // A spreadsheet may say so in a first line, `sep=;`.
        let declared = sample
            .first()
            .and_then(|line| line.trim_end_matches('\n').trim_matches('"').strip_prefix("sep=")?.parse().ok());
        let start = usize::from(declared.is_some());
        let choices = delimiter.or(declared).map_or(DELIMITERS.to_vec(), |delimiter| vec![delimiter]);
        let mut readings: Vec<_> =
            choices.into_iter().map(|delimiter| Reading::new(sample, start, delimiter)).collect();
        let merit = |r: &Reading| {
            (
                r.columns > 1 && r.fits >= r.misfits.min(1),
                r.columns > 1 && r.misfits == 0,
                std::cmp::Reverse(r.layout.skipped),
                r.columns > 1,
                r.fits,
            )
        };
        readings.sort_by_key(|reading| std::cmp::Reverse(merit(reading)));
        if let [best, next, ..] = &readings[..]
            && best.columns > 1
            && merit(best) == merit(next)
        {
            refuse!(
                "the delimiter is ambiguous: from line {} on, both {:?} and {:?} fit", best.layout.skipped + 1, best.layout.delimiter, next.layout.delimiter;
                "name it, as in read_csv(path, delimiter: \";\")"
            );
        }
        Ok(readings.swap_remove(0).layout)
    }
}

impl Reading {
    fn new(sample: &[String], start: usize, delimiter: char) -> Reading {
        let (mut lines, mut records) = (sample.iter().enumerate().skip(start), Vec::new());
        while let Some((i, line)) = lines.next() {
            // A line that cannot be read counts as one field, and is reported when its turn comes.
            let record = Record::read(i, line, delimiter, || Ok(lines.next().map(|next| next.1.clone())));
            records.extend(
                Some(record.unwrap_or_else(|_| Record { line: i, fields: vec![line.clone()] }))
                    .filter(|record| record.used() > 0),
            );
        }
        let header = (1..records.len())
            .take_while(|&k| is_title(&records[k - 1..], sample))
            .filter(|&k| is_header(&records[k]))
            .last()
            .unwrap_or(0);
        let Some((header, rows)) = records[header..].split_first() else {
            return Reading { layout: Layout { delimiter, skipped: sample.len() }, columns: 0, fits: 0, misfits: 0 };
        };
        let fits = rows.iter().filter(|row| super::fits(header, row)).count();
        Reading {
            layout: Layout { delimiter, skipped: header.line },
            columns: header.used(),
            fits,
            misfits: rows.len() - fits,
        }
    }
}

/// Whether a field is a number, a list or the name of a knot, which no heading is taken to be.
fn is_data(field: &str) -> bool {
    let is_name = field.starts_with(|c: char| c.is_ascii_digit())
        && field.chars().all(|c| c.is_ascii_digit() || "an_".contains(c));
    is_name
        || field.starts_with(['[', '{', '(']) && field.contains(|c: char| c.is_ascii_digit())
        || field.len() < 30 && !field.contains(['e', 'E']) && number(field).is_ok()
}

fn is_header(record: &Record) -> bool {
    record.used() > 1 && !record.fields[0].starts_with('#') && !record.fields.iter().any(|field| is_data(field))
}

/// Whether the first record may stand above the header. With several fields it could be the header itself, so it must be
/// a comment or have another length, or a blank line must set it apart from a header with data below.
fn is_title(records: &[Record], sample: &[String]) -> bool {
    let [title, next, rest @ ..] = records else { return false };
    let is_apart = sample[next.line - 1].chars().all(|c| c.is_whitespace() || DELIMITERS.contains(&c));
    let leads_data = rest.first().is_some_and(|row| row.fields.iter().any(|field| is_data(field)));
    title.used() == 1
        || title.fields[0].starts_with("# ") && (leads_data || !super::fits(title, next))
        || leads_data && is_header(next) && (is_apart || !super::fits(title, next) || !is_header(title))
}
