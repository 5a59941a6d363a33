//! Whether a line below a possible title is the header, or already the first row.

use super::heading_key;
use super::layout::{is_code, is_data};
use super::records::Record;

/// Values that stand in a column of any kind, and head none.
const VALUES: [&str; 10] =
    ["yes", "no", "true", "false", "na", "nan", "none", "null", "unknown", "inf"];
/// What the column that names the rows is called.
const NAMES: [&str; 8] = ["name", "knot", "link", "id", "label", "manifold", "group", "matrix"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Header,
    Row,
    Unclear,
}

/// The standing of `line`, from the line above it and the rows below.
pub fn standing(above: &Record, line: &Record, rows: &[Record]) -> Standing {
    let rows: Vec<_> = rows.iter().filter(|row| row.fields != line.fields).collect();
    let below = |i: usize| {
        rows.iter().filter_map(move |row| row.fields.get(i)).filter(|cell| !cell.is_empty())
    };
    // A column of knots may well have `trefoil` above `4_1`, so names are no evidence.
    let is_numeric = |i: usize| {
        below(i).next().is_some() && below(i).all(|cell| is_data(cell) && !is_name(cell))
    };
    let any = |test: &dyn Fn(usize, &str) -> bool| {
        line.fields.iter().enumerate().any(|(i, field)| test(i, field))
    };
    // Short headings are often also values, such as the generators a and b.
    let recurs = |i: usize, field: &str| field.len() > 2 && below(i).any(|cell| cell == field);
    let is_word =
        |field: &str| field.starts_with(char::is_alphabetic) && !field.contains(['^', '*', '+']);
    if any(&|i, field| NAMES.contains(&&*heading_key(field)) && !recurs(i, field) && i == 0) {
        Standing::Header
    } else if any(&|i, field| recurs(i, field) || is_value(field) && !is_numeric(i)) {
        if line.used() == above.used() || !any(&|i, field| is_word(field) && is_numeric(i)) {
            Standing::Row
        } else {
            Standing::Header
        }
    } else if any(&|_, field| names_rows(field))
        && !above.fields.iter().any(|field| names_rows(field))
    {
        Standing::Header
    } else if above.fields.iter().any(|field| names_rows(field)) {
        Standing::Unclear
    } else if any(&|i, field| is_word(field) && !is_value(field) && is_numeric(i)) {
        Standing::Header
    } else {
        Standing::Unclear
    }
}

fn is_value(field: &str) -> bool {
    VALUES.contains(&&*heading_key(field))
}

/// Whether a field is a name such as 3_1.
fn is_name(field: &str) -> bool {
    is_code(field) && field.contains('_')
}

/// Whether a field is a name in the tables of knots and links, such as K3a1, 11n34 or L4a1{0}.
fn is_table_name(field: &str) -> bool {
    let name = field.strip_prefix(['K', 'L']).unwrap_or(field).split('{').next();
    let is_number = |text: &str| text.parse::<u32>().is_ok();
    let numbers = name.and_then(|name| name.split_once(['a', 'n']));
    numbers.is_some_and(|(crossings, index)| is_number(crossings) && is_number(index))
}

/// Whether a field is a name in SnapPy's censuses, such as m004, o9_12345 or K3_1.
fn is_census_name(field: &str) -> bool {
    let is_number = |text: &str| text.parse::<u32>().is_ok();
    match field.strip_prefix(['o', 'K']).and_then(|name| name.split_once('_')) {
        Some((tetrahedra, index)) => is_number(tetrahedra) && is_number(index),
        None => {
            field.strip_prefix(['m', 's', 'v', 't']).is_some_and(|n| n.len() > 2 && is_number(n))
        }
    }
}

/// A field that shows the first line to be a row: the name of a knot or a word such as "yes", with
/// only more of its kind below it. Above anything else, either may well be a heading.
pub fn stray_value<'a>(first: &'a Record, rows: &[Record]) -> Option<&'a String> {
    if first.fields.iter().any(|field| names_rows(field)) {
        return None;
    }
    let below = |i: usize| -> Vec<&String> {
        rows.iter().filter_map(|row| row.fields.get(i)).filter(|cell| !cell.is_empty()).collect()
    };
    let is_filled_with = |i: usize, kind: &dyn Fn(&str) -> bool| {
        !below(i).is_empty() && below(i).iter().all(|cell| kind(cell))
    };
    let is_answer = |cell: &str| VALUES[..4].contains(&&*heading_key(cell));
    // A word such as "yes" may head a column of answers, beside a heading such as "K" or "no".
    let is_heading = |(i, field): (usize, &String)| {
        field.chars().all(char::is_alphabetic)
            && is_filled_with(i, &|cell| is_data(cell) || is_table_name(cell))
    };
    let may_head = first.fields.iter().enumerate().any(is_heading)
        || first.fields.iter().all(|field| is_answer(field));
    let is_stray = |&(i, field): &(usize, &String)| {
        is_table_name(field) && below(i).iter().all(|cell| is_table_name(cell) || is_name(cell))
            || is_census_name(field) && is_filled_with(i, &is_census_name)
            || is_answer(field) && !may_head && is_filled_with(i, &is_value)
    };
    first.fields.iter().enumerate().find(is_stray).map(|found| found.1)
}

/// Whether a field is a heading such as "name" or "Knot Name".
fn names_rows(field: &str) -> bool {
    let words: Vec<_> =
        field.split([' ', '_']).map(heading_key).filter(|word| !word.is_empty()).collect();
    match &words[..] {
        [word] => NAMES.contains(&word.as_str()),
        [_, word] => word == "name" || word == "id",
        _ => false,
    }
}
