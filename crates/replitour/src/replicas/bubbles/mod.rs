//! Bubble swaps: keep what some replicas agree on, and take the shortest way through the rest.
//!
//! The cities on which the replicas differ fall into bubbles ([`partition`]). Each replica has a
//! way through each bubble ([`way`]), and a small bubble also has a shortest one ([`small`]). The
//! ways must be chosen so that they make one tour with the backbone ([`choice`]).

mod choice;
mod partition;
mod small;
mod tangle;
#[cfg(test)]
mod tests;
mod way;

use rayon::prelude::*;

pub(crate) use partition::{Grain, Partition};

use super::TourReplica;
use crate::instance::Instance;
use crate::orders::edges_around;
use crate::search::{Tour, construct};
use crate::task::{City, Cost, Stopped};
use way::{BubbleWays, Crossing, KnownWay};

/// A tour made of the two replicas' edges, and no longer than either. A tie goes to `first`.
pub(crate) fn merge(instance: &Instance, first: TourReplica, second: TourReplica) -> TourReplica {
    let is_swapped = second.tour().length() < first.tour().length();
    let (best, other) = if is_swapped { (second, first) } else { (first, second) };
    let shorter = Recombination::new(instance, &[&best, &other], Grain::Fine)
        .and_then(Recombination::recombine);
    shorter.unwrap_or(best)
}

/// Steps 2 to 4 of the paper's inference: a tour with the backbone of `replicas` that is shorter
/// than the first of them, if one is found. It is no longer than any of the others.
pub(crate) fn infer(
    instance: &Instance,
    replicas: &[&TourReplica],
    stopped: Stopped,
) -> Option<TourReplica> {
    let Some(mut recombination) = Recombination::new(instance, replicas, Grain::Paper) else {
        let best = replicas.iter().min_by_key(|replica| replica.tour().length())?;
        return (best.tour().length() < replicas[0].tour().length()).then(|| (*best).clone());
    };
    recombination.solve_small_bubbles(stopped);
    recombination.recombine()
}

/// The bubbles of some replicas, with every known way through each.
struct Recombination<'a> {
    instance: &'a Instance,
    /// The first replica's tour.
    base: &'a Tour,
    replicas: usize,
    partition: Partition,
    bubbles: Vec<BubbleWays>,
    /// The base's crossings of the bubbles, in order.
    crossings: Vec<Crossing>,
}

impl<'a> Recombination<'a> {
    /// `None` if there is nothing to combine: no bubble, or one that holds every city.
    fn new(instance: &'a Instance, replicas: &[&'a TourReplica], grain: Grain) -> Option<Self> {
        let links: Vec<_> = replicas.iter().map(|replica| replica.links()).collect();
        let partition = Partition::new(&links, grain);
        if partition.bubbles() == 0 || partition.members(0).len() == instance.cities() {
            return None;
        }
        let mut bubbles: Vec<_> = (0..partition.bubbles()).map(|_| BubbleWays::default()).collect();
        let mut crossings = Vec::new();
        for (holder, replica) in replicas.iter().enumerate() {
            bubbles.iter_mut().for_each(|bubble| bubble.ways.push(KnownWay::held_by(holder)));
            partition.for_each_crossing(replica.tour().order(), |bubble, path| {
                bubbles[bubble].ways[holder].add(instance, path);
                if holder == 0 {
                    crossings.push(Crossing { bubble, entry: path[0], exit: path[path.len() - 1] });
                }
            });
        }
        let (base, replicas) = (replicas[0].tour(), replicas.len());
        Some(Self { instance, base, replicas, partition, bubbles, crossings })
    }

    /// Adds the shortest way through each bubble that is small enough to be solved exactly.
    fn solve_small_bubbles(&mut self, stopped: Stopped) {
        let mut crossings = vec![Vec::new(); self.bubbles.len()];
        self.partition.for_each_crossing(self.base.order(), |bubble, path| {
            if self.partition.members(bubble).len() <= small::MOST_CITIES {
                crossings[bubble].push(path.to_vec());
            }
        });
        self.bubbles.par_iter_mut().zip(crossings).for_each(|(bubble, crossings)| {
            if !crossings.is_empty() && !stopped() {
                bubble.ways.extend(small::shortest_way(self.instance, &crossings));
            }
        });
    }

    /// The best tour that is found among the ways, if it is shorter than the base.
    fn recombine(mut self) -> Option<TourReplica> {
        let cities = self.base.cities();
        let cost = |bubbles: &[BubbleWays]| bubbles.iter().map(|one| one.way().cost).sum::<Cost>();
        let before = cost(&self.bubbles);
        choice::choose(&mut self.bubbles, self.crossings, cities, self.replicas);
        let gain = before - cost(&self.bubbles);
        if gain <= 0 {
            return None;
        }
        let legs = edges_around(self.base.order());
        let mut edges: Vec<[City; 2]> = Vec::with_capacity(cities);
        edges.extend(legs.filter(|&edge| !self.partition.is_inside(edge)));
        self.bubbles.iter().for_each(|bubble| edges.extend_from_slice(&bubble.way().edges));
        let tour = Tour::new(self.instance, construct::in_order(cities, &edges));
        debug_assert_eq!(tour.length(), self.base.length() - gain);
        debug_assert!(tour.is_sound(self.instance));
        Some(TourReplica::new(tour))
    }
}
