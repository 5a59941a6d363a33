//! Fibring, and its certificates.

use std::num::NonZeroU64;
use std::sync::Arc;

use super::{classes, ok};
use crate::algebra::ring::Ring;
use crate::eval::{Args, Builtin, Value, declare};
use crate::syntax::Outcome;
use crate::topology::fibring::{Hypotheses, fibres, verify};
use crate::topology::form::Class;
use crate::topology::{Space, bns, morse_novikov, norm};

pub const FUNCTIONS: &[Builtin] = &[
    declare(
        "fibres(M, dimension:, pi1:, budget:)",
        "Whether f is homotopic to a fibre bundle: a verdict with `.answer` (\"yes\", \"no\" or \
         \"unknown\"), `.reason` and `.certificate`, and for a fibred 3-manifold `.fibre`. \
         `dimension` and `pi1: Z` assert that M is a manifold of that dimension with that group. \
         For a presented group the question is whether the kernel of the class is finitely \
         generated, and `budget` (1 by default) multiplies the work of the search.",
        ("fibres(seifert_form [[-1, -1], [0, -2]]).answer", "no"),
        |args| {
            let hypotheses = Hypotheses {
                dimension: args.optional(1)?,
                is_cyclic: is_infinite_cyclic(args, 2)?,
            };
            ok(fibres(&*args.get::<Arc<Space>>(0)?, hypotheses, budget(args, 3)?)?)
        },
    ),
    declare(
        "verify(M, certificate)",
        "Whether the certificate proves its answer, or its bounds, for M. It checks, and never \
         searches.",
        ("let M = torus degree_map(2, 2)\nverify(M, fibres(M).certificate)", "true"),
        |args| {
            let certificate = match args.value(1) {
                Value::Verdict(verdict) => Value::from_data(&verdict.evidence())?,
                Value::Invariant(invariant) => Value::from_data(&invariant.certificate)?,
                Value::Map(map) => map.certificate.clone().unwrap_or_else(|| args.value(1).clone()),
                _ => return args.wrong(1, "a certificate, which is a map"),
            };
            let data: serde_json::Value = certificate.to()?;
            let space = || args.get::<Arc<Space>>(0);
            ok(match data["format"].as_str() {
                Some(morse_novikov::FORMAT) => morse_novikov::verify(&*space()?, data)?,
                Some(norm::FORMAT) => norm::check::verify(&*space()?, data)?,
                Some(bns::FORMAT) => bns::verify(&*classes::underlying(args)?, data)?,
                Some(bns::CLASS_FORMAT) => match args.value(0) {
                    Value::Form(form) => {
                        bns::verify_class(&Class::Irrational((**form).clone()), data)?
                    }
                    _ => bns::verify_class(&Class::Rational((*space()?).clone()), data)?,
                },
                _ => verify(&*space()?, data)?,
            })
        },
    ),
];

/// Argument `i`, which multiplies the work of a search.
pub fn budget(args: &Args, i: usize) -> Outcome<NonZeroU64> {
    let budget =
        u64::try_from(args.optional::<i64>(i)?.unwrap_or(1)).ok().and_then(NonZeroU64::new);
    budget.map_or_else(|| args.wrong(i, "a positive integer"), Ok)
}

fn is_infinite_cyclic(args: &Args, i: usize) -> Outcome<bool> {
    match args.value(i) {
        Value::Ring(ring) => Ok(**ring == Ring::Z),
        Value::Module(module) => Ok(module.as_ring().is_ok_and(|ring| ring == Ring::Z)),
        Value::Group(group) => Ok(group.is_ordered() && group.names().len() == 1),
        Value::Nothing => Ok(false),
        _ => args.wrong(i, "a group, such as Z"),
    }
}
