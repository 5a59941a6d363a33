//! The grammar, on damaged scripts: each is parsed and checked, or gets a report with a place and a
//! suggestion.

use std::sync::{Arc, Mutex};

use crate::session::{Session, Transcript};
use crate::testing::{for_seeds, fuzz_cases, mutated};

#[test]
fn every_text_is_a_script_or_has_a_report() {
    let scripts = [
        include_str!("../../tests/scripts/language.nov"),
        include_str!("../../stdlib/prelude.nov"),
        include_str!("../../tests/errors/syntax.nov"),
    ];
    let samples: Vec<_> = scripts
        .iter()
        .flat_map(|script| {
            script
                .lines()
                .filter(|line| line.len() < 200)
                .chain(script.split("\n\n").filter(|part| part.len() < 600))
        })
        .collect();
    let context = Session::new(Arc::new(Mutex::new(Transcript::default())), &[]).unwrap().context;
    for_seeds(fuzz_cases(1500), |rng| {
        let text = mutated(&samples, rng);
        for failure in context.check(&context.sources.add("fuzz", &text)) {
            assert!(
                failure.span.is_some()
                    && failure.report(&context.sources, false, false).contains("Help: "),
                "{text:?}"
            );
        }
    });
}
