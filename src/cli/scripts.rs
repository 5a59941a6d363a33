//! Finding scripts, and `nov check`.

use std::path::PathBuf;

use super::Outcome;
use super::console::Console;
use crate::error::{Result, refusal, refuse};
use crate::input::cannot_read;
use crate::{Diagnostic, Host, Session};

/// Of one script. Each report takes a pass over its text.
const MOST_REPORTS: usize = 200;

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

/// Whether no script has a fault. A warning is none.
pub fn check(paths: &[PathBuf], session: &mut Session, console: &Console) -> Outcome<bool> {
    let mut is_clean = true;
    for path in find(paths)? {
        let faults = console.watch.during(session, |session| {
            session.read(&path).map_or_else(|fault| vec![fault], |script| session.review(script))
        });
        faults.iter().take(MOST_REPORTS).for_each(|fault| console.fail(fault));
        if faults.len() > MOST_REPORTS {
            console.note(&format!("… and {} more\n", faults.len() - MOST_REPORTS));
        }
        is_clean &= faults.iter().all(Diagnostic::is_warning);
    }
    Ok(is_clean)
}
