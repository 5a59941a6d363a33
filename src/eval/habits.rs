//! What to write for the names that users bring from Sage, Macaulay2 and Python.

const ADVICE: [(&[&str], &str); 20] = [
    (&["t", "x"], "the one indeterminate is `z`; define any other name with `let`"),
    (&["ZZ", "Integers"], "the integers are `Z`, and their residues `Z/n`"),
    (&["QQ", "Rationals"], "the rationals are `Q`"),
    (&["True", "False"], "write `true` and `false`"),
    (
        &["PolynomialRing", "LaurentPolynomialRing", "LaurentSeriesRing", "PowerSeriesRing"],
        "rings are written as on paper: Z[z], Z[z, z^-1], Z[[z]], Z((z))",
    ),
    (&["ChainComplex", "chainComplex"], "write complex {1: d1, 2: d2}"),
    (&["SimplicialComplex", "simplicialComplex"], "write simplicial [[0, 1], [1, 2]]"),
    (&["Knot", "Knots", "Link", "Manifold"], "write knot \"5_2\", or link(pd: …)"),
    (&["HH", "HH_0", "HH_1", "HH_2", "HH_3"], "write homology(C, i)"),
    (&["ker", "right_kernel"], "write `kernel A`"),
    (&["cokernel"], "write `coker A`"),
    (&["inverse", "inv"], "write A^-1"),
    (
        &["smith_form", "smithNormalForm", "elementary_divisors", "matsnf"],
        "write `smith A`, or `invariant_factors A`",
    ),
    (&["alexander_polynomial"], "write `alexander K`"),
    (&["range", "srange"], "write a..b, which includes both ends"),
    (&["apply"], "write map(f, xs), or [f x for x in xs]"),
    (&["mod"], "write a % n, or `a over Z/n`"),
    (&["oo", "ans"], "in the REPL, the last result is `ans`"),
    (
        &["load", "attach", "import", "needs"],
        "write use \"file.nov\", or `:load file.nov` in the REPL",
    ),
    (&["help", "viewHelp"], "write `?name` in the REPL, or run `nov doc name`"),
];

pub fn advice(name: &str) -> Option<&'static str> {
    let is_numbered =
        |start: char| name.strip_prefix(start).is_some_and(|rest| rest.parse::<u32>().is_ok());
    match ADVICE.iter().find(|entry| entry.0.contains(&name)) {
        Some(entry) => Some(entry.1),
        None if is_numbered('_')
            || name.starts_with(['a', 'n'])
                && name[1..].strip_prefix('_').is_some_and(|rest| rest.parse::<u32>().is_ok()) =>
        {
            Some("the name of a knot is a string: write knot \"3_1\"")
        }
        None if is_numbered('e') => {
            Some("write a power of ten as 10^3; define any other name with `let`")
        }
        None => super::modules::is_in_lecture(name).then_some("this name comes with `use lecture`"),
    }
}
