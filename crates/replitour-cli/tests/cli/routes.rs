//! Every command on graphs, vectors, groups and strokes.

use serde_json::{Value, json};

use crate::harness::{Folder, scattered};

const LANES: &str = "from,to,cost\nDepot,Mill,4\nMill,Quay,3\nMill,Farm,5\nFarm,Inn,2\n";
const SHOPS: &str = "name,kind,x,y\nHome,home,0,0\nFar,bank,9,9\nNear,bank,3,0\nPost,post,3,4\n";
const HATCH: &str = "x1,y1,x2,y2\n0,0,8,0\n0,1,8,1\n";
const SONGS: &str = "name,a,b,c,d\nA,1,0,0,1\nB,0,1,1,0\nC,1,0,1,1\nD,0,1,1,1\n";

/// The node that LKH would start from is in no shortest tour.
const SETS: &str = "TYPE : GTSP\nDIMENSION : 4\nGTSP_SETS : 3\nEDGE_WEIGHT_TYPE : EUC_2D\n\
    NODE_COORD_SECTION\n1 9 9\n2 0 0\n3 3 0\n4 3 4\nGTSP_SET_SECTION\n1 1 3 -1\n2 2 -1\n3 4 -1\n";

const WALK: &str = "lanes.csv --revisit";
const STOPS: &str = "lanes.csv --stops stops.txt";
const GROUPS: &str = "shops.csv --columns group=kind";
const STROKES: &str = "hatch.csv --strokes";
const VECTORS: &str = "songs.csv --format vectors --metric hamming";

pub(crate) fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("lanes.csv", LANES);
    folder.write("stops.txt", "Depot\nInn\n");
    folder.write("shops.csv", SHOPS);
    folder.write("hatch.csv", HATCH);
    folder.write("songs.csv", SONGS);
    folder
}

fn length(result: &Value) -> f64 {
    result["length"].as_f64().unwrap()
}

#[test]
fn each_output_of_each_kind_is_checked_and_resumed() {
    let kinds = [(WALK, 28.0), (STOPS, 22.0), (GROUPS, 12.0), (STROKES, 2.0), (VECTORS, 8.0)];
    for (problem, best) in kinds {
        let (folder, files) = (folder(), ["a.tour", "a.json", "a.csv", "a.xlsx"]);
        let outputs = files.join(" -o ");
        let solve = format!("solve {problem} --checkpoint a.saved");
        assert_eq!(length(&folder.json(&format!("{solve} -o {outputs} -o a.html"))), best);
        for file in files.into_iter().chain(["a.saved"]) {
            let run = folder.run(&format!("check {problem} {file} --json")).exits(0);
            assert_eq!((length(&run.json()), &*run.stderr), (best, ""), "{problem} {file}");
        }
        folder.run(&format!("{solve} --initial a.csv")).exits(0).prints("Resumed from length");
    }
}

#[test]
fn a_checkpoint_of_other_stops_or_directions_is_refused() {
    let forwards = format!("{STROKES} --keep-direction");
    for (first, second) in [(WALK, STOPS), (STROKES, &forwards), (GROUPS, "shops.csv")] {
        let folder = folder();
        folder.run(&format!("solve {first} --checkpoint a.saved")).exits(0);
        folder.run(&format!("solve {second} --checkpoint a.saved")).refuses(1, "another problem");
    }
}

#[test]
fn the_summary_shows_the_way_between_stops_and_what_is_reversed() {
    let folder = folder();
    let run = folder.run(&format!("solve {STOPS}")).exits(0);
    let run = run.prints("   2  Inn           11         11  via Mill > Farm\n");
    run.prints("back  Depot         11         22  via Farm > Mill\n")
        .prints("of 2 of the 5 cities");
    folder.run(&format!("solve {GROUPS}")).prints("3 of the 4 cities, one from each group");
    let run = folder.run(&format!("solve {STROKES}")).prints("  reversed\n");
    run.prints("Length 2, a loop of 2 strokes, 1 reversed");
}

#[test]
fn want_of_edges_names_the_option_that_helps() {
    let folder = folder();
    folder.run("solve lanes.csv").refuses(3, "--revisit");
    folder.run(&format!("solve {WALK} -o a.json")).exits(0);
    let run = folder.run("check lanes.csv a.json").refuses(3, "without --revisit");
    run.complains("its walk was ignored");
    folder.write("apart.csv", format!("{LANES}Isle,Rock,1\n"));
    folder.write("a.par", "PROBLEM_FILE = lanes.csv\n");
    for line in
        ["solve apart.csv --revisit", "solve yard.csv --forbid 1,2 --forbid 1,3", "lkh a.par"]
    {
        let run = folder.run(line).exits(3);
        assert!(!run.stderr.contains("--revisit"), "{run:?}");
    }
}

#[test]
fn a_false_walk_fails_a_check_and_is_set_aside_by_a_search() {
    let folder = folder();
    let mut result = folder.json(&format!("solve {STOPS}"));
    assert_eq!(result["walk"], json!([1, 2, 4, 5, 4, 2, 1]));
    result["walk"] = json!([1, 2, 5, 4, 2, 1]);
    folder.write("a.json", result.to_string());
    folder.run(&format!("check {STOPS} a.json")).refuses(3, "the walk goes from Mill to Inn");
    folder.run(&format!("solve {STOPS} --initial a.json")).exits(0).complains("only the order");
}

#[test]
fn a_stated_direction_is_measured_and_turns_with_its_loop() {
    let folder = folder();
    folder.write("a.json", r#"{"tour": [1, 2], "reversed": [false, false]}"#);
    assert_eq!(length(&folder.json(&format!("check {STROKES} a.json"))), 2.0 * 65_f64.sqrt());
    folder.write("a.json", r#"{"tour": [1, 2], "reversed": [true, false]}"#);
    folder.run(&format!("check {STROKES} a.json --start 2 -o a.csv")).exits(0);
    assert!(folder.read("a.csv").ends_with("\n0,1,8,1,1,2,1,1,false\n8,0,0,0,2,1,1,2,true\n"));
    folder.run(&format!("check {STROKES} a.json --keep-direction")).refuses(3, "backwards");
}

#[test]
fn a_reversed_row_has_its_ends_swapped_however_they_are_written() {
    let cases = [
        ("y2,x2,n,x1,y1\n0,5,0,0,0\n", "", "0,0,0,5,0,"),
        ("a;b;c;d\n1.000,5;2;3;4\n", "--decimal comma", "3;4;\"1.000,5\";2;"),
        ("p,q,r,s\n1,2,3,4\n", "--columns x1=p,y1=r,x2=q,y2=s", "2,1,4,3,"),
        ("x1,y1,x2,y2\n1,1,3,4\n", "--metric great-circle", "3,4,1,1,"),
        ("lat1,lon1,lat2,lon2\n10°30'N,5°W,11°N,6°W\n", "", "11°N,6°W,10°30'N,5°W,"),
    ];
    for (table, options, row) in cases {
        let folder = Folder::new();
        folder.write("in.csv", table);
        folder.write("a.json", r#"{"tour": [1], "reversed": [true]}"#);
        folder.run(&format!("check in.csv a.json --strokes {options} -o a.csv")).exits(0);
        let rows = folder.read("a.csv");
        assert!(rows.contains(&format!("reversed\n{row}")), "{rows}");
    }
}

#[test]
fn ordered_strokes_need_no_more_travel_when_drawn_as_they_stand() {
    let folder = Folder::new();
    let rows = scattered(30, |_, [x, y, z]| format!("{x},{y},{z},{}", y + 1.0));
    folder.write("in.csv", format!("x1,y1,x2,y2\n{rows}"));
    let result = folder.json("solve in.csv --strokes --open --effort quick -o a.csv -o a.geojson");
    assert!(result["reversed"].as_array().unwrap().contains(&true.into()));
    folder.write("as.txt", scattered(30, |number, _| number.to_string()));
    for file in ["a.csv", "a.geojson --metric euclidean"] {
        let drawn = folder.json(&format!("check {file} as.txt --strokes --keep-direction --open"));
        assert_eq!(drawn["length"], result["length"], "{file}");
    }
}

#[test]
fn maps_follow_the_walk() {
    let folder = folder();
    let rows = "Depot,0,0\nMill,0,1\nQuay,1,1\nFarm,0,2\nInn,0,3\n";
    folder.write("places.csv", format!("name,latitude,longitude\n{rows}"));
    folder.write("a.txt", "Depot\nQuay\nMill\nFarm\nInn\n");
    let check = "check lanes.csv --stops places.csv --open";
    folder.run(&format!("{check} a.txt -o a.geojson -o a.gpx -o a.kml -o a.svg")).exits(0);
    let map: Value = serde_json::from_str(&folder.read("a.geojson")).unwrap();
    let line = json!([[0., 0.], [1., 0.], [1., 1.], [1., 0.], [2., 0.], [3., 0.]]);
    assert_eq!(map["features"][0]["geometry"]["coordinates"], line);
    assert_eq!(map["features"][1]["properties"]["via"], "Mill");
    let gpx = folder.read("a.gpx");
    assert_eq!([gpx.matches("<wpt").count(), gpx.matches("<rtept").count()], [5, 6]);
    assert!(folder.read("a.kml").contains("0,0\n      1,0\n      1,1\n      1,0\n"));
    for file in ["a.geojson", "a.gpx", "a.kml"] {
        assert_eq!(folder.json(&format!("{check} {file}"))["length"], 17, "{file}");
    }
}

#[test]
fn what_cannot_work_is_refused_by_name() {
    let folder = folder();
    for problem in [GROUPS, STROKES] {
        folder.run(&format!("solve {problem} -o a.tour")).exits(0);
        folder.run(&format!("solve {problem} --bound")).refuses(2, "--bound");
        folder.run(&format!("solve {problem} --method kopt")).refuses(2, "--method");
        folder.run(&format!("merge {problem} a.tour a.tour")).refuses(2, "merge");
        folder.run(&format!("inspect {problem} a.tour a.tour")).refuses(2, "inspect");
        folder.run(&format!("solve {problem} -o a.kml")).refuses(2, "a.kml");
    }
    folder.write("stops.csv", "Depot\nInn\n");
    folder.run("solve lanes.csv --stops stops.csv -o stops.csv").refuses(2, "stops.csv");
    folder.run(&format!("solve {WALK} -o a.png")).refuses(2, "a.png");
    folder.run(&format!("solve {VECTORS} -o a.gpx")).refuses(2, "a.gpx");
}

#[test]
fn bounds_methods_and_merging_work_where_only_the_order_is_chosen() {
    for (problem, best) in [(WALK, 28.0), (STOPS, 22.0), (VECTORS, 8.0)] {
        let folder = folder();
        let bounded = folder.json(&format!("solve {problem} --bound -o a.tour"));
        assert_eq!(bounded["lower_bound"].as_f64(), Some(best));
        assert_eq!(length(&folder.json(&format!("solve {problem} --method rib"))), best);
        assert_eq!(length(&folder.json(&format!("merge {problem} a.tour a.tour -o a.html"))), best);
        let status = if problem == VECTORS { 0 } else { 2 };
        folder.run(&format!("inspect {problem} a.tour a.tour")).exits(status);
    }
}

#[test]
fn lkh_takes_groups_and_cycles() {
    let folder = Folder::new();
    folder.write("a.par", "PROBLEM_FILE = problem\nTOUR_FILE = a.tour\n");
    folder.write("problem", SETS);
    folder.run("lkh a.par").exits(0).prints("Cost.min = 12,");
    assert!(folder.read("a.tour").contains("DIMENSION : 3\n"));
    let edges = "1 3\n3 2\n2 4\n4 1\n1 2\n-1\n";
    let head = "TYPE : HCP\nDIMENSION : 4\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n";
    folder.write("problem", format!("{head}{edges}"));
    folder.run("lkh a.par").exits(0);
    let tour = &folder.json("check problem a.tour")["tour"];
    assert_eq!([&tour[0], &tour[2]], [1, 2]);
}
