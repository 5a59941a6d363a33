//! The syntax tree.

use std::sync::Arc;

use num_rational::BigRational;

use super::{Doubt, Slot, Source, Span, Symbol};
use crate::algebra::int::Int;
use crate::control::with_stack;

pub struct Statement {
    pub span: Span,
    pub kind: StatementKind,
}

pub enum StatementKind {
    Let { pattern: Pattern, value: Expr, doc: Option<Arc<str>> },
    Function { name: Symbol, name_span: Span, function: Arc<Function>, doc: Option<Arc<str>> },
    For { pattern: Pattern, items: Expr, body: Vec<Statement> },
    Assert { condition: Expr, reason: Option<Expr> },
    UseLibrary(Symbol),
    UseFile(String),
    Expression { value: Expr, is_silent: bool },
}

/// The functions that the statements define. Each may be called from those above it, unless its
/// name is taken.
pub fn function_names<'a>(
    statements: impl IntoIterator<Item = &'a Statement>,
) -> impl Iterator<Item = (&'a Symbol, Span)> {
    statements.into_iter().filter_map(|statement| match &statement.kind {
        StatementKind::Function { name, name_span, .. } => Some((name, *name_span)),
        _ => None,
    })
}

pub enum Pattern {
    Name(Symbol, Span),
    List(Vec<Pattern>, Span),
}

impl Pattern {
    /// Visits the names, from the left.
    pub fn each_name(&self, visit: &mut dyn FnMut(&Symbol, Span)) {
        match self {
            Pattern::Name(name, span) => visit(name, *span),
            Pattern::List(parts, _) => {
                parts.iter().for_each(|part| with_stack(|| part.each_name(visit)))
            }
        }
    }
}

pub struct Function {
    pub name: Option<Symbol>,
    pub parameters: Vec<Parameter>,
    pub body: Expr,
    /// Every name in the defaults and the body. A closure keeps the values of those that are in
    /// scope.
    pub mentions: Vec<Symbol>,
    /// The name and parameters, as written.
    pub head: String,
    /// Keeps the text alive that the spans of the body point into.
    pub _source: Arc<Source>,
}

pub struct Parameter {
    pub name: Symbol,
    pub span: Span,
    pub default: Option<Expr>,
}

pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

// A tag of its own is quicker to branch on than one that is packed into a field.
#[repr(u8)]
pub enum ExprKind {
    Integer(Int),
    Decimal(Box<BigRational>),
    Text(Arc<str>),
    Name(Symbol, Slot),
    /// Parentheses are kept: `Z((z))` is not `Z(z)`, nor is `(f x) over R` ambiguous.
    Group(Box<Expr>),
    List(Vec<Expr>),
    Map(Vec<(Expr, Expr)>),
    Comprehension(Box<Comprehension>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// Operators of one precedence, applied from the left. A long sum is wide, not deep.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    /// `f(a, b)`
    Call(Box<Expr>, Vec<Argument>),
    /// `f x`
    Apply(Box<Expr>, Box<Expr>),
    /// `x[…]`, where the second part is the list as written: an index, or the argument of a
    /// function.
    Index(Box<Expr>, Box<Expr>),
    Field(Box<Expr>, Arc<str>),
    If(Box<[Expr; 3]>),
    Lambda(Arc<Function>),
    Block(Vec<Statement>),
    /// It means what the inner expression means, and may draw a warning.
    Doubtful(Box<Expr>, Box<Doubt>),
}

pub struct Argument {
    pub name: Option<Symbol>,
    pub value: Expr,
}

pub struct Comprehension {
    /// Present when a map is built.
    pub key: Option<Expr>,
    pub value: Expr,
    pub clauses: Vec<Clause>,
}

pub enum Clause {
    For(Pattern, Expr),
    If(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Pipe,
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Over,
    Range,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Remainder,
    Power,
}

impl Operator {
    pub fn is_comparison(self) -> bool {
        matches!(
            self,
            Self::Equal | Self::Unequal | Self::Less | Self::AtMost | Self::Greater | Self::AtLeast
        )
    }
}

impl Drop for Expr {
    /// A tree is as deep as the user's limit on nesting allows.
    fn drop(&mut self) {
        if !matches!(self.kind, ExprKind::Integer(_) | ExprKind::Name(..)) {
            with_stack(|| self.kind = ExprKind::Integer(Int::ZERO));
        }
    }
}
