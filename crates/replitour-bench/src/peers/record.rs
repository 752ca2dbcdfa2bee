//! One run of the comparison, as a row of the raw file.

use std::borrow::Borrow;

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use super::race::Bounds;
use crate::history::History;
use crate::stats;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Solver {
    /// Replitour on one thread
    Replitour,
    /// Replitour on two threads
    #[serde(rename = "replitour-2")]
    #[value(name = "replitour-2")]
    Replitour2,
    Lkh,
    GaEax,
    /// GA-EAX-restart with a population of 30
    #[serde(rename = "restart-30")]
    #[value(name = "restart-30")]
    Restart30,
    /// GA-EAX-restart with a population of 100
    #[serde(rename = "restart-100")]
    #[value(name = "restart-100")]
    Restart100,
    Linkern,
    FastTsp,
}

impl Solver {
    pub(super) const OURS: [Self; 2] = [Self::Replitour, Self::Replitour2];
    /// The peers that have a time to the optimum.
    pub(super) const RACERS: [Self; 5] =
        [Self::Lkh, Self::GaEax, Self::Restart30, Self::Restart100, Self::Linkern];
    /// The peers that have a gap at a budget. GA-EAX-restart prints too seldom for one.
    pub(super) const PEERS: [Self; 4] = [Self::Lkh, Self::GaEax, Self::Linkern, Self::FastTsp];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Replitour => "Replitour",
            Self::Replitour2 => "Replitour, 2 threads",
            Self::Lkh => "LKH",
            Self::GaEax => "GA-EAX",
            Self::Restart30 => "Restart, 30",
            Self::Restart100 => "Restart, 100",
            Self::Linkern => "linkern",
            Self::FastTsp => "fast-tsp",
        }
    }

    /// Whether it plans for its time limit, so that each budget needs a run of its own.
    pub(super) fn plans_ahead(self) -> bool {
        !Self::RACERS.contains(&self)
    }
}

/// What a run was made to measure.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Trial {
    /// Time to the optimum on the middle set.
    Optimum,
    /// The length at a budget, which is the run's limit.
    Budget,
    /// Time of the whole process on a small instance.
    Small,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Record {
    pub(super) trial: Trial,
    pub(super) instance: String,
    pub(super) cities: usize,
    pub(super) optimum: f64,
    pub(super) solver: Solver,
    /// A digest of the solver's binary.
    pub(super) build: String,
    pub(super) seed: u32,
    /// How many runs went at a time.
    pub(super) jobs: usize,
    /// What a miss counts as.
    pub(super) cap: f64,
    /// How long this run was allowed.
    pub(super) limit: f64,
    /// How long it took.
    pub(super) seconds: f64,
    pub(super) history: History,
}

/// How a solver stood at some time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Standing {
    Gap(f64),
    NoTour,
    NotMeasured,
}

impl Record {
    pub(super) fn is(&self, trial: Trial, instance: &str, solver: Solver) -> bool {
        self.trial == trial && self.instance == instance && self.solver == solver
    }

    /// When the run reached the optimum. Replitour's own clock is not trusted with that: it is
    /// charged its whole process.
    pub(super) fn hit(&self) -> Option<f64> {
        let stamp = self.history.time_to(self.optimum)?;
        Some(if Solver::OURS.contains(&self.solver) { self.seconds } else { stamp })
    }

    pub(super) fn standing(&self, time: f64) -> Standing {
        if time > self.limit && self.hit().is_none() {
            return Standing::NotMeasured;
        }
        // fast-tsp's one tour comes just after its budget, and it is given the benefit.
        let time = if self.solver == Solver::FastTsp { f64::INFINITY } else { time };
        let length = self.history.best_by(time);
        length.map_or(Standing::NoTour, |length| Standing::Gap(stats::gap(length, self.optimum)))
    }
}

/// The median time to the optimum over `seeds`, from one solver's runs on one instance.
pub(super) fn median_time(runs: &[impl Borrow<Record>], seeds: &[u32], cap: f64) -> Bounds {
    let bounds = |&seed: &u32| match runs.iter().map(Borrow::borrow).find(|run| run.seed == seed) {
        Some(run) => Bounds::of_run(run.hit(), run.limit, cap),
        None => Bounds::not_run(cap),
    };
    Bounds::median(&seeds.iter().map(bounds).collect::<Vec<_>>())
}

#[cfg(test)]
impl Record {
    /// A run on an instance whose optimum is 100, which ended 0.25 s after its last improvement.
    pub(super) fn example(
        trial: Trial,
        instance: &str,
        solver: Solver,
        limit: f64,
        history: &[(f64, f64)],
    ) -> Self {
        Self {
            trial,
            instance: instance.to_owned(),
            cities: 10,
            optimum: 100.0,
            solver,
            build: "a1".to_owned(),
            seed: 1,
            jobs: 1,
            cap: 60.0,
            limit,
            seconds: history.last().map_or(limit, |&(seconds, _)| seconds + 0.25),
            history: history.iter().copied().collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(solver: Solver, history: &[(f64, f64)]) -> Record {
        Record::example(Trial::Optimum, "ring", solver, 8.0, history)
    }

    #[test]
    fn replitour_is_charged_its_whole_process() {
        assert_eq!(run(Solver::Lkh, &[(1.0, 100.0)]).hit(), Some(1.0));
        assert_eq!(run(Solver::Replitour2, &[(1.0, 100.0)]).hit(), Some(1.25));
        assert_eq!(run(Solver::Replitour, &[(1.0, 101.0)]).hit(), None);
    }

    #[test]
    fn runs_come_back_from_the_raw_file_as_they_were() {
        use crate::journal::{self, Journal};

        let folder = tempfile::tempdir().unwrap();
        let path = &folder.path().join("runs.csv");
        let runs = [
            Record::example(Trial::Optimum, "ring", Solver::Lkh, 1.0 / 3.0, &[]),
            Record::example(Trial::Small, "grid", Solver::Replitour2, 8.0, &[(0.1 + 0.2, 101.0)]),
        ];
        let journal = Journal::create(path, runs.to_vec()).unwrap();
        assert_eq!(journal::read::<Record>(path).unwrap(), runs);
        assert_eq!(journal.runs(|run| run.is(Trial::Small, "grid", Solver::Replitour2)), runs[1..]);
    }

    #[test]
    fn only_fast_tsp_may_be_late() {
        assert_eq!(run(Solver::Replitour, &[(8.1, 102.0)]).standing(8.0), Standing::NoTour);
        assert_eq!(run(Solver::FastTsp, &[(8.1, 102.0)]).standing(8.0), Standing::Gap(2.0));
    }

    #[test]
    fn only_the_optimum_stands_past_the_end_of_a_run() {
        assert_eq!(run(Solver::Lkh, &[(1.0, 101.0)]).standing(9.0), Standing::NotMeasured);
        assert_eq!(run(Solver::Lkh, &[(1.0, 100.0)]).standing(9.0), Standing::Gap(0.0));
    }
}
