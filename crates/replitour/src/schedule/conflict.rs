//! Proofs that no order is on time, each of which names its cause.
//!
//! They let the traveller take the quickest way between two stops, even through others, so they hold
//! for any costs.

use super::StopNumber;
use super::model::{Schedule, later, sooner};
use super::precedence::Precedence;
use super::programme::{Limit, Programme};
use super::sets::{Sets, has, toggle};
use super::table::PairTable;
use crate::Error;
use crate::task::Stopped;

/// A conflict is sought among so many stops at once, around each of so many late ones.
const MOST_SUSPECTS: usize = 11;
const MOST_TRIES: usize = 4;

/// Covers the rounding in times that are added up in another order than a tour's, as a share of them.
const MARGIN: f64 = 1e-13;

/// Refuses a schedule with a stop that cannot be reached in time, or too many in one span of time.
pub(super) fn check(schedule: &Schedule) -> Result<(), Error> {
    if schedule.is_timed {
        check_reach(schedule).and_then(|()| check_load(schedule))?;
    }
    Ok(())
}

fn proof(schedule: &Schedule, cause: &str, stops: &[usize], times: &[f64]) -> Error {
    let cities = Vec::from_iter(stops.iter().filter_map(|&stop| schedule.cities[stop]));
    Error::infeasible(cause, &cities).at(times).of_lateness()
}

fn check_reach(schedule: &Schedule) -> Result<(), Error> {
    let windows = &schedule.windows;
    let arrivals =
        arrivals(schedule, (0, schedule.beginning), |stop, time| windows[stop].leave(time));
    let is_late = |&stop: &usize| arrivals[stop].is_finite() && arrivals[stop] > windows[stop].due;
    let Some(stop) = (0..schedule.stops()).find(is_late) else { return Ok(()) };
    let cause = match stop {
        0 => "the tour begins at @ at #, after it closes at #",
        _ => "@ cannot be reached before #, but closes at #",
    };
    Err(proof(schedule, cause, &[stop], &[arrivals[stop], windows[stop].closes]))
}

/// The earliest arrival at each stop after one at `first` at `time` (Dijkstra, 1959).
fn arrivals(
    schedule: &Schedule,
    (first, time): (usize, f64),
    leave: impl Fn(usize, f64) -> f64,
) -> Vec<f64> {
    let mut times = vec![f64::INFINITY; schedule.stops()];
    let mut open = Vec::from_iter(0..schedule.stops());
    times[first] = time;
    while let Some(index) =
        (0..open.len()).min_by(|&a, &b| times[open[a]].total_cmp(&times[open[b]]))
    {
        let from = open.swap_remove(index);
        let (left, costs) = (leave(from, times[from]), schedule.travel.row(from));
        open.iter().for_each(|&to| times[to] = sooner(times[to], left + costs[to]));
    }
    times
}

/// Each stop takes its stay and its cheapest way on. Those whose windows lie within a span must fit
/// into it, all but the last.
fn check_load(schedule: &Schedule) -> Result<(), Error> {
    let (windows, last) = (&schedule.windows, schedule.last());
    let onward =
        |stop: usize| schedule.travel.row(stop).iter().copied().fold(f64::INFINITY, sooner);
    let loads = Vec::from_iter((0..last).map(|stop| windows[stop].stay + onward(stop)));
    if loads.contains(&f64::INFINITY) {
        return Ok(());
    }
    let is_after = |time: f64, due: f64| time - MARGIN * last as f64 * time.abs() > due;
    let begins = later(schedule.beginning, windows[0].opens);
    let finish = begins + loads.iter().sum::<f64>();
    if is_after(finish, windows[last].due) {
        let cause = "visiting every stop takes until # at least, but @ closes at #";
        return Err(proof(schedule, cause, &[last], &[finish, windows[last].closes]));
    }
    let mut by_closing = Vec::from_iter((1..last).filter(|&stop| windows[stop].due.is_finite()));
    by_closing.sort_by(|&a, &b| windows[a].due.total_cmp(&windows[b].due));
    let overload = |opens: f64| {
        let within =
            || by_closing.iter().copied().filter(move |&stop| windows[stop].opens >= opens);
        let (mut sum, mut greatest, opens) = (0.0, 0.0, later(opens, begins));
        let count = 1 + within().position(|stop| {
            (sum, greatest) = (sum + sooner(greatest, loads[stop]), later(greatest, loads[stop]));
            is_after(opens + sum, windows[stop].due)
        })?;
        Some((Vec::from_iter(within().take(count)), opens))
    };
    let overloads = by_closing.iter().filter_map(|&stop| overload(windows[stop].opens));
    let Some((stops, opens)) = overloads.min_by_key(|(stops, _)| stops.len()) else {
        return Ok(());
    };
    let times = [opens, windows[stops[stops.len() - 1]].closes];
    Err(proof(schedule, "there is not time between # and # to reach all of *", &stops, &times))
}

/// Seeks a few stops that conflict, near where the order `attempt` is late.
pub(super) fn find(schedule: &Schedule, attempt: &[StopNumber], stopped: Stopped) -> Option<Error> {
    let late = late_places(schedule, attempt).into_iter().take(MOST_TRIES);
    late.take_while(|_| !stopped()).find_map(|place| {
        let mut part = among(schedule, &suspects(schedule, attempt, place));
        if !is_impossible(&part, stopped) {
            return None;
        }
        for stop in (1..part.last()).rev() {
            let others = Vec::from_iter((1..part.last()).filter(|&other| other != stop));
            part = Some(among(&part, &others))
                .filter(|fewer| is_impossible(fewer, stopped))
                .unwrap_or(part);
        }
        Some(explain(part, stopped))
    })
}

/// The places that are reached late, even if the delays before them are forgiven. The latest is first.
fn late_places(schedule: &Schedule, order: &[StopNumber]) -> Vec<usize> {
    let (mut time, mut late) = (schedule.windows[0].leave(schedule.beginning), Vec::new());
    for place in 1..order.len() {
        let (from, to) = (order[place - 1] as usize, order[place] as usize);
        let (window, arrival) = (&schedule.windows[to], time + schedule.travel.at(from, to));
        late.extend((arrival > window.due).then_some((arrival - window.due, place)));
        time = window.leave(sooner(arrival, window.due));
    }
    late.sort_by(|a, b| b.0.total_cmp(&a.0));
    late.into_iter().map(|(_, place)| place).collect()
}

/// The stops near a place, in order. Those that close or are tied to another are taken first.
fn suspects(schedule: &Schedule, order: &[StopNumber], late: usize) -> Vec<usize> {
    let precedence = &schedule.precedence;
    let mut places = Vec::from_iter(1..schedule.last());
    places.sort_by_key(|&place| {
        let stop = order[place] as usize;
        let is_tied = !precedence.before[stop].is_empty() || !precedence.after[stop].is_empty();
        let is_free = !is_tied && schedule.windows[stop].due == f64::INFINITY;
        (is_free, if place <= late { late - place } else { 2 * (place - late) })
    });
    let mut stops =
        Vec::from_iter(places.iter().take(MOST_SUSPECTS).map(|&place| order[place] as usize));
    stops.sort_unstable();
    stops
}

/// The schedule of the two ends and the `inner` stops, which are in order.
fn among(schedule: &Schedule, inner: &[usize]) -> Schedule {
    let stops = [&[0], inner, &[schedule.last()]].concat();
    let count = stops.len();
    let quickest =
        Vec::from_iter(stops.iter().map(|&from| arrivals(schedule, (from, 0.0), |_, time| time)));
    let mut earlier = Sets::new(count, count);
    for (a, b) in (0..count).flat_map(|b| (0..b).map(move |a| (a, b))) {
        if has(schedule.precedence.earlier.get(stops[b]), stops[a]) {
            toggle(earlier.get_mut(b), a);
        }
    }
    Schedule {
        cities: stops.iter().map(|&stop| schedule.cities[stop]).collect(),
        travel: PairTable::new(count, |from, to| quickest[from][stops[to]] * (1.0 - MARGIN)),
        windows: stops.iter().map(|&stop| schedule.windows[stop]).collect(),
        precedence: Precedence::new(earlier, (0..count as StopNumber).collect()),
        partners: vec![Vec::new(); count],
        ..*schedule
    }
}

fn is_impossible(part: &Schedule, stopped: Stopped) -> bool {
    let (precedence, limit) = (&part.precedence, Limit::GiveUp(100_000));
    let programme =
        Programme { schedule: part, precedence, allows_late: false, to_beat: None, limit };
    matches!(programme.run(stopped), Ok(None))
}

/// Names the stops of an impossible part, and its end and its precedences if they are to blame.
fn explain(mut part: Schedule, stopped: Stopped) -> Error {
    let (count, last) = (part.stops(), part.last());
    let mut stops = Vec::from_iter(1..last);
    let mut cause = String::from("no order reaches * in time");
    let end = part.windows[last];
    part.windows[last].due = f64::INFINITY;
    if !is_impossible(&part, stopped) {
        part.windows[last] = end;
        stops.insert(0, last);
        cause = "@ closes at #, and no order reaches * in time and gets there by then".into();
    }
    part.precedence = Precedence::new(Sets::new(count, count), (0..count as StopNumber).collect());
    if !is_impossible(&part, stopped) {
        cause += ", given which must come before which";
    }
    proof(&part, &cause, &stops, &[end.closes])
}
