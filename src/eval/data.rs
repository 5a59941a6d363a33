//! Plain data, to and from JSON.

use serde_json::Value as Json;

use super::{FromValue, Key, Map, Value};
use crate::algebra::ring::Scalar;
use crate::control::with_stack;
use crate::error::{Result, refusal};
use crate::input::{self, JSON_DEPTH as DEPTH};

impl Value {
    /// Numbers are read exactly, and `null` is nothing.
    pub fn from_json(json: Json) -> Result<Value> {
        Ok(match json {
            Json::Null => Value::Nothing,
            Json::Bool(truth) => truth.into(),
            Json::Number(n) => match n.as_i64() {
                Some(n) => n.into(),
                None => Scalar::number(input::number(&n.to_string())?).into(),
            },
            Json::String(text) => text.into(),
            Json::Array(items) => items.into_iter().map(Value::from_json).collect::<Result<_>>()?,
            Json::Object(entries) => {
                let entry = |(key, value): (String, Json)| {
                    Ok((Key::from(key.as_str()), Value::from_json(value)?))
                };
                entries.into_iter().map(entry).collect::<Result<Map>>()?.into()
            }
        })
    }

    pub fn from_data(data: &impl serde::Serialize) -> Result<Value> {
        Value::from_json(serde_json::to_value(data).map_err(|cause| refusal!("{cause}"))?)
    }
}

impl From<input::Json> for Value {
    fn from(json: input::Json) -> Value {
        let inner = |item: input::Json| with_stack(|| Value::from(item));
        match json {
            input::Json::Null => Value::Nothing,
            input::Json::Bool(truth) => truth.into(),
            input::Json::Int(n) => n.into(),
            input::Json::Number(x) => Scalar::number(*x).into(),
            input::Json::Text(text) => text.into(),
            input::Json::List(items) => items.into_iter().map(inner).collect(),
            input::Json::Map(members) => members
                .into_iter()
                .map(|(key, item)| (Key::from(key.as_str()), inner(item)))
                .collect::<Map>()
                .into(),
        }
    }
}

/// Integers, strings, truth values, lists and maps are themselves. Anything else is the text that
/// it prints as.
impl FromValue for Json {
    fn from_value(value: &Value) -> Result<Json> {
        to_json(value, DEPTH)
    }
}

fn to_json(value: &Value, depth: usize) -> Result<Json> {
    let too_deep =
        || refusal!("this value is nested past the limit of {DEPTH} levels for JSON"; "flatten it");
    let inner =
        |item: &Value| with_stack(|| to_json(item, depth.checked_sub(1).ok_or_else(too_deep)?));
    Ok(match value {
        Value::Nothing => Json::Null,
        Value::Bool(truth) => (*truth).into(),
        Value::Int(n) => Json::Number(n.to_string().parse().map_err(|cause| refusal!("{cause}"))?),
        Value::List(_) | Value::Matrix(_) => {
            value.to::<Vec<Value>>()?.iter().map(inner).collect::<Result<_>>()?
        }
        Value::Map(map) => {
            let mut object = serde_json::Map::new();
            for (key, item) in &map.entries {
                if object.insert(Value::from(key.clone()).to_string(), inner(item)?).is_some() {
                    return Err(refusal!("two keys are both written {key} in JSON"; "rename one"));
                }
            }
            object.into()
        }
        Value::Scalar(x) if let Some(n) = x.element.as_int() => to_json(&n.clone().into(), depth)?,
        other => other.to_string().into(),
    })
}
