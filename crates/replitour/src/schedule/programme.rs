//! The best order that keeps some precedences, by a dynamic programme over the sets of stops that
//! can have been visited (Held and Karp, 1962; compare Balas and Simonetti, 2001).
//!
//! A set is known by its *frontier*: the stops that may come next. The stricter the precedences and
//! the windows, the fewer sets there are. With `a` before `c`, these are all, each with its frontier:
//!
//! ```text
//!   size 1          size 2             size 3              size 4
//!   {0}: a b ──┬──▶ {0 a}: b c ──┬───▶ {0 a c}: b ──┬────▶ {0 a b c}: the end
//!              │                 └─┐                │
//!              └──▶ {0 b}: a ──────┴─▶ {0 a b}: c ──┘
//! ```
//!
//! A *beginning* is one way to have visited a set: `0 a b` and `0 b a` are two. Of those that end at
//! the same stop, one is dropped if another is no longer, leaves no later and is no more late.

use super::StopNumber;
use super::model::{Itinerary, Schedule, Score, sooner};
use super::precedence::Precedence;
use super::sets::{Sets, are_apart, has, members, toggle};
use super::tolls::Tolls;
use crate::random::Random;
use crate::task::Stopped;

/// Covers the rounding in a sum of tolls, as a share of their sizes.
const MARGIN: f64 = 1e-9;

/// What to do when there are more beginnings of one size than so many.
#[derive(Clone, Copy)]
pub(super) enum Limit {
    GiveUp(usize),
    KeepBest(usize),
}

pub(super) struct Programme<'a> {
    pub schedule: &'a Schedule,
    pub precedence: &'a Precedence,
    pub allows_late: bool,
    /// Orders that are worse than this one need not be found. The tolls show that early.
    pub to_beat: Option<(Score, &'a Tolls)>,
    pub limit: Limit,
}

/// The programme was given up, or left out beginnings and then found no order.
pub(super) struct Undecided;

/// One way to have visited a set of stops.
#[derive(Clone, Copy)]
struct Beginning {
    /// A hash of the set, and the number of the frontier that `stop` was taken from.
    key: u64,
    frontier: u32,
    /// The beginning that it extends.
    parent: u32,
    stop: StopNumber,
    late: f64,
    /// When `stop` is left, if times matter.
    time: f64,
    length: f64,
    /// The length above the tolls.
    excess: f64,
}

impl Beginning {
    fn is_as_good_as(&self, other: &Self) -> bool {
        self.length <= other.length && self.time <= other.time && self.late <= other.late
    }
}

/// The beginnings of one size. Those from `starts[i]` to `starts[i + 1]` have frontier `i`.
struct Layer {
    beginnings: Vec<Beginning>,
    frontiers: Sets,
    starts: Vec<usize>,
}

/// What is worked out once.
struct Pruning {
    keys: Vec<u64>,
    /// For each stop, the last time at which it and all that must follow it can be set out for.
    urgencies: Vec<f64>,
    most_excess: f64,
    latest_finish: f64,
}

impl Programme<'_> {
    /// The best order without a fault, or `None` if there is none as good as `to_beat`.
    pub(super) fn run(&self, stopped: Stopped) -> Result<Option<Itinerary>, Undecided> {
        let (schedule, bounds) = (self.schedule, self.bounds());
        let (mut layer, mut history, mut is_whole) = (self.first_layer(), Vec::new(), true);
        for size in 1..schedule.stops() {
            let mut next = Vec::new();
            for frontier in 0..layer.starts.len() - 1 {
                self.extend(&layer, frontier, size, &bounds, &mut next);
                let is_too_wide = matches!(self.limit, Limit::GiveUp(most) if next.len() > most);
                if is_too_wide || frontier % 256 == 0 && stopped() {
                    return Err(Undecided);
                }
            }
            if let Limit::KeepBest(most) = self.limit
                && next.len() > most
            {
                next.select_nth_unstable_by(most, |a, b| {
                    self.promise(a).total_cmp(&self.promise(b))
                });
                next.truncate(most);
                is_whole = false;
            }
            if next.is_empty() {
                return if is_whole { Ok(None) } else { Err(Undecided) };
            }
            layer = self.gather(next, &layer.frontiers);
            history.push(Vec::from_iter(layer.beginnings.iter().map(|way| (way.stop, way.parent))));
        }
        let trace = |mut index: u32| {
            let mut stops = vec![0; schedule.stops()];
            for (stop, links) in stops[1..].iter_mut().zip(&history).rev() {
                (*stop, index) = links[index as usize];
            }
            schedule.itinerary(stops)
        };
        let whole = (0..layer.beginnings.len() as u32).map(trace);
        Ok(whole.reduce(|best, other| if other.score < best.score { other } else { best }))
    }

    /// Ranks beginnings of one size, the lowest first.
    fn promise(&self, way: &Beginning) -> f64 {
        way.excess + way.late + if self.schedule.minimises_finish { way.time } else { 0.0 }
    }

    fn bounds(&self) -> Pruning {
        let (schedule, mut random) = (self.schedule, Random::new(0));
        let due =
            |stop: usize| if self.allows_late { f64::INFINITY } else { schedule.windows[stop].due };
        let mut urgencies = Vec::from_iter((0..schedule.stops()).map(due));
        for &stop in self.precedence.order.iter().rev() {
            for &other in &self.precedence.before[stop as usize] {
                urgencies[other as usize] =
                    sooner(urgencies[other as usize], urgencies[stop as usize]);
            }
        }
        let (mut most_excess, mut latest_finish) = (f64::INFINITY, due(schedule.last()));
        latest_finish += schedule.windows[schedule.last()].stay;
        match self.to_beat.filter(|(score, _)| score.faults == 0 && score.late == 0.0) {
            Some((score, _)) if schedule.minimises_finish => latest_finish = score.finish,
            Some((score, tolls)) => {
                most_excess =
                    score.length - tolls.sum() + MARGIN * (score.length.abs() + tolls.size());
            }
            None => {}
        }
        let keys = (0..schedule.stops()).map(|_| random.word()).collect();
        Pruning { keys, urgencies, most_excess, latest_finish }
    }

    fn first_layer(&self) -> Layer {
        let (schedule, window) = (self.schedule, &self.schedule.windows[0]);
        let mut frontiers = Sets::new(1, schedule.stops());
        for stop in (1..schedule.last()).filter(|&stop| self.precedence.before[stop].is_empty()) {
            toggle(frontiers.get_mut(0), stop);
        }
        let (time, late) = (window.leave(schedule.beginning), window.lateness(schedule.beginning));
        let first = Beginning {
            key: 0,
            frontier: 0,
            parent: 0,
            stop: 0,
            late,
            time,
            length: 0.0,
            excess: 0.0,
        };
        Layer { beginnings: vec![first], frontiers, starts: vec![0, 1] }
    }

    /// Adds to `next` the useful ways to go on from a set of `size` stops.
    fn extend(
        &self,
        layer: &Layer,
        frontier: usize,
        size: usize,
        bounds: &Pruning,
        next: &mut Vec<Beginning>,
    ) {
        let (schedule, open) = (self.schedule, layer.frontiers.get(frontier));
        let parents = layer.starts[frontier]..layer.starts[frontier + 1];
        // The most urgent stop, its deadline, and that of the others.
        let (mut urgent, mut deadlines) = (0, [bounds.latest_finish; 2]);
        for stop in members(open).filter(|_| schedule.is_timed) {
            let urgency = bounds.urgencies[stop];
            if urgency < deadlines[0] {
                (urgent, deadlines) = (stop, [urgency, deadlines[0]]);
            } else {
                deadlines[1] = sooner(deadlines[1], urgency);
            }
        }
        let mut work = 0;
        for to in members(open).chain((size == schedule.last()).then_some(size)) {
            let (window, deadline) = (&schedule.windows[to], deadlines[usize::from(to == urgent)]);
            if window.opens > deadline {
                continue;
            }
            let rivals = next.len();
            work += parents.len();
            for (parent, way) in parents.clone().zip(&layer.beginnings[parents.clone()]) {
                let from = way.stop as usize;
                let cost = schedule.travel.at(from, to);
                let above = self.to_beat.map_or(cost, |(_, tolls)| tolls.excess(from, to, cost));
                let (excess, arrival) = (way.excess + above, way.time + cost);
                let (late, time) = (way.late + window.lateness(arrival), window.leave(arrival));
                if cost == f64::INFINITY
                    || excess > bounds.most_excess
                    || time > deadline
                    || late > 0.0 && !self.allows_late
                    || !self.keeps_partners([from, to], size, open)
                {
                    continue;
                }
                let way = Beginning {
                    key: way.key ^ bounds.keys[to],
                    frontier: frontier as u32,
                    parent: parent as u32,
                    stop: to as StopNumber,
                    late,
                    time: if schedule.is_timed { time } else { 0.0 },
                    length: way.length + cost,
                    excess,
                };
                admit(way, next, rivals);
            }
        }
        crate::work::count(work);
    }

    /// Whether leaving `from`, the last of `size` stops, for `to` leaves no partner behind.
    #[inline]
    fn keeps_partners(&self, [from, to]: [usize; 2], size: usize, open: &[u64]) -> bool {
        let (schedule, last) = (self.schedule, self.schedule.last());
        let is_kept = |partner: usize| match partner {
            // A loop's start has two sides, so it is for its partners to be first or last.
            _ if schedule.is_loop && from == 0 => true,
            0 => size == 2 || schedule.is_loop && to == last,
            _ if partner == to => true,
            _ => {
                partner < last
                    && !has(open, partner)
                    && are_apart(self.precedence.earlier.get(partner), open)
            }
        };
        schedule.partners[from].iter().all(|&partner| is_kept(partner as usize))
    }

    /// Sorts beginnings by their sets, and finds the frontier of each from the one before.
    fn gather(&self, mut beginnings: Vec<Beginning>, before: &Sets) -> Layer {
        beginnings.sort_unstable_by_key(|way| (way.key, way.stop, way.parent));
        let (mut frontiers, mut starts) = (Sets::new(0, self.schedule.stops()), Vec::new());
        let (mut open, mut freed) = (Vec::new(), Vec::new());
        for (index, way) in beginnings.iter().enumerate() {
            before.get(way.frontier as usize).clone_into(&mut open);
            toggle(&mut open, way.stop as usize);
            let followers =
                self.precedence.after[way.stop as usize].iter().map(|&stop| stop as usize);
            freed.extend(
                followers.filter(|&stop| are_apart(self.precedence.earlier.get(stop), &open)),
            );
            freed.drain(..).for_each(|stop| toggle(&mut open, stop));
            if starts.is_empty() || frontiers.get(starts.len() - 1) != open {
                frontiers.push(&open);
                starts.push(index);
            }
        }
        starts.push(beginnings.len());
        Layer { beginnings, frontiers, starts }
    }
}

/// Adds a beginning unless one of those from `rivals` on is as good, and drops those that it beats.
#[inline]
fn admit(way: Beginning, all: &mut Vec<Beginning>, rivals: usize) {
    if all[rivals..].iter().any(|rival| rival.is_as_good_as(&way)) {
        return;
    }
    for index in (rivals..all.len()).rev() {
        if way.is_as_good_as(&all[index]) {
            all.swap_remove(index);
        }
    }
    all.push(way);
}
