//! Runs the `replitour` binary, and believes nothing of its result that can be checked.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use replitour::Problem;
use serde::Deserialize;

use super::Outcome;
use crate::catalogue::Instance;
use crate::history::History;
use crate::process::{self, Ending};

/// One run of `replitour solve`.
pub(crate) struct Request<'a> {
    pub(crate) binary: &'a Path,
    pub(crate) instance: &'a Instance,
    /// The instance as loaded here, against which the tour is checked.
    pub(crate) problem: &'a Problem,
    pub(crate) seed: u32,
    pub(crate) time_limit: Option<f64>,
    /// The length at which the run ends.
    pub(crate) target: Option<f64>,
    pub(crate) options: Vec<OsString>,
}

/// A run whose tour is valid, and as long as it was said to be.
pub(crate) struct Checked {
    /// Wall time of the whole process.
    pub(crate) seconds: f64,
    peak_bytes: Option<u64>,
    pub(crate) length: f64,
    pub(crate) lower_bound: Option<f64>,
    pub(crate) stop: String,
}

#[derive(Deserialize)]
struct Printed {
    length: f64,
    tour: Vec<usize>,
    lower_bound: Option<f64>,
    stop: String,
}

impl Request<'_> {
    pub(crate) fn run(&self) -> Result<Checked> {
        let mut command = Command::new(self.binary);
        command.arg("solve").arg(&self.instance.file).args(["--json", "-q"]);
        command.args(["--seed", &self.seed.to_string()]).args(&self.options);
        if let Some(limit) = self.time_limit {
            command.args(["--time-limit", &limit.to_string()]);
        }
        if let Some(target) = self.target {
            command.args(["--target", &target.to_string()]);
        }
        let (Ending { seconds, peak_bytes, .. }, json) =
            process::finish(&mut command, self.time_limit)?;
        let Printed { length, lower_bound, stop, .. } = check(&json, self.problem)?;
        self.instance.check_possible(length)?;
        Ok(Checked { seconds, peak_bytes, length, lower_bound, stop })
    }

    /// Runs with `--trace`, and gives its rows as the history.
    pub(crate) fn run_traced(mut self) -> Result<Outcome> {
        let folder = tempfile::tempdir()?;
        let trace = folder.path().join("trace.csv");
        self.options.extend(["--trace".into(), trace.clone().into()]);
        let run = self.run()?;
        let history = read_trace(&std::fs::read_to_string(trace)?, run.length)?;
        Ok(Outcome { seconds: run.seconds, history, peak_bytes: run.peak_bytes })
    }
}

/// The instances number their cities from 1, in order.
fn check(json: &str, problem: &Problem) -> Result<Printed> {
    let printed: Printed = serde_json::from_str(json).context("its JSON is not a result")?;
    let tour: Option<Vec<_>> = printed.tour.iter().map(|city| city.checked_sub(1)).collect();
    let tour = tour.context("its tour has a city 0")?;
    let length = problem.measure(&tour).context("its tour is not valid")?;
    ensure!(length == printed.length, "it says {} of a tour of length {length}", printed.length);
    Ok(printed)
}

/// A trace must end at the one tour that was checked.
fn read_trace(trace: &str, length: f64) -> Result<History> {
    let rows = csv::Reader::from_reader(trace.as_bytes()).into_deserialize::<(f64, f64)>();
    let history: History = rows.collect::<Result<_, _>>().context("its trace is not readable")?;
    ensure!(history.best() == Some(length), "its trace does not end at its length, {length}");
    Ok(history)
}

#[cfg(test)]
mod tests {
    use replitour::Metric;

    use super::*;

    fn check_on_a_rectangle(tour: &str, length: u32) -> Result<Printed> {
        let corners = vec![[0.0, 0.0], [4.0, 0.0], [4.0, 3.0], [0.0, 3.0]];
        let problem = Problem::from_points(corners, Metric::RoundedEuclidean).unwrap();
        check(&format!(r#"{{"length": {length}, "tour": {tour}, "stop": "target"}}"#), &problem)
    }

    #[test]
    fn a_true_result_passes() {
        assert_eq!(check_on_a_rectangle("[1, 3, 2, 4]", 16).unwrap().length, 16.0);
    }

    #[test]
    fn a_false_length_or_a_broken_tour_fails() {
        for tour in ["[1, 3, 2, 4]", "[1, 2, 1, 4]", "[1, 2, 3]", "[0, 1, 2, 3]", "[1, 2, 3, 5]"] {
            assert!(check_on_a_rectangle(tour, 14).is_err(), "{tour}");
        }
    }

    #[test]
    fn a_trace_must_end_at_the_tour() {
        let trace = "seconds,length\n0.01,16\n0.2,14\n";
        assert_eq!(read_trace(trace, 14.0).unwrap().best_by(0.1), Some(16.0));
        assert!(read_trace(trace, 16.0).is_err());
        assert!(read_trace("seconds,length\n", 14.0).is_err());
    }
}
