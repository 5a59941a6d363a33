//! Facets in brackets, with the constructors and properties around them.

use rustc_hash::FxHashSet;

use super::{Facets, Label, ONE_AT_A_TIME, Pair, Rule, fault, vertices};
use crate::error::{Error, Result, brief};

/// The constructors of Sage, polymake, simpcomp, HAP, OSCAR and nov that take facets.
const COMPLEXES: [&str; 8] = [
    "SimplicialComplex",
    "topaz::SimplicialComplex",
    "SC",
    "SCFromFacets",
    "MaximalSimplicesToSimplicialComplex",
    "simplicial_complex",
    "simplicialComplex",
    "simplicial",
];
const CONTAINERS: [&str; 7] = ["frozenset", "set", "Set", "list", "tuple", "array", "np.array"];
const FACET_OPTIONS: [&str; 4] = ["FACETS", "INPUT_FACES", "maximal_faces", "facets"];
/// The options that leave the complex as it is.
const IDLE_OPTIONS: [&str; 9] = [
    "is_mutable",
    "is_immutable",
    "immutable",
    "maximality_check",
    "sort_facets",
    "name_check",
    "name",
    "dtype",
    "VERTEX_LABELS",
];

/// Sage may list a set twice, with `=` between the lists.
pub fn facets(text: &Pair) -> Result<Facets> {
    let facets = stated(text)?;
    for restated in text.clone().into_inner().filter(|part| part.as_rule() == Rule::restated) {
        let again = of_groups(restated.clone().into_inner().flat_map(Pair::into_inner).collect())?;
        if facets.iter().collect::<FxHashSet<_>>() != again.iter().collect::<FxHashSet<_>>() {
            return Err(fault(&restated, "the two sides of `=` list different facets"));
        }
    }
    Ok(facets)
}

fn stated(text: &Pair) -> Result<Facets> {
    let (mut statements, mut properties) = (Vec::new(), Vec::new());
    for part in text.clone().into_inner() {
        match part.as_rule() {
            Rule::groups | Rule::call => statements.push(part),
            Rule::faces => properties.push(part),
            Rule::header if is_other_type(part.as_str()) => {
                return Err(fault(
                    &part,
                    format_args!("`{}` is no simplicial complex", brief(part.as_str())),
                ));
            }
            _ => {}
        }
    }
    // polymake derives FACETS from INPUT_FACES, and renumbers the vertices as it does.
    for key in ["INPUT_FACES", "FACETS"] {
        let lists = properties.iter().filter(|faces| faces.as_str().starts_with(key));
        let lists: Vec<_> =
            lists.filter_map(|faces| faces.clone().into_inner().next_back()).collect();
        if let [_, second, ..] = &lists[..] {
            return Err(more_than_one(second));
        } else if !lists.is_empty() {
            statements = lists;
        }
    }
    match &statements[..] {
        [] => Err(fault(text, "this description does not list the facets")),
        [complex] if complex.as_rule() == Rule::groups => {
            of_groups(complex.clone().into_inner().collect())
        }
        [complex] => of_groups(vec![complex.clone()]),
        [_, second, ..] => Err(more_than_one(second)),
    }
}

fn is_other_type(header: &str) -> bool {
    (header.starts_with("_type") || header.starts_with("type:"))
        && !header.contains("SimplicialComplex")
}

fn more_than_one(second: &Pair) -> Error {
    fault(second, "the text holds more than one complex").with_help(ONE_AT_A_TIME)
}

/// Facets side by side, or one list of them.
fn of_groups(mut groups: Vec<Pair>) -> Result<Facets> {
    while let [call] = &groups[..]
        && call.as_rule() == Rule::call
    {
        groups = vec![argument(call, &COMPLEXES)?];
    }
    let is_facet = |item: Pair| !matches!(item.as_rule(), Rule::word | Rule::quoted);
    let holds_facets =
        |list: &Pair| list.as_rule() == Rule::list && list.clone().into_inner().any(is_facet);
    let is_wrapped = matches!(&groups[..], [list] if holds_facets(list));
    if is_wrapped {
        groups = groups[0].clone().into_inner().collect();
    }
    let is_complex =
        |item: &&Pair| item.as_rule() == Rule::call && COMPLEXES.contains(&constructor(item));
    if let Some(second) = groups.iter().filter(is_complex).nth(1) {
        return Err(more_than_one(second));
    }
    let facets = groups.iter().map(vertices).collect::<Result<Facets>>()?;
    // Each facet could be a complex if its vertices could be facets. Python's tuples in a list are
    // vertices.
    let has_tuples = |facet: &Pair| {
        let is_round =
            |vertex: Pair| vertex.as_str().starts_with('(') || vertex.as_rule() == Rule::call;
        is_wrapped && !facet.as_str().starts_with('{') && facet.clone().into_inner().any(is_round)
    };
    let is_simplex = |vertex: &Label| match vertex {
        Label::Tuple(parts) => {
            parts.iter().enumerate().all(|(i, part)| !parts[..i.min(64)].contains(part))
        }
        _ => false,
    };
    let is_nested =
        facets.iter().any(|facet| !facet.is_empty()) && facets.iter().flatten().all(is_simplex);
    if is_nested && !groups.iter().any(has_tuples) {
        let help = format!(
            "{ONE_AT_A_TIME}; write a vertex that is a tuple in round brackets, as in [[(0, 1), \
             (1, 2)]]"
        );
        return Err(fault(
            &groups[0],
            "this reads as a list of complexes, and may hold more than one",
        )
        .with_help(help));
    }
    Ok(facets)
}

fn constructor<'a>(call: &Pair<'a>) -> &'a str {
    call.clone().into_inner().next().map_or("", |name| name.as_str())
}

/// The list that is given to a container, or to one of these constructors.
pub fn argument<'a>(call: &Pair<'a>, constructors: &[&str]) -> Result<Pair<'a>> {
    let name = constructor(call);
    if !constructors.contains(&name) && !CONTAINERS.contains(&name) {
        return Err(fault(
            call,
            format_args!("`{}` is no constructor that nov knows here", brief(name)),
        ));
    }
    let mut lists = Vec::new();
    for argument in call.clone().into_inner().skip(1) {
        if argument.as_rule() != Rule::option {
            lists.push(argument);
            continue;
        }
        match constructor(&argument) {
            key if FACET_OPTIONS.contains(&key) => lists.extend(argument.into_inner().next_back()),
            key if IDLE_OPTIONS.contains(&key) => {}
            key => {
                return Err(fault(
                    &argument,
                    format_args!("`{}` is no option that nov knows", brief(key)),
                ));
            }
        }
    }
    match &lists[..] {
        [list] => Ok(list.clone()),
        [] => Err(fault(call, format_args!("`{name}` is given no list"))),
        [_, second, ..] => Err(fault(second, format_args!("`{name}` is given more than one list"))),
    }
}
