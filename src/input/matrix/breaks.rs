//! Line breaks that do not continue one polynomial or one matrix.

use super::Reader;
use super::entry::POLYNOMIAL;
use crate::error::Result;

const OPERATORS: [char; 7] = ['+', '-', '*', '/', '^', '·', '×'];
const BREAKS: [char; 7] = ['\n', '\r', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];

/// A polynomial goes on only where an operator or an open bracket says so.
pub fn check_one_polynomial(text: &str) -> Result<()> {
    let at = |line: &str| line.as_ptr().addr() - text.as_ptr().addr();
    let lines: Vec<_> = text.split(BREAKS).map(str::trim).filter(|line| !line.is_empty()).collect();
    let has_spaced_signs = text.contains(" + ") || text.contains(" - ");
    let mut depth = 0;
    for (&upper, &lower) in lines.iter().zip(lines.iter().skip(1)) {
        if is_drawn(upper) {
            let cause = "this line is ambiguous: it may hold exponents, or part of a fraction";
            return Err(POLYNOMIAL.fault_at(text, at(upper), cause).with_help(
                "write powers with ^; in SymPy use print, not pprint, and in NumPy take the \
                 coefficients",
            ));
        }
        depth = (depth + upper.matches(['(', '{']).count())
            .saturating_sub(upper.matches([')', '}']).count());
        // Where signs between terms have spaces, a minus without one starts a polynomial.
        let is_negation = has_spaced_signs && lower.starts_with('-') && !lower.starts_with("- ");
        let is_next = text[at(upper)..at(lower)].matches(BREAKS).count() == 1;
        let goes_on = lower.starts_with(OPERATORS) && is_next && !is_negation;
        if depth == 0 && !upper.ends_with(OPERATORS) && !goes_on {
            let cause = "after a line break, this may be more than one polynomial";
            return Err(POLYNOMIAL.fault_at(text, at(lower), cause).with_help(
                "give one at a time; to continue a polynomial, end the line with an operator",
            ));
        }
    }
    Ok(())
}

/// Whether a line is only integers, as raised exponents are, or the bar of a fraction.
fn is_drawn(line: &str) -> bool {
    let is_integer = |word: &str| {
        let digits = word.strip_prefix('-').unwrap_or(word);
        !digits.is_empty() && digits.chars().all(|c| c.is_ascii_digit())
    };
    line.split_whitespace().all(is_integer) || line.chars().all(|c| c == '-')
}

impl Reader<'_> {
    /// Rows that only line breaks part must all be parted alike. Sage prints several matrices side
    /// by side, or with commas after their last rows, and people leave a blank line between two.
    pub(super) fn check_one_matrix(&self, rows: &[&str]) -> Result<()> {
        let gap =
            |pair: &[&str]| &self.text[self.offset(pair[0]) + pair[0].len()..self.offset(pair[1])];
        let is_bare = |gap: &str| gap.trim().is_empty();
        let breaks = |gap: &str| gap.matches('\n').count();
        let bare = rows.windows(2).map(gap).filter(|gap| is_bare(gap));
        let Some(usual) = bare.map(breaks).filter(|&count| count > 0).min() else { return Ok(()) };
        let has_commas = rows.iter().any(|row| row.contains(','));
        let is_odd = |gap: &str| {
            if is_bare(gap) { breaks(gap) != usual } else { gap.contains(',') && !has_commas }
        };
        match rows.windows(2).find(|pair| is_odd(gap(pair))) {
            Some(pair) => Err(self
                .fault(pair[1], "these rows make more than one matrix")
                .with_help("print each matrix by itself, or separate all the rows in one way")),
            None => Ok(()),
        }
    }
}
