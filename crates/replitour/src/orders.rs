//! Cities in an order, as plain slices.

use crate::task::{City, Stopped};

/// The edges of the loop through `order`, from each city to the next. It has at least one.
#[inline(always)]
pub(crate) fn edges_around(order: &[City]) -> impl Iterator<Item = [City; 2]> {
    order.iter().zip(order[1..].iter().chain(order)).map(|(&from, &to)| [from, to])
}

/// The place of each city in an order of them all.
pub(crate) fn places_in(order: &[City]) -> Vec<u32> {
    let mut places = vec![0; order.len()];
    order.iter().zip(0..).for_each(|(&city, place)| places[city as usize] = place);
    places
}

/// Whether `order` lists each of so many cities once.
pub(crate) fn is_order_of(cities: usize, mut order: impl ExactSizeIterator<Item = usize>) -> bool {
    let mut is_left = vec![true; cities];
    order.len() == cities && order.all(|city| is_left.get_mut(city).is_some_and(std::mem::take))
}

/// Lets each city be followed by the nearest that is left, from the first on. It reads every cost,
/// and returns `None` if it is stopped before it has.
pub(crate) fn nearest_first<C: Ord>(
    order: &mut [City],
    cost: impl Fn(City, City) -> C,
    stopped: Stopped,
) -> Option<()> {
    for next in 1..order.len() {
        let from = (!stopped()).then(|| order[next - 1])?;
        let nearest = (next..order.len()).min_by_key(|&place| cost(from, order[place]))?;
        order.swap(next, nearest);
    }
    Some(())
}

/// A place of a tour and a number that goes with it, in one word that sorts along the tour.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Placed(u64);

impl Placed {
    #[inline(always)]
    pub(crate) fn new(place: usize, number: u32) -> Self {
        Self((place as u64) << 32 | u64::from(number))
    }

    #[inline(always)]
    pub(crate) fn place(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline(always)]
    pub(crate) fn number(self) -> u32 {
        self.0 as u32
    }
}
