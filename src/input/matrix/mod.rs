//! Matrices as Mathematica, PARI, MATLAB, Sage, NumPy and Matrix Market write them.

mod entry;
mod market;
#[cfg(test)]
mod tests;

use super::nested::{CLOSERS, OPENERS, offset};
use crate::algebra::matrix::Matrix;
use crate::algebra::ring::{Element, Ring};
use crate::control::checkpoint;
use crate::error::{Error, Result, brief, count, refusal};
use entry::entry;
pub use entry::scalar;

const FORMS: &str = "write a matrix as [[1, 2], [3, 4]], {{1, 2}, {3, 4}}, [1, 2; 3, 4] or [1 2; 3 4]";
/// The constructors that change nothing of what they enclose.
const WRAPPERS: [&str; 7] = ["MatrixForm", "Matrix", "matrix", "Mat", "numpy.array", "np.array", "array"];

pub fn matrix(text: &str) -> Result<Matrix> {
    let plain = if text.is_ascii() { text } else { &text.replace(['−', '–', '﹣', '－'], "-") };
    if plain.trim_start().starts_with("%%") {
        return market::matrix(plain);
    }
    Reader { text: plain, has_braces: plain.contains('{') }.matrix()
}

/// The smallest ring that holds the entries.
fn ring_of<'a>(entries: impl Iterator<Item = &'a Element> + Clone) -> Ring {
    let rings = [Ring::Z, Ring::Q, Ring::LAURENT, Ring::Q.with_z(), Ring::NOVIKOV];
    rings.into_iter().find(|ring| entries.clone().all(|a| ring.contains(a))).unwrap_or(Ring::FRACTIONS)
}

struct Reader<'a> {
    text: &'a str,
    has_braces: bool,
}

impl<'a> Reader<'a> {
    /// `part` is a slice of the text.
    fn fault(&self, part: &str, error: Error) -> Error {
        let line = self.text[..offset(self.text, part)].matches('\n').count() + 1;
        error
            .within(format!(
                "at line {line} of the matrix `{}`",
                brief(self.text.split_whitespace().take(200).collect::<Vec<_>>().join(" "))
            ))
            .or_help(FORMS)
    }

    fn matrix(&self) -> Result<Matrix> {
        let body = self.body()?;
        if let Some(shape) = body.strip_prefix("zeros(").and_then(|rest| rest.strip_suffix(')')?.split_once(','))
            && let (Ok(rows), Ok(columns)) = (shape.0.trim().parse(), shape.1.trim().parse())
        {
            return Ok(Matrix::zeros(&Ring::Z, (rows, columns)));
        }
        let (mut rows, mut width) = (Vec::new(), None);
        for text in self.rows(body)? {
            checkpoint();
            let row = self.entries(text)?;
            if *width.get_or_insert(row.len()) != row.len() {
                let error = refusal!("this row has length {}, but the first has {}", row.len(), count(width.unwrap_or(0), "number"); "give every row the same length");
                return Err(self.fault(text, error));
            }
            rows.push(row);
        }
        Matrix::from_rows(&ring_of(rows.iter().flatten()), rows)
    }

    /// Without an assignment before it, a constructor around it, or a semicolon after it.
    fn body(&self) -> Result<&'a str> {
        let text = self.text.trim().trim_end_matches(';').trim_end();
        let is_name =
            |name: &str| name.trim_end_matches(':').trim().chars().all(|c| c.is_alphanumeric() || "_%[]".contains(c));
        let text = text.split_once('=').filter(|(name, _)| is_name(name)).map_or(text, |(_, value)| value.trim_start());
        if text.is_empty() {
            return Err(self.fault(text, refusal!("there is nothing to read"; "the matrix with no rows is written []")));
        }
        // Macaulay2's constructor has no brackets of its own.
        let text =
            text.strip_prefix("matrix").map(str::trim_start).filter(|rest| rest.starts_with('{')).unwrap_or(text);
        Ok(
            match WRAPPERS
                .iter()
                .find_map(|name| text.strip_prefix(name))
                .map(|rest| self.groups(rest))
                .transpose()?
                .as_deref()
            {
                Some([inner]) => {
                    ["ZZ,", "QQ,"].iter().find_map(|ring| inner.trim().strip_prefix(ring)).unwrap_or(inner).trim()
                }
                _ => text,
            },
        )
    }

    /// What stands inside each outermost pair of brackets. Only separators may stand between them.
    fn groups(&self, text: &'a str) -> Result<Vec<&'a str>> {
        let (mut groups, mut open) = (Vec::new(), Vec::new());
        for (i, c) in text.char_indices() {
            let fault = |cause: &str| Err(self.fault(&text[i..], refusal!("`{c}` {cause}")));
            if let Some(kind) = OPENERS.iter().position(|&opener| opener == c) {
                open.push((kind, i));
            } else if CLOSERS.contains(&c) {
                let Some((_, start)) = open.pop().filter(|&(kind, _)| CLOSERS[kind] == c) else {
                    return fault("has no partner");
                };
                groups.extend(open.is_empty().then(|| &text[start + 1..i]));
            } else if open.is_empty() && !c.is_whitespace() && !",;".contains(c) {
                return fault("stands outside the rows");
            }
        }
        open.last()
            .map_or(Ok(groups), |&(_, start)| Err(self.fault(&text[start..], refusal!("a bracket is never closed"))))
    }

    /// Whether the parentheses of a text enclose rows, and not parts of entries.
    fn has_tuples(&self, text: &'a str) -> bool {
        text.contains('(')
            && (!text.contains('z')
                || self.groups(text).is_ok_and(|groups| groups.iter().all(|group| group.contains(','))))
    }

    /// The rows of a text without brackets. Over several lines, `;` inside a line separates entries, as in a spreadsheet.
    fn lines(&self, text: &'a str) -> Result<Vec<&'a str>> {
        let lines: Vec<_> =
            text.lines().map(|line| line.trim().trim_matches('|')).filter(|line| !line.is_empty()).collect();
        match lines.iter().find(|line| line.trim_end_matches(';').contains(';')) {
            Some(line) if lines.len() == 1 => Ok(line.split(';').collect()),
            Some(line) if text.contains(',') => Err(self.fault(line, refusal!("both `,` and `;` in a line are ambiguous"; "separate the entries in one way, and write decimals with a point"))),
            _ => Ok(lines),
        }
    }

    fn rows(&self, body: &'a str) -> Result<Vec<&'a str>> {
        let inner = match (body.contains(['[', '{']) || self.has_tuples(body)).then(|| self.groups(body)).transpose()? {
            None => return self.lines(body),
            Some(groups) if groups.len() > 1 => return Ok(groups),
            Some(groups) => groups[0],
        };
        if inner.contains(['[', '{']) || self.has_tuples(inner) {
            let rows = self.groups(inner)?;
            // KnotInfo's tables may have `;` for every comma. To MATLAB, [[1; 2], [3; 4]] lists columns.
            let inside: usize = rows.iter().map(|row| row.matches(';').count()).sum();
            if inside > 0 && inner.matches(';').count() - inside + 1 != rows.len() {
                return Err(
                    self.fault(inner, refusal!("`;` in the inner lists is ambiguous: they may be rows or columns"))
                );
            }
            return Ok(rows);
        }
        if body.starts_with(['{', '(']) && !inner.contains(';') && !inner.trim().is_empty() {
            return Err(self.fault(inner, refusal!("this is one list, and no list of rows")));
        }
        // After a comma, a line break ends a row for MATLAB but not for PARI. Semicolons settle it.
        let is_wrapped = |line: &&str| line.trim_end().ends_with(',') || line.trim_start().starts_with(',');
        let breaks: &[char] = match inner.trim().lines().find(is_wrapped).filter(|_| inner.trim().contains('\n')) {
            Some(_) if inner.contains(';') => &[';'],
            Some(line) => {
                return Err(
                    self.fault(line, refusal!("a line break after a comma is ambiguous"; "end each row with `;`"))
                );
            }
            None => &[';', '\n'],
        };
        Ok(inner.split(breaks).filter(|row| !row.trim().is_empty()).collect())
    }

    fn entries(&self, row: &'a str) -> Result<Vec<Element>> {
        // To Mathematica a space is a product.
        let has_products = self.has_braces && row.contains('z');
        let words = if has_products || row.contains([',', ';']) {
            row.trim().split_terminator([',', ';']).map(str::trim).collect()
        } else {
            spaced(row)
        };
        let read =
            |word: &str| if has_products { entry(&word.replace(" z", "z").replace(" (", "(")) } else { entry(word) };
        words.into_iter().map(|word| read(word).map_err(|error| self.fault(word, error))).collect()
    }
}

/// The entries of a row that has only spaces between them. As in Sage and MATLAB, a lone sign joins its neighbours.
fn spaced(row: &str) -> Vec<&str> {
    let (mut ranges, mut is_joined): (Vec<std::ops::Range<usize>>, _) = (Vec::new(), false);
    for word in row.split_whitespace() {
        let (start, is_sign) = (offset(row, word), word == "+" || word == "-");
        match ranges.last_mut() {
            Some(last) if is_joined || is_sign => last.end = start + word.len(),
            _ => ranges.push(start..start + word.len()),
        }
        is_joined = is_sign;
    }
    ranges.into_iter().map(|range| &row[range]).collect()
}
