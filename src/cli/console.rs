//! Standard output and standard error.

use std::io::{ErrorKind, IsTerminal, Write};

use crate::error::{Kind, Result, refusal};
use crate::eval::{Host, Value};
use crate::render::terminal;
use crate::syntax::{Failure, Sources};

pub struct Console {
    is_terminal: bool,
    has_colour: bool,
}

impl Console {
    pub fn new() -> Console {
        let wants_colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        Console {
            is_terminal: std::io::stdout().is_terminal(),
            has_colour: wants_colour && std::io::stderr().is_terminal(),
        }
    }

    pub fn fail(&self, failure: &Failure, sources: &Sources) {
        self.note(&failure.report(sources, false, self.has_colour));
    }

    fn note(&self, text: &str) {
        // There is nowhere left to report a failure to write to standard error.
        let _ = std::io::stderr().write_all(text.as_bytes());
    }
}

impl Host for Console {
    fn show(&self, value: &Value) -> Result<()> {
        self.print(&if self.is_terminal { terminal::text(value) } else { value.to_string() })
    }

    fn print(&self, line: &str) -> Result<()> {
        writeln!(std::io::stdout(), "{line}").map_err(|cause| match cause.kind() {
            ErrorKind::BrokenPipe => refusal!("the output is closed").with_kind(Kind::OutputClosed),
            _ => refusal!("cannot write the output: {cause}"; "check the place that it is sent to"),
        })
    }

    fn warn(&self, warning: &Failure, sources: &Sources) {
        self.note(&warning.report(sources, true, self.has_colour));
    }
}
