//! The long edges between clusters, which no region sees whole.

use crate::random::Random;
use crate::replicas::{Incumbent, Refiner};
use crate::search::Tour;
use crate::task::City;
use crate::tuning::regions::LONG_EDGE_RARITY;

/// Refines the longest edges of the whole tour together, with the backbone between them contracted.
/// It takes the ends of these edges, up to `most` cities.
pub(super) fn refine(
    refiner: Refiner,
    most: usize,
    incumbent: &mut Incumbent,
    random: &mut Random,
) {
    if (refiner.stopped)() {
        return;
    }
    let excerpt = incumbent.around(&long_ends(incumbent.best().tour(), most));
    let refined = incumbent.within(excerpt, |inner| {
        refiner.refine(inner, random);
    });
    incumbent.offer(refined);
}

/// The ends of the longest edges, up to `most` cities.
pub(crate) fn long_ends(tour: &Tour, most: usize) -> Vec<City> {
    let mut longer_edges = vec![0; tour.cities()];
    for (place, &city) in tour.order().iter().enumerate() {
        longer_edges[city as usize] = tour.leg(place).max(tour.leg(tour.before(place)));
    }
    let mut cities: Vec<City> = (0..tour.cities() as City).collect();
    let count = most.min(2 * tour.cities() / LONG_EDGE_RARITY);
    cities
        .select_nth_unstable_by_key(count, |&city| std::cmp::Reverse(longer_edges[city as usize]));
    cities.truncate(count);
    cities
}
