//! The Matrix Market exchange format.

use super::from_entries;
use crate::algebra::matrix::Matrix;
use crate::algebra::ring::{Element, Ring};
use crate::control::{Limit, checkpoint};
use crate::error::{Error, Result, brief, refusal, refuse};
use crate::input::number;

pub fn matrix(text: &str) -> Result<Matrix> {
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let banner = lines.next().map_or(String::new(), |(_, line)| line.to_lowercase());
    let [
        "%%matrixmarket",
        "matrix",
        layout @ ("coordinate" | "array"),
        field @ ("integer" | "real" | "pattern"),
        symmetry @ ("general" | "symmetric" | "skew-symmetric"),
    ] = banner.split_whitespace().collect::<Vec<_>>()[..]
    else {
        refuse!(
            "nov does not read the Matrix Market banner `{}`", brief(&banner);
            "it reads coordinate and array files that are integer, real or pattern, and general, \
             symmetric or skew-symmetric"
        );
    };
    let mut lines = lines
        .filter(|(_, line)| !line.trim_start().starts_with('%'))
        .map(|(n, line)| (n, line.split_whitespace().collect::<Vec<_>>()));
    let at = |line: usize, error: Error| {
        error
            .within(format!("at line {line} of the Matrix Market text"))
            .or_help("check it against the banner and the line of sizes; indices count from 1")
    };

    let (is_sparse, is_skew) = (layout == "coordinate", symmetry == "skew-symmetric");
    let (first, sizes) = lines.next().unwrap_or((1, Vec::new()));
    let (rows, columns, promised) =
        match sizes.iter().map(|size| size.parse().ok()).collect::<Option<Vec<usize>>>().as_deref()
        {
            Some(&[rows, columns, entries]) if is_sparse => (rows, columns, Some(entries)),
            Some(&[rows, columns]) if !is_sparse => (rows, columns, None),
            _ => {
                return Err(at(
                    first,
                    refusal!(
                        "expected the numbers of rows and columns{}",
                        if is_sparse { ", and of entries" } else { "" }
                    ),
                ));
            }
        };
    Limit::Items.check(if is_sparse {
        rows.max(columns)
    } else {
        rows.max(1).saturating_mul(columns.max(1))
    });
    if symmetry != "general" && rows != columns {
        return Err(at(first, refusal!("a {symmetry} matrix must be square")));
    }
    // An array goes down each column, from the diagonal if the rest is implied.
    let top = |j: usize| if symmetry == "general" { 0 } else { j + usize::from(is_skew) };
    let mut places = (0..columns).flat_map(|j| (top(j)..rows).map(move |i| (i, j)));

    let (mut entries, mut seen, mut given) = (Vec::new(), rustc_hash::FxHashSet::default(), 0);
    for (line, words) in lines {
        checkpoint();
        let index = |word: &str, size: usize| {
            word.parse::<usize>().ok()?.checked_sub(1).filter(|&i| i < size)
        };
        let (place, value) = match (&words[..], is_sparse, field == "pattern") {
            ([i, j], true, true) => (index(i, rows).zip(index(j, columns)), "1"),
            ([i, j, value], true, false) => (index(i, rows).zip(index(j, columns)), *value),
            ([value], false, false) => (places.next(), *value),
            _ => return Err(at(line, refusal!("`{}` is not one entry", brief(words.join(" "))))),
        };
        let (i, j) = place.filter(|(i, j)| !is_skew || i != j).ok_or_else(|| {
            at(line, refusal!("this entry has no place in the {rows} × {columns} matrix"))
        })?;
        if is_sparse
            && !seen.insert(if symmetry == "general" { (i, j) } else { (i.max(j), i.min(j)) })
        {
            return Err(at(
                line,
                refusal!("a second entry in one place is ambiguous"; "add the two, or remove one"),
            ));
        }
        let value = Element::from(number(value).map_err(|error| at(line, error))?);
        if symmetry != "general" && i != j {
            entries.push((j, i, if is_skew { Ring::Q.neg(&value) } else { value.clone() }));
        }
        entries.push((i, j, value));
        given += 1;
    }
    let promised = promised.unwrap_or_else(|| given + places.count());
    if given != promised {
        return Err(at(
            first,
            refusal!(
                "the sizes call for {promised} entries, but {given} follow";
                "the file may be cut short"
            ),
        ));
    }
    Ok(from_entries((rows, columns), entries))
}
