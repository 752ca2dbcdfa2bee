//! The paper's methods, `merge` and `inspect`.

use serde_json::json;

use crate::harness::Folder;

/// Twelve named stops on a line, and two paths that each swap one pair of them.
fn street() -> Folder {
    let folder = Folder::new();
    let rows = ('A'..='L').zip(0..).map(|(name, x)| format!("{name},{x},0\n"));
    folder.write("street.csv", format!("name,x,y\n{}", String::from_iter(rows)));
    folder.write("first.txt", "1 3 2 4 5 6 7 8 9 10 11 12");
    folder.write("second.json", "[1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 10, 12]");
    folder
}

#[test]
fn merge_takes_the_best_of_each_tour() {
    let folder = street();
    let line = "merge street.csv first.txt second.json --start A --end L";
    let result = folder.json(&format!("{line} -o best.tour"));
    assert_eq!(result["tour"], json!(Vec::from_iter(1..=12)));
    assert_eq!(result["length"].as_f64(), Some(11.0));
    assert_eq!(result["lengths"][1].as_f64(), Some(13.0));
    folder.run(line).exits(0).prints("The best of the 2 tours given has length 13.");
    folder.run("merge street.csv best.tour first.txt --open").exits(0).prints("did not improve");
}

#[test]
fn inspect_shows_the_backbone_the_bubbles_and_q_against_p() {
    let folder = street();
    folder.write("best.txt", "1 2 3 4 5 6 7 8 9 10 11 12");
    let line = "inspect street.csv first.txt second.json --optimal best.txt";
    let result = folder.json(line);
    assert_eq!(result["backbone"], json!([5, 6, 7, 8]));
    assert_eq!(result["agreement"][0], 0.5);
    assert_eq!(result["bubbles"][0]["cities"], json!([1, 2, 3, 4, 9, 10, 11, 12]));
    assert_eq!(result["bubbles"][0]["ways"][1]["pairing"], json!([[4, 9]]));
    assert_eq!(result["coupling_distances"][1][1], 0.0);
    let levels = json!([{"p": 0.5, "q": 0.5, "cities": 8}, {"p": 1.0, "q": 1.0, "cities": 4}]);
    assert_eq!(result["reliability"], levels);

    let run = folder.run(line).exits(0).prints("Backbone: 4 of 12 cities. Bubbles: 1.");
    assert!(!run.prints("1.000  E, F, G, H").prints("C(A, B)").stdout.contains("Stop"));
    assert_eq!(folder.json("inspect street.csv first.txt")["reliability"], json!(null));
}

#[test]
fn a_wrong_tour_is_refused_by_its_file() {
    let folder = street();
    folder.write("short.txt", "1 2 3");
    for command in ["merge", "inspect"] {
        let run = |rest: &str| folder.run(&format!("{command} street.csv {rest}"));
        run("first.txt short.txt").refuses(1, "short.txt");
        run("first.txt second.json --forbid J,L").refuses(3, "second.json");
        run("first.txt second.json -o second.json").refuses(2, "is also an input");
        run("").refuses(2, "<TOUR>");
    }
    folder.run("inspect street.csv first.txt --optimal short.txt").refuses(1, "short.txt");
}

#[test]
fn inference_and_merging_shorten_the_tours_of_weaker_methods() {
    let folder = Folder::new();
    let length = |line: &str| folder.json(line)["length"].as_f64().unwrap();
    let solve = "solve board.tsp --k 2 --replicas 6 --rounds 5";
    let coupled = [1, 2, 3, 4, 5, 6]
        .map(|seed| length(&format!("{solve} --method gdc --seed {seed} -o {seed}.tour")));
    assert!(length(&format!("{solve} --method rib --seed 1")) < coupled[0]);
    let merged = length("merge board.tsp 1.tour 2.tour 3.tour 4.tour 5.tour 6.tour");
    assert!(coupled.iter().all(|&length| merged < length));
}

#[test]
fn each_setting_changes_the_search() {
    let folder = Folder::new();
    let settings = [
        "--rounds 9",
        "--rounds 0",
        "--rounds 9 --k 3",
        "--rounds 9 --tolerance 2%",
        "--rounds 9 --drift 0",
        "--rounds 9 --coupling random",
        "--rounds 9 --moves random",
        "--rounds 9 --initial-steps 100",
        "--rounds 9 --initial-steps 100 --round-steps 100",
    ];
    let solve = |options: &str| {
        let k = if options.contains("--k") { "" } else { "--k 2" };
        let line = format!("solve board.tsp --method gdc --replicas 3 {k} {options}");
        // With one seed, two searches can end at the same tour by chance.
        [1, 2, 3].map(|seed| folder.json(&format!("{line} --seed {seed}"))["tour"].clone())
    };
    let tours = settings.map(solve);
    for (index, tour) in tours.iter().enumerate() {
        assert!(!tours[..index].contains(tour), "{}", settings[index]);
    }
    assert_ne!(solve("--rounds 9 --tolerance 0"), tours[0]);
}

#[test]
fn wrong_settings_are_refused_and_idle_ones_are_warned_of() {
    let folder = Folder::new();
    for wrong in ["--k 4", "--tolerance 2", "--drift -1%", "--rounds -1", "--method lkh"] {
        folder.run(&format!("solve yard.tsp {wrong}")).refuses(2, wrong.split(' ').next().unwrap());
    }
    folder.run("solve yard.tsp --k 2").exits(0).complains("--k has no effect without --method");
    let run = folder.run("solve yard.tsp --method gdc --moves descent --round-steps 5");
    run.exits(0).complains("--round-steps has no effect without --moves random");
    assert_eq!(folder.run("solve yard.tsp --method rib --k 2").exits(0).stderr, "");
}
