//! Grouping a run of operands and operators by precedence.

use std::iter::Peekable;

use super::ast::{Expr, ExprKind, Operator, Parameter};
use super::statement::parts;
use super::{At, Builder, Failure, Outcome, Pair, Rule, Slot, Span, ambiguous};
use crate::error::refusal;

type Tokens<'a> = Peekable<pest::iterators::Pairs<'a, Rule>>;

const NOT: u8 = 4;

/// A binary operator and its precedence. Higher binds tighter.
fn operator(rule: Rule) -> Option<(Operator, u8)> {
    Some(match rule {
        Rule::pipe => (Operator::Pipe, 1),
        Rule::or_ => (Operator::Or, 2),
        Rule::and_ => (Operator::And, 3),
        Rule::equal => (Operator::Equal, 5),
        Rule::unequal => (Operator::Unequal, 5),
        Rule::less => (Operator::Less, 5),
        Rule::at_most => (Operator::AtMost, 5),
        Rule::greater => (Operator::Greater, 5),
        Rule::at_least => (Operator::AtLeast, 5),
        Rule::over_ => (Operator::Over, 6),
        Rule::range => (Operator::Range, 7),
        Rule::plus => (Operator::Add, 8),
        Rule::minus => (Operator::Subtract, 8),
        Rule::times => (Operator::Multiply, 9),
        Rule::divide => (Operator::Divide, 9),
        Rule::floor_divide => (Operator::FloorDivide, 9),
        Rule::remainder => (Operator::Remainder, 9),
        _ => return None,
    })
}

fn next_rule(tokens: &mut Tokens) -> Option<Rule> {
    tokens.peek().map(Pair::as_rule)
}

fn starts_an_atom(tokens: &mut Tokens) -> bool {
    matches!(
        next_rule(tokens),
        Some(Rule::number | Rule::string | Rule::name | Rule::round | Rule::square | Rule::curly)
    )
}

fn is_numeral(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Integer(_) | ExprKind::Decimal(_))
}

fn binary(left: Expr, operator: Operator, right: Expr) -> Expr {
    Expr {
        span: left.span.to(right.span),
        kind: ExprKind::Chain(left.into(), vec![(operator, right)]),
    }
}

impl Builder<'_> {
    pub(super) fn expression(&mut self, pair: Pair) -> Outcome<Expr> {
        self.operators(&mut pair.into_inner().peekable(), 0)
    }

    /// An expression whose operators bind at least as tightly as `level`.
    fn operators(&mut self, tokens: &mut Tokens, level: u8) -> Outcome<Expr> {
        let mut left = self.prefixed(tokens)?;
        let mut chain_level = None;
        while let Some((operator, own)) =
            next_rule(tokens).and_then(operator).filter(|found| found.1 >= level)
        {
            tokens.next();
            if matches!(operator, Operator::Divide | Operator::FloorDivide | Operator::Remainder) {
                self.check_divisor(left.span, tokens.clone())?;
            }
            let right = self.operators(tokens, own + 1)?;
            let span = left.span.to(right.span);
            match &mut left.kind {
                ExprKind::Chain(_, rest)
                    if chain_level == Some(own) && operator.is_comparison() =>
                {
                    return Err(ambiguous::comparisons(left.span, rest[0].1.span, span));
                }
                ExprKind::Chain(_, rest)
                    if chain_level == Some(own) && operator != Operator::Over =>
                {
                    rest.push((operator, right));
                    left.span = span;
                }
                _ => {
                    if chain_level == Some(own) {
                        self.deepen(span)?;
                    }
                    left = binary(left, operator, right);
                }
            }
            chain_level = Some(own);
        }
        Ok(left)
    }

    /// `1/2z` could be read two ways.
    fn check_divisor(&mut self, dividend: Span, mut tokens: Tokens) -> Outcome<()> {
        while tokens.next_if(|token| matches!(token.as_rule(), Rule::minus | Rule::plus)).is_some()
        {
        }
        let Some(numeral) = tokens.next_if(|token| token.as_rule() == Rule::number) else {
            return Ok(());
        };
        if !starts_an_atom(&mut tokens) {
            return Ok(());
        }
        let (numeral, factor) = (self.span(&numeral), self.application(&mut tokens)?.span);
        Err(ambiguous::division(dividend, numeral, factor))
    }

    fn prefixed(&mut self, tokens: &mut Tokens) -> Outcome<Expr> {
        let is_prefix = |token: &Pair| {
            matches!(token.as_rule(), Rule::minus | Rule::plus | Rule::not_ | Rule::condition)
        };
        let Some(token) = tokens.next_if(is_prefix) else {
            return self.lambda_or_application(tokens);
        };
        let start = self.span(&token);
        self.nested(start, |this| {
            let rule = token.as_rule();
            let mut head = None;
            if rule == Rule::condition {
                let ([condition, consequence], _) = parts(token);
                head = Some((this.expression(condition)?, this.expression(consequence)?));
            }
            let operand = match rule {
                Rule::condition => this.operators(tokens, 0)?,
                Rule::not_ => this.operators(tokens, NOT)?,
                _ => this.prefixed(tokens)?,
            };
            let span = start.to(operand.span);
            let kind = match (rule, head) {
                (_, Some((condition, consequence))) => {
                    ExprKind::If([condition, consequence, operand].into())
                }
                (Rule::not_, _) => ExprKind::Not(operand.into()),
                (Rule::minus, _) => ExprKind::Negate(operand.into()),
                _ => return Ok(operand),
            };
            Ok(Expr { span, kind })
        })
    }

    fn lambda_or_application(&mut self, tokens: &mut Tokens) -> Outcome<Expr> {
        let head = self.application(tokens)?;
        if tokens.next_if(|token| token.as_rule() == Rule::arrow).is_none() {
            return Ok(head);
        }
        let names = match &head.kind {
            ExprKind::Group(name) => std::slice::from_ref(&**name),
            ExprKind::List(names) if self.source.text[head.span.range()].starts_with('(') => names,
            _ => std::slice::from_ref(&head),
        };
        let parameter = |name: &Expr| match &name.kind {
            ExprKind::Name(own, _) => {
                Ok(Parameter { name: own.clone(), span: name.span, default: None })
            }
            ExprKind::Apply(..) => Err(refusal!(
                "a function `x => …` is never a bare argument";
                "put it in parentheses: f(x => …)"
            ))
            .at(name.span),
            _ => Err(refusal!(
                "only names can stand before `=>`";
                "write `x => …` or `(a, b) => …`"
            ))
            .at(name.span),
        };
        let parameters = names.iter().map(parameter).collect::<Outcome<_>>()?;
        let function =
            self.function(None, head.span, |this| Ok((parameters, this.operators(tokens, 0)?)))?;
        Ok(Expr { span: head.span.to(function.body.span), kind: ExprKind::Lambda(function) })
    }

    /// `f g x` is `f(g(x))`, and a numeral multiplies what follows it.
    fn application(&mut self, tokens: &mut Tokens) -> Outcome<Expr> {
        let head = self.power(tokens)?;
        if !starts_an_atom(tokens) {
            return Ok(self.doubted(head));
        }
        if let ExprKind::Name(..) = head.kind {
            let numbers = tokens.clone().take_while(|token| token.as_rule() == Rule::number);
            let numbers: Vec<_> = numbers.map(|token| self.span(&token)).collect();
            if numbers.len() > 1 {
                return Err(ambiguous::arguments(head.span, &numbers));
            }
        }
        let is_number_next = next_rule(tokens) == Some(Rule::number);
        let argument = self.nested(head.span, |this| this.application(tokens))?;
        let span = head.span.to(argument.span);
        match &head.kind {
            _ if is_numeral(&head) && is_number_next => {
                Err(ambiguous::numbers(head.span, argument.span))
            }
            _ if is_numeral(&head) => Ok(binary(head, Operator::Multiply, argument)),
            ExprKind::Chain(..) => Err(ambiguous::power(head.span, argument.span)),
            _ => Ok(Expr { span, kind: ExprKind::Apply(head.into(), argument.into()) }),
        }
    }

    fn power(&mut self, tokens: &mut Tokens) -> Outcome<Expr> {
        let mut base = self.postfix(tokens)?;
        if let Some(token) = tokens.next_if(|token| token.as_rule() == Rule::superscript) {
            base = binary(base, Operator::Power, self.superscript(&token)?);
            if let Some(next) = tokens.next_if(|token| {
                matches!(token.as_rule(), Rule::power | Rule::superscript | Rule::field)
            }) {
                return Err(refusal!(
                    "this is ambiguous after a superscript";
                    "put the power in parentheses"
                ))
                .at(self.span(&next));
            }
        }
        match tokens.next_if(|token| token.as_rule() == Rule::power) {
            Some(caret) => Ok(binary(
                base,
                Operator::Power,
                self.nested(self.span(&caret), |this| this.exponent(tokens))?,
            )),
            None => Ok(base),
        }
    }

    fn exponent(&mut self, tokens: &mut Tokens) -> Outcome<Expr> {
        let Some(sign) =
            tokens.next_if(|token| matches!(token.as_rule(), Rule::minus | Rule::plus))
        else {
            return self.power(tokens);
        };
        let size = self.nested(self.span(&sign), |this| this.exponent(tokens))?;
        let span = self.span(&sign).to(size.span);
        Ok(if sign.as_rule() == Rule::minus {
            Expr { span, kind: ExprKind::Negate(size.into()) }
        } else {
            size
        })
    }

    fn postfix(&mut self, tokens: &mut Tokens) -> Outcome<Expr> {
        let mut expr = self.atom(tokens.next().expect("the grammar puts an operand here"))?;
        let depth = self.depth;
        let applies = |token: &Pair, expr: &Expr| match token.as_rule() {
            Rule::round | Rule::square => !is_numeral(expr),
            rule => rule == Rule::field,
        };
        while let Some(token) = tokens.next_if(|token| applies(token, &expr)) {
            let span = expr.span.to(self.span(&token));
            let kind = match token.as_rule() {
                Rule::field => ExprKind::Field(expr.into(), token.as_str()[1..].into()),
                Rule::round => {
                    ExprKind::Call(expr.into(), self.nested(span, |this| this.arguments(token))?)
                }
                _ => ExprKind::Index(expr.into(), self.atom(token)?.into()),
            };
            expr = Expr { span, kind };
            self.deepen(span)?;
        }
        self.depth = depth;
        Ok(expr)
    }

    fn atom(&mut self, pair: Pair) -> Outcome<Expr> {
        let span = self.span(&pair);
        let kind = match pair.as_rule() {
            Rule::number => self.number(&pair)?,
            Rule::string => ExprKind::Text(self.string(&pair)?.into()),
            Rule::name => {
                let name = self.name(&pair);
                self.mentioned.push(name.clone());
                ExprKind::Name(name, Slot::Unresolved)
            }
            Rule::block => {
                ExprKind::Block(self.nested(span, |this| this.statements(pair.into_inner()))?)
            }
            Rule::round | Rule::square | Rule::curly => {
                self.nested(span, |this| this.brackets(pair))?
            }
            _ => {
                return Err(Failure::new(
                    refusal!("this cannot be an exponent as it stands"; "put it in parentheses"),
                    span,
                ));
            }
        };
        Ok(Expr { span, kind })
    }
}
