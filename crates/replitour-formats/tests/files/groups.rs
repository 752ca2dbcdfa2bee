//! Groups, from a column or from TSPLIB's sets.

use crate::support::*;

#[track_caller]
fn groups(file: &str, words: &str) -> Vec<Vec<usize>> {
    try_read(file, words).unwrap().problem().groups().unwrap().to_vec()
}

#[test]
fn any_column_of_points_or_vectors_can_hold_the_groups() {
    let feature = |kind: &str, x: u8| {
        format!(
            r#"{{"type":"Feature","properties":{{"kind":"{kind}"}},"geometry":{{"type":"Point","coordinates":[{x},1]}}}}"#
        )
    };
    let features = [feature("a", 1), feature("b", 2), feature("a", 3)].join("\n");
    for (file, words) in [
        ("name,kind,x,y\nP,a,0,0\nQ,b,1,0\nR,a,2,5\n", "columns=group=kind"),
        ("kind,p,q\n7,0,0\n8,1,0\n7.0,2,5\n", "columns=x=p,y=q,group=kind"),
        ("kind,p,q\n7,0,0\n8,1,0\n7,2,5\n", "columns=group=kind"),
        ("0,0,7\n1,0,8\n2,5,7\n", "columns=group=3"),
        ("a,0,0\nb,1,0\na,2,5\n", "columns=group,x,y"),
        ("kind,p,q,r,s\n7,0,0,1,1\n8,1,0,1,1\n7,2,5,1,1\n", "format=vectors columns=group=kind"),
        (
            r#"[{"x":0,"y":0,"kind":1},{"x":1,"y":0,"kind":2},{"x":2,"y":5,"kind":1}]"#,
            "columns=group=kind",
        ),
        (&features, "columns=group=kind"),
    ] {
        assert_eq!(groups(file, words), [vec![0, 2], vec![1]], "{file}");
    }
    let file = "kind,x,y\na,0,0\nb,1,0\na,2,5\n";
    assert_eq!(
        try_read(file, "columns=group=1").unwrap().reading(),
        "3 places by x and y, in 2 groups"
    );
    assert!(document(file).problem().is_plain());
}

#[test]
fn doubtful_groups_are_told_of() {
    let table = |[a, b, c]: [&str; 3]| format!("name,kind,x,y\nP,{a},0,0\nQ,{b},1,0\nR,{c},2,5\n");
    let words = "columns=group=kind";
    assert_eq!(groups(&table(["", "a", ""]), words), [[0], [1], [2]]);
    assert_told(&[
        (&table(["caf\u{e9}", "b", "cafe\u{301}"]), words, ""),
        (&table(["", "a", "a"]), words, "P (city 1) has no group under \"kind\""),
        (&table(["Bank", "bank", "bank"]), words, "\"Bank\" and \"bank\"…different groups"),
        (&table(["bank.", "bank", "bank"]), words, "different groups"),
        (&table(["a", "a", "a"]), words, "only one is visited"),
        (&table(["a", "b", "c"]), words, "all are visited"),
    ]);
    assert_refused(&[
        (&table(["a", "b", "a"]), "columns=group=sort", "no column \"sort\""),
        ("[[0,1,2,3],[1,0,2,3],[2,2,0,3],[3,3,3,0]]", "columns=group=1", "--stops"),
        ("from,to,km\nA,B,1\nB,C,2\n", "columns=group=to", "--stops"),
        ("from,to,km\nA,B,1\n", "columns=cost=km,group=to", "--stops"),
    ]);
}

fn gtsp(count: usize, sets: &str) -> String {
    format!(
        "TYPE : GTSP\nGTSP_SETS : {count}\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n\
         1 0 0\n2 3 0\n3 3 4\nGTSP_SET_SECTION:\n{sets}\nEOF\n"
    )
}

#[test]
fn tsplib_sets_are_groups() {
    let matrix = "TYPE  AGTSP\nDIMENSION : 3\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n\
                  0 1 2 3 0 4 5 6 0\nGTSP_SET_SECTION\n1 1 3 -1\n2 2 -1\n";
    for (file, words) in [(&*gtsp(2, "1 1 3 -1\n2 2 -1"), ""), (matrix, ""), (matrix, "missing=4")]
    {
        assert_eq!(groups(file, words), [vec![0, 2], vec![1]]);
        assert_told(&[(file, words, "")]);
    }
    assert_told(&[(&gtsp(2, "1 1 -1\n2 2 -1"), "", "in no set are not visited: there are 1")]);
    assert_refused(&[
        (&gtsp(3, "1 1 3 -1\n2 2 -1"), "", "line 2: GTSP_SETS is \"3\", but…2 sets"),
        (&gtsp(2, "1 1 3 -1\n2 3 -1"), "", "line 10: node 3 is in set 1, and again in set 2"),
        (&gtsp(2, "1 1 9 -1\n2 2 -1"), "", "line 9: there is no node 9"),
        (&gtsp(2, "1 -1\n2 2 -1"), "", "line 9: set 1 has no nodes"),
        (&gtsp(2, "").replace("GTSP_SET_SECTION:", ""), "", "there is no GTSP_SET_SECTION"),
    ]);
}
