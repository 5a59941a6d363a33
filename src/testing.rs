//! What the unit tests share.

use fastrand::Rng;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Checks a property on `cases` generators, which are the same on every run. A failure names its seed.
pub fn for_seeds(cases: u32, property: impl Fn(&mut Rng)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(2001),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&proptest::num::u64::ANY, |seed| {
        crate::control::guard(|| {
            property(&mut Rng::with_seed(seed));
            Ok::<_, crate::Error>(())
        })?;
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// What a script prints, without the last line break. It must succeed.
pub fn output(script: &str) -> String {
    let transcript = crate::run(script);
    assert!(transcript.succeeded, "{script}\n{}", transcript.messages);
    transcript.output.trim_end().to_owned()
}
