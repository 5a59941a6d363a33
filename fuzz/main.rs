//! The fuzzer's one binary. The variable NOV_TARGET holds the code that gets its bytes: see `run`.

#![no_main]

use std::sync::LazyLock;

use novikov::fuzzing::Target;

static TARGET: LazyLock<Target> = LazyLock::new(|| {
    let code = std::env::var("NOV_TARGET").expect("start the fuzzer with fuzz/run");
    Target::new(&code).expect("the target's code runs")
});

libfuzzer_sys::fuzz_target!(init: LazyLock::force(&TARGET), |bytes: &[u8]| TARGET.feed(bytes));
