//! The names of vertices.

use std::fmt;
use std::sync::Arc;

use crate::algebra::int::Int;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Label {
    Int(Int),
    Text(Arc<str>),
    Tuple(Arc<[Label]>),
}

impl Label {
    /// The tuple of the parts of both.
    pub fn joined(&self, other: &Label) -> Label {
        Label::Tuple(self.parts().iter().chain(other.parts()).cloned().collect())
    }

    fn parts(&self) -> &[Label] {
        if let Label::Tuple(parts) = self
            && parts.len() > 1
        {
            parts
        } else {
            std::slice::from_ref(self)
        }
    }
}

/// The items as a list is written in nov.
pub fn listed<T: fmt::Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

/// The text as a string is written in nov.
pub fn quoted(text: &str) -> String {
    let escapes = [('\\', "\\\\"), ('"', "\\\""), ('\n', "\\n"), ('\r', "\\r"), ('\t', "\\t")];
    format!(
        "\"{}\"",
        escapes.iter().fold(text.to_owned(), |text, (c, escape)| text.replace(*c, escape))
    )
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Label::Int(n) => n.fmt(f),
            Label::Text(text) => f.write_str(&quoted(text)),
            Label::Tuple(parts) => f.write_str(&listed(parts.iter())),
        }
    }
}
