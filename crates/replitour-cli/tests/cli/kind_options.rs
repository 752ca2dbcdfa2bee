//! The options that ask for revisits, stops, vectors, groups and strokes.

use crate::harness::Folder;

fn with_roads() -> Folder {
    let folder = Folder::new();
    folder.write("roads.csv", "from,to,km\nA,B,4\nB,C,3\nB,D,5\n");
    folder.write("stops.csv", "stop,kind\nA,home\nC,bank\nD,bank\n");
    folder.write("cuts.csv", "x1,y1,x2,y2\n0,0,4,0\n0,3,4,3\n");
    folder.write("rows.csv", "1,0,0,5\n0,1,0,5\n");
    folder
}

#[test]
fn each_option_means_the_same_to_solve_and_to_check() {
    let folder = with_roads();
    for (problem, length) in [
        ("roads.csv --revisit", 24.0),
        ("roads.csv --stops stops.csv", 24.0),
        ("roads.csv --stops stops.csv --start B --end D", 19.0),
        ("roads.csv --stops stops.csv --columns cost=km,group=kind", 14.0),
        ("cuts.csv --strokes", 6.0),
        ("cuts.csv --strokes --keep-direction", 10.0),
        ("rows.csv --format vectors --metric manhattan", 4.0),
        ("rows.csv --metric hamming", 4.0),
        ("rows.csv --metric cosine", 2.0 / 26.0),
        ("rows.csv --metric correlation", 2.0 / 17.0),
    ] {
        for line in [format!("solve {problem} -o a.json"), format!("check {problem} a.json")] {
            let found = folder.json(&line)["length"].as_f64().unwrap();
            assert!((found - length).abs() < 1e-12, "{line}: {found}");
        }
    }
}

#[test]
fn a_fault_of_the_stops_names_their_file() {
    let folder = with_roads();
    folder.write("typo.txt", "A\nE\n");
    folder
        .run("solve roads.csv --stops typo.txt")
        .refuses(2, "typo.txt: line 2")
        .complains("\"E\"");
    folder.run("solve roads.csv --stops absent.txt").refuses(1, "cannot read absent.txt");
    folder
        .run_with_input("solve roads.csv --stops -", "A\nC\n")
        .exits(0)
        .prints("2 stops to visit");
    folder.run("solve - --stops -").refuses(2, "standard input");
}

#[test]
fn options_that_do_not_suit_the_input_are_refused_by_name() {
    let folder = with_roads();
    for (line, option) in [
        ("yard.csv --revisit", "--revisit"),
        ("yard.csv --stops stops.csv", "--stops"),
        ("yard.tsp --strokes", "--strokes"),
        ("cuts.csv --keep-direction", "--strokes"),
        ("cuts.csv --strokes --revisit", "--revisit"),
        ("roads.csv --columns cost=km,group=kind", "--stops"),
    ] {
        folder.run(&format!("solve {line}")).refuses(2, option);
    }
}
