//! A session: the library, and the names that its scripts have defined.

use std::sync::{Arc, Mutex, PoisonError};

use crate::builtins::TOPICS;
use crate::control::guard;
use crate::error::Result;
use crate::eval::{Context, Host, Namespace, Topic, Value};
use crate::syntax::{Failure, Outcome, Source, Sources};

pub struct Session {
    pub context: Context,
    pub names: Namespace,
}

/// Every chapter of the library.
pub fn topics() -> Vec<&'static Topic> {
    TOPICS.iter().collect()
}

impl Session {
    pub fn new(host: Arc<dyn Host>, arguments: &[String]) -> Outcome<Session> {
        Ok(Session {
            context: Context::new(host, &topics(), arguments)?,
            names: Namespace::default(),
        })
    }

    /// Runs a script, and returns its last value. After a failure the names are as they were
    /// before.
    pub fn run(&mut self, source: &Arc<Source>) -> Outcome<Value> {
        let mut names = self.names.clone();
        let value = guard(|| self.context.run(source, &mut names))?;
        self.names = names;
        Ok(value)
    }
}

/// All that a script wrote.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transcript {
    /// The results, as `nov` writes them to standard output.
    pub output: String,
    /// The reports of its warnings, and of the error that stopped it.
    pub messages: String,
    /// Whether it ran to its end.
    pub succeeded: bool,
}

impl Host for Mutex<Transcript> {
    fn show(&self, value: &Value) -> Result<()> {
        self.print(&value.to_string())
    }

    fn print(&self, line: &str) -> Result<()> {
        self.lock().unwrap_or_else(PoisonError::into_inner).output.extend([line, "\n"]);
        Ok(())
    }

    fn warn(&self, warning: &Failure, sources: &Sources) {
        self.note(&warning.report(sources, true, false));
    }

    fn note(&self, text: &str) {
        self.lock().unwrap_or_else(PoisonError::into_inner).messages += text;
    }
}

impl Transcript {
    /// Runs the source that `add` registers, in a new session.
    pub(crate) fn record(add: impl FnOnce(&Sources) -> Arc<Source>) -> Transcript {
        let host = Arc::new(Mutex::new(Transcript::default()));
        let report = match Session::new(host.clone(), &[]) {
            Ok(mut session) => {
                let failure = session.run(&add(&session.context.sources)).err();
                failure.map(|failure| failure.report(&session.context.sources, false, false))
            }
            Err(failure) => Some(failure.error.to_string()),
        };
        let mut transcript =
            std::mem::take(&mut *host.lock().unwrap_or_else(PoisonError::into_inner));
        transcript.succeeded = report.is_none();
        transcript.messages.extend(report);
        transcript
    }
}

/// Runs a nov script.
///
/// ```
/// let transcript = novikov::run("homology novikov reverse torus degree_map(1, 2)");
/// assert_eq!(transcript.output, "H_1 = Z((z))/(2 - z)\n");
/// ```
pub fn run(script: &str) -> Transcript {
    Transcript::record(|sources| sources.add("script", script))
}
