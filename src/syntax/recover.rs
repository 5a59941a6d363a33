//! Parsing on after a syntax error, one statement of the top level at a time.

use std::ops::Range;
use std::sync::Arc;

use super::ast::Statement;
use super::scan::tokens;
use super::{Failure, KEYWORDS, Source, Span, Symbol, parse, parse_part};
use crate::control::checkpoint;

/// A bracket that is never closed costs a pass over the rest of the text. After so many, only the
/// indentation tells where statements end.
const MOST_PASSES: usize = 50;

pub enum Piece {
    Whole(Statement),
    Broken(Broken),
}

/// A statement that cannot be parsed.
pub struct Broken {
    pub failure: Failure,
    /// The names that it seems meant to define.
    pub names: Vec<(Symbol, Span)>,
    pub is_use: bool,
}

/// Every statement of the top level. The failure of [`parse`] is among the broken ones.
pub fn pieces(source: &Arc<Source>) -> Vec<Piece> {
    let mut first = match parse(source) {
        Ok(statements) => return statements.into_iter().map(Piece::Whole).collect(),
        Err(failure) => Some(failure),
    };
    let text = source.text.as_str();
    let place = first.as_ref().and_then(|failure| Some(failure.span.as_ref()?.range().start));
    let (mut pieces, mut start, mut passes) = (Vec::new(), 0, 0);
    while place.is_some() && start < text.len() {
        checkpoint();
        let rest = &text[start..];
        let balanced = if passes < MOST_PASSES { balanced_length(rest) } else { None };
        passes += usize::from(balanced.is_none());
        let end = start + balanced.unwrap_or_else(|| indented_length(rest));
        match parse_part(source, start..end) {
            Ok(statements) => pieces.extend(statements.into_iter().map(Piece::Whole)),
            Err(mut failure) => {
                // A statement that stops too soon is at fault where the next one starts.
                let next = words(&text[end..]).next().filter(|_| failure.is_unfinished);
                let reach = next.map_or(end, |(at, word)| end + at + word.len());
                if reach > end {
                    failure = parse_part(source, start..reach).err().unwrap_or(failure);
                }
                let is_here = place.is_some_and(|place| place < reach) || end == text.len();
                let failure = first.take_if(|_| is_here).unwrap_or(failure);
                pieces.push(broken(source, start..end, failure));
            }
        }
        start = end;
    }
    pieces.extend(first.map(|failure| broken(source, 0..0, failure)));
    pieces
}

/// The tokens that are no white space or comment, with their places.
fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    tokens(text).filter(|(_, token)| !token.trim().is_empty() && !token.starts_with('#'))
}

fn broken(source: &Source, range: Range<usize>, failure: Failure) -> Piece {
    let mut words = words(&source.text[range.clone()]);
    let keyword = words.next().map_or("", |word| word.1);
    let most = match keyword {
        "let" => usize::MAX,
        "fn" => 1,
        _ => 0,
    };
    let is_name = |word: &str| {
        word.starts_with(|c: char| c.is_alphabetic() || c == '_') && !KEYWORDS.contains(&word)
    };
    let name = |(at, word): (usize, &str)| {
        (Symbol::new(word), source.span(range.start + at, range.start + at + word.len()))
    };
    let head = words.take_while(|word| word.1 != "=").filter(|word| is_name(word.1));
    let names = head.take(most).map(name).collect();
    Piece::Broken(Broken { failure, names, is_use: keyword == "use" })
}

/// The length of the first statement, going by its brackets. `None` if one is never closed.
fn balanced_length(text: &str) -> Option<usize> {
    let (mut open, mut last, mut line_break) = (Vec::new(), "", None);
    for (at, token) in tokens(text) {
        if matches!(token, "\n" | "\r") && !last.is_empty() {
            line_break.get_or_insert(at + 1);
        }
        if token.trim().is_empty() || token.starts_with('#') {
            continue;
        }
        if let Some(end) = line_break.take() {
            let starts_statement = matches!(token, "let" | "fn" | "use" | "assert");
            // No statement stands directly in a bracket.
            while open.pop_if(|opener| starts_statement && *opener != "do").is_some() {}
            let wants_more = matches!(last, "then" | "else" | "over" | "and" | "or" | "..")
                || last.len() < 4 && last.starts_with(|c| "+⊕-−*·⋅/%^=<>,".contains(c));
            let goes_on = wants_more || matches!(token, "then" | "else" | "|");
            if open.is_empty() && (starts_statement || !goes_on) {
                return Some(end);
            }
        }
        match token {
            "(" | "[" | "{" | "do" => open.push(token),
            ")" | "]" | "}" => drop(open.pop_if(|opener| *opener != "do")),
            "end" => while open.pop().is_some_and(|opener| opener != "do") {},
            ";" if open.is_empty() => return Some(at + 1),
            _ if token.starts_with('"') && super::token_length(token).is_none() => return None,
            _ => {}
        }
        last = token;
    }
    open.is_empty().then_some(text.len())
}

/// The length of the first statement, going by its indentation.
fn indented_length(text: &str) -> usize {
    let first = words(text).next().map_or(0, |word| word.0);
    let starts_statement = |&start: &usize| {
        tokens(&text[start..]).next().is_some_and(|(_, token)| {
            !token.trim().is_empty()
                && !token.starts_with('#')
                && !matches!(token, ")" | "]" | "}" | "end" | "then" | "else" | "|")
        })
    };
    let mut lines = text[first..].match_indices('\n').map(|(at, _)| first + at + 1);
    lines.find(starts_statement).unwrap_or(text.len())
}
