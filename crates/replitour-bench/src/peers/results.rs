//! The questions that the tables and the plot ask of the raw runs.

use anyhow::{Context, Result};

use super::race::Bounds;
use super::record::{Record, Solver, Standing, Trial, median_time};
use crate::stats;

pub(super) struct Results {
    pub(super) records: Vec<Record>,
    pub(super) cap: f64,
    pub(super) middle: Set,
    pub(super) small: Set,
    /// Rising.
    pub(super) budgets: Vec<f64>,
}

/// The instances, from the smallest, and the seeds that any solver was run on.
pub(super) struct Set {
    pub(super) instances: Vec<String>,
    pub(super) seeds: Vec<u32>,
}

impl Set {
    fn of<'a>(records: impl Iterator<Item = &'a Record> + Clone) -> Self {
        let instances = distinct(records.clone().map(|run| (run.cities, &run.instance)));
        Self {
            instances: instances.into_iter().map(|(_, name)| name.clone()).collect(),
            seeds: distinct(records.map(|run| run.seed)),
        }
    }
}

fn distinct<T: PartialOrd>(values: impl Iterator<Item = T>) -> Vec<T> {
    let mut values: Vec<T> = values.collect();
    values.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    values.dedup();
    values
}

impl Results {
    pub(super) fn new(records: Vec<Record>) -> Result<Self> {
        let at_budgets = records.iter().filter(|run| run.trial == Trial::Budget);
        Ok(Self {
            cap: records.first().context("there are no runs to report")?.cap,
            middle: Set::of(records.iter().filter(|run| run.trial != Trial::Small)),
            small: Set::of(records.iter().filter(|run| run.trial == Trial::Small)),
            budgets: distinct(at_budgets.map(|run| run.limit)),
            records,
        })
    }

    pub(super) fn set(&self, trial: Trial) -> &Set {
        if trial == Trial::Small { &self.small } else { &self.middle }
    }

    /// Those of `solvers` that were run on the trial's set.
    pub(super) fn present(&self, trial: Trial, solvers: &[Solver]) -> Vec<Solver> {
        let on_set = |run: &&Record| (run.trial == Trial::Small) == (trial == Trial::Small);
        let ran = |solver: &Solver| self.records.iter().filter(on_set).any(|r| r.solver == *solver);
        solvers.iter().copied().filter(ran).collect()
    }

    pub(super) fn runs(&self, trial: Trial, instance: &str, solver: Solver) -> Vec<&Record> {
        self.records.iter().filter(|run| run.is(trial, instance, solver)).collect()
    }

    pub(super) fn median_time(&self, trial: Trial, instance: &str, solver: Solver) -> Bounds {
        median_time(&self.runs(trial, instance, solver), &self.set(trial).seeds, self.cap)
    }

    /// A solver's standing on one instance of the middle set, over all seeds.
    pub(super) fn standing(&self, instance: &str, solver: Solver, time: f64) -> Standing {
        let trial = if solver.plans_ahead() { Trial::Budget } else { Trial::Optimum };
        let mut runs = self.runs(trial, instance, solver);
        runs.retain(|run| trial != Trial::Budget || run.limit == time);
        Standing::mean(self.middle.seeds.iter().map(|&seed| {
            let run = runs.iter().find(|run| run.seed == seed);
            run.map_or(Standing::NotMeasured, |run| run.standing(time))
        }))
    }

    /// The instances of the middle set on which some seed had no tour yet.
    pub(super) fn without_tour(&self, solver: Solver, time: f64) -> Vec<&str> {
        let instances = self.middle.instances.iter().map(String::as_str);
        instances.filter(|one| self.standing(one, solver, time) == Standing::NoTour).collect()
    }

    /// A solver's standing over the whole middle set.
    pub(super) fn mean_standing(&self, solver: Solver, time: f64) -> Standing {
        Standing::mean(self.middle.instances.iter().map(|one| self.standing(one, solver, time)))
    }
}

impl Standing {
    pub(super) fn gap(self) -> Option<f64> {
        match self {
            Self::Gap(gap) => Some(gap),
            Self::NoTour | Self::NotMeasured => None,
        }
    }

    /// A mean needs every part: leaving out those without a tour would leave out the hard ones.
    pub(super) fn mean(parts: impl Iterator<Item = Self>) -> Self {
        let parts: Vec<_> = parts.collect();
        let lacking = [Self::NotMeasured, Self::NoTour].into_iter().find(|x| parts.contains(x));
        let gap = || stats::mean(parts.iter().filter_map(|part| part.gap())).map(Self::Gap);
        lacking.or_else(gap).unwrap_or(Self::NotMeasured)
    }
}

#[cfg(test)]
impl Results {
    /// One seed on two instances, with a budget of 2 s. Replitour wins on `grid` and loses on
    /// `ring`.
    pub(super) fn example() -> Self {
        use Solver::{FastTsp, Linkern, Lkh, Replitour};
        use Trial::{Budget, Optimum};
        Self::new(vec![
            Record::example(Optimum, "grid", Replitour, 60.0, &[(1.0, 100.0)]),
            Record::example(Optimum, "grid", Lkh, 60.0, &[(3.0, 101.0), (10.0, 100.0)]),
            Record::example(Optimum, "grid", Linkern, 10.0, &[(0.1, 104.0)]),
            Record::example(Optimum, "ring", Replitour, 60.0, &[(1.75, 100.0)]),
            Record::example(Optimum, "ring", Lkh, 60.0, &[(1.0, 100.0)]),
            Record::example(Optimum, "ring", Linkern, 8.0, &[(0.1, 108.0), (4.0, 100.0)]),
            Record::example(Budget, "grid", Replitour, 2.0, &[(1.0, 100.0)]),
            Record::example(Budget, "ring", Replitour, 2.0, &[(1.0, 102.0), (2.1, 100.0)]),
            Record::example(Budget, "grid", FastTsp, 2.0, &[(2.1, 105.0)]),
            Record::example(Budget, "ring", FastTsp, 2.0, &[(2.1, 103.0)]),
        ])
        .unwrap()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mean_gap_needs_a_tour_on_every_instance() {
        let results = Results::example();
        assert_eq!(results.mean_standing(Solver::Lkh, 2.0), Standing::NoTour);
        assert_eq!(results.mean_standing(Solver::Lkh, 3.0), Standing::Gap(0.5));
        assert_eq!(results.mean_standing(Solver::GaEax, 3.0), Standing::NotMeasured);
    }

    #[test]
    fn replitour_is_read_only_from_its_run_at_that_budget() {
        let results = Results::example();
        assert_eq!(results.mean_standing(Solver::Replitour, 2.0), Standing::Gap(1.0));
        assert_eq!(results.mean_standing(Solver::Replitour, 3.0), Standing::NotMeasured);
    }

    #[test]
    fn a_missing_seed_is_not_passed_over() {
        let mut records = Results::example().records;
        records.push(Record { seed: 2, ..records[0].clone() });
        let results = Results::new(records).unwrap();
        assert_eq!(results.standing("ring", Solver::Lkh, 2.0), Standing::NotMeasured);
        assert_eq!(results.median_time(Trial::Optimum, "ring", Solver::Lkh).exact(), None);
    }
}
