//! The sparse format of LinBox and SpaSM: sizes, entries counted from 1, and a line of zeros.

use rustc_hash::FxHashSet;

use super::{Pair, Reader, from_entries};
use crate::algebra::matrix::Matrix;
use crate::control::checkpoint;
use crate::error::{Result, brief};
use crate::input::number;

const FORM: &str = "an SMS file has a line `rows columns M`, a line `row column value` for each \
                    entry, counted from 1, and a last line `0 0 0`";

impl Reader<'_> {
    pub(super) fn sms(&self, sms: Pair) -> Result<Matrix> {
        let fault = |part: &str, cause: &str| {
            self.fault(part, format_args!("`{}` {cause}", brief(part))).with_help(FORM)
        };
        let parts: Vec<_> = sms.into_inner().map(|part| part.as_str()).collect();
        let [rows, columns, kind, lines @ .., last] = &parts[..] else {
            return Err(fault(self.text, "is cut short"));
        };
        if kind.eq_ignore_ascii_case("P") {
            return Err(fault(kind, "marks entries that are not rational numbers"));
        }
        if !last.split_whitespace().eq(["0"; 3]) {
            return Err(fault(last, "is not the last line `0 0 0`: the file may be cut short"));
        }
        let shape = (self.size(rows)?, self.size(columns)?);
        let index =
            |word: &str, size| word.parse::<usize>().ok()?.checked_sub(1).filter(|&i| i < size);
        let (mut entries, mut seen) = (Vec::new(), FxHashSet::default());
        for line in lines {
            checkpoint();
            let [i, j, value] = line.split_whitespace().collect::<Vec<_>>()[..] else {
                return Err(fault(line, "is not one entry"));
            };
            let Some((i, j)) = index(i, shape.0).zip(index(j, shape.1)) else {
                let is_end = [i, j, value] == ["0"; 3];
                let cause =
                    if is_end { "ends the first of more than one matrix" } else { "has no place" };
                return Err(fault(line, cause));
            };
            if !seen.insert((i, j)) {
                return Err(fault(line, "is a second entry in one place, which is ambiguous"));
            }
            entries.push((i, j, number(value).map_err(|error| self.placed(value, error))?.into()));
        }
        Ok(from_entries(shape, entries))
    }
}
