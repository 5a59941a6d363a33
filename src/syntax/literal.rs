//! Numerals and strings.

use super::ast::{Expr, ExprKind};
use super::{At, Builder, Outcome, Pair};
use crate::error::refusal;
use crate::input::{lowered, number};

impl Builder<'_> {
    pub(super) fn number(&self, pair: &Pair) -> Outcome<ExprKind> {
        if let Ok(n) = pair.as_str().parse::<i64>() {
            return Ok(ExprKind::Integer(n.into()));
        }
        let value = number(pair.as_str()).at(self.span(pair))?;
        Ok(if value.is_integer() {
            ExprKind::Integer(value.to_integer().into())
        } else {
            ExprKind::Decimal(value.into())
        })
    }

    pub(super) fn superscript(&self, pair: &Pair) -> Outcome<Expr> {
        let span = self.span(pair);
        let value = number(&lowered(pair.as_str())).at(span)?;
        Ok(Expr { span, kind: ExprKind::Integer(value.to_integer().into()) })
    }

    pub(super) fn string(&self, pair: &Pair) -> Outcome<String> {
        let quoted = pair.as_str().replace("\r\n", "\n");
        let (mut characters, mut text) = (quoted[1..quoted.len() - 1].chars(), String::new());
        while let Some(c) = characters.next() {
            text.push(match (c == '\\').then(|| characters.next()).flatten() {
                None => c,
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some(escaped @ ('"' | '\\')) => escaped,
                Some(other) => {
                    let error = refusal!(
                        "`\\{other}` is no escape";
                        "write \\\\ for a backslash; the other escapes are \\n, \\r, \\t and \\\""
                    );
                    return Err(error).at(self.span(pair));
                }
            });
        }
        Ok(text)
    }
}
