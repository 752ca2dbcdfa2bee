//! The one problem that this search knows: a path with given ends, windows and precedences.

use super::StopNumber;
use super::precedence::{self, Precedence};
use super::sets::{Sets, toggle};
use super::table::PairTable;
use crate::problem::timetable::grace;
use crate::{Error, Minimise, Problem, Timing};

/// Keeps every sum of costs and penalties finite.
const GREATEST_COST: f64 = 1e200;

/// When a stop may be served, and for how long.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    /// It is finite.
    pub opens: f64,
    pub closes: f64,
    /// The last arrival that counts as on time: a hair after `closes`.
    pub due: f64,
    pub stay: f64,
}

impl Window {
    /// When the stop is left after an arrival at `time`.
    #[inline]
    pub(super) fn leave(&self, time: f64) -> f64 {
        later(time, self.opens) + self.stay
    }

    #[inline]
    pub(super) fn lateness(&self, time: f64) -> f64 {
        if time > self.due { time - self.closes } else { 0.0 }
    }
}

/// `f64::max` for numbers that are never NaN, in one instruction.
#[inline]
pub(super) fn later(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline]
pub(super) fn sooner(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// What an order of the stops amounts to. The lower is the better, field by field.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Score {
    /// The missing edges that it uses, and the fixed ones that it lacks.
    pub faults: usize,
    pub late: f64,
    /// 0 unless it is minimised.
    pub finish: f64,
    pub length: f64,
}

impl Score {
    /// A number that two scores share if their first seven digits are the same.
    pub(super) fn digest(&self) -> i64 {
        let mix =
            |digest: i64, value: f64| digest.rotate_left(21) ^ i64::from((value as f32).to_bits());
        [self.late, self.finish, self.length].into_iter().fold(self.faults as i64, mix)
    }
}

/// An order of all the stops that keeps their precedences.
#[derive(Clone, Debug)]
pub(super) struct Itinerary {
    pub stops: Vec<StopNumber>,
    pub score: Score,
}

/// A path from stop 0 to the last stop. A loop's start is both, and a free end is a stop of no city.
///
/// The others are numbered by their precedences and then by when they close, so `0, 1, 2 …` is an
/// itinerary, and stops that are visited together lie close in the tables.
pub(super) struct Schedule {
    /// The city of each stop.
    pub cities: Vec<Option<usize>>,
    /// Infinite where there is no edge, or a fixed edge leaves no room for it.
    pub travel: PairTable,
    pub windows: Vec<Window>,
    /// It leaves out the two ends.
    pub precedence: Precedence,
    /// For each stop, those that must be beside it, on either side. A loop's start is stop 0 here.
    pub partners: Vec<Vec<StopNumber>>,
    pub is_loop: bool,
    /// When the traveller is at stop 0.
    pub beginning: f64,
    /// Whether times can make one itinerary better than another.
    pub is_timed: bool,
    pub minimises_finish: bool,
}

impl Schedule {
    /// # Errors
    /// If the precedences contradict each other or the ends, or a cost is too great.
    pub(super) fn new(problem: &Problem) -> Result<Self, Error> {
        let untimed = Timing::default();
        let (timing, is_loop) = (problem.timing().unwrap_or(&untimed), problem.is_closed());
        let start = problem.start().or(is_loop.then_some(0));
        let end = if is_loop { start } else { problem.end().filter(|&end| Some(end) != start) };
        let inner = in_order(problem, timing, [start, end.filter(|_| !is_loop)])?;
        let cities = Vec::from_iter([start].into_iter().chain(inner.map(Some)).chain([end]));
        let (count, dawn) = (cities.len(), timing.dawn());
        let mut numbers = vec![0; problem.cities()];
        for (stop, city) in cities.iter().enumerate().rev() {
            city.inspect(|&city| numbers[city] = stop);
        }

        let beginning = start.map_or(dawn, |start| timing.beginning(start));
        let always = Window { opens: dawn, closes: f64::INFINITY, due: f64::INFINITY, stay: 0.0 };
        let window = |city: usize| {
            let [opens, closes] = timing.window(city);
            let due = closes + grace(closes, dawn);
            Window { opens: opens.max(dawn), closes, due, stay: timing.stay(city) }
        };
        let mut windows = Vec::from_iter(cities.iter().map(|city| city.map_or(always, window)));
        if is_loop {
            windows[count - 1] = Window { opens: dawn, stay: 0.0, ..windows[0] };
            windows[0] = Window { closes: always.closes, due: always.due, ..windows[0] };
        }

        let mut earlier = Sets::new(count, count);
        for [a, b] in problem.precedences().map(|pair| pair.map(|city| numbers[city])) {
            if a > 0 && b < count - 1 {
                toggle(earlier.get_mut(b), a);
            }
        }
        let minimises_finish = timing.minimise == Minimise::Finish;
        let mut schedule = Self {
            travel: travel(problem, &cities)?,
            is_timed: minimises_finish || windows.iter().any(|window| window.closes.is_finite()),
            precedence: Precedence::new(earlier, (0..count as StopNumber).collect()),
            partners: vec![Vec::new(); count],
            cities,
            windows,
            is_loop,
            beginning,
            minimises_finish,
        };
        schedule.restrict(problem, &numbers);
        Ok(schedule)
    }

    /// Takes in the forbidden and the fixed edges. `numbers` has the first stop of each city.
    fn restrict(&mut self, problem: &Problem, numbers: &[usize]) {
        let (last, is_loop) = (self.last(), self.is_loop);
        let arc = |[a, b]: [usize; 2]| {
            [numbers[a], if is_loop && numbers[b] == 0 { last } else { numbers[b] }]
        };
        for [a, b] in problem.forbidden_edges() {
            let back = problem.is_symmetric().then_some([b, a]);
            for [from, to] in back.into_iter().chain([[a, b]]).map(arc) {
                self.travel.row_mut(from)[to] = f64::INFINITY;
            }
        }
        for [a, b] in problem.fixed_edges() {
            if problem.is_symmetric() {
                self.partners[numbers[a]].push(numbers[b] as StopNumber);
                self.partners[numbers[b]].push(numbers[a] as StopNumber);
                continue;
            }
            let [from, to] = arc([a, b]);
            let cost = self.travel.at(from, to);
            (0..=last).for_each(|other| self.travel.row_mut(other)[to] = f64::INFINITY);
            self.travel.row_mut(from).fill(f64::INFINITY);
            self.travel.row_mut(from)[to] = cost;
        }
    }

    pub(super) fn stops(&self) -> usize {
        self.cities.len()
    }

    pub(super) fn last(&self) -> usize {
        self.cities.len() - 1
    }

    /// Whether two stops are joined by a fixed edge that may be travelled either way.
    pub(super) fn are_partners(&self, from: usize, to: usize) -> bool {
        self.partners[from]
            .contains(&(if self.is_loop && to == self.last() { 0 } else { to as StopNumber }))
    }

    /// Judges an order as the problem would. A missing edge counts as a fault, and takes no time.
    pub(super) fn score(&self, stops: &[StopNumber]) -> Score {
        let first = &self.windows[0];
        let (mut time, mut late) = (first.leave(self.beginning), first.lateness(self.beginning));
        let (mut faults, mut length, mut wanted, mut held) = (0, 0.0, 0, 0);
        for pair in stops.windows(2) {
            let (from, to) = (pair[0] as usize, pair[1] as usize);
            let mut leg = self.travel.at(from, to);
            if leg == f64::INFINITY {
                (faults, leg) = (faults + 1, 0.0);
            }
            wanted += self.partners[from].len();
            held += usize::from(self.are_partners(from, to));
            late += self.windows[to].lateness(time + leg);
            (time, length) = (self.windows[to].leave(time + leg), length + leg);
        }
        faults += ((wanted + self.partners[self.last()].len()) / 2).saturating_sub(held);
        Score { faults, late, finish: if self.minimises_finish { time } else { 0.0 }, length }
    }

    pub(super) fn itinerary(&self, stops: Vec<StopNumber>) -> Itinerary {
        Itinerary { score: self.score(&stops), stops }
    }

    /// The problem's tour for an order of the stops.
    pub(super) fn restore(&self, stops: &[StopNumber]) -> Vec<usize> {
        let visited = &stops[..stops.len() - usize::from(self.is_loop)];
        visited.iter().filter_map(|&stop| self.cities[stop as usize]).collect()
    }

    /// The itinerary of a valid tour that begins at its start.
    pub(super) fn reduce(&self, tour: &[usize]) -> Itinerary {
        let mut numbers = vec![None; tour.len()];
        for stop in 1..self.last() {
            self.cities[stop].inspect(|&city| numbers[city] = Some(stop as StopNumber));
        }
        let inner = tour.iter().filter_map(|&city| numbers[city]);
        self.itinerary([0].into_iter().chain(inner).chain([self.last() as StopNumber]).collect())
    }
}

/// The cities other than the `ends`, in the order of their stops.
fn in_order(
    problem: &Problem,
    timing: &Timing,
    ends: [Option<usize>; 2],
) -> Result<impl Iterator<Item = usize>, Error> {
    let mut earlier = Sets::new(problem.cities(), problem.cities());
    problem.precedences().for_each(|[a, b]| toggle(earlier.get_mut(b), a));
    // The bits of a time, changed so that they sort as the times do.
    let bits = |time: f64| time.to_bits() ^ if time < 0.0 { u64::MAX } else { 1 << 63 };
    let key = |city: usize| {
        let [opens, closes] = timing.window(city);
        [closes, opens].map(|time| bits(time + 0.0))
    };
    let order = precedence::sort(&earlier, problem.cities(), key).map_err(|mut circle| {
        let lowest = (0..circle.len()).min_by_key(|&place| circle[place]).unwrap_or(0);
        circle.rotate_left(lowest);
        let cause = "the precedences form a circle: each of * must come before the next, and the \
                     last before the first";
        Error::infeasible(cause, &circle)
    })?;
    for pair @ [a, b] in problem.precedences() {
        if Some(b) == ends[0] {
            return Err(Error::infeasible("@ must come before @, which is the start", &pair));
        }
        if Some(a) == ends[1] {
            return Err(Error::infeasible("@ is the end, but must come before @", &pair));
        }
    }
    let cities = order.into_iter().map(|city| city as usize);
    Ok(cities.filter(move |&city| !ends.contains(&Some(city))))
}

fn travel(problem: &Problem, cities: &[Option<usize>]) -> Result<PairTable, Error> {
    let last = cities.len() - 1;
    let mut table = PairTable::new(cities.len(), |_, _| f64::INFINITY);
    let mut costs = vec![0.0; problem.cities()];
    for (from, city) in cities[..last].iter().enumerate() {
        city.inspect(|&city| problem.copy_costs_from(city, &mut costs));
        let is_too_great = |cost: &f64| cost.is_finite() && cost.abs() > GREATEST_COST;
        if let Some((&city, to)) = city.as_ref().zip(costs.iter().position(is_too_great)) {
            let fault =
                "with windows or precedences no cost may pass 1e200, as that from @ to @ does";
            return Err(Error::problem(fault, &[city, to]));
        }
        let row = table.row_mut(from);
        for to in (1..=last).filter(|&to| to != from) {
            let joined = city.zip(cities[to]).filter(|(a, b)| a != b);
            row[to] = joined.map_or(0.0, |(_, other)| costs[other]);
        }
    }
    if last > 1 {
        table.row_mut(0)[last] = f64::INFINITY;
    }
    Ok(table)
}
