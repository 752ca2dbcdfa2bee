//! Tables and JSON whose rows are vectors.

use replitour_formats::OutputFormat;

use crate::support::*;
use crate::workbooks::books;

#[track_caller]
fn assert_vectors(expected: &str, words: &str, files: &[&str]) {
    assert_read(&Vec::from_iter(files.iter().map(|&file| (file, words, expected))));
}

#[test]
fn a_header_and_a_column_of_names_are_optional() {
    let named = [
        "name,a,b,c,d\nP,1.5,2,3,4\nQ,8,7,6,5\n",
        "P,1.5,2,3,4\nQ,8,7,6,5\n",
        "1.5,2,3,4,P\n8,7,6,5,Q\n",
        ",0,1,2,3\nP,1.5,2,3,4\nQ,8,7,6,5\n",
        "gene\t0\t10\t20\t30\nP\t1.5\t2\t3\t4\nQ\t8\t7\t6\t5\n",
        "\"a\" \"b\" \"c\" \"d\"\n\"P\" 1.5 2 3 4\n\"Q\" 8 7 6 5\n",
        "name,a,b,c,d\n-,m,m,-,-\nP,1.5,2,3,4\nQ,8,7,6,5\nTotal,9.5,9,9,9\n",
        "2 4\nP 1.5 2 3 4\nQ 8 7 6 5\n",
        "Survey;;;;\n\nname;a;b;c;d\nP;1,5;2;3;4\nname;a;b;c;d\nQ;8;7;6;5\n\nSource: our own\n",
        r#"[["P",1.5,2,3,4],["Q",8,7,6,5]]"#,
        r#"[["name","a","b","c","d"],["P",1.5,2,3,4],["Q",8,7,6,5]]"#,
        r#"{"P":[1.5,2,3,4],"Q":[8,7,6,5]}"#,
        r#"{"names":["P","Q"],"embeddings":[[1.5,2,3,4],[8,7,6,5]],"model":"m"}"#,
        "{\"id\":\"P\",\"v\":[1.5,2,3,4],\"n\":7}\n{\"id\":\"Q\",\"v\":[8,7,6,5],\"n\":9}",
        r#"[{"name":"P","a":1.5,"b":2,"c":3,"d":4},{"name":"Q","a":8,"b":7,"c":6,"d":5}]"#,
        r#"{"name":["P","Q"],"a":[1.5,8],"b":[2,7],"c":[3,6],"d":[4,5]}"#,
        r#"{"columns":["a","b","c","d"],"index":["P","Q"],"data":[[1.5,2,3,4],[8,7,6,5]]}"#,
    ];
    let bare =
        ["1.5,2,3,4\n8,7,6,5\n", "# a b c d\n1.5 2 3 4\n8 7 6 5\n", "[[1.5,2,3,4],[8,7,6,5]]"];
    for words in ["format=vectors", "metric=cosine", "metric=correlation"] {
        assert_vectors("P 1.5 2 3 4 | Q 8 7 6 5", words, &named);
        assert_vectors("1.5 2 3 4 | 8 7 6 5", words, &bare);
    }
    assert_read(&[
        ("Old Mill 1 2 3 4\nQuay 8 7 6 5\n", "format=vectors", "Old Mill 1 2 3 4 | Quay 8 7 6 5"),
        ("Old Mill\t1\t2\nQuay\t8\t7\n", "format=vectors", "Old Mill 1 2 | Quay 8 7"),
        ("a 1 2\nb 8 7\nmean 3 3\n", "format=vectors", "a 1 2 | b 8 7 | mean 3 3"),
        ("3\n1\n2\n", "format=vectors", "3 | 1 | 2"),
        ("x,y,z\n1,2,9\n3,4,9\n", "metric=cosine columns=x=x,y=y", "1 2 | 3 4"),
    ]);
    for book in books(&[("Data", "name|a|b|c|d\nP|1.5|2|3|4\nQ|8|7|6|5")]) {
        assert_eq!(summary(book, "format=vectors"), "P 1.5 2 3 4 | Q 8 7 6 5");
    }
}

#[test]
fn the_output_has_every_column_of_the_input() {
    let document =
        try_read("id,genre,a,b,c,d\n7,pop,1,0,0,0\n9,pop,0,1,0,0\n", "metric=cosine").unwrap();
    assert_eq!(document.reading(), "2 vectors of 4 dimensions, by cosine distance, named by id");
    assert!(written(&document, &[1, 0], OutputFormat::Csv).contains("\n9,pop,0,1,0,0,1,2,1,1\n"));
}

#[test]
fn no_column_is_measured_or_left_out_in_silence() {
    let counted = "1,0.5,0.2\n2,0.1,0.9\n3,0.7,0.3\n";
    let coded = "17,0.5,0.2\n52,0.1,0.9\n23,0.7,0.3\n";
    let songs = "title,year_id,key,genre,energy\nA,1,5,pop,0.5\nB,2,5,pop,0.7\n";
    let years = "2001,2002,2003\n0.5,0.2,0.1\n0.1,0.9,0.4\n";
    let words = "format=vectors";
    assert_read(&[
        (counted, words, "0.5 0.2 | 0.1 0.9 | 0.7 0.3"),
        (&format!("d1,d2,d3\n{counted}"), words, "1 0.5 0.2 | 2 0.1 0.9 | 3 0.7 0.3"),
        (&format!("sample,a,b\n{coded}"), words, "0.5 0.2 | 0.1 0.9 | 0.7 0.3"),
        (coded, "format=vectors columns=name=1", "17 0.5 0.2 | 52 0.1 0.9 | 23 0.7 0.3"),
        (songs, words, "A 5 0.5 | B 5 0.7"),
        (years, words, "0.5 0.2 0.1 | 0.1 0.9 0.4"),
    ]);
    assert_told(&[
        (counted, words, "column 1 was taken to number the rows"),
        (coded, words, "column 1 was taken for a dimension…--columns name=1"),
        (&format!("id,a,b\n{coded}"), words, ""),
        (songs, words, "not measured: …\"year_id\", \"genre\""),
        (years, words, "read as a header; else pass --no-header"),
    ]);
}

#[test]
fn hammings_distance_takes_symbols() {
    for file in [
        "marker,i1,i2,i3,i4\nm1,A,B,H,A\nm2,A,B,B,B\nm3,H,B,B,B\n",
        "marker,chr,pos,i1,i2,i3,i4\nm1,1,0.5,A,B,H,A\nm2,1,2.5,A,B,B,B\nm3,2,0.1,H,B,B,B\n",
        "m1 A B H A\nm2 A B B B\nm3 H B B B\n",
        "A,B,H,A\nA,B,B,B\nH,B,B,B\n",
        "0,1,2,0\n0,1.0,1,1\n2,1,1,1\n",
        "0,1,NA,0\n0,1.0,1,1\nNA,1,1,1\n",
        "name,sequence\nm1,ACGA\nm2,ACCC\nm3,GCCC\n",
        "sequence\n0110\n0101\n1101\n",
        "0110\n0101\n1101\n",
        "colour,legs,size,tail\nred,4,big,yes\nred,4,small,no\nblue,4,small,no\n",
        r#"[["A","B","H","A"],["A","B","B","B"],["H","B","B","B"]]"#,
        r#"{"m1":["A","B","H","A"],"m2":["A","B","B","B"],"m3":["H","B","B","B"]}"#,
    ] {
        let document =
            try_read(file, "metric=hamming").unwrap_or_else(|error| panic!("{file}{error}"));
        let problem = document.problem();
        assert_eq!(problem.cities(), 3, "{file}");
        assert_eq!(
            [problem.cost(0, 1), problem.cost(1, 2), problem.cost(0, 2)],
            [2.0, 1.0, 3.0],
            "{file}"
        );
    }
    assert_told(&[("A,-,B\nA,B,B\n", "metric=hamming", "\"-\" was compared as a symbol")]);
    assert_refused(&[
        ("ACGT\nACG\n", "metric=hamming", "line 2: the row has 3 letters"),
        ("A,B,H\nA,B,B\nH,B,B\n", "format=vectors", "--metric hamming"),
    ]);
}

#[test]
fn broken_vectors_are_refused_with_their_line() {
    let words = "format=vectors";
    assert_refused(&[
        ("a,b,c\n1,2,3\n4,,6\n7,8,9\n", words, "line 3: the cell under \"b\" is empty"),
        ("1,2,3\n4,NA,6\n7,8,9\n", words, "line 2: \"NA\" in column 2 is not a finite number"),
        ("1,2,3,4\n5,6,7\n7,8,9,1\n", words, "line 2: the row has 3 cells"),
        ("1,2\n5,6,7,8\n7,8,9,1\n", words, "line 1: the row has 2 cells"),
        (",2.5,3\n4,5,6\n7,8,9\n", words, "line 1: the cell in column 1 is empty"),
        (r#"[{"v":[null,1]}]"#, words, "expected a finite number"),
        ("a,b,c\n", words, "no vectors below the header"),
        ("[[1,2,3,4],\n[1,2,3]]", words, "line 2: the vector has 3 values, and the first has 4"),
        ("[[1,2],\n[1,null]]", words, "line 2: expected a finite number"),
        (r#"[{"u":[1],"v":[2]}]"#, words, "several members could be the vector"),
        ("1,2,3,4\n0,0,0,0\n", "metric=cosine", "all values are 0 for vector 2"),
        ("n,a,b\np,1,2\nq,3,3\n", "metric=correlation", "the same for vector 2 (\"q\")"),
        ("n,a,b,c,d\np,1,2,3,4\n", "", "has 1 row of up to 4 numbers…--format vectors"),
        ("1,2\n3,4\n", "format=vectors metric=sphere", "great-circle"),
        ("1,2\n3,4\n", "format=vectors columns=x,y", "only name or group"),
        ("1,2\n3,4\n", "format=vectors missing=1", "--missing"),
    ]);
}

#[test]
fn a_wide_table_that_is_refused_gets_a_hint() {
    let rows = |count: usize| -> String {
        (0..count).map(|row| format!("{row}.5,1.5,2.5,{}.5,4.5,9.5\n", row % 7)).collect()
    };
    assert_refused(&[
        (&rows(3), "", "--format vectors"),
        (&rows(500), "", "--format vectors"),
        (&format!("a,b,c,d,e,f\n{}", rows(9)), "", "--format vectors"),
        ("[[1,2,3,4,5],[5,6,7,8,9]]", "", "--format vectors"),
        (r#"[{"id":1,"embedding":[1,2,3,4,5]}]"#, "", "--format vectors"),
    ]);
}

#[test]
fn distances_that_say_little_are_told_of() {
    let rows = |scale: usize| -> String {
        (0..20)
            .map(|row| format!("0.{row}1,{}.5,0.{}3,0.{}7\n", row * scale, row * 7, row * 3))
            .collect()
    };
    assert_told(&[
        (&rows(0), "format=vectors", ""),
        (&rows(1000), "format=vectors", "dimension 2…alone decides"),
        (&rows(1), "metric=hamming", "hardly any two values"),
        ("1,2\n4,3\n", "metric=correlation", "every distance is 0 or 2"),
    ]);
}
