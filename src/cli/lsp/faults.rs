//! The diagnostics of a document.

use std::cell::LazyCell;
use std::ops::Range;

use serde_json::{Value as Json, json};

use super::answers::Answers;
use super::documents::Document;
use crate::{Diagnostic, Token};

/// Of one document. Editors show no more.
const MOST_DIAGNOSTICS: usize = 1000;

impl Answers {
    /// A fault in another file is shown at the `use` that leads there, with a link.
    pub fn diagnostics(&self, document: &Document) -> Vec<Json> {
        let imports = LazyCell::new(|| self.imports(document));
        let describe = |fault: &Diagnostic| {
            let mut message = fault.to_string();
            message.extend(fault.cause().help().map(|help| format!("\nhelp: {help}")));
            let mut related = Vec::new();
            let bytes = match fault.span() {
                None => 0..0,
                Some(span) if document.holds(span) => span.range(),
                Some(span) => {
                    let location = self.documents.location(document, span);
                    related.extend(location.map(|at| json!({"location": at, "message": message})));
                    message = format!("in {}: {message}", span.name());
                    let import = imports
                        .iter()
                        .find(|(_, faulty)| faulty.iter().any(|name| name == span.name()));
                    import.map_or(0..0, |(bytes, _)| bytes.clone())
                }
            };
            json!({
                "range": document.text.range(bytes),
                "severity": if fault.is_warning() { 2 } else { 1 },
                "source": "nov",
                "message": message,
                "relatedInformation": related,
            })
        };
        self.session.review(document.script()).iter().take(MOST_DIAGNOSTICS).map(describe).collect()
    }

    /// Each `use` of a file, with the names of the faulty files that it leads to.
    fn imports(&self, document: &Document) -> Vec<(Range<usize>, Vec<String>)> {
        let text = document.text.as_str();
        let pieces = self.pieces(text);
        let imports =
            pieces.windows(2).filter(|pair| pair[0].text == "use" && pair[1].kind == Token::String);
        let follow = |bytes: Range<usize>| {
            let faults = self.session.review(document.script_of(&text[bytes.clone()]));
            let names = faults.iter().filter_map(|fault| Some(fault.span()?.name().to_owned()));
            (bytes, names.collect())
        };
        imports.map(|pair| follow(pair[0].bytes.start..pair[1].bytes.end)).collect()
    }
}
