//! Fibring, and its certificates.

use std::num::NonZeroU64;
use std::sync::Arc;

use super::ok;
use crate::algebra::ring::Ring;
use crate::eval::{Args, Builtin, Value, declare};
use crate::syntax::Outcome;
use crate::topology::Space;
use crate::topology::fibring::{Hypotheses, fibres, verify};

pub const FUNCTIONS: &[Builtin] = &[
    declare(
        "fibres(M, dimension:, pi1:, budget:)",
        "Whether f is homotopic to a fibre bundle: a verdict with `.answer` (\"yes\", \"no\" or \
         \"unknown\"), `.reason` and `.certificate`. `dimension` and `pi1: Z` assert that M is a \
         manifold of that dimension with that group. For a presented group the question is whether \
         the kernel of the class is finitely generated, and `budget` (1 by default) multiplies the \
         work of the search.",
        ("fibres(seifert_form [[-1, -1], [0, -2]]).answer", "no"),
        |args| {
            let hypotheses = Hypotheses {
                dimension: args.optional(1)?,
                is_cyclic: is_infinite_cyclic(args, 2)?,
            };
            let budget =
                u64::try_from(args.optional::<i64>(3)?.unwrap_or(1)).ok().and_then(NonZeroU64::new);
            let Some(budget) = budget else { return args.wrong(3, "a positive integer") };
            ok(fibres(&*args.get::<Arc<Space>>(0)?, hypotheses, budget)?)
        },
    ),
    declare(
        "verify(M, certificate)",
        "Whether the certificate proves its answer for M. It checks, and never searches.",
        ("let M = torus degree_map(2, 2)\nverify(M, fibres(M).certificate)", "true"),
        |args| {
            let certificate = match args.value(1) {
                Value::Verdict(verdict) => Value::from_data(&verdict.certificate)?,
                Value::Map(_) => args.get(1)?,
                _ => return args.wrong(1, "a certificate, which is a map"),
            };
            ok(verify(&*args.get::<Arc<Space>>(0)?, certificate.to()?)?)
        },
    ),
];

fn is_infinite_cyclic(args: &Args, i: usize) -> Outcome<bool> {
    match args.value(i) {
        Value::Ring(ring) => Ok(**ring == Ring::Z),
        Value::Module(module) => Ok(module.as_ring().is_ok_and(|ring| ring == Ring::Z)),
        Value::Group(group) => Ok(group.is_ordered() && group.names().len() == 1),
        Value::Nothing => Ok(false),
        _ => args.wrong(i, "a group, such as Z"),
    }
}
