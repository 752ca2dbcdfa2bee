//! Which runs are made, in what order, and for how long.

use std::cmp::Reverse;
use std::num::NonZeroUsize;
use std::path::Path;

use anyhow::{Context, Error, Result};
use replitour::Problem;

use super::Options;
use super::race::Bounds;
use super::record::{Record, Solver, Trial, median_time};
use crate::catalogue::Instance;
use crate::journal::Journal;
use crate::solvers::Outcome;
use crate::solvers::fast_tsp::Matrix;
use crate::solvers::ours::Request;
use crate::solvers::printing::{self, Peer};
use crate::{jobs, stats, table};

/// The peer most often fastest on long runs goes first, since its median cuts the others short.
const RACE_ORDER: [(Solver, Peer); 5] = [
    (Solver::Restart100, Peer::Restart(100)),
    (Solver::Restart30, Peer::Restart(30)),
    (Solver::GaEax, Peer::GaEax),
    (Solver::Lkh, Peer::Lkh),
    (Solver::Linkern, Peer::Linkern),
];

/// A solver that takes part.
pub(super) struct Entrant<'a> {
    pub(super) solver: Solver,
    pub(super) binary: &'a Path,
    pub(super) build: String,
}

pub(super) struct Schedule<'a> {
    pub(super) options: &'a Options,
    pub(super) entrants: Vec<Entrant<'a>>,
    pub(super) journal: Journal<Record>,
}

/// Runs on one instance that are made in turn. A failure ends its own task only.
#[derive(Clone, Copy)]
enum Task {
    Racers,
    FastTsp,
    OneThread,
    TwoThreads,
    Small,
}

/// One run to be made.
#[derive(Clone, Copy)]
struct Slot<'a> {
    trial: Trial,
    instance: &'a Instance,
    entrant: &'a Entrant<'a>,
    seed: u32,
    limit: f64,
}

impl Schedule<'_> {
    /// Makes every run that the journal lacks, and gives the failures.
    pub(super) fn run(&self, middle: &[&Instance], small: &[&Instance]) -> Vec<Error> {
        // The longest tasks go first, so that the jobs end together. Taking the solvers in turn on
        // each instance spreads any drift in the machine's speed over them all.
        let mut middle = middle.to_vec();
        middle.sort_by_key(|instance| Reverse(instance.cities));
        let (alone, shared) = (NonZeroUsize::MIN, self.options.common.jobs);
        let mut failures = self.stage(small, &[Task::Small], alone);
        failures.extend(self.stage(
            &middle,
            &[Task::Racers, Task::OneThread, Task::FastTsp],
            shared,
        ));
        failures.extend(self.stage(&middle, &[Task::TwoThreads], alone));
        failures
    }

    fn stage(&self, instances: &[&Instance], tasks: &[Task], jobs: NonZeroUsize) -> Vec<Error> {
        let tasks: Vec<_> =
            instances.iter().flat_map(|&one| tasks.iter().map(move |&task| (task, one))).collect();
        let results = jobs::map(&tasks, jobs, |&(task, instance)| {
            self.perform(task, instance).inspect_err(|error| eprintln!("failed: {error:#}"))
        });
        results.into_iter().filter_map(Result::err).collect()
    }

    fn perform(&self, task: Task, instance: &Instance) -> Result<()> {
        match task {
            Task::Racers => self.race_peers(instance),
            Task::FastTsp => self.fast_tsp_at_budgets(instance),
            Task::OneThread => {
                self.race_ours(instance, Solver::Replitour)?;
                self.ours_at_budgets(instance)
            }
            Task::TwoThreads => self.race_ours(instance, Solver::Replitour2),
            Task::Small => self.time_processes(instance),
        }
    }

    /// A peer that fails leaves the others to run.
    fn race_peers(&self, instance: &Instance) -> Result<()> {
        let results = RACE_ORDER.map(|(solver, peer)| self.race_peer(instance, solver, peer));
        results.into_iter().collect()
    }

    /// If the peer has gaps, every seed runs at least to the last budget, as they are read from the
    /// same run.
    fn race_peer(&self, instance: &Instance, solver: Solver, peer: Peer) -> Result<()> {
        let last_budget = stats::max(self.options.budgets.iter().copied());
        let least = last_budget.filter(|_| Solver::PEERS.contains(&solver));
        let others = Solver::RACERS.into_iter().filter(|&other| other != solver);
        let rival = others.map(|other| self.median(instance, other).high);
        let rival = rival.fold(self.options.cap, f64::min);
        for slot in self.open_slots(Trial::Optimum, instance, solver) {
            let needed = self.median(instance, solver).time_needed(rival);
            let Some(limit) = stats::max(needed.into_iter().chain(least)) else { break };
            let outcome = peer.watch(slot.entrant.binary, instance, slot.seed, limit);
            self.record(Slot { limit, ..slot }, outcome)?;
        }
        Ok(())
    }

    /// Replitour is never cut short, but is not run again once most seeds have missed.
    fn race_ours(&self, instance: &Instance, solver: Solver) -> Result<()> {
        let problem = instance.load()?;
        for slot in self.open_slots(Trial::Optimum, instance, solver) {
            if self.median(instance, solver).low < self.options.cap {
                self.record(slot, slot.request(&problem).run_traced())?;
            }
        }
        Ok(())
    }

    fn ours_at_budgets(&self, instance: &Instance) -> Result<()> {
        let problem = instance.load()?;
        self.open_slots(Trial::Budget, instance, Solver::Replitour)
            .into_iter()
            .try_for_each(|slot| self.record(slot, slot.request(&problem).run_traced()))
    }

    fn fast_tsp_at_budgets(&self, instance: &Instance) -> Result<()> {
        let slots = self.open_slots(Trial::Budget, instance, Solver::FastTsp);
        if slots.is_empty() {
            return Ok(());
        }
        let problem = instance.load()?;
        let matrix = Matrix::write(&problem).with_context(|| instance.name().to_owned())?;
        slots
            .into_iter()
            .try_for_each(|slot| self.record(slot, matrix.solve(slot.entrant.binary, slot.limit)))
    }

    /// The solvers take turns seed by seed, each after one untimed run that warms the caches.
    fn time_processes(&self, instance: &Instance) -> Result<()> {
        let problem = instance.load()?;
        let time = |slot: Slot| match slot.entrant.solver {
            Solver::Linkern => {
                printing::time_linkern(slot.entrant.binary, instance, slot.seed, slot.limit)
            }
            _ => slot.request(&problem).run().map(|run| Outcome::at_end(run.seconds, run.length)),
        };
        let mut slots = Vec::new();
        for solver in [Solver::Replitour, Solver::Linkern, Solver::Replitour2] {
            let open = self.open_slots(Trial::Small, instance, solver);
            if let Some(&first) = open.first() {
                time(first).with_context(|| first.describe())?;
            }
            slots.extend(open);
        }
        slots.sort_by_key(|slot| slot.seed);
        slots.into_iter().try_for_each(|slot| self.record(slot, time(slot)))
    }

    /// The runs that the journal lacks, or none for a solver that does not take part.
    fn open_slots<'a>(
        &'a self,
        trial: Trial,
        instance: &'a Instance,
        solver: Solver,
    ) -> Vec<Slot<'a>> {
        let Some(entrant) = self.entrants.iter().find(|entrant| entrant.solver == solver) else {
            return Vec::new();
        };
        let Options { seeds, small_seeds, budgets, cap, .. } = self.options;
        let (seeds, limits) = match trial {
            Trial::Optimum => (seeds, &[*cap][..]),
            Trial::Budget => (seeds, &budgets[..]),
            Trial::Small => (small_seeds, &[*cap][..]),
        };
        let done = self.journal.runs(|run| run.is(trial, instance.name(), solver));
        let slot = |seed, limit| Slot { trial, instance, entrant, seed, limit };
        let slots = seeds.0.iter().flat_map(|&seed| limits.iter().map(move |&t| slot(seed, t)));
        slots.filter(|slot| !done.iter().any(|run| slot.is_filled_by(run))).collect()
    }

    fn median(&self, instance: &Instance, solver: Solver) -> Bounds {
        let runs = self.journal.runs(|run| run.is(Trial::Optimum, instance.name(), solver));
        median_time(&runs, &self.options.seeds.0, self.options.cap)
    }

    fn record(&self, slot: Slot, outcome: Result<Outcome>) -> Result<()> {
        let Outcome { seconds, history, .. } = outcome.with_context(|| slot.describe())?;
        let Slot { trial, instance, entrant, seed, limit } = slot;
        // The small set's thousand runs would drown the rest.
        if trial != Trial::Small || history.time_to(instance.length).is_none() {
            let gap = history.best().map(|length| stats::gap(length, instance.length));
            let gap = gap.map_or("no tour".to_owned(), table::percent);
            eprintln!("{}: {gap} in {}", slot.describe(), table::seconds(seconds));
        }
        let alone = trial == Trial::Small || entrant.solver == Solver::Replitour2;
        self.journal.add(Record {
            trial,
            instance: instance.name().to_owned(),
            cities: instance.cities,
            optimum: instance.length,
            solver: entrant.solver,
            build: entrant.build.clone(),
            seed,
            jobs: if alone { 1 } else { self.options.common.jobs.get() },
            cap: self.options.cap,
            limit,
            seconds,
            history,
        })
    }
}

impl<'a> Slot<'a> {
    fn is_filled_by(&self, run: &Record) -> bool {
        run.seed == self.seed && (self.trial != Trial::Budget || run.limit == self.limit)
    }

    fn request(&self, problem: &'a Problem) -> Request<'a> {
        let threads = if self.entrant.solver == Solver::Replitour2 { "2" } else { "1" };
        Request {
            binary: self.entrant.binary,
            instance: self.instance,
            problem,
            seed: self.seed,
            time_limit: Some(self.limit),
            target: Some(self.instance.length),
            options: vec!["--threads".into(), threads.into()],
        }
    }

    fn describe(&self) -> String {
        let (instance, solver) = (self.instance.name(), self.entrant.solver.name());
        format!("{instance}, {solver}, seed {}, up to {}", self.seed, table::seconds(self.limit))
    }
}
