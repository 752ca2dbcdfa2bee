//! What coupling, its direction, the limit on drift and inference each contribute.

use anyhow::Result;
use replitour::Method;
use replitour::paper::Coupling;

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

/// Each arm's name, its coupling if it has one, and its drift.
const ARMS: [(&str, Option<Coupling>, Option<f64>); 5] = [
    ("Uncoupled restarts", None, None),
    ("Random places, no limit on drift", Some(Coupling::Random), Some(1.0)),
    ("GDC, no limit on drift", Some(Coupling::Average), Some(1.0)),
    ("Random places", Some(Coupling::Random), None),
    ("GDC", Some(Coupling::Average), None),
];

pub(super) fn run(lab: &mut Lab) -> Result<String> {
    let mut text = format!(
        "## Ablation\n\n3-opt with {REPLICAS} replicas. Percent above the optimum: the mean and the \
         standard deviation over {} seeds.\n",
        lab.seeds.len()
    );
    for name in INSTANCES {
        let subject = lab.load(name)?;
        let mut table = Table::new(name, ["Rounds", "CPU time", "Best replica", "With inference"]);
        for (arm, coupling, drift) in ARMS {
            let (mut settings, mut rounds) =
                (lab.settings(Method::Gdc, 3), lab.rounds.unwrap_or(ROUNDS));
            match coupling {
                Some(coupling) => settings.paper.coupling = coupling,
                None => (settings.method, rounds) = (Method::Kopt, rounds / ROUNDS_A_RESTART),
            }
            settings.replicas = Some(REPLICAS);
            (settings.paper.rounds, settings.paper.drift) = (Some(rounds), drift);
            let trials = lab.repeat(&subject, arm, settings)?;
            let gaps = |length: fn(&Trial) -> f64| {
                let gap = |trial: &Trial| stats::gap(length(trial), subject.instance.length);
                let deviation = stats::deviation(&Vec::from_iter(trials.iter().map(gap)));
                let deviation = table::cell(deviation, |deviation| format!("{deviation:.2}"));
                format!("{:.2} ± {deviation}", mean(&trials, gap))
            };
            let time = table::seconds(mean(&trials, |trial| trial.cpu_seconds));
            let (best, inferred) = (gaps(|trial| trial.best_replica), gaps(|trial| trial.inferred));
            table.row(arm, [rounds.to_string(), time, best, inferred]);
        }
        text += &format!("\n{table}");
    }
    Ok(text)
}
