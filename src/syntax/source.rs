//! Program texts, and places in them.

use std::path::PathBuf;
use std::sync::{Arc, PoisonError, RwLock};

use crate::error::abridge;

/// A range of bytes in one source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    source: u32,
    start: u32,
    end: u32,
}

impl Span {
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end, ..self }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Debug)]
pub struct Source {
    id: u32,
    pub name: String,
    pub text: String,
    /// The file that it was read from.
    pub path: Option<PathBuf>,
    /// Whether it is part of the standard library, whose failures are shown at the user's call.
    pub is_library: bool,
}

impl Source {
    pub fn span(&self, start: usize, end: usize) -> Span {
        Span { source: self.id, start: start as u32, end: end as u32 }
    }

    /// The text of a span, short enough for a message.
    pub fn excerpt(&self, span: Span) -> String {
        abridge(&self.text[span.range()].split_whitespace().collect::<Vec<_>>().join(" "), 40)
    }
}

/// Every text that a session has read.
#[derive(Default)]
pub struct Sources(RwLock<Vec<Arc<Source>>>);

impl Sources {
    pub fn add(&self, name: &str, text: &str) -> Arc<Source> {
        self.insert(name, text, None, false)
    }

    pub fn add_file(&self, path: PathBuf, text: &str) -> Arc<Source> {
        self.insert(&path.display().to_string(), text, Some(path), false)
    }

    pub fn add_library(&self, name: &str, text: &str) -> Arc<Source> {
        self.insert(name, text, None, true)
    }

    fn insert(
        &self,
        name: &str,
        text: &str,
        path: Option<PathBuf>,
        is_library: bool,
    ) -> Arc<Source> {
        let mut sources = self.0.write().unwrap_or_else(PoisonError::into_inner);
        let id = sources.len() as u32;
        let source =
            Arc::new(Source { id, name: name.to_owned(), text: text.to_owned(), path, is_library });
        sources.push(source.clone());
        source
    }

    pub fn of(&self, span: Span) -> Arc<Source> {
        self.0.read().unwrap_or_else(PoisonError::into_inner)[span.source as usize].clone()
    }

    pub fn excerpt(&self, span: Span) -> String {
        self.of(span).excerpt(span)
    }
}
