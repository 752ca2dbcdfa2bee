//! A schedule made ready for the search: its prices, its tolls and the stops that are near each.

use super::StopNumber;
use super::model::Schedule;
use super::table::PairTable;
use super::tolls::Tolls;
use super::tuning::NEAR;
use crate::task::Stopped;

/// A stop's near ones, each with what the edge costs above its tolls.
pub(super) type Near = Vec<(StopNumber, f64)>;

/// The greatest weight of a unit of lateness, in units of length.
pub(super) const HEAVIEST: f64 = 1e4;

pub(super) struct Guide<'a> {
    pub schedule: &'a Schedule,
    /// What the search pays for an edge: its cost, but a fine if it is missing, and a fine less if
    /// it joins partners.
    pub prices: PairTable,
    /// The same by the stop that an edge leads to, if that differs.
    transposed: Option<PairTable>,
    /// It outweighs any length and any lateness.
    pub fine: f64,
    pub tolls: Tolls,
    /// For each stop, those that are worth going to, and coming from.
    pub onward: Vec<Near>,
    pub inward: Vec<Near>,
    /// Whether turning a stretch round can be worth it.
    pub is_reversible: bool,
    /// Whether the near stops of a near stop are not far.
    pub is_like_a_map: bool,
    /// What a typical step to a less near stop costs.
    pub unit: f64,
}

impl<'a> Guide<'a> {
    pub(super) fn new(schedule: &'a Schedule, stopped: Stopped) -> Self {
        let (stops, travel) = (schedule.stops(), &schedule.travel);
        let usable = usable(schedule);
        let tolls = Tolls::new(&usable, stops, stopped);
        let excess = |from, to| tolls.excess(from, to, usable.at(from, to));
        let onward = Vec::from_iter((0..stops).map(|from| nearest(stops, |to| excess(from, to))));
        let inward = Vec::from_iter((0..stops).map(|to| nearest(stops, |from| excess(from, to))));

        let fine = fine(schedule);
        let price = |from, to| match travel.at(from, to) {
            f64::INFINITY => fine,
            cost if schedule.are_partners(from, to) => cost - fine,
            cost => cost,
        };
        // The first stop is never entered nor the last left, so those cells may mirror the others.
        let is_unused = |from, to| to == 0 || from == stops - 1;
        let prices =
            PairTable::new(stops, |a, b| if is_unused(a, b) { price(b, a) } else { price(a, b) });
        let transposed = PairTable::new(stops, |to, from| prices.at(from, to));
        let transposed = (transposed.cells() != prices.cells()).then_some(transposed);
        let unit = unit(&onward);
        let [is_reversible, is_like_a_map] = character(travel, &onward, unit);
        Self {
            schedule,
            prices,
            transposed,
            fine,
            tolls,
            onward,
            inward,
            is_reversible,
            is_like_a_map,
            unit,
        }
    }

    /// The prices by the stop that an edge leads to.
    #[inline]
    pub(super) fn prices_into(&self) -> &PairTable {
        self.transposed.as_ref().unwrap_or(&self.prices)
    }
}

/// The costs, but infinite where no itinerary that is on time can go.
fn usable(schedule: &Schedule) -> PairTable {
    let (last, windows) = (schedule.last(), &schedule.windows);
    let precedence = &schedule.precedence;
    // No stop can be gone to that opens after another has closed which must still be visited.
    let horizon = |from: usize| {
        let closes = if from == 0 { f64::MIN } else { windows[from].due };
        let still_to_come = windows[1..last].iter().filter(|other| other.opens > closes);
        still_to_come.map(|other| other.due).fold(f64::INFINITY, f64::min)
    };
    let horizons = Vec::from_iter((0..=last).map(horizon));
    PairTable::new(last + 1, |from, to| {
        let cost = schedule.travel.at(from, to);
        let is_usable = precedence.allows(from, to)
            && (from > 0 || precedence.before[to].is_empty())
            && (to < last || precedence.after[from].is_empty() && horizons[from] == f64::INFINITY)
            && windows[from].opens + windows[from].stay + cost <= windows[to].due
            && windows[to].opens <= horizons[from];
        if is_usable { cost } else { f64::INFINITY }
    })
}

fn nearest(stops: usize, excess: impl Fn(usize) -> f64) -> Near {
    let all = (0..stops).map(|stop| (stop as StopNumber, excess(stop)));
    let mut near: Near = all.filter(|edge| edge.1.is_finite()).collect();
    let order =
        |a: &(StopNumber, f64), b: &(StopNumber, f64)| a.1.total_cmp(&b.1).then(a.0.cmp(&b.0));
    if near.len() > NEAR {
        near.select_nth_unstable_by(NEAR, order);
    }
    near.truncate(NEAR);
    near.sort_unstable_by(order);
    near.shrink_to_fit();
    near
}

/// The median excess of an edge half-way down a list of near stops.
fn unit(onward: &[Near]) -> f64 {
    let middles = onward.iter().filter_map(|near| near.get(NEAR / 2 - 1).or(near.last()));
    let mut steps = Vec::from_iter(middles.map(|near| near.1).filter(|&step| step > 0.0));
    steps.sort_unstable_by(f64::total_cmp);
    steps.get(steps.len() / 2).copied().unwrap_or(1.0)
}

/// Whether short edges often cost about the same both ways, and whether two of them in a row mostly
/// cost no less than the direct edge.
fn character(travel: &PairTable, onward: &[Near], unit: f64) -> [bool; 2] {
    let (mut mutual, mut direct, mut bends) = (0, 0, 0);
    for (a, near) in onward.iter().enumerate() {
        let Some(b) = near.first().map(|near| near.0 as usize) else { continue };
        mutual += usize::from((travel.at(b, a) - travel.at(a, b)).abs() <= 2.0 * unit);
        if let Some(c) = onward[b].iter().map(|near| near.0 as usize).find(|&c| c != a) {
            direct += usize::from(travel.at(a, c) <= travel.at(a, b) + travel.at(b, c) + unit);
            bends += 1;
        }
    }
    [3 * mutual > onward.len(), 4 * direct > 3 * bends]
}

fn fine(schedule: &Schedule) -> f64 {
    let finite = |value: &f64| value.is_finite();
    let costs = schedule.travel.cells().iter().copied().filter(finite);
    let longest = costs.fold(f64::MIN_POSITIVE, |most, cost| most.max(cost.abs()));
    let length = 4.0 * longest * schedule.stops() as f64;
    if !schedule.is_timed {
        return length;
    }
    let times = schedule.windows.iter().flat_map(|window| [window.opens, window.closes]);
    let span = times
        .filter(finite)
        .fold(0.0, |span: f64, time| span.max((time - schedule.beginning).abs()));
    let stays: f64 = schedule.windows.iter().map(|window| window.stay).sum();
    HEAVIEST * (length + span + stays)
}
