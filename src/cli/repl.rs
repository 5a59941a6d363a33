//! The read-eval-print loop.

use std::path::PathBuf;

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use super::console::Console;
use crate::control;
use crate::error::refusal;
use crate::session::Session;
use crate::syntax::{Outcome, is_unfinished};

pub fn run(session: &mut Session, console: &Console) -> Outcome<()> {
    let broken =
        |cause: ReadlineError| refusal!("cannot use the terminal: {cause}"; "run a script instead: nov FILE.nov");
    let mut editor = DefaultEditor::new().map_err(broken)?;
    let history = history_file();
    // The REPL works without its history, so a file that cannot be read or written is no error.
    let _ = history.as_ref().map(|file| editor.load_history(file));
    let mut input = String::new();
    loop {
        match editor.readline(if input.is_empty() { "nov> " } else { "...> " }) {
            Ok(line) => input += &line,
            Err(ReadlineError::Interrupted) => input.clear(),
            Err(ReadlineError::Eof) => return Ok(()),
            Err(cause) => return Err(broken(cause).into()),
        }
        if is_unfinished(&input) {
            input.push('\n');
            continue;
        }
        let _ = editor.add_history_entry(&input);
        let _ = history.as_ref().map(|file| editor.append_history(file));
        control::resume();
        if let Err(failure) = session.run(&session.context.sources.add("input", &std::mem::take(&mut input))) {
            console.fail(&failure, &session.context.sources);
        }
    }
}

fn history_file() -> Option<PathBuf> {
    std::env::var_os("NOV_HISTORY").map(PathBuf::from).or_else(|| Some(std::env::home_dir()?.join(".nov_history")))
}
