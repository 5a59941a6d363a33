use super::matrix;

fn read(text: &str) -> String {
    matrix(text).map_or_else(|error| error.to_string(), |matrix| matrix.to_string())
}

#[test]
fn reads_what_each_system_writes() {
    let texts = [
        "[[1, -2], [0, 4]]",
        "{{1, −2}, {0, 4}}",
        "Out[3]= MatrixForm[{{1, -2},\n {0, 4}}]",
        "[1,-2;0,4]",
        "%1 = [1,\n-2; 0, 4]",
        "A = [1 –2; 0 4];",
        "[1 -2\n 0 4]",
        "[ 1 -2]\n\n[ 0  4]\n",
        "matrix(ZZ, [[1, -2], [0, 4]])",
        "array([[ 1., -2.],\n [ 0.,  4.]])",
        "[[ 1; -2]; [ 0; 4]]",
        "1\t-2\n0\t4\n",
        "1,-2\n0,4.0",
        "1;-2\n0;4\n",
        "\"1\",\"-2\"\n0,4",
        "| 1 -2 |\n| 0 4  |",
        "matrix {{1, -2}, {0, 4}}",
        "((1, -2), (0, 4))",
        "%%MatrixMarket matrix coordinate integer general\n% a comment\n2 2 3\n1 1 1\n2 2 4\n1 2 −2\n",
        "%%MatrixMarket matrix array real general\n2 2\n1\n0\n-2.0e0\n4\n",
    ];
    texts.into_iter().for_each(|text| assert_eq!(read(text), texts[0], "{text}"));
    assert_eq!(read("%%MatrixMarket matrix array integer skew-symmetric\n2 2\n3\n"), "[[0, -3], [3, 0]]");
    assert_eq!(read("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n"), "[[1, 1], [1, 0]]");
    assert_eq!(["Mat(5)", "[;]", "[]", "[1 2]"].map(read), ["[[5]]", "zeros(0, 0)", "zeros(0, 0)", "[[1, 2]]"]);
    assert_eq!(read("[z + 1 -1]\n[2*z^2 - 2 -z]"), "[[1 + z, -1], [-2 + 2z^2, -z]]");
    assert_eq!(read("{{2 z}, {1/z + z^(-2)}}"), "[[2z], [z^-2 + z^-1]]");
    assert_eq!(read("[(1 - z)/2, 1; 0, (z)]"), "[[(1 - z)/2, 1], [0, z]]");
    for text in ["[[2z^-1 - 3 + z^2], [-z]]", "[[1/2, 1 - z]]", "[[z/2, (3 - 5z)/(1 - 2z)]]", "zeros(0, 2)"] {
        assert_eq!(read(text), text);
    }
}

#[test]
fn what_is_ambiguous_or_broken_names_its_line() {
    let faults = [
        ("[1 2;\n3 - 4]", "line 2", "ambiguous"),
        ("[1,5 2,5; 3 4]", "line 1", "ambiguous"),
        ("[1, 2,\n3, 4]", "line 1", "ambiguous"),
        ("[[1; 2], [3; 4]]", "line 1", "ambiguous"),
        ("[1 2\n3 4\n5]", "line 3", "length 1"),
        ("[1, 2; 3, 4]~", "line 1", "outside"),
        ("diag([1, 2])", "line 1", "outside"),
        ("[[1,, 2]]", "line 1", "missing"),
        ("[[1/2z]]", "line 1", "in one way"),
        ("1,5;2,5\n3,5;4,5", "line 1", "ambiguous"),
        ("%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 1 1\n", "line 2", "2 entries, but 1"),
        ("%%MatrixMarket matrix coordinate integer general\n2 2 1\n0 1 1\n", "line 3", "no place"),
    ];
    for (text, line, cause) in faults {
        assert!(read(text).contains(line) && read(text).contains(cause), "{}", read(text));
    }
}
