//! The program `nov`: flags, the REPL and the terminal.

mod console;
mod help;
mod options;
mod repl;

use std::io::IsTerminal;
use std::process::ExitCode;
use std::sync::Arc;

use clap::Parser;

use crate::control::{self, Stop};
use crate::error::Kind;
use crate::eval::Host;
use crate::input::{read_file, read_standard_input};
use crate::session::Session;
use crate::syntax::{Failure, Outcome, Source, Sources};
use console::Console;
use options::{Command, Options};

/// The whole of the program `nov`. This is no part of the library's interface.
pub fn main() -> ExitCode {
    let options = Options::parse();
    options.apply();
    // Without a handler an interrupt still ends the program, only without a report.
    let _ = ctrlc::set_handler(|| control::request(Stop::Interrupt));
    let console = Arc::new(Console::new());
    let mut session = match Session::new(console.clone(), options.arguments()) {
        Ok(session) => session,
        Err(failure) => return status(&console, Failure::from(failure.error.clone()), &Sources::default()),
    };
    let outcome = run(&options, &mut session, &console);
    outcome.map_or_else(|failure| status(&console, failure, &session.context.sources), |()| ExitCode::SUCCESS)
}

fn run(options: &Options, session: &mut Session, console: &Console) -> Outcome<()> {
    match &options.command {
        Some(Command::Doc { name: Some(name), .. }) => Ok(console.print(&help::about(session, name)?)?),
        Some(Command::Doc { markdown: true, .. }) => Ok(console.print(&help::reference(session)?)?),
        Some(Command::Doc { .. }) => Ok(console.print(&help::contents(session)?)?),
        None => match script(options, &session.context.sources)? {
            Some(source) => session.run(&source).map(drop),
            None => repl::run(session, console),
        },
    }
}

/// The script to run, or `None` for the REPL.
fn script(options: &Options, sources: &Sources) -> Outcome<Option<Arc<Source>>> {
    Ok(Some(match (&options.code, options.file()) {
        (Some(code), _) => sources.add("-e", code),
        (None, None) if std::io::stdin().is_terminal() => return Ok(None),
        (None, None | Some("-")) => sources.add("standard input", &read_standard_input()?),
        (None, Some(file)) => sources.add_file(file.into(), &read_file(file.as_ref())?),
    }))
}

fn status(console: &Console, failure: Failure, sources: &Sources) -> ExitCode {
    if failure.error.kind == Kind::OutputClosed {
        return ExitCode::SUCCESS;
    }
    console.fail(&failure, sources);
    ExitCode::from(if failure.error.kind == Kind::Interrupted { 130 } else { 1 })
}
