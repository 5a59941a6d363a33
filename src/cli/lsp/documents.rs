//! The editor's open documents, which `use` reads in preference to the disk.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value as Json, json};

use super::text::Text;
use crate::eval::identity;
use crate::{Error, Host, Script, Span};

/// What the path of a URI does not hold as it is.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

pub struct Document {
    pub uri: String,
    pub version: Option<i64>,
    pub text: Text,
    /// None for a buffer that has never been saved.
    path: Option<PathBuf>,
}

impl Document {
    pub fn new(uri: String, version: Option<i64>, text: Text) -> Document {
        Document { path: path_of(&uri), uri, version, text }
    }

    /// A script that stands where this document does.
    pub fn script_of(&self, text: &str) -> Script {
        match &self.path {
            Some(path) => Script::file(path, text),
            None => Script::new(&self.uri, text),
        }
    }

    pub fn script(&self) -> Script {
        self.script_of(self.text.as_str())
    }

    pub fn holds(&self, span: &Span) -> bool {
        !span.is_library() && span.path() == self.path.as_deref()
    }
}

#[derive(Default)]
pub struct Documents(Mutex<BTreeMap<String, Arc<Document>>>);

impl Documents {
    fn all(&self) -> MutexGuard<'_, BTreeMap<String, Arc<Document>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn open(&self, document: Document) {
        self.all().insert(document.uri.clone(), Arc::new(document));
    }

    pub fn close(&self, uri: &str) {
        self.all().remove(uri);
    }

    pub fn get(&self, uri: &str) -> Option<Arc<Document>> {
        self.all().get(uri).cloned()
    }

    /// Those that may depend on another file.
    pub fn importers(&self) -> Vec<String> {
        let all = self.all();
        let importers = all.values().filter(|document| document.text.as_str().contains("use"));
        importers.map(|document| document.uri.clone()).collect()
    }

    fn at(&self, path: &Path) -> Option<Arc<Document>> {
        let wanted = Some(identity(path));
        self.all().values().find(|open| open.path.as_deref().map(identity) == wanted).cloned()
    }

    /// A span of `from`, or of a file that it uses. The library has no files.
    pub fn location(&self, from: &Document, span: &Span) -> Option<Json> {
        let uri = match from.holds(span) {
            true => from.uri.clone(),
            false => {
                let path = span.path()?;
                self.at(path).map_or_else(|| uri_of(&identity(path)), |open| open.uri.clone())
            }
        };
        Some(json!({"uri": uri, "range": Text::new(span.script()).range(span.range())}))
    }
}

impl Host for Documents {
    fn read(&self, path: &Path) -> Result<String, Error> {
        match self.at(path) {
            Some(document) => Ok(document.text.as_str().to_owned()),
            // A pipe or a device could keep the server waiting, or take its messages.
            None if path.metadata().is_ok_and(|file| !file.is_file()) => {
                Err(Error::new(format!("{} is no ordinary file", path.display()))
                    .with_help("name a script, as in use \"mine.nov\""))
            }
            None => Script::read_text(path),
        }
    }
}

fn path_of(uri: &str) -> Option<PathBuf> {
    let path = percent_decode_str(uri.strip_prefix("file:")?).decode_utf8().ok()?;
    let local = path.strip_prefix("//localhost").or(path.strip_prefix("//"));
    let path = local.filter(|local| local.starts_with('/')).unwrap_or(&path);
    let has_drive = cfg!(windows) && path.get(2..3) == Some(":");
    Some(path.strip_prefix('/').filter(|_| has_drive).unwrap_or(path).into())
}

fn uri_of(path: &Path) -> String {
    let mut path = path.to_string_lossy().into_owned();
    if cfg!(windows) {
        path = format!("/{}", path.trim_start_matches(r"\\?\").replace('\\', "/"));
    }
    format!("file://{}", utf8_percent_encode(&path, ESCAPED))
}
