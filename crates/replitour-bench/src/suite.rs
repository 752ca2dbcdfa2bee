//! Replitour alone, over a set of instances and seeds.

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use serde::Serialize;

use crate::catalogue::{Catalogue, Instance};
use crate::options::{self, Common, Seeds};
use crate::solvers::ours::{Checked, Request};
use crate::table::{self, Table, cell};
use crate::{jobs, stats};

/// A time limit is promised to hold within this share of itself, plus `GRACE_SECONDS`.
const GRACE_SHARE: f64 = 0.1;
const GRACE_SECONDS: f64 = 0.05;

#[derive(clap::Args)]
pub(crate) struct Options {
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    selection: Selection,
    /// Seeds, as in 1-3 or 1,5,9
    #[arg(long, default_value = "1-3")]
    seeds: Seeds,
    /// End each run at the instance's known length
    #[arg(long)]
    target: bool,
    /// Give each run this time limit, and report how well it held
    #[arg(short, long, value_name = "SECONDS", value_parser = options::seconds)]
    time_limit: Option<f64>,
    /// Write every run to this CSV file
    #[arg(long, value_name = "FILE")]
    raw: Option<PathBuf>,
    /// Keep every tour in this folder, as NAME.SEED.tour
    #[arg(long, value_name = "FOLDER")]
    tours: Option<PathBuf>,
    /// Further options for `replitour solve`
    #[arg(last = true)]
    solve_options: Vec<OsString>,
}

/// An instance is run if it passes every filter given.
#[derive(clap::Args)]
#[command(next_help_heading = "Choice of instances")]
struct Selection {
    /// Only these instances
    #[arg(long, value_delimiter = ',')]
    names: Vec<String>,
    /// Only this kind of problem
    #[arg(long)]
    kind: Option<Kind>,
    /// Only this subfolder of the data, such as tsplib
    #[arg(long, value_name = "NAME")]
    folder: Option<PathBuf>,
    /// Only instances of at least this size
    #[arg(long, value_name = "N")]
    min_cities: Option<usize>,
    /// Only instances of at most this size
    #[arg(long, value_name = "N")]
    max_cities: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Kind {
    Symmetric,
    Atsp,
}

#[derive(Serialize)]
struct Run<'a> {
    instance: &'a str,
    cities: usize,
    seed: u32,
    length: f64,
    gap_percent: f64,
    seconds: f64,
    stop: String,
}

impl Selection {
    fn choose<'a>(&self, catalogue: &'a Catalogue) -> Result<Vec<&'a Instance>> {
        let mut instances = match self.names.as_slice() {
            [] => catalogue.instances.iter().collect(),
            names => catalogue.named(names)?,
        };
        instances.retain(|instance| self.admits(instance));
        ensure!(!instances.is_empty(), "no instance passes the filters");
        Ok(instances)
    }

    fn admits(&self, instance: &Instance) -> bool {
        let lies_in = |folder| instance.file.parent().is_some_and(|path| path.ends_with(folder));
        self.kind.is_none_or(|kind| (kind == Kind::Symmetric) == instance.is_symmetric())
            && self.folder.as_ref().is_none_or(lies_in)
            && self.min_cities.is_none_or(|least| instance.cities >= least)
            && self.max_cities.is_none_or(|most| instance.cities <= most)
    }
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let catalogue = Catalogue::open(&options.common.data)?;
    let instances = options.selection.choose(&catalogue)?;
    let raw = options
        .raw
        .as_ref()
        .map(|path| File::create(path).with_context(|| format!("cannot write {}", path.display())));
    let raw = raw.transpose()?;
    if let Some(folder) = &options.tours {
        fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
    }

    let (mut runs, mut failures) = (Vec::new(), Vec::new());
    let results = jobs::map(&instances, options.common.jobs, |one| run_seeds(options, one));
    for result in results.into_iter().flatten() {
        match result {
            Ok(run) => runs.push(run),
            Err(failure) => failures.push(failure),
        }
    }

    if !runs.is_empty() {
        println!("{}\n{}", rows(&runs), summary(&runs, options.time_limit).join("\n"));
    }
    if let Some(file) = raw {
        let mut writer = csv::Writer::from_writer(file);
        runs.iter().try_for_each(|run| writer.serialize(run))?;
        writer.flush()?;
    }
    jobs::ensure_none_failed(&failures)
}

fn run_seeds<'a>(options: &Options, instance: &'a Instance) -> Vec<Result<Run<'a>>> {
    let problem = match instance.load() {
        Ok(problem) => problem,
        Err(failure) => return vec![Err(failure)],
    };
    let name = instance.name();
    let run_seed = |&seed: &u32| {
        let mut solve_options = options.solve_options.clone();
        if let Some(folder) = &options.tours {
            solve_options.extend(["-o".into(), folder.join(format!("{name}.{seed}.tour")).into()]);
        }
        let request = Request {
            binary: &options.common.replitour,
            instance,
            problem: &problem,
            seed,
            time_limit: options.time_limit,
            target: options.target.then_some(instance.length),
            options: solve_options,
        };
        let Checked { seconds, length, stop, .. } =
            request.run().with_context(|| format!("{name}, seed {seed}"))?;
        let gap_percent = stats::gap(length, instance.length);
        let (gap, time) = (table::percent(gap_percent), table::seconds(seconds));
        eprintln!("{name}, seed {seed}: {gap} in {time}");
        Ok(Run {
            instance: name,
            cities: instance.cities,
            seed,
            length,
            gap_percent,
            seconds,
            stop,
        })
    };
    options.seeds.0.iter().map(run_seed).collect()
}

impl Run<'_> {
    fn is_optimal(&self) -> bool {
        self.gap_percent <= 0.0
    }
}

fn rows(runs: &[Run]) -> Table {
    let figures = ["Cities", "Optimal", "Mean gap", "Worst gap", "Median time", "Longest time"];
    let mut table = Table::new("Instance", figures);
    for runs in runs.chunk_by(|a, b| a.instance == b.instance) {
        table.row(runs[0].instance, [runs[0].cities.to_string()].into_iter().chain(cells(runs)));
    }
    table.row("All", [String::new()].into_iter().chain(cells(runs)));
    table
}

fn cells(runs: &[Run]) -> [String; 5] {
    let gaps = || runs.iter().map(|run| run.gap_percent);
    let times = || runs.iter().map(|run| run.seconds);
    [
        format!("{}/{}", runs.iter().filter(|run| run.is_optimal()).count(), runs.len()),
        cell(stats::mean(gaps()), table::percent),
        cell(stats::max(gaps()), table::percent),
        cell(stats::median(times()), table::seconds),
        cell(stats::max(times()), table::seconds),
    ]
}

fn summary(runs: &[Run], time_limit: Option<f64>) -> Vec<String> {
    let optimal = runs.iter().filter(|run| run.is_optimal()).count();
    let instances = runs.chunk_by(|a, b| a.instance == b.instance).count();
    let share = 100.0 * optimal as f64 / runs.len() as f64;
    let misses = listed(runs, |run| (!run.is_optimal()).then(|| table::percent(run.gap_percent)));
    let mut lines = vec![
        format!("- Instances: {instances}. Every tour above is valid, with its length recomputed."),
        "- Times are those of the whole process.".to_owned(),
        format!("- At the known length: {share:.1}% of runs."),
        format!("- Misses: {misses}."),
    ];
    if let Some(limit) = time_limit {
        let overshoot = stats::max(runs.iter().map(|run| (run.seconds - limit).max(0.0)));
        let allowed = limit * (1.0 + GRACE_SHARE) + GRACE_SECONDS;
        let late = listed(runs, |run| (run.seconds > allowed).then(|| table::seconds(run.seconds)));
        lines.push(format!("- Most time past the limit: {}.", cell(overshoot, table::seconds)));
        lines.push(format!("- Longer than the allowed {}: {late}.", table::seconds(allowed)));
    }
    lines
}

/// Names the runs that have a fault.
fn listed(runs: &[Run], fault: impl Fn(&Run) -> Option<String>) -> String {
    let entry = |run| fault(run).map(|text| format!("{} seed {} ({text})", run.instance, run.seed));
    table::list(runs.iter().filter_map(entry))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn runs() -> Vec<Run<'static>> {
        let run = |(instance, seed, gap_percent, seconds)| {
            let stop = "time-limit".to_owned();
            Run {
                instance,
                cities: 9,
                seed,
                length: 100.0 + gap_percent,
                gap_percent,
                seconds,
                stop,
            }
        };
        [("ring", 1, 0.0, 0.5), ("ring", 2, 0.0, 1.14), ("grid", 1, 3.0, 1.16)].map(run).into()
    }

    #[test]
    fn figures_cover_all_runs() {
        assert_eq!(cells(&runs()), ["2/3", "1.00%", "3.00%", "1.14 s", "1.16 s"]);
    }

    #[test]
    fn misses_and_late_runs_are_named() {
        let expected = [
            "- At the known length: 66.7% of runs.",
            "- Misses: grid seed 1 (3.00%).",
            "- Most time past the limit: 0.160 s.",
            "- Longer than the allowed 1.15 s: grid seed 1 (1.16 s).",
        ];
        assert_eq!(summary(&runs(), Some(1.0))[2..], expected);
    }
}
