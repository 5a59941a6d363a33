//! An entry of a matrix in text: a number, or a Laurent polynomial in z.

use crate::algebra::ring::{Element, Ring};
use crate::error::{Result, brief, refusal, refuse};
use crate::input::number;

pub fn entry(word: &str) -> Result<Element> {
    if let Ok(n) = word.parse::<i64>() {
        return Ok(n.into());
    }
    match word {
        "" => refuse!("an entry is missing"; "write 0 for it"),
        "-" | "+" => {
            refuse!("a lone `{word}` is ambiguous: it may be a sign, or join two numbers"; "write the sign next to its number, or separate the entries with commas")
        }
        _ if word.contains('z') => polynomial(word).ok_or_else(
            || refusal!("`{}` is no polynomial in z", brief(word); "write a sum of terms, such as 2 - 3z + z^-1"),
        ),
        _ if word.split_whitespace().count() > 1
            && !word.contains('/')
            && !matches!(word.split_whitespace().collect::<Vec<_>>()[..], ["-", _]) =>
        {
            refuse!("`{}` is ambiguous: this row has both commas and spaces between numbers", brief(word); "separate the entries in one way, and write decimals with a point")
        }
        _ => number(&word.replacen("- ", "-", 1)).map(Element::from),
    }
}

fn polynomial(text: &str) -> Option<Element> {
    // A sign starts a term, unless it is that of an exponent.
    let starts = text.match_indices(['+', '-']).map(|found| found.0).filter(|&i| i > 0 && !text[..i].ends_with('^'));
    let cuts: Vec<_> = [0].into_iter().chain(starts).chain([text.len()]).collect();
    cuts.windows(2)
        .try_fold(Element::ZERO, |sum, cut| Some(Ring::FRACTIONS.add(&sum, &term(text[cut[0]..cut[1]].trim())?)))
}

fn term(text: &str) -> Option<Element> {
    let (sign, text) =
        (if text.starts_with('-') { -1 } else { 1 }, text.strip_prefix(['+', '-']).unwrap_or(text).trim_start());
    let (factor, power) = match text.split_once('z') {
        None => (text, 0),
        Some((factor, raised)) => {
            let power = if raised.is_empty() { 1 } else { raised.strip_prefix('^')?.parse::<i32>().ok()? };
            (
                if factor.is_empty() {
                    "1"
                } else {
                    factor.strip_suffix('*').or(Some(factor).filter(|factor| !factor.contains(['/', ' '])))?
                },
                power,
            )
        }
    };
    let coefficient = number(factor).ok().filter(|_| !factor.contains(['e', 'E']))? * num_bigint::BigInt::from(sign);
    Some(Ring::FRACTIONS.mul(&coefficient.into(), &Element::z_to(power.into())))
}
