//! Nested lists as other systems print them, in any brackets.

use crate::error::{Error, Result, brief, refusal};

/// No notation that nov reads nests anywhere near so deep.
const DEPTH: usize = 32;
pub const OPENERS: [char; 3] = ['[', '(', '{'];
pub const CLOSERS: [char; 3] = [']', ')', '}'];

/// Where `part`, a slice of `text`, starts in it.
pub fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

#[derive(Debug, PartialEq)]
pub enum Nested<'a> {
    /// A number or a label, without its quotes.
    Word(&'a str),
    List(Vec<Nested<'a>>),
}

impl<'a> Nested<'a> {
    /// The items of the text, separated by commas or white space. A name directly before a bracket, as in
    /// `X[1, 2]`, is dropped.
    pub fn parse(text: &'a str) -> Result<Vec<Nested<'a>>> {
        let fault = |at: usize, cause: &str| -> Error {
            let (line, start) = (text[..at].matches('\n').count() + 1, text[..at].rfind('\n').map_or(0, |i| i + 1));
            let column = text[start..at].chars().count() + 1;
            refusal!("{cause}, at line {line}, character {column} of `{}`", brief(text.trim()); "write nested lists such as [[1, 2], [3, 4]]")
        };
        let (mut open, mut items, mut at, mut needs_item) = (Vec::new(), Vec::new(), 0, true);
        while let Some(c) = text[at..].chars().next() {
            let mut length = c.len_utf8();
            match c {
                _ if c.is_whitespace() => {}
                ',' if needs_item => return Err(fault(at, "an item is missing before the comma")),
                ',' => needs_item = true,
                '[' | '(' | '{' if open.len() == DEPTH => return Err(fault(at, "the brackets are nested too deeply")),
                '[' | '(' | '{' => {
                    open.push((c, at, std::mem::take(&mut items)));
                    needs_item = true;
                }
                ']' | ')' | '}' => {
                    let opener =
                        open.pop().filter(|(opener, ..)| matches!((opener, c), ('[', ']') | ('(', ')') | ('{', '}')));
                    let outer = opener.ok_or_else(|| fault(at, "a bracket has no partner"))?.2;
                    let list = Nested::List(std::mem::replace(&mut items, outer));
                    items.push(list);
                    needs_item = false;
                }
                '"' | '\'' => {
                    length = 2 + text[at + 1..].find(c).ok_or_else(|| fault(at, "a quote is never closed"))?;
                    items.push(Nested::Word(&text[at + 1..at + length - 1]));
                    needs_item = false;
                }
                _ => {
                    length = text[at..]
                        .find(|c: char| c.is_whitespace() || ",[](){}".contains(c))
                        .unwrap_or(text.len() - at);
                    if !(c.is_alphabetic() && text[at + length..].starts_with(OPENERS)) {
                        items.push(Nested::Word(&text[at..at + length]));
                        needs_item = false;
                    }
                }
            }
            at += length;
        }
        open.last().map_or(Ok(items), |(_, at, _)| Err(fault(*at, "a bracket is never closed")))
    }
}
