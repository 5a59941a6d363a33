//! Scripts and modules: the top level, `use`, and the standard library.

use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError};

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::scope::{Outer, Scope};
use super::statement::function_names;
use super::{Caller, Context, Host, Topic, Value};
use crate::algebra::ring::Ring;
use crate::control::{guard, with_stack};
use crate::error::refuse;
use crate::input::read_file;
use crate::syntax::ast::{Pattern, Statement, StatementKind};
use crate::syntax::{self, At, Outcome, Source, Sources, Symbol};

const PRELUDE: &str = include_str!("../../stdlib/prelude.nov");

/// The modules that `use NAME` knows.
const MODULES: [(&str, &str); 1] = [("lecture", include_str!("../../stdlib/lecture.nov"))];

#[derive(Clone)]
pub struct Documented {
    pub value: Value,
    /// The `##` comment of its definition.
    pub doc: Option<Arc<str>>,
}

/// The names that a script has defined, in order.
#[derive(Clone, Default)]
pub struct Namespace {
    entries: IndexMap<Symbol, Documented, FxBuildHasher>,
    /// The names of the library that are newer than its first release, and yield to a script's own.
    yielding: FxHashSet<Symbol>,
}

impl Namespace {
    pub fn get(&self, name: Symbol) -> Option<&Value> {
        self.entries.get(&name).map(|entry| &entry.value)
    }

    /// Like [`Self::get`], but blind to the names that yield.
    pub(super) fn firm(&self, name: Symbol) -> Option<&Value> {
        self.get(name).filter(|_| !self.yielding.contains(&name))
    }

    /// Makes each name yield that this part of the library did not have in the first release.
    fn mark_newer(&mut self, module: Option<&str>) {
        let released: FxHashSet<_> = super::released::names(module).collect();
        self.yielding = self.names().filter(|name| !released.contains(name.as_str())).collect();
    }

    pub fn define(&mut self, name: Symbol, value: Value, doc: Option<Arc<str>>) {
        self.yielding.remove(&name);
        self.entries.insert(name, Documented { value, doc });
    }

    pub fn names(&self) -> impl Iterator<Item = Symbol> {
        self.entries.keys().copied()
    }

    pub fn entries(&self) -> impl Iterator<Item = (Symbol, &Documented)> {
        self.entries.iter().map(|(name, entry)| (*name, entry))
    }

    fn import(&mut self, module: &Namespace) {
        for (name, Documented { value, doc }) in module.entries() {
            let yields = module.yielding.contains(&name);
            if !yields || self.firm(name).is_none() {
                self.define(name, value.clone(), doc.clone());
                self.yielding.extend(yields.then_some(name));
            }
        }
    }
}

impl Context {
    pub fn new(host: Arc<dyn Host>, topics: &[&Topic], arguments: &[String]) -> Outcome<Context> {
        let mut library = Namespace::default();
        let constants: [(&str, Value, &str); 6] = [
            ("true", true.into(), "The truth value.\n> not true\nfalse"),
            ("false", false.into(), "The other truth value.\n> false or 1 < 2\ntrue"),
            (
                "z",
                crate::topology::z().into(),
                "The one indeterminate: the downward covering translation.\n> ring z\nZ[z, z^-1]",
            ),
            ("Z", Ring::Z.into(), "The integers.\n> Z((z))/(z - 2)\nZ((z))/(2 - z)"),
            ("Q", Ring::Q.into(), "The rational numbers.\n> is_unit(2 over Q)\ntrue"),
            (
                "args",
                arguments.to_vec().into(),
                "The strings that follow the script's name on the command line.\n> args\n[]",
            ),
        ];
        for (name, value, doc) in constants {
            library.define(Symbol::new(name), value, Some(doc.into()));
        }
        for builtin in topics.iter().flat_map(|topic| topic.functions).copied().flatten() {
            library.define(Symbol::new(builtin.name()), Value::Builtin(builtin), None);
        }
        library.mark_newer(None);
        let mut context = Context {
            host,
            sources: Sources::default(),
            library,
            modules: Default::default(),
            warned: Default::default(),
        };
        let prelude = context.caller().module(&context.sources.add_library("prelude", PRELUDE))?;
        context.library.import(&prelude);
        context.library.mark_newer(None);
        Ok(context)
    }

    pub fn caller(&self) -> Caller<'_> {
        Caller { context: self, depth: 0, held: None, loading: &[] }
    }

    /// Runs a script, showing the value of each expression at its top level. Returns the last such
    /// value.
    pub fn run(&self, source: &Arc<Source>, names: &mut Namespace) -> Outcome<Value> {
        self.start(source, names, true)
    }

    /// Like [`Self::run`], but shows no values.
    pub fn evaluate(&self, source: &Arc<Source>, names: &mut Namespace) -> Outcome<Value> {
        self.start(source, names, false)
    }

    fn start(
        &self,
        source: &Arc<Source>,
        names: &mut Namespace,
        shows_values: bool,
    ) -> Outcome<Value> {
        self.modules
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .retain(|path, _| !path.is_absolute());
        let loading: Vec<_> =
            source.path.iter().filter_map(|path| path.canonicalize().ok()).collect();
        Caller { loading: &loading, ..self.caller() }.script(source, names, shows_values)
    }

    /// The names of a module of the standard library.
    pub fn library_module(&self, name: &str) -> Outcome<Arc<Namespace>> {
        let Some((_, text)) = MODULES.iter().find(|module| module.0 == name) else {
            let known = MODULES.map(|module| module.0).join(", ");
            refuse!(
                "the standard library has no module `{name}`";
                "it has: {known}; for a file write use \"{name}.nov\""
            );
        };
        self.once(name.as_ref(), || {
            let mut module = self.caller().module(&self.sources.add_library(name, text))?;
            module.mark_newer(Some(name));
            Ok(module)
        })
    }

    fn once(
        &self,
        key: &Path,
        load: impl FnOnce() -> Outcome<Namespace>,
    ) -> Outcome<Arc<Namespace>> {
        let modules = || self.modules.lock().unwrap_or_else(PoisonError::into_inner);
        let known = modules().get(key).cloned();
        let module = known.map_or_else(|| load().map(Arc::new), Ok)?;
        modules().insert(key.to_owned(), module.clone());
        Ok(module)
    }
}

/// Whether the module `lecture` defines this name. It is not run to find out.
pub fn is_in_lecture(name: &str) -> bool {
    let defined = |line: &'static str| {
        line.strip_prefix("let ").or(line.strip_prefix("fn "))?.split([' ', '(']).next()
    };
    MODULES[0].1.lines().any(|line| defined(line) == Some(name))
}

pub fn cycle(path: &Path) -> crate::Error {
    crate::error::refusal!(
        "{} uses itself, directly or through other files", path.display();
        "move what they share to a file of its own"
    )
}

/// The file that `use "name"` means in a source.
pub fn used_path(source: &Source, name: &str) -> PathBuf {
    source.path.as_deref().and_then(Path::parent).unwrap_or(Path::new("")).join(name)
}

impl Caller<'_> {
    fn module(&self, source: &Arc<Source>) -> Outcome<Namespace> {
        let mut names = Namespace::default();
        self.script(source, &mut names, false)?;
        Ok(names)
    }

    fn script(
        &self,
        source: &Arc<Source>,
        names: &mut Namespace,
        shows_values: bool,
    ) -> Outcome<Value> {
        let statements = syntax::parse(source)?;
        for name in function_names(&statements) {
            if names.firm(name).or(self.context.library.firm(name)).is_none() {
                names.define(name, Value::Forward(Default::default()), None);
            }
        }
        statements.iter().try_fold(Value::Nothing, |last, statement| {
            let run = || {
                let value = self.top_level(source, statement, names)?;
                if matches!(value, Value::Nothing) {
                    return Ok(last);
                }
                if shows_values
                    && matches!(statement.kind, StatementKind::Expression { is_silent: false, .. })
                {
                    self.context.host.show(&value)?;
                }
                Outcome::Ok(value)
            };
            guard(run).at(statement.span)
        })
    }

    fn top_level(
        &self,
        source: &Source,
        statement: &Statement,
        names: &mut Namespace,
    ) -> Outcome<Value> {
        let doc = match &statement.kind {
            StatementKind::UseLibrary(name) => {
                return self
                    .context
                    .library_module(name.as_str())
                    .map(|module| names.import(&module))
                    .map(Value::from);
            }
            StatementKind::UseFile(name) => {
                return self
                    .use_file(used_path(source, name))
                    .map(|module| names.import(&module))
                    .map(Value::from);
            }
            StatementKind::Let { pattern: Pattern::Name(_), doc, .. }
            | StatementKind::Function { doc, .. } => doc.clone(),
            _ => None,
        };
        let mut scope = Scope { caller: *self, locals: Vec::new(), outer: Outer::Script(names) };
        let value = scope.execute(statement)?;
        scope.locals.into_iter().for_each(|(name, value)| names.define(name, value, doc.clone()));
        Ok(value)
    }

    fn use_file(&self, path: PathBuf) -> Outcome<Arc<Namespace>> {
        let text = read_file(&path)?;
        let key = path.canonicalize().unwrap_or_else(|_| path.clone());
        if self.loading.contains(&key) {
            return Err(cycle(&path).into());
        }
        let loading = [self.loading, std::slice::from_ref(&key)].concat();
        let load = || {
            Caller { loading: &loading, ..*self }
                .module(&self.context.sources.add_file(path, &text))
        };
        self.context.once(&key, || with_stack(load))
    }
}
