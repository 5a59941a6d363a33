//! Completion and highlighting in the REPL.

use std::borrow::Cow;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};

use super::repl::COMMANDS;
use crate::eval::{Namespace, fields};
use crate::syntax::{KEYWORDS, Symbol, token_length};

pub struct Assistant {
    pub library: Namespace,
    /// The user's names, as they were when the prompt appeared.
    pub names: Namespace,
}

/// The tokens of a line. A string that is never closed is the last.
fn tokens(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let token;
        (token, rest) = Some(rest)
            .filter(|rest| !rest.is_empty())?
            .split_at(token_length(rest).unwrap_or(rest.len()));
        Some(token)
    })
}

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

impl Assistant {
    /// What may follow `before`, which ends where a word starts.
    fn choices(&self, before: &str) -> Vec<String> {
        if before.trim_start() == ":" {
            return COMMANDS
                .iter()
                .filter_map(|(usage, _)| {
                    Some(usage.strip_prefix(':')?.split(' ').next()?.to_owned())
                })
                .collect();
        }
        if before.trim() == "use" {
            return vec!["lecture".to_owned()];
        }
        if let Some(owner) = before.strip_suffix('.').filter(|owner| !owner.ends_with('.')) {
            let name = Symbol::new(&owner[owner.trim_end_matches(is_letter).len()..]);
            return self
                .names
                .get(name)
                .or(self.library.get(name))
                .map(fields::names)
                .unwrap_or_default();
        }
        self.names
            .names()
            .chain(self.library.names())
            .map(Symbol::as_str)
            .chain(KEYWORDS)
            .map(str::to_owned)
            .collect()
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let is_in_string =
            tokens(&line[..at]).last().is_some_and(|last| token_length(last).is_none());
        if is_in_string || line.trim_start().starts_with(":load ") {
            return FilenameCompleter::new().complete_path(line, at);
        }
        let before = line[..at].trim_end_matches(is_letter);
        // A numeral multiplies the name that follows it.
        let word = line[before.len()..at].trim_start_matches(|c: char| c.is_ascii_digit());
        let mut names = self.choices(before);
        names.retain(|name| name.starts_with(word));
        names.sort();
        names.dedup();
        Ok((
            at - word.len(),
            names
                .into_iter()
                .map(|name| Pair { display: name.clone(), replacement: name })
                .collect(),
        ))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        let paint = |token: &str| {
            let style = match token {
                _ if token.starts_with('#') => "2",
                _ if token.starts_with('"') => "32",
                _ if token.starts_with(|c: char| c.is_ascii_digit()) => "33",
                _ if KEYWORDS.contains(&token) => "1;35",
                _ if self.library.names().any(|name| name.as_str() == token) => "36",
                _ => return token.to_owned(),
            };
            format!("\x1b[{style}m{token}\x1b[0m")
        };
        tokens(line).map(paint).collect::<String>().into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

impl rustyline::hint::Hinter for Assistant {
    type Hint = String;
}

impl rustyline::validate::Validator for Assistant {}

impl rustyline::Helper for Assistant {}
