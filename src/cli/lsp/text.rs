//! Places as the protocol counts them: lines, and units of UTF-16.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Position {
    line: usize,
    character: usize,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Range {
    start: Position,
    end: Position,
}

/// A text whose lines end in LF, as nov reads a file. That changes no position.
#[derive(Clone)]
pub struct Text {
    content: String,
    /// The byte at which each line starts.
    starts: Vec<usize>,
}

impl Text {
    pub fn new(text: &str) -> Text {
        let mut content = text.replace("\r\n", "\n").replace('\r', "\n");
        // A byte order mark means nothing, but an editor that sends one counts it.
        if content.starts_with('\u{feff}') {
            content.replace_range(..'\u{feff}'.len_utf8(), " ");
        }
        let later = content.match_indices('\n').map(|(at, _)| at + 1);
        Text { starts: std::iter::once(0).chain(later).collect(), content }
    }

    pub fn as_str(&self) -> &str {
        &self.content
    }

    /// The text with `new` in the place of a range, or of the whole.
    pub fn edited(&self, range: Option<Range>, new: &str) -> Text {
        let Some(range) = range else { return Text::new(new) };
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        let (before, after) = (&self.content[..start], &self.content[end.max(start)..]);
        // A CR at the end of `new` must not join an LF that stands for another line's end.
        Text::new(&[before, &new.replace("\r\n", "\n").replace('\r', "\n"), after].concat())
    }

    /// The byte at a position. One past the end of its line, or of the text, means that end.
    pub fn offset(&self, position: Position) -> usize {
        let Some(&start) = self.starts.get(position.line) else { return self.content.len() };
        let mut units = 0;
        let is_reached = |c: char| {
            units += c.len_utf16();
            c == '\n' || units > position.character
        };
        self.content[start..].find(is_reached).map_or(self.content.len(), |at| start + at)
    }

    fn position(&self, offset: usize) -> Position {
        let offset = self.content.floor_char_boundary(offset);
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        Position { line, character: self.content[self.starts[line]..offset].encode_utf16().count() }
    }

    pub fn range(&self, bytes: std::ops::Range<usize>) -> Range {
        Range { start: self.position(bytes.start), end: self.position(bytes.end) }
    }
}
