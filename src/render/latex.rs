//! Markup as LaTeX formulas, for math mode with amsmath and amssymb.

use super::unicode::{in_formula, in_text};
use crate::algebra::markup::{Marked, Markup, signed};
use crate::control::{checkpoint, with_stack};
use crate::eval::Value;

/// amsmath allows a pmatrix no more columns.
const WIDEST_PMATRIX: usize = 10;

pub fn latex(value: &Value) -> String {
    with_variable(value, "z")
}

/// With another name in place of z.
pub fn with_variable(value: &Value, variable: &str) -> String {
    let mut writer = Writer { out: String::new(), variable: name(variable) };
    writer.write(value.markup());
    writer.out
}

/// Text in which no character is a command.
pub fn text(text: &str) -> String {
    let escape = |c: char| match c {
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '<' => r"\textless{}".to_owned(),
        '>' => r"\textgreater{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        '{' | '}' | '$' | '&' | '#' | '%' | '_' => format!(r"\{c}"),
        _ if c.is_control() => " ".to_owned(),
        _ => in_text(c),
    };
    format!(r"\text{{{}}}", text.chars().map(escape).collect::<String>())
}

/// The letter and the digits of a name such as `a1` or `a_1`.
pub(super) fn subscripted(name: &str) -> Option<(char, &str)> {
    let mut characters = name.chars();
    let (letter, digits) = (characters.next()?, characters.as_str().trim_start_matches('_'));
    digits.parse::<u64>().is_ok().then_some((letter, digits))
}

/// A letter, perhaps with a subscript, or else a word in italics.
fn name(name: &str) -> String {
    let formula = match subscripted(name) {
        Some((letter, digits)) => format!("{letter}_{{{digits}}}"),
        None if name.chars().count() == 1 => name.to_owned(),
        None => format!(r"\mathit{{{}}}", name.replace('_', r"\_")),
    };
    formula.chars().map(in_formula).collect()
}

struct Writer {
    out: String,
    variable: String,
}

impl Writer {
    fn write(&mut self, markup: Markup) {
        checkpoint();
        match markup {
            Markup::Plain(plain) => self.out += plain,
            Markup::Symbol(symbol) => self.out += symbol.latex,
            Markup::Integer(n) => self.out += &n.to_string(),
            Markup::Variable => self.out += &self.variable,
            Markup::Name(own) => self.out += &name(own),
            Markup::Words(words) => self.out += &text(&words.to_string()),
            Markup::Object(object) => self.write(object.markup()),
            Markup::Row(parts) => self.join(parts, ""),
            // Lists nest to any depth.
            Markup::Joined(items, separator) => with_stack(|| self.join(items, separator.latex)),
            Markup::Sum(terms) => self.join(signed(terms).flatten(), ""),
            Markup::Power(base, exponent) => self.wrap("", *base, &format!("^{{{exponent}}}")),
            Markup::Indexed(parts) => {
                self.join(*parts, "_{");
                self.out += "}";
            }
            Markup::Labelled(parts) => {
                let [base, label] = *parts;
                self.command(r"\underset", [label, base]);
            }
            Markup::Fraction(parts) => self.command(r"\frac", *parts),
            Markup::Fenced(fence, inside) => self.wrap(fence.0.latex, *inside, fence.1.latex),
            Markup::Arrow(label) => self.wrap(r" \xrightarrow{", *label, "} "),
            Markup::Grid(width, rows) => self.grid(width, rows),
            Markup::Either(_, formula) => self.write(formula()),
        }
    }

    fn wrap(&mut self, before: &str, inside: Markup, after: &str) {
        self.out += before;
        self.write(inside);
        self.out += after;
    }

    fn join<'a>(&mut self, items: impl IntoIterator<Item = Markup<'a>>, separator: &str) {
        for (i, item) in items.into_iter().enumerate() {
            self.wrap(if i == 0 { "" } else { separator }, item, "");
        }
    }

    fn command(&mut self, command: &str, arguments: [Markup; 2]) {
        self.out += command;
        arguments.into_iter().for_each(|argument| self.wrap("{", argument, "}"));
    }

    fn grid<'a>(&mut self, width: usize, rows: impl Iterator<Item = Vec<Markup<'a>>>) {
        let (begin, end) = if width > WIDEST_PMATRIX {
            (format!(r"\left(\begin{{array}}{{*{{{width}}}{{c}}}} "), r" \end{array}\right)")
        } else {
            (r"\begin{pmatrix} ".to_owned(), r" \end{pmatrix}")
        };
        for (i, row) in rows.enumerate() {
            self.out += if i == 0 { &begin } else { r" \\ " };
            self.join(row, " & ");
        }
        self.out += end;
    }
}
