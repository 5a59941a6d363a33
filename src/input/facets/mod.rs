//! The facets of a simplicial complex, as other systems write them.

mod json;
mod lists;
mod off;
mod rows;
#[cfg(test)]
mod tests;

use super::notation::Notation;
use super::presentation::unbroken;
use crate::algebra::int::Int;
use crate::control::checkpoint;
use crate::error::{Error, Result, brief, refuse};
use crate::topology::simplicial::Label;
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/facets.pest"]
    pub struct Grammar;
}

type Pair<'a> = pest::iterators::Pair<'a, Rule>;
type Facets = Vec<Vec<Label>>;

const HELP: &str =
    "give the facets as lists, such as [[0, 1], [1, 2]] or {0 1} {1 2}, or one facet on each line";
const ONE_AT_A_TIME: &str = "give one at a time: `split` takes a text apart";
const FACETS: Notation = Notation { name: "list of facets", help: HELP };
/// A simplex with more vertices has more faces than any limit allows.
const WIDEST: i128 = 64;

pub fn facets(text: &str) -> Result<Facets> {
    let text = unbroken(text);
    let content = || text.lines().map(uncommented).filter(|line| !line.is_empty());
    let Some(first) = content().next() else {
        refuse!("the text is empty, and so is no list of facets"; "{HELP}");
    };
    if json::is_object(&text) {
        return json::facets(&text);
    }
    if off::is_header(first) {
        return off::facets(&text);
    }
    if first.starts_with("<?xml") || first.starts_with("<object") {
        refuse!(
            "nov does not read polymake's XML";
            "in polymake, save the complex again, as JSON, or print its FACETS"
        );
    }
    let has_brackets = content().any(|line| line.contains(['[', '(', '{']));
    // Sage prints many complexes by name, and a name must not pass for one facet.
    let is_name = !has_brackets
        && content().count() == 1
        && !first.contains('"')
        && first.contains(char::is_alphabetic);
    if is_name || first.starts_with("Simplicial complex with") && !text.contains("and facets") {
        refuse!(
            "this description does not list the facets";
            "from Sage, paste the output of X.facets(); {HELP}"
        );
    }
    if first.starts_with("Set of elements of")
        && [", ...", "...}", "…"].iter().any(|dots| text.contains(dots))
    {
        refuse!(
            "this set is not complete: the dots stand for facets that were left out";
            "from Sage, paste the output of list(X.facets())"
        );
    }
    if has_brackets {
        lists::facets(&FACETS.parse::<Grammar, _>(Rule::bracketed, &text)?)
    } else {
        rows::facets(&FACETS.parse::<Grammar, _>(Rule::rows, &text)?)
    }
}

/// A `#` inside a name, as in `RP^3#RP^3`, starts no comment.
fn uncommented(line: &str) -> &str {
    let mut marks = line.match_indices('#').map(|mark| mark.0);
    let comment = marks.find(|&at| at == 0 || line[..at].ends_with(char::is_whitespace));
    line[..comment.unwrap_or(line.len())].trim()
}

fn fault(pair: &Pair, cause: impl std::fmt::Display) -> Error {
    FACETS.fault(pair, cause)
}

/// The vertices in a bracket or a row.
fn vertices(facet: &Pair) -> Result<Vec<Label>> {
    checkpoint();
    match facet.as_rule() {
        Rule::flat | Rule::flat_row => {
            let words = facet.as_str().split(|c: char| c.is_whitespace() || ",[](){}".contains(c));
            words.filter(|word| !word.is_empty()).map(|word| plain_label(facet, word)).collect()
        }
        Rule::range | Rule::bare_range => range(facet),
        Rule::list | Rule::long_row => {
            facet.clone().into_inner().map(|item| label(&item)).collect()
        }
        Rule::call => vertices(&lists::argument(facet, &["Simplex"])?),
        _ => Err(fault(
            facet,
            format_args!("`{}` stands where a facet should", brief(facet.as_str())),
        )),
    }
}

fn label(item: &Pair) -> Result<Label> {
    let text = item.as_str();
    match item.as_rule() {
        Rule::word => plain_label(item, text),
        Rule::quoted => Ok(Label::Text(text[1..text.len() - 1].into())),
        _ if text == "{}" => Err(edge_label(item, text)),
        _ => Ok(Label::Tuple(vertices(item)?.into())),
    }
}

/// Sage and NetworkX print a label or a dictionary after the ends of each edge.
fn edge_label(place: &Pair, word: &str) -> Error {
    fault(place, format_args!("`{word}` is ambiguous: it may label an edge, and be no vertex"))
        .with_help("from Sage, paste G.edges(labels=False); if it is a vertex, put it in quotes")
}

fn plain_label(place: &Pair, word: &str) -> Result<Label> {
    if let Ok(n) = word.parse::<i64>() {
        return Ok(Label::Int(n.into()));
    }
    if ["None", "True", "False"].contains(&word) {
        return Err(edge_label(place, word));
    }
    if word.starts_with(char::is_alphabetic)
        && word.chars().all(|c| c.is_alphanumeric() || c == '_')
    {
        return Ok(Label::Text(word.into()));
    }
    let integer = word.replace('−', "-").parse::<Int>().ok().filter(|_| !word.contains('_'));
    integer.map(Label::Int).ok_or_else(|| {
        let help = format!("a label is an integer, a name, or text in quotes; {HELP}");
        fault(place, format_args!("`{}` is no label of a vertex", brief(word))).with_help(help)
    })
}

/// GAP's `[ 1 .. 4 ]`, and `[ 1, 3 .. 7 ]`, whose second entry gives the step.
fn range(range: &Pair) -> Result<Vec<Label>> {
    let ends =
        range.clone().into_inner().map(|end| end.as_str().parse::<i64>().ok().map(i128::from));
    let (first, step, last) = match ends.collect::<Option<Vec<_>>>().as_deref() {
        Some(&[first, last]) => (first, 1, last),
        Some(&[first, second, last])
            if second != first && (last - first) % (second - first) == 0 =>
        {
            (first, second - first, last)
        }
        _ => return Err(fault(range, "the steps of this range do not reach its end")),
    };
    let steps = (last - first) / step;
    if steps >= WIDEST {
        return Err(fault(range, format_args!("this facet has more than {WIDEST} vertices")));
    }
    Ok((0..=steps).map(|k| Label::Int(((first + k * step) as i64).into())).collect())
}
