//! The library's functions as the reference declares them, and the calls in their examples.

use crate::program::Run;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Required,
    Optional,
    Named,
    Rest,
}

pub struct Function {
    pub name: String,
    pub parameters: Vec<(String, Mode)>,
    pub example: String,
}

/// An argument as an example writes it: the number of its parameter, and code that stands alone.
pub type Written = (usize, String);

pub fn functions() -> Vec<Function> {
    let reference = Run::new(&["doc", "--markdown"]).output;
    let function = |entry: &str| {
        let (name, list) = entry.split_once("`\n")?.0.split_once('(')?;
        let parameters = items(list).into_iter().map(parameter).collect();
        Some(Function {
            name: name.to_owned(),
            parameters,
            example: entry.split("```\n").nth(1)?.to_owned(),
        })
    };
    reference.split("\n### `").skip(1).filter_map(function).collect()
}

fn parameter(text: &str) -> (String, Mode) {
    let (name, mark) = text.split_at(text.find(|c| !is_letter(c)).unwrap_or(text.len()));
    let mode = match mark {
        "" => Mode::Required,
        "..." => Mode::Rest,
        _ if mark.starts_with(':') => Mode::Named,
        _ => Mode::Optional,
    };
    (name.to_owned(), mode)
}

impl Function {
    /// The arguments of each call of this function in a script. They carry the definitions above
    /// them.
    pub fn calls_in(&self, script: &str) -> Vec<Vec<Written>> {
        let (mut calls, mut definitions) = (Vec::new(), String::new());
        for line in script.lines().filter(|line| !line.starts_with('#')) {
            for (at, _) in line.match_indices(&self.name) {
                let after = &line[at + self.name.len()..];
                let arguments = match after.split_at_checked(1) {
                    _ if line[..at].ends_with(|c| is_letter(c) || c == '.') => continue,
                    Some(("(", list)) => items(list),
                    Some((" ", rest)) => vec![operand(rest)],
                    _ => continue,
                };
                let written = arguments.into_iter().enumerate().map(|(place, text)| {
                    let (parameter, code) = self.bind(place, text);
                    (
                        parameter,
                        if definitions.is_empty() {
                            code.into()
                        } else {
                            format!("do {definitions}{code} end")
                        },
                    )
                });
                calls.push(written.collect());
            }
            if line.starts_with("let ") || line.starts_with("fn ") {
                definitions += &format!("{line}; ");
            }
        }
        calls
    }

    /// The parameter that an argument goes to, and the argument without its name.
    fn bind<'a>(&self, place: usize, text: &'a str) -> (usize, &'a str) {
        let named = |(i, (name, _)): (usize, &(String, Mode))| {
            Some((i, text.strip_prefix(name)?.strip_prefix(": ")?))
        };
        let rest = self.parameters.iter().position(|parameter| parameter.1 == Mode::Rest);
        self.parameters
            .iter()
            .enumerate()
            .find_map(named)
            .unwrap_or((place.min(rest.unwrap_or(place)), text))
    }
}

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The text up to the first place outside strings and brackets where `is_end` holds, or a bracket
/// closes.
fn until(text: &str, is_end: impl Fn(&str) -> bool) -> &str {
    let (mut depth, mut is_quoted, mut is_escaped) = (0, false, false);
    for (at, c) in text.char_indices() {
        match c {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            _ if depth == 0 && (")]}".contains(c) || is_end(&text[at..])) => return &text[..at],
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
    }
    text
}

/// The items of a list whose opening bracket has been read.
fn items(mut list: &str) -> Vec<&str> {
    let mut items = Vec::new();
    loop {
        let item = until(list, |rest| rest.starts_with(','));
        items.extend(Some(item.trim()).filter(|item| !item.is_empty()));
        match list[item.len()..].strip_prefix(',') {
            Some(rest) => list = rest,
            None => return items,
        }
    }
}

/// The x of `f x`, which runs to the next operator.
fn operand(text: &str) -> &str {
    let is_operator = |word: &str| {
        ["over", "for", "if", "then", "else", "and", "or", "do"].contains(&word)
            || word.starts_with(|c| "+-*/%=!<>|#".contains(c))
    };
    until(text, |rest| {
        rest.starts_with([',', ';'])
            || rest.starts_with(' ') && rest.split(' ').nth(1).is_some_and(is_operator)
    })
}
