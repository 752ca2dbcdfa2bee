//! Part of a tour as an instance of its own.

use super::Tour;
use crate::instance::Instance;
use crate::task::{City, NONE, pick};

/// Some cities of a tour, with each stretch of the tour outside them turned into a fixed edge.
///
/// Any tour of the region expands to a tour of the whole, and is shorter by the same amount.
pub(crate) struct Region {
    pub instance: Instance,
    /// The region's cities by their numbers in the whole, ascending.
    kept: Vec<City>,
    /// Each city of the whole by its number in the region, or [`NONE`].
    number: Vec<City>,
}

impl Region {
    /// Cuts out `kept`, which is ascending and has at least three cities. A stop is kept whole.
    pub(crate) fn new(whole: &Instance, tour: &Tour, kept: Vec<City>) -> Self {
        let structure = whole.structure();
        let mut stops: Vec<City> = kept.into_iter().map(|city| structure.stop_of(city)).collect();
        stops.dedup();
        let kept: Vec<City> =
            stops.into_iter().flat_map(|stop| structure.cities_of(stop)).collect();
        let mut number = vec![NONE; whole.cities()];
        for (index, &city) in kept.iter().enumerate() {
            number[city as usize] = index as City;
        }
        let visits: Vec<City> =
            tour.order().iter().copied().filter(|&city| number[city as usize] != NONE).collect();
        let fixed = (0..visits.len())
            .map(|index| [visits[index], visits[(index + 1) % visits.len()]])
            .filter(|&[a, b]| tour.next(a) != b || whole.is_fixed(a, b))
            .map(|edge| edge.map(|city| number[city as usize]));
        let instance = whole.among(&kept, &number, fixed);
        Self { instance, kept, number }
    }

    /// The region's entries of an array with one for each city of the whole.
    pub(crate) fn pick<T: Copy>(&self, items: &[T]) -> Vec<T> {
        pick(items, &self.kept)
    }

    /// A tour of the whole as a tour of the region. It must share the stretches outside.
    pub(crate) fn contract(&self, tour: &Tour) -> Tour {
        let inside = tour.order().iter().map(|&city| self.number[city as usize]);
        Tour::new(&self.instance, inside.filter(|&city| city != NONE).collect())
    }

    /// A tour of the region as a tour of the whole, with the stretches outside taken from `outer`.
    pub(crate) fn expand(&self, whole: &Instance, outer: &Tour, inner: &Tour) -> Tour {
        let mut order = Vec::with_capacity(whole.cities());
        for &city in inner.order() {
            let (from, to) = (self.kept[city as usize], self.kept[inner.next(city) as usize]);
            order.push(from);
            if self.instance.is_fixed(city, inner.next(city)) {
                let start = order.len();
                for step in [Tour::next, Tour::previous] {
                    order.truncate(start);
                    let mut at = step(outer, from);
                    while self.number[at as usize] == NONE {
                        order.push(at);
                        at = step(outer, at);
                    }
                    if at == to {
                        break;
                    }
                }
            }
        }
        Tour::new(whole, order)
    }
}
