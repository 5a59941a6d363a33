//! Statements, patterns and functions.

use std::sync::Arc;

use super::ast::{Expr, Function, Parameter, Pattern, Statement, StatementKind};
use super::{At, Builder, Outcome, Pair, Rule, Span, Symbol};
use crate::error::refusal;

/// The parts of a pair that are no keywords or punctuation, of which the grammar promises at least
/// `N`.
pub fn parts<const N: usize>(pair: Pair) -> ([Pair; N], Option<Pair>) {
    use Rule::{assert_, assign, else_, fn_, for_, if_, in_, let_, then_, use_};
    let is_noise = |rule| {
        matches!(rule, let_ | fn_ | for_ | in_ | assert_ | use_ | assign | if_ | then_ | else_)
    };
    let mut parts = pair.into_inner().filter(|part| !is_noise(part.as_rule()));
    (std::array::from_fn(|_| parts.next().expect("a part that the grammar requires")), parts.next())
}

impl Builder<'_> {
    pub(super) fn statements<'p>(
        &mut self,
        pairs: impl Iterator<Item = Pair<'p>>,
    ) -> Outcome<Vec<Statement>> {
        let mut pairs = pairs.peekable();
        let mut statements = Vec::new();
        while let Some(pair) = pairs.next() {
            if !matches!(pair.as_rule(), Rule::semicolon | Rule::do_ | Rule::end_ | Rule::EOI) {
                let on_this_line = |next: &Pair| {
                    !self.source.text[self.span(&pair).range().end..self.span(next).range().start]
                        .contains(['\n', '\r'])
                };
                let is_silent = pairs
                    .peek()
                    .is_some_and(|next| next.as_rule() == Rule::semicolon && on_this_line(next));
                statements.push(self.statement(pair, is_silent)?);
            }
        }
        Ok(statements)
    }

    fn statement(&mut self, pair: Pair, is_silent: bool) -> Outcome<Statement> {
        let span = self.span(&pair);
        let kind = match pair.as_rule() {
            Rule::binding => {
                let ([pattern, value], _) = parts(pair);
                StatementKind::Let {
                    pattern: self.pattern(pattern)?,
                    value: self.expression(value)?,
                    doc: self.doc(span),
                }
            }
            Rule::function => {
                let ([name, parameters, body], _) = parts(pair);
                let (name, name_span) = (self.name(&name), self.span(&name));
                let head = name_span.to(self.span(&parameters));
                let function = self.function(Some(name.clone()), head, |this| {
                    Ok((this.parameters(parameters)?, this.expression(body)?))
                })?;
                StatementKind::Function { name, name_span, function, doc: self.doc(span) }
            }
            Rule::repetition => {
                let ([pattern, items, body], _) = parts(pair);
                let (pattern, items) = (self.pattern(pattern)?, self.expression(items)?);
                StatementKind::For {
                    pattern,
                    items,
                    body: self.nested(span, |this| this.statements(body.into_inner()))?,
                }
            }
            Rule::assertion => {
                let ([condition], reason) = parts(pair);
                let condition = self.expression(condition)?;
                StatementKind::Assert {
                    condition,
                    reason: reason.map(|reason| self.expression(reason)).transpose()?,
                }
            }
            Rule::import => match parts(pair).0 {
                [module] if module.as_rule() == Rule::name => {
                    StatementKind::UseLibrary(self.name(&module))
                }
                [file] => StatementKind::UseFile(self.string(&file)?),
            },
            _ => StatementKind::Expression { value: self.expression(pair)?, is_silent },
        };
        Ok(Statement { span, kind })
    }

    /// The `##` lines directly above a statement.
    fn doc(&self, span: Span) -> Option<Arc<str>> {
        let before = self.source.text[..span.range().start]
            .trim_end_matches([' ', '\t'])
            .strip_suffix('\n')?;
        let mut lines: Vec<_> = before
            .rsplit('\n')
            .map_while(|line| line.trim().strip_prefix("##"))
            .map(str::trim)
            .collect();
        lines.reverse();
        (!lines.is_empty()).then(|| lines.join("\n").into())
    }

    pub(super) fn name(&self, pair: &Pair) -> Symbol {
        super::symbol(pair.as_str())
    }

    pub(super) fn pattern(&mut self, pair: Pair) -> Outcome<Pattern> {
        if pair.as_rule() == Rule::name {
            return Ok(Pattern::Name(self.name(&pair), self.span(&pair)));
        }
        let span = self.span(&pair);
        self.nested(span, |this| {
            Ok(Pattern::List(
                pair.into_inner().map(|part| this.pattern(part)).collect::<Outcome<_>>()?,
                span,
            ))
        })
    }

    fn parameters(&mut self, pair: Pair) -> Outcome<Vec<Parameter>> {
        let parameter = |pair: Pair| {
            let ([name], default) = parts(pair);
            Ok(Parameter {
                name: self.name(&name),
                span: self.span(&name),
                default: default.map(|value| self.expression(value)).transpose()?,
            })
        };
        pair.into_inner().filter(|part| part.as_rule() == Rule::parameter).map(parameter).collect()
    }

    pub(super) fn function(
        &mut self,
        name: Option<Symbol>,
        head: Span,
        build: impl FnOnce(&mut Self) -> Outcome<(Vec<Parameter>, Expr)>,
    ) -> Outcome<Arc<Function>> {
        let start = self.mentioned.len();
        let (parameters, body) = self.nested(head, build)?;
        let mut seen = rustc_hash::FxHashSet::default();
        if let Some(twice) =
            parameters.iter().find(|parameter| !seen.insert(parameter.name.clone()))
        {
            return Err(
                refusal!("two parameters are called `{}`", twice.name; "give each its own name"),
            )
            .at(head);
        }
        seen.clear();
        let mentions: Vec<_> = self
            .mentioned
            .drain(start..)
            .filter(|other| Some(other) != name.as_ref() && seen.insert(other.clone()))
            .collect();
        self.mentioned.extend_from_slice(&mentions);
        let mut function = Function {
            name,
            parameters,
            body,
            mentions,
            head: self.source.text[head.range()].to_owned(),
            _source: self.source.clone(),
        };
        function.resolve();
        Ok(Arc::new(function))
    }
}
