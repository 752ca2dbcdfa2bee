//! Searches under a limit on memory.

use std::process::Command;

use crate::harness::{BINARY, Folder, Run, scattered, tsplib};

/// Runs `solve` with these words, after `ulimit` with those.
fn solve_under(folder: &Folder, limit: &str, words: &str) -> Run {
    let (mut command, line) =
        (Command::new("sh"), format!(r#"ulimit {limit}; "$0" solve {words}"#));
    command.current_dir(folder.path(".")).args(["-c", &line, BINARY]);
    Run::of(command, "")
}

#[test]
fn a_search_that_cannot_fit_is_refused_with_both_figures_and_a_remedy() {
    let folder = Folder::new();
    folder.write("a.tsp", tsplib(3000));
    folder.write("vectors.csv", scattered(3000, |_, [x, y, z]| format!("{x},{y},{z},{x}")));
    folder
        .write("roads.csv", scattered(3000, |row, [cost, ..]| format!("{row},{},{cost}", row + 1)));
    for (words, remedy) in [
        ("a.tsp --replicas 10000", "use fewer replicas"),
        ("a.tsp --method gdc --replicas 10000", "use fewer replicas"),
        ("a.tsp --before 6,9", "allow more memory"),
        ("vectors.csv --format vectors", "allow more memory"),
        ("roads.csv --format edges --revisit", "allow more memory"),
    ] {
        solve_under(&folder, "-d 30000", words)
            .refuses(1, "not enough memory: the search needs about ")
            .complains(" MB, and the limit on data (ulimit -d) leaves ")
            .complains(remedy);
    }
    solve_under(&folder, "-v 200000", "a.tsp --before 6,9").refuses(1, "(ulimit -v) leaves");
}

#[test]
fn a_search_that_fits_gives_the_same_tour_on_as_many_threads_as_fit() {
    let (folder, words) = (Folder::new(), "board.tsp --effort quick --threads 200 --json");
    let tour = |limit| solve_under(&folder, limit, words).exits(0).json()["tour"].clone();
    assert_eq!([tour("-v 400000"), tour("-d 100000")], [tour("-f unlimited"), tour("-d 1000000")]);
}

#[test]
fn ensembles_stop_growing_where_the_memory_ends() {
    // The last ensemble of this effort would not fit beside the rest of the process.
    let folder = Folder::new();
    folder.write("a.tsp", tsplib(3000));
    solve_under(&folder, "-d 16000", "a.tsp --threads 1 -o a.tour").exits(0);
}

#[test]
fn repeated_points_are_counted_once() {
    let folder = Folder::new();
    folder.write("a.csv", scattered(150_000, |row, _| format!("{},{}", row % 3, row % 5)));
    solve_under(&folder, "-d 50000", "a.csv --effort quick -o a.tour").exits(0);
}

#[test]
fn no_limit_lies_between_a_refusal_and_a_tour() {
    let folder = Folder::new();
    folder.write("a.tsp", tsplib(20_000));
    let ring = |x: u64, y: u64| {
        format!("[[{x},{y}],[{0},{y}],[{0},{1}],[{x},{1}],[{x},{y}]]", x + 9, y + 9)
    };
    let rings = (0..20_000).map(|place| ring(place * 7919 % 30_011, place * place % 30_013));
    folder.write("rings.json", format!("[{}]", Vec::from_iter(rings).join(",")));
    for (words, flag, least, step) in [
        ("a.tsp", "-d", 10, 1),
        ("rings.json --strokes", "-d", 65, 8),
        ("rings.json --strokes", "-v", 140, 40),
    ] {
        let status = |megabytes: u32| {
            let words = format!("{words} -t 1 -o a.tour");
            solve_under(&folder, &format!("{flag} {megabytes}000"), &words).status
        };
        let first_not_refused = (1..30).map(|n| status(least + n * step)).find(|&s| s != Some(1));
        assert_eq!((status(least), first_not_refused), (Some(1), Some(Some(0))), "{words} {flag}");
    }
}
