//! What coupling, its direction, the limit on drift and inference each contribute.

use anyhow::Result;
use replitour::paper::Coupling;
use replitour::{Method, Settings};

use super::lab::{Lab, Trial, mean};
use crate::stats;
use crate::table::{self, Table};

const INSTANCES: [&str; 2] = ["lin318", "att532"];
const REPLICAS: usize = 24;

/// Few enough that no arm is sure to reach the optimum.
const ROUNDS: u64 = 300;

/// A fresh start takes about as long as this many coupling rounds. Fixed counts of rounds keep the
/// lengths repeatable, as a time limit would not; the table shows how equal the work came out.
const ROUNDS_A_RESTART: u64 = 2;

/// Tolerances, times the number of cities. The default, 6, was tuned for GDC, so the control is
/// given a second.
const TOLERANCES: [f64; 2] = [4.0, 6.0];

pub(super) fn run(lab: &mut Lab) -> Result<String> {
    let mut text = format!(
        "## Ablation\n\n3-opt with {REPLICAS} replicas. Percent above the optimum: the mean and the \
         standard deviation over {} seeds.\n",
        lab.seeds.len()
    );
    for name in INSTANCES {
        let subject = lab.load(name)?;
        let mut table = Table::new(name, ["CPU time", "Best replica", "With inference"]);
        for (arm, settings) in arms(lab, subject.problem.cities()) {
            let trials = lab.repeat(&subject, &arm, settings)?;
            let gaps = |length: fn(&Trial) -> f64| {
                let gap = |trial: &Trial| stats::gap(length(trial), subject.instance.length);
                let deviation = stats::deviation(&Vec::from_iter(trials.iter().map(gap)));
                let deviation = table::cell(deviation, |deviation| format!("{deviation:.2}"));
                format!("{:.2} ± {deviation}", mean(&trials, gap))
            };
            let time = table::seconds(mean(&trials, |trial| trial.cpu_seconds));
            table.row(&arm, [time, gaps(|trial| trial.best_replica), gaps(|trial| trial.inferred)]);
        }
        text += &format!("\n{table}");
    }
    Ok(text)
}

/// Each arm's name and settings.
fn arms(lab: &Lab, cities: usize) -> Vec<(String, Settings)> {
    let rounds = lab.rounds.unwrap_or(ROUNDS);
    let settings = |method, rounds| {
        let mut settings = lab.settings(method, 3);
        (settings.replicas, settings.paper.rounds) = (Some(REPLICAS), Some(rounds));
        settings
    };
    let mut arms =
        vec![("Uncoupled restarts".into(), settings(Method::Kopt, rounds / ROUNDS_A_RESTART))];
    for (drift, limit) in [(Some(1.0), ", free drift"), (None, "")] {
        for (coupling, name) in [(Coupling::Random, "Random places"), (Coupling::Average, "GDC")] {
            for edges in TOLERANCES {
                let mut settings = settings(Method::Gdc, rounds);
                (settings.paper.coupling, settings.paper.drift) = (coupling, drift);
                settings.paper.tolerance = Some((edges / cities as f64).min(1.0));
                arms.push((format!("{name}, {edges}/N{limit}"), settings));
            }
        }
    }
    arms
}
