use super::*;
use crate::topology::simplicial::listed;

fn read(text: &str) -> String {
    let shown =
        |facets: Facets| listed(facets.iter().filter(|facet| !facet.is_empty()).map(listed));
    facets(text).map_or_else(|error| error.to_string(), shown)
}

#[test]
fn reads_what_each_system_writes() {
    let texts = [
        "[[1, 2, 3], [3, 4], [5]]",
        "{(1, 2, 3), (3, 4), (5,)}",
        "Set of elements of frozenset({(1, 2, 3), (3, 4), (5,)})",
        "Set of elements of frozenset({(1, 2, 3), (3, 4), (5,)}) = {(5,), (3, 4), (1, 2, 3)}",
        "[frozenset({1, 2, 3}), frozenset({3, 4}), frozenset({5})]",
        "Simplicial complex with vertex set (1, 2, 3, 4, 5) and facets {(1, 2, 3), (3, 4), (5,)}",
        "Simplicial complex with 5 vertices and facets {(1, 2, 3), (3, 4), (5,)}",
        "X = SimplicialComplex([[1,2,3],[3,4],[5]], is_mutable=False)",
        "{1 2 3}\n{3 4}\n{5}\n",
        "<{1 2 3}\n{3 4}\n{5}\n>",
        "_type SimplicialComplex\n\nFACETS\n{1 2 3}\n{3 4}\n{5}\n\nDIM\n2\n",
        "BOUNDARY.FACETS\n{1 2}\n\nN_FACETS\n3\n\nFACETS\n{1 2 3}\n{3 4}\n{5}\n",
        "$s = new SimplicialComplex(INPUT_FACES=>[[1,2,3],[3,4],[5]]);",
        r#"{"_type": "topaz::SimplicialComplex", "FACETS": [[1,2,3],[3,4],[5]],
            "F_VECTOR": [5,4,1]}"#,
        r#"{"BOUNDARY": {"FACETS": [[1,2]]}, "VERTEX_LABELS": ["a"],
            "INPUT_FACES": [[1,2,3],[3,4],[5]]}"#,
        r#"{"_type": "SimplicialComplex", "data": {"FACETS": [[1,2,3],[3,4],[5]]}}"#,
        "gap> c := SCFromFacets([ [ 1 .. 3 ], [ 3, \\\n4 ], [ 5 ] ]);;",
        "# a comment\nmanifold_2_5=[[1..3],[3,4],[5]]",
        "RP^3#RP^3=[[1,2,3],[3,4],[5]]",
        "1 2 3\r\n3 4\r\n\r\n5",
        "# (a comment)\n1,2,3\n3,4 # an edge\n5\n",
    ];
    texts.into_iter().for_each(|text| assert_eq!(read(text), texts[0], "{text}"));
}

#[test]
fn reads_labels_ranges_and_meshes() {
    let cases = [
        ("{('a', '1', 1, (0, 2))}", "[[\"a\", \"1\", 1, [0, 2]]]"),
        ("[[(0, 1), (1, 2)]]", "[[[0, 1], [1, 2]]]"),
        ("[[[0, 0], [0, 1]]]", "[[[0, 0], [0, 1]]]"),
        ("a b\nb \"c d\"", "[[\"a\", \"b\"], [\"b\", \"c d\"]]"),
        ("0\n1\n0 1", "[[0], [1], [0, 1]]"),
        ("[[1,3..7],[9,8..7]]", "[[1, 3, 5, 7], [9, 8, 7]]"),
        ("OFF\n3 1 3\n0 0 0\n1 0 0\n0 1.5 0\n3 0 1 2 255 0 0\n", "[[0], [1], [2], [0, 1, 2]]"),
        (
            "OFF 4 1 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n4 0 1 2 3",
            "[[0], [1], [2], [3], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]]",
        ),
    ];
    cases.into_iter().for_each(|(text, expected)| assert_eq!(read(text), expected, "{text}"));
}

#[test]
fn refuses_what_it_cannot_read_whole() {
    let cases = [
        ("\n# nothing\n", "empty"),
        ("Simplicial complex with 6 vertices and 10 facets", "does not list"),
        ("Minimal triangulation of the torus", "does not list"),
        ("[[1, 2], 3]", "where a facet should"),
        ("[[1, 2], [3, 4]] x", "`x`"),
        ("[[1, 2.5]]", "no label"),
        ("FACETS {1 2} {3", "list of facets"),
        ("[[1,3..6]]", "do not reach"),
        ("SCFromDifferenceCycles([[1,2,4],[1,4,2]]);", "SCFromDifferenceCycles"),
        ("[Cone[1, 2], [2, 3]]", "Cone"),
        (
            "SimplicialComplex([[1, 2]], from_characteristic_function=f)",
            "from_characteristic_function",
        ),
        ("a=[[1,2]]\n\nb=[[1,3]]", "more than one"),
        ("[[1,2]]\n[[1,3]]", "more than one"),
        ("[[[1,2],[2,3]], [[1,3]]]", "more than one"),
        ("[SC([[1,2]]), SC([[1,3]])]", "more than one"),
        ("FACETS\n{1 2}\n\nFACETS\n{1 3}", "more than one"),
        (r#"{"FACETS": [[1]]} {"FACETS": [[2]]}"#, "more than one"),
        (r#"{"FACETS": [[1]], "FACETS": [[2]]}"#, "duplicate"),
        (r#"{"BOUNDARY": {"FACETS": [[1]]}}"#, "does not list"),
        (r#"{"_type": "polytope::Polytope<Rational>", "FACETS": [[0, 1]]}"#, "Polytope"),
        ("<?xml version=\"1.0\"?>\n<object/>", "XML"),
        ("1\n1 3 4 2\n1 4 5 2\n1 3 5 2", "Perseus"),
        ("1\n1\n3 4 2\n4 5 2\n3 5 2", "Perseus"),
        ("0 3 7\n0 4 7\n1 3 4 8", "GUDHI"),
        ("source,target\n1,2\n2,3", "header"),
        ("from to\na b\nb c", "header"),
        ("5 4\n0 1\n1 2\n2 3\n3 4", "header"),
        ("2\n4 5 6\n5 6 7", "header"),
        ("[(0, 1, None), (0, 3, None)]", "label an edge"),
        ("[(0, 1, True), (0, 3, False)]", "label an edge"),
        ("[(0, 1, {}), (0, 3, {})]", "label an edge"),
        ("[(0, 1, {'weight': 2})]", "no label"),
        ("123\n124\n134\n234", "each digit"),
        ("01\n02\n12", "each digit"),
        ("Set of elements of frozenset({(1, 2), (2, 3)}) = {(1, 2), ...}", "not complete"),
        ("Set of elements of frozenset({(1, 2), (2, 3)}) = {(1, 2)}", "different facets"),
        ("f 1 2 3\nf 2 3 4", "OBJ"),
        ("OFF\n3 1 3\n0 0 0\n1 0 0\n0 1 0\n3 0 1 3", "no face"),
        ("OFF\n3 2 3\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n3 2 1 0", "earlier one"),
        ("OFF\n3 2 3\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2", "too soon"),
    ];
    cases
        .into_iter()
        .for_each(|(text, cause)| assert!(read(text).contains(cause), "{text}: {}", read(text)));
}
