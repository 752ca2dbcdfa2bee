//! What users stored with the first release (da8b4d8) opens, whole, in every later one.
//!
//! That release wrote the checkpoints, tours and routes in `tests/released`, from the problems
//! beside them. `checked.jsonl` has what its `check --json` said of each. Never write them anew.

use std::fs;

use serde_json::Value;

use crate::harness::{Folder, HILL, repository};

fn folder() -> Folder {
    let folder = Folder::new();
    for entry in fs::read_dir(repository().join("crates/replitour-cli/tests/released")).unwrap() {
        let entry = entry.unwrap();
        folder.write(entry.file_name().to_str().unwrap(), fs::read(entry.path()).unwrap());
    }
    folder
}

/// Each file's problem, its name, and the release's result for it.
fn checked(folder: &Folder) -> Vec<(String, String, Value)> {
    let row = |line| {
        let mut row: Value = serde_json::from_str(line).unwrap();
        let [problem, file] = ["problem", "file"].map(|key| row[key].as_str().unwrap().to_owned());
        (problem, file, row["result"].take())
    };
    folder.read("checked.jsonl").lines().map(row).collect()
}

/// Fields may be added. The last digits of a sine depend on the platform.
fn keeps(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| keeps(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| keeps(new, old))
        }
        (Value::Number(new), Value::Number(old)) if new.is_f64() && old.is_f64() => {
            let [new, old] = [new, old].map(|number| number.as_f64().unwrap());
            (new - old).abs() <= 1e-12 * old.abs()
        }
        _ => new == old,
    }
}

#[test]
fn every_file_gives_the_same_tours_and_lengths() {
    let folder = folder();
    let checked = checked(&folder);
    assert_eq!(checked.len(), 24);
    for (problem, file, old) in checked {
        let new = folder.json(&format!("check {problem} {file}"));
        assert!(keeps(&new, &old), "{file}:\n{new}\nwas\n{old}");
    }
}

#[test]
fn every_metric_and_constraint_keeps_its_fingerprint() {
    let folder = folder();
    let mut checkpoints = checked(&folder);
    checkpoints.retain(|(_, file, _)| file.ends_with(".checkpoint"));
    assert_eq!(checkpoints.len(), 16);
    for (problem, file, old) in checkpoints {
        let fingerprint = || folder.read(&file).lines().nth(2).unwrap().to_owned();
        let before = fingerprint();
        let run = folder.run(&format!("solve {problem} -t 0 --checkpoint {file} --json"));
        let new = run.exits(0).complains("resum").json();
        let [new, old] = [new, old].map(|result| result["length"].as_f64().unwrap());
        assert!(new <= old + 1e-12 * old.abs(), "{file}: {new} is longer than {old}");
        assert_eq!(fingerprint(), before);
    }
}

#[test]
fn a_checkpoint_is_resumed_with_its_replicas() {
    let folder = folder();
    folder.write("hill.atsp", HILL);
    for (problem, file) in [
        ("yard.tsp --seed 9 --start 1", "yard.checkpoint"),
        ("hill.atsp --start 2 --end 4 --fix 2,3 --forbid 3,4", "hill.checkpoint"),
    ] {
        let before = folder.read(file);
        folder.run(&format!("solve {problem} --checkpoint {file}")).exits(0);
        assert_eq!(folder.read(file), before);
    }
}

#[test]
fn outputs_keep_their_lines_and_columns() {
    let folder = folder();
    folder.run("check plane.csv plane.tour --start Elm -o new.tour -o new.csv").exits(0);
    assert_eq!(folder.read("new.tour"), folder.read("plane.tour"));
    assert_eq!(folder.read("new.csv"), folder.read("plane.route.csv"));

    folder.run("check globe.csv globe.tour --start Ivy --end Ash -o new.geojson").exits(0);
    let [new, old] = ["new.geojson", "globe.route.geojson"]
        .map(|file| serde_json::from_str::<Value>(&folder.read(file)).unwrap());
    assert!(keeps(&new, &old), "{new}\nwas\n{old}");
}
