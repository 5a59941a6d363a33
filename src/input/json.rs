//! JSON with exact numbers, and with each key once and in its place.

use std::fmt;

use num_rational::BigRational;
use num_traits::ToPrimitive;
use pest::Parser;
use pest::error::InputLocation;
use pest::iterators::Pair;
use rustc_hash::FxHashSet;

use super::notation::Notation;
use crate::algebra::int::Int;
use crate::control::{checkpoint, with_stack};
use crate::error::{Result, brief, refusal};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/json.pest"]
struct Grammar;

const JSON: Notation = Notation {
    name: "JSON text",
    help: "the file must be JSON; for other notations write `matrix read_text path`",
};
/// How deep lists and maps may nest, in reading and in writing.
pub const JSON_DEPTH: usize = 127;
/// Enough stack for the parser at that depth, even unoptimized.
const STACK: usize = 1 << 21;

#[derive(Debug, PartialEq)]
pub enum Json {
    Null,
    Bool(bool),
    Int(i64),
    Number(Box<BigRational>),
    Text(String),
    List(Vec<Json>),
    Map(Vec<(String, Json)>),
}

impl Json {
    /// Goes by way of text, which keeps the fields of a struct in their order.
    pub fn from_data(data: &impl serde::Serialize) -> Result<Json> {
        json(&serde_json::to_string(data).map_err(|cause| refusal!("{cause}"))?)
    }
}

impl From<&Int> for Json {
    fn from(n: &Int) -> Json {
        n.to_i64().map_or_else(|| Json::Number(Box::new(n.big().into_owned().into())), Json::Int)
    }
}

impl FromIterator<Json> for Json {
    fn from_iter<I: IntoIterator<Item = Json>>(items: I) -> Json {
        Json::List(items.into_iter().collect())
    }
}

/// A number that fits no machine integer becomes a float, which serde reads as no integer.
impl From<Json> for serde_json::Value {
    fn from(json: Json) -> Self {
        let inner = |item| with_stack(|| Self::from(item));
        match json {
            Json::Null => Self::Null,
            Json::Bool(truth) => truth.into(),
            Json::Int(n) => n.into(),
            Json::Number(x) => {
                x.to_u64().filter(|_| x.is_integer()).map_or(f64::MAX.into(), Self::from)
            }
            Json::Text(text) => text.into(),
            Json::List(items) => items.into_iter().map(inner).collect(),
            Json::Map(members) => {
                members.into_iter().map(|(key, item)| (key, inner(item))).collect()
            }
        }
    }
}

/// On one line, without spaces. A fraction may have no exact decimals, so it is a string.
impl fmt::Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let quoted = |text: &str| serde_json::to_string(text).map_err(|_| fmt::Error);
        let comma = |i: usize| if i == 0 { "" } else { "," };
        match self {
            Json::Null => f.write_str("null"),
            Json::Bool(truth) => truth.fmt(f),
            Json::Int(n) => n.fmt(f),
            Json::Number(x) if x.is_integer() => Int::from(x.numer().clone()).fmt(f),
            Json::Number(x) => write!(f, "\"{x}\""),
            Json::Text(text) => f.write_str(&quoted(text)?),
            Json::List(items) => with_stack(|| {
                f.write_str("[")?;
                for (i, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", comma(i))?;
                }
                f.write_str("]")
            }),
            Json::Map(members) => with_stack(|| {
                f.write_str("{")?;
                for (i, (key, item)) in members.iter().enumerate() {
                    write!(f, "{}{}:{item}", comma(i), quoted(key)?)?;
                }
                f.write_str("}")
            }),
        }
    }
}

pub fn json(text: &str) -> Result<Json> {
    check_depth(text)?;
    stacker::maybe_grow(STACK, 2 * STACK, || {
        let mut pairs = Grammar::parse(Rule::document, text).map_err(|error| {
            let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
            match text[at..].trim_start().lines().next() {
                None if text.trim().is_empty() => JSON.fault_at(text, at, "the text is empty"),
                None => JSON.fault_at(text, at, "the text ends too soon"),
                Some(rest) => JSON.fault_at(text, at, format!("`{}` is not JSON", brief(rest))),
            }
        })?;
        pairs.next().map_or(Ok(Json::Null), value)
    })
}

/// Brackets inside strings do not count.
fn check_depth(text: &str) -> Result<()> {
    let (mut depth, mut is_quoted, mut bytes) = (0usize, false, text.bytes().enumerate());
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b'\\' => _ = bytes.next(),
            _ if is_quoted => {}
            b'[' | b'{' if depth == JSON_DEPTH => {
                let cause = format!("it is nested past the recursion limit of {JSON_DEPTH} levels");
                return Err(JSON.fault_at(text, at, cause));
            }
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

fn value(pair: Pair<Rule>) -> Result<Json> {
    checkpoint();
    Ok(match pair.as_rule() {
        Rule::number => match pair.as_str().parse() {
            Ok(n) => Json::Int(n),
            Err(_) => Json::Number(Box::new(super::number(pair.as_str())?)),
        },
        Rule::string => Json::Text(string(&pair)?),
        Rule::truth => Json::Bool(pair.as_str() == "true"),
        Rule::array => Json::List(pair.into_inner().map(value).collect::<Result<_>>()?),
        Rule::object => object(pair)?,
        _ => Json::Null,
    })
}

fn object(pair: Pair<Rule>) -> Result<Json> {
    let (mut parts, mut seen, mut members) = (pair.into_inner(), FxHashSet::default(), Vec::new());
    while let (Some(key), Some(item)) = (parts.next(), parts.next()) {
        let name = string(&key)?;
        if !seen.insert(name.clone()) {
            let cause = format!("the key {} is given twice", brief(key.as_str()));
            return Err(JSON.fault(&key, cause).with_help("keep one of its values"));
        }
        members.push((name, value(item)?));
    }
    Ok(Json::Map(members))
}

fn string(pair: &Pair<Rule>) -> Result<String> {
    serde_json::from_str(pair.as_str())
        .map_err(|_| JSON.fault(pair, "this string has a bad escape or a control character"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_exact_and_keys_keep_their_order() {
        let tenth = Json::Number(Box::new(BigRational::new(1.into(), 10.into())));
        let list = Json::List(vec![Json::Int(-3), Json::Null, Json::Text("[é\"".into())]);
        let expected = Json::Map(vec![("b".into(), tenth), ("a".into(), list)]);
        assert_eq!(json(r#" {"b": 1e-1, "a": [-3, null, "[\u00e9\""]} "#).unwrap(), expected);
    }

    #[test]
    fn faults_are_named() {
        let nest = |depth| "[".repeat(depth) + &"]".repeat(depth);
        assert!(json(&nest(JSON_DEPTH)).is_ok());
        for (text, cause) in [
            (r#"[{"x": {"a": 1, "\u0061": 1}}]"#, "twice"),
            (&nest(JSON_DEPTH + 1), "limit"),
            ("[1] [2]", "`[2]`"),
            ("[1,]", "not JSON"),
            ("01", "not JSON"),
            ("\"\\x\"", "escape"),
            (" ", "empty"),
        ] {
            assert!(json(text).unwrap_err().to_string().contains(cause), "{text}");
        }
    }
}
