//! Evaluating expressions.

use super::attempt::is_try;
use super::call::Passed;
use super::scope::Scope;
use super::{Key, Map, Value, access, operators};
use crate::algebra::ring::Scalar;
use crate::control::{Limit, checkpoint, guard, with_stack};
use crate::error::refusal;
use crate::syntax::ast::{Argument, Clause, Comprehension, Expr, ExprKind, Operator};
use crate::syntax::{At, Failure, Outcome, Rewrite, Span, nested_range};

impl Scope<'_> {
    pub fn eval(&mut self, expr: &Expr) -> Outcome<Value> {
        match &expr.kind {
            ExprKind::Integer(n) => Ok(Value::Int(n.clone())),
            ExprKind::Name(name) => self.value_of(name).at(expr.span),
            _ => with_stack(|| guard(|| self.compound(expr))).at(expr.span),
        }
    }

    fn compound(&mut self, expr: &Expr) -> Outcome<Value> {
        match &expr.kind {
            ExprKind::Integer(_) | ExprKind::Name(_) => self.eval(expr),
            ExprKind::Decimal(x) => Ok(Scalar::number((**x).clone()).into()),
            ExprKind::Text(text) => Ok(Value::Text(text.clone().into())),
            ExprKind::Group(inner) => self.eval(inner),
            ExprKind::List(items) => {
                if let Some(warning) = nested_range(expr) {
                    self.caller.warn_once(expr.span, warning);
                }
                items.iter().map(|item| self.eval(item)).collect()
            }
            ExprKind::Map(entries) => {
                let mut map = Map::default();
                entries.iter().try_for_each(|(key, value)| self.insert(&mut map, key, value))?;
                Ok(map.into())
            }
            ExprKind::Comprehension(comprehension) => self.comprehension(comprehension),
            ExprKind::Negate(operand) => Ok(operators::negate(&self.eval(operand)?)?),
            ExprKind::Not(operand) => Ok((!self.condition(operand)?).into()),
            ExprKind::Chain(first, rest) => self.chain(first, rest),
            ExprKind::Call(callee, arguments) => self.call(callee, arguments, expr.span),
            ExprKind::Apply(callee, argument) => match self.eval(callee)? {
                f if f.is_function() => self
                    .apply(&f, argument, expr.span)
                    .map_err(|failure| self.without_commas(failure, &f, expr)),
                other => Err(self.not_a_function(&other, callee.span, expr.span)),
            },
            ExprKind::Index(target, list) => match self.eval(target)? {
                function if function.is_function() => self.apply(&function, list, expr.span),
                other if let ExprKind::List(items) = &list.kind => Ok(access::index(
                    &other,
                    &items.iter().map(|item| self.eval(item)).collect::<Outcome<Vec<_>>>()?,
                )?),
                other => Ok(access::index(&other, &self.eval(list)?.to::<Vec<_>>()?)?),
            },
            ExprKind::Field(target, name) => {
                self.field((target, name), (expr.span, expr.span), &[])
            }
            ExprKind::If(parts) => {
                let branch = if self.condition(&parts[0])? { &parts[1] } else { &parts[2] };
                self.eval(branch)
            }
            ExprKind::Lambda(function) => Ok(self.close(function)),
            ExprKind::Block(statements) => self.block(statements),
            ExprKind::Doubtful(inner, doubt) => self.doubtful(inner, doubt),
        }
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> Outcome<bool> {
        truth(&self.eval(expr)?, expr.span)
    }

    fn chain(&mut self, first: &Expr, rest: &[(Operator, Expr)]) -> Outcome<Value> {
        if let [(Operator::Over, ring)] = rest {
            return self.over(first, ring);
        }
        let (mut value, mut span) = (self.eval(first)?, first.span);
        for (operator, operand) in rest {
            value = match operator {
                Operator::And | Operator::Or
                    if truth(&value, span)? == (*operator == Operator::Or) =>
                {
                    return Ok((*operator == Operator::Or).into());
                }
                Operator::And | Operator::Or => self.condition(operand)?.into(),
                Operator::Pipe => {
                    let function = self.eval(operand)?;
                    if !function.is_function() {
                        return Err(function
                            .is_not("a function after `|>`")
                            .with_help("write `x |> f`, or `x |> y => f(y, 2)`"))
                        .at(operand.span);
                    }
                    self.caller.call(
                        &function,
                        vec![Passed { name: None, value, span }],
                        operand.span,
                    )?
                }
                Operator::Subtract if value.is_function() => {
                    let difference = operators::operate(*operator, &value, &self.eval(operand)?);
                    difference.map_err(|error| {
                        let code = format!("{}(-{})", span.code(), operand.span.code());
                        let guess = Rewrite::new(code, "for a negative argument");
                        Failure::new(error, span.to(operand.span)).offering(self.running([guess]))
                    })?
                }
                _ => operators::operate(*operator, &value, &self.eval(operand)?)
                    .at(span.to(operand.span))?,
            };
            span = span.to(operand.span);
        }
        Ok(value)
    }

    fn apply(&mut self, function: &Value, argument: &Expr, span: Span) -> Outcome<Value> {
        if is_try(function) {
            return self.attempt(function, argument);
        }
        let passed = Passed { name: None, value: self.eval(argument)?, span: argument.span };
        self.caller.call(function, vec![passed], span)
    }

    fn call(&mut self, callee: &Expr, arguments: &[Argument], span: Span) -> Outcome<Value> {
        let function = match &callee.kind {
            ExprKind::Field(target, name) => {
                guard(|| self.field((target, name), (callee.span, span), arguments))
                    .at(callee.span)?
            }
            _ => self.eval(callee)?,
        };
        match (&function, arguments) {
            (_, [Argument { value, .. }]) if is_try(&function) => self.attempt(&function, value),
            _ if function.is_function() => {
                let pass = |Argument { name, value }: &Argument| {
                    Ok(Passed { name: name.clone(), value: self.eval(value)?, span: value.span })
                };
                let arguments = arguments.iter().map(pass).collect::<Outcome<_>>()?;
                self.caller.call(&function, arguments, span)
            }
            (Value::Ring(_) | Value::Module(_), [Argument { name: None, value }]) => {
                let variable = matches!(value.kind, ExprKind::Group(_))
                    .then(|| self.eval(value))
                    .transpose()?;
                Ok(access::novikov_ring(&function, variable.as_ref())?)
            }
            (Value::List(_), []) if is_args(callee) => Ok(function),
            _ => Err(self.not_a_function(&function, callee.span, span)),
        }
    }

    fn insert(&mut self, map: &mut Map, key: &Expr, value: &Expr) -> Outcome<()> {
        let found: Key = self.eval(key)?.to().at(key.span)?;
        match map.entries.insert(found.clone(), self.eval(value)?) {
            Some(_) => Err(refusal!("the key `{found}` is given twice"; "keep one of its values"))
                .at(key.span),
            None => Ok(()),
        }
    }

    fn comprehension(
        &mut self,
        Comprehension { key, value, clauses }: &Comprehension,
    ) -> Outcome<Value> {
        let (mut map, mut items) = (Map::default(), Vec::new());
        self.clauses(clauses, &mut |scope| {
            Limit::Items.check(items.len() + map.entries.len() + 1);
            match key {
                Some(key) => scope.insert(&mut map, key, value),
                None => scope.eval(value).map(|item| items.push(item)),
            }
        })?;
        Ok(if key.is_some() { map.into() } else { items.into() })
    }

    fn clauses(
        &mut self,
        clauses: &[Clause],
        emit: &mut dyn FnMut(&mut Self) -> Outcome<()>,
    ) -> Outcome<()> {
        match clauses {
            [] => emit(self),
            [Clause::If(condition), rest @ ..] => {
                if self.condition(condition)? {
                    self.clauses(rest, emit)
                } else {
                    Ok(())
                }
            }
            [Clause::For(pattern, items), rest @ ..] => self.each(items, &mut |scope, item| {
                scope.bind(pattern, item)?;
                with_stack(|| scope.clauses(rest, emit))
            }),
        }
    }

    /// Runs `body` on each item in a scope of its own. A range or a stream is never stored.
    pub(super) fn each(
        &mut self,
        items: &Expr,
        body: &mut dyn FnMut(&mut Self, Value) -> Outcome<()>,
    ) -> Outcome<()> {
        let mut step = |scope: &mut Self, item| {
            checkpoint();
            scope.nested(|scope| body(scope, item))
        };
        if let ExprKind::Chain(first, rest) = &items.kind
            && let [(Operator::Range, last)] = &rest[..]
        {
            let (first, last) = (self.eval(first)?, self.eval(last)?);
            return guard(|| operators::range(&first, &last))
                .at(items.span)?
                .try_for_each(|item| step(self, item));
        }
        let value = self.eval(items)?;
        if let Value::Stream(stream) = &value {
            let (mut stream, progress) =
                (stream.take().at(items.span)?, crate::control::Progress::new("items", 0));
            return stream
                .try_for_each(|item| step(self, item.at(items.span)?).map(|()| progress.step()));
        }
        let list = value.to::<Vec<Value>>().at(items.span)?;
        let progress = crate::control::Progress::new("items", list.len());
        list.into_iter().try_for_each(|item| step(self, item).map(|()| progress.step()))
    }
}

fn truth(value: &Value, span: Span) -> Outcome<bool> {
    value.to().map_err(|error| error.or_help("write a comparison, such as x != 0")).at(span)
}

/// `args()` is understood as `args`.
fn is_args(callee: &Expr) -> bool {
    matches!(&callee.kind, ExprKind::Name(name) if name.as_str() == "args")
}
