//! The program `nov`: flags, the REPL and the terminal.

mod console;
mod editor;
mod help;
mod memory;
mod options;
mod repl;
mod scripts;
mod snapshots;
mod watch;

use std::io::IsTerminal;
use std::process::ExitCode;
use std::sync::Arc;

use clap::{CommandFactory, Parser};

pub use memory::Allocator;

use crate::control::guard;
use crate::error::Kind;
use crate::session::Session;
use crate::syntax::{Failure, Outcome, Source, Sources};
use console::Console;
use options::{Command, Options};
use watch::Watch;

/// The whole of the program `nov`. This is no part of the library's interface.
pub fn main() -> ExitCode {
    let options = Options::parse();
    let console = Arc::new(Console::new(options.format, Watch::start(&options.limits())));
    let mut session = match Session::new(console.clone(), options.arguments()) {
        Ok(session) => session,
        Err(failure) => return status(&console, failure.error.clone().into(), &Sources::default()),
    };
    // Low limits are for the user's script, and must not stop the prelude from loading.
    options.limit_memory();
    let code = match guard(|| run(&options, &mut session, &console)) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(failure) => status(&console, failure, &session.context.sources),
    };
    // The system takes the memory back faster than dropping each value would.
    std::mem::forget(session);
    code
}

/// Whether all went well. What did not, and is no failure, has been reported.
fn run(options: &Options, session: &mut Session, console: &Arc<Console>) -> Outcome<bool> {
    match &options.command {
        Some(Command::Doc { name: Some(name), .. }) => {
            console.line(&help::about(session, name)?)?
        }
        Some(Command::Doc { markdown: true, .. }) => console.line(&help::reference(session)?)?,
        Some(Command::Doc { .. }) => console.line(&help::contents(session)?)?,
        Some(Command::Check { paths }) => return scripts::check(paths, session, console),
        Some(Command::Test { paths, accept }) => return snapshots::test(paths, *accept, console),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Options::command(), "nov", &mut script);
            console.line(String::from_utf8_lossy(&script).trim_end())?;
        }
        None if options.code.is_none()
            && options.file().is_none()
            && (options.interactive || std::io::stdin().is_terminal()) =>
        {
            repl::run(session, console, None)?;
        }
        None if options.interactive => {
            repl::run(session, console, Some(script(options, &session.context.sources)?))?
        }
        None => console.watch.during(|| {
            session.run(&script(options, &session.context.sources)?).map(std::mem::forget)
        })?,
    }
    Ok(true)
}

fn script(options: &Options, sources: &Sources) -> Outcome<Arc<Source>> {
    match &options.code {
        Some(code) => Ok(sources.add("-e", code)),
        None => scripts::load(options.file().unwrap_or("-").as_ref(), sources),
    }
}

fn status(console: &Console, failure: Failure, sources: &Sources) -> ExitCode {
    if failure.error.kind == Kind::OutputClosed {
        return ExitCode::SUCCESS;
    }
    console.fail(&failure, sources);
    ExitCode::from(if failure.error.kind == Kind::Interrupted { 130 } else { 1 })
}
