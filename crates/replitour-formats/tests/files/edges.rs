//! Lists of edges.

use replitour_formats::Unit;

use crate::support::*;

#[test]
fn the_ends_and_the_cost_are_found_by_heading_or_by_pattern() {
    assert_same(
        "A: 0 1.5 2 | B: 1.5 0 4 | C: 2 4 0",
        &[
            "from,to,km\nA,B,1.5\nA,C,2\nB,C,4\n",
            "A,B,1.5\nA,C,2\nB,C,4\n",
            "from,to,length\n,,[km]\nA,B,1.5\nA,C,2\nB,C,4\nTotal,,7.5\nMeasured by road\n",
            "City1,City2,Distance\nA,B,1.5\nA,C,2\nB,C,4\n",
            "A B 1.5\nA C 2\nC B 4\n",
            "Ort1;Ort2;Weg\nA;B;1,5\nA;C;2\nB;C;4\n",
            "Roads\n\nDistance\tTargetID\tInputID\n0\tA\tA\n1.5\tB\tA\n2\tC\tA\n1.5\tA\tB\n4\tC\tB\n2\tA\tC\n4\tB\tC\n",
            "OBJECTID,IN_FID,NEAR_FID,NEAR_DIST,NEAR_RANK\n1,A,B,1.5,1\n2,A,C,2,2\n3,B,C,4,1\n",
            "OriginID,DestinationID,DestinationRank,Total_Time,OriginName,DestinationName\n\
             1,5,1,1.5,A,B\n1,6,2,2,A,C\n2,6,1,4,B,C\n",
            "origin_id,destination_id,entry_cost,network_cost,total_cost\nA,B,1,0.5,1.5\nA,C,1,1,2\nB,C,1,3,4\n",
            "from,from_lat,from_lon,to,to_lat,to_lon,distance\nA,1,2,B,3,4,1.5\nA,1,2,C,5,6,2\nB,3,4,C,5,6,4\n",
            r#"[["A","B",1.5],["A","C",2],["B","C",4]]"#,
            r#"{"edges": [{"from":"A","to":"B","km":1.5},{"to":"C","from":"A","km":2},{"from":"B","to":"C","km":4}]}"#,
            "from,to,km\nA,B,1.5\nA,C,2\nfrom,to,km\nB,C,4\nC,C,9\n",
        ],
    );
    let both = "from,to,km,minutes\nA,B,1,7\nB,C,2,8\n";
    assert_read(&[
        (both, "", "A: 0 7 inf | B: 7 0 8 | C: inf 8 0"),
        (both, "cost=distance", "A: 0 1 inf | B: 1 0 2 | C: inf 2 0"),
        (both, "columns=cost=km", "A: 0 1 inf | B: 1 0 2 | C: inf 2 0"),
        ("p,q,r\n5,A,B\n6,B,A\n", "columns=from=q,to=r,cost=p", "A: 0 5 | B: 6 0"),
        ("5,A,B\n6,B,A\n", "columns=cost,from,to", "A: 0 5 | B: 6 0"),
        ("node1,node2,weight\n2,1,5\n1,2,6\n", "", ": 0 6 | : 5 0"),
        ("2 1 5\n1 2 6\n", "format=edges", ": 0 6 | : 5 0"),
    ]);
    assert_told(&[
        (both, "", "\"minutes\" was taken for the cost, and not \"km\"…--columns"),
        (both, "cost=distance", ""),
    ]);
    assert_eq!(try_read(both, "cost=distance").unwrap().unit(), Some(Unit::Kilometres));
}

#[test]
fn edges_are_directed_if_any_pair_is_listed_both_ways() {
    let ring = "from,to,cost\nA,B,1\nB,C,2\nC,A,3\n";
    let returning = &format!("{ring}B,A,4\n");
    assert_read(&[
        (ring, "", "A: 0 1 3 | B: 1 0 2 | C: 3 2 0"),
        (ring, "directed=true", "A: 0 1 inf | B: inf 0 2 | C: 3 inf 0"),
        (returning, "", "A: 0 1 inf | B: 4 0 2 | C: 3 inf 0"),
        (returning, "directed=false", "A: 0 1 3 | B: 1 0 2 | C: 3 2 0"),
        ("from,to,cost\nA,B,-1\nA,B,5\nB,A,\n", "missing=-1", "A: 0 5 | B: inf 0"),
    ]);
    assert_told(&[
        (ring, "", ""),
        (&format!("{returning}C,D,1\n"), "", "only 2 of the 5 edges…--undirected"),
        (returning, "directed=false", "\"B\" to \"A\"…several costs"),
        (&format!("{ring}a,B,1\n"), "", "\"A\" and \"a\" were taken for different places"),
    ]);
}

#[test]
fn whole_numbers_at_the_ends_are_the_cities_numbers() {
    let document = document("u,v,weight\n30,7,1\n7.0,0,2\n0,30,3\n");
    assert_eq!([0, 1, 2].map(|city| document.number(city)), [0, 7, 30]);
    assert_eq!((document.find_city("30"), document.problem().cost(0, 1)), (Ok(2), 2.0));
}

#[test]
fn three_columns_of_numbers_are_edges_if_they_list_every_pair() {
    for cities in [4, 12, 200] {
        let pairs = (1..=cities).flat_map(|a| (1..=cities).map(move |b| (a, b)));
        let row = |(a, b): (usize, usize)| format!("{a} {b} {}\n", a.abs_diff(b) * (a + 10));
        let full: String = pairs.clone().map(row).collect();
        let half: String = pairs.clone().filter(|(a, b)| a < b).map(row).collect();
        for file in [&full, &half] {
            assert_eq!(document(file).problem().cost(1, 3), 24.0, "{cities}");
            assert_warns(file, "read as a list of edges, but could be points");
        }
        let heights: String = pairs.map(|(a, b)| format!("{a} {b} {}\n", a + b)).collect();
        assert_eq!(document(&heights).problem().cities(), cities * cities);
        assert_told(&[(&heights, "", "")]);
    }
    let sparse = "0 1 4\n0 2 9\n1 2 5\n1 4 6\n2 3 2\n3 4 4\n";
    assert_told(&[(sparse, "", "read as points, but could be a list of edges…--format edges")]);
}

#[test]
fn axes_and_opening_hours_are_no_edges() {
    assert_read(&[
        ("Time,U,V\n0,4,9\n4,0,6\n9,6,0\n", "", "Time: 0 4 9 | U: 4 0 6 | V: 9 6 0"),
        ("name,u,v\n0,3,4\n1,10,2\n2,7,8\n", "", "0 3 4 | 1 10 2 | 2 7 8"),
        ("Mill,Start,End\n0,4,9\n4,0,6\n9,6,0\n", "", "Mill: 0 4 9 | Start: 4 0 6 | End: 9 6 0"),
    ]);
    let file = "name,x,y,from,to,minutes\nA,1,2,8,12,5\nB,3,4,8,10,5\nC,5,6,10,12,5\n";
    assert_read(&[(file, "", "A 1 2 | B 3 4 | C 5 6")]);
    assert_told(&[(file, "", "")]);
}

#[test]
fn a_broken_list_is_refused_with_its_line() {
    assert_refused(&[
        ("from,to,km\nA,B,1\nB,C,far\nC,A,2\n", "", "line 3: the cost \"far\" in column 3"),
        ("from,to,km\nA,B,1\nB,C,NaN\nC,A,2\n", "", "line 3: the cost \"NaN\""),
        ("from,to,km\nA,B,1\nB,,2\n", "", "line 3: the edge lacks one of its ends"),
        ("from,to,km\nA,B,1\nB,C,2,5\n", "", "line 3: the row has 4 cells"),
        ("from,to,km\nA,B,1\nOld Mill\nB,C,2\n", "", "line 3: the edge lacks one of its ends"),
        ("from,to\nA,B\nB,C\n", "", "no column holds their cost"),
        ("from,to,p,q\nA,B,1,2\nB,C,3,4\n", "", "several columns may hold the cost"),
        ("from,to,km\nA,X,1\nA,Y,2\nB,X,3\nB,Y,4\n", "", "different places…--undirected"),
        ("1 2\n2 3\n", "directed=true", "three columns…--format edges"),
        ("[[0,1],[1,0]]", "directed=true", "edges"),
        ("[{\"from\":1,\"to\":2,\"km\":3},\n{\"from\":2,\"km\":3}]", "", "line 2: the edge lacks"),
    ]);
}
