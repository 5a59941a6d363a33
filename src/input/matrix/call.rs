//! Constructors, such as Sage's `matrix(ZZ, 2, 2, [1, 2, 3, 4])`. Each argument is honoured or
//! refused.

use rustc_hash::FxHashSet;

use super::{Pair, Reader, Rule, from_entries, from_rows};
use crate::algebra::matrix::Matrix;
use crate::algebra::ring::{Element, Ring};
use crate::error::{Error, Result, brief};

/// These take a ring, and sizes before the entries.
const SIZED: [&str; 7] = [
    "matrix",
    "Matrix",
    "sympy.Matrix",
    "ImmutableMatrix",
    "ImmutableDenseMatrix",
    "MutableDenseMatrix",
    "zeros",
];
/// To these a number is an entry.
const PLAIN: [&str; 7] =
    ["MatrixForm", "Mat", "array", "np.array", "numpy.array", "np.matrix", "numpy.matrix"];

#[derive(Default)]
struct Arguments<'a> {
    ring: Option<Ring>,
    rows: Option<usize>,
    columns: Option<usize>,
    entries: Option<Pair<'a>>,
}

impl<'a> Reader<'a> {
    pub(super) fn call(&mut self, call: Pair<'a>) -> Result<Matrix> {
        let (text, mut parts) = (call.as_str(), call.into_inner().peekable());
        let name = parts
            .next_if(|part| part.as_rule() == Rule::constructor)
            .map_or("matrix", |name| name.as_str());
        if !SIZED.contains(&name) && !PLAIN.contains(&name) {
            return Err(self
                .fault(name, format_args!("nov does not know the constructor `{}`", brief(name))));
        }
        let mut given = Arguments::default();
        parts.try_for_each(|part| self.argument(name, part, &mut given))?;
        let matrix = self.filled(name, text, &given)?;
        let Some(ring) = given.ring else { return Ok(matrix) };
        ring.common(matrix.ring())
            .and_then(|ring| matrix.over(&ring))
            .map_err(|error| self.placed(text, error))
    }

    fn unexpected(&self, argument: &str) -> Error {
        self.fault(
            argument,
            format_args!("the argument `{}` is not understood here", brief(argument)),
        )
    }

    fn argument(&self, name: &str, part: Pair<'a>, given: &mut Arguments<'a>) -> Result<()> {
        let text = part.as_str();
        let takes_size = SIZED.contains(&name) && given.entries.is_none();
        let is_repeated = match part.as_rule() {
            Rule::option => return self.option(part, given),
            Rule::ring => given.ring.replace(self.ring(part)?).is_some(),
            Rule::size if takes_size && given.rows.is_none() => {
                given.rows.replace(self.size(text)?).is_some()
            }
            Rule::size if takes_size && given.columns.is_none() => {
                given.columns.replace(self.size(text)?).is_some()
            }
            _ => name == "zeros" || given.entries.replace(part).is_some(),
        };
        if is_repeated { Err(self.unexpected(text)) } else { Ok(()) }
    }

    fn option(&self, option: Pair<'a>, given: &mut Arguments<'a>) -> Result<()> {
        let (text, mut parts) = (option.as_str(), option.into_inner());
        let (Some(key), Some(value)) = (parts.next(), parts.next()) else {
            return Err(self.unexpected(text));
        };
        let is_refused = match (key.as_str(), value.as_rule()) {
            ("sparse" | "immutable", _) => !["True", "False"].contains(&value.as_str()),
            ("dtype", _) => !is_real_dtype(value.as_str()),
            ("ring" | "base_ring", Rule::ring) => given.ring.replace(self.ring(value)?).is_some(),
            ("nrows", Rule::size) => given.rows.replace(self.size(value.as_str())?).is_some(),
            ("ncols", Rule::size) => given.columns.replace(self.size(value.as_str())?).is_some(),
            ("shape", Rule::pair) => {
                let (rows, columns) = self.pair(value)?;
                given.rows.replace(rows).or(given.columns.replace(columns)).is_some()
            }
            _ => true,
        };
        if is_refused { Err(self.unexpected(text)) } else { Ok(()) }
    }

    fn pair(&self, pair: Pair) -> Result<(usize, usize)> {
        let text = pair.as_str();
        match pair.into_inner().collect::<Vec<_>>()[..] {
            [ref i, ref j] => Ok((self.size(i.as_str())?, self.size(j.as_str())?)),
            _ => Err(self.unexpected(text)),
        }
    }

    fn ring(&self, ring: Pair) -> Result<Ring> {
        let text = ring.as_str();
        let parts: Vec<_> = ring.into_inner().map(|part| part.as_str()).collect();
        let modulus = |n: &str| crate::input::number(n).map(|n| n.to_integer().into());
        let ring = match parts[..] {
            ["ZZ" | "Integers" | "IntegerRing"] => Ok(Ring::Z),
            ["QQ" | "Rationals" | "RationalField"] => Ok(Ring::Q),
            ["GF" | "FiniteField", p] => modulus(p).and_then(Ring::finite_field),
            ["Zmod" | "Integers" | "IntegerModRing" | "ZmodnZ", n] => {
                modulus(n).and_then(Ring::residues)
            }
            _ => {
                let error =
                    self.fault(text, format_args!("nov does not know the ring `{}`", brief(text)));
                return Err(error.with_help("it reads ZZ, QQ, GF(p) and Zmod(n)"));
            }
        };
        ring.map_err(|error| self.placed(text, error.within(format!("the ring `{}`", brief(text)))))
    }

    fn filled(&mut self, name: &str, call: &'a str, given: &Arguments<'a>) -> Result<Matrix> {
        // One size alone is that of a square.
        let shape = given.rows.or(given.columns).map(|n| (n, given.columns.unwrap_or(n)));
        let Some(entries) = given.entries.clone() else {
            let shape =
                shape.ok_or_else(|| self.fault(call, "there are neither sizes nor entries"))?;
            return Ok(Matrix::zeros(&Ring::Z, shape));
        };
        let text = entries.as_str();
        // `Matrix` without a ring may be that of SymPy or of Maple, which differ from Sage's.
        let is_sage = name == "matrix" || given.ring.is_some();
        match (entries.as_rule(), shape) {
            (Rule::places, _) => self.places(entries, given),
            (Rule::size | Rule::scalar, Some((rows, columns))) => match self.entry(text.trim())? {
                a if a.is_zero() => Ok(Matrix::zeros(&Ring::Z, (rows, columns))),
                a if is_sage && rows == columns => {
                    Ok(from_entries((rows, rows), (0..rows).map(|i| (i, i, a.clone())).collect()))
                }
                _ => Err(self.unexpected(text)),
            },
            (Rule::size | Rule::scalar, None)
                if !text.contains([';', ' ', '\n']) || name == "Mat" =>
            {
                from_rows(vec![vec![self.entry(text.trim())?]])
            }
            (Rule::rows, Some(_))
                if entries.clone().into_inner().len() == 1 && !text.contains(';') =>
            {
                let items = self.row(&text[1..text.len() - 1])?;
                self.cut(text, items, given)
            }
            (rule, _) => {
                let matrix = from_rows(self.layout(entries)?)?;
                let is_list = rule == Rule::rows && matrix.height() == 1 && matrix.width() > 1;
                if is_list && !is_sage && SIZED.contains(&name) {
                    return Err(self.fault(
                        text,
                        "one list is ambiguous: a column to SymPy, but a row to Sage",
                    ));
                }
                self.check_shape(text, matrix, given)
            }
        }
    }

    fn check_shape(&self, text: &str, matrix: Matrix, given: &Arguments) -> Result<Matrix> {
        let (rows, columns) =
            (given.rows.unwrap_or(matrix.height()), given.columns.unwrap_or(matrix.width()));
        if (rows, columns) != matrix.shape() {
            let cause = format!(
                "the sizes say {rows} × {columns}, but the rows make {}",
                matrix.dimensions()
            );
            return Err(self.fault(text, cause));
        }
        Ok(matrix)
    }

    /// One list of all the entries, row after row.
    fn cut(&self, text: &str, items: Vec<Element>, given: &Arguments) -> Result<Matrix> {
        let other = |size: Option<usize>| items.len().checked_div(size.unwrap_or(0)).unwrap_or(0);
        let (rows, columns) = (
            given.rows.unwrap_or(other(given.columns)),
            given.columns.unwrap_or(other(given.rows)),
        );
        if rows.checked_mul(columns) != Some(items.len()) {
            let cause = format!(
                "the sizes say {rows} × {columns}, but the list has length {}",
                items.len()
            );
            return Err(self.fault(text, cause));
        }
        let entries = items.into_iter().enumerate().map(|(k, a)| (k / columns, k % columns, a));
        Ok(from_entries((rows, columns), entries.collect()))
    }

    /// A dictionary from places, counted from 0. A size that is not given is the least that fits.
    fn places(&mut self, places: Pair<'a>, given: &Arguments) -> Result<Matrix> {
        let (mut parts, mut entries, mut seen) =
            (places.into_inner(), Vec::new(), FxHashSet::default());
        let mut shape = (given.rows.unwrap_or(0), given.columns.unwrap_or(0));
        while let (Some(place), Some(value)) = (parts.next(), parts.next()) {
            crate::control::checkpoint();
            let (text, (i, j)) = (place.as_str(), self.pair(place)?);
            if given.rows.is_some_and(|rows| i >= rows)
                || given.columns.is_some_and(|columns| j >= columns)
            {
                return Err(self.fault(text, format_args!("`{text}` is no place in the matrix")));
            }
            if !seen.insert((i, j)) {
                return Err(self.fault(text, format_args!("the place `{text}` is given twice")));
            }
            shape = (shape.0.max(i + 1), shape.1.max(j + 1));
            entries.push((i, j, self.entry(value.as_str().trim())?));
        }
        if given.rows.is_some() != given.columns.is_some() {
            return Err(self
                .fault(self.text, "one size is ambiguous with a dictionary")
                .with_help("give both"));
        }
        Ok(from_entries(shape, entries))
    }
}

/// NumPy's types of integers and real numbers, and `object`, which holds long integers.
fn is_real_dtype(name: &str) -> bool {
    let name = name
        .trim()
        .trim_matches(['\'', '"'])
        .trim_start_matches("np.")
        .trim_start_matches("numpy.");
    ["int", "uint", "float", "object"]
        .contains(&name.trim_end_matches(|c: char| c.is_ascii_digit()))
}
