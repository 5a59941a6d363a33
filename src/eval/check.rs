//! Finding syntax errors and unknown names without running a script.

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::call::place_of;
use super::modules::used_path;
use super::scope::unknown_name;
use super::statement::function_names;
use super::{Context, Value};
use crate::control::with_stack;
use crate::input::read_file;
use crate::syntax::ast::{Clause, Expr, ExprKind, Function, Pattern, Statement, StatementKind};
use crate::syntax::{self, At, Failure, Outcome, Source, Symbol};

/// No more are reported for one script.
const MOST_FAULTS: usize = 50;

struct Checker<'a> {
    context: &'a Context,
    /// The names in scope, innermost last, and how often each is bound.
    scope: Vec<Symbol>,
    bound: FxHashMap<Symbol, usize>,
    /// What each file that was used defines; `None` while it is being checked.
    files: FxHashMap<PathBuf, Option<Vec<Symbol>>>,
    faults: Vec<Failure>,
}

impl Context {
    /// The faults of a script and of the files that it uses.
    pub fn check(&self, source: &Arc<Source>) -> Vec<Failure> {
        let files =
            source.path.iter().filter_map(|path| Some((path.canonicalize().ok()?, None))).collect();
        let mut checker = Checker {
            context: self,
            scope: Vec::new(),
            bound: FxHashMap::default(),
            files,
            faults: Vec::new(),
        };
        let outcome = checker.script(source);
        checker.faults.extend(outcome.err());
        checker.faults
    }
}

impl Checker<'_> {
    /// Returns the names that the script defines. Nothing can be said of what follows a `use` that
    /// fails.
    fn script(&mut self, source: &Arc<Source>) -> Outcome<Vec<Symbol>> {
        let statements = syntax::parse(source)?;
        let outer = (std::mem::take(&mut self.scope), std::mem::take(&mut self.bound));
        function_names(&statements).for_each(|name| self.bind(name));
        for statement in &statements {
            let names = match &statement.kind {
                StatementKind::UseLibrary(name) => self
                    .context
                    .library_module(name.as_str())
                    .map(|module| module.names().collect()),
                StatementKind::UseFile(name) => self.file(used_path(source, name)),
                _ => {
                    self.statement(statement);
                    continue;
                }
            };
            names.at(statement.span)?.into_iter().for_each(|name| self.bind(name));
        }
        self.bound = outer.1;
        let mut names = std::mem::replace(&mut self.scope, outer.0);
        names.sort_unstable_by_key(|name| name.as_str());
        names.dedup();
        Ok(names)
    }

    fn file(&mut self, path: PathBuf) -> Outcome<Vec<Symbol>> {
        let key = path.canonicalize().unwrap_or_else(|_| path.clone());
        if let Some(known) = self.files.get(&key) {
            return Ok(known.clone().ok_or_else(|| super::modules::cycle(&path))?);
        }
        let text = read_file(&path)?;
        self.files.insert(key.clone(), None);
        let names = with_stack(|| self.script(&self.context.sources.add_file(path, &text)))?;
        self.files.insert(key, Some(names.clone()));
        Ok(names)
    }

    fn is_bound(&self, name: Symbol) -> bool {
        self.bound.get(&name).is_some_and(|&times| times > 0)
    }

    fn bind(&mut self, name: Symbol) {
        self.scope.push(name);
        *self.bound.entry(name).or_default() += 1;
    }

    fn pattern(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Name(name) => self.bind(*name),
            Pattern::List(parts, _) => {
                parts.iter().for_each(|part| with_stack(|| self.pattern(part)))
            }
        }
    }

    fn nested(&mut self, work: impl FnOnce(&mut Self)) {
        let length = self.scope.len();
        with_stack(|| work(self));
        self.scope
            .drain(length..)
            .for_each(|name| _ = self.bound.entry(name).and_modify(|times| *times -= 1));
    }

    fn block(&mut self, statements: &[Statement]) {
        function_names(statements).for_each(|name| self.bind(name));
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Let { pattern, value, .. } => {
                self.expression(value);
                self.pattern(pattern);
            }
            StatementKind::Function { function, .. } => self.function(function),
            StatementKind::For { pattern, items, body } => {
                self.expression(items);
                self.nested(|this| {
                    this.pattern(pattern);
                    this.block(body);
                });
            }
            StatementKind::Assert { condition, reason } => {
                self.all([condition].into_iter().chain(reason))
            }
            StatementKind::Expression { value, .. } => self.expression(value),
            StatementKind::UseLibrary(_) | StatementKind::UseFile(_) => {
                self.faults.push(Failure::new(super::statement::misplaced_use(), statement.span));
            }
        }
    }

    fn function(&mut self, function: &Function) {
        self.nested(|this| {
            for parameter in &function.parameters {
                this.all(&parameter.default);
                this.bind(parameter.name);
            }
            this.expression(&function.body);
        });
    }

    fn all<'e>(&mut self, parts: impl IntoIterator<Item = &'e Expr>) {
        parts.into_iter().for_each(|part| with_stack(|| self.expression(part)));
    }

    fn expression(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Integer(_) | ExprKind::Decimal(_) | ExprKind::Text(_) => {}
            ExprKind::Name(name) => {
                let library = &self.context.library;
                if !self.is_bound(*name)
                    && library.get(*name).is_none()
                    && self.faults.len() < MOST_FAULTS
                {
                    self.faults.push(Failure::new(
                        unknown_name(*name, self.scope.iter().copied().chain(library.names())),
                        expr.span,
                    ));
                }
            }
            ExprKind::Group(inner)
            | ExprKind::Negate(inner)
            | ExprKind::Not(inner)
            | ExprKind::Field(inner, _) => self.all([&**inner]),
            ExprKind::List(items) => self.all(items),
            ExprKind::Map(entries) => {
                self.all(entries.iter().flat_map(|(key, value)| [key, value]))
            }
            ExprKind::Chain(first, rest) => {
                self.all([&**first].into_iter().chain(rest.iter().map(|link| &link.1)))
            }
            ExprKind::Call(callee, arguments) => {
                if let ExprKind::Name(name) = callee.kind
                    && !self.is_bound(name)
                    && let Some(Value::Builtin(builtin)) = self.context.library.get(name)
                {
                    let faults = arguments.iter().filter_map(|argument| {
                        place_of(argument.name?.as_str(), builtin.signature, builtin.parameters())
                            .at(argument.value.span)
                            .err()
                    });
                    self.faults.extend(faults);
                }
                self.all(
                    [&**callee].into_iter().chain(arguments.iter().map(|argument| &argument.value)),
                )
            }
            ExprKind::Apply(first, second) | ExprKind::Index(first, second) => {
                self.all([&**first, second])
            }
            ExprKind::If(parts) => self.all(&**parts),
            ExprKind::Lambda(function) => self.function(function),
            ExprKind::Block(statements) => self.nested(|this| this.block(statements)),
            ExprKind::Comprehension(comprehension) => self.nested(|this| {
                for clause in &comprehension.clauses {
                    let (Clause::For(_, part) | Clause::If(part)) = clause;
                    this.expression(part);
                    if let Clause::For(pattern, _) = clause {
                        this.pattern(pattern);
                    }
                }
                this.all(comprehension.key.iter().chain([&comprehension.value]));
            }),
        }
    }
}
