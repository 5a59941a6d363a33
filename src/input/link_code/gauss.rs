//! Gauss codes, and the other notations that list the passes of each component.

use std::collections::BTreeMap;

use pest::iterators::Pair;

use super::tree::annotated;
use super::{Item, Kind, LinkCode, Node, Reader, Rule};
use crate::error::{Result, refuse};

/// A passage through a crossing.
#[derive(Clone, Copy)]
pub struct Pass {
    pub label: i64,
    pub is_over: bool,
    /// The sign of the crossing, if it is given.
    pub is_positive: Option<bool>,
}

impl Reader<'_> {
    pub(super) fn gauss(&self, nodes: &[Node]) -> Result<LinkCode> {
        // Sage's oriented form is the list of components, and then the list of signs.
        if let Some((components, signs)) = annotated(nodes) {
            return Ok(LinkCode::Gauss(self.rows(components)?, Some(self.integers(signs)?)));
        }
        if nodes.len() == 2 && nodes.iter().all(|node| node.list().is_some_and(<[_]>::is_empty)) {
            refuse!(
                "`[[], []]` is ambiguous: it is the unknot to Sage, but also lists two circles";
                "write [[[]], []] for the unknot, and [[[], []], []] for two circles"
            );
        }
        let is_pass = |node: &Node| matches!(node.item, Item::Pass(_));
        if nodes
            .iter()
            .any(|node| is_pass(node) || node.list().is_some_and(|row| row.iter().any(is_pass)))
        {
            let pass = |node: &Node| match node.item {
                Item::Pass(pass) => Ok(pass),
                _ => Err(self.misplaced(node, "a signed pass")),
            };
            return of_passes(&self.by_row(nodes, |row| row.iter().map(pass).collect())?);
        }
        // Jenkins' form holds a 0, which no Gauss code does.
        let rows = self.rows(nodes)?;
        let code = if let [row] = &rows[..] { jenkins(row) } else { None };
        Ok(code.unwrap_or(LinkCode::Gauss(rows, None)))
    }

    /// `O1+`, pyknotid's `1+c`, or Regina's `+<1`, whose arrow is the other strand.
    pub(super) fn pass(&self, pair: Pair<Rule>) -> Result<Pass> {
        let part = |rule| pair.clone().into_inner().find(|part| part.as_rule() == rule);
        let is = |rule, text| part(rule).map(|part| part.as_str() == text);
        let label = part(Rule::count).map_or(Ok(0), |label| self.integer(&label))?;
        let is_plus = is(Rule::sign, "+") == Some(true);
        let (is_over, is_positive) = match (is(Rule::level, "O"), is(Rule::arrow, "<")) {
            (Some(is_over), _) => (is_over, Some(is_plus)),
            (_, Some(is_leftward)) => (is_plus, Some(is_plus == is_leftward)),
            _ => (is_plus, is(Rule::turn, "c")),
        };
        Ok(Pass { label, is_over, is_positive })
    }

    pub(super) fn curves(&mut self, pair: Pair<Rule>) -> Result<LinkCode> {
        self.expect(Some(Kind::Gauss), pair.as_span().start())?;
        let curve = |curve: Pair<Rule>| curve.into_inner().map(|pass| self.pass(pass)).collect();
        of_passes(&pair.into_inner().map(curve).collect::<Result<Vec<_>>>()?)
    }

    /// Regina's `brief()` and `detail()`, in which crossings count from 0.
    pub(super) fn regina(&mut self, pair: Pair<Rule>) -> Result<LinkCode> {
        let at = pair.as_span().start();
        let (mut components, mut signs, mut sizes) = (Vec::new(), Vec::new(), Vec::new());
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::sign => signs.push(if part.as_str() == "+" { 1 } else { -1 }),
                Rule::strand => components.push(self.strand(part)?),
                Rule::count if self.integer(&part)? == signs.len() as i64 - 1 => {}
                Rule::count => {
                    return Err(
                        self.fault(part.as_span().start(), "the crossings are out of order")
                    );
                }
                _ => sizes.push(part),
            }
        }
        for size in sizes {
            let found = if size.as_rule() == Rule::size { signs.len() } else { components.len() };
            if self.integer(&size)? != found as i64 {
                return Err(self.fault(
                    size.as_span().start(),
                    format_args!("the diagram has {found}, not this number"),
                ));
            }
        }
        // Empty brackets are the unknot in every kind of code.
        if !signs.is_empty() || components.len() > 1 {
            self.expect(Some(Kind::Gauss), at)?;
        }
        Ok(LinkCode::Gauss(components, Some(signs)))
    }

    fn strand(&self, pair: Pair<Rule>) -> Result<Vec<i64>> {
        let parts: Vec<_> = pair.into_inner().collect();
        let pass = |[side, label]: &[Pair<Rule>; 2]| {
            Ok(self.integer(label)?.saturating_add(1) * if side.as_str() == "^" { 1 } else { -1 })
        };
        parts.as_chunks().0.iter().map(pass).collect()
    }
}

pub fn of_passes(components: &[Vec<Pass>]) -> Result<LinkCode> {
    let mut signs = BTreeMap::new();
    for pass in components.iter().flatten() {
        if signs.insert(pass.label, pass.is_positive).is_some_and(|other| other != pass.is_positive)
        {
            refuse!(
                "crossing {} of this Gauss code has both signs", pass.label;
                "correct one of its two passes"
            );
        }
    }
    let signs: Vec<_> =
        signs.into_values().flatten().map(|is_positive| if is_positive { 1 } else { -1 }).collect();
    let entry = |pass: &Pass| if pass.is_over { pass.label } else { -pass.label };
    let components = components.iter().map(|passes| passes.iter().map(entry).collect()).collect();
    Ok(LinkCode::Gauss(components, (!signs.is_empty()).then_some(signs)))
}

/// Jenkins' form: the number of components; for each its length, and a crossing and ±1 for each
/// pass; then each crossing with its sign. Crossings count from 0.
pub fn jenkins(numbers: &[i64]) -> Option<LinkCode> {
    let (&count, mut rest) = numbers.split_first().filter(|(count, _)| **count > 0)?;
    let signed = |&[label, sign]: &[i64; 2]| {
        ((0..numbers.len() as i64).contains(&label) && sign.abs() == 1).then(|| (label + 1) * sign)
    };
    let mut components: Vec<Vec<i64>> = Vec::new();
    for _ in 0..count {
        let length = usize::try_from(*rest.split_off_first()?).ok()?;
        components.push(
            rest.split_off(..length.checked_mul(2)?)?
                .as_chunks()
                .0
                .iter()
                .map(signed)
                .collect::<Option<_>>()?,
        );
    }
    let mut signs: Vec<i64> = rest.as_chunks().0.iter().map(signed).collect::<Option<_>>()?;
    signs.sort_by_key(|sign| sign.abs());
    let is_whole = rest.len() == 2 * signs.len()
        && rest.len() == components.iter().map(Vec::len).sum::<usize>()
        && signs.iter().zip(1..).all(|(sign, label)| sign.abs() == label)
        && components.iter().flatten().all(|pass| pass.abs() <= signs.len() as i64);
    is_whole.then(|| {
        LinkCode::Gauss(components, Some(signs.iter().map(|sign| sign.signum()).collect()))
    })
}
