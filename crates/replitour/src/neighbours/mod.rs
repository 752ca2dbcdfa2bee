//! Candidate lists: for each city, the few others that a good tour is likely to join it to.

mod kd_tree;
mod surroundings;

pub(crate) use kd_tree::KdTree;

use crate::lists::Lists;
use crate::network::Network;
use crate::task::{City, Cost, Stopped};
use crate::work;

/// Every list begins with at least this many of the very nearest cities.
pub(crate) const NEAREST: usize = 4;

/// Cities whose lists are built as one parallel job.
const BATCH: usize = 128;

/// So many batches are held before they join the lists. All at once would double the memory.
const BATCHES_AT_ONCE: usize = 1024;

/// A city in another's list, with the cost of the edge between them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C, packed(4))]
pub(crate) struct Neighbour {
    pub cost: Cost,
    pub city: City,
}

/// Each city's list, sorted by cost.
pub(crate) struct Neighbours(Lists<Neighbour>);

impl Neighbours {
    #[inline(always)]
    pub(crate) fn of(&self, city: City) -> &[Neighbour] {
        self.0.get(city as usize)
    }

    /// The lists of `kept`. `renumber` gets the new number of a list's owner and an old entry, and
    /// gives the entry's new number or drops it.
    pub(crate) fn among(
        &self,
        kept: &[City],
        renumber: impl Fn(City, City) -> Option<City>,
    ) -> Self {
        let mut lists = Lists::default();
        for (&city, owner) in kept.iter().zip(0..) {
            let list = self.of(city).iter();
            lists.push(
                list.filter_map(|near| {
                    Some(Neighbour { city: renumber(owner, near.city)?, ..*near })
                }),
            );
        }
        Self(lists)
    }

    /// Builds every list in parallel. `find` appends a city's candidates in any order, and may
    /// repeat them. The hub joins every list, as any city may end a path.
    fn build(
        network: &Network,
        stopped: Stopped,
        find: impl Fn(City, &mut Vec<City>) + Sync,
    ) -> Self {
        let batch = |first: usize| {
            let (mut lists, mut found, mut near) = (Lists::default(), Vec::new(), Vec::new());
            let is_stopped = stopped();
            for city in first as City..network.cities().min(first + BATCH) as City {
                found.clear();
                if !is_stopped && network.hub() != Some(city) {
                    find(city, &mut found);
                    found.extend(network.hub());
                }
                found.retain(|&other| network.is_free(city, other));
                near.clear();
                near.extend(
                    found
                        .iter()
                        .map(|&other| Neighbour { cost: network.cost(city, other), city: other }),
                );
                near.sort_unstable();
                near.dedup();
                lists.push(near.iter().copied());
            }
            lists
        };
        let firsts = Vec::from_iter((0..network.cities()).step_by(BATCH));
        let mut waves = firsts.chunks(BATCHES_AT_ONCE);
        let build = |wave: &[usize]| work::share(wave.iter().copied(), batch);
        let (mut all, mut built) = (Lists::default(), waves.next().map_or_else(Vec::new, build));
        for wave in waves {
            // Writing to fresh memory is slow enough to be worth doing beside the next wave.
            built = rayon::join(|| build(wave), || all.append(built)).0;
        }
        all.append(built);
        all.shrink_to_fit();
        Self(all)
    }
}

/// The lists of these candidates of each city.
pub(crate) fn of_candidates(
    network: &Network,
    candidates: &[Vec<City>],
    stopped: Stopped,
) -> Neighbours {
    Neighbours::build(network, stopped, |city, list| list.extend(&candidates[city as usize]))
}

/// The nearest cities, and the nearest in each quadrant, which bridge the gaps between clusters.
pub(crate) fn by_place<const D: usize>(
    network: &Network,
    tree: &KdTree<D>,
    stopped: Stopped,
) -> Neighbours {
    Neighbours::build(network, stopped, |city, list| {
        let found = tree.surroundings(city);
        list.extend(found.cities(None));
        let nearest = list.len();
        for other in (0..1 << D).flat_map(|quadrant| found.cities(Some(quadrant))) {
            if !list[..nearest].iter().fold(false, |is_listed, &near| is_listed | (near == other)) {
                list.push(other);
            }
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::NEVER;
    use crate::network::EdgeCosts;
    use crate::structure::Structure;

    #[test]
    fn each_city_keeps_its_own_list_across_waves() {
        let sites = 2 * BATCH * BATCHES_AT_ONCE + 5;
        let structure = Structure { sites, has_hub: false, is_directed: false };
        let line = EdgeCosts::Nearest((0..sites).map(|city| [city as f64, 0.0]).collect());
        let network = Network::new(structure, line, std::iter::empty());
        let listed = |city: City| (city + 1..sites as City).take(city as usize % 3);
        let lists = Neighbours::build(&network, NEVER, |city, list| list.extend(listed(city)));
        for city in 0..sites as City {
            assert!(lists.of(city).iter().map(|near| near.city).eq(listed(city)), "{city}");
        }
    }
}
