//! `--format json`: one object on each line. docs/output.md describes it, and a change needs a new
//! version.

use serde_json::{Value as Json, json};

use crate::algebra::int::Int;
use crate::algebra::matrix::Matrix;
use crate::algebra::module::Module;
use crate::algebra::poly::Poly;
use crate::algebra::ring::Element;
use crate::control::{checkpoint, with_stack};
use crate::error::{Result, refuse};
use crate::eval::Value;
use crate::homological::Matrices;

const FORMAT: &str = "nov-output";
const VERSION: u32 = 1;
/// Readers of JSON refuse much more.
const DEPTH: usize = 30;

/// The line for the value of an expression.
pub fn result(value: &Value) -> Result<String> {
    Ok(json!({"format": FORMAT, "version": VERSION, "kind": "value", "text": value.to_string(), "value": data(value, 0)?}).to_string())
}

/// The line for a call of `print`.
pub fn printed(text: &str) -> String {
    json!({"format": FORMAT, "version": VERSION, "kind": "print", "text": text}).to_string()
}

/// Many readers keep only 53 bits of a number, so a larger one is written in digits.
fn integer(n: &Int) -> Json {
    n.to_i64()
        .filter(|_| n.bits() <= 53)
        .map_or_else(|| json!({"type": "integer", "text": n.to_string()}), Json::from)
}

fn terms(f: &Poly) -> Json {
    f.terms().map(|(power, c)| json!([integer(&power.into()), integer(c)])).collect()
}

fn element(a: &Element) -> Json {
    match a {
        Element::Int(n) => integer(n),
        _ if a.has_group_elements() => json!({"type": "element", "text": a.to_string()}),
        _ => {
            json!({"type": "element", "text": a.to_string(), "numerator": terms(&a.numerator()), "denominator": terms(&a.denominator())})
        }
    }
}

fn matrix(matrix: &Matrix) -> Json {
    let entries: Json = matrix.entries().map(|(i, j, a)| json!([i, j, element(a)])).collect();
    json!({"type": "matrix", "ring": matrix.ring().to_string(), "shape": matrix.shape(), "entries": entries})
}

fn module(module: &Module) -> Json {
    let factors: Json = module.invariant_factors().map(|f| element(&f.clone().into())).collect();
    json!({"type": "module", "ring": module.ring().to_string(), "rank": module.rank(), "invariant_factors": factors})
}

fn matrices(matrices: &Matrices) -> Json {
    matrices.iter().map(|(i, m)| (i.to_string(), matrix(m))).collect()
}

fn data(value: &Value, depth: usize) -> Result<Json> {
    checkpoint();
    if depth > DEPTH {
        refuse!("this value is nested past the limit of {DEPTH} levels for JSON"; "flatten it");
    }
    let inner = |value: &Value| with_stack(|| data(value, depth + 1));
    Ok(match value {
        Value::Nothing => Json::Null,
        Value::Bool(truth) => (*truth).into(),
        Value::Int(n) => integer(n),
        Value::Text(text) => (**text).into(),
        Value::List(items) => items.iter().map(inner).collect::<Result<_>>()?,
        Value::Map(map) => {
            let entries = map
                .entries
                .iter()
                .map(|(key, item)| Ok(json!([inner(&key.clone().into())?, inner(item)?])));
            json!({"type": "map", "entries": entries.collect::<Result<Json>>()?})
        }
        Value::Scalar(x) => {
            json!({"type": "scalar", "ring": x.ring.to_string(), "value": element(&x.element)})
        }
        Value::Matrix(m) => matrix(m),
        Value::Module(m) => module(m),
        Value::Homology(homology) => {
            let groups: Json =
                homology.groups().iter().map(|(i, group)| (i.to_string(), module(group))).collect();
            json!({"type": "homology", "ring": homology.ring().to_string(), "groups": groups})
        }
        Value::Complex(complex) => {
            json!({"type": "complex", "ring": complex.ring().to_string(), "ranks": complex.ranks(), "differentials": matrices(complex.differentials())})
        }
        Value::Verdict(verdict) => {
            json!({"type": "verdict", "answer": verdict.answer(), "reason": verdict.reason, "certificate": verdict.certificate})
        }
        other => json!({"type": "other", "text": other.to_string()}),
    })
}
