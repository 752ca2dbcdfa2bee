//! Stands between the search of a task and the referee, and carries tours from one to the other.

use std::sync::{Mutex, PoisonError};

use web_time::Instant;

use super::Referee;
use crate::proof::{self, Budget, Witness};
use crate::reduce::Reduction;
use crate::stand_in::StandIn;
use crate::task::{City, Clock, Monitor, Outcome, Plan, Task};
use crate::{Error, Settings, Solution, Stage, bound};

/// The user's problem as a task, and the monitor of its search.
pub(crate) struct Reduced<'a, 'r> {
    stand_in: &'a StandIn<'a>,
    pub reduction: Reduction<'a>,
    referee: &'a Referee<'r>,
    /// The search's last tour that had an edge which is not allowed.
    attempt: Mutex<Vec<City>>,
}

impl<'a, 'r> Reduced<'a, 'r> {
    /// Reduces a stand-in that has no choices, and gives the plan of its search.
    pub(crate) fn new(
        stand_in: &'a StandIn<'a>,
        referee: &'a Referee<'r>,
        settings: &Settings,
        exact: bool,
    ) -> Result<(Self, Plan), Error> {
        let reduction = Reduction::new(stand_in.problem(), exact)
            .map_err(|error| error.about(|city| stand_in.city_of_user(city)))?;
        let reduced = Self { stand_in, reduction, referee, attempt: Mutex::default() };
        referee.admit(&settings.initial)?;
        stand_in.first_walk().into_iter().for_each(|tour| referee.receive(|| Ok(tour)));
        let plan = Plan {
            initial: settings.initial.iter().map(|tour| reduced.reduce(tour)).collect(),
            exact,
            ..Plan::new(settings.effort_in_force(), settings.seed, settings.replicas)
        };
        Ok((reduced, plan))
    }

    /// What the outcome of a search of the task means for the user's problem.
    pub(crate) fn weigh(&self, outcome: Outcome) -> Outcome {
        if outcome == Outcome::Optimal && !self.is_proof() { Outcome::Converged } else { outcome }
    }

    /// Tries to prove that the best tour is optimal, or that there is none, after a search.
    pub(crate) fn prove(&self, budget: Budget) -> Outcome {
        self.referee.entered(Stage::Proof);
        let (reduction, best) = (&self.reduction, self.referee.best());
        let order = reduction.without_repeats(&match &best {
            Some(tour) => self.stand_in.of_user(tour),
            None => reduction.order(&self.attempt.lock().unwrap_or_else(PoisonError::into_inner)),
        });
        if best.is_some() && order.len() < reduction.problem().cities() {
            self.found(&order);
        }
        let budget = budget.within(self.referee.memory().spare());
        if proof::prove(reduction.problem(), order, budget, self) {
            Outcome::Optimal
        } else if self.referee.stopped() {
            Outcome::Stopped
        } else {
            Outcome::Converged
        }
    }

    /// The result, for an outcome that holds of the user's problem.
    pub(crate) fn conclude(&self, outcome: Outcome) -> Result<Solution, Error> {
        self.referee.conclude(outcome, &|tour, deadline| self.bound(tour, deadline))
    }

    pub(crate) fn task(&self) -> &Task {
        self.reduction.task()
    }

    /// The task's tour for a valid one of the user's.
    pub(crate) fn reduce(&self, tour: &[usize]) -> Vec<City> {
        self.reduction.reduce(&self.stand_in.of_user(tour))
    }

    /// The user's tour for one of the task, or else an edge of it that is not allowed.
    pub(crate) fn restore(&self, tour: &[City]) -> Result<Vec<usize>, [usize; 2]> {
        self.stand_in.restore(self.reduction.restore(tour))
    }

    /// Whether a shortest tour of the task settles the user's problem too.
    fn is_proof(&self) -> bool {
        self.stand_in.is_exact
            && match self.referee.best() {
                Some(tour) => self.reduction.proves_optimal(&self.stand_in.of_user(&tour)),
                None => self.reduction.proves_infeasible(),
            }
    }

    fn bound(&self, tour: &[usize], deadline: Option<Instant>) -> Option<f64> {
        let (tour, cancel) = (self.stand_in.of_user(tour), self.referee.cancel);
        self.stand_in
            .is_exact
            .then(|| bound::held_karp(&self.reduction, &tour, deadline, cancel))?
    }
}

impl Monitor for Reduced<'_, '_> {
    fn improved(&self, tour: &[City]) {
        let keep = |_: &[usize; 2]| {
            tour.clone_into(&mut self.attempt.lock().unwrap_or_else(PoisonError::into_inner));
        };
        self.referee.receive(|| self.restore(tour).inspect_err(keep));
    }

    fn clock(&self) -> &dyn Clock {
        self.referee
    }

    fn first_tour_built(&self) {
        self.referee.first_tour_built(&|tour, deadline| self.bound(tour, deadline));
    }

    fn round_ended(&self, replicas: &dyn Fn(usize) -> Vec<Vec<City>>) {
        let restore = |tour: Vec<City>| self.restore(&tour).ok();
        self.referee.round_ended(&|most| replicas(most).into_iter().filter_map(restore).collect());
    }
}

impl Witness for Reduced<'_, '_> {
    fn found(&self, tour: &[usize]) {
        self.referee.receive(|| self.stand_in.restore(Ok(self.reduction.with_repeats(tour))));
    }

    fn bounded(&self, bound: f64) {
        self.referee.receive_bound(bound);
    }

    fn stopped(&self) -> bool {
        self.referee.stopped()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Cancel, Metric, Observer, Problem, Progress, Round};

    #[derive(Default)]
    struct Log {
        tours: Vec<Vec<usize>>,
        stages: Vec<Stage>,
        replicas: Vec<Vec<usize>>,
    }

    impl Observer for Log {
        fn improved(&mut self, progress: &Progress) {
            self.tours.push(progress.tour.to_vec());
        }

        fn entered(&mut self, stage: Stage) {
            self.stages.push(stage);
        }

        fn round_ended(&mut self, round: &Round) {
            self.replicas = round.replicas(2);
        }
    }

    #[test]
    fn observers_see_valid_tours_in_the_users_terms() {
        let points = vec![[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [3.0, 0.0]];
        let mut problem = Problem::from_points(points, Metric::Euclidean).unwrap();
        problem.set_end(0).unwrap();
        problem.forbid(1, 3).unwrap();
        let reduction = Reduction::new(&problem, false).unwrap();
        // City 4 is the hub that closes the path.
        let (valid, barred) = (vec![1, 0, 4, 3, 2], vec![0, 1, 3, 2, 4]);
        let replicas = [barred, valid.clone(), vec![0, 2, 3, 1, 4], vec![0, 3, 2, 1, 4]];

        let (mut log, cancel) = (Log::default(), Cancel::new());
        let stand_in = &StandIn::new(&problem, &|| false).unwrap();
        let referee =
            &Referee::new(&problem, &Settings::default(), &mut log, &cancel, Default::default());
        let reduced = Reduced { stand_in, reduction, referee, attempt: Mutex::default() };
        reduced.clock().entered(Stage::Replicas);
        reduced.improved(&valid);
        reduced.round_ended(&|most| replicas[..most].to_vec());
        assert_eq!(log.stages, [Stage::Replicas]);
        assert_eq!(log.tours, [[3, 2, 1, 0]]);
        assert_eq!(log.replicas, log.tours);
    }
}
