//! `--checkpoint`: saving, resuming, and refusing what belongs to another problem.

use std::thread::sleep;
use std::time::Duration;

use crate::harness::{Folder, HILL, scattered, tsplib};

#[test]
fn every_kind_of_problem_resumes_from_its_best_tour() {
    let folder = Folder::new();
    let table =
        |header: &str, row: fn(u64, [f64; 3]) -> String| header.to_owned() + &scattered(30, row);
    folder.write("globe.csv", table("name,lat,lon\n", |n, [x, y, _]| format!("P{n},{x},{y}")));
    folder.write("space.csv", table("x,y,z\n", |_, [x, y, z]| format!("{x},{y},{z}")));
    folder.write("twins.csv", table("x,y\n", |n, _| format!("{},{}", n % 4, n % 5)));
    let costs = |from: u64| Vec::from_iter((1..=20).map(|to| (from * to * to % 97).to_string()));
    folder.write("costs.csv", scattered(20, |from, _| costs(from).join(",")));
    folder.write("thirds.tsp", tsplib(30));
    for problem in [
        "yard.tsp",
        "thirds.tsp --start 9",
        "globe.csv --start P7 --end P2 --fix P3,P4",
        "space.csv --open --forbid 1,2",
        "twins.csv --end 5",
        "costs.csv --fix 9,2",
    ] {
        folder.write("saved", "");
        let first = folder.json(&format!("solve {problem} --effort quick --checkpoint saved"));
        let held = folder.json(&format!("check {problem} saved"));
        assert_eq!(held["lengths"][0], first["length"], "{problem}");
        let resumed = folder.json(&format!("solve {problem} -t 0 --checkpoint saved"));
        assert!(resumed["length"].as_f64() <= first["length"].as_f64(), "{problem}");
    }
}

#[test]
fn a_run_that_is_killed_leaves_a_whole_checkpoint_or_none() {
    let folder = Folder::new();
    folder.write("large.tsp", tsplib(5000));
    let mut best = f64::INFINITY;
    for (seed, millis) in [0, 30, 100, 103, 106, 110, 120, 170, 215, 330].into_iter().enumerate() {
        let line = format!("solve large.tsp -t 1000 --threads 1 --seed {seed} --checkpoint saved");
        let mut child = folder.spawn(&line);
        sleep(Duration::from_millis(millis));
        if millis >= 120 {
            folder.wait_for("saved");
        }
        child.kill().unwrap();
        child.wait().unwrap();
        if !folder.path("saved").exists() {
            assert_eq!(best, f64::INFINITY, "the checkpoint has vanished");
            continue;
        }
        assert!(folder.read("saved").ends_with("-1\nEOF\n"));
        let held = folder.json("check large.tsp saved")["length"].as_f64().unwrap();
        let resumed = folder.json("solve large.tsp -t 0 --checkpoint saved")["length"].as_f64();
        assert!(held <= best && resumed.unwrap() <= held);
        best = resumed.unwrap();
    }
}

#[test]
fn a_checkpoint_of_another_problem_is_refused_and_left_as_it_is() {
    let folder = Folder::new();
    folder.write("moved.tsp", folder.read("yard.tsp").replace("3 4 0", "3 4 1"));
    folder.write("hill.atsp", HILL);
    folder.write("dale.atsp", HILL.replace("7 0", "6 0"));
    let problems = [
        "yard.tsp",
        "moved.tsp",
        "board.tsp",
        "hill.atsp",
        "dale.atsp",
        "yard.tsp --metric euclidean",
        "yard.tsp --open",
        "yard.tsp --open --start 1",
        "yard.tsp --end 1",
        "yard.tsp --fix 1,2",
        "yard.tsp --forbid 1,2",
    ];
    for (index, owner) in problems.iter().enumerate() {
        folder.write("saved", "");
        folder.run(&format!("solve {owner} -t 0 --checkpoint saved")).exits(0);
        let saved = folder.read("saved");
        for other in &problems[index + 1..] {
            let run = folder.run(&format!("solve {other} --checkpoint saved"));
            run.refuses(1, "saved: line 3: this is a checkpoint of another problem");
            assert_eq!(folder.read("saved"), saved);
        }
    }
}

#[test]
fn a_file_that_is_no_whole_checkpoint_is_refused_and_left_as_it_is() {
    let folder = Folder::new();
    folder.run("solve yard.tsp --checkpoint saved -o plain.tour").exits(0);
    folder.write("damaged", folder.read("saved").replace("\n4\n", "\n3\n"));
    for (file, cause) in
        [("plain.tour", "not a checkpoint"), ("yard.csv", "not a checkpoint"), ("damaged", "twice")]
    {
        let content = folder.read(file);
        folder.run(&format!("solve yard.tsp --checkpoint {file}")).refuses(1, cause);
        assert_eq!(folder.read(file), content);
    }
}

#[test]
fn a_path_that_cannot_serve_is_refused_before_the_search() {
    let folder = Folder::new();
    for (path, status, cause) in [
        ("nowhere/saved", 1, "cannot write nowhere/saved"),
        (".", 1, "cannot write ."),
        ("-", 2, "not a regular file"),
        ("board.tsp", 2, "is also an input"),
        ("a.tour -o a.tour", 2, "twice"),
    ] {
        folder.run(&format!("solve board.tsp -t 1000 --checkpoint {path}")).refuses(status, cause);
    }
    assert_eq!(folder.new_files(), [""; 0]);
}
