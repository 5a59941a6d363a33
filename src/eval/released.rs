//! The names of the first release. Every other name of the library yields to a script's own.
//!
//! A script may use one of these names above its own function of that name, and then means the
//! library's. Any other name there means the script's function, so the library can grow without
//! changing what a script does. These lists must therefore never change.

const LIBRARY: &str = "\
    GF Q Z abs alexander all any args augment automorphism betti block branched_cover cancel \
    chain_map chains charpoly chessboard circle circle_classes circle_map closed_orbits \
    coefficient coefficients coker complex components compose concat cone connected_sum covers \
    critical_points cut cyclic cylinder degree degree_map det determinant diagonal differential \
    direct_sum draw dual euler evaluate factor false farber_bounds fibering_obstruction fibres \
    filter flow_lines fold format fox free_abelian free_group fundamental_domain gcd group \
    growth homology identity induced invariant_factors is_acyclic is_equivalence \
    is_finitely_dominated is_unit kernel keys knot knots latex lefschetz len lens_space link \
    links map matching_complex matrix max min minimal minimal_equivalence mirror moore_space \
    morse morse_bounds morse_inequalities morse_novikov normalize novikov number parallel_map \
    permutation_group point pretzel print prod product projection projective_space rank ranks \
    read_csv read_json read_lines read_text real_roots relative representation reverse ring root \
    round seifert seifert_form seifert_matrix series shape shift signature simplicial \
    simplicial_map simplicial_sphere smith sort space sparse_matrix sphere str sum surface \
    tensor torsion torsion_numbers torus torus_knot trace transpose true truncate try twist \
    twisted_ring two_bridge unroll valuation values verify warn whitehead write_csv write_json z \
    zeros zeta";

const LECTURE: &str = "\
    T2 baumslag_solitar bundle_domain cat_map cat_zeta cobordism_function conway_knot doubling \
    doubling_domain exercise exotic_unit fibre_group fibred_high_knot klein_bottle knot_domain \
    monodromy obstructed_torus one_sided_torus plane_function seifert_endomorphism torus_bundle \
    trefoil triangulated_T2 twist_knot twisted_novikov_ring two_adic_inverse two_adics \
    unfibred_high_knot unit_circle wasteful_complex";

/// The released names of a module, or for `None` those that every script starts with.
pub fn names(module: Option<&str>) -> impl Iterator<Item = &'static str> {
    let names = match module {
        None => LIBRARY,
        Some("lecture") => LECTURE,
        Some(_) => "",
    };
    names.split_whitespace()
}

#[cfg(test)]
mod tests {
    fn output(script: &str) -> String {
        let transcript = crate::run(script);
        transcript.output + &transcript.messages
    }

    #[test]
    fn a_newer_name_yields_to_a_function_further_down() {
        let own = "fn f(x) = split x\nfn split(x) = x + 1\nf 3";
        assert_eq!(output(own), "4\n");
        assert_eq!(output(&format!("use lecture\n{own}")), "4\n");
        assert_eq!(output(&format!("fn g() = do\n{own}\nend\n[g(), trim \" a\"]")), "[4, \"a\"]\n");
        assert_eq!(output(&format!("fn g() = () => do\n{own}\nend\ng()()")), "4\n");
        assert!(output("trim 1\nfn trim(x) = x").contains("before its definition"));
    }

    #[test]
    fn a_released_name_or_an_earlier_definition_stays_in_force() {
        assert_eq!(output("fn f(x) = abs x\nfn abs(x) = 0\n[f(-3), abs(-3)]"), "[3, 0]\n");
        let script = "let trim = x => 1\ndo\nfn f(x) = trim x\nfn trim(x) = 2\nf 0\nend";
        assert_eq!(output(script), "1\n");
    }
}
