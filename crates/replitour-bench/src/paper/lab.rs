//! Runs one setting over the seeds, and keeps the raw runs.

use std::fs::{self, File};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use cpu_time::ProcessTime;
use replitour::{Method, Problem, Settings, paper};
use serde::Serialize;

use crate::catalogue::{Catalogue, Instance};
use crate::plot::Axis;
use crate::stats;

/// What the experiments of one part share.
pub(super) struct Lab<'a> {
    catalogue: &'a Catalogue,
    pub(super) seeds: &'a [u32],
    /// The coupling steps, if the user chose them.
    pub(super) rounds: Option<u64>,
    out: &'a Path,
    journal: csv::Writer<File>,
}

pub(super) struct Subject<'a> {
    pub(super) instance: &'a Instance,
    pub(super) problem: Problem,
}

/// One run, whose tours were checked.
pub(super) struct Trial {
    pub(super) length: f64,
    /// The length of the best replica, and of all the replicas after inference.
    pub(super) best_replica: f64,
    pub(super) inferred: f64,
    pub(super) cpu_seconds: f64,
    pub(super) replicas: Vec<Vec<usize>>,
}

#[derive(Serialize)]
struct Row<'a> {
    instance: &'a str,
    setting: &'a str,
    seed: u32,
    length: f64,
    best_replica: f64,
    inferred: f64,
    cpu_seconds: f64,
}

impl<'a> Lab<'a> {
    /// The raw runs go to `part.csv` in `out`, each as soon as it has ended.
    pub(super) fn new(
        catalogue: &'a Catalogue,
        seeds: &'a [u32],
        rounds: Option<u64>,
        out: &'a Path,
        part: &str,
    ) -> Result<Self> {
        let path = out.join(format!("{part}.csv"));
        let journal = csv::Writer::from_path(&path)
            .with_context(|| format!("cannot write {}", path.display()))?;
        Ok(Self { catalogue, seeds, rounds, out, journal })
    }

    pub(super) fn load(&self, name: &str) -> Result<Subject<'a>> {
        let instance = self.catalogue.named(&[name.to_owned()])?[0];
        Ok(Subject { instance, problem: instance.load()? })
    }

    /// The defaults of a method, on one thread.
    pub(super) fn settings(&self, method: Method, k: usize) -> Settings {
        let mut settings = Settings::default();
        (settings.method, settings.threads, settings.paper.k) = (method, Some(1), k);
        settings.paper.rounds = self.rounds.filter(|_| method != Method::Kopt);
        settings
    }

    /// A trial for each seed.
    pub(super) fn repeat(
        &mut self,
        subject: &Subject,
        setting: &str,
        mut settings: Settings,
    ) -> Result<Vec<Trial>> {
        let instance = subject.instance.name();
        eprintln!("{instance}: {setting}");
        let mut trials = Vec::new();
        for &seed in self.seeds {
            settings.seed = seed.into();
            let trial = subject.run(&settings);
            let trial = trial.with_context(|| format!("{instance}, {setting}, seed {seed}"))?;
            let Trial { length, best_replica, inferred, cpu_seconds, .. } = trial;
            let row = Row { instance, setting, seed, length, best_replica, inferred, cpu_seconds };
            self.journal.serialize(row)?;
            self.journal.flush()?;
            trials.push(trial);
        }
        Ok(trials)
    }

    pub(super) fn write(&self, name: &str, content: &str) -> Result<()> {
        let path = self.out.join(name);
        fs::write(&path, content).with_context(|| format!("cannot write {}", path.display()))
    }
}

impl Subject<'_> {
    fn run(&self, settings: &Settings) -> Result<Trial> {
        let start = ProcessTime::try_now()?;
        let paper::Run { solution, replicas, .. } = paper::run(&self.problem, settings)?;
        let cpu_seconds = start.try_elapsed()?.as_secs_f64();
        let length = self.problem.measure(&solution.tour)?;
        ensure!(length == solution.length, "it says {} of a tour of {length}", solution.length);
        self.instance.check_possible(length)?;
        let lengths = replicas.iter().map(|tour| self.problem.measure(tour));
        let best_replica = stats::min(lengths.collect::<Result<Vec<_>, _>>()?);
        let best_replica = best_replica.context("it has no replica")?;
        let inferred = replitour::merge(&self.problem, &replicas)?.length;
        Ok(Trial { length, best_replica, inferred, cpu_seconds, replicas })
    }
}

/// The mean of a figure over some trials. There is always a seed, so there is always a trial.
pub(super) fn mean(trials: &[Trial], figure: impl Fn(&Trial) -> f64) -> f64 {
    stats::mean(trials.iter().map(figure)).unwrap_or(f64::NAN)
}

/// A mean of lengths, with no decimal if it is whole.
pub(super) fn length(mean: f64) -> String {
    ((mean * 10.0).round() / 10.0).to_string()
}

/// An even axis from 0 to at least `most`, with round ticks.
pub(super) fn axis(title: &str, most: f64) -> Axis {
    let tenths = [1.0, 2.0, 5.0].into_iter().cycle().zip(0..);
    let mut tenths = tenths.map(|(digit, index)| digit * 10f64.powi(index / 3));
    let step = tenths.find(|step| step * 0.8 >= most).unwrap_or(1.0);
    let ticks = (0..=(most * 10.0 / step).ceil().max(1.0) as u32).map(|tick| {
        let value = f64::from(tick) * step / 10.0;
        (value, value.to_string())
    });
    Axis { title: title.to_owned(), ticks: ticks.collect(), scale: |value| value }
}
