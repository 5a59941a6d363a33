//! The line editor's completion and colours, which it gets from the session.

use std::borrow::Cow;
use std::cell::RefCell;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};

use super::repl::COMMANDS;
use crate::{Session, Token};

pub struct Assistant<'a, 's>(pub &'a RefCell<&'s mut Session>);

impl Completer for Assistant<'_, '_> {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let mut found = self.0.borrow().complete(line, at);
        if found.is_in_string || line.trim_start().starts_with(":load ") {
            return FilenameCompleter::new().complete_path(line, at);
        }
        if line[..found.start].trim_start() == ":" {
            let names =
                COMMANDS.iter().filter_map(|(usage, _)| usage.strip_prefix(':')?.split(' ').next());
            let typed = &line[found.start..at];
            found.words = names.filter(|name| name.starts_with(typed)).map(str::to_owned).collect();
            found.words.sort();
        }
        let pair = |word: String| Pair { display: word.clone(), replacement: word };
        Ok((found.start, found.words.into_iter().map(pair).collect()))
    }
}

impl Highlighter for Assistant<'_, '_> {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        let paint = |(kind, token): (Token, &str)| {
            let style = match kind {
                Token::Comment => "2",
                Token::String => "32",
                Token::Digit => "33",
                Token::Keyword => "1;35",
                Token::Library => "36",
                _ => return token.to_owned(),
            };
            format!("\x1b[{style}m{token}\x1b[0m")
        };
        self.0.borrow().tokens(line).into_iter().map(paint).collect::<String>().into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

impl rustyline::hint::Hinter for Assistant<'_, '_> {
    type Hint = String;
}

impl rustyline::validate::Validator for Assistant<'_, '_> {}

impl rustyline::Helper for Assistant<'_, '_> {}
