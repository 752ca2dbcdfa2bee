//! Judges a search's tours in the user's terms, keeps the best, and applies the stop rules.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use web_time::Instant;

use crate::memory::Memory;
use crate::problem::costs::Costs;
use crate::problem::sum::{finite, sum};
use crate::problem::timetable::Rank;
use crate::problem::walker::Walker;
use crate::task::{Clock, Outcome};
use crate::{
    Cancel, Error, ErrorKind, Minimise, Observer, Problem, Progress, Round, Settings, Solution,
    Stage, Stop,
};
use crate::{bound, work};

/// Up to here a search takes about a second at most.
const MOST_STOPS_WITHOUT_WAIT: usize = 1000;

/// With so long for each stop, such a search ends well before a time limit.
const AMPLE_SECONDS_A_STOP: f64 = 0.01;

/// Seeks a length that no tour beats, from a valid tour and until a deadline.
type Bounder<'a> = &'a dyn Fn(&[usize], Option<Instant>) -> Option<f64>;

/// Where a run's lower bounds come from.
#[derive(Clone, Copy, PartialEq)]
enum Bounding {
    /// The user asked for none, so none is kept.
    Unwanted,
    /// Only from the proof.
    ByProof,
    /// Also from Held and Karp, once there is a first tour. The search then gets all the time that
    /// the bound leaves, and ends on meeting it.
    Early,
    /// Also from Held and Karp, after the search, where that delays no tour.
    Last,
}

impl Bounding {
    fn new(problem: &Problem, settings: &Settings) -> Self {
        // A proof's own bounds come only after the search, which may be long or cut short.
        let is_short =
            |limit: Duration| limit.as_secs_f64() < AMPLE_SECONDS_A_STOP * problem.stops() as f64;
        let may_come_late = || {
            problem.stops() > MOST_STOPS_WITHOUT_WAIT || settings.time_limit.is_some_and(is_short)
        };
        match (settings.bound, settings.prove) {
            (_, true) if may_come_late() => Self::Early,
            (true, _) if settings.time_limit.is_some() => Self::Early,
            (true, _) => Self::Last,
            (false, true) => Self::ByProof,
            (false, false) => Self::Unwanted,
        }
    }
}

/// The judge of one run. It is shared by all threads.
pub(crate) struct Referee<'a> {
    problem: &'a Problem,
    started: Instant,
    deadline: Option<Instant>,
    target: Option<f64>,
    /// The most that the lower bound may take of a time limit.
    bound_time: Option<Duration>,
    bounding: Bounding,
    /// Set once the bound of Held and Karp has had its turn.
    has_sought: OnceLock<()>,
    memory: Memory,
    pub cancel: &'a Cancel,
    /// The first stop rule that fired.
    stop: OnceLock<Stop>,
    record: Mutex<Record<'a>>,
}

struct Record<'a> {
    observer: &'a mut dyn Observer,
    /// The best tour that satisfies the constraints, and its rank.
    best: Option<(Vec<usize>, Rank)>,
    /// The greatest length that no tour beats, if one was found.
    bound: Option<f64>,
    /// A barred edge of the latest tour that had one.
    barred: Option<[usize; 2]>,
    walker: Option<Walker<'a>>,
}

impl<'a> Referee<'a> {
    /// Starts the clock.
    pub(crate) fn new(
        problem: &'a Problem,
        settings: &Settings,
        observer: &'a mut dyn Observer,
        cancel: &'a Cancel,
        memory: Memory,
    ) -> Self {
        let (started, walker) = (Instant::now(), Walker::new(problem));
        Self {
            problem,
            started,
            deadline: settings.time_limit.and_then(|limit| started.checked_add(limit)),
            target: settings.target,
            bound_time: settings.time_limit.map(|limit| limit / 4),
            bounding: Bounding::new(problem, settings),
            has_sought: OnceLock::new(),
            memory,
            cancel,
            stop: OnceLock::new(),
            record: Mutex::new(Record { observer, best: None, bound: None, barred: None, walker }),
        }
    }

    /// Validates the initial tours. A reduction can lengthen a tour, so the best competes as it is.
    pub(crate) fn admit(&self, tours: &[Vec<usize>]) -> Result<(), Error> {
        let mut measured = Vec::new();
        for (number, tour) in (1..).zip(tours) {
            let rank = self.problem.rank(tour);
            let place = format!("initial tour {number}");
            measured.push((rank.map_err(|error| error.within(&place))?, tour));
        }
        if let Some((_, tour)) = measured.into_iter().reduce(|a, b| if b.0 < a.0 { b } else { a }) {
            let mut tour = tour.clone();
            self.problem.rotate_to_start(&mut tour);
            self.receive(|| Ok(tour));
        }
        Ok(())
    }

    /// Takes a search's new best tour, or else an edge of it that is not allowed. It is kept unless
    /// a better one is known.
    ///
    /// A tie goes to the newcomer: beside a giant cost, the search can see gains that an `f64`
    /// cannot hold.
    pub(crate) fn receive(&self, tour: impl FnOnce() -> Result<Vec<usize>, [usize; 2]>) {
        // How much more the search finds while it winds down depends on its threads' timing.
        if matches!(self.stop.get(), Some(Stop::Target | Stop::Optimal)) {
            return;
        }
        let (tour, mut record) = (tour(), self.record());
        let best = record.best.as_ref().map_or([f64::INFINITY; 3], |&(_, rank)| rank);
        let measured = tour.and_then(|tour| Ok((self.rank(&tour, &mut record, best)?, tour)));
        let (rank @ [late, _, length], tour) = match measured {
            Ok((Some(rank), tour)) => (rank, tour),
            Ok((None, _)) => return,
            Err(edge) => return record.barred = Some(edge),
        };
        if rank < best && length.is_finite() {
            if self.only_length_counts(late) && self.meets_bound(length, record.bound) {
                self.stop.get_or_init(|| Stop::Optimal);
            } else if late == 0.0 && self.target.is_some_and(|target| length <= target) {
                self.stop.get_or_init(|| Stop::Target);
            }
            let elapsed = self.started.elapsed();
            record.observer.improved(&Progress { tour: &tour, length, elapsed });
        }
        if rank <= best {
            record.best = Some((tour, rank));
        }
    }

    /// `None` if the tour is late and may not be. The error is a leg that cannot be travelled.
    fn rank(
        &self,
        tour: &[usize],
        record: &mut Record,
        best: Rank,
    ) -> Result<Option<Rank>, [usize; 2]> {
        let problem = self.problem;
        let by_length = |length| Some([0.0, 0.0, length]);
        let by_legs = |legs: Vec<f64>| problem.rank_by_legs(tour, &legs).ok();
        Ok(match (&mut record.walker, problem.timing()) {
            (None, None) => by_length(problem.length(tour)),
            (None, Some(_)) => by_legs(problem.direct_costs(tour)),
            (Some(walker), None) => by_length(sum(walker.costs(tour, best[2])?.into_iter())),
            (Some(walker), Some(_)) => by_legs(walker.costs(tour, f64::INFINITY)?),
        })
    }

    /// Whether nothing but its length makes a tour better than one of this lateness.
    fn only_length_counts(&self, late: f64) -> bool {
        late == 0.0
            && self.problem.timing().is_none_or(|timing| timing.minimise == Minimise::Travel)
    }

    /// The best valid tour so far.
    pub(crate) fn best(&self) -> Option<Vec<usize>> {
        self.record().best.as_ref().map(|(tour, _)| tour.clone())
    }

    pub(crate) fn has_tour(&self) -> bool {
        self.record().best.is_some()
    }

    /// Whether a tour with this share of the best length would meet the target.
    pub(crate) fn is_target_at(&self, share: f64) -> bool {
        let length = self.record().best.as_ref().map(|&(_, [.., length])| length);
        length.zip(self.target).is_some_and(|(length, target)| share * length <= target)
    }

    /// Whether the time limit is what stopped the search.
    pub(crate) fn is_out_of_time(&self) -> bool {
        self.stop.get() == Some(&Stop::TimeLimit) && !self.cancel.is_cancelled()
    }

    /// `copy` gives up to so many valid replicas.
    pub(crate) fn round_ended(&self, copy: &dyn Fn(usize) -> Vec<Vec<usize>>) {
        self.record().observer.round_ended(&Round { elapsed: self.started.elapsed(), copy });
    }

    /// Seeks the lower bound, if it is to come [early](Bounding::Early).
    pub(super) fn first_tour_built(&self, bounder: Bounder) {
        if self.bounding != Bounding::Early || !self.owes_bound() || self.stopped() {
            return;
        }
        let Some((tour, [.., length])) = self.record().best.clone() else { return };
        self.seek_bound(&tour, bounder);
        if self.meets_bound(length, self.lower_bound()) {
            self.stop.get_or_init(|| Stop::Optimal);
        }
    }

    /// The result of a search that returned for this reason. `Optimal` must hold of the problem.
    pub(crate) fn conclude(&self, outcome: Outcome, bounder: Bounder) -> Result<Solution, Error> {
        self.memory.refusal().cloned().map_or(Ok(()), Err)?;
        let Some((tour, [late, _, length])) = self.record().best.take() else {
            let barred = self.record().barred.expect("every search reports a tour");
            return Err(no_tour(outcome == Outcome::Optimal, barred));
        };
        let mut stop = match (outcome, self.stop.get().copied()) {
            (_, Some(stop @ (Stop::Target | Stop::Optimal))) => stop,
            (Outcome::Optimal, _) => Stop::Optimal,
            (Outcome::Stopped, Some(stop)) => stop,
            _ => Stop::Converged,
        };
        let length = finite(length)?;
        if stop != Stop::Optimal && self.owes_bound() {
            self.seek_bound(&tour, bounder);
            if self.meets_bound(length, self.lower_bound()) {
                stop = Stop::Optimal;
            } else if self.cancel.is_cancelled() {
                stop = Stop::Interrupted;
            }
        }
        let is_shortest = stop == Stop::Optimal && self.only_length_counts(late);
        let lower_bound = is_shortest.then_some(length).or(self.lower_bound());
        let (elapsed, work) = (self.started.elapsed(), work::done());
        Ok(Solution { tour, length, lower_bound, stop, elapsed, work })
    }

    /// Takes a length that no tour beats.
    pub(crate) fn receive_bound(&self, bound: f64) {
        let mut record = self.record();
        let is_wanted = self.bounding != Bounding::Unwanted;
        if is_wanted && bound.is_finite() && record.bound.is_none_or(|held| held < bound) {
            record.bound = Some(bound);
            record.observer.bounded(bound);
        }
    }

    /// Whether the bound of Held and Karp is still to be sought.
    fn owes_bound(&self) -> bool {
        matches!(self.bounding, Bounding::Early | Bounding::Last) && self.has_sought.get().is_none()
    }

    fn lower_bound(&self) -> Option<f64> {
        self.record().bound
    }

    /// On a graph whose edges all cost the same, no tour is shorter than one that takes one a leg.
    fn meets_bound(&self, length: f64, known: Option<f64>) -> bool {
        let problem = self.problem;
        let by_edges = match &problem.costs {
            Costs::Graph(graph) if graph.range[0] == graph.range[1] => {
                Some(graph.range[0] * (problem.stops() - usize::from(!problem.is_closed())) as f64)
            }
            _ => None,
        };
        known.into_iter().chain(by_edges).any(|bound| bound::meets(problem, bound, length))
    }

    /// Seeks the lower bound from a valid tour, if that is still to be done.
    fn seek_bound(&self, tour: &[usize], bounder: Bounder) {
        self.has_sought.get_or_init(|| {
            self.entered(Stage::Bound);
            let share = self.bound_time.and_then(|time| Instant::now().checked_add(time));
            bounder(tour, share.min(self.deadline))
                .into_iter()
                .for_each(|bound| self.receive_bound(bound));
        });
    }

    /// When the search must end. It leaves the bound its time, until the bound has had it.
    fn search_deadline(&self) -> Option<Instant> {
        let reserved = self.bound_time.filter(|_| self.owes_bound());
        self.deadline.map(|deadline| deadline - reserved.unwrap_or_default())
    }

    fn record(&self) -> MutexGuard<'_, Record<'a>> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Clock for Referee<'_> {
    fn stopped(&self) -> bool {
        if self.cancel.is_cancelled() {
            self.stop.get_or_init(|| Stop::Interrupted);
        } else if self.search_deadline().is_some_and(|deadline| Instant::now() >= deadline) {
            self.stop.get_or_init(|| Stop::TimeLimit);
        }
        self.stop.get().is_some() || self.memory.refusal().is_some()
    }

    fn entered(&self, stage: Stage) {
        self.record().observer.entered(stage);
    }

    fn deadline(&self) -> Option<Instant> {
        self.deadline
    }

    fn memory(&self) -> &Memory {
        &self.memory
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
