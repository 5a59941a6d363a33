//! `x over R`.

use super::scope::Scope;
use super::{Map, Value};
use crate::algebra::matrix::Matrix;
use crate::algebra::ring::{Ring, Scalar};
use crate::control::with_stack;
use crate::error::{Result, refusal, refuse};
use crate::syntax::ast::{Expr, ExprKind, Operator};
use crate::syntax::{At, Outcome};

impl Scope<'_> {
    pub(super) fn over(&mut self, left: &Expr, right: &Expr) -> Outcome<Value> {
        let ring: Ring = self.eval(right)?.to().at(right.span)?;
        let last = last_operand(left);
        let applied = match &last.kind {
            ExprKind::Apply(function, argument) => Some((function, argument)),
            // Only a name is looked up twice, and nothing else before a bracket reads as a bare
            // application.
            ExprKind::Index(function, argument) if matches!(function.kind, ExprKind::Name(_)) => {
                Some((function, argument))
            }
            _ => None,
        };
        if let Some((function, argument)) = applied {
            match self.eval(function)? {
                // The ring must reach a complex before d² = 0 is checked, for the two readings to
                // agree.
                Value::Builtin(builtin)
                    if builtin.name() == "complex" && std::ptr::eq(last, left) =>
                {
                    let differentials =
                        change_ring(&self.eval(argument)?, &ring).at(argument.span)?;
                    let complex =
                        self.caller.apply(&Value::Builtin(builtin), [differentials], left.span)?;
                    return Ok(change_ring(&complex, &ring)?);
                }
                Value::Builtin(builtin) if builtin.name() == "matrix" => {}
                callee if callee.is_function() => {
                    let [f, x, r, whole] =
                        [function, argument, right, left].map(|expr| self.excerpt(expr.span));
                    refuse!(
                        "`{whole} over {r}` is ambiguous";
                        "write {f}({x} over {r}) or ({whole}) over {r}"
                    );
                }
                _ => {}
            }
        }
        Ok(change_ring(&self.eval(left)?, &ring)?)
    }
}

fn last_operand(mut expr: &Expr) -> &Expr {
    loop {
        expr = match &expr.kind {
            ExprKind::Negate(operand) => operand,
            ExprKind::Chain(_, rest) => match rest.last() {
                Some((operator, operand)) if *operator != Operator::Over => operand,
                _ => return expr,
            },
            _ => return expr,
        };
    }
}

fn change_ring(value: &Value, ring: &Ring) -> Result<Value> {
    let is_scalar_row =
        |row: &Value| matches!(row, Value::List(row) if row.iter().all(Value::is_scalar));
    Ok(match value {
        _ if value.is_scalar() => value.to::<Scalar>()?.over(ring)?.into(),
        Value::List(items) if !items.iter().all(is_scalar_row) => with_stack(|| {
            items.iter().map(|item| change_ring(item, ring)).collect::<Result<Value>>()
        })?,
        Value::Matrix(_) | Value::List(_) | Value::Text(_) => {
            value.to::<Matrix>()?.over(ring)?.into()
        }
        Value::Map(map) => {
            let entries =
                map.entries.iter().map(|(key, item)| Ok((key.clone(), change_ring(item, ring)?)));
            with_stack(|| entries.collect::<Result<Map>>())?.into()
        }
        Value::Complex(_) | Value::Simplicial(_) | Value::Morse(_) => {
            value.to::<crate::homological::Complex>()?.over(ring)?.into()
        }
        Value::ChainMap(_) | Value::SimplicialMap(_) | Value::MappingClass(_) => {
            value.to::<crate::homological::ChainMap>()?.over(ring)?.into()
        }
        Value::Space(space) => {
            if ring.shape != crate::algebra::ring::Shape::Constant {
                refuse!(
                    "a space over {ring} is ambiguous";
                    "write chains(M) over {ring} for the chains of its infinite cyclic cover"
                );
            }
            space.ordinary()?.over(ring)?.into()
        }
        Value::Homology(_) | Value::Module(_) => {
            refuse!(
                "homology does not commute with a change of ring: change the ring before taking \
                 homology";
                "write homology(C over {ring}), or coker(A over {ring})"
            )
        }
        _ => {
            return Err(refusal!(
                "{} has no ring to change", value.kind();
                "`over` takes elements, matrices, complexes and chain maps"
            ));
        }
    })
}
