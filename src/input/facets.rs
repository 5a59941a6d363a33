//! Lists of facets, as Sage, polymake and simpcomp write them.

use super::nested::{OPENERS, offset};
use super::{Label, Nested};
use crate::algebra::int::Int;
use crate::error::{Error, Result, brief, refusal, refuse};

/// What stands before the facets in a longer description.
const KEYWORDS: [&str; 5] = ["and facets", "FACETS", "INPUT_FACES", "maximal_faces", "\"facets\""];
const HELP: &str = "give the facets as lists, such as [[0, 1], [1, 2]] or {0 1} {1 2}, or one facet on each line";

pub fn facets(text: &str) -> Result<Vec<Vec<Label>>> {
    // GAP breaks a long line with a backslash, and a file may have comments.
    let joined = text.replace("\\\r\n", "").replace("\\\n", "");
    let lines = joined.lines().map(|line| if line.trim_start().starts_with('#') { "" } else { line });
    let text = lines.collect::<Vec<_>>().join("\n");
    let text = text.trim_start().strip_prefix("Set of elements of").unwrap_or(&text);
    // Sage prints many complexes by name, and a name must not pass for one facet.
    let is_name = !text.trim().contains(['\n', '[', '{', '(', '"']) && text.contains(char::is_alphabetic);
    if is_name || text.trim_start().starts_with("Simplicial complex with") && !text.contains(KEYWORDS[0]) {
        refuse!("this description does not list the facets"; "from Sage, paste the output of X.facets(); {HELP}");
    }
    if !text.contains(OPENERS) {
        let line = |(i, line): (usize, &str)| {
            facet(line, &Nested::parse(line)?).map_err(|error| error.within(format!("at line {}", i + 1)))
        };
        return text.lines().enumerate().map(line).collect();
    }
    let list = list_in(text);
    let items = Nested::parse(list)?;
    let items = match &items[..] {
        [Nested::List(inner)] if inner.iter().any(|item| matches!(item, Nested::List(_))) => inner,
        _ => &items,
    };
    let read = |item: &Nested| match item {
        Nested::List(vertices) => facet(list, vertices),
        Nested::Word(word) => Err(refusal!("`{}` stands where a facet should", brief(word); "{HELP}")),
    };
    items.iter().map(read).collect()
}

/// The text without the assignment, the constructor or the other properties that surround the facets.
fn list_in(text: &str) -> &str {
    let is_filler = |c: char| c.is_whitespace() || "\"':=<>".contains(c);
    let after = |keyword: &str| {
        Some(text.split_once(keyword)?.1.trim_start_matches(is_filler)).filter(|rest| rest.starts_with(OPENERS))
    };
    if let Some(rest) = KEYWORDS.into_iter().find_map(after) {
        return leading_groups(rest);
    }
    let text = text.trim().trim_end_matches(';').trim_end();
    let head = &text[..text.find(OPENERS).unwrap_or(0)];
    let text = text[head.rfind(['=', '>']).map_or(0, |end| end + 1)..].trim_start();
    let name = text.find(|c: char| !c.is_alphabetic()).unwrap_or(0);
    let call = text[name..].trim_start().strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).filter(|_| name > 0);
    let options = |rest: &str| rest.trim().is_empty() || rest.trim_start().starts_with(',') && rest.contains('=');
    let arguments =
        call.map(|inner| Some(leading_groups(inner)).filter(|list| options(&inner[list.len()..])).unwrap_or(inner));
    arguments.or_else(|| text.strip_prefix('<')?.strip_suffix('>')).unwrap_or(text)
}

/// The bracketed groups that the text starts with.
fn leading_groups(text: &str) -> &str {
    let (mut depth, mut end, mut quote) = (0, text.len(), None);
    for (i, c) in text.char_indices() {
        match c {
            _ if quote.is_some() => quote = quote.filter(|&quote| quote != c),
            '[' | '(' | '{' => (depth, end) = (depth + 1, text.len()),
            _ if depth == 0 && (c.is_whitespace() || c == ',') => {}
            _ if depth == 0 => break,
            '"' | '\'' => quote = Some(c),
            ']' | ')' | '}' => (depth, end) = (depth - 1, if depth == 1 { i + 1 } else { end }),
            _ => {}
        }
    }
    &text[..end]
}

/// `text` is what the items were read from.
fn facet(text: &str, items: &[Nested]) -> Result<Vec<Label>> {
    let words: Option<Vec<_>> =
        items.iter().map(|item| if let Nested::Word(word) = item { Some(*word) } else { None }).collect();
    if let Some(range) = words.filter(|words| words.len() <= 3).and_then(|words| gap_range(&words.concat())) {
        return Ok(range);
    }
    items.iter().map(|item| label(text, item)).collect()
}

/// GAP prints consecutive integers as `[ 1 .. 4 ]`. No simplex within the limits has more than 64 vertices.
fn gap_range(text: &str) -> Option<Vec<Label>> {
    let (first, last) = text.split_once("..")?;
    let (first, last): (i64, i64) = (first.parse().ok()?, last.parse().ok()?);
    Some((first..=last).take(65).map(|n| Label::Int(n.into())).collect())
}

fn label(text: &str, item: &Nested) -> Result<Label> {
    match item {
        Nested::List(parts) => parts.iter().map(|part| label(text, part)).collect::<Result<_>>().map(Label::Tuple),
        Nested::Word(word) if text[..offset(text, word)].ends_with(['"', '\'']) => Ok(Label::Text((*word).into())),
        Nested::Word(word)
            if word.starts_with(char::is_alphabetic) && word.chars().all(|c| c.is_alphanumeric() || c == '_') =>
        {
            Ok(Label::Text((*word).into()))
        }
        Nested::Word(word) => word
            .replace('−', "-")
            .parse::<Int>()
            .ok()
            .filter(|_| !word.contains('_'))
            .map(Label::Int)
            .ok_or_else(|| not_a_label(word)),
    }
}

fn not_a_label(word: &str) -> Error {
    refusal!("`{}` is no label of a vertex", brief(word); "a label is an integer, a name, or text in quotes; {HELP}")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::listed;

    fn read(text: &str) -> String {
        facets(text).map_or_else(
            |error| error.to_string(),
            |facets| listed(facets.iter().filter(|facet| !facet.is_empty()).map(listed)),
        )
    }

    #[test]
    fn reads_what_each_system_writes() {
        let texts = [
            "[[1, 2, 3], [3, 4], [5]]",
            "{(1, 2, 3), (3, 4), (5,)}",
            "Set of elements of frozenset({(1, 2, 3), (3, 4), (5,)})",
            "Simplicial complex with vertex set (1, 2, 3, 4, 5) and facets {(1, 2, 3), (3, 4), (5,)}",
            "X = SimplicialComplex([[1,2,3],[3,4],[5]], is_mutable=False)",
            "{1 2 3}\n{3 4}\n{5}\n",
            "<{1 2 3}\n{3 4}\n{5}\n>",
            "_type SimplicialComplex\n\nFACETS\n{1 2 3}\n{3 4}\n{5}\n\nDIM\n2\n",
            "$s = new SimplicialComplex(INPUT_FACES=>[[1,2,3],[3,4],[5]]);",
            "{\"_type\": \"topaz::SimplicialComplex\", \"FACETS\": [[1,2,3],[3,4],[5]], \"F_VECTOR\": [5,4,1]}",
            "gap> c := SCFromFacets([ [ 1 .. 3 ], [ 3, \\\n4 ], [ 5 ] ]);;",
            "# a comment\nmanifold_2_5=[[1..3],[3,4],[5]]",
            "1 2 3\r\n3 4\r\n\r\n5",
        ];
        texts.into_iter().for_each(|text| assert_eq!(read(text), texts[0], "{text}"));
        assert_eq!(read("{('a', '1', 1, (0, 2))}"), "[[\"a\", \"1\", 1, [0, 2]]]");
    }

    #[test]
    fn refuses_what_it_cannot_read_whole() {
        assert!(read("Simplicial complex with 6 vertices and 10 facets").contains("does not list"));
        assert!(read("Minimal triangulation of the torus").contains("does not list"));
        assert!(read("[[1, 2], 3]").contains("where a facet should"));
        assert!(read("[[1, 2], [3, 4]] x").contains("where a facet should"));
        assert!(read("[[1, 2.5]]").contains("no label"));
        assert!(read("FACETS {1 2} {3").contains("never closed"));
    }
}
