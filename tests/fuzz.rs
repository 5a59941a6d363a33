//! Every function of the library and every operator, on arguments of every kind: none may panic or hang.

mod program;

use program::Run;

/// One value on each line.
const VALUES: &str = r#"0
1
-1
3
2^64
-2^63
1/2
z
2 - z^-3
1/(1 - 2z)
3 over Z/4
z over Q[z]/(1 + z^2)
z over two_adics
cyclic(5).t
1/(1 - z*(fibre_group.a over twisted_novikov_ring))
root(z^2 - 2, 1, 2)
series(1/(1 - z), 2)
true
""
"a"
"3_1"
[]
[[]]
[1, 0]
["a", "b"]
[[2]]
[[0, 1], [1, z]]
[[0, 1, 1]]
zeros(0, 2)
matrix [[1, 2], [2, 4]] over Z/6
{}
{0: 1, 1: [[2]]}
{a: 1, b: 1}
x => x
(x, y) => x
Z
Z/2
GF(3)((z^-1))
Z[cyclic 2]
twisted_novikov_ring
Z + Z/4
complex {}
circle
cone exotic_unit
novikov T2
homology novikov reverse T2
doubling
identity complex {}
T2
obstructed_torus
baumslag_solitar
space(free_group 2, [0, 0])
knot "0_1"
reverse knot "4_1"
link(braid: [1, 1], strands: 3)
twist(knot "3_1", covers(knot "3_1", 2)[0])
seifert_form []
doubling_domain
fibres T2
fibres(knot "3_1").certificate
free_group 0
fibre_group
group "<a, b | aba = bab>"
monodromy
covers(fibre_group, 2)[0]
whitehead cone exotic_unit
simplicial []
simplicial_sphere 1
relative([[0, 1]], [[0, 1]])
simplicial_map([[0]], [[0]], [0])
space(simplicial [], [])
space(relative(simplicial_sphere 1, [[0, 1]]))
klein_bottle
exercise
circle_map(t => t)
plane_function
morse simplicial []"#;

const OPERATORS: [&str; 11] = ["+", "-", "*", "/", "//", "%", "^", "==", "<", "..", "over"];

#[test]
fn no_call_panics_or_hangs() {
    let reference = Run::new(&["doc", "--markdown"]).output;
    let signatures = reference.lines().filter_map(|line| line.strip_prefix("### `")?.split_once('('));
    let functions: Vec<_> = signatures.map(|(name, rest)| (name, rest.matches([',', '.']).count() + 1)).collect();
    let values: Vec<_> = VALUES.lines().collect();
    let mut script = values
        .iter()
        .enumerate()
        .fold("use lecture\n".to_owned(), |script, (i, value)| format!("{script}let v{i} = {value}\n"));

    let (rng, factor) =
        (&mut fastrand::Rng::with_seed(2001), std::env::var("NOV_FUZZ").map_or(1, |factor| factor.parse().unwrap()));
    let mut calls = Vec::new();
    for _ in 0..6000 * factor {
        let (name, most) = functions[rng.usize(..functions.len())];
        let arguments: Vec<_> =
            (0..rng.usize(1..=most.min(4))).map(|_| format!("v{}", rng.usize(..values.len()))).collect();
        calls.push(match &arguments[..] {
            [a, b] if rng.u8(..3) == 0 => format!("{a} {} {b}", OPERATORS[rng.usize(..OPERATORS.len())]),
            [a, b] if rng.u8(..9) == 0 => format!("{a}[{b}]"),
            _ => format!("{name}({})", arguments.join(", ")),
        });
    }
    script.extend(calls.iter().map(|call| format!("try(latex({call}));\n")));
    let folder = program::folder(&[("fuzz.nov", &format!("{script}\"done\""))]);
    let run = Run::within(&folder, &["--timeout", "10m", "--max-items", "10^6", "--max-bits", "10^6", "fuzz.nov"]);
    let report = &run.messages[run.messages.find("panicked").or(run.messages.rfind("Error")).unwrap_or(0)..];
    assert!(
        run.status == 0 && run.output.ends_with("done\n"),
        "{report}\n{:#?}",
        values.iter().enumerate().collect::<std::collections::BTreeMap<_, _>>()
    );
}
