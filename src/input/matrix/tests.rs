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
        "%%MatrixMarket matrix coordinate integer general\n% a comment\n2 2 3\n1 1 1\n2 2 4\n1 2 \
         −2\n",
        "%%MatrixMarket matrix array real general\n2 2\n1\n0\n-2.0e0\n4\n",
    ];
    texts.into_iter().for_each(|text| assert_eq!(read(text), texts[0], "{text}"));
    assert_eq!(
        read("%%MatrixMarket matrix array integer skew-symmetric\n2 2\n3\n"),
        "[[0, -3], [3, 0]]"
    );
    assert_eq!(
        read("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n"),
        "[[1, 1], [1, 0]]"
    );
    assert_eq!(
        ["Mat(5)", "[;]", "[]", "[1 2]"].map(read),
        ["[[5]]", "zeros(0, 0)", "zeros(0, 0)", "[[1, 2]]"]
    );
    assert_eq!(read("[z + 1 -1]\n[2*z^2 - 2 -z]"), "[[1 + z, -1], [-2 + 2z^2, -z]]");
    assert_eq!(read("{{2 z}, {1/z + z^(-2)}}"), "[[2z], [z^-2 + z^-1]]");
    assert_eq!(read("[(1 - z)/2, 1; 0, (z)]"), "[[(1 - z)/2, 1], [0, z]]");
    for text in
        ["[[2z^-1 - 3 + z^2], [-z]]", "[[1/2, 1 - z]]", "[[z/2, (3 - 5z)/(1 - 2z)]]", "zeros(0, 2)"]
    {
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
        ("diag([1, 2])", "line 1", "`diag`"),
        ("[[1,, 2]]", "line 1", "missing"),
        ("[[1/2z]]", "line 1", "in one way"),
        ("1,5;2,5\n3,5;4,5", "line 1", "ambiguous"),
        (
            "%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 1 1\n",
            "line 2",
            "2 entries, but 1",
        ),
        ("%%MatrixMarket matrix coordinate integer general\n2 2 1\n0 1 1\n", "line 3", "no place"),
    ];
    for (text, line, cause) in faults {
        assert!(read(text).contains(line) && read(text).contains(cause), "{}", read(text));
    }
}

#[test]
fn reads_displays_and_constructors() {
    for text in [
        "[ 1|-2]\n[--+--]\n[ 0| 4]",
        "[ 1 -2]\n[-----]\n[ 0  4]",
        "2 2 M\n1 1 1\n1 2 -2\n2 2 4\n0 0 0\n",
        "matrix([[ 1, -2],\n        [ 0,  4]], dtype=int8)",
        "[[ 1\n  -2]\n [ 0\n   4]]",
        "Matrix([\n[1, -2],\n[0,  4]])",
        "⎡1  -2⎤\n⎢     ⎥\n⎣0  4 ⎦",
        "[ [ 1, -\\\n2 ], \n  [ 0, 4 ] ]",
        "<2x2-matrix over Integers:\n[[ 1, -2 ]\n [ 0, 4 ]\n]>",
        "matrix(ZZ, 2, 2, [1, -2, 0, 4])",
        "matrix(2, [1, -2, 0, 4], sparse=True)",
        "matrix(ZZ, [1, -2, 0, 4], ncols=2)",
        "matrix(ZZ, 2, 2, {(0, 0): 1, (0, 1): -2, (1, 1): 4})",
        "matrix([1, -2], [0, 4])",
    ] {
        assert_eq!(read(text), "[[1, -2], [0, 4]]", "{text}");
    }
    for (text, expected) in [
        ("matrix(ZZ, 2, 2)", "[[0, 0], [0, 0]]"),
        ("matrix(2)", "[[0, 0], [0, 0]]"),
        ("matrix(ZZ, 2, 2, 3)", "[[3, 0], [0, 3]]"),
        ("array([], shape=(0, 3), dtype=int64)", "zeros(0, 3)"),
        ("[   -t + 1 1/2*t^2]\n\n[t/(t + 1)    -1/t]", "[[1 - z, z^2/2], [z/(1 + z), -z^-1]]"),
    ] {
        assert_eq!(read(text), expected, "{text}");
    }
    let ring = |text| matrix(text).unwrap().ring().modulus().map(ToString::to_string);
    assert_eq!(ring("matrix(GF(2), [[1, 3]])").as_deref(), Some("2"));
    assert_eq!(ring("matrix(Zmod(4), 2, 2)").as_deref(), Some("4"));
}

#[test]
fn nothing_is_dropped() {
    for (text, cause) in [
        (" \n", "empty"),
        ("[[1]] [[2]]", "more than one"),
        ("[1, 2; 3, 4]\n[5, 6; 7, 8]", "more than one"),
        ("1 2\n3 4\n\n5 6\n7 8", "more than one"),
        ("1 1 M\n1 1 2\n", "cut short"),
        ("matrix(GF(4), [[1]])", "GF(4)"),
        ("matrix(RR, [[1]])", "`RR`"),
        ("matrix(ZZ, 2, 2, [1, 2, 3])", "length 3"),
        ("matrix(ZZ, 3, [[1], [2]])", "sizes"),
        ("array([[1]], dtype=bool)", "dtype=bool"),
        ("Matrix([1, 2])", "ambiguous"),
        ("[[0 ... 0]\n [1 ... 1]]", "left out"),
        ("[Mod(1, 2), 0; 0, 1]", "Mod"),
        ("[ [ Z(5)^0 ] ]", "Z(5)"),
        ("[[t, x]]", "two letters"),
        ("[1 + I, 0]", "`I`"),
        ("[ 2    ]\n[t  + 1]", "exponents"),
        ("x\n1\n2", "name"),
    ] {
        assert!(read(text).contains(cause), "{text}: {}", read(text));
    }
}

#[test]
fn polynomials_have_any_one_letter() {
    let read = |text| super::polynomial(text).map(|p| p.element.to_string());
    for text in [
        "2-3*t+ 2*t^2",
        "2 - 3 x + 2 x^2",
        "2τ² − 3τ + 2",
        "Poly(2*q**2 - 3*q + 2, q, domain='ZZ')",
    ] {
        assert_eq!(read(text).unwrap(), "2 - 3z + 2z^2", "{text}");
    }
    for text in ["", "t + x", "1/(1 - t)", "t^(1/2)", "1/2t", "1 + O(t^2)", "t 2", "t^2^3", "1/0"] {
        assert!(read(text).is_err(), "{text}");
    }
}

#[test]
fn a_number_from_another_system_is_no_polynomial() {
    for text in ["1.00 E-30", "0.5 + 0.866*I", "(1+2j)", "2*i + 1", "1 + 2*E", "π^2 - 1"] {
        let fault = super::polynomial(text).unwrap_err().to_string();
        assert!(fault.contains("ambiguous"), "{text}: {fault}");
    }
    assert_eq!(super::polynomial("j^2 - j").unwrap().element.to_string(), "-z + z^2");
}

#[test]
fn a_polynomial_continues_only_where_it_plainly_does() {
    let read = |text| super::polynomial(text).map(|p| p.element.to_string());
    for text in ["t^2 -\nt + 1", "t^2\n - t + 1", "t^2-t\n+1", "t^\\\n2-t+1", "(t\nt - t) + 1\n"] {
        assert_eq!(read(text).unwrap(), "1 - z + z^2", "{text}");
    }
    for text in [
        " 2\nt  - t + 1",
        " 3\nt  - 1",
        "       2\n(t - 1) ",
        "    2\n-1 t + 3 t - 1",
        "    3     2\n-1 t + 3 t - 1",
        "t\n-\n2",
        "t^2 - t + 1\nt^2 - 3*t + 1",
        "t^2 - t + 1\n-t^2 + 3*t - 1",
        "(t - 1)\r\n(t + 1)",
        "2 3",
        "t + 2\n3",
    ] {
        assert!(read(text).is_err(), "{text}");
    }
}

#[test]
fn several_displayed_matrices_are_refused() {
    for text in [
        "(\n[2 0]  [ 1  0]  [-1  2]\n[0 4], [-1  1], [ 1 -1]\n)",
        "[\n[2 4]  [2 6]\n[6 8], [4 8]\n]",
        "[[1 2]\n[3 4], [5 6]\n[7 8]]",
        "[1 2]  [5 6]\n[3 4]  [7 8]",
        "[1 2]\n[3 4]\n\n[5 6]\n[7 8]",
        "[1 2]\n\n[3 4]\n\n\n[5 6]\n\n[7 8]",
    ] {
        assert!(read(text).contains("more than one matrix"), "{text}: {}", read(text));
    }
}

#[test]
fn reads_the_scalars_of_numpy() {
    assert_eq!(read("[[np.int64(1), np.int8(-2)], [np.float64(0.5), 4]]"), "[[1, -2], [1/2, 4]]");
    assert!(matrix("[[np.float64(nan)]]").is_err() && matrix("[[np.sqrt(4)]]").is_err());
}
