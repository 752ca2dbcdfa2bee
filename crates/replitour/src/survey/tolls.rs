//! Tolls that make the cheap edges of a matrix nearly a tour: each stop has as many as it needs.
//!
//! Stop a is the cheapest for all four below, but a tour has only two edges there. A toll of 3 adds
//! 6 to every tour, and shows which two stops need it:
//!
//! ```text
//!   from             b   c   d   e
//!   to a             1   1   2   2
//!   to a, tolled     4   4   5   5
//!   to any other     8   7   4   3        d and e have cheaper edges now
//! ```

use super::rows::{Rows, Shortlists, is_sparse, transposed};
use super::{auction, direction};
use crate::task::{City, Cost};
use crate::tuning::survey::{
    LOOSENESS_OF_STREETS, MOST_TO_SEEM_MUTUAL, ONE_WAY_SHORTLIST, SETTLINGS, TOLL_SWEEPS,
    TWO_WAY_SHORTLIST,
};

/// Sets tolls that hold for both directions of an edge, apart from the stops' heights. Returns the
/// last shortlists.
pub(super) fn two_way(rows: &mut Rows) -> Shortlists {
    let (stops, is_directed) = (rows.structure.stops(), rows.structure.is_directed);
    let mut heights =
        if is_directed { direction::heights(rows.table, stops) } else { vec![0.0; stops] };
    let rooms: Vec<usize> = rows.stops().map(|stop| rows.room(stop, stop)).collect();
    let (mut tolls, mut shortlists) = (vec![0.0; stops], Vec::new());
    let set = |rows: &mut Rows, tolls: &[f32], heights: &[f32]| {
        rows.to_leave = tolls.iter().zip(heights).map(|(toll, height)| toll + height).collect();
        rows.to_enter = tolls.iter().zip(heights).map(|(toll, height)| toll - height).collect();
    };
    set(rows, &tolls, &heights);
    for _ in 0..SETTLINGS {
        shortlists = rows.shortlists(TWO_WAY_SHORTLIST);
        if is_directed {
            direction::level(rows.table, &shortlists, &mut heights);
        }
        let mut edges = shortlists.clone();
        for (list, from) in edges.iter_mut().zip(0..) {
            list.iter_mut().for_each(|(to, cost)| *cost += heights[from] - heights[*to as usize]);
        }
        for (back, stop) in transposed(&edges).into_iter().zip(0..) {
            let is_new =
                |&(other, _): &(City, f32)| shortlists[stop].iter().all(|near| near.0 != other);
            edges[stop].extend(back.into_iter().filter(is_new));
        }
        settle(rows, &edges, &rooms, &mut tolls);
        set(rows, &tolls, &heights);
    }
    shortlists
}

/// Sets the tolls of the cheapest assignment of a successor to each stop. Returns its looseness,
/// and the last shortlists.
pub(super) fn one_way(rows: &mut Rows) -> (f32, Shortlists) {
    let plain = rows.shortlists(ONE_WAY_SHORTLIST);
    // Without the rest of the rows, there may be no way to give each stop a successor.
    let is_cut_short = rows.pools.is_some() && !is_sparse(&plain);
    let looseness = if is_cut_short || mostly_mutual(&plain) {
        settle_one_way(rows, &plain);
        None
    } else {
        rows.is_scattered = true;
        auction::run(rows, plain)
    };
    // An auction leaves each stop torn between two edges. Settling widens those margins.
    let shortlists = rows.shortlists(ONE_WAY_SHORTLIST);
    settle_one_way(rows, &shortlists);
    (looseness.unwrap_or(LOOSENESS_OF_STREETS), shortlists)
}

/// Whether the cheapest successor of most stops has a cheap way back. The cheapest successors then
/// make many short loops, and an auction would tell little.
fn mostly_mutual(lists: &Shortlists) -> bool {
    let leads_back = |&(list, from): &(&Vec<(City, f32)>, City)| {
        list.first().is_some_and(|&(to, _)| lists[to as usize].iter().any(|back| back.0 == from))
    };
    lists.len() > MOST_TO_SEEM_MUTUAL
        && 2 * lists.iter().zip(0..).filter(leads_back).count() > lists.len()
}

fn settle_one_way(rows: &mut Rows, shortlists: &Shortlists) {
    let stops = shortlists.len();
    let entrances = |list: &Vec<(City, f32)>| {
        list.iter().map(|&(to, cost)| (stops as City + to, cost)).collect()
    };
    let edges: Shortlists =
        shortlists.iter().map(entrances).chain(transposed(shortlists)).collect();
    let mut tolls = [&rows.to_leave[..], &rows.to_enter].concat();
    settle(rows, &edges, &vec![1; 2 * stops], &mut tolls);
    rows.to_enter = tolls.split_off(stops);
    rows.to_leave = tolls;
}

/// Each city's toll as a whole number, or with `only_heights`, what differs between its entrance
/// and exit.
pub(super) fn of_cities(rows: &Rows, only_heights: bool) -> Vec<Cost> {
    let structure = rows.structure;
    // Within this, no sum of the search overflows.
    let most = ((1 << 54) / structure.cities() as Cost).min(1 << 31);
    let mut tolls = vec![0; structure.cities()];
    for (stop, (&leave, &enter)) in (0..).zip(rows.to_leave.iter().zip(&rows.to_enter)) {
        let dropped = if only_heights { leave.midpoint(enter) } else { 0.0 };
        for (city, toll) in [(structure.exit(stop), leave), (structure.entrance(stop), enter)] {
            tolls[city as usize] = ((toll - dropped) as Cost).clamp(-most, most);
        }
    }
    tolls
}

/// Moves each toll in turn to where its node has as many negative edges as it has room for. This is
/// coordinate ascent on the dual of the matching problem.
fn settle(rows: &Rows, edges: &Shortlists, rooms: &[usize], tolls: &mut [f32]) {
    for _ in (0..TOLL_SWEEPS).take_while(|_| !(rows.stopped)()) {
        for (node, (list, &room)) in edges.iter().zip(rooms).enumerate() {
            let mut least = [f32::INFINITY; 3];
            for &(other, cost) in list {
                let mut cost = cost + tolls[other as usize];
                for slot in &mut least {
                    (*slot, cost) = if cost < *slot { (cost, *slot) } else { (*slot, cost) };
                }
            }
            if room > 0 && least[room].is_finite() {
                tolls[node] = -least[room - 1].midpoint(least[room]);
            }
        }
    }
}
