//! Bubble swaps: where two replicas differ, each takes the other's way if that is shorter.

use super::Replica;
use super::cycles::{self, Cycles};
use super::surgery::Surgery;
use crate::instance::{Instance, NONE};
use crate::random::Random;
use crate::task::Cost;

/// Bubbles that split the tour are tried in pairs if there are no more than this many.
const MOST_PAIRED: usize = 60;

/// A connected part of the difference between two replicas.
#[derive(Default)]
struct Bubble {
    cycles: Vec<usize>,
    /// How much shorter the second replica is inside it.
    gain: Cost,
}

/// A tour made of the two replicas' edges, and no longer than either.
pub(crate) fn merge(instance: &Instance, first: Replica, second: Replica) -> Replica {
    let mut cycles = Cycles::default();
    cycles.trace([&first, &second], &mut Random::new(0));
    let mut bubbles = group(instance, &cycles);
    let mut swapper =
        Swapper { instance, cycles, pair: [first, second], surgery: Surgery::default() };
    loop {
        let before = bubbles.len();
        bubbles.retain(|bubble| !swapper.swap(&[bubble]));
        if bubbles.len() == before
            && !(bubbles.len() <= MOST_PAIRED && swapper.swap_a_pair(&mut bubbles))
        {
            break;
        }
    }
    // What is left is valid when swapped as a whole, since that gives the other replica.
    let [first, second] = swapper.pair;
    if second.tour().length() < first.tour().length() { second } else { first }
}

/// Gathers the cycles that share cities.
fn group(instance: &Instance, cycles: &Cycles) -> Vec<Bubble> {
    let mut parents: Vec<usize> = (0..cycles.len()).collect();
    let root = |parents: &mut [usize], mut index: usize| {
        while parents[index] != index {
            parents[index] = parents[parents[index]];
            index = parents[index];
        }
        index
    };
    let mut owners = vec![NONE; instance.cities()];
    for index in 0..cycles.len() {
        for &city in cycles.get(index) {
            let other = std::mem::replace(&mut owners[city as usize], index as u32);
            if other != NONE {
                let other = root(&mut parents, other as usize);
                parents[other] = index;
            }
        }
    }
    let mut bubbles: Vec<Bubble> = (0..cycles.len()).map(|_| Bubble::default()).collect();
    for index in 0..cycles.len() {
        let cost = |side| {
            cycles::edges(cycles.get(index), side).map(|[a, b]| instance.cost(a, b)).sum::<Cost>()
        };
        let bubble = &mut bubbles[root(&mut parents, index)];
        bubble.cycles.push(index);
        bubble.gain += cost(0) - cost(1);
    }
    bubbles.retain(|bubble| !bubble.cycles.is_empty());
    bubbles
}

struct Swapper<'a> {
    instance: &'a Instance,
    cycles: Cycles,
    pair: [Replica; 2],
    surgery: Surgery,
}

impl Swapper<'_> {
    /// Gives the bubbles to the replica that they shorten, if it stays one tour.
    fn swap(&mut self, bubbles: &[&Bubble]) -> bool {
        let gain: Cost = bubbles.iter().map(|bubble| bubble.gain).sum();
        let side = usize::from(gain <= 0);
        let replica = &mut self.pair[side];
        self.surgery.reset(replica.tour());
        for &index in bubbles.iter().flat_map(|bubble| &bubble.cycles) {
            self.surgery.take_cycle(replica.tour(), self.cycles.get(index), side);
        }
        let is_tour = self.surgery.count_subtours(replica.tour()) == 1;
        if is_tour {
            self.surgery.apply(self.instance, replica, gain.abs());
        }
        is_tour
    }

    /// Swaps two bubbles that are only valid together, if there are such.
    fn swap_a_pair(&mut self, bubbles: &mut Vec<Bubble>) -> bool {
        let mut pairs =
            (0..bubbles.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let Some((earlier, later)) = pairs.find(|&(a, b)| self.swap(&[&bubbles[a], &bubbles[b]]))
        else {
            return false;
        };
        bubbles.remove(later);
        bubbles.remove(earlier);
        true
    }
}
