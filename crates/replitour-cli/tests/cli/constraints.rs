//! Cities named in options, and constraints that cannot be met.

use serde_json::json;

use crate::harness::Folder;

#[test]
fn each_constraint_reaches_the_solver() {
    let folder = Folder::new();
    for (options, length) in [
        ("", 14.0),
        ("--open", 10.0),
        ("--start Depot --end Mill", 11.0),
        ("--fix Depot,Mill", 16.0),
        ("--forbid Depot,Farm", 18.0),
        ("--fix 1,2 --fix 1,3", 18.0),
    ] {
        assert_eq!(
            folder.json(&format!("solve yard.csv {options}"))["length"],
            length,
            "{options}"
        );
    }
}

#[test]
fn a_start_rotates_the_loop_and_an_end_opens_it() {
    let folder = Folder::new();
    let rotated = folder.json("solve yard.csv --start Quay");
    assert_eq!((&rotated["labels"][0], &rotated["closed"]), (&json!("Quay"), &json!(true)));
    let opened = folder.json("solve yard.csv --end Quay");
    assert_eq!((&opened["labels"][3], &opened["closed"]), (&json!("Quay"), &json!(false)));
}

#[test]
fn a_name_comes_before_a_number() {
    let folder = Folder::new();
    folder.write("bays.csv", "name,x,y\n3,0,0\nMill,4,3\nQuay,4,0\n");
    assert_eq!(folder.json("solve bays.csv --start 3")["tour"][0], 1);
    assert_eq!(folder.json("solve bays.csv --start 2")["tour"][0], 2);
}

#[test]
fn names_in_an_edge_may_hold_commas() {
    let folder = Folder::new();
    folder
        .write("towns.csv", "name,x,y\n\"Ash, North\",0,0\n\"Elm, South\",4,3\nOak,4,0\nYew,0,3\n");
    for pair in ["Ash, North,Elm, South", "Ash, North, 2", r#""Ash, North","Elm, South""#] {
        assert_eq!(
            folder.json(&format!("solve towns.csv --fix '{pair}'"))["length"],
            16.0,
            "{pair}"
        );
    }
}

#[test]
fn an_edge_with_two_readings_needs_quotes() {
    let folder = Folder::new();
    folder.write("odd.csv", "name,x,y\nA,0,0\n\"B,C\",4,3\n\"A,B\",4,0\nC,0,4\n");
    folder.run("solve odd.csv --fix A,B,C").refuses(2, "double quotes");
    let result = folder.json(r#"solve odd.csv --open --start A --fix 'A,"B,C"'"#);
    assert_eq!(result["labels"][1], "B,C");
}

#[test]
fn wrong_cities_are_a_fault_of_the_options() {
    let folder = Folder::new();
    for (options, message) in [
        ("--start Moon", "Moon"),
        ("--end 5", "--end"),
        ("--start 0", "--start"),
        ("--fix Depot,Moon", "Moon"),
        ("--forbid Sun,Moon", "Sun"),
        ("--fix Depot", "A,B"),
        ("--fix Mill,2", "Mill to itself"),
        ("--start Farm --end Farm", "Farm"),
    ] {
        folder.run(&format!("solve yard.csv {options}")).refuses(2, message);
    }
}

#[test]
fn impossible_constraints_name_their_cities_and_write_nothing() {
    let folder = Folder::new();
    folder
        .run("solve yard.csv --fix Mill,1 --fix Mill,3 --fix Mill,4 -o a.tour")
        .refuses(3, "Mill");
    folder.run("solve yard.tsp --forbid 4,1 --forbid 4,2 --trace a.csv").refuses(3, "city 4");
    assert_eq!(folder.new_files(), [""; 0]);
}

#[test]
fn common_slips_get_their_own_advice() {
    let folder = Folder::new();
    folder.run("solve yard.csv --start 0").refuses(2, "numbers count from 1");
    folder.run("solve yard.csv --fix Depot,Mill,Quay").refuses(2, "repeat the option");
}
