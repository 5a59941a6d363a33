//! Saying what is wrong where the grammar stops.

use pest::error::{ErrorVariant, InputLocation};

use super::scan::token_length;
use super::{Failure, KEYWORDS, Rule, Source};
use crate::error::{Error, abridge, refusal};

pub fn explain(
    source: &Source,
    part: std::ops::Range<usize>,
    error: &pest::error::Error<Rule>,
) -> Failure {
    let (InputLocation::Pos(start) | InputLocation::Span((start, _))) = error.location;
    let (before, rest) = source.text[part.clone()].split_at(start);
    let start = part.start + start;
    let token = &rest[..token_length(rest).unwrap_or(0)];
    let expected = match &error.variant {
        ErrorVariant::ParsingError { positives, .. } => positives.as_slice(),
        ErrorVariant::CustomError { .. } => &[],
    };
    let is_at_end = rest.trim().is_empty();
    let found = match token {
        _ if is_at_end => "the end of the text".to_owned(),
        "\n" | "\r" => "the end of the line".to_owned(),
        _ => format!(
            "`{}`",
            abridge(
                &token.escape_debug().to_string().replace("\\'", "'").replace("\\\"", "\""),
                30
            )
        ),
    };
    let wanted = WANTED.iter().find(|(rule, ..)| expected.contains(rule));
    let (what, advice) = wanted
        .map_or(("a statement", "write one statement on each line"), |entry| (entry.1, entry.2));
    let error = habit(token, before, expected)
        .unwrap_or_else(|| refusal!("expected {what}, but found {found}"; "{advice}"));
    let last = part.start + before.trim_end().len();
    let span = if is_at_end {
        source.span(last, last)
    } else {
        source.span(start, start + token.trim_end_matches(['\n', '\r']).len())
    };
    let failure = Failure::new(error, span);
    if is_at_end { failure.unfinished() } else { failure }
}

/// What to say when the grammar wanted a rule, most telling first.
const WANTED: [(Rule, &str, &str); 12] = [
    (Rule::then_, "`then`", "write `if c then a else b`"),
    (Rule::else_, "`else`", "every `if` has a value, so it needs `else`"),
    (Rule::in_, "`in`", "write `for x in xs`"),
    (Rule::assign, "`=`", "write `let x = …` or `fn f(x) = …`"),
    (Rule::parameters, "parameters in parentheses", "write `fn f(x) = …`"),
    (Rule::not_, "an expression", "something is missing before this"),
    (Rule::do_, "`do`", "write `for x in xs do … end`"),
    (Rule::comma, "an operator, a comma or a closing bracket", "separate items with commas"),
    (
        Rule::semicolon,
        "an operator or the end of the statement",
        "end a statement with a new line or `;`",
    ),
    (Rule::expression, "an expression", "something is missing before this"),
    (Rule::name, "a name", "a name starts with a letter"),
    (Rule::parameter, "a name", "a name starts with a letter"),
];

/// Mistakes that come from other languages.
fn habit(token: &str, before: &str, expected: &[Rule]) -> Option<Error> {
    let after_operand = expected.contains(&Rule::times);
    let line = before.rsplit('\n').next().unwrap_or_default().trim();
    Some(match token {
        ":" if line.starts_with("def ") || line.contains("lambda ") => {
            refusal!("this is how Python writes a function"; "write `fn f(x) = …`, or `x => …`")
        }
        ">" if before.ends_with('-') => {
            refusal!("`->` is no operator"; "write a function as `x => …`")
        }
        "=" if after_operand
            && line.ends_with(')')
            && !line.contains(['[', '{'])
            && line
                .split('(')
                .next()
                .is_some_and(|name| name.chars().all(char::is_alphanumeric)) =>
        {
            refusal!(
                "`=` cannot stand here";
                "define a function with `fn f(x) = …`, and compare with `==`"
            )
        }
        "." if after_operand => {
            refusal!(
                "a field needs a name after its dot";
                "z needs no declaration: rings are written Z[z], Z[z, z^-1] and Z((z))"
            )
        }
        "in" if after_operand && !expected.contains(&Rule::in_) => {
            refusal!("`in` belongs to `for`"; "test for an item with any(y => y == x, xs)")
        }
        "≤" | "≥" | "≠" | "×" | "÷" => {
            refusal!("`{token}` is no operator"; "write `<=`, `>=`, `!=`, `*` or `/`")
        }
        "=" if after_operand => {
            refusal!(
                "`=` cannot stand here";
                "bind a name with `let x = …`, compare with `==`, and name an argument with `name: \
                 value`"
            )
        }
        "*" if before.ends_with('*') => refusal!("`**` is no operator"; "write a power with `^`"),
        "/" if line.is_empty() => {
            refusal!("`/` cannot start a statement"; "a comment starts with `#`")
        }
        "!" if after_operand => {
            refusal!("`!` is no operator"; "a factorial is prod(1..n), and negation is `not`")
        }
        "|" if !after_operand || line.is_empty() => {
            refusal!("`|` is no operator"; "an absolute value is abs(x); a pipe is `|>`")
        }
        "&" | "|" | "!" => {
            refusal!("`{token}` is no operator"; "write `and`, `or` or `not`; a pipe is `|>`")
        }
        "'" | "“" | "”" | "‘" | "’" => {
            refusal!("a string needs plain double quotes"; "write \"like this\"")
        }
        "–" | "—" => refusal!("this is a dash, and no minus sign"; "write `-`"),
        ";" if expected.contains(&Rule::comma) => {
            refusal!(
                "`;` cannot stand inside brackets";
                "write a matrix as [[1, 2], [3, 4]], or paste it as text: matrix \"[1, 2; 3, 4]\""
            )
        }
        "if" | "do" if after_operand && !expected.contains(&Rule::then_) => {
            refusal!(
                "`{token}` is never a bare argument";
                "put the whole `{token}` expression in parentheses"
            )
        }
        _ if KEYWORDS.contains(&token)
            && !after_operand
            && expected.iter().any(|rule| matches!(rule, Rule::unpacking | Rule::parameter)) =>
        {
            refusal!("`{token}` is a keyword"; "choose another name")
        }
        _ => return None,
    })
}
