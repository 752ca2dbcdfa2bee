//! The nearest-neighbour tour from a random city (section 2).

use crate::instance::Instance;
use crate::neighbours::NEAREST;
use crate::random::Random;
use crate::search::Tour;
use crate::task::{City, NONE, Stopped, walk};
use crate::tuning::paper::NEAREST_WINDOW;

/// A nearest-neighbour tour that follows each chain of fixed edges to its end. It is `None` if it
/// was stopped, or if the fixed edges are a whole tour.
pub(super) fn tour(instance: &Instance, random: &mut Random, stopped: Stopped) -> Option<Tour> {
    let (cities, fixed) = (instance.cities(), instance.fixed());
    let mut ends = OpenEnds::new(fixed.iter().map(|partners| partners[1] == NONE));
    let start = random.below(cities);
    let mut next = ends.above(start).chain(ends.below(start)).next();
    let mut order = Vec::with_capacity(cities);
    while let Some(end) = next {
        for city in walk(fixed, end) {
            order.push(city);
            ends.remove(city);
        }
        let city = order[order.len() - 1];
        // The hub is near every city, so it waits until the list has nothing else.
        let mut listed = instance.neighbours(city).iter().take(NEAREST).map(|near| near.city);
        next = listed.find(|&other| ends.contains(other) && Some(other) != instance.hub());
        if (next.is_none() || order.len() % 1024 == 0) && stopped() {
            return None;
        }
        next = next.or_else(|| {
            let window = if instance.is_local() { NEAREST_WINDOW } else { cities };
            let around = ends.above(city as usize).take(window);
            let around = around.chain(ends.below(city as usize).take(window));
            around.min_by_key(|&other| instance.cost(city, other))
        });
    }
    (order.len() == cities).then(|| Tour::new(instance, order))
}

/// The unvisited cities that a tour can go to next, one bit each.
struct OpenEnds(Vec<u64>);

impl OpenEnds {
    fn new(members: impl ExactSizeIterator<Item = bool>) -> Self {
        let mut words = vec![0; members.len().div_ceil(64)];
        for (city, is_member) in members.enumerate() {
            words[city / 64] |= u64::from(is_member) << (city % 64);
        }
        Self(words)
    }

    fn contains(&self, city: City) -> bool {
        self.0[city as usize / 64] >> (city % 64) & 1 == 1
    }

    fn remove(&mut self, city: City) {
        self.0[city as usize / 64] &= !(1 << (city % 64));
    }

    /// The members from `city` on, rising.
    fn above(&self, city: usize) -> impl Iterator<Item = City> {
        let members = (city / 64..self.0.len()).flat_map(|word| self.members(word));
        members.filter(move |&member| member as usize >= city)
    }

    /// The members below `city`, falling word by word.
    fn below(&self, city: usize) -> impl Iterator<Item = City> {
        let members = (0..=city / 64).rev().flat_map(|word| self.members(word));
        members.filter(move |&member| (member as usize) < city)
    }

    fn members(&self, word: usize) -> impl Iterator<Item = City> {
        let mut bits = self.0[word];
        std::iter::from_fn(move || {
            let member = (bits != 0).then(|| 64 * word as City + bits.trailing_zeros());
            bits &= bits.wrapping_sub(1);
            member
        })
    }
}
