//! A complex in JSON, as polymake and OSCAR save it.

use serde::Deserialize;
use serde_json::Value;

use super::{Facets, Label, ONE_AT_A_TIME};
use crate::error::{Error, Result, brief, refusal, refuse};

const HELP: &str =
    "give one JSON object with FACETS or INPUT_FACES at its top level, as polymake saves a complex";

/// The other properties follow from these, or describe other complexes, such as the boundary.
#[derive(Deserialize)]
struct Saved {
    #[serde(rename = "_type")]
    kind: Option<Value>,
    #[serde(rename = "FACETS", alias = "facets", alias = "maximal_faces")]
    facets: Option<Vec<Facet>>,
    #[serde(rename = "INPUT_FACES")]
    faces: Option<Vec<Facet>>,
    /// OSCAR wraps polymake's object, and polymake an array of objects.
    data: Option<Value>,
}

#[derive(Deserialize)]
#[serde(try_from = "Vec<Value>")]
struct Facet(Vec<Label>);

impl TryFrom<Vec<Value>> for Facet {
    type Error = String;

    fn try_from(vertices: Vec<Value>) -> std::result::Result<Facet, String> {
        let read = |vertex| {
            label(vertex).ok_or_else(|| format!("`{}` is no label of a vertex", brief(vertex)))
        };
        vertices.iter().map(read).collect::<std::result::Result<_, _>>().map(Facet)
    }
}

fn label(vertex: &Value) -> Option<Label> {
    match vertex {
        Value::Number(n) => n.as_str().parse().ok().map(Label::Int),
        Value::String(text) => Some(Label::Text(text.as_str().into())),
        Value::Array(parts) => parts.iter().map(label).collect::<Option<_>>().map(Label::Tuple),
        _ => None,
    }
}

/// Whether the text starts with `{"key":`, perhaps in a list.
pub fn is_object(text: &str) -> bool {
    let inside = text.trim_start().trim_start_matches('[').trim_start().strip_prefix('{');
    let after_key =
        inside.and_then(|inside| inside.trim_start().strip_prefix('"')?.split_once('"'));
    after_key.is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

pub fn facets(text: &str) -> Result<Facets> {
    if text.trim_start().starts_with('[') {
        return Err(several());
    }
    let mut objects = serde_json::Deserializer::from_str(text).into_iter::<Saved>();
    match (
        objects.next().transpose().map_err(malformed)?,
        objects.next().transpose().map_err(malformed)?,
    ) {
        (Some(saved), None) => saved.facets(),
        _ => Err(several()),
    }
}

impl Saved {
    fn facets(self) -> Result<Facets> {
        // The FACETS of a polytope are inequalities.
        if let Some(kind) = self.kind.filter(|kind| !kind.to_string().contains("SimplicialComplex"))
        {
            refuse!("this file holds a {}, and no simplicial complex", brief(kind); "{HELP}");
        }
        match (self.facets.or(self.faces), self.data) {
            (Some(facets), _) => Ok(facets.into_iter().map(|facet| facet.0).collect()),
            (None, Some(Value::Array(_))) => Err(several()),
            (None, Some(data)) => Saved::deserialize(data).map_err(malformed)?.facets(),
            (None, None) => refuse!("this JSON object does not list the facets"; "{HELP}"),
        }
    }
}

fn several() -> Error {
    refusal!(
        "this JSON is a list, and may hold more than one complex";
        "{ONE_AT_A_TIME}, and `read_json` a list"
    )
}

fn malformed(error: serde_json::Error) -> Error {
    refusal!("this JSON is no complex: {}", brief(error); "{HELP}")
}
