//! The costs between very many stops of a graph, in memory that grows only with the stops.
//!
//! Each stop knows the shortest paths to its nearest others. Any other path is estimated, never too
//! short, as the way through a *centre* that both stops know. Centres come in levels: each level has
//! fewer, and they reach further (compare Thorup and Zwick, 2005).

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;

use super::map::Map;
use crate::problem::costs::Listed;
use crate::problem::graph::{Edge, Graph};
use crate::problem::matrix::Function;
use crate::problem::paths::Paths;
use crate::reduce::power_of_two_below;
use crate::task::{City, Stopped};

/// Each stop knows the exact way to so many.
const NEAREST: usize = 48;

/// One stop in so many is a centre of the first level, and one of those in so many of the next.
const RARITY: usize = 6;

/// A stop knows about so many centres of each level.
const KNOWN: usize = 12;

/// So many costs from each stop are remembered.
const REMEMBERED: usize = 128;

/// No estimate is more than so many times the width of the graph.
const MOST_WIDTHS: f64 = 8.0;

/// Edges from each stop to the centres that it reaches, and to those that reach it.
struct Level {
    outward: Graph,
    inward: Graph,
}

impl Level {
    fn through(&self, from: usize, to: usize) -> f64 {
        let (mut inward, mut least) = (self.inward.from(to).peekable(), f64::INFINITY);
        for (centre, there) in self.outward.from(from) {
            while inward.next_if(|next| next.0 < centre).is_some() {}
            if let Some((_, back)) = inward.next_if(|next| next.0 == centre) {
                least = least.min(there + back);
            }
        }
        least
    }
}

/// If it is stopped, it knows less and its estimates are poor.
pub(super) fn new(map: &Map, width: f64, stopped: Stopped) -> Listed {
    let (count, symmetric) = (map.stops.len(), map.graph.symmetric);
    let back = &Map::new(map.graph.reversed(), map.stops);
    let turned = |(from, to, cost): Edge| (to, from, cost);
    let mut edges = around(map, 1, NEAREST, stopped);
    let others = if symmetric { edges.clone() } else { around(back, 1, NEAREST / 4, stopped) };
    edges.extend(others.into_iter().map(turned));
    let known = Graph::new(count, edges);
    let near = Arc::new((0..count).map(|stop| known.targets(stop).to_vec()).collect());

    let level = |step: usize| {
        // A graph drops loops, so a centre is renumbered to be able to know itself.
        let to_centre = |(centre, stop, cost): Edge| (stop, centre + count as City, cost);
        let [outward, inward] = [back, map].map(|map| {
            let edges = around(map, step, KNOWN * step, stopped);
            Graph::new(2 * count, edges.into_iter().map(to_centre).collect())
        });
        Level { outward, inward }
    };
    let steps = std::iter::successors(Some(RARITY), |&step| {
        (KNOWN * step < count).then_some(RARITY * step)
    });
    let levels: Vec<Level> = steps.map(level).collect();
    let greatest = MOST_WIDTHS * width;
    let estimate = move |from, to| {
        let estimates = levels.iter().map(|level| level.through(from, to));
        let mut costs = [known.at(from, to)].into_iter().chain(estimates);
        costs.find(|cost| cost.is_finite()).map_or(greatest, |cost| cost.min(greatest))
    };
    Listed { cost: remembering(estimate, count, greatest), greatest, symmetric, near }
}

/// The costs in single precision, with the last few from each stop kept at hand. Threads may
/// overwrite each other's, which changes no answer.
fn remembering(
    cost: impl Fn(usize, usize) -> f64 + Send + Sync + 'static,
    stops: usize,
    greatest: f64,
) -> Function {
    let unit = power_of_two_below(greatest);
    // Each holds a stop, and the bits of the cost of going there.
    let slots: Vec<AtomicU64> = (0..stops * REMEMBERED).map(|_| AtomicU64::new(u64::MAX)).collect();
    Function(Box::new(move |from, to| {
        let slot = &slots[from * REMEMBERED + to % REMEMBERED];
        let mut kept = slot.load(Ordering::Relaxed);
        if kept >> 32 != to as u64 {
            kept = (to as u64) << 32 | u64::from(((cost(from, to) / unit) as f32).to_bits());
            slot.store(kept, Ordering::Relaxed);
        }
        (f64::from(f32::from_bits(kept as u32)) * unit).min(greatest)
    }))
}

/// The shortest paths from one stop in each `step` to its `most` nearest, itself among them.
fn around(map: &Map, step: usize, most: usize, stopped: Stopped) -> Vec<Edge> {
    let thinned = map.thinned(most, stopped);
    let map = &Map::new(thinned.as_ref().unwrap_or(map.graph), map.stops);
    let from = |paths: &mut Paths, from: usize| {
        let mut edges = Vec::new();
        if !stopped() {
            map.spread(paths, map.stops[from], most, |to, cost| {
                edges.push((from as City, to as City, cost))
            });
        }
        edges
    };
    let centres = (0..map.stops.len()).into_par_iter().step_by(step);
    centres.map_init(|| Paths::new(map.graph), from).flatten_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::NEVER;
    use crate::random::Random;

    #[test]
    fn no_estimate_is_too_short_and_most_are_close() {
        let (side, random) = (30, &mut Random::new(1));
        let pairs = (0..side * side)
            .flat_map(|a| [(a, a / side * side + (a + 1) % side), (a, (a + side) % (side * side))]);
        let edges = pairs
            .flat_map(|(a, b)| [(a, b), (b, a)])
            .map(|(a, b)| (a, b, 1.0 + random.below(9) as f64));
        let graph = &Graph::new((side * side) as usize, edges.collect());
        let stops = &Vec::from_iter(0..graph.cities());
        let (listed, mut paths) = (new(&Map::new(graph, stops), 200.0, NEVER), Paths::new(graph));
        let mut ratios = Vec::new();
        for from in (0..graph.cities()).step_by(7) {
            let mut rank = 0;
            paths.spread(graph, from, |to, distance| {
                if to != from {
                    let estimate = listed.cost.0(from, to);
                    assert!(estimate >= distance && (rank >= NEAREST || estimate == distance));
                    ratios.push(estimate / distance);
                }
                rank += 1;
                true
            });
        }
        assert!(ratios.iter().sum::<f64>() < 1.1 * ratios.len() as f64);
    }
}
