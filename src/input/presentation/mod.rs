//! Group presentations and words, as people and programs write them.

mod alphabet;
mod breaks;
mod lists;
mod program;
#[cfg(test)]
mod tests;
mod words;

use super::notation::Notation;
use super::prompt::unprompted;
use crate::algebra::group::Word;
use crate::error::{Error, Result};
use alphabet::Alphabet;
use breaks::Breaks;
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/presentation.pest"]
    pub struct Grammar;
}

type Pair<'a> = pest::iterators::Pair<'a, Rule>;
/// The names of the generators, and the relators.
type Read = (Vec<String>, Vec<Word>);

const FORMS: &str =
    "write a presentation as <a, b | a b a = b a b>, and a word as a*b^-1, a b^-1 or aB";
const PRESENTATION: Notation = Notation { name: "presentation", help: FORMS };
const RELATORS: Notation = Notation { name: "list of relators", help: FORMS };
const WORD: Notation = Notation { name: "word", help: FORMS };

/// The one presentation that the text is.
pub fn presentation(text: &str) -> Result<Read> {
    let text = unbroken(text);
    let objects = PRESENTATION.parse::<Grammar, _>(Rule::whole_text, &text)?;
    let mut objects =
        objects.into_inner().filter(|pair| !matches!(pair.as_rule(), Rule::label | Rule::EOI));
    // The names before a program are those of its local variables.
    let mut objects = objects.by_ref().filter(|pair| pair.as_rule() != Rule::name);
    match (objects.next(), objects.next()) {
        (_, Some(second)) => Err(more_than_one(&second)),
        (Some(object), None) => read(&object),
        (None, None) => Err(PRESENTATION.fault_at(&text, 0, "there is no presentation")),
    }
}

/// The relators in a list of texts. Each is words or equations, separated by commas.
pub fn relators(texts: &[impl AsRef<str>], names: &[String]) -> Result<Vec<Word>> {
    let (alphabet, mut relators) = (Alphabet::new(names), Vec::new());
    for text in texts {
        let text = unbroken(text.as_ref());
        let relations = relations(&text)?;
        let is_all = texts.len() == 1;
        relators.extend(if is_all {
            alphabet.all_relators(&relations)
        } else {
            alphabet.relators(&relations)
        }?);
    }
    Ok(relators)
}

/// The relators in one text, which brackets around the whole make a list, as do lines.
pub fn relator_list(text: &str, names: &[String]) -> Result<Vec<Word>> {
    let mut alphabet = Alphabet::new(names);
    alphabet.breaks = Breaks::Separate;
    alphabet.relator_list(&relations(&unbroken(text))?)
}

pub fn word(text: &str, names: &[String]) -> Result<Word> {
    let text = unbroken(text);
    Alphabet::new(names)
        .product(&part(&WORD.parse::<Grammar, _>(Rule::whole_word, &text)?, Rule::product)?)
}

/// Without a prompt, and with the lines joined that GAP breaks anywhere, with a backslash.
pub(super) fn unbroken(text: &str) -> String {
    unprompted(text).replace("\\\r\n", "").replace("\\\n", "")
}

fn relations(text: &str) -> Result<Pair<'_>> {
    part(&RELATORS.parse::<Grammar, _>(Rule::whole_relations, text)?, Rule::relations)
}

fn parts<'a>(pair: &Pair<'a>, rule: Rule) -> impl Iterator<Item = Pair<'a>> + use<'a> {
    pair.clone().into_inner().filter(move |part| part.as_rule() == rule)
}

fn part<'a>(pair: &Pair<'a>, rule: Rule) -> Result<Pair<'a>> {
    parts(pair, rule).next().ok_or_else(|| fault(pair, "a part is missing"))
}

fn fault(pair: &Pair, cause: impl std::fmt::Display) -> Error {
    PRESENTATION.fault(pair, cause)
}

fn more_than_one(second: &Pair) -> Error {
    fault(second, "the text holds more than one group")
        .with_help("give one at a time: `split` takes a text apart")
}

fn read(object: &Pair) -> Result<Read> {
    match object.as_rule() {
        Rule::program => return program::run(object),
        Rule::magma => return magma(object),
        Rule::unlisted => {
            let help = "from GAP, paste the output of Display(G)";
            return Err(
                fault(object, "this description does not list the relators").with_help(help)
            );
        }
        _ => {}
    }
    let mut alphabet = Alphabet::declared(&part(object, Rule::generators)?)?;
    alphabet.breaks = Breaks::of(object);
    let relators = match object.as_rule() {
        Rule::listing => listing(object, &alphabet)?,
        Rule::displayed => {
            alphabet.relators(&part(&part(object, Rule::square)?, Rule::relations)?)?
        }
        _ => parts(object, Rule::relations)
            .next()
            .map_or(Ok(Vec::new()), |all| alphabet.all_relators(&all))?,
    };
    Ok((alphabet.names, relators))
}

/// Under SnapPy's heading a relator has no spaces, so that they may all stand on one line.
fn listing(listing: &Pair, alphabet: &Alphabet) -> Result<Vec<Word>> {
    let is_snappy = parts(listing, Rule::relators_heading).next().is_some();
    let is_one_line = parts(listing, Rule::line).count() == 1;
    let mut relators = Vec::new();
    for line in parts(listing, Rule::line) {
        let text = line.as_str();
        if !is_snappy || text.contains(['=', ',']) || text.split_whitespace().count() == 1 {
            relators.extend(on_line(&line, text, alphabet)?);
        } else if is_one_line && !text.contains('^') && !text.contains("**") {
            for word in text.split_whitespace() {
                relators.extend(on_line(&line, word, alphabet)?);
            }
        } else {
            let help = "put each relator on its own line, and join its factors with `*`";
            return Err(fault(&line, "this line could be one relator or several").with_help(help));
        }
    }
    Ok(relators)
}

fn on_line(line: &Pair, text: &str, alphabet: &Alphabet) -> Result<Vec<Word>> {
    let relators = relations(text).and_then(|relations| alphabet.relators(&relations));
    relators.map_err(|error| error.within(format!("in the relator on line {}", line.line_col().0)))
}

/// Magma's display counts the generators and does not list them. They are `G.1`, `G.2`, …, or else
/// the names that the relations use, taken in alphabetical order.
fn magma(display: &Pair) -> Result<Read> {
    let count = alphabet::count(&part(display, Rule::count)?)?;
    let mut names = std::collections::BTreeSet::new();
    for line in parts(display, Rule::line) {
        let runs = relations(line.as_str())?
            .into_inner()
            .flatten()
            .filter(|pair| pair.as_rule() == Rule::run);
        names.extend(runs.map(|run| run.as_str()));
    }
    let mut names: Vec<String> = names.into_iter().map(str::to_owned).collect();
    names.sort_by_cached_key(|name| {
        alphabet::numbered(name).map_or((name.clone(), 0), |(stem, n)| (stem.into(), n))
    });
    let alphabet = match names.len() {
        0 => Alphabet::new(&crate::algebra::group::Group::default_names(count)),
        used if used == count => Alphabet::new(&names).without_members(),
        used => {
            return Err(fault(
                display,
                format_args!("the relations name {used} generators, and not {count}"),
            ));
        }
    };
    let relators = listing(display, &alphabet)?;
    Ok((alphabet.names, relators))
}
