use super::*;

fn shown(read: Result<Read>) -> String {
    let spelled = |(names, relators): Read| {
        let spell =
            |word: &Word| if word.is_empty() { "1".to_owned() } else { word.spelled(&names) };
        let relators: Vec<_> = relators.iter().map(spell).collect();
        format!("{} | {}", names.join(" "), relators.join(", "))
    };
    read.map_or_else(|error| error.to_string(), spelled)
}

fn read(text: &str) -> String {
    shown(presentation(text))
}

#[test]
fn reads_what_each_system_writes() {
    let texts = [
        "< a b | a^2 b^-3, a b a^-1 b^-1 >",
        "<regina.GroupPresentation: < a b | a^2 b^-3, a b a^-1 b^-1 >>",
        "Generators: a, b\nRelations:\n    a^2 b^-3\n    a b a^-1 b^-1\n",
        "Generators: a .. b\r\nRelations:\r\n    a^2 b^-3\r\n    a b a^-1 b^-1\r\n",
        "Generators:\n   a,b\nRelators:\n   aaBBB\n   abAB",
        "Generators: a,b Relators: aaBBB abAB",
        "CallFuncList(function() local F, a, b; F := FreeGroup(\"a\", \"b\"); a := F.1; b := \
         F.2;   return F/[a*a*b^-1*b^-1*b^-1, a*b*a^-1*b^-1]; end,[])",
        "generators = [ a, b ]\nrelators = [\n a^2*b^\\\n-3,\n a*b*a^-1*b^-1 ]",
        "<fp group on the generators [ a, b ]>\n[ a^2*b^-3, a*b*a^-1*b^-1 ]",
        "gap> F := FreeGroup(\"a\", \"b\");\n<free group on the generators [ a, b ]>\n\
         gap> G := F / [ F.1^2/F.2^3, Comm(F.1^-1, F.2^-1) ];;",
        "F := FreeGroup([\"a\", \"b\"]);; b := F.1;; a := F.2;; # swapped\nr := [[b^2, a^3], \
         b*a/b/a];; G := F/r;",
        "F.<a,b> = FreeGroup()\nG = F / [a^2*b^-3, a*b/a/b]",
        "Finitely presented group < a, b | a^2*b^-3, a*b*a^-1*b^-1 >",
        "G<a,b> := Group<a,b | a^2 = b^3, (a^-1, b^-1)>;",
        "F<a,b> := FreeGroup(2); G<x,y> := quo<F | a^2 = b^3, a*b = b*a>;",
        "Finitely presented group G on 2 generators\nRelations\n    a^2 *\n    b^-3 = Id(G)\n    a \
         * b = b * a",
        "Finitely presented group on 2 generators\nRelations\n    $.1^2 = $.2^3\n    ($.1^-1, \
         $.2^-1) = Id($)",
        "π₁(K) = ⟨a, b ∣ a²b⁻³, [a, b] = e⟩",
        "$\\pi_1(X) \\cong \\left\\langle a, b \\,\\middle|\\, a^{2} \\cdot b^{-3},\\ ab = ba \
         \\right\\rangle$",
        "<a, b | {a^2 b^-3, [a, b]}>",
        "<a, b | a**2*b**-3, a*b*a**(-1)*b**-1>",
    ];
    texts
        .into_iter()
        .for_each(|text| assert_eq!(read(text), "a b | a^2*b^-3, a*b*a^-1*b^-1", "{text}"));
}

#[test]
fn reads_numbered_generators_and_empty_lists() {
    let cases = [
        ("< g0 .. g2 | g0^2 g2^-1, 1 >", "g0 g1 g2 | g0^2*g2^-1, 1"),
        ("\\langle g0, \\cdots, g2 | g_{0}g_{2}^{-1}, e \\rangle", "g0 g1 g2 | g0*g2^-1, 1"),
        (
            "\\langle x_{0}, x_{1} \\mid (x_{0}\\cdot x_{1})^{2} , 1\\rangle",
            "x_0 x_1 | x_0*x_1*x_0*x_1, 1",
        ),
        ("Generators:\n   x1,x11\nRelators:\n   X11x1x1", "x1 x11 | x11^-1*x1^2"),
        ("generators = [ F.1, F.2 ]\nrelators = [ F.2^2, <identity ...> ]", "F1 F2 | F2^2, 1"),
        ("F := FreeGroup(2); G := F / [f2^2];", "f1 f2 | f2^2"),
        ("Generators: (none)\nRelations:\n    (none)\n", " | "),
        ("Generators:\n   \nRelators:\n   ", " | "),
        ("\\langle \\cdot | \\cdot \\rangle", " | "),
        ("Free Group on generators {x0, x1}", "x0 x1 | "),
        ("<a, b | [a^2, b]>", "a b | a^2*b*a^-2*b^-1"),
        ("<a, b | [ a, b ]>", "a b | a*b*a^-1*b^-1"),
    ];
    cases.into_iter().for_each(|(text, expected)| assert_eq!(read(text), expected, "{text}"));
}

#[test]
fn refuses_what_it_cannot_read_whole() {
    let cases = [
        (" \n", "empty"),
        ("G = <a, b | a^2>\nH = <c | c^3>", "more than one"),
        ("[<a | a^2>, <c | c^3>]", "more than one"),
        ("Generators:\n a\nRelators:\n aa\nGenerators:\n a\nRelators:\n aaa", "more than one"),
        ("F := FreeGroup(1); G := F/[F.1^2]; H := F/[F.1^3];", "more than one"),
        ("Z/2 * <a | a^3>", "Z/2"),
        ("Semigroup<a | a^3>", "Semigroup"),
        ("<a | a^3> x Z", "x Z"),
        ("<a | a^3> # <b | b^2>", "#"),
        ("<fp group on the generators [ a, b ]>", "does not list"),
        ("<trivial group>", "group"),
        ("<a, b | a {a, b}>", "is a list"),
        ("<a, b | [a^2, b^3, a]>", "or one commutator"),
        ("<a, b, c, d | a b = e>", "`e`"),
        ("F := FreeGroup(1); G := F/[H.1^2];", "H.1"),
        ("F := FreeGroup(1); G := F/[F.2];", "F.2"),
        ("F := FreeGroup(1); r := [F.1^2];", "never used"),
        ("Generators:\n a,b\nRelators:\n a^2 b^3", "one relator or several"),
    ];
    cases
        .into_iter()
        .for_each(|(text, cause)| assert!(read(text).contains(cause), "{text}: {}", read(text)));
}

#[test]
fn tells_a_list_of_relators_from_a_commutator() {
    let names = ["a", "b"].map(String::from);
    let with_names =
        |relators: Result<Vec<Word>>| shown(relators.map(|relators| (names.to_vec(), relators)));
    for text in [
        "[ a^2, b^3 ]",
        "[a^2, b^3]",
        "(a^2, b^3)",
        "['aa', 'bbb']",
        "a^2, b^3",
        "r := [F.1^2, F.2^3];",
    ] {
        assert_eq!(with_names(relator_list(text, &names)), "a b | a^2, b^3", "{text}");
    }
    assert!(with_names(relator_list("[a, b]", &names)).contains("or one commutator"));
    assert_eq!(with_names(relators(&["[a, b]"], &names)), "a b | a*b*a^-1*b^-1");
    assert_eq!(with_names(relators(&["b = [a, b]"], &names)), "a b | b^2*a*b^-1*a^-1");
    assert_eq!(with_names(relators(&["{ a^2, b^3 }"], &names)), "a b | a^2, b^3");
}

#[test]
fn two_words_in_brackets_are_never_silently_a_list() {
    assert_eq!(read("<a, b | [ a, b ]>"), "a b | a*b*a^-1*b^-1");
    assert_eq!(read("<a, b | [ a^-1, B ]>"), "a b | a^-1*b^-1*a*b");
    for text in ["<a, b | [ a^2, b^3 ]>", "<a, b | [ a, b^3 ]>", "<a, b | [\nab, ba\n]>"] {
        assert!(read(text).contains("or one commutator"), "{text}");
    }
}

#[test]
fn a_line_break_never_silently_joins_relators() {
    let names = ["a", "b"].map(String::from);
    for text in ["aa\nbbb", "a^2 = 1 # a*b\n\nb^3 = 1\n", "[a^2\r\n b^3]", "a*\na\n(b\nb)\\\nb"] {
        let relators = relator_list(text, &names).map(|relators| (names.to_vec(), relators));
        assert_eq!(shown(relators), "a b | a^2, b^3", "{text}");
    }
    for text in [
        "<a,b|a^2\nb^3>",
        "< a b | a^2\nb^3 >",
        "<a,b|{a^2 = 1\nb^3 = 1}>",
        "F.<a,b> = FreeGroup(); G = F / [a^2\nb^3]",
    ] {
        assert!(read(text).contains("line break is ambiguous"), "{text}: {}", read(text));
    }
    for text in ["<a,b|a^2*\nb^3>", "<a,b|a^2\n*b^3>", "<a,b|a^2\\\nb^3>", "<a,b|\na^2 b^\n3\n>"] {
        assert_eq!(read(text), "a b | a^2*b^3", "{text}");
    }
    let long = "a b^2 ".repeat(12);
    assert_eq!(read(&format!("< a b | {long}\na >")), read(&format!("<a, b | {long} a>")));
}

#[test]
fn sage_counts_generators_from_zero() {
    assert_eq!(read("F.<a,b> = FreeGroup(); G = F / [F.1^2, F.0^3]"), "a b | b^2, a^3");
    assert_eq!(read("F = FreeGroup(2); G = F / [F.1^2]"), "x0 x1 | x1^2");
    assert_eq!(read("F<a,b> := FreeGroup(2); G := quo<F | F.1^2>;"), "a b | a^2");
    for text in [
        "F = FreeGroup(2); G = F / [F.2]",
        "F := FreeGroup(2); G := F / [F.0];",
        "F = FreeGroup(2); G := F / [F.1];",
    ] {
        assert!(read(text).contains("no generator"), "{text}");
    }
}
