use super::*;

fn read(text: &str) -> Result<Vec<Vec<String>>> {
    let mut table = Table::new(Lines::new(std::io::Cursor::new(text.to_owned()))?, None)?;
    let mut rows = vec![table.headings()];
    while let Some(row) = table.row()? {
        rows.push(row?);
    }
    Ok(rows)
}

#[test]
fn every_way_of_saving_gives_the_clean_table() {
    let clean = [
        ["name", "Seifert Matrix", "note"],
        ["3_1", "[[-1, 0], [-1, -1]]", "trefoil"],
        ["4_1", "[[1, 0], [-1, -1]]", ""],
    ];
    let titles = [
        "",
        "Knots\n",
        "Knots@@\n@@\n",
        "# made by hand\n# today, at noon\n",
        "Knots, from KnotInfo\n",
        "\n\nKnots, 2026\n\n",
        "sep=@\n",
    ];
    for delimiter in [",", ";", "\t", "|"] {
        for (quote, space, end) in
            [("", "", "\n"), ("\"", "", "\n\n"), ("\"", " ", "@\n"), ("", " ", "\n@@\n")]
        {
            let line = |row: &[&str; 3]| {
                row.map(|field| format!("{space}{quote}{field}{quote}")).join("@") + end
            };
            for title in titles {
                let text = format!("{title}{}", clean.iter().map(line).collect::<String>())
                    .replace('@', delimiter);
                assert_eq!(
                    read(&text).unwrap_or_else(|error| panic!("{error}\n{text}")),
                    clean,
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn other_layouts() {
    assert_eq!(
        read("name|seifert_matrix|x\nName|Seifert Matrix|Why\n3_1|[[1]]|2").unwrap()[1..],
        [["3_1", "[[1]]", "2"]]
    );
    assert_eq!(read("| a | b |\n|---|---|\n| 1 | 2 |\n").unwrap(), [["a", "b"], ["1", "2"]]);
    assert_eq!(read(",a\n0,\"x\n\"\"y\"\"\"\n").unwrap(), [["", "a"], ["0", "x\n\"y\""]]);
    assert_eq!(read("matrix\n[[1, 2], [3, 4]]\n[[5]]\n").unwrap().len(), 3);
    assert_eq!(read("name\nalpha\nbeta\n").unwrap().len(), 3);
    assert_eq!(read("name,kind\n\nunknot,trivial\n\ntrefoil,torus\n").unwrap().len(), 3);
    assert_eq!(read("a,b\n").unwrap().len(), 1);
}

#[test]
fn neither_the_header_nor_the_first_row_is_ever_lost() {
    let texts = [
        "name,2025\ntrefoil,yes\n4_1,no",
        "name,fibred\n\nunknot,yes\n3_1,yes",
        "a,b,relator\na,b,abAB\nb,a,aa",
        "a,b,c\nA,B,1\nB,C,2",
        "name\nConway, mutant\nfigure, eight",
        "name,group\n3_1,<a,b|aba=bab>\nx,<a|a>",
        "My knots\n\nname\n3_1\n4_1",
    ];
    for text in texts {
        let table = read(text).unwrap();
        assert!(table.len() == 3 && ["name", "a"].contains(&&*table[0][0]), "{table:?}");
    }
    for text in ["name,kind\nunknot,trivial,extra\n3_1,torus,x", "3_1,1\n4_1,2"] {
        assert!(read(text).is_err(), "{text}");
    }
}

#[test]
fn a_first_row_of_names_is_no_header_but_an_answer_may_be_a_heading() {
    for text in
        ["m004,2.03\nm003,2.03", "o9_00001,Z\nt00002,Z", "K3_1,x\nK4_1,y", "K3a1,yes\nK4a1,no"]
    {
        assert!(read(text).unwrap_err().to_string().contains("where a heading"), "{text}");
    }
    for text in ["K,predicted,true\n3_1,yes,yes", "K,yes,no\n3_1,True,False", "yes,no\ntrue,false"]
    {
        assert_eq!(read(text).unwrap().len(), 2, "{text}");
    }
}

#[test]
fn a_header_is_never_taken_for_a_title() {
    for text in [
        "knot name, fibred\ntrefoil,yes\n4_1,yes\n5_2,no",
        "knot name, kind\ntrefoil,torus\n4_1,hyperbolic\n5_1,torus",
        "# name,fibred\ntrefoil,yes\n4_1,yes\n5_2,no",
        "Knots, from KnotInfo\nname,kind\ntrefoil,torus\n4_1,hyperbolic\n5_1,torus",
        "Knots, from KnotInfo\nwhich,genus\n3_1,1\n4_1,1\n5_1,2",
    ] {
        let table = read(text).unwrap();
        assert!(table.len() == 4 && !table[0][0].starts_with(['K', 't']), "{table:?}");
    }
    for text in [
        "knot name, kind\ntrefoil,torus\n4_1,hyperbolic",
        "# name,kind\ntrefoil,torus\n4_1,hyperbolic",
        "knot name\n\ntrefoil\n4_1\n5_2",
    ] {
        assert!(read(text).unwrap_err().to_string().contains("header is ambiguous"), "{text}");
    }
}

#[test]
fn what_is_ambiguous_or_broken_names_its_line() {
    let fault = |text: &str| read(text).unwrap_err().to_string();
    assert!(fault("a,b;c\n1,2;3\n").contains("ambiguous: from line 1"));
    assert!(fault("a,b\n1,2\n\n3,4,5\n").contains("line 4 has 3 fields"));
    assert!(fault("a,b\n1,2,3\n4,5,6\n").contains("line 2 has 3 fields"));
    assert!(fault("a,b\n1,\"2\n3,4\n").contains("line 2 is never closed"));
    assert!(fault("\n").contains("empty"));
    assert!(fault("a,a\n1,2\n").contains("twice"));
}

#[test]
fn a_first_row_is_not_taken_for_the_header() {
    for text in ["K3a1,yes\n", "K3a1,1\nK4a1,2\n", "L4a1{0}\n5_2\n", "trefoil,yes\nstevedore,no\n"]
    {
        let error = read(text).unwrap_err().to_string();
        assert!(error.contains("where a heading should be"), "{text}: {error}");
    }
    for text in ["invariant,K3a1\ngenus,1\n", "yes,no\n3,4\n", "name,true\n3_1,yes\n"] {
        assert_eq!(read(text).unwrap().len(), 2, "{text}");
    }
}
