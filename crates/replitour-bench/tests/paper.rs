//! Runs the paper's experiments on stand-ins for its instances.

use std::fs;
use std::process::Command;

const NAMES: &str = "berlin52 eil51 pr76 eil76 ch130 ts225 a280 lin318 att532";

#[test]
fn one_command_writes_every_table_and_figure() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    // Two rows of eight cities, 100 apart: longer than the paper's eil51, shorter than its others.
    let cities =
        (0..16).map(|city| format!("{} {} {}\n", city + 1, city / 2 * 100, city % 2 * 100));
    let ladder =
        format!("EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n{}", String::from_iter(cities));
    let mut lengths = "file\tcities\tlength\tstatus\n".to_owned();
    for name in NAMES.split(' ') {
        write(&format!("{name}.tsp"), &ladder);
        lengths += &format!("{name}.tsp\t16\t1600\toptimal\n");
    }
    write("lengths.tsv", &lengths);

    let output = Command::new(env!("CARGO_BIN_EXE_replitour-bench"))
        .args("paper --data . --out out --seeds 1-2 --rounds 2".split(' '))
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let read = |name: &str| fs::read_to_string(folder.path().join("out").join(name)).unwrap();
    let table = read("table1.md");
    assert!(table.contains("1600 † (426)") && table.contains("1600 (7542)"), "{table}");
    assert!(String::from_utf8(output.stdout).unwrap().contains(&read("ablation.md")));
    let rows = ["table1", "replicas", "ablation", "agreement"];
    let rows = rows.map(|name| read(&format!("{name}.csv")).lines().count() - 1);
    assert_eq!(rows, [9 * 4, 2 * 3, 2 * 9, 16].map(|each_seed| 2 * each_seed));
    for figure in ["replicas-2-opt", "replicas-3-opt", "agreement", "reliability"] {
        assert!(!read(&format!("{figure}.svg")).contains("NaN"), "{figure}");
    }
}
