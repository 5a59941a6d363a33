//! A complex in JSON, as polymake and OSCAR save it.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{Facets, Label, ONE_AT_A_TIME};
use crate::error::{Error, Result, brief, refusal, refuse};
use crate::input::JSON_DEPTH;

const HELP: &str =
    "give one JSON object with FACETS or INPUT_FACES at its top level, as polymake saves a complex";

/// JSON as it is written, so that a number keeps all its digits.
type Raw = Box<RawValue>;

/// The other properties follow from these, or describe other complexes, such as the boundary.
#[derive(Deserialize)]
struct Saved {
    #[serde(rename = "_type")]
    kind: Option<Raw>,
    #[serde(rename = "FACETS", alias = "facets", alias = "maximal_faces")]
    facets: Option<Vec<Facet>>,
    #[serde(rename = "INPUT_FACES")]
    faces: Option<Vec<Facet>>,
    /// OSCAR wraps polymake's object, and polymake an array of objects.
    data: Option<Raw>,
}

#[derive(Deserialize)]
#[serde(try_from = "Vec<Raw>")]
struct Facet(Vec<Label>);

impl TryFrom<Vec<Raw>> for Facet {
    type Error = String;

    fn try_from(vertices: Vec<Raw>) -> std::result::Result<Facet, String> {
        let read = |vertex: &Raw| {
            label(vertex, JSON_DEPTH)
                .ok_or_else(|| format!("`{}` is no label of a vertex", brief(compact(vertex))))
        };
        vertices.iter().map(read).collect::<std::result::Result<_, _>>().map(Facet)
    }
}

fn label(vertex: &RawValue, depth: usize) -> Option<Label> {
    let text = vertex.get();
    match text.chars().next()? {
        '"' => serde_json::from_str::<String>(text).ok().map(|text| Label::Text(text.into())),
        '[' => {
            let (parts, depth) =
                (serde_json::from_str::<Vec<&RawValue>>(text).ok()?, depth.checked_sub(1)?);
            parts.iter().map(|part| label(part, depth)).collect::<Option<_>>().map(Label::Tuple)
        }
        _ => text.parse().ok().map(Label::Int),
    }
}

/// Without the spaces outside its strings, for a message.
fn compact(json: &RawValue) -> String {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let is_kept = |&c: &char| {
        is_quoted ^= c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        is_quoted || !c.is_whitespace()
    };
    json.get().chars().filter(is_kept).collect()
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
        (Some(saved), None) => saved.facets(JSON_DEPTH),
        _ => Err(several()),
    }
}

impl Saved {
    fn facets(self, depth: usize) -> Result<Facets> {
        // The FACETS of a polytope are inequalities.
        if let Some(kind) =
            self.kind.as_deref().map(compact).filter(|kind| !kind.contains("SimplicialComplex"))
        {
            refuse!("this file holds a {}, and no simplicial complex", brief(kind); "{HELP}");
        }
        match (self.facets.or(self.faces), self.data) {
            (Some(facets), _) => Ok(facets.into_iter().map(|facet| facet.0).collect()),
            (None, Some(data)) if data.get().starts_with('[') => Err(several()),
            (None, Some(data)) if data.get().parse::<f64>().is_ok() => {
                Err(malformed("invalid type: number, expected struct Saved"))
            }
            (None, Some(_)) if depth == 0 => Err(malformed("recursion limit exceeded")),
            (None, Some(data)) => {
                serde_json::from_str::<Saved>(data.get()).map_err(without_place)?.facets(depth - 1)
            }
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

/// A place within `data` is not that place in the file.
fn without_place(error: serde_json::Error) -> Error {
    let message = error.to_string();
    malformed(message.rsplit_once(" at line ").map_or(&*message, |parts| parts.0))
}

fn malformed(error: impl std::fmt::Display) -> Error {
    refusal!("this JSON is no complex: {}", brief(error); "{HELP}")
}
