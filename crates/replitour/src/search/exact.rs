//! Shortest tours of tiny instances, by the dynamic programme of Bellman, Held and Karp.

use super::Tour;
use crate::instance::Instance;
use crate::task::{City, Cost};

/// The most pieces that are solved exactly. A piece is a city or a chain of fixed edges.
pub(crate) const MOST_PIECES: usize = 12;

// Ends are numbered piece by piece: 0 and 1 are the first and the last city of piece 0, 2 and 3
// those of piece 1, and so on.

fn piece_of(end: usize) -> usize {
    end / 2
}

fn is_first(end: usize) -> bool {
    end.is_multiple_of(2)
}

fn far_end(end: usize) -> usize {
    end ^ 1
}

/// A shortest tour of `instance`, or `None` if it has too many pieces. `tour` is any tour of it.
pub(crate) fn solve(instance: &Instance, tour: &Tour) -> Option<Tour> {
    let cuts: Vec<usize> =
        (0..tour.cities()).filter(|&place| tour.leg(place) >= 0).take(MOST_PIECES + 1).collect();
    if cuts.len() > MOST_PIECES {
        return None;
    }
    if cuts.len() < 2 {
        return Some(tour.clone());
    }
    let ends: Vec<City> = (0..cuts.len())
        .flat_map(|piece| [tour.after(cuts[piece]), cuts[(piece + 1) % cuts.len()]])
        .map(|place| tour.order()[place])
        .collect();
    let mut order = Vec::with_capacity(tour.cities());
    for entry in shortest_entries(instance, &ends) {
        let mut city = ends[entry];
        order.push(city);
        while city != ends[far_end(entry)] {
            city = tour.along(city, is_first(entry)).0;
            order.push(city);
        }
    }
    Some(Tour::new(instance, order))
}

/// The end by which a shortest tour enters each piece, in order. The last piece runs forward.
fn shortest_entries(instance: &Instance, ends: &[City]) -> Vec<usize> {
    let home = ends.len() - 2;
    // From the piece entered at one end, to another end.
    let hop_cost = |from: usize, to: usize| {
        if piece_of(from) == piece_of(to) {
            0
        } else {
            instance.cost(ends[far_end(from)], ends[to])
        }
    };
    let hops: Vec<Vec<Cost>> =
        (0..=home).map(|to| (0..=home).map(|from| hop_cost(from, to)).collect()).collect();
    // A lone city has one end, not two.
    let entries: Vec<usize> =
        (0..home).filter(|&end| is_first(end) || ends[end] != ends[far_end(end)]).collect();

    // `best[set * home + end]`: the cheapest path from home through the pieces of `set`, the last
    // being entered at `end`.
    let everything = (1usize << piece_of(home)) - 1;
    let mut best = vec![0; (everything + 1) * home];
    let within =
        |set: usize| entries.iter().copied().filter(move |&end| set >> piece_of(end) & 1 == 1);
    let cheapest_to = |best: &[Cost], set: usize, to: usize| {
        let totals = within(set).map(|from| (best[set * home + from] + hops[to][from], from));
        totals.min().unwrap_or((hops[to][home], home))
    };
    for set in 1..=everything {
        for end in within(set) {
            best[set * home + end] = cheapest_to(&best, set ^ 1 << piece_of(end), end).0;
        }
    }

    let (mut route, mut set) = (vec![home], everything);
    while set != 0 {
        let (_, from) = cheapest_to(&best, set, route[route.len() - 1]);
        route.push(from);
        set ^= 1 << piece_of(from);
    }
    route.reverse();
    route
}
