//! Finding the hints in the source, and the code in a hint.

use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

/// Stands for `…`, and for what a format string fills in.
pub const GAP: char = '…';

/// The text of each hint under a path, with its file.
pub fn hints(path: &Path) -> Vec<(String, String)> {
    if path.is_dir() {
        let entries = std::fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path());
        return entries.flat_map(|path| hints(&path)).collect();
    }
    let name = path.display().to_string();
    if !name.ends_with(".rs") || name.contains("tests") || name.ends_with("fuzz.rs") {
        return Vec::new();
    }
    let text = std::fs::read_to_string(path).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let mut found = Vec::new();
    collect(code.parse().unwrap(), Within::default(), &mut found);
    found.into_iter().map(|hint| (name.clone(), hint)).collect()
}

#[derive(Clone, Copy, Default)]
struct Within {
    hint: bool,
    refusal: bool,
    format: bool,
}

/// A string is a hint if it follows the `;` of a refusal, or if its statement has so far had a name
/// such as `with_help`, `HELP` or `advice`.
fn collect(tokens: TokenStream, outer: Within, found: &mut Vec<String>) {
    let (mut is_hint, mut name) = (outer.hint, String::new());
    for token in tokens {
        match token {
            TokenTree::Ident(word) => {
                name = word.to_string();
                is_hint |= ["help", "HELP", "hint", "advice", "ADVICE", "WANTED"].contains(&&*name);
            }
            TokenTree::Punct(mark) if mark.as_char() == ';' => {
                is_hint = outer.hint || outer.refusal
            }
            TokenTree::Punct(_) => {}
            TokenTree::Group(group) => {
                let refusal = name == "refusal" || name == "refuse";
                let hint = is_hint && !refusal || name.ends_with("_help");
                let format = refusal || name == "format";
                collect(group.stream(), Within { hint, refusal, format }, found);
                name.clear();
                // The end of a function's body is the end of a statement.
                if group.delimiter() == proc_macro2::Delimiter::Brace {
                    is_hint &= outer.hint || outer.refusal;
                }
            }
            TokenTree::Literal(text) if is_hint => {
                found.extend(unquoted(&text.to_string(), outer.format))
            }
            TokenTree::Literal(_) => {}
        }
    }
}

fn unquoted(literal: &str, is_format: bool) -> Option<String> {
    let mut rest = literal.strip_prefix('"')?.strip_suffix('"')?.chars().peekable();
    let mut text = String::new();
    while let Some(c) = rest.next() {
        match c {
            '\\' if rest.peek() == Some(&'\n') => {
                while rest.next_if(|c| c.is_whitespace()).is_some() {}
            }
            '\\' => text.extend(rest.next()),
            '{' | '}' if is_format && rest.next_if_eq(&c).is_some() => text.push(c),
            '{' if is_format => text.extend(rest.find(|&c| c == '}').map(|_| GAP)),
            _ => text.push(c),
        }
    }
    Some(text)
}

/// The words of a hint. What stands in brackets, quotes or backticks is part of one word, unless it
/// is a remark in parentheses.
fn words(hint: &str) -> Vec<String> {
    let (mut words, mut depth, mut quote) = (vec![String::new()], 0, None);
    for c in hint.chars() {
        let word = words.last_mut().unwrap();
        match (c, quote) {
            (_, Some(open)) => quote = (c != open).then_some(open),
            ('"' | '`', _) => quote = Some(c),
            ('(' | '[' | '{', _) => depth += 1,
            (')' | ']' | '}', _) => depth -= 1,
            (' ', _) if depth <= 0 => {
                words.push(String::new());
                continue;
            }
            _ => {}
        }
        word.push(c);
    }
    words
}

/// The code in a hint: what is in backticks, and each word with brackets or quotes, together with
/// the functions that stand between it and a word such as "write".
pub fn code(hint: &str, is_function: impl Fn(&str) -> bool) -> Vec<String> {
    let words = words(hint);
    let piece = |(i, word): (usize, &String)| {
        let word = word.trim_end_matches([',', ';', ':', '.']);
        if let Some(quoted) = word.strip_prefix('`') {
            return Some(quoted.split('`').next()?.to_owned());
        }
        if word.starts_with('(') || !word.contains(['(', '[', '{', '"']) {
            return None;
        }
        let Some(start) = words[..i].iter().rposition(|word| !is_function(word)) else {
            return Some(word.to_owned());
        };
        let leads = ["write", "in", "or", "is"].contains(&&*words[start])
            || words[start].ends_with([':', ',']);
        let functions = words[start + 1..i].iter().filter(|_| leads).map(String::as_str);
        Some(functions.chain([word]).collect::<Vec<_>>().join(" "))
    };
    words.iter().enumerate().filter_map(piece).collect()
}
