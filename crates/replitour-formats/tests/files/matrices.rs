//! Matrices in text.

use crate::support::*;

#[test]
fn names_may_lie_along_the_top_the_side_or_both() {
    assert_same(
        "A: 0 1.5 2 | B: 3 0 4 | C: 5 6 0",
        &[
            ",A,B,C\nA,0,1.5,2\nB,3,0,4\nC,5,6,0\n",
            "from/to;A;B;C\nA;-;1,5;2\nB;3;x;4\nC;5;6;NaN\n",
            "A,B,C\n0,1.5,2\n3,0,4\n5,6,0\n",
            "A,0,1.5,2\nB,3,0,4\nC,5,6,0\n",
            "  A B   C\nA 0 1.5 2\nB 3 0   4\nC 5 6   0\n",
            "\tA\tB\tC\nA\t\t1.5\t2\nB\t3\t\t4\nC\t5\t6\t\n",
            ",c,a,b\nA,2,0,1.5\nB,4,3,0\nC,0,5,6\n",
            "Minutes,,,,,\n,,,,,\n,,A,B,C,\n,A,0,1.5,2,\n,,,,,\n,B,3,0,4,\n,C,5,6,0,\nBy road,,,,,\n",
            "Sum of km,,,,\nRow Labels,A,B,C,Grand Total\nA,0,1.5,2,3.5\nB,3,0,4,7\nC,5,6,0,11\nGrand Total,8,7.5,6,21.5\n",
            ",A,B,C,note\nA,0,1.5,2,checked\nB,3,0,4,\nC,5,6,0,old\nTotal,8,7.5,6,\n",
            ",Aa,Bb,Cc\nA,0,1.5,2\nB,3,0,4\nC,5,6,0\n",
            ",A,B,C\nA,0:00:00,0:00:01.5,0:00:02\nB,3,0,4\nC,5,6,0\n",
        ],
    );
    assert_read(&[
        (",X,Y\nX,0,1\nY,2,0\n", "", "X: 0 1 | Y: 2 0"),
        (",A,B,Total\nA,0,1,2\nB,3,0,4\nTotal,5,6,0\n", "", "A: 0 1 2 | B: 3 0 4 | Total: 5 6 0"),
        (
            "W,X,Y,Z\n0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n",
            "",
            "W: 0 1 2 3 | X: 1 0 4 5 | Y: 2 4 0 6 | Z: 3 5 6 0",
        ),
        (
            "17,12,40,33\n0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n",
            "",
            "17: 0 1 2 3 | 12: 1 0 4 5 | 40: 2 4 0 6 | 33: 3 5 6 0",
        ),
        (",17,12\n17,,5\n12,6,\n", "", "17: 0 5 | 12: 6 0"),
        (",17,12\n17,,5\n12,5,\n", "header=true", "17: 0 5 | 12: 5 0"),
        (",A\nA,0\n", "", "A: 0"),
        (",0,1\n0,0,5\n1,6,0\n", "", "0: 0 5 | 1: 6 0"),
        ("id,17,12\n17,0,5\n12,6,0\n", "", "17: 0 5 | 12: 6 0"),
        ("0,1,2\n0,5,6\n7,0,8\n9,4,0\n", "", "0: 0 5 6 | 1: 7 0 8 | 2: 9 4 0"),
        (",A,A,B\nA,0,1,2\nA,3,0,4\nB,5,6,0\n", "", "A: 0 1 2 | A: 3 0 4 | B: 5 6 0"),
    ]);
}

#[test]
fn a_square_of_numbers_is_a_matrix() {
    assert_same(
        ": 0 1 2 3 | : 1 0 4 5 | : 2 4 0 6 | : 3 5 6 0",
        &[
            "0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n",
            "0,1,2,3,\n1,0,4,5,\n2,4,0,6,\n3,5,6,0,\n",
            "4\n0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0\n",
            "Road distances of 2024\n9,1,2,3\n1,8,4,5\n2,4,7,6\n3,5,6,1\n",
            "inf,1,2,3\n1,,4,5\n2,4,,6\n3,5,6,\n#end\n",
            "0\n1 0\n2 4 0\n3 5 6 0\n",
            "0,1,2,3\n,0,4,5\n,,0,6\n,,,0\n",
        ],
    );
    assert_read(&[
        (",5,7,8\n5,,3,2\n7,3,,1\n8,2,1,\n", "", ": 0 5 7 8 | : 5 0 3 2 | : 7 3 0 1 | : 8 2 1 0"),
        ("0", "", ": 0"),
        ("0,5\n6,0\n", "", ": 0 5 | : 6 0"),
        ("999,1,2\n3,999,4\n5,6,999\n", "", ": 0 1 2 | : 3 0 4 | : 5 6 0"),
        ("1,2\n3,4\n", "format=matrix", ": 0 2 | : 3 0"),
    ]);
    assert_warns(",17,12\n17,,5\n12,5,\n", "--header");
    assert_warns("0,1,2,3\n0,0,4,5\n0,0,0,6\n0,0,0,0\n", "all zeros");
    assert_warns("0,5\n6,0\n", "--format points");
    assert_warns("1,5\n6,2\n", "--format matrix");
}

#[test]
fn gaps_mean_no_edge() {
    assert_read(&[
        (
            ",A,B,C\nA,0,inf,\nB,NULL,0,-2\nC,1e300,N/A,0\n",
            "",
            &format!("A: 0 inf inf | B: inf 0 -2 | C: {} inf 0", 1e300),
        ),
        ("0,,2\n3,0,Infinity\n5,6,0\n", "", ": 0 inf 2 | : 3 0 inf | : 5 6 0"),
        (",A,B,C\nA,0,1,2\nB,inf,0,3\nC,inf,inf,0\n", "", "A: 0 1 2 | B: inf 0 3 | C: inf inf 0"),
        (",A,B,C\nA,0,1,\nB,2,0,\nC,,,\n", "", "A: 0 1 inf | B: 2 0 inf | C: inf inf 0"),
        (",A,B,C\nA,,,\nB,1,,\nC,2,3,\n", "", "A: 0 1 2 | B: 1 0 3 | C: 2 3 0"),
    ]);
    assert_warns(",A,B,C\nA,0\nB,1,0\nC,2,3,0\n", "one triangle");
}

#[test]
fn a_broken_matrix_is_refused_with_its_line() {
    assert_refused(&[
        (
            ",A,B,C\nA,0,1,2\nB,3,0,far\nC,5,6,0\n",
            "",
            "line 3: \"far\" in column 4 is not a number",
        ),
        (",A,B,C\nA,0,NaN,2\nB,3,0,4\nC,5,6,0\n", "", "line 2: \"NaN\""),
        (",A,B,C\nA,0,-inf,2\nB,3,0,4\nC,5,6,0\n", "", "line 2: \"-inf\""),
        (",A,B,C\nA,0,1,2\nB,3,0\nC,5,6,0\n", "", "line 3: the row has 2 costs, but there are 3"),
        (",A,B,C\nA,0,1,2\nB,3,0,4,7\nC,5,6,0\n", "", "line 3: the row has 4 costs"),
        (",A,B,C\nA,0,1,2\nB,3,0,4\n", "", "line 3: a matrix must be square…after 2 rows"),
        (",A,B\nA,0,1\nB,3,0\nC,5,6\n", "", "line 4: a matrix must be square"),
        (",B,A,D\nA,0,1,2\nB,3,0,4\nC,5,6,0\n", "", "line 4: the row \"C\" has no column"),
        ("0,1,2,3\n1,0,4,5\n2,4,0\n3,5,6,0\n", "", "line 3: the row has 3 costs"),
        ("0,1,2,3\n1,0,4,5\n2,4,0,6,7\n3,5,6,0\n", "", "line 3"),
        ("0,x,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n", "", "line 1: \"x\""),
        ("0,7,2,3\n7,0,4,5\n2,4,0,6\n", "", "3 rows of up to 4 numbers…not a square"),
        ("0,1,2,3\n1,0,4,5\n2,4,0,6\n", "", "not a square"),
        ("0,1,2\n1,0,4\n", "", "not a square"),
        ("1,2\n3,4\n5,6\n", "format=matrix", "a matrix must be square"),
        (",A,B\nA,0,1\nB,3,0\n", "metric=manhattan", "--metric is for points"),
    ]);
}

/// Larger than the part of a table from which its shape is guessed.
#[test]
fn a_large_matrix_is_read_whatever_its_margins() {
    const CITIES: usize = 200;
    let cost = |from: usize, to: usize| if from == to { 0 } else { from * 1000 + to + 7 };
    for prefix in ["c", ""] {
        for (top, side) in [(false, false), (true, false), (false, true), (true, true)] {
            let row = |label: String, cell: &dyn Fn(usize) -> String| {
                let cells = side.then_some(label).into_iter().chain((0..CITIES).map(cell));
                cells.collect::<Vec<_>>().join(",") + "\n"
            };
            let header = top.then(|| row(String::new(), &|to| format!("{prefix}{to}")));
            let body = (0..CITIES)
                .map(|from| row(format!("{prefix}{from}"), &|to| cost(from, to).to_string()));
            let file: String = header.into_iter().chain(body).collect();
            let document = try_read(&file, "")
                .unwrap_or_else(|error| panic!("{prefix} {top} {side}: {error}"));
            assert_eq!(document.problem().cities(), CITIES);
            assert_eq!(document.problem().cost(199, 3), cost(199, 3) as f64);
            assert_eq!(document.label(5).is_some(), top || side);
            let cut = &file[..file.trim_end().rfind('\n').unwrap()];
            assert!(summary(cut, "").contains("square"), "{prefix} {top} {side}");
        }
    }
}

#[test]
fn a_large_triangle_is_as_wide_as_it_is_tall() {
    let row = |from: usize| format!("{}0{}\n", "7,".repeat(from), ",".repeat(199 - from));
    let document = document((0..200).map(row).collect::<String>());
    assert_eq!((document.problem().cities(), document.problem().cost(0, 199)), (200, 7.0));
}

#[test]
fn a_matrix_past_the_limit_is_refused_from_its_first_rows() {
    for cities in [30_001, 40_000] {
        let row = vec!["7"; cities].join(",") + "\n";
        assert!(summary(row.repeat(2), "").contains("30000"), "{cities}");
    }
}
