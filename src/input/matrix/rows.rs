//! What the brackets, separators and line breaks of a matrix mean.

use super::entry::has_letter;
use super::{Pair, Reader, Rule};
use crate::algebra::ring::Element;
use crate::control::checkpoint;
use crate::error::{Result, brief, count};
use crate::input::notation::WRAPPED;

/// Without its brackets.
fn inside(list: &str) -> &str {
    &list[1..list.len() - 1]
}

/// Whether these are parts of entries in parentheses, and no rows.
fn are_factors(lists: &[&str]) -> bool {
    lists.iter().all(|list| list.starts_with('('))
        && lists.iter().any(|list| has_letter(list))
        && !lists.iter().all(|list| list.contains(','))
}

impl<'a> Reader<'a> {
    /// Rows of one length.
    pub(super) fn layout(&mut self, layout: Pair<'a>) -> Result<Vec<Vec<Element>>> {
        let mut rows: Vec<Vec<Element>> = Vec::new();
        for text in self.rows(layout)? {
            checkpoint();
            let row = self.row(text)?;
            if let Some(first) = rows.first().filter(|first| first.len() != row.len()) {
                let first = count(first.len(), "number");
                let cause = format!("this row has length {}, but the first has {first}", row.len());
                return Err(self.fault(text, cause).with_help("give every row the same length"));
            }
            rows.push(row);
        }
        Ok(rows)
    }

    fn rows(&self, layout: Pair<'a>) -> Result<Vec<&'a str>> {
        let (text, rule) = (layout.as_str(), layout.as_rule());
        let lists: Vec<_> = layout.into_inner().map(|row| row.as_str()).collect();
        match (rule, &lists[..]) {
            (Rule::nested, _) if are_factors(&lists) && text.starts_with('(') => self.lines(text),
            (Rule::nested, _) if are_factors(&lists) => self.flat(text),
            (Rule::nested, _) => self.nested(text, &lists),
            (Rule::rows, _) if are_factors(&lists) => self.lines(text),
            (Rule::rows, [list]) => self.flat(list),
            (Rule::rows, _) => self.displayed(&lists),
            _ => self.lines(text),
        }
    }

    /// KnotInfo's tables may have `;` for every comma. To MATLAB, [[1; 2], [3; 4]] lists columns.
    fn nested(&self, text: &'a str, lists: &[&'a str]) -> Result<Vec<&'a str>> {
        self.check_one_matrix(lists)?;
        let within: usize = lists.iter().map(|list| list.matches(';').count()).sum();
        if within > 0 && text.matches(';').count() - within + 1 != lists.len() {
            return Err(self
                .fault(text, "`;` in the inner lists is ambiguous: they may be rows or columns"));
        }
        Ok(lists.iter().map(|list| inside(list)).collect())
    }

    /// All the rows in one pair of brackets.
    fn flat(&self, list: &'a str) -> Result<Vec<&'a str>> {
        let inner = inside(list);
        if !list.starts_with('[') && !inner.contains(';') && !inner.trim().is_empty() {
            return Err(self.fault(list, "this is one list, and no list of rows"));
        }
        // After a comma, a line break ends a row for MATLAB but not for PARI. Semicolons settle it.
        let is_wrapped =
            |line: &&str| line.trim_end().ends_with(',') || line.trim_start().starts_with(',');
        let breaks: &[char] =
            match inner.trim().lines().find(is_wrapped).filter(|_| inner.trim().contains('\n')) {
                Some(_) if inner.contains(';') => &[';'],
                Some(line) => {
                    let error = self.fault(line, "a line break after a comma is ambiguous");
                    return Err(error.with_help("end each row with `;`"));
                }
                None => &[';', '\n'],
            };
        Ok(inner.split(breaks).filter(|row| !row.trim().is_empty()).collect())
    }

    /// Each row in brackets of its own, with Sage's rules or SymPy's blank rows between them.
    fn displayed(&self, lists: &[&'a str]) -> Result<Vec<&'a str>> {
        self.check_one_matrix(lists)?;
        let rows: Vec<_> = lists.iter().map(|list| inside(list)).collect();
        let is_matrix = |row: &&str| {
            row.contains(';')
                || row.trim().split_once('\n').is_some_and(|(line, _)| line.len() < WRAPPED)
        };
        if rows.iter().any(is_matrix) {
            let cause = format!("`{}` makes more than one matrix", brief(lists[1]));
            return Err(self.fault(lists[1], cause));
        }
        if let Some(pair) = rows.windows(2).find(|pair| has_raised_exponent(pair[0], pair[1])) {
            let error =
                self.fault(pair[0], "this line is ambiguous: it may hold exponents of the next");
            return Err(error.with_help("in SymPy, print the matrix with print, not pprint"));
        }
        let is_spaced = rows.len() % 2 == 1
            && rows.iter().enumerate().all(|(i, row)| row.trim().is_empty() == (i % 2 == 1));
        let is_rule = |row: &str| row.contains('-') && row.chars().all(|c| c == '-' || c == '+');
        // A rule is as wide as the rows. A bar of SymPy's stacked fraction may look the same.
        let has_rules = !rows.iter().any(|row| row.ends_with(' '))
            && rows.iter().all(|row| row.len() == rows[0].len())
            && !(rows.len() == 3
                && is_rule(rows[1])
                && !rows[1].contains('+')
                && is_fraction(&rows));
        let is_filler = |row: &str| is_spaced && row.trim().is_empty() || has_rules && is_rule(row);
        let kept: Vec<_> = rows.iter().copied().filter(|row| !is_filler(row)).collect();
        Ok(if kept.is_empty() { rows } else { kept })
    }

    /// Without brackets. Over several lines, `;` inside a line separates entries, as in a
    /// spreadsheet.
    fn lines(&self, text: &'a str) -> Result<Vec<&'a str>> {
        let all: Vec<_> = text.trim().trim_end_matches(';').lines().map(str::trim).collect();
        let blocks: Vec<_> =
            all.split(|line| line.is_empty()).filter(|block| !block.is_empty()).collect();
        if blocks.len() > 1 && blocks.iter().all(|block| block.len() > 1) {
            let error =
                self.fault(blocks[1][0], "after a blank line, this may be more than one matrix");
            return Err(error.with_help("remove the blank line, or read each matrix by itself"));
        }
        let lines: Vec<_> =
            all.iter().map(|line| line.trim_matches('|')).filter(|line| !line.is_empty()).collect();
        let Some((first, rest)) = lines.split_first() else {
            return Err(self
                .fault(text, "the matrix is empty")
                .with_help("the matrix with no rows is written []"));
        };
        let is_heading =
            first.trim_matches('"').parse().is_ok_and(|c: char| c.is_alphabetic() && c != 'z');
        if is_heading && !rest.iter().any(|line| has_letter(line)) {
            return Err(self.fault(
                first,
                format_args!("`{first}` is ambiguous: it may be a name or an entry"),
            ));
        }
        match lines.iter().find(|line| line.trim_end_matches(';').contains(';')) {
            Some(line) if rest.is_empty() => Ok(line.split(';').collect()),
            Some(line) if text.contains(',') => Err(self
                .fault(line, "both `,` and `;` in a line are ambiguous")
                .with_help("separate the entries in one way, and write decimals with a point")),
            _ => Ok(lines),
        }
    }

    pub(super) fn row(&mut self, row: &'a str) -> Result<Vec<Element>> {
        self.entries.has_products = self.has_braces && has_letter(row);
        if self.entries.has_products || row.contains(',') || row.contains(';') {
            return row
                .trim()
                .split_terminator([',', ';'])
                .map(|word| self.entry(word.trim()))
                .collect();
        }
        // Sage draws a bar between blocks.
        let words: Vec<_> = row.split('|').flat_map(|block| self.spaced(block)).collect();
        words.into_iter().map(|word| self.entry(word)).collect()
    }

    /// The entries of a row with only spaces between them. As in Sage and MATLAB, a lone sign joins
    /// its neighbours. So does a sign at the end of a word.
    fn spaced(&self, row: &'a str) -> Vec<&'a str> {
        let (mut words, mut is_joined): (Vec<&str>, _) = (Vec::new(), false);
        for word in row.split_whitespace() {
            match words.last_mut() {
                Some(last) if is_joined || word == "+" || word == "-" => {
                    *last = &self.text[self.offset(last)..self.offset(word) + word.len()];
                }
                _ => words.push(word),
            }
            is_joined = word.ends_with(['+', '-']);
        }
        words
    }
}

/// Whether three lines may be one entry: a numerator, a bar and a denominator.
fn is_fraction(rows: &[&str]) -> bool {
    rows.iter().any(|row| has_letter(row)) && rows[0].split_whitespace().count() % 2 == 1
}

/// Whether a digit stands above and just to the right of a letter, as SymPy draws a power.
fn has_raised_exponent(upper: &str, lower: &str) -> bool {
    // Sage and PARI align entries to the right, so their rows never end in a space.
    if !upper.ends_with(' ') && !lower.ends_with(' ') {
        return false;
    }
    if !has_letter(lower) || lower.contains(',') || upper.chars().count() != lower.chars().count() {
        return false;
    }
    let columns: Vec<_> = upper.chars().zip(lower.chars()).collect();
    let is_base = |c: char| c.is_alphabetic() || c == ')';
    columns
        .windows(2)
        .any(|pair| matches!(*pair, [(' ', base), ('0'..='9' | '-', ' ')] if is_base(base)))
}
