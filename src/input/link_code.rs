//! Names and codes of links, as KnotInfo, LinkInfo, SnapPy, Regina, Sage and the Knot Atlas write them.

use super::Nested;
use crate::error::{Error, Result, brief, refusal, refuse};

#[derive(Debug, PartialEq)]
pub enum LinkCode {
    Name(String),
    Pd(Vec<[i64; 4]>),
    /// By component.
    Dt(Vec<Vec<i64>>),
    /// By component, with the signs of the crossings if they are given.
    Gauss(Vec<Vec<i64>>, Option<Vec<i64>>),
    /// With the number of strands, if it is given.
    Braid(Vec<i64>, Option<usize>),
}

type Reader = fn(&str) -> Result<LinkCode>;

/// The words with which a code says what it is, longest first.
const MARKS: [(&str, Reader); 8] = [
    ("pd", LinkCode::pd),
    ("dtcode", LinkCode::dt),
    ("dt", LinkCode::dt),
    ("gausscode", LinkCode::gauss),
    ("gauss", LinkCode::gauss),
    ("braid", LinkCode::braid),
    ("br", LinkCode::braid),
    ("x", LinkCode::pd),
];

impl LinkCode {
    /// A name, or a code that says what it is.
    pub fn described(text: &str) -> Result<LinkCode> {
        let text = text.trim();
        if let Some((_, read)) = MARKS.iter().find(|(mark, _)| after_mark(text, mark).is_some()) {
            return read(text);
        }
        if text.starts_with(['O', 'U']) && text[1..].starts_with(|c: char| c.is_ascii_digit())
            || text.contains(['<', '>'])
        {
            return LinkCode::gauss(text);
        }
        if !text.starts_with(['[', '(', '{', '-']) && !text.chars().all(|c| c.is_ascii_digit() || " ,-".contains(c)) {
            return Ok(LinkCode::Name(text.to_owned()));
        }
        // No other code is a list of quadruples in which every number occurs twice.
        let is_pd = |code: &LinkCode| {
            matches!(code, LinkCode::Pd(crossings) if {
                let mut labels = crossings.concat();
                labels.sort_unstable();
                labels.chunk_by(|a, b| a == b).all(|same| same.len() == 2)
            })
        };
        LinkCode::pd(text).ok().filter(is_pd).ok_or_else(|| {
            refusal!("`{}` is ambiguous: it does not say what kind of code it is", brief(text); "name it: knot(pd: …), knot(dt: …), knot(gauss: …) or knot(braid: …)")
        })
    }

    pub fn pd(text: &str) -> Result<LinkCode> {
        let text = body(text, &["pd"]);
        // The Knot Atlas writes X1425 X3,10,4,11.
        let subscripts = |crossing: &str| match crossing.trim_matches(|c: char| !c.is_ascii_digit()) {
            digits if digits.contains(',') => format!("[{digits}]"),
            digits => format!("[{}]", digits.chars().flat_map(|digit| [digit, ' ']).collect::<String>()),
        };
        let is_atlas = text.starts_with('X') && !text.contains(['[', '(']);
        let rows = rows(&if is_atlas { text.split('X').skip(1).map(subscripts).collect() } else { text })?;
        let crossing = |(i, row): (usize, Vec<i64>)| {
            <[i64; 4]>::try_from(row).map_err(|row| refusal!("crossing {} of this PD code has {} labels: {}", i + 1, row.len(), brief(format!("{row:?}")); "write four for each, as in [[1, 5, 2, 4], [3, 1, 4, 6], [5, 3, 6, 2]]"))
        };
        let rows = if rows.len() == 1 && rows[0].is_empty() { Vec::new() } else { rows };
        rows.into_iter().enumerate().map(crossing).collect::<Result<_>>().map(LinkCode::Pd)
    }

    pub fn dt(text: &str) -> Result<LinkCode> {
        let text = body(text, &["dtcode", "dt"]);
        // SnapPy may append the turns of the crossings, after a dot or as a second list. They are found again.
        let letters = text.trim_matches(['[', ']', ' ']).split('.').next().unwrap_or_default();
        if letters.is_empty() || !letters.bytes().all(|byte| byte.is_ascii_alphabetic()) {
            let code = text.split_once(")],").map_or_else(|| text.clone(), |(code, _)| format!("{code})]"));
            return rows(&code).map(LinkCode::Dt);
        }
        let place = |byte: u8| usize::from(byte.to_ascii_lowercase() - b'a' + 1);
        let evens = |letters: &[u8]| {
            letters
                .iter()
                .map(|&byte| 2 * place(byte) as i64 * if byte.is_ascii_uppercase() { -1 } else { 1 })
                .collect()
        };
        // SnapPy's form starts with the numbers of crossings and components, and the length of each component.
        if let [crossings, components, rest @ ..] = letters.as_bytes()
            && let Some((lengths, mut code)) = rest.split_at_checked(place(*components))
            && code.len() == place(*crossings)
            && lengths.iter().map(|&length| place(length)).sum::<usize>() == code.len()
        {
            return Ok(LinkCode::Dt(
                lengths.iter().map(|&length| evens(code.split_off(..place(length)).unwrap_or_default())).collect(),
            ));
        }
        Ok(LinkCode::Dt(vec![evens(letters.as_bytes())]))
    }

    pub fn gauss(text: &str) -> Result<LinkCode> {
        let text = body(text, &["gausscode", "gauss"]);
        if text.contains(['O', 'U', '<', '>']) {
            return signed_gauss(&text);
        }
        // Sage's oriented form is the list of components, and then the list of signs.
        match &unwrapped(Nested::parse(&text)?)[..] {
            [Nested::List(components), Nested::List(signs)] if matches!(components.first(), Some(Nested::List(_))) => {
                Ok(LinkCode::Gauss(as_rows(components)?, Some(integers(signs)?)))
            }
            items => Ok(LinkCode::Gauss(as_rows(items)?, None)),
        }
    }

    pub fn braid(text: &str) -> Result<LinkCode> {
        match &unwrapped(Nested::parse(&body(text, &["braid", "br"]))?)[..] {
            [count @ Nested::Word(_), Nested::List(word)] => {
                let count = usize::try_from(integers(std::slice::from_ref(count))?[0]);
                Ok(LinkCode::Braid(
                    integers(word)?,
                    Some(count.map_err(|_| refusal!("the number of strands is negative"; "write BR[3, {{1, -2}}]"))?),
                ))
            }
            word => Ok(LinkCode::Braid(integers(word)?, None)),
        }
    }
}

fn after_mark<'a>(text: &'a str, mark: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(mark.len())?;
    (start.eq_ignore_ascii_case(mark) && !rest.starts_with(char::is_alphabetic)).then_some(rest)
}

/// The code without the word that marks it, in plain punctuation.
fn body(text: &str, marks: &[&str]) -> String {
    let text = text.trim();
    let text = marks.iter().find_map(|mark| after_mark(text, mark)).unwrap_or(text);
    text.trim_start_matches([':', '=', ' ']).trim_end_matches(';').replace(['−', '–'], "-").replace(';', ",")
}

/// Without the brackets that enclose everything.
fn unwrapped(mut items: Vec<Nested>) -> Vec<Nested> {
    while let [Nested::List(inner)] = &mut items[..] {
        items = std::mem::take(inner);
    }
    items
}

fn rows(text: &str) -> Result<Vec<Vec<i64>>> {
    as_rows(&unwrapped(Nested::parse(text)?))
}

/// A list of lists of integers, or one list of integers as the only row.
fn as_rows(items: &[Nested]) -> Result<Vec<Vec<i64>>> {
    let row = |item: &Nested| if let Nested::List(row) = item { integers(row) } else { Err(misplaced()) };
    if matches!(items.first(), Some(Nested::List(_))) {
        items.iter().map(row).collect()
    } else {
        Ok(vec![integers(items)?])
    }
}

fn integers(items: &[Nested]) -> Result<Vec<i64>> {
    let integer = |(i, item): (usize, &Nested)| {
        match item {
        Nested::Word(word) => word.parse().map_err(|_| refusal!("item {} of this code, `{}`, is no integer of moderate size", i + 1, brief(word); "a code is made of integers")),
        Nested::List(_) => Err(misplaced()),
    }
    };
    items.iter().enumerate().map(integer).collect()
}

fn misplaced() -> Error {
    refusal!("this code has a list where a number belongs, or a number where a list does"; "check its brackets, and give one code at a time")
}

/// `O1+U2+O3+U1+O2+U3+`, or Regina's `+<1 ->2 +<3 …`, in which the arrow shows which way the other strand passes.
fn signed_gauss(text: &str) -> Result<LinkCode> {
    let compact: String = text.chars().filter(|c| !c.is_whitespace() && !",[](){}".contains(*c)).collect();
    let (mut rest, mut passes, mut signs) = (compact.as_str(), Vec::new(), std::collections::BTreeMap::new());
    while !rest.is_empty() {
        let fault = || refusal!("pass {} of this Gauss code is not understood: `{}`", passes.len() + 1, brief(rest); "write each as O1+ or U2-, or as Regina does: +<1");
        let start = rest.find(|c: char| c.is_ascii_digit()).ok_or_else(fault)?;
        let end = rest[start..].find(|c: char| !c.is_ascii_digit()).map_or(rest.len(), |length| start + length);
        let label: i64 = rest[start..end].parse().map_err(|_| fault())?;
        let (is_over, is_positive, length) = match (&rest[..start], rest[end..].chars().next()) {
            (side @ ("O" | "U"), Some(sign @ ('+' | '-'))) => (side == "O", sign == '+', end + 1),
            (head @ ("+<" | "+>" | "-<" | "->"), _) => (head.starts_with('+'), matches!(head, "+<" | "->"), end),
            _ => return Err(fault()),
        };
        if signs.insert(label, is_positive) == Some(!is_positive) {
            refuse!("crossing {label} of this Gauss code has both signs"; "correct one of its two passes");
        }
        passes.push(if is_over { label } else { -label });
        rest = &rest[length..];
    }
    Ok(LinkCode::Gauss(
        vec![passes],
        Some(signs.into_values().map(|is_positive| if is_positive { 1 } else { -1 }).collect()),
    ))
}
