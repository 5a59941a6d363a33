//! What the coverage-guided fuzzer in fuzz/ calls. Only its build has this module.

use std::sync::{Arc, Mutex};

use tempfile::NamedTempFile;

use crate::control::{Control, Limits, guard};
use crate::eval::Value;
use crate::session::{Session, Transcript};
use crate::syntax::{Failure, Outcome, Span, is_unfinished};

/// Far below the defaults, so that whatever is still slow or large has escaped its limit.
const SIZE: u64 = 5_000;

/// Where the fuzzer's bytes go.
pub struct Target {
    session: Session,
    transcript: Arc<Mutex<Transcript>>,
    /// Without one, the bytes are a script, which is checked but not run.
    reader: Option<(Value, Span)>,
    /// Holds the bytes for a reader that takes a path.
    file: Option<NamedTempFile>,
}

impl Target {
    /// `code` ends in a function `text => …` or `path => …`, or is empty for the language's
    /// grammar.
    pub fn new(code: &str) -> Outcome<Target> {
        let transcript = Arc::new(Mutex::new(Transcript::default()));
        let mut session = Session::new(transcript.clone(), &[])?;
        let source = session.context.sources.add("reader", code);
        let reader = if code.is_empty() {
            None
        } else {
            Some((session.run(&source)?, source.span(0, code.len())))
        };
        let file =
            code.contains("path =>").then(|| NamedTempFile::new().expect("a temporary file"));
        Ok(Target { session, transcript, reader, file })
    }

    /// Panics unless the bytes are read, or refused with a suggestion.
    pub fn feed(&self, bytes: &[u8]) {
        let limits = Limits { items: SIZE, bits: SIZE, degree: SIZE, ..Limits::default() };
        for failure in Control::new(&limits).run(|| self.failures(bytes)) {
            let report = failure.report(&self.session.context.sources, false, false);
            assert!(failure.error.is_refusal() && report.contains("Help: "), "{report}");
        }
        *self.transcript.lock().expect("no thread has panicked") = Transcript::default();
    }

    fn failures(&self, bytes: &[u8]) -> Vec<Failure> {
        let (context, text) = (&self.session.context, String::from_utf8_lossy(bytes));
        let Some((reader, span)) = &self.reader else {
            // `use "…"` would open whatever file the fuzzer happens to name.
            if text.split_once("use").is_some_and(|(_, rest)| rest.contains('"')) {
                return Vec::new();
            }
            let _ = guard(|| Outcome::Ok(is_unfinished(&text)));
            let checked =
                guard(|| Outcome::Ok(context.check(&context.sources.add("script", &text))));
            return checked.unwrap_or_else(|failure| vec![failure]);
        };
        let argument = self.file.as_ref().map_or(text, |file| {
            std::fs::write(file, bytes).expect("the temporary file can be written");
            file.path().to_string_lossy()
        });
        let read =
            || Ok(context.caller().apply(reader, [Value::from(&*argument)], *span)?.to_string());
        guard(read).err().into_iter().collect()
    }
}
