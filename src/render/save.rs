//! Writing files whole or not at all.

use std::io::Write;
use std::path::Path;

use crate::error::{Error, Result, brief, refusal};

/// The contents go to a temporary file beside the target, which then takes its place.
pub fn save(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    replace(path, contents.as_ref()).map_err(|cause| failure(path, cause))
}

/// Saves a picture in the current folder, under the first name that nothing there has.
#[cfg(feature = "cli")]
pub fn save_picture(svg: &str) -> Result<std::path::PathBuf> {
    let mut number = 0;
    loop {
        crate::control::checkpoint();
        number += 1;
        let path = std::path::PathBuf::from(format!("picture-{number}.svg"));
        // Creating the file claims the name, even against another session in this folder.
        match std::fs::File::create_new(&path).map(drop) {
            Ok(()) => return save(&path, svg).map(|()| path),
            Err(cause) if cause.kind() == std::io::ErrorKind::AlreadyExists => {}
            Err(cause) => return Err(failure(&path, cause)),
        }
    }
}

fn failure(path: &Path, cause: std::io::Error) -> Error {
    let cause = match cause.kind() {
        std::io::ErrorKind::NotFound => "there is no such folder".to_owned(),
        kind => kind.to_string(),
    };
    refusal!(
        "cannot write {}: {cause}", brief(path.display());
        "check that the folder exists, and that you may write there"
    )
}

fn replace(path: &Path, contents: &[u8]) -> std::io::Result<()> {
    let existing = std::fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|file| !file.is_file()) {
        // A device or a pipe cannot be replaced.
        return std::fs::write(path, contents);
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
    file.write_all(contents)?;
    existing.map_or(Ok(()), |existing| file.as_file().set_permissions(existing.permissions()))?;
    file.as_file().sync_all()?;
    file.persist(&path).map(drop).map_err(|failure| failure.error)
}
