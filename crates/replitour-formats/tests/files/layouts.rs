//! The ways in which JSON lays out a matrix or points, and what else may stand beside them.

use crate::support::*;

const ROWS: &str = "[[0,1,2],[3,0,4],[5,6,0]]";
const FLAT: &str = "[0,1,2,3,0,4,5,6,0]";
const KEYED: &str =
    r#"{"A": {"A":0,"B":1,"C":2}, "B": {"C":4,"A":3}, "C": {"b ":6,"A":"5","C":null}}"#;
const NAMED: &str = "A: 0 1 2 | B: 3 0 4 | C: 5 6 0";
const STOPS: &str = r#"[{"name":"Ash","x":1,"y":2},{"name":"Elm","x":30,"y":40}]"#;

/// Puts the constants above in place of their names.
fn json(text: &str) -> String {
    let parts = [("ROWS", ROWS), ("FLAT", FLAT), ("KEYED", KEYED), ("STOPS", STOPS)];
    parts.iter().fold(text.into(), |text, (name, part)| text.replace(name, part))
}

/// Checks that all the files give one summary, and no warning.
#[track_caller]
fn assert_clean(expected: &str, files: &[&str]) {
    for file in files.iter().map(|file| json(file)) {
        assert_same(expected, &[&file]);
        assert_eq!(document(&file).warnings(), [""; 0], "{file}");
    }
}

#[test]
fn a_matrix_may_be_flat_or_lie_deep() {
    assert_clean(
        ": 0 1 2 | : 3 0 4 | : 5 6 0",
        &[
            "FLAT",
            "[null,1,2,3,null,4,5,6,null]",
            r#"{"matrix":FLAT,"n":3}"#,
            r#"{"tags":["a"],"weights":FLAT}"#,
            r#"{"result":{"ok":true,"data":{"distanceMatrix":ROWS}}}"#,
            r#"{"matrix":{"travelTimes":FLAT,"errorCodes":[0,0,0,0,0,0,0,0,0]}}"#,
            r#"{"results":[{"km":ROWS}],"ids":["1","2","3"]}"#,
            r#"{"columns":[0,1,2],"index":[0,1,2],"data":ROWS}"#,
            r#"{"coordinates":[[1,2],[3,4],[5,6]],"km":ROWS}"#,
        ],
    );
    assert_read(&[
        ("[7,1,2,9]", "format=matrix", ": 0 1 | : 2 0"),
        (r#"{"a":{"times":[0,1,2,0],"distances":[0,5,6,0]}}"#, "cost=distance", ": 0 5 | : 6 0"),
    ]);
    assert_refused(&[
        ("[7,1,2,9]", "", "no diagonal of zeros…--format matrix"),
        (r#"{"matrix":[0,1,2,0,3],"ids":[]}"#, "", "must be square, but this list has 5 numbers"),
        (&json(r#"{"names":["A","B"],"matrix":FLAT}"#), "", "2 names for 3 cities"),
        (FLAT, "cost=distance", "--cost is for routing services' replies"),
    ]);
}

#[test]
fn a_matrix_takes_its_names_from_its_keys_or_a_list() {
    assert_clean(
        NAMED,
        &[
            "KEYED",
            r#"{"title":"x","distances":KEYED}"#,
            r#"{"data":{"km":KEYED}}"#,
            r#"{"names":["A","B","C"],"matrix":FLAT}"#,
            r#"{"cities":["A","B","C"],"data":{"km":ROWS}}"#,
            r#"{"stops":[{"name":"A"},{"name":"B"},{"name":"C"}],"matrix":ROWS}"#,
            r#"{"A":[0,1,2],"B":[3,0,4],"C":[5,6,0]}"#,
            r#"{"columns":["A","B","C"],"index":["A","B","C"],"data":ROWS}"#,
            r#"{"columns":["C","A","B"],"index":["A","B","C"],"data":[[2,0,1],[4,3,0],[0,5,6]]}"#,
            r#"{"columns":["A","B","C"],"index":[0,1,2],"data":ROWS}"#,
            r#"{"columns":["A","B","C"],"data":ROWS}"#,
        ],
    );
    assert_clean("X: 0 1 | Y: 1 0", &[r#"{"X":{"X":0,"Y":1},"Y":{"X":1,"Y":0}}"#]);
    assert_warns(
        r#"{"A":{"A":0,"B":1},"B":{"A":2,"B":0}}"#,
        "from each outer key to its inner keys; pandas",
    );
}

#[test]
fn a_cell_may_be_an_object_with_its_cost() {
    let legs = r#"{"A":{"B":{"distance":9,"duration":1}},"B":{"A":{"duration":2,"distance":8}}}"#;
    assert_clean("A: 0 1 | B: 2 0", &[legs, &legs.replace("duration", "weight")]);
    assert_read(&[(legs, "cost=distance", "A: 0 9 | B: 8 0")]);
    assert_refused(&[
        (
            &legs.replace(r#""duration":2,"#, ""),
            "",
            "expected a finite number…(from \"B\" to \"A\")",
        ),
        (KEYED, "cost=distance", "--cost is for"),
    ]);
}

#[test]
fn pairs_that_are_given_once_hold_both_ways() {
    for file in [
        r#"{"A":{"B":1,"C":2},"B":{"C":3}}"#,
        r#"{"A":{"B":1,"C":2},"B":{"A":null,"C":null},"C":{"A":null,"B":3}}"#,
        r#"{"A":{},"B":{"A":1},"C":{"A":2,"B":3}}"#,
        r#"{"A":{"B":1},"B":{"C":3},"C":{"A":2}}"#,
        r#"{"columns":["A","B","C"],"data":[[0,1,2],[null,0,3],[null,null,0]]}"#,
    ] {
        assert_same("A: 0 1 2 | B: 1 0 3 | C: 2 3 0", &[file]);
        assert_warns(file, "its cost was used both ways");
    }
    let ring = r#"{"A":{"B":1,"C":null},"B":{"C":3,"A":null},"C":{"A":2,"B":null}}"#;
    assert_clean("A: 0 1 inf | B: inf 0 3 | C: 2 inf 0", &[ring]);
    let gap = r#"{"A":{"B":1,"C":2},"B":{"A":1},"C":{}}"#;
    assert_same("A: 0 1 2 | B: 1 0 inf | C: inf inf 0", &[gap]);
    assert_warns(gap, "no cost is listed from \"C\" to \"A\", though");
}

#[test]
fn keys_that_do_not_match_are_refused() {
    assert_refused(&[
        (r#"{"A":{"B":1,"Z":2},"B":{"A":1}}"#, "", "\"Z\" has no row of its own"),
        (r#"{"A":{"B":1},"B":{"A":1},"A":{}}"#, "", "\"A\" has two rows"),
        (r#"{"A":{"B":1,"b":2},"B":{"A":1}}"#, "", "from \"A\" to \"B\" is given twice"),
        ("{\"A\":{\"B\":1},\n\"B\":{\"A\":\"far\"}}", "", "line 2…\"far\" (from \"B\" to \"A\")"),
        (r#"{"columns":["A","B"],"index":["A"],"data":[[0,1]]}"#, "", "1 rows and 2 columns"),
    ]);
}

#[test]
fn points_may_be_named_wrapped_or_in_columns() {
    assert_clean(
        "Ash 1 2 | Elm 30 40",
        &[
            r#"{"Ash":[1,2],"Elm":[30,40]}"#,
            r#"{"Ash":{"x":1,"y":2},"Elm":{"y":40,"x":30}}"#,
            r#"{"Ash":{"at":{"x":1,"y":2}},"Elm":{"at":{"x":30,"y":40}}}"#,
            r#"{"0":{"name":"Ash","x":1,"y":2},"1":{"name":"Elm","x":30,"y":40}}"#,
            r#"{"cities":{"Ash":[1,2],"Elm":[30,40]}}"#,
            r#"{"x":{"Ash":1,"Elm":30},"y":{"Elm":40,"Ash":2}}"#,
            r#"{"name":{"0":"Ash","1":"Elm"},"x":{"0":1,"1":30},"y":{"0":2,"1":40}}"#,
            r#"{"title":"a","name":["Ash","Elm"],"x":[1,30],"y":[2,40],"demand":[4,5]}"#,
            r#"{"columns":["x","y"],"index":["Ash","Elm"],"data":[[1,2],[30,40]]}"#,
            r#"{"columns":["name","x","y"],"index":[0,1],"data":[["Ash",1,2],["Elm",30,40]]}"#,
            r#"{"schema":{"fields":[{"name":"x"}]},"data":STOPS}"#,
            r#"{"names":["Ash","Elm"],"points":[[1,2],[30,40]]}"#,
            r#"{"found":STOPS,"lost":[],"tags":["a"],"log":[{"at":3}],"center":{"x":0,"y":0}}"#,
            r#"{"code":200,"data":{"trip":{"stops":STOPS,"size":[8,6]}}}"#,
            r#"{"stops":STOPS,"copy":STOPS,"start":"2024-01-01","depot":"Ash","closed":true}"#,
            r#"{"jobs":STOPS,"vehicles":[]}"#,
        ],
    );
    assert_clean("@ Ash 1 2 | Elm 3 4", &[r#"{"Ash":{"lat":1,"lon":2},"Elm":{"lat":3,"lon":4}}"#]);
    assert_clean(
        "North 0 1 | East 1 0 | Hub 0 0",
        &[r#"{"North":[0,1],"East":[1,0],"Hub":[0,0]}"#],
    );
    assert_refused(&[
        (r#"{"Ash":[1,2],"Elm":[3,4],"Fir":null}"#, "", "a point like the others…(\"Fir\")"),
        (r#"{"x":[1,2,3,4],"y":[5,6,7]}"#, "", "the column \"y\" has 3 values"),
        (r#"{"x":{"A":1},"y":{"B":2}}"#, "", "the column \"y\" has no row \"A\""),
        (r#"{"columns":["x","y"],"data":[[1,2],[3]]}"#, "", "1 values for 2 columns"),
        (&json(r#"{"error":"Stopped early","stops":STOPS}"#), "", "an error: Stopped early"),
    ]);
}

#[test]
fn members_that_could_each_be_the_problem_are_named() {
    let two_kinds = json(r#"{"stops":STOPS,"turn":ROWS}"#);
    assert_refused(&[
        (
            &json(r#"{"monday":STOPS,"friday":[{"x":5,"y":6}]}"#),
            "",
            "several members…\"monday\", \"friday\"",
        ),
        (&json(r#"{"km":ROWS,"tolls":[[0,9],[9,0]]}"#), "", "several members…\"km\", \"tolls\""),
        (
            &json(r#"{"nodes":STOPS,"roads":[{"from":1,"to":2}]}"#),
            "",
            "--format edges or --format points",
        ),
        (&two_kinds, "", "\"turn\", \"stops\"; choose with --format matrix or --format points"),
    ]);
    assert_read(&[
        (&two_kinds, "format=points", "Ash 1 2 | Elm 30 40"),
        (&two_kinds, "format=matrix", ": 0 1 2 | : 3 0 4 | : 5 6 0"),
    ]);
    for (file, other) in [
        (r#"{"matrix":ROWS,"tolls":[[0,9],[9,0]]}"#, "\"tolls\""),
        (r#"{"stops":STOPS,"old":{"stops":[{"x":5,"y":6}]}}"#, "\"old.stops\""),
        (
            r#"{"matrices":{"car":{"durations":ROWS},"bike":{"durations":FLAT}}}"#,
            "\"matrices.bike\"",
        ),
    ] {
        assert_warns(json(file), &format!("could be the problem, and were ignored: {other}"));
    }
    let nested = document(json(r#"{"data":{"km":ROWS}}"#));
    assert_eq!(nested.reading(), "3 stops in a matrix, under \"data.km\"");
}

#[test]
fn a_point_beside_the_list_is_not_dropped_in_silence() {
    for (member, name) in [
        (r#""depot":{"x":0,"y":0}"#, "depot"),
        (r#""depot":{"name":"Yard","location":{"x":5,"y":5}}"#, "depot"),
        (r#""depots":[{"x":5,"y":5},{"x":6,"y":6}]"#, "depots"),
        (r#""bakery":[5,5]"#, "bakery"),
        (r#""depot_x":5,"depot_y":5"#, "depot_x"),
        (r#""trip":{"hotel":{"x":5,"y":5}}"#, "trip.hotel"),
    ] {
        let file = json(&format!(r#"{{{member},"stops":STOPS}}"#));
        assert_same("Ash 1 2 | Elm 30 40", &[&file]);
        assert_eq!(document(&file).warnings().len(), 1, "{file}");
        assert_warns(&file, &format!("\"{name}\" was ignored: it is outside the list of points"));
    }
    assert_warns(r#"{"x":[1,30],"y":[2,40],"home":{"x":5,"y":5}}"#, "\"home\" was ignored");
}

#[test]
fn what_would_change_the_answer_is_warned_of() {
    for (members, warning) in [
        (r#""jobs":[{"location_index":1}]"#, "\"jobs\" was ignored: the tour visits every stop"),
        (r#""vehicles":[{"start_index":0,"end_index":2}]"#, "pass --start 1 --end 3"),
        (r#""vehicles":[{"start_index":1}]"#, "pass --start 2 --open"),
        (r#""cities":["A","B"]"#, "\"cities\" was ignored: there are 2 names for 3 cities"),
        (r#""num_vehicles":4"#, "\"num_vehicles\" was ignored: there is one tour"),
        (r#""depot":2"#, "\"depot\" was ignored: to start there, pass --start 3"),
        (r#""starts":[0],"ends":[1]"#, "\"ends\" was ignored: to end there, pass --end 2"),
        (r#""demands":[0,1,1]"#, "\"demands\" was ignored: the tour counts no loads"),
        (r#""timeWindows":[[0,5],[1,9],[2,9]]"#, "\"timeWindows\" was ignored"),
        (r#""pickups_deliveries":[[1,2]]"#, "\"pickups_deliveries\" was ignored"),
        (r#""options":{"round_trip":false}"#, "\"options.round_trip\" was ignored: for a path"),
    ] {
        let file = json(&format!(r#"{{{members},"distance_matrix":ROWS}}"#));
        assert_warns(&file, warning);
        assert_eq!(document(&file).warnings().len(), 1, "{file}");
    }
    let plain =
        r#"{"distance_matrix":ROWS,"num_vehicles":1,"depot":0,"demands":[0,0,0],"by":"me"}"#;
    assert_clean(": 0 1 2 | : 3 0 4 | : 5 6 0", &[plain]);
}
