//! Standard output and standard error.

use std::io::{ErrorKind, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::options::Format;
use super::watch::Watch;
use crate::error::{Kind, Result, refusal};
use crate::render::{json, latex, save};
use crate::{Data, Diagnostic, Host, Value};

pub struct Console {
    pub watch: Arc<Watch>,
    format: Format,
    is_terminal: bool,
    saves_pictures: AtomicBool,
}

/// Whether what is written to a stream may have colour.
pub fn has_colour(stream: &impl IsTerminal) -> bool {
    let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    stream.is_terminal()
        && !is_refused
        && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

impl Console {
    pub fn new(format: Format, watch: Arc<Watch>) -> Console {
        let is_terminal = std::io::stdout().is_terminal();
        Console { watch, format, is_terminal, saves_pictures: AtomicBool::new(false) }
    }

    /// From now on, a picture that would fill a terminal with SVG goes to a file.
    pub fn save_pictures(&self) {
        self.saves_pictures.store(self.is_terminal, Ordering::Relaxed);
    }

    /// A line on standard output, whatever the format.
    pub fn line(&self, line: &str) -> Result<()> {
        if self.is_terminal {
            self.watch.make_room();
        }
        writeln!(std::io::stdout(), "{line}").map_err(|cause| match cause.kind() {
            ErrorKind::BrokenPipe => refusal!("the output is closed").with_kind(Kind::OutputClosed),
            _ => refusal!("cannot write the output: {cause}"; "check the place that it is sent to")
                .with_kind(Kind::Exhausted),
        })
    }

    pub fn fail(&self, failure: &Diagnostic) {
        self.note(&failure.report(has_colour(&std::io::stderr())));
    }
}

impl Host for Console {
    fn show(&self, value: &Value) -> Result<()> {
        self.line(&match self.format {
            Format::Text
                if self.saves_pictures.load(Ordering::Relaxed)
                    && let Data::Picture(svg) = value.data() =>
            {
                format!("saved the picture as {}", save::save_picture(svg)?.display())
            }
            Format::Text if self.is_terminal => value.described()?,
            Format::Text => value.text()?,
            Format::Json => value.json()?,
            // Each line of the output is a whole formula, even if that is a table.
            Format::Latex => value.latex()?.replace('\n', " "),
        })
    }

    fn print(&self, line: &str) -> Result<()> {
        match self.format {
            Format::Text => self.line(line),
            Format::Json => self.line(&json::printed(line)),
            Format::Latex => self.line(&latex::text(line)),
        }
    }

    fn warn(&self, warning: &Diagnostic) {
        self.note(&warning.report(has_colour(&std::io::stderr())));
    }

    fn note(&self, text: &str) {
        self.watch.make_room();
        // There is nowhere left to report a failure to write to standard error.
        let _ = std::io::stderr().write_all(text.as_bytes());
    }
}
