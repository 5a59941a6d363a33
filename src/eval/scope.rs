//! Lexical scopes.

use super::{Caller, Namespace, Value, nearest};
use crate::error::{Error, Kind, Result, count, refusal, refuse};
use crate::syntax::ast::Pattern;
use crate::syntax::{At, Outcome, Span, Symbol};

pub type Bindings = Vec<(Symbol, Value)>;

/// The names in force in one call, or in one statement at top level.
pub struct Scope<'a> {
    pub caller: Caller<'a>,
    /// Innermost last.
    pub locals: Bindings,
    pub outer: Outer<'a>,
}

pub enum Outer<'a> {
    /// What a closure captured, library names included.
    Captured(&'a Captured),
    /// The top level of a script, and beyond it the library.
    Script(&'a Namespace),
}

#[derive(Default)]
pub struct Captured {
    firm: Bindings,
    yielding: Bindings,
}

impl Captured {
    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.firm.iter().chain(&self.yielding).map(|binding| &binding.1)
    }
}

fn search<'a>(bindings: &'a Bindings, name: &Symbol) -> Option<&'a Value> {
    bindings.iter().rev().find(|binding| binding.0 == *name).map(|binding| &binding.1)
}

impl Scope<'_> {
    pub fn find(&self, name: &Symbol) -> Option<&Value> {
        self.find_firm(name).or_else(|| match self.outer {
            Outer::Captured(captured) => search(&captured.yielding, name),
            Outer::Script(script) => {
                script.get(name).or_else(|| self.caller.context.library.get(name))
            }
        })
    }

    /// Blind to the library's newer names, which yield to a function defined further down.
    pub fn find_firm(&self, name: &Symbol) -> Option<&Value> {
        search(&self.locals, name).or_else(|| match self.outer {
            Outer::Captured(captured) => search(&captured.firm, name),
            Outer::Script(script) => {
                script.firm(name).or_else(|| self.caller.context.library.firm(name))
            }
        })
    }

    /// The values of those of the names that are in scope.
    pub fn capture(&self, names: &[Symbol]) -> Captured {
        let mut captured = Captured::default();
        for name in names {
            match self.find_firm(name) {
                Some(value) => captured.firm.push((name.clone(), value.clone())),
                None => captured
                    .yielding
                    .extend(self.find(name).map(|value| (name.clone(), value.clone()))),
            }
        }
        captured
    }

    pub fn value_of(&self, name: &Symbol) -> Result<Value> {
        match self.find(name) {
            Some(Value::Forward(cell)) => cell.get().ok_or_else(|| too_early(name)),
            Some(value) => Ok(value.clone()),
            None => {
                let outer: Vec<_> = match self.outer {
                    Outer::Captured(captured) => {
                        captured.firm.iter().map(|binding| &binding.0).collect()
                    }
                    Outer::Script(script) => script.names().collect(),
                };
                let locals = self.locals.iter().map(|binding| &binding.0);
                Err(unknown_name(
                    name,
                    locals.chain(outer).chain(self.caller.context.library.names()),
                ))
            }
        }
    }

    pub fn bind(&mut self, pattern: &Pattern, value: Value) -> Outcome<()> {
        match pattern {
            Pattern::Name(name, _) => self.locals.push((name.clone(), value)),
            Pattern::List(parts, span) => {
                for (part, item) in parts.iter().zip(unpack(&value, parts.len()).at(*span)?) {
                    crate::control::with_stack(|| self.bind(part, item))?;
                }
            }
        }
        Ok(())
    }

    /// Runs `work`, and forgets the names that it bound.
    pub fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let length = self.locals.len();
        let result = work(self);
        self.locals.truncate(length);
        result
    }

    pub fn excerpt(&self, span: Span) -> String {
        span.excerpt()
    }
}

fn unpack(value: &Value, length: usize) -> Result<Vec<Value>> {
    let items: Vec<Value> = value.to()?;
    if items.len() != length {
        refuse!(
            "a list of {} cannot fill {}", count(items.len(), "item"), count(length, "name");
            "write one name for each item"
        );
    }
    Ok(items)
}

pub fn too_early(name: &Symbol) -> Error {
    refusal!("`{name}` is used before its definition has run"; "move `fn {name}` up")
}

pub fn unknown_name<'a>(name: &Symbol, known: impl Iterator<Item = &'a Symbol>) -> Error {
    let help = match nearest(name.as_str(), known.map(Symbol::as_str)) {
        _ if let Some(advice) = super::habits::advice(name.as_str()) => advice,
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("define it first, with `let {name} = …`"),
    };
    refusal!("unknown name `{name}`"; "{help}").with_kind(Kind::UnknownName)
}
