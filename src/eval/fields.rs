//! The fields of mathematical objects.

use super::Value;
use crate::algebra::group::word::letter;
use crate::algebra::group::{Group, Word};
use crate::error::Result;

/// The names of the value's fields.
pub fn names(value: &Value) -> Vec<String> {
    let fixed: &[&str] = match value {
        Value::Map(map) => return map.entries.keys().map(ToString::to_string).collect(),
        Value::Group(group) => return group.names().to_vec(),
        Value::Representation(rho) => return rho.group().names().to_vec(),
        Value::Whitehead(_) => &["representative"],
        Value::Space(space) if space.link().is_ok() => {
            &["name", "pd", "dt", "gauss", "braid", "class"]
        }
        Value::Space(space) if space.is_triangulated() => &["cocycle", "class"],
        Value::Space(space) if space.presented().is_some() => &["class"],
        Value::Simplicial(_) => &["vertices", "facets", "dimension"],
        Value::SimplicialMap(_) => &["source", "target"],
        Value::Morse(_) => &["gradient"],
        Value::Real(_) => &["polynomial"],
        Value::Domain(_) => &["D", "E", "F", "g", "h", "phi", "c", "h_D", "h_F"],
        Value::Verdict(_) => &["answer", "reason", "certificate"],
        Value::ChainMap(_) => &["source", "target", "components"],
        _ => &[],
    };
    fixed.iter().map(ToString::to_string).collect()
}

pub fn get(value: &Value, name: &str) -> Result<Option<Value>> {
    Ok(Some(match (value, name) {
        (Value::Map(map), _) => return map.find(&name.into()),
        (Value::Fault(fault), _) => return Err((**fault).clone()),
        (Value::Group(group), _) => {
            return Ok(generator(group, name).map(|g| group.scalar(&Word::generator(g)).into()));
        }
        (Value::Representation(rho), _) => {
            return Ok(
                generator(rho.group(), name).map(|g| rho.of_letter(letter(g)).clone().into())
            );
        }
        (Value::Whitehead(class), "representative") => class.representative.clone().into(),
        (Value::Space(space), "name") => {
            space.link()?.name.map_or_else(|| value.to_string(), str::to_owned).into()
        }
        (Value::Space(space), "pd") => {
            space.link()?.diagram.pd().into_iter().map(Vec::from).collect()
        }
        (Value::Space(space), "dt") => {
            let (components, flips) = space.link()?.diagram.dt();
            annotated_code(components, flips.into_iter().map(i64::from).collect())
        }
        (Value::Space(space), "gauss") => {
            let (components, signs) = space.link()?.diagram.gauss();
            annotated_code(components, signs)
        }
        (Value::Space(space), "braid") => space.link()?.braid_word().into(),
        (Value::Space(space), "cocycle") => {
            space.triangulation()?.edges().into_iter().map(Vec::from).collect()
        }
        (Value::Space(space), "class") => space
            .group()?
            .names()
            .iter()
            .map(String::as_str)
            .zip(space.class()?)
            .collect::<super::Map>()
            .into(),
        (Value::Simplicial(complex), "vertices") => complex.labels().iter().cloned().collect(),
        (Value::Simplicial(complex), "facets") => complex.facets().into(),
        (Value::Simplicial(complex), "dimension") => complex.dimension().into(),
        (Value::SimplicialMap(map), "source") => Value::Simplicial(map.source.clone()),
        (Value::SimplicialMap(map), "target") => Value::Simplicial(map.target.clone()),
        (Value::Morse(f), "gradient") => f.pairs().into_iter().map(Vec::from).collect(),
        (Value::Real(x), "polynomial") => {
            Value::element(&crate::algebra::ring::Ring::LAURENT, x.minimal_polynomial().clone())
        }
        (Value::Domain(domain), "D") => domain.wall().clone().into(),
        (Value::Domain(domain), "E") => domain.cobordism().into(),
        (Value::Domain(domain), "F") => domain.handles().clone().into(),
        (Value::Domain(domain), "g") => domain.g().into(),
        (Value::Domain(domain), "h") => domain.h().into(),
        (Value::Domain(domain), "phi") => domain.phi()?.into(),
        (Value::Domain(domain), "c") => domain.parts()[0].clone().into(),
        (Value::Domain(domain), "h_D") => domain.parts()[1].clone().into(),
        (Value::Domain(domain), "h_F") => domain.parts()[2].clone().into(),
        (Value::Verdict(verdict), "answer") => verdict.answer().as_str().into(),
        (Value::Verdict(verdict), "reason") => verdict.reason.as_str().into(),
        (Value::Verdict(verdict), "certificate") => Value::from_data(&verdict.certificate)?,
        (Value::ChainMap(map), "source") => map.source().clone().into(),
        (Value::ChainMap(map), "target") => map.target().clone().into(),
        (Value::ChainMap(map), "components") => map.components().clone().into(),
        _ => return Ok(None),
    }))
}

fn generator(group: &Group, name: &str) -> Option<usize> {
    group.names().iter().position(|own| own == name)
}

/// A link's code by component, and then what fixes the sign of each crossing.
fn annotated_code(components: Vec<Vec<i64>>, entries: Vec<i64>) -> Value {
    [Value::from(components), entries.into()].into_iter().collect()
}
