//! The grammar, on damaged scripts: each is parsed and checked, or gets a report with a place and a
//! suggestion.

use crate::Session;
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
    let session = Session::new();
    for_seeds(fuzz_cases(1500), |rng| {
        let text = mutated(&samples, rng);
        for failure in session.check(&*text) {
            assert!(
                failure.span().is_some() && failure.report(false).contains("Help: "),
                "{text:?}"
            );
        }
    });
}
