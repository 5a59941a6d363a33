//! Finding and loading scripts, and `nov check`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::console::Console;
use crate::control::guard;
use crate::error::{Result, refusal, refuse};
use crate::input::{cannot_read, is_standard_input, read_file};
use crate::session::Session;
use crate::syntax::{Outcome, Source, Sources};

pub fn load(path: &Path, sources: &Sources) -> Outcome<Arc<Source>> {
    let text = guard(|| read_file(path))?;
    Ok(if is_standard_input(path) {
        sources.add("standard input", &text)
    } else {
        sources.add_file(path.to_owned(), &text)
    })
}

/// The paths, with each folder replaced by the scripts below it. Hidden folders and links to
/// folders are passed over.
pub fn find(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut scripts = Vec::new();
    for path in paths {
        if !path.is_dir() {
            scripts.push(path.clone());
            continue;
        }
        let is_visible = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        };
        let before = scripts.len();
        for entry in
            walkdir::WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_visible)
        {
            let entry = entry
                .map_err(|cause| {
                    cannot_read(path)(refusal!("{cause}"; "check that you may read the folder"))
                })?
                .into_path();
            scripts.extend(Some(entry).filter(|entry| {
                entry.extension().is_some_and(|kind| kind == "nov") && entry.is_file()
            }));
        }
        if scripts.len() == before {
            refuse!(
                "there is no script in {}", path.display();
                "the name of a script ends in .nov"
            );
        }
    }
    Ok(scripts)
}

/// Whether no script has a fault.
pub fn check(paths: &[PathBuf], session: &Session, console: &Console) -> Outcome<bool> {
    let (context, mut is_clean) = (&session.context, true);
    for path in find(paths)? {
        let faults = console.watch.during(|| {
            load(&path, &context.sources)
                .map_or_else(|failure| vec![failure], |source| context.check(&source))
        });
        faults.iter().for_each(|fault| console.fail(fault, &context.sources));
        is_clean &= faults.is_empty();
    }
    Ok(is_clean)
}
