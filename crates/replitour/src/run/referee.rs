//! Judges the search's tours in the user's terms, keeps the best, and applies the stop rules.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::problem::measure::finite;
use crate::reduce::Reduction;
use crate::task::{City, Monitor, Outcome};
use crate::{Cancel, Error, ErrorKind, Observer, Progress, Round, Settings, Solution, Stage, Stop};
use crate::{bound, work};

/// The monitor of one run.
pub(crate) struct Referee<'a> {
    reduction: &'a Reduction<'a>,
    started: Instant,
    deadline: Option<Instant>,
    target: Option<f64>,
    /// The most that the lower bound may take of a time limit.
    bound_time: Option<Duration>,
    /// A length that no tour beats, if one was found. Unset while one is still to be sought.
    bound: OnceLock<Option<f64>>,
    cancel: &'a Cancel,
    /// The first stop rule that fired.
    stop: OnceLock<Stop>,
    record: Mutex<Record<'a>>,
}

struct Record<'a> {
    observer: &'a mut dyn Observer,
    /// The best tour that satisfies the constraints, and its length.
    best: Option<(Vec<usize>, f64)>,
    /// A barred edge of the latest tour that had one.
    barred: Option<[usize; 2]>,
}

impl<'a> Referee<'a> {
    pub(crate) fn new(
        reduction: &'a Reduction<'a>,
        settings: &Settings,
        started: Instant,
        observer: &'a mut dyn Observer,
        cancel: &'a Cancel,
    ) -> Self {
        Self {
            reduction,
            started,
            deadline: settings.time_limit.and_then(|limit| started.checked_add(limit)),
            target: settings.target,
            bound_time: settings.time_limit.map(|limit| limit / 4),
            bound: if settings.bound { OnceLock::new() } else { OnceLock::from(None) },
            cancel,
            stop: OnceLock::new(),
            record: Mutex::new(Record { observer, best: None, barred: None }),
        }
    }

    /// Keeps a valid tour unless a shorter one is known.
    ///
    /// A tie goes to the newcomer: beside a giant cost, the search can see gains that an `f64`
    /// cannot hold.
    pub(crate) fn offer(&self, tour: Vec<usize>) {
        let length = self.reduction.problem().length(&tour);
        let mut record = self.record();
        let best = record.best.as_ref().map_or(f64::INFINITY, |&(_, length)| length);
        if length < best && length.is_finite() {
            if self.meets_bound(length) {
                self.stop.get_or_init(|| Stop::Optimal);
            } else if self.target.is_some_and(|target| length <= target) {
                self.stop.get_or_init(|| Stop::Target);
            }
            let elapsed = self.started.elapsed();
            record.observer.improved(&Progress { tour: &tour, length, elapsed });
        }
        if length <= best {
            record.best = Some((tour, length));
        }
    }

    fn lower_bound(&self) -> Option<f64> {
        self.bound.get().copied().flatten()
    }

    fn meets_bound(&self, length: f64) -> bool {
        self.lower_bound()
            .is_some_and(|bound| bound::meets(self.reduction.problem(), bound, length))
    }

    /// Seeks the lower bound from a valid tour, if that is still to be done.
    fn seek_bound(&self, tour: &[usize]) {
        self.bound.get_or_init(|| {
            self.entered(Stage::Bound);
            let share = self.bound_time.and_then(|time| Instant::now().checked_add(time));
            bound::held_karp(self.reduction, tour, share.min(self.deadline), self.cancel)
        });
    }

    /// When the search must end. It leaves the bound its time, until the bound has had it.
    fn search_deadline(&self) -> Option<Instant> {
        let reserved = self.bound_time.filter(|_| self.bound.get().is_none());
        self.deadline.map(|deadline| deadline - reserved.unwrap_or_default())
    }

    fn record(&self) -> MutexGuard<'_, Record<'a>> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The result of a search that returned for this reason.
    pub(crate) fn conclude(self, outcome: Outcome) -> Result<Solution, Error> {
        let Some((tour, length)) = self.record().best.take() else {
            let is_proved = outcome == Outcome::Optimal && self.reduction.proves_infeasible();
            let barred = self.record().barred.expect("every search reports a tour");
            return Err(no_tour(is_proved, barred));
        };
        let mut stop = match (outcome, self.stop.get().copied()) {
            (_, Some(stop @ (Stop::Target | Stop::Optimal))) => stop,
            (Outcome::Optimal, _) if self.reduction.proves_optimal(&tour) => Stop::Optimal,
            (Outcome::Stopped, Some(stop)) => stop,
            _ => Stop::Converged,
        };
        let length = finite(length)?;
        if stop != Stop::Optimal && self.bound.get().is_none() {
            self.seek_bound(&tour);
            if self.meets_bound(length) {
                stop = Stop::Optimal;
            } else if self.cancel.is_cancelled() {
                stop = Stop::Interrupted;
            }
        }
        let lower_bound = (stop == Stop::Optimal).then_some(length).or(self.lower_bound());
        let (elapsed, work) = (self.started.elapsed(), work::done());
        Ok(Solution { tour, length, lower_bound, stop, elapsed, work })
    }
}

impl Monitor for Referee<'_> {
    fn improved(&self, tour: &[City]) {
        // How much more the search finds while it winds down depends on its threads' timing.
        if matches!(self.stop.get(), Some(Stop::Target | Stop::Optimal)) {
            return;
        }
        match self.reduction.restore(tour) {
            Ok(tour) => self.offer(tour),
            Err(edge) => self.record().barred = Some(edge),
        }
    }

    fn stopped(&self) -> bool {
        if self.cancel.is_cancelled() {
            self.stop.get_or_init(|| Stop::Interrupted);
        } else if self.search_deadline().is_some_and(|deadline| Instant::now() >= deadline) {
            self.stop.get_or_init(|| Stop::TimeLimit);
        }
        self.stop.get().is_some()
    }

    fn deadline(&self) -> Option<Instant> {
        self.deadline
    }

    fn entered(&self, stage: Stage) {
        self.record().observer.entered(stage);
    }

    /// Under a time limit the bound comes now, so that the search gets all the time that it leaves,
    /// and ends on meeting it. Otherwise it comes last, and so delays no tour.
    fn first_tour_built(&self) {
        if self.deadline.is_none() || self.bound.get().is_some() || self.stopped() {
            return;
        }
        let Some((tour, length)) = self.record().best.clone() else { return };
        self.seek_bound(&tour);
        if self.meets_bound(length) {
            self.stop.get_or_init(|| Stop::Optimal);
        }
    }

    fn round_ended(&self, replicas: &dyn Fn(usize) -> Vec<Vec<City>>) {
        let restore = |tour: Vec<City>| self.reduction.restore(&tour).ok();
        let copy = |most| replicas(most).into_iter().filter_map(restore).collect();
        self.record().observer.round_ended(&Round { elapsed: self.started.elapsed(), copy: &copy });
    }
}

fn no_tour(is_proved: bool, barred: [usize; 2]) -> Error {
    let (kind, verdict) = if is_proved {
        (ErrorKind::Infeasible, "no tour exists: every order")
    } else {
        (ErrorKind::NoTourFound, "no tour was found, though one may exist: the best attempt")
    };
    let message = format!("{verdict} needs a missing or forbidden edge, such as from @ to @");
    Error::new(kind, message, &barred)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Metric, Problem};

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
        let referee =
            Referee::new(&reduction, &Settings::default(), Instant::now(), &mut log, &cancel);
        referee.entered(Stage::Replicas);
        referee.improved(&valid);
        referee.round_ended(&|most| replicas[..most].to_vec());
        assert_eq!(log.stages, [Stage::Replicas]);
        assert_eq!(log.tours, [[3, 2, 1, 0]]);
        assert_eq!(log.replicas, log.tours);
    }
}
