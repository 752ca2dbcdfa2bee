//! The plain search, blind to windows and precedences. Where those are few or loose, its tour breaks
//! few or none of them, and is far shorter than this search could find in the time.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use web_time::Instant;

use super::StopNumber;
use super::model::{Itinerary, Schedule};
use super::sets::{Sets, has};
use super::tuning::STOPS_FOR_A_BREACH;
use crate::memory::Memory;
use crate::reduce::Reduction;
use crate::task::{City, Clock, Effort, Monitor, Plan};
use crate::{Problem, Stage, engine};

/// How the plain search's tour stands to the rules.
pub(super) enum Relaxed {
    /// It keeps them all, so there is nothing more to seek.
    Kept,
    /// It breaks a few. Here it is without the stops that do, each way round.
    Near(Vec<Vec<StopNumber>>),
    Far,
}

/// Searches the `problem` that the `schedule` was made from, unless a first tour is far from keeping
/// the rules. `offer` gets each tour that keeps them.
pub(super) fn search(
    problem: &Problem,
    schedule: &Schedule,
    plan: &Plan,
    clock: &dyn Clock,
    offer: &mut (dyn FnMut(&Itinerary) + Send),
) -> Relaxed {
    let (reduction, effort) = (&Reduction::unchecked(problem, false), plan.effort);
    let deadline =
        clock.deadline().map(|end| end - end.saturating_duration_since(Instant::now()) / 2);
    let latest = Mutex::new(Latest { offer, tour: Vec::new(), orders: Vec::new(), is_kept: false });
    let (is_strict, has_strayed) = Default::default();
    let mut watch =
        RelaxedWatch { schedule, reduction, clock, deadline, is_strict, has_strayed, latest };
    let plan = |effort, initial| Plan { initial, ..Plan::new(effort, plan.seed, None) };

    let latest = watch.run(&Plan { ensembles: 0, ..plan(effort, Vec::new()) });
    if (schedule.stops() - latest.orders[0].len()) * STOPS_FOR_A_BREACH > schedule.stops() {
        return Relaxed::Far;
    }
    let latest = watch.run(&plan(effort.or(Some(Effort::Normal)), Vec::new()));
    if latest.is_kept && !schedule.minimises_finish {
        let tour = latest.tour.clone();
        if effort.is_none() || watch.stopped() {
            // It has the rest of the time, for as long as its tours keep the rules.
            (watch.deadline, watch.is_strict) = (clock.deadline(), true);
            watch.run(&plan(effort, vec![tour]));
        }
        if !watch.has_strayed.load(Ordering::Relaxed) {
            return Relaxed::Kept;
        }
    }
    Relaxed::Near(watch.latest.into_inner().unwrap_or_else(PoisonError::into_inner).orders)
}

/// Follows the plain search, and may end it early to leave time for what comes after it.
struct RelaxedWatch<'a> {
    schedule: &'a Schedule,
    reduction: &'a Reduction<'a>,
    clock: &'a dyn Clock,
    deadline: Option<Instant>,
    /// Whether a tour that breaks a rule is to end the search, and whether one has.
    is_strict: bool,
    has_strayed: AtomicBool,
    latest: Mutex<Latest<'a>>,
}

/// The plain search's best tour, and who is to hear of it.
struct Latest<'a> {
    offer: &'a mut (dyn FnMut(&Itinerary) + Send),
    tour: Vec<City>,
    /// Its stops that keep the rules, each way round. The longer order comes first.
    orders: Vec<Vec<StopNumber>>,
    is_kept: bool,
}

impl<'a> RelaxedWatch<'a> {
    fn run(&mut self, plan: &Plan) -> &mut Latest<'a> {
        engine::run(self.reduction.task(), plan, self);
        self.latest.get_mut().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Monitor for RelaxedWatch<'_> {
    fn improved(&self, tour: &[City]) {
        let (schedule, problem) = (self.schedule, self.reduction.problem());
        let mut cities = self.reduction.order(tour);
        problem.rotate_to_start(&mut cities);
        let mut order = schedule.reduce(&cities).stops;
        let mut orders = vec![without_breaches(schedule, &order)];
        if problem.is_symmetric()
            && (schedule.is_loop || problem.start().or(problem.end()).is_none())
        {
            order[1..schedule.last()].reverse();
            orders.push(without_breaches(schedule, &order));
        }
        orders.sort_by_key(|order| Reverse(order.len()));
        let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        latest.is_kept = false;
        for order in orders.iter().filter(|order| order.len() == schedule.stops()) {
            let itinerary = schedule.itinerary(order.clone());
            latest.is_kept |= itinerary.score.faults == 0 && itinerary.score.late == 0.0;
            (latest.offer)(&itinerary);
        }
        self.has_strayed.fetch_or(self.is_strict && !latest.is_kept, Ordering::Relaxed);
        (latest.tour, latest.orders) = (tour.to_vec(), orders);
    }

    fn clock(&self) -> &dyn Clock {
        self
    }
}

impl Clock for RelaxedWatch<'_> {
    fn stopped(&self) -> bool {
        self.clock.stopped()
            || self.has_strayed.load(Ordering::Relaxed)
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    fn deadline(&self) -> Option<Instant> {
        self.deadline
    }

    fn memory(&self) -> &Memory {
        self.clock.memory()
    }

    fn entered(&self, _: Stage) {}
}

/// An order without the stops that come too late, by the clock or for a precedence.
fn without_breaches(schedule: &Schedule, order: &[StopNumber]) -> Vec<StopNumber> {
    let (mut kept, mut overtaken) = (vec![0], Sets::new(1, schedule.stops()));
    let (mut from, mut time) = (0, schedule.windows[0].leave(schedule.beginning));
    for &stop in &order[1..schedule.last()] {
        let (to, window) = (stop as usize, &schedule.windows[stop as usize]);
        let arrival = time + schedule.travel.at(from, to);
        if arrival.is_finite() && arrival <= window.due && !has(overtaken.get(0), to) {
            let earlier = schedule.precedence.earlier.get(to);
            overtaken.get_mut(0).iter_mut().zip(earlier).for_each(|(word, more)| *word |= more);
            (from, time) = (to, window.leave(arrival));
            kept.push(stop);
        }
    }
    kept.push(schedule.last() as StopNumber);
    kept
}
