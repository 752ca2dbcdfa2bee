//! Drives the benchmark binary, with shell scripts in place of the solvers.
#![cfg(target_os = "linux")]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use tempfile::TempDir;

const BOX: &str = "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 4 0\n3 4 3\n4 0 3\n";
const PEERS: &str = "peers --out out --middle box --small --seeds 1-3 --budgets 20,30";

/// A folder with one instance, whose optimum is 14, and the scripts.
struct Bench(TempDir);

impl Bench {
    fn new() -> Self {
        let bench = Self(tempfile::tempdir().unwrap());
        bench.write("box.tsp", BOX);
        bench.write("lengths.tsv", "file\tcities\tlength\tstatus\nbox.tsp\t4\t14\toptimal\n");
        bench
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::write(&path, text).unwrap();
        fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// Makes our solver answer with this tour and length.
    fn answer(&self, tour: &str, length: u32) {
        let script = format!(
            r#"#!/bin/sh
            while [ $# -gt 0 ]; do
                [ "$1" = --trace ] && printf 'seconds,length\n0.001,{length}\n' > "$2"
                shift
            done
            echo '{{"length": {length}, "tour": {tour}, "stop": "target"}}'"#
        );
        self.write("ours", &script);
    }

    /// Gives standard output on success, and standard error on failure.
    fn run(&self, arguments: &str) -> Result<String, String> {
        let output = Command::new(env!("CARGO_BIN_EXE_replitour-bench"))
            .args(arguments.split(' '))
            .args(["--data", ".", "--replitour", "./ours"])
            .current_dir(&self.0)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
    }

    fn rows_of(&self, solver: &str) -> Vec<String> {
        let raw = self.read("out/runs.csv");
        raw.lines().filter(|row| row.contains(&format!(",{solver},"))).map(String::from).collect()
    }
}

/// One test, since a script cannot be started while another thread's fork holds it open for
/// writing.
#[test]
fn commands() {
    a_comparison_resumes_and_replaces_only_what_is_asked();
    a_failed_peer_does_not_cost_the_other_runs();
    ga_eax_restart_races_with_both_populations();
    a_suite_reports_misses_and_refuses_false_lengths();
    the_large_set_resumes_and_keeps_builds_apart();
    a_bound_is_set_beside_the_known_length_and_must_not_exceed_it();
    the_matrix_set_keeps_the_runs_of_lkh_and_makes_ours_again();
    a_proof_must_agree_with_the_known_length_and_with_concorde();
}

fn the_large_set_resumes_and_keeps_builds_apart() {
    let bench = Bench::new();
    bench.write("linkern", "#!/bin/sh\necho 'Starting Cycle: 14'\nexec sleep 600");
    bench.answer("[1, 3, 2, 4]", 16);
    let command = "large --out out --names box --linkern linkern";
    let tables = bench.run(command).unwrap();
    assert!(tables.contains(" 0% at ") && tables.contains(" 14.3% at "), "{tables}");
    assert_eq!(bench.read("out/large.csv").lines().count(), 1 + 2 + 3 * 3);
    assert_eq!(bench.run(command).unwrap(), tables);

    bench.answer("[1, 2, 3, 4]", 14);
    assert!(bench.run(command).unwrap_err().contains("another build"));
    let tables = bench.run(&format!("{command} --only budget,default")).unwrap();
    assert!(!tables.contains("14.3%"), "{tables}");
}

fn the_matrix_set_keeps_the_runs_of_lkh_and_makes_ours_again() {
    let bench = Bench::new();
    bench.write("lkh", "#!/bin/sh\ngrep -q 'MOVE_TYPE = 3' run.par && echo '* 1: Cost = 14,'");
    // The uniform points get the same answer, which is false for them, so those runs fail.
    bench.answer("[1, 3, 2, 4]", 16);
    let command = "matrices --out out --seeds 1";
    let rows = |trial: &str| {
        bench.read("out/matrices.csv").lines().filter(|row| row.starts_with(trial)).count()
    };
    for lkh in [" --lkh lkh", ""] {
        let error = bench.run(&format!("{command}{lkh}")).unwrap_err();
        assert!(error.contains("box, seed 1, Points: it says 16 of a tour"), "{error}");
        assert_eq!(["lkh,", "race,", "default,", "points,"].map(rows), [1, 1, 1, 0]);
    }
    assert!(
        bench.run(&format!("{command} --cap 5")).unwrap_err().contains("another build or --cap")
    );
}

fn a_comparison_resumes_and_replaces_only_what_is_asked() {
    let bench = Bench::new();
    bench.write("lkh", "#!/bin/sh\necho '* 1: Cost = 14, Time = 0.00 sec.'\nexec sleep 600");
    bench.answer("[1, 3, 2, 4]", 16);
    let command = format!("{PEERS} --lkh lkh");
    let tables = bench.run(&command).unwrap();
    assert_eq!(tables, bench.read("out/tables.md"));
    assert!(tables.contains("Missed the optimum on: box (2 of 2 runs)"), "{tables}");
    assert!(bench.read("out/gap.svg").contains(">LKH<"));

    let (raw, lkh) = (bench.read("out/runs.csv"), bench.rows_of("lkh"));
    assert_eq!(lkh.len(), 3);
    bench.run(&command).unwrap();
    assert_eq!(bench.read("out/runs.csv"), raw);

    bench.answer("[1, 2, 3, 4]", 14);
    assert!(bench.run(&command).unwrap_err().contains("another build"));
    assert!(bench.run(&format!("{command} --only lkh --cap 50")).unwrap_err().contains("--cap 60"));
    assert_eq!(bench.read("out/runs.csv"), raw);

    let tables = bench.run(&format!("{command} --only replitour,replitour-2")).unwrap();
    assert!(!tables.contains("Missed the optimum on: box"), "{tables}");
    assert_eq!(bench.rows_of("replitour").len(), 3 + 3 * 2);
    assert_eq!(bench.rows_of("lkh"), lkh);
}

fn a_failed_peer_does_not_cost_the_other_runs() {
    let bench = Bench::new();
    bench.write("lkh", "#!/bin/sh\necho 'no such metric'");
    bench.write("linkern", "#!/bin/sh\necho 'Starting Cycle: 14'\nexec sleep 600");
    bench.answer("[1, 2, 3, 4]", 14);
    let error = bench.run(&format!("{PEERS} --lkh lkh --linkern linkern")).unwrap_err();
    assert!(error.contains("no such metric"), "{error}");
    assert_eq!(["lkh", "linkern", "replitour-2"].map(|name| bench.rows_of(name).len()), [0, 3, 3]);
}

fn ga_eax_restart_races_with_both_populations() {
    let bench = Bench::new();
    // With a population of 100 it never finds the optimum, which is its fourth argument.
    let script = "[ $2 = 30 ] && echo \"Find optimal solution $4, exit\"\nexec sleep 600";
    bench.write("restart", &format!("#!/bin/sh\n{script}"));
    bench.answer("[1, 2, 3, 4]", 14);
    let tables = bench.run(&format!("{PEERS} --ga-eax-restart restart --cap 1")).unwrap();
    assert!(tables.contains("| Restart, 30 | Restart, 100 |") && tables.contains(" miss |"));
    // Two misses of three settle the median.
    assert_eq!(["restart-30", "restart-100"].map(|name| bench.rows_of(name).len()), [3, 2]);
}

fn a_suite_reports_misses_and_refuses_false_lengths() {
    let bench = Bench::new();
    bench.answer("[1, 3, 2, 4]", 16);
    let report = bench.run("suite --seeds 7 --kind symmetric --max-cities 4").unwrap();
    assert!(report.contains("Misses: box seed 7 (14.3%)"), "{report}");
    for filter in ["--kind atsp", "--min-cities 5", "--max-cities 3", "--folder elsewhere"] {
        assert!(bench.run(&format!("suite {filter}")).unwrap_err().contains("no instance"));
    }

    bench.answer("[1, 3, 2, 4]", 14);
    assert!(bench.run("suite").unwrap_err().contains("it says 14 of a tour of length 16"));
}

fn a_bound_is_set_beside_the_known_length_and_must_not_exceed_it() {
    let bench = Bench::new();
    let run = |bound: &str| {
        let result = r#""length": 16, "tour": [1, 3, 2, 4], "stop": "converged""#;
        bench.write("ours", &format!("#!/bin/sh\necho '{{{result}, \"lower_bound\": {bound}}}'"));
        bench.run("bound")
    };
    assert!(run("13").unwrap().contains("| 92.85% |"));
    assert!(run("15").unwrap_err().contains("box: the bound 15 is above the known length, 14"));
    assert!(run("null").unwrap_err().contains("no bound"));
}

fn a_proof_must_agree_with_the_known_length_and_with_concorde() {
    let bench = Bench::new();
    let print = |name: &str, json: String| bench.write(name, &format!("#!/bin/sh\necho '{json}'"));
    let ours = |tour: &str, length: u32| {
        let lengths = format!(r#""length": {length}, "lower_bound": {length}"#);
        print("ours", format!(r#"{{{lengths}, "tour": {tour}, "stop": "optimal"}}"#));
    };
    print("python", r#"{"seconds": 2.5, "tour": [0, 1, 2, 3]}"#.into());
    ours("[1, 2, 3, 4]", 14);
    let table = bench.run("proofs --concorde python").unwrap();
    assert!(table.contains(" 2.50 s |") && table.contains("Proved: 1 of 1."), "{table}");

    ours("[1, 3, 2, 4]", 16);
    assert!(bench.run("proofs").unwrap_err().contains("box: the bound is above the known length"));
    assert!(bench.run("proofs --concorde python").unwrap_err().contains("proves 14, not 16"));
}

#[test]
fn the_commands_in_the_docs_have_options_that_exist() {
    let pages = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs")).unwrap();
    let pages = pages.filter_map(|page| fs::read_to_string(page.unwrap().path()).ok());
    let text = pages.collect::<String>().replace("\\\n", "");
    let lines = text.lines().filter_map(|line| line.strip_prefix("target/release/replitour-bench"));
    let lines: Vec<_> = lines.collect();
    assert!(lines.len() >= 4);
    for line in lines {
        // Arguments are parsed in order, so a wrong one is refused before the help is printed.
        let own = line.split_whitespace().take_while(|&word| word != "--");
        let mut command = Command::new(env!("CARGO_BIN_EXE_replitour-bench"));
        assert!(command.args(own).arg("--help").output().unwrap().status.success(), "{line}");
    }
}
