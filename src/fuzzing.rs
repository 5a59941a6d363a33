//! What the coverage-guided fuzzer in fuzz/ calls. Only its build has this module.

use tempfile::NamedTempFile;

use crate::{Diagnostic, Limits, Script, Session, Value};

/// Far below the defaults, so that whatever is still slow or large has escaped its limit.
const SIZE: u64 = 5_000;

/// Where the fuzzer's bytes go.
pub struct Target {
    session: std::sync::Mutex<Session>,
    /// Without one, the bytes are a script, which is checked but not run.
    reader: Option<Value>,
    /// Holds the bytes for a reader that takes a path.
    file: Option<NamedTempFile>,
}

impl Target {
    /// `code` ends in a function `text => …` or `path => …`, or is empty for the language's
    /// grammar.
    pub fn new(code: &str) -> Result<Target, Diagnostic> {
        let mut session = Session::new();
        let reader = (!code.is_empty()).then(|| session.run(code)).transpose()?;
        let file =
            code.contains("path =>").then(|| NamedTempFile::new().expect("a temporary file"));
        session.set_limits(&Limits { items: SIZE, bits: SIZE, degree: SIZE, ..Limits::default() });
        Ok(Target { session: session.into(), reader, file })
    }

    /// Panics unless the bytes are read, or refused with a suggestion.
    pub fn feed(&self, bytes: &[u8]) {
        let mut session = self.session.lock().expect("no thread has panicked");
        for failure in session.as_one_run(|session| self.failures(session, bytes)) {
            let report = failure.report(false);
            assert!(failure.cause().is_refusal() && report.contains("Help: "), "{report}");
        }
    }

    fn failures(&self, session: &mut Session, bytes: &[u8]) -> Vec<Diagnostic> {
        let text = String::from_utf8_lossy(bytes);
        let Some(reader) = &self.reader else {
            // `use "…"` would open whatever file the fuzzer happens to name.
            if text.split_once("use").is_some_and(|(_, rest)| rest.contains('"')) {
                return Vec::new();
            }
            session.is_finished(&text);
            return session.check(Script::new("script", text));
        };
        let argument = self.file.as_ref().map_or(text, |file| {
            std::fs::write(file, bytes).expect("the temporary file can be written");
            file.path().to_string_lossy()
        });
        let read = session.apply(reader, &[Value::from(&*argument)], &[]);
        read.and_then(|value| Ok(value.text()?)).err().into_iter().collect()
    }
}
