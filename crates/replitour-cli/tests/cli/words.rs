//! What people read: lengths in their units, how the input was read, and where a run resumed.

use crate::harness::Folder;

/// A degree of the equator is 111.195 km.
pub(crate) const EQUATOR: &str = "name,lat,lon\nA,0,0\nB,0,0.001\nC,0,0.02\nD,0,10\n";

fn with_equator() -> Folder {
    let folder = Folder::new();
    folder.write("a.csv", EQUATOR);
    folder.write("a.tour", "1 2 3 4");
    folder.write("b.tour", "1 3 2 4");
    folder
}

#[test]
fn a_table_shows_each_distance_in_a_unit_that_suits_it() {
    let expected = "\
Stop  City          Leg        Total
   1  A             0 m          0 m
   2  B           111 m        111 m
   3  C         2.11 km      2.22 km
   4  D      1,109.7 km   1,112.0 km
";
    let run = with_equator().run("solve a.csv --open --start A").exits(0);
    run.prints(expected).prints("\nLength 1,112.0 km, a path of 4 cities.");
}

#[test]
fn every_command_says_how_it_read_and_takes_units() {
    let folder = with_equator();
    for command in [
        "solve a.csv",
        "check a.csv a.tour",
        "merge a.csv a.tour b.tour",
        "inspect a.csv a.tour b.tour",
    ] {
        let run = folder.run(&format!("{command} --open --units mi")).exits(0);
        let run = run.prints("Read 4 stops by latitude and longitude").prints("Length 690.9 mi,");
        assert!(!run.stdout.contains("km") && run.stderr.is_empty(), "{run:?}");
        for options in ["--quiet", "--json"] {
            assert!(!folder.run(&format!("{command} {options}")).exits(0).stdout.contains("Read"));
        }
    }
}

#[test]
fn units_change_nothing_that_a_program_reads() {
    let folder = with_equator();
    let metric = folder.json("check a.csv a.tour -o km.csv");
    assert_eq!(folder.json("check a.csv a.tour -o mi.csv --units mi"), metric);
    assert_eq!(folder.read("km.csv"), folder.read("mi.csv"));
}

#[test]
fn lengths_with_no_unit_stay_exact() {
    let folder = Folder::new();
    folder.write("far.csv", ",A,B\nA,0,1234567890\nB,1,0\n");
    let run = folder.run("solve far.csv --start A --units km").exits(0);
    let run = run.prints("B     1234567890  1234567890\n").prints("Length 1234567891,");
    run.complains("--units has no effect");
    folder.run("solve far.csv --units furlongs").refuses(2, "km, mi");
}

#[test]
fn a_resumed_run_says_so() {
    let folder = with_equator();
    let line = "solve a.csv --open --checkpoint saved";
    let first = folder.run(line).exits(0);
    assert!(!first.stdout.contains("Resumed") && first.stderr.is_empty(), "{first:?}");
    folder.run(line).exits(0).prints("cities. Resumed from length 1,112.0 km. ");
    let run = folder.run(&format!("{line} --json")).exits(0);
    assert_eq!(run.json()["cities"], 4);
    run.complains("resumed from the checkpoint, at length 1,112.0 km");
    assert_eq!(folder.run(&format!("{line} --quiet")).exits(0).stderr, "");
}

#[test]
fn a_time_is_called_a_time_and_a_speed_keeps_the_distance() {
    let folder = with_equator();
    folder.write("yard.csv", "x,y\n0,0\n3,0\n3,4\n");
    folder.write("reply.json", r#"{"code": "Ok", "durations": [[0, 600], [660, 0]]}"#);
    folder.write("bare.csv", ",A,B\nA,0,10\nB,11,0\n");
    for (words, headline) in [
        ("a.csv --open --speed 100km/h", "Travel time 11 h 7 min for 1,112.0 km, a path"),
        ("a.csv --open --speed 100km/h --units mi", "Travel time 11 h 7 min for 690.9 mi, a path"),
        ("a.csv --open --speed 100mph", "Travel time 6 h 55 min for 690.9 mi, a path"),
        ("yard.csv --speed 2/min", "Travel time 6 min for a distance of 12, a loop"),
        ("bare.csv --speed 1/min", "Travel time 21 min, a loop"),
        ("reply.json", "Travel time 21 min, a loop"),
    ] {
        let run = folder.run(&format!("solve {words} -o a.html")).exits(0).prints(headline);
        assert!(run.stderr.is_empty() && folder.read("a.html").contains(headline), "{run:?}");
    }
}
