//! The forms that papers give to values whose plain formula is only words.

mod names;

use super::Value;
use crate::algebra::markup::Markup;

/// None if the value is set as in the plain style.
pub fn form(value: &Value) -> Option<Markup<'_>> {
    match value {
        Value::Text(text) => value.as_formula().map(Markup::Latex).or_else(|| names::formula(text)),
        _ => None,
    }
}
