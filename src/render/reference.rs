//! The library's own descriptions and examples, as help and as a page of the manual.

use crate::eval::{Context, Documented, Topic, Value};
use crate::syntax::{Outcome, Symbol};

/// What is said about one name.
pub struct Entry {
    pub name: &'static str,
    pub signature: String,
    pub about: String,
    /// Code, and what it prints.
    pub example: Option<(String, String)>,
}

impl Entry {
    /// In a doc comment, a line that starts with `>` is an example, and the lines below it are what
    /// it prints.
    pub fn new(name: Symbol, Documented { value, doc }: &Documented) -> Entry {
        let name = name.as_str();
        let signature = match value {
            Value::Builtin(builtin) if doc.is_none() => {
                let example = Some((builtin.example.0.to_owned(), builtin.example.1.to_owned()));
                return Entry {
                    name,
                    signature: builtin.signature.to_owned(),
                    about: builtin.about.to_owned(),
                    example,
                };
            }
            Value::Closure(closure) if closure.function.name.is_some() => {
                closure.function.head.clone()
            }
            _ => name.to_owned(),
        };
        let doc = doc.as_deref().unwrap_or_default();
        let (about, example) = doc.split_once("\n> ").unwrap_or((doc, ""));
        let example =
            example.split_once('\n').map(|(code, result)| (code.to_owned(), result.to_owned()));
        Entry { name, signature, about: about.replace('\n', " "), example }
    }

    /// The example as a script, with its output in comments.
    pub fn script(&self) -> Option<String> {
        let (code, result) = self.example.as_ref()?;
        Some(result.lines().fold(code.clone(), |script, line| format!("{script}\n#=> {line}")))
    }
}

pub struct Chapter {
    pub title: &'static str,
    /// The statement that brings the names into scope, if one is needed.
    pub import: &'static str,
    pub entries: Vec<Entry>,
}

pub fn chapters(context: &Context, topics: &[&Topic]) -> Outcome<Vec<Chapter>> {
    let library = |belongs: &dyn Fn(&Value) -> bool| {
        context
            .library
            .entries()
            .filter(|entry| belongs(&entry.1.value))
            .map(|(name, item)| Entry::new(name, item))
            .collect()
    };
    let chapter = |topic: &&Topic| {
        let declares =
            |name| topic.functions.iter().copied().flatten().any(|builtin| builtin.name() == name);
        Chapter {
            title: topic.title,
            import: "",
            entries: library(&|value| matches!(value, Value::Builtin(f) if declares(f.name()))),
        }
    };
    let mut chapters: Vec<_> = topics.iter().map(chapter).collect();
    let entries = library(&|value| !matches!(value, Value::Builtin(_)));
    chapters.push(Chapter { title: "Constants and standard spaces", import: "", entries });
    let entries = context
        .library_module("lecture")?
        .entries()
        .map(|(name, item)| Entry::new(name, item))
        .collect();
    chapters.push(Chapter { title: "The module `lecture`", import: "use lecture\n", entries });
    Ok(chapters)
}

/// docs/reference.md.
pub fn markdown(chapters: &[Chapter]) -> String {
    let mut page = "# Reference\n\nThis page is the output of `nov doc --markdown`. In a \
        signature, `x?` and `x = 1` are optional, `x:` is optional and given\nby name, and `xs...` \
        is any number of arguments. `#=>` marks what an example prints.\n"
        .to_owned();
    for Chapter { title, import, entries } in chapters {
        page += &format!("\n## {title}\n");
        if !import.is_empty() {
            page += &format!("\nThese names need `{}`.\n", import.trim());
        }
        for entry in entries {
            page += &format!(
                "\n### `{}`\n\n{}\n",
                entry.signature,
                entry
                    .about
                    .replace('*', "\\*")
                    .split('`')
                    .enumerate()
                    .map(unescape_code)
                    .collect::<Vec<_>>()
                    .join("`")
            );
            page.extend(entry.script().map(|script| format!("\n```\n{script}\n```\n")));
        }
    }
    page
}

/// Markdown takes a backslash literally between backticks, that is, in every second piece.
fn unescape_code((i, piece): (usize, &str)) -> String {
    if i % 2 == 1 { piece.replace("\\*", "*") } else { piece.to_owned() }
}

#[cfg(test)]
mod tests {
    use std::sync::{Arc, Mutex};

    use super::*;
    use crate::session::{Session, Transcript, topics};
    use crate::testing::output;

    fn all() -> Vec<Chapter> {
        chapters(
            &Session::new(Arc::new(Mutex::new(Transcript::default())), &[]).unwrap().context,
            &topics(),
        )
        .unwrap()
    }

    #[test]
    fn every_name_has_a_description_and_a_true_example() {
        for chapter in all() {
            for entry in &chapter.entries {
                let (code, result) = entry
                    .example
                    .as_ref()
                    .unwrap_or_else(|| panic!("{} has no example", entry.name));
                assert!(!entry.about.is_empty() && code.contains(entry.name), "{}", entry.name);
                assert_eq!(output(&format!("{}{code}", chapter.import)), *result, "{code}");
            }
        }
    }

    #[test]
    fn no_function_is_declared_twice() {
        let declared: usize = topics()
            .iter()
            .flat_map(|topic| topic.functions)
            .map(|functions| functions.len())
            .sum();
        assert_eq!(
            all()[..topics().len()].iter().map(|chapter| chapter.entries.len()).sum::<usize>(),
            declared
        );
    }

    #[test]
    fn the_manual_has_the_current_reference() {
        let is_current = markdown(&all()) == std::fs::read_to_string("docs/reference.md").unwrap();
        assert!(is_current, "run `cargo run -- doc --markdown > docs/reference.md`");
    }
}
