//! Writing files whole or not at all.

use std::io::Write;
use std::path::Path;

use crate::error::{Result, brief, refusal};

/// The text goes to a temporary file beside the target, which then takes its place.
pub fn save(path: &Path, text: &str) -> Result<()> {
    replace(path, text).map_err(|cause| {
        let cause = match cause.kind() {
            std::io::ErrorKind::NotFound => "there is no such folder".to_owned(),
            kind => kind.to_string(),
        };
        refusal!(
            "cannot write {}: {cause}", brief(path.display());
            "check that the folder exists, and that you may write there"
        )
    })
}

fn replace(path: &Path, text: &str) -> std::io::Result<()> {
    let existing = std::fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|file| !file.is_file()) {
        // A device or a pipe cannot be replaced.
        return std::fs::write(path, text);
    }
    if existing.as_ref().is_some_and(|file| file.permissions().readonly()) {
        return Err(std::io::ErrorKind::PermissionDenied.into());
    }
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut file = tempfile::Builder::new()
        .prefix(".nov-")
        .make_in(folder, |name| std::fs::File::create_new(name))?;
    file.write_all(text.as_bytes())?;
    existing.map_or(Ok(()), |existing| file.as_file().set_permissions(existing.permissions()))?;
    file.as_file().sync_all()?;
    file.persist(&path).map(drop).map_err(|failure| failure.error)
}
