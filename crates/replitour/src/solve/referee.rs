//! Judges the search's tours in the user's terms, keeps the best, and applies the stop rules.

use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Instant;

use crate::problem::measure::finite;
use crate::reduce::Reduction;
use crate::task::{City, Monitor, Outcome};
use crate::{Cancel, Error, ErrorKind, Observer, Progress, Settings, Solution, Stop};

/// The monitor of one run.
pub(crate) struct Referee<'a> {
    reduction: &'a Reduction<'a>,
    started: Instant,
    deadline: Option<Instant>,
    target: Option<f64>,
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
        let mut record = self.record.lock().unwrap_or_else(PoisonError::into_inner);
        let best = record.best.as_ref().map_or(f64::INFINITY, |&(_, length)| length);
        if length <= best {
            record.best = Some((tour, length));
        }
        if length < best && length.is_finite() {
            if self.target.is_some_and(|target| length <= target) {
                self.stop.get_or_init(|| Stop::Target);
            }
            record.observer.improved(&Progress { length, elapsed: self.started.elapsed() });
        }
    }

    /// The result of a search that returned for this reason.
    pub(crate) fn conclude(self, outcome: Outcome) -> Result<Solution, Error> {
        let record = self.record.into_inner().unwrap_or_else(PoisonError::into_inner);
        let Some((tour, length)) = record.best else {
            let is_proved = outcome == Outcome::Optimal && self.reduction.proves_infeasible();
            return Err(no_tour(is_proved, record.barred.expect("every search reports a tour")));
        };
        let stop = match (outcome, self.stop.into_inner()) {
            (_, Some(Stop::Target)) => Stop::Target,
            (Outcome::Optimal, _) if self.reduction.proves_optimal(&tour) => Stop::Optimal,
            (Outcome::Stopped, Some(stop)) => stop,
            _ => Stop::Converged,
        };
        let length = finite(length)?;
        let lower_bound = (stop == Stop::Optimal).then_some(length);
        Ok(Solution { tour, length, lower_bound, stop, elapsed: self.started.elapsed() })
    }
}

impl Monitor for Referee<'_> {
    fn improved(&self, tour: &[City]) {
        // How much more the search finds while it winds down depends on its threads' timing.
        if self.stop.get() == Some(&Stop::Target) {
            return;
        }
        match self.reduction.restore(tour) {
            Ok(tour) => self.offer(tour),
            Err(edge) => {
                self.record.lock().unwrap_or_else(PoisonError::into_inner).barred = Some(edge);
            }
        }
    }

    fn stopped(&self) -> bool {
        if self.cancel.is_cancelled() {
            self.stop.get_or_init(|| Stop::Interrupted);
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            self.stop.get_or_init(|| Stop::TimeLimit);
        }
        self.stop.get().is_some()
    }

    fn deadline(&self) -> Option<Instant> {
        self.deadline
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
