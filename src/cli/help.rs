//! `nov doc`, and help in the REPL.

use crate::error::refusal;
use crate::eval::nearest;
use crate::render::reference::{Chapter, Entry, chapters, markdown};
use crate::session::{Session, topics};
use crate::syntax::{Outcome, Symbol};

/// The keywords, how each is written, and what it does.
const FORMS: [(&[&str], &str, &str); 9] = [
    (&["let"], "let x = e", "Binds a name. `let [a, b] = e` binds the items of a list."),
    (&["fn"], "fn f(a, b = 1) = e", "Defines a function. `x => e` is one without a name."),
    (
        &["for", "in"],
        "for x in xs do … end",
        "Runs the block for each item. `[f x for x in xs if p x]` makes a list.",
    ),
    (&["do", "end"], "do … end", "A block of statements. Its last expression is its value."),
    (&["if", "then", "else"], "if c then a else b", "The value of a or of b."),
    (
        &["assert"],
        "assert e, \"why\"",
        "Stops with an error unless e is true. The reason may be left out.",
    ),
    (
        &["use"],
        "use lecture",
        "Brings in the lecture's examples. `use \"file.nov\"` brings in the names of a script.",
    ),
    (
        &["not", "and", "or"],
        "not a, a and b, a or b",
        "The connectives. b is evaluated only if it is needed.",
    ),
    (
        &["over"],
        "x over R",
        "An element, matrix, complex or chain map in the ring R, as in `homology(C over GF(2))`.",
    ),
];

pub fn reference(session: &Session) -> Outcome<String> {
    Ok(markdown(&chapters(&session.context, &topics())?).trim_end().to_owned())
}

/// Every name, by chapter.
pub fn contents(session: &Session) -> Outcome<String> {
    let chapter = |Chapter { title, entries, .. }: &Chapter| {
        format!(
            "{title}\n{}",
            indented(&entries.iter().map(|entry| entry.name).collect::<Vec<_>>().join(" "))
        )
    };
    Ok(chapters(&session.context, &topics())?.iter().map(chapter).collect::<Vec<_>>().join("\n"))
}

/// The description and example of a name: the user's own, or the library's.
pub fn about(session: &Session, name: &str) -> Outcome<String> {
    if let Some((_, usage, effect)) = FORMS.iter().find(|form| form.0.contains(&name)) {
        return Ok(format!("{usage}\n{}", indented(effect)));
    }
    let own = session.names.entries().find(|entry| entry.0 == Symbol::new(name));
    if let Some((name, item)) = own {
        let mut entry = Entry::new(name, item);
        if entry.about.is_empty() {
            entry.about = format!("This is {}.", item.value.kind());
        }
        return Ok(describe(&entry, ""));
    }
    let chapters = chapters(&session.context, &topics())?;
    let entries = || {
        chapters
            .iter()
            .flat_map(|chapter| chapter.entries.iter().map(|entry| (entry, chapter.import)))
    };
    if let Some((entry, import)) = entries().find(|(entry, _)| entry.name == name) {
        return Ok(describe(entry, import));
    }
    let word = name.to_lowercase();
    let mut related: Vec<_> =
        nearest(name, entries().map(|(entry, _)| entry.name)).into_iter().collect();
    let mentions =
        |entry: &&Entry| entry.name.contains(&word) || entry.about.to_lowercase().contains(&word);
    related
        .extend(entries().map(|found| found.0).filter(mentions).map(|entry| entry.name).take(10));
    related.dedup();
    let help = if related.is_empty() {
        "`nov doc` lists every name".to_owned()
    } else {
        format!("see {}", related.join(", "))
    };
    Err(refusal!("nothing is called `{name}`"; "{help}").into())
}

fn describe(entry: &Entry, import: &str) -> String {
    let example = entry
        .script()
        .map(|script| format!("\n\n  {}", format!("{import}{script}").replace('\n', "\n  ")));
    format!("{}\n{}{}", entry.signature, indented(&entry.about), example.unwrap_or_default())
}

fn indented(text: &str) -> String {
    textwrap::fill(text, textwrap::Options::new(80).initial_indent("  ").subsequent_indent("  "))
}
