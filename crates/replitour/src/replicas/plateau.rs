//! On a lattice, two dear edges can cancel each other from afar, through many equal ones.
//!
//! Here the sides cost 100 and the diagonals 141. The tour loses each ═══ and gains each ───:
//!
//! ```text
//!             t1 ═══ t2 ─── · ═══ · ─── ·  …  · ═══ · ─── t1
//!   its cost     141    100   100   100         141   100
//!   the gain     141     41   141    41         182    82
//! ```
//!
//! No chain of local moves finds that path, as its middle gains nothing, and replicas seldom differ
//! by it. So such paths are searched breadth first, with no regard for subtours. A path that closes
//! with a gain is a cycle like those of an exchange, and is repaired as they are.

use super::TourReplica;
use super::surgery::Surgery;
use crate::instance::Instance;
use crate::random::Random;
use crate::task::{City, Cost, Stopped};
use crate::tuning::replicas::{
    GAINS_AT_A_CITY, MOST_FAILURES, MOST_PATHS, REPAIR_REACH_ON_PLATEAUS,
};
use crate::work;

/// A path ends with the removal of `edge`, after the path with the index `before`.
#[derive(Clone, Copy)]
struct Path {
    edge: [City; 2],
    before: usize,
    /// The removed edges less the added ones.
    gain: Cost,
}

/// Shortens `replica` from its dear edges, in random order, for about so many `steps`.
pub(super) fn cross(
    instance: &Instance,
    mut replica: TourReplica,
    steps: usize,
    random: &mut Random,
    stopped: Stopped,
) -> TourReplica {
    let mut search = PlateauSearch::new(instance);
    let mut cities = Vec::from_iter(0..instance.cities() as City);
    random.shuffle(&mut cities);
    for city in cities {
        let (other, gain) = replica.tour().along(city, random.below(2) == 0);
        search.improve(&mut replica, Path { edge: [other, city], before: 0, gain });
        if search.steps > steps || search.paths.len() > 1 && stopped() {
            break;
        }
    }
    work::count(search.steps);
    replica
}

struct PlateauSearch<'a> {
    instance: &'a Instance,
    /// The shortest first.
    paths: Vec<Path>,
    /// For each city, the gains of the paths that end there, and then zeros.
    gains: Vec<[Cost; GAINS_AT_A_CITY]>,
    surgery: Surgery,
    steps: usize,
}

impl<'a> PlateauSearch<'a> {
    fn new(instance: &'a Instance) -> Self {
        let gains = vec![[0; GAINS_AT_A_CITY]; instance.cities()];
        Self { instance, paths: Vec::new(), gains, surgery: Surgery::default(), steps: 0 }
    }

    /// Makes the first gainful move that begins with this path of one edge.
    fn improve(&mut self, replica: &mut TourReplica, first: Path) {
        self.paths
            .drain(..)
            .for_each(|path| self.gains[path.edge[1] as usize] = [0; GAINS_AT_A_CITY]);
        self.paths.push(first);
        let (instance, mut failures) = (self.instance, 0);
        for index in 0..MOST_PATHS {
            let Some(&Path { edge: [_, end], gain, .. }) = self.paths.get(index) else { return };
            for near in instance.neighbours(end).iter().take_while(|near| near.cost < gain) {
                self.steps += 1;
                if replica.links()[end as usize].contains(&near.city) {
                    continue;
                }
                if near.city != first.edge[0] {
                    for forward in [true, false] {
                        let (next, removed) = replica.tour().along(near.city, forward);
                        let gain = gain - near.cost + removed;
                        if removed >= 0 {
                            self.extend(Path { edge: [near.city, next], before: index, gain });
                        }
                    }
                } else if self.take(replica, index, gain - near.cost) || failures == MOST_FAILURES {
                    return;
                } else {
                    failures += 1;
                }
            }
        }
    }

    /// The removed edges of a path, from the last to the first.
    fn edges(&self, index: usize) -> impl Iterator<Item = [City; 2]> {
        let before = |&index: &usize| (index > 0).then(|| self.paths[index].before);
        std::iter::successors(Some(index), before).map(|index| self.paths[index].edge)
    }

    /// Keeps a path, unless it meets itself or its end has no use for its gain.
    fn extend(&mut self, path: Path) {
        let gains = self.gains[path.edge[1] as usize];
        let slot = gains.iter().position(|&gain| gain == 0 || gain == path.gain);
        let Some(slot) = slot.filter(|&slot| gains[slot] == 0) else { return };
        let mut length = 0;
        let mut cities = self.edges(path.before).inspect(|_| length += 1).flatten();
        let meets_itself = cities.any(|city| path.edge.contains(&city));
        drop(cities);
        self.steps += length / 4;
        if !meets_itself {
            self.gains[path.edge[1] as usize][slot] = path.gain;
            self.paths.push(path);
        }
    }

    /// Takes the cycle that closes a path with this `gain`, if some is left after its repair.
    fn take(&mut self, replica: &mut TourReplica, index: usize, gain: Cost) -> bool {
        let cycle = Vec::from_iter(self.edges(index).flat_map(|[from, to]| [to, from]));
        self.surgery.reset(replica.tour());
        self.surgery.take_cycle(replica.tour(), &cycle, 0);
        let cost =
            self.surgery.repair(self.instance, replica.tour(), gain, REPAIR_REACH_ON_PLATEAUS);
        let left = cost.map(|cost| gain - cost).filter(|&left| left > 0);
        left.map(|left| self.surgery.apply(self.instance, replica, left)).is_some()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::fixtures::{Case, NEVER, lattice, seeded};
    use crate::search::{LocalSearch, MoveKind, construct};

    #[test]
    fn the_diagonals_that_local_search_leaves_on_a_full_lattice_cancel() {
        let (instance, mut random) = (lattice(40), Random::new(1));
        let shortest = 100 * instance.cities() as Cost;
        let rough = construct::random_greedy(&instance, &mut random, NEVER);
        let tour =
            LocalSearch::descended(&instance, rough, MoveKind::LinKernighan, NEVER).into_tour();
        assert!(instance.is_lattice() && tour.length() > shortest + 200);
        let again = |replica, _| cross(&instance, replica, usize::MAX, &mut random, NEVER);
        assert_eq!((0..8).fold(TourReplica::new(tour), again).length(), shortest);
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn crossing_keeps_the_fixed_edges_and_never_lengthens(case in Case::any()) {
            let (instance, tour, mut random) = case.build();
            let crossed = cross(&instance, TourReplica::new(tour.clone()), 100_000, &mut random, NEVER);
            prop_assert!(crossed.tour().is_sound(&instance) && crossed.length() <= tour.length());
        }
    }
}
