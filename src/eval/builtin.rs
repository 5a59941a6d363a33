//! How a library function is declared, and how it gets its arguments.

use super::call::Passed;
use super::{Caller, FromValue, Value, Wanted};
use crate::error::{Error, Result};
use crate::syntax::{At, Failure, Outcome, Span};

/// The one declaration of a function, which feeds the interpreter, the help, the manual and the
/// tests.
pub struct Builtin {
    /// Such as `f(a, b?, c = 1, d:, rest...)`: required, optional, optional with its default,
    /// optional and only by name, and any number more.
    pub signature: &'static str,
    pub about: &'static str,
    /// Code, and what it prints.
    pub example: (&'static str, &'static str),
    pub(super) run: fn(&Args) -> Outcome<Value>,
}

/// A chapter of the library.
pub struct Topic {
    pub title: &'static str,
    pub functions: &'static [&'static [Builtin]],
}

pub const fn declare(
    signature: &'static str,
    about: &'static str,
    example: (&'static str, &'static str),
    run: fn(&Args) -> Outcome<Value>,
) -> Builtin {
    Builtin { signature, about, example, run }
}

/// How a parameter may be given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// By position or by name.
    Required,
    /// By position, by name, or not at all.
    Optional,
    /// By name, or not at all.
    Named,
    /// Any number of values, by position.
    Rest,
}

impl Builtin {
    pub fn name(&self) -> &'static str {
        self.signature.split('(').next().unwrap_or_default()
    }

    pub fn parameters(&self) -> impl Iterator<Item = (&'static str, Mode)> + Clone + use<> {
        let list = &self.signature[self.name().len() + 1..self.signature.len() - 1];
        list.split_terminator(',').map(str::trim_start).map(|parameter| {
            let end = parameter.find([' ', '?', ':', '.']).unwrap_or(parameter.len());
            let mode = match parameter.as_bytes().get(end) {
                None => Mode::Required,
                Some(b':') => Mode::Named,
                Some(b'.') => Mode::Rest,
                Some(_) => Mode::Optional,
            };
            (&parameter[..end], mode)
        })
    }
}

/// The arguments of a call, in the order of the signature.
pub struct Args<'a> {
    pub caller: Caller<'a>,
    pub span: Span,
    pub(super) builtin: &'static Builtin,
    pub(super) slots: Vec<Option<Passed>>,
}

static NOTHING: Value = Value::Nothing;

impl Args<'_> {
    fn slot(&self, i: usize) -> Option<&Passed> {
        self.slots.get(i)?.as_ref()
    }

    /// The argument as it is; `Nothing` if it was left out.
    pub fn value(&self, i: usize) -> &Value {
        self.slot(i).map_or(&NOTHING, |passed| &passed.value)
    }

    pub fn has(&self, i: usize) -> bool {
        self.slot(i).is_some()
    }

    pub fn get<T: FromValue>(&self, i: usize) -> Outcome<T> {
        self.about(i, self.value(i).to())
    }

    pub fn optional<T: FromValue>(&self, i: usize) -> Outcome<Option<T>> {
        self.slot(i).map(|_| self.get(i)).transpose()
    }

    /// The arguments from `i` on.
    pub fn rest<T: FromValue>(&self, i: usize) -> Outcome<Vec<T>> {
        (i..self.slots.len()).map(|i| self.get(i)).collect()
    }

    /// The arguments, or the items of the one list that stands for them.
    pub fn spread<T: FromValue>(&self) -> Outcome<Vec<T>> {
        match self.value(0) {
            Value::List(_) if self.slots.len() == 1 => self.get(0),
            _ => self.rest(0),
        }
    }

    /// Lays the blame for an error on argument `i`.
    pub fn about<T>(&self, i: usize, result: Result<T>) -> Outcome<T> {
        result.at(self.slot(i).map_or(self.span, |passed| passed.span))
    }

    /// The error for an argument of the wrong kind.
    pub fn wrong<'w, T>(&self, i: usize, wanted: impl Into<Wanted<'w>>) -> Outcome<T> {
        self.about(i, Err(self.value(i).is_not(wanted)))
    }

    /// Calls the function that is argument `i`.
    pub fn call<const N: usize>(&self, i: usize, arguments: [Value; N]) -> Outcome<Value> {
        self.caller.apply(self.function(i)?, arguments, self.span)
    }

    pub fn function(&self, i: usize) -> Outcome<&Value> {
        if self.value(i).is_function() {
            Ok(self.value(i))
        } else {
            self.wrong(i, Wanted::Function)
        }
    }

    pub fn warn(&self, warning: Error) {
        self.caller.context.host.warn(Failure::new(warning, self.span));
    }

    /// A warning about how the call is written, which a loop need not repeat.
    pub fn warn_once(&self, warning: Error) {
        self.caller.warn_once(self.span, || Failure::new(warning, self.span));
    }

    /// The suggestion for a failure that brings none.
    pub(super) fn usage(&self) -> String {
        let (name, example) = (self.builtin.name(), self.builtin.example.0.replace('\n', "; "));
        format!("`nov doc {name}` says what it takes; an example is `{example}`")
    }
}
