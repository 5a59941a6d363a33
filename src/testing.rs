//! What the unit tests share.

use fastrand::Rng;

/// Checks a property on `cases` generators, which are the same on every run. A failure names its
/// seed.
pub fn for_seeds(cases: u32, property: impl Fn(&mut Rng)) {
    let mut seeds = Rng::with_seed(2001);
    for seed in (0..cases).map(|_| seeds.u64(..)) {
        let outcome = crate::control::guard(|| {
            property(&mut Rng::with_seed(seed));
            Ok::<_, crate::Error>(())
        });
        outcome.unwrap_or_else(|error| panic!("with the seed {seed}: {error}"));
    }
}

/// How many cases a fuzz test runs: `quick` times the variable NOV_FUZZ, if that is set.
pub fn fuzz_cases(quick: u32) -> u32 {
    quick * std::env::var("NOV_FUZZ").map_or(1, |factor| factor.parse().unwrap())
}

/// One of the samples after a few random edits, with pieces of the others and with awkward
/// characters.
pub fn mutated(samples: &[&str], rng: &mut Rng) -> String {
    const AWKWARD: [&str; 24] = [
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        "\"",
        "'",
        ",",
        ";",
        "\n",
        "\r",
        " ",
        "-",
        "−",
        "é",
        "²",
        "\\",
        "^",
        "..",
        "0",
        "99999999999999999999",
        "9223372036854775807",
        "-9223372036854775808",
    ];
    let characters = |rng: &mut Rng| rng.choice(samples).unwrap().chars().collect::<Vec<_>>();
    let mut text = characters(rng);
    for _ in 0..rng.usize(1..4) {
        let start = rng.usize(..=text.len());
        let end = text.len().min(start + [0, 1, 1, 2, 6, 1000][rng.usize(..6)]);
        let other = characters(rng);
        let piece: Vec<_> = match rng.u8(..3) {
            0 => Vec::new(),
            1 => AWKWARD[rng.usize(..AWKWARD.len())].chars().collect(),
            _ => {
                other[rng.usize(..=other.len())..].iter().copied().take(rng.usize(1..12)).collect()
            }
        };
        text.splice(start..end, piece);
    }
    text.into_iter().collect()
}

/// What a script prints, without the last line break. It must succeed.
pub fn output(script: &str) -> String {
    let transcript = crate::run(script);
    assert!(transcript.succeeded, "{script}\n{}", transcript.messages);
    transcript.output.trim_end().to_owned()
}
