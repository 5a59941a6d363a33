//! Calling functions.

use std::sync::Arc;

use super::builtin::Mode;
use super::scope::{Captured, Outer, Scope};
use super::wanted::RING_HELP;
use super::{Args, Builtin, Caller, Value, nearest};
use crate::algebra::matrix::Matrix;
use crate::algebra::ring::{Element, Scalar};
use crate::control::{Limit, checkpoint, guard, with_stack};
use crate::error::{count, refusal};
use crate::syntax::ast::Function;
use crate::syntax::{At, Outcome, Place, Span, Symbol};
use crate::topology::morse::Morse;

pub struct Closure {
    pub function: Arc<Function>,
    captured: Captured,
}

impl Closure {
    pub(super) fn captured(&self) -> impl Iterator<Item = &Value> {
        self.captured.values()
    }

    pub fn parameters(&self) -> impl Iterator<Item = (&Symbol, Mode)> + Clone {
        let mode = |has_default| if has_default { Mode::Optional } else { Mode::Required };
        self.function.parameters.iter().map(move |p| (&p.name, mode(p.default.is_some())))
    }
}

impl Drop for Closure {
    /// A loop can make closures that hold one another to any depth.
    fn drop(&mut self) {
        with_stack(|| self.captured = Captured::default());
    }
}

/// An argument on its way to a function.
pub struct Passed {
    pub name: Option<Symbol>,
    pub value: Value,
    pub span: Span,
}

impl Scope<'_> {
    pub(super) fn close(&self, function: &Arc<Function>) -> Value {
        let captured = self.capture(&function.mentions);
        Value::Closure(Arc::new(Closure { function: function.clone(), captured }))
    }
}

impl Caller<'_> {
    pub fn apply<const N: usize>(
        &self,
        function: &Value,
        arguments: [Value; N],
        span: Span,
    ) -> Outcome<Value> {
        self.call(function, arguments.map(|value| Passed { name: None, value, span }).into(), span)
    }

    pub fn call(&self, function: &Value, arguments: Vec<Passed>, span: Span) -> Outcome<Value> {
        let inner = Caller { depth: self.depth + 1, ..*self };
        let result = guard(|| {
            checkpoint();
            Limit::Calls.check(inner.depth);
            match function {
                Value::Builtin(builtin) => inner.call_builtin(builtin, arguments, span),
                Value::Closure(closure) => inner.call_closure(closure, arguments, span),
                Value::Foreign(foreign) => Ok(foreign.call(&arguments)?),
                Value::Morse(f) => on_circle(f, &arguments),
                other => homomorphism(other, &arguments),
            }
        });
        result.at(span)
    }

    fn call_builtin(
        self,
        builtin: &'static Builtin,
        arguments: Vec<Passed>,
        span: Span,
    ) -> Outcome<Value> {
        let slots = arrange(builtin.signature, builtin.parameters(), arguments)?;
        let args = Args { caller: self, span, builtin, slots };
        (builtin.run)(&args).map_err(|mut failure| {
            if failure.error.is_refusal() {
                failure.error.help.get_or_insert_with(|| args.usage());
            }
            failure
        })
    }

    fn call_closure(
        self,
        closure: &Arc<Closure>,
        arguments: Vec<Passed>,
        span: Span,
    ) -> Outcome<Value> {
        let function = &closure.function;
        let mut slots = arrange(&function.head, closure.parameters(), arguments)?.into_iter();
        let mut scope = Scope {
            caller: self,
            locals: Vec::with_capacity(8),
            outer: Outer::Captured(&closure.captured),
        };
        scope
            .locals
            .extend(function.name.clone().map(|name| (name, Value::Closure(closure.clone()))));
        let run = || {
            for parameter in &function.parameters {
                let value = match (slots.next().flatten(), &parameter.default) {
                    (Some(passed), _) => passed.value,
                    (None, Some(default)) => scope.eval(default)?,
                    (None, None) => Value::Nothing,
                };
                scope.locals.push((parameter.name.clone(), value));
            }
            scope.eval(&function.body)
        };
        with_stack(run).map_err(|mut failure| {
            if failure.span.as_ref().is_some_and(Place::is_library) {
                failure.span = span.place();
                failure.rewrites.clear();
            }
            failure.caller = span.place();
            failure
        })
    }
}

/// A map of the circle, applied to a number, or to z for its polynomial.
fn on_circle(f: &Morse, arguments: &[Passed]) -> Outcome<Value> {
    let map = f.formula()?;
    let [Passed { name: None, value, span }] = arguments else {
        return Err(refusal!("a map of the circle takes one argument"; "give it a number").into());
    };
    Ok(match value {
        Value::Real(t) => Value::real(map.at_root(t)?),
        Value::Scalar(t) if t.ring.is_rational() && t.element == Element::z_to(1) => {
            map.polynomial().into()
        }
        _ => Value::surd(map.at_surd(&value.to().at(*span)?)?),
    })
}

/// A map of a group or a representation, applied to an element of its group ring.
fn homomorphism(map: &Value, arguments: &[Passed]) -> Outcome<Value> {
    let element = || match arguments {
        [Passed { name: None, value, span }] => value.to::<Scalar>().at(*span),
        _ => Err(refusal!(
            "{} takes one argument", map.kind();
            "give it an element of the group or of its ring"
        )
        .into()),
    };
    match map {
        Value::Automorphism(alpha) => Ok(alpha.of_scalar(&element()?)?.into()),
        Value::Endomorphism(alpha) => Ok(alpha.of_scalar(&element()?)?.into()),
        Value::Representation(rho) => {
            Ok(rho.of_map(&Matrix::scalar(&element()?, 1))?.transpose().into())
        }
        _ => Err(map.is_not(super::Wanted::Function).into()),
    }
}

/// The place of the parameter with this name.
pub(super) fn place_of<'a, N: AsRef<str> + ?Sized + 'a>(
    name: &str,
    signature: &str,
    parameters: impl Iterator<Item = (&'a N, Mode)> + Clone,
) -> crate::error::Result<usize> {
    parameters
        .clone()
        .position(|parameter| parameter.0.as_ref() == name && parameter.1 != Mode::Rest)
        .ok_or_else(|| {
            let near = nearest(name, parameters.map(|parameter| parameter.0.as_ref()));
            let help = match (near, name) {
                (Some(near), _) => format!("did you mean `{near}`?"),
                (None, "ring" | "base_ring" | "coefficients" | "field") => RING_HELP.to_owned(),
                _ => "use one of the names in the parentheses".to_owned(),
            };
            refusal!("`{signature}` has no parameter `{name}`"; "{help}")
        })
}

/// Puts each argument in the place of its parameter.
fn arrange<'a, N: AsRef<str> + ?Sized + 'a>(
    signature: &str,
    parameters: impl Iterator<Item = (&'a N, Mode)> + Clone,
    arguments: Vec<Passed>,
) -> Outcome<Vec<Option<Passed>>> {
    let mut slots: Vec<Option<Passed>> = Vec::with_capacity(arguments.len());
    let positional = parameters.clone().take_while(|parameter| parameter.1 != Mode::Named);
    let capacity =
        positional.fold(0, |n, (_, mode)| if mode == Mode::Rest { usize::MAX } else { n + 1 });
    let given = arguments.iter().filter(|argument| argument.name.is_none()).count();
    for argument in arguments {
        let Some(name) = argument.name.clone() else {
            if slots.len() == capacity {
                let error = refusal!(
                    "`{signature}` takes {} without a name, not {given}",
                    count(capacity, "argument");
                    "a list is one argument: write it in square brackets"
                );
                return Err(error).at(argument.span);
            }
            slots.push(Some(argument));
            continue;
        };
        let i = place_of(name.as_str(), signature, parameters.clone()).at(argument.span)?;
        slots.resize_with(slots.len().max(i + 1), || None);
        let span = argument.span;
        if slots[i].replace(argument).is_some() {
            return Err(refusal!("`{name}` is given twice"; "remove one")).at(span);
        }
    }
    let is_missing = |i: usize| slots.get(i).is_none_or(Option::is_none);
    match parameters
        .enumerate()
        .find(|(i, parameter)| parameter.1 == Mode::Required && is_missing(*i))
    {
        Some((_, (name, _))) => Err(refusal!(
            "`{signature}` needs a value for `{}`", name.as_ref();
            "give several arguments in parentheses, with commas: f(a, b)"
        )
        .into()),
        None => Ok(slots),
    }
}
