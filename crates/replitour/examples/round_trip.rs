//! Plans a round trip of capitals on the sphere, and shows the search's progress.
//!
//! Run it with `cargo run --release -p replitour --example round_trip`.

use std::time::Duration;

use replitour::{Cancel, Effort, Error, Metric, Problem, Progress, Settings, solve_with};

const CAPITALS: [(&str, [f64; 2]); 16] = [
    ("Amsterdam", [52.37, 4.90]),
    ("Athens", [37.98, 23.73]),
    ("Berlin", [52.52, 13.40]),
    ("Bern", [46.95, 7.45]),
    ("Bucharest", [44.43, 26.10]),
    ("Copenhagen", [55.68, 12.57]),
    ("Dublin", [53.35, -6.26]),
    ("Helsinki", [60.17, 24.94]),
    ("Lisbon", [38.72, -9.14]),
    ("London", [51.51, -0.13]),
    ("Madrid", [40.42, -3.70]),
    ("Oslo", [59.91, 10.75]),
    ("Paris", [48.86, 2.35]),
    ("Rome", [41.90, 12.50]),
    ("Vienna", [48.21, 16.37]),
    ("Warsaw", [52.23, 21.01]),
];
const LONDON: usize = 9;
const PARIS: usize = 12;

fn main() -> Result<(), Error> {
    let points = CAPITALS.iter().map(|&(_, point)| point).collect();
    let mut problem = Problem::from_points(points, Metric::GreatCircle)?;
    problem.set_start(PARIS)?;
    problem.fix(PARIS, LONDON)?;

    let mut settings = Settings::default();
    settings.effort = Some(Effort::Thorough);
    settings.time_limit = Some(Duration::from_secs(2));

    let mut observer = |progress: &Progress| {
        println!("{:.0} km after {:.1?}", progress.length / 1000.0, progress.elapsed);
    };
    // Another thread could end the run early through a clone of this flag.
    let cancel = Cancel::new();
    let solution = solve_with(&problem, &settings, &mut observer, &cancel)?;

    let names: Vec<_> = solution.tour.iter().map(|&city| CAPITALS[city].0).collect();
    println!("{}", names.join(", "));
    println!("{:.0} km ({})", solution.length / 1000.0, solution.stop);
    Ok(())
}
