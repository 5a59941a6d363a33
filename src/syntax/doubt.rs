//! Code that has one meaning, and looks as if it had another.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::ast::{Argument, Expr, ExprKind, Operator};
use super::{Builder, Failure, Rewrite, Span, Symbol};
use crate::error::refusal;

/// A name, a space, a bracket and a suffix, as in `trace [[1, 2], [3, 4]]^2`. If the name is a
/// function, it takes the bracket alone, though `trace A^2` takes the power.
pub struct Doubt {
    pub callee: Symbol,
    name: Span,
    /// The name and its bracket.
    call: Span,
    whole: Span,
    is_met: AtomicBool,
}

impl Doubt {
    /// Whether this is the first time that anyone asks.
    pub fn is_new(&self) -> bool {
        !self.is_met.swap(true, Relaxed)
    }

    /// What the code means, written so that it shows.
    pub fn meaning(&self) -> Rewrite {
        let (f, bracket) = (&self.callee, self.call.after(self.name).code());
        let argument = if bracket.starts_with('(') { bracket } else { format!("({bracket})") };
        Rewrite::new(format!("{f}{argument}{}", self.whole.after(self.call).code()), "for that")
    }

    /// What the code looks like.
    pub fn look(&self) -> Rewrite {
        let code = format!("{}({})", self.callee, self.whole.after(self.name).code());
        Rewrite::new(code, "to apply the function last")
    }

    pub fn warning(&self, readings: Vec<Rewrite>) -> Failure {
        let warning = refusal!(
            "`{}` applies to the result of `{}`: brackets bind first, even after a space",
            self.whole.after(self.call).excerpt(),
            self.call.excerpt()
        );
        Failure::new(warning, self.whole).offering(readings)
    }
}

impl Builder<'_> {
    /// Marks an operand with its suffixes, if there is a [`Doubt`] about it.
    pub(super) fn doubted(&self, operand: Expr) -> Expr {
        let mut call = &operand;
        let (callee, name) = loop {
            let (ExprKind::Chain(inner, _)
            | ExprKind::Field(inner, _)
            | ExprKind::Call(inner, _)
            | ExprKind::Index(inner, _)) = &call.kind
            else {
                return operand;
            };
            match &inner.kind {
                ExprKind::Name(name, _) => break (name.clone(), inner.span),
                _ => call = inner,
            }
        };
        let has_one_argument = match &call.kind {
            ExprKind::Call(_, arguments) => matches!(arguments[..], [Argument { name: None, .. }]),
            kind => matches!(kind, ExprKind::Index(..)),
        };
        let is_spaced = self.source.text[name.range().end..].starts_with(char::is_whitespace);
        let (call, whole) = (call.span, operand.span);
        if !has_one_argument || !is_spaced || call == whole {
            return operand;
        }
        let doubt = Doubt { callee, name, call, whole, is_met: AtomicBool::new(false) };
        Expr { span: whole, kind: ExprKind::Doubtful(operand.into(), doubt.into()) }
    }
}

/// The warning for `[1..5]`, which other systems read as a list of five. As an index it is a slice,
/// so the caller must know that it is none.
pub fn nested_range(list: &Expr) -> Option<impl FnOnce() -> Failure> {
    let ExprKind::List(items) = &list.kind else { return None };
    let [Expr { kind: ExprKind::Chain(_, rest), span }] = &items[..] else { return None };
    matches!(rest[..], [(Operator::Range, _)]).then_some(|| {
        let range = span.code();
        Failure::new(refusal!("this is a list with one item, which is a list"), list.span).offering(
            vec![
                Rewrite::new(format!("({range})"), "for the range, which is a list already"),
                Rewrite::new(format!("[({range})]"), "for one list inside another"),
            ],
        )
    })
}
