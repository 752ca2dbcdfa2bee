//! The long edges between clusters, which no region sees whole.

use super::around;
use crate::random::Random;
use crate::replicas::{Incumbent, Refiner};
use crate::task::City;

/// At most one edge in this many counts as long.
const RARITY: usize = 50;

/// Refines the longest edges of the whole tour together, with the backbone between them contracted.
/// It takes the ends of these edges, up to `most` cities.
pub(super) fn refine(
    refiner: Refiner,
    most: usize,
    incumbent: &mut Incumbent,
    random: &mut Random,
) {
    let (instance, tour) = (incumbent.instance, incumbent.best().tour());
    if (refiner.stopped)() {
        return;
    }
    let longer_edge = |city: City| tour.along(city, true).1.max(tour.along(city, false).1);
    let mut cities: Vec<City> = (0..instance.cities() as City).collect();
    let count = most.min(2 * instance.cities() / RARITY);
    cities.select_nth_unstable_by_key(count, |&city| std::cmp::Reverse(longer_edge(city)));
    let region = around(incumbent, &cities[..count]);
    let refined = incumbent.within(&region, |inner| {
        refiner.refine(inner, random);
    });
    incumbent.offer(refined);
}
