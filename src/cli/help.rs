//! `nov doc`, and help in the REPL.

use crate::error::refusal;
use crate::eval::nearest;
use crate::render::reference::{Chapter, Entry, chapters, markdown};
use crate::session::{Session, topics};
use crate::syntax::{Outcome, Symbol};

pub fn reference(session: &Session) -> Outcome<String> {
    Ok(markdown(&chapters(&session.context, &topics())?).trim_end().to_owned())
}

/// Every name, by chapter.
pub fn contents(session: &Session) -> Outcome<String> {
    let chapter = |Chapter { title, entries, .. }: &Chapter| {
        format!("{title}\n{}", indented(&entries.iter().map(|entry| entry.name).collect::<Vec<_>>().join(" ")))
    };
    Ok(chapters(&session.context, &topics())?.iter().map(chapter).collect::<Vec<_>>().join("\n"))
}

/// The description and example of a name: the user's own, or the library's.
pub fn about(session: &Session, name: &str) -> Outcome<String> {
    let own = session.names.entries().find(|entry| entry.0 == Symbol::new(name));
    if let Some((name, item)) = own {
        let mut entry = Entry::new(name, item);
        if entry.about.is_empty() {
            entry.about = format!("This is {}.", item.value.kind());
        }
        return Ok(describe(&entry, ""));
    }
    let chapters = chapters(&session.context, &topics())?;
    let entries = || chapters.iter().flat_map(|chapter| chapter.entries.iter().map(|entry| (entry, chapter.import)));
    if let Some((entry, import)) = entries().find(|(entry, _)| entry.name == name) {
        return Ok(describe(entry, import));
    }
    let word = name.to_lowercase();
    let mut related: Vec<_> = nearest(name, entries().map(|(entry, _)| entry.name)).into_iter().collect();
    let mentions = |entry: &&Entry| entry.name.contains(&word) || entry.about.to_lowercase().contains(&word);
    related.extend(entries().map(|found| found.0).filter(mentions).map(|entry| entry.name).take(10));
    related.dedup();
    let help = if related.is_empty() {
        "`nov doc` lists every name".to_owned()
    } else {
        format!("see {}", related.join(", "))
    };
    Err(refusal!("nothing is called `{name}`"; "{help}").into())
}

fn describe(entry: &Entry, import: &str) -> String {
    let example = entry.script().map(|script| format!("\n\n  {}", format!("{import}{script}").replace('\n', "\n  ")));
    format!("{}\n{}{}", entry.signature, indented(&entry.about), example.unwrap_or_default())
}

fn indented(text: &str) -> String {
    textwrap::fill(text, textwrap::Options::new(80).initial_indent("  ").subsequent_indent("  "))
}
