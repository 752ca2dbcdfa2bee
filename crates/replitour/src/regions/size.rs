//! How large regions are, and how many are refined at once.
//!
//! Small regions are quicker for each city, and large ones lose less at their borders. Most is lost
//! among clusters, where a few long edges shape the tour from afar, and on lattices, where the way
//! through one row decides that through many others.

use crate::instance::Instance;
use crate::memory::Bytes;
use crate::replicas::Incumbent;
use crate::search::Tour;
use crate::task::Cost;
use crate::tuning::regions::{
    CLUSTERED_SHARE, EVEN_SHARE, FEWEST_IN_CLUSTERS, FEWEST_REGIONS, LEAST_REGION, LEAST_TO_WIDEN,
    MOST_AT_ONCE, MOST_CITIES_AT_ONCE, MOST_NESTED_AT_ONCE, MOST_WIDENING, REPLICAS_AT_ONCE,
};

/// The ceiling on memory: the replicas at work hold no more than so many cities in all.
pub(crate) const MOST_HELD: usize = 16_000_000;

/// About how many cities an ensemble of this size is to get at a time, or `None` for the whole.
pub(crate) fn cities_for(size: usize, incumbent: &Incumbent) -> Option<usize> {
    Some(cities_if_cut(size, incumbent))
        .filter(|&region| is_worth_cutting(incumbent.instance, region))
}

/// The memory of the replicas that are at work at once, with ensembles of this size.
pub(crate) fn bytes_for(size: usize, incumbent: &Incumbent) -> Bytes {
    let stops = incumbent.instance.structure().stops();
    let Some(region) = cities_for(size, incumbent) else { return Bytes::TOUR.times(size, stops) };
    let is_shared = rayon::current_num_threads() > 1;
    let regions = if is_shared { at_once(size, false) * at_once(size, true) } else { 1 };
    // A region may be half as large as was asked, or with its overlap half as large again.
    let [smallest, largest] = [region / 2, stops.min(regions * region * 3 / 2)];
    Bytes { least: Bytes::TOUR.times(size, smallest).least, ..Bytes::TOUR.times(size, largest) }
}

/// About how many cities an ensemble of this size is to get at a time, if the tour is cut.
pub(crate) fn cities_if_cut(size: usize, incumbent: &Incumbent) -> usize {
    let (instance, cities) = (incumbent.instance, incumbent.instance.cities());
    let mut region = (LEAST_REGION as f64 * (size as f64).cbrt()) as usize;
    if size >= LEAST_TO_WIDEN && is_worth_cutting(instance, region) {
        let widening = long_edges_share(incumbent.best().tour()) / EVEN_SHARE;
        let widened = region as f64 * widening.clamp(1.0, MOST_WIDENING);
        region = if instance.is_lattice() { cities } else { widened as usize };
    }
    if size.saturating_mul(cities) > MOST_HELD {
        let replicas = size * at_once(size, false) * at_once(size, true);
        // With its overlap, a region may be half as large again.
        let room = (2 * MOST_HELD / (3 * replicas)).min(cities / (FEWEST_REGIONS + 1));
        region = region.min(room).max(LEAST_REGION);
    }
    region
}

/// How many regions are refined at once by ensembles of this size, if they are cut again or not.
fn at_once(size: usize, is_cut_again: bool) -> usize {
    let is_slow = is_cut_again && size >= LEAST_TO_WIDEN;
    (REPLICAS_AT_ONCE / size).clamp(1, if is_slow { MOST_NESTED_AT_ONCE } else { MOST_AT_ONCE })
}

/// The same for regions of so many cities.
pub(super) fn regions_at_once(cities: usize, size: usize, is_cut_again: bool) -> usize {
    at_once(size, is_cut_again).min(MOST_CITIES_AT_ONCE / cities.max(1)).max(1)
}

pub(super) fn is_worth_cutting(instance: &Instance, region: usize) -> bool {
    instance.can_be_cut() && instance.cities() > FEWEST_REGIONS * region
}

/// Whether a few long edges hold far more of the length than among evenly spread cities.
pub(super) fn is_clustered(incumbent: &Incumbent) -> bool {
    let instance = incumbent.instance;
    instance.table().is_none()
        && instance.cities() >= FEWEST_IN_CLUSTERS
        && long_edges_share(incumbent.best().tour()) > CLUSTERED_SHARE
}

/// The share of a tour's free length that lies in the longest hundredth of its edges.
fn long_edges_share(tour: &Tour) -> f64 {
    let mut legs: Vec<Cost> = tour.free_legs().chain([1]).collect();
    let (total, ordinary) = (legs.iter().sum::<Cost>(), legs.len() * 99 / 100);
    legs.select_nth_unstable(ordinary).2.iter().sum::<Cost>() as f64 / total as f64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{NEVER, lattice};
    use crate::search::construct;

    #[test]
    fn a_lattice_is_refined_whole_until_that_would_pass_the_ceiling() {
        let instance = lattice(250);
        let incumbent = Incumbent::new(&instance, construct::greedy(&instance, NEVER), &|_| ());
        assert!(cities_for(6, &incumbent).is_some());
        assert_eq!(cities_for(100, &incumbent), None);
        for size in [260, 600, 5000] {
            let held = size * cities_for(size, &incumbent).expect("the whole is too much");
            assert!(held <= MOST_HELD, "{size} replicas hold {held} cities");
        }
    }
}
