//! Sparse graphs, edges with no cost, and TSPLIB's edges.

use replitour_formats::Position;

use crate::support::*;

#[test]
fn a_large_sparse_graph_holds_only_its_edges() {
    const CITIES: usize = 40_000;
    let ring = || (0..CITIES).map(|city| (city, (city + 1) % CITIES));
    let table: String = ring().map(|(a, b)| format!("c{a},c{b},2\n")).collect();
    let rows = Vec::from_iter(ring().map(|(a, b)| format!(r#""c{a}": {{"c{b}": 2}}"#)));
    for file in [table, format!("{{{}}}", rows.join(","))] {
        let document = try_read(file, "missing=7").unwrap();
        let problem = document.problem();
        assert_eq!(problem.edges().unwrap().count(), 2 * CITIES);
        assert_eq!(problem.measure(&Vec::from_iter(0..CITIES)), Ok(2.0 * CITIES as f64));
        assert!(document.reading().contains("40000 edges, each both ways"));
    }
}

#[test]
fn a_list_with_no_costs_costs_1_an_edge_if_it_is_asked_for() {
    let (named, numbered) =
        ("A: 0 1 inf | B: 1 0 1 | C: inf 1 0", ": 0 1 inf | : 1 0 1 | : inf 1 0");
    assert_read(&[
        ("from,to\nA,B\nB,C\n", "format=edges", named),
        ("from,to\nA,B\nfrom,to\nB,C\n", "directed=false", named),
        ("A,B\nB,C\n", "format=edges", named),
        ("Ort1;Ort2\nA;B\nB;C\n", "format=edges", named),
        ("My list of roads\n\nA B\nB C\n", "format=edges", named),
        ("A,B,lane\nB,C,road\n", "format=edges header=false", named),
        ("p,q\nB,A\nC,B\n", "columns=from=q,to=p", named),
        (r#"[["A","B"],["B","C"]]"#, "format=edges", named),
        (
            r#"{"links":[{"source":"A","target":"B"},{"source":"B","target":"C"}]}"#,
            "format=edges",
            named,
        ),
        ("1 2\n2 3\n", "format=edges", numbered),
        ("# Nodes: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n", "format=edges", numbered),
        ("[[1,2],[2,3]]", "format=edges", numbered),
    ]);
    assert_told(&[
        ("from,to\nA,B\nB,C\n", "format=edges", ""),
        ("from,to,price\nA,B,3\nB,C,4\n", "format=edges", "each edge costs 1…cost=HEADING"),
    ]);
    assert_refused(&[
        ("from,to\nA,B\nB,C\n", "", "no column holds their cost…--format edges"),
        ("from,to,km\nA,B,far\nB,C,near\n", "format=edges", "no column holds their cost"),
        ("A,B,5km\nB,C,7km\n", "format=edges", "no column holds their cost"),
        ("x,y\n0.5,1\n2,3\n", "directed=true", "three columns"),
    ]);
}

#[test]
fn the_kind_of_cost_must_be_in_the_list() {
    assert_refused(&[
        ("from,to,Weg\nA,B,1\nB,C,2\n", "cost=duration", "--cost: no column…cost=HEADING"),
        ("A,B,1\nB,C,2\n", "cost=distance", "--cost: no column"),
        ("from,to,km\nA,B,1\nB,C,2\n", "cost=duration", "--cost: no column"),
        ("from,to\nA,B\nB,C\n", "format=edges cost=duration", "--cost: no column"),
    ]);
    let file = r#"{"edges": [{"from": "A", "to": "B", "km": 1, "minutes": 7}]}"#;
    assert_read(&[(file, "cost=distance", "A: 0 1 | B: 1 0")]);
}

#[test]
fn a_graphs_costs_are_checked_for_sense() {
    let ring = |cost: &str| format!("from,to,km\nA,B,4\nB,C,{cost}\nC,D,5\nD,A,6\n");
    assert_told(&[
        (&ring("-1"), "", "the only negative cost is -1…B to C…--missing -1"),
        (&ring("-1"), "missing=-1", ""),
        ("from,to,km\n1,2,4\n2,3,5\n3,NaN,6\n", "", "\"NaN\" was taken for a place"),
        ("from,to,km\nA,B,0\nB,C,0\nC,D,0\n", "", "every cost is zero"),
    ]);
    let keyed = r#"{"A": {"B": 1}, "B": {"C": -1}, "C": {}}"#;
    assert_read(&[(keyed, "missing=-1", "A: 0 1 inf | B: 1 0 inf | C: inf inf 0")]);
}

fn hcp(format: &str, edges: &str) -> String {
    format!("NAME : g\nTYPE : HCP\nDIMENSION : 3\n{format}\nEDGE_DATA_SECTION\n{edges}\nEOF\n")
}

#[test]
fn an_hcp_lists_pairs_or_neighbours() {
    assert_same(
        ": 0 1 1 | : 1 0 inf | : 1 inf 0",
        &[
            &hcp("EDGE_DATA_FORMAT : EDGE_LIST", "1 2\n3 1\n-1"),
            &hcp("EDGE_DATA_FORMAT : EDGE_LIST", "1 2 3 1 2 2"),
            &hcp("EDGE_DATA_FORMAT : ADJ_LIST", "1 2 3 -1\n2 1 -1\n-1"),
            &hcp("", "1 2 3 -1\n-1"),
            &hcp("", "1 2\n1 3\n-1"),
        ],
    );
    assert_read(&[(&hcp("", "1 2\n3 1"), "directed=true", ": 0 1 inf | : inf 0 inf | : 1 inf 0")]);
    assert_told(&[(&hcp("", "1 2\n3 1"), "directed=true", "")]);
    assert_refused(&[
        (&hcp("", "1 2\n1 4\n-1"), "", "line 7: there is no node 4"),
        (&hcp("", "1 2 3\n2 3 1\n-1"), "", "line 6: an edge of an EDGE_LIST is two nodes"),
        (&hcp("EDGE_DATA_FORMAT : EDGE_LIST", "1 2 -1\n2 3 -1"), "", "line 7: more data follows"),
        (&hcp("EDGE_DATA_FORMAT : TREE", "1 2"), "", "line 4: EDGE_DATA_FORMAT \"TREE\""),
        (
            &hcp("", "1 2").replace(": 3", ": 9000000"),
            "",
            "line 3: DIMENSION is 9000000, but only 1",
        ),
        ("NAME : g\nTYPE : HCP\nDIMENSION : 3\n", "", "there is no EDGE_DATA_SECTION"),
    ]);
}

#[test]
fn edges_restrict_a_problem_that_has_costs() {
    let points = "TYPE : TSP\nEDGE_WEIGHT_TYPE : EUC_2D\nEDGE_DATA_SECTION\n10 30\n30 20\n-1\n\
                  NODE_COORD_SECTION\n10 0 0\n20 3 0\n30 3 4\n";
    let weights = "TYPE : ATSP\nDIMENSION : 3\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\n\
                   EDGE_WEIGHT_SECTION\n0 1 2 3 0 4 5 6 0\nEDGE_DATA_SECTION\n1 2\n3 2\n-1\n";
    assert_read(&[
        (points, "", ": 0 inf 5 | : inf 0 4 | : 5 4 0"),
        (points, "metric=manhattan", ": 0 inf 7 | : inf 0 4 | : 7 4 0"),
        (weights, "", ": 0 1 inf | : inf 0 inf | : inf 6 0"),
        (weights, "directed=false", ": 0 1 inf | : 3 0 4 | : inf 6 0"),
    ]);
    let document = document(points);
    assert_eq!(document.position(2), Some(Position::Plane { x: 3.0, y: 4.0 }));
    assert_eq!(document.reading(), "3 stops by x and y, joined by 2 edges, each both ways");
}
