//! Tolls under which each stop can have a cheapest successor to itself, by the auction algorithm
//! (Bertsekas, 1988).
//!
//! A stop without a successor bids for its cheapest. That raises the toll to enter it until the
//! second cheapest is as good, and by one *step* more. Each phase starts again with a smaller step.

use std::collections::VecDeque;

use super::rows::{self, Ranking, Rows, Shortlists};
use crate::task::{City, NONE};
use crate::tuning::survey::{
    AUCTION_SHORTLIST, FEWEST_LOOPS, FINEST_STEP, MOST_READINGS, REFINEMENT, SPARE_COLUMNS,
    WIDEST_MARGIN,
};

/// Sets the tolls to enter, starting from the `lists` without any. It gives up where the bids would
/// take long, as among missing edges.
///
/// Returns the *looseness*: how many loops the successors make, for each stop.
pub(super) fn run(rows: &mut Rows, lists: Shortlists) -> Option<f32> {
    let spread = |list: &Vec<(City, f32)>| Some(list.get(list.len().div_ceil(3))?.1 - list[0].1);
    let mut spreads: Vec<f32> =
        lists.iter().filter_map(spread).map(|spread| spread.max(1.0)).collect();
    if spreads.is_empty() {
        return None;
    }
    let middle = spreads.len() / 2;
    let unit = *spreads.select_nth_unstable_by(middle, f32::total_cmp).1;
    // Rows that are read only in part are not read again.
    let is_whole = rows.pools.is_none();
    let floor = |list: &Vec<(City, f32)>| {
        if is_whole { floor_of(list.iter().map(|edge| edge.1)) } else { f32::INFINITY }
    };
    let floors = lists.iter().map(floor).collect();
    let columns = if is_whole { lists.len() } else { 0 } + SPARE_COLUMNS;
    let work =
        (MOST_READINGS * columns).saturating_mul(lists.len()).try_into().unwrap_or(isize::MAX);
    let mut auction = Auction {
        lists,
        floors,
        work,
        widest: WIDEST_MARGIN * unit,
        row: Vec::new(),
        ranking: Ranking::default(),
    };
    let mut step = unit;
    let fewest = if rows::is_sparse(&auction.lists) { 1 } else { FEWEST_LOOPS };
    let mut looseness = None;
    while let Some(before) = auction.phase(rows, step) {
        let share = loops(rows, before).max(fewest) as f32 / auction.lists.len() as f32;
        looseness = Some(share);
        if step < FINEST_STEP * share * unit {
            break;
        }
        step /= REFINEMENT;
    }
    looseness
}

/// The number of loops, given each stop's predecessor but for the fixed edges.
fn loops(rows: &Rows, mut before: Vec<City>) -> usize {
    let mut count = 0;
    for start in rows.stops() {
        let mut stop = start;
        count += usize::from(before[stop as usize] != NONE);
        while before[stop as usize] != NONE {
            stop = std::mem::replace(&mut before[stop as usize], NONE);
            while let Some(leader) = rows.network.fixed_beside(stop, false) {
                stop = leader;
            }
        }
    }
    count
}

/// A cost that no edge outside a list with these costs is below. A short list has every edge.
fn floor_of(costs: impl ExactSizeIterator<Item = f32>) -> f32 {
    if costs.len() < AUCTION_SHORTLIST { f32::INFINITY } else { costs.fold(f32::MIN, f32::max) }
}

struct Auction {
    lists: Shortlists,
    /// For each stop, a cost with the toll to enter that no edge outside its list is below.
    floors: Vec<f32>,
    /// How many more costs may be read.
    work: isize,
    /// The margin of a stop that has only one successor.
    widest: f32,
    row: Vec<f32>,
    ranking: Ranking,
}

impl Auction {
    /// Each stop's predecessor, unless it gives up.
    fn phase(&mut self, rows: &mut Rows, step: f32) -> Option<Vec<City>> {
        let mut holders = vec![NONE; self.lists.len()];
        let mut bidders: VecDeque<City> =
            rows.stops().filter(|&stop| !self.lists[stop as usize].is_empty()).collect();
        let mut bids = 0_usize;
        while let Some(from) = bidders.pop_front() {
            bids += 1;
            if self.work < 0 || (bids.is_multiple_of(256) && (rows.stopped)()) {
                return None;
            }
            let (to, margin) = self.choose(rows, from);
            rows.to_enter[to as usize] += margin.min(self.widest) + step;
            bidders.extend(
                Some(std::mem::replace(&mut holders[to as usize], from))
                    .filter(|&outbid| outbid != NONE),
            );
        }
        Some(holders)
    }

    /// A stop's cheapest successor, and by how much at least it is the cheapest.
    fn choose(&mut self, rows: &Rows, from: City) -> (City, f32) {
        let (list, floor) = (&mut self.lists[from as usize], &mut self.floors[from as usize]);
        let tolled = |&(to, cost): &(City, f32)| cost + rows.to_enter[to as usize];
        self.work -= 4 * AUCTION_SHORTLIST as isize;
        if list.iter().all(|edge| tolled(edge) > *floor) {
            rows.read(from, &mut self.row);
            *list = rows.shortlist(from, &mut self.row, AUCTION_SHORTLIST, &mut self.ranking);
            *floor = floor_of(list.iter().map(tolled));
            self.work -= self.row.len() as isize;
        }
        let (mut best, mut least, mut second) = (list[0].0, f32::INFINITY, *floor);
        for edge in list.iter() {
            let cost = tolled(edge);
            second = second.min(cost.max(least));
            (best, least) = if cost < least { (edge.0, cost) } else { (best, least) };
        }
        (best, second - least)
    }
}
