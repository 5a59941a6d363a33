//! What stands in brackets: groups, lists, maps, comprehensions and arguments.

use super::ast::{Argument, Clause, Comprehension, Expr, ExprKind};
use super::statement::parts;
use super::{At, Builder, Outcome, Pair, Rule};
use crate::error::refusal;

#[derive(Default)]
struct Contents {
    /// Each value, with what stood before its colon.
    items: Vec<(Option<Expr>, Expr)>,
    clauses: Vec<Clause>,
    has_comma: bool,
}

impl Builder<'_> {
    fn contents(&mut self, pair: Pair) -> Outcome<Contents> {
        let (mut contents, mut key, depth) = (Contents::default(), None, self.depth);
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::comma => contents.has_comma = true,
                Rule::colon => key = contents.items.pop().map(|item| item.1),
                Rule::generator => {
                    self.deepen(self.span(&part))?;
                    let ([pattern, items], _) = parts(part);
                    contents
                        .clauses
                        .push(Clause::For(self.pattern(pattern)?, self.expression(items)?));
                }
                Rule::guard => {
                    let ([condition], _) = parts(part);
                    contents.clauses.push(Clause::If(self.expression(condition)?));
                }
                _ => contents.items.push((key.take(), self.expression(part)?)),
            }
        }
        self.depth = depth;
        Ok(contents)
    }

    pub(super) fn brackets(&mut self, pair: Pair) -> Outcome<ExprKind> {
        let rule = pair.as_rule();
        let contents = self.contents(pair)?;
        classify(rule, contents)
    }

    pub(super) fn arguments(&mut self, pair: Pair) -> Outcome<Vec<Argument>> {
        let span = self.span(&pair);
        let contents = self.contents(pair)?;
        if !contents.clauses.is_empty() {
            return Ok(vec![Argument {
                name: None,
                value: Expr { span, kind: classify(Rule::round, contents)? },
            }]);
        }
        let mut is_after_name = false;
        let argument = |(key, value): (Option<Expr>, Expr)| match key
            .as_ref()
            .map(|key| (&key.kind, key.span))
        {
            Some((ExprKind::Name(name, _), _)) => {
                is_after_name = true;
                Ok(Argument { name: Some(name.clone()), value })
            }
            Some((_, span)) => Err(refusal!(
                "only a name can stand before `:` in a call";
                "write a map in braces: {{1: …}}"
            ))
            .at(span),
            None if is_after_name => Err(refusal!(
                "an argument without a name follows a named one";
                "put the named arguments last"
            ))
            .at(value.span),
            None => Ok(Argument { name: None, value }),
        };
        contents.items.into_iter().map(argument).collect()
    }
}

fn classify(rule: Rule, Contents { mut items, clauses, has_comma }: Contents) -> Outcome<ExprKind> {
    let is_map = rule == Rule::curly && items.first().is_none_or(|item| item.0.is_some());
    if let Some((key, value)) = items.iter().find(|item| item.0.is_some() != is_map) {
        let error = match key {
            Some(_) => {
                refusal!(
                    "a list has no keys";
                    "write a map in braces, as in {{a: 1, b: 2}}, and a slice as xs[0..2]"
                )
            }
            None => refusal!("this item of a map has no key"; "write key: value"),
        };
        return Err(error).at(key.as_ref().unwrap_or(value).span);
    }
    let is_single = !clauses.is_empty() || rule == Rule::round && !has_comma;
    Ok(match items.pop_if(|_| is_single) {
        Some((_, value)) if clauses.is_empty() => ExprKind::Group(value.into()),
        Some((key, value)) => ExprKind::Comprehension(Comprehension { key, value, clauses }.into()),
        None if is_map => ExprKind::Map(
            items.into_iter().filter_map(|(key, value)| Some((literal_key(key?), value))).collect(),
        ),
        None => ExprKind::List(items.into_iter().map(|item| item.1).collect()),
    })
}

/// A bare name as a key is a string.
fn literal_key(key: Expr) -> Expr {
    match &key.kind {
        ExprKind::Name(name, _) => {
            Expr { span: key.span, kind: ExprKind::Text(name.as_str().into()) }
        }
        _ => key,
    }
}
