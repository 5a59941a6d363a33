//! Values as plain text.

use std::fmt::{self, Display};

use super::{Key, Value};
use crate::control::{checkpoint, with_stack};
use crate::syntax::KEYWORDS;

/// A value as it is written inside a list or map, where a string has its quotes.
pub struct Quoted<'a>(pub &'a Value);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        checkpoint();
        match self.0 {
            Value::Text(text) => f.write_str(&crate::topology::simplicial::quoted(text)),
            Value::Homology(homology) => f.write_str(&homology.to_string().replace('\n', "; ")),
            other => with_stack(|| other.fmt(f)),
        }
    }
}

impl Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let is_name = |text: &str| {
            let is_word = text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
            is_word && text.starts_with(|c: char| !c.is_ascii_digit()) && !KEYWORDS.contains(&text)
        };
        match self {
            Key::Text(text) if is_name(text) => f.write_str(text),
            key => Quoted(&key.clone().into()).fmt(f),
        }
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let comma = |i: usize| if i == 0 { "" } else { ", " };
        match self {
            Value::Bool(truth) => truth.fmt(f),
            Value::Int(n) => n.fmt(f),
            Value::Scalar(scalar) => scalar.fmt(f),
            Value::Text(text) => f.write_str(text),
            Value::List(items) => {
                f.write_str("[")?;
                items
                    .iter()
                    .enumerate()
                    .try_for_each(|(i, item)| write!(f, "{}{}", comma(i), Quoted(item)))?;
                f.write_str("]")
            }
            Value::Map(map) => {
                f.write_str("{")?;
                let mut entries = map.entries.iter().enumerate();
                entries.try_for_each(|(i, (key, value))| {
                    write!(f, "{}{key}: {}", comma(i), Quoted(value))
                })?;
                f.write_str("}")
            }
            Value::Closure(closure) if closure.function.name.is_none() => {
                write!(f, "{} => …", closure.function.head)
            }
            Value::Closure(closure) => write!(f, "fn {}", closure.function.head),
            Value::Builtin(builtin) => write!(f, "fn {}", builtin.signature),
            other => match other.as_display() {
                Some(object) => object.fmt(f),
                None => f.write_str(other.kind()),
            },
        }
    }
}
