//! A tour that can be compared with others at a glance.

use crate::instance::{Instance, Numbering};
use crate::orders::edges_around;
use crate::search::Tour;
use crate::task::{City, Cost};

/// A tour, with each city's two neighbours in a form that does not depend on its direction.
#[derive(Clone)]
pub(crate) struct TourReplica {
    pub(super) tour: Tour,
    /// The smaller number first.
    links: Vec<[City; 2]>,
}

impl TourReplica {
    pub(crate) fn new(tour: Tour) -> Self {
        Self { links: Self::links_along(tour.order()), tour }
    }

    /// The [`links`](Self::links) of the tour that visits the cities in this order.
    pub(crate) fn links_along(order: &[City]) -> Vec<[City; 2]> {
        let (mut links, mut behind) = (vec![[0; 2]; order.len()], order[order.len() - 1]);
        for [city, ahead] in edges_around(order) {
            links[city as usize] = [behind.min(ahead), behind.max(ahead)];
            behind = city;
        }
        links
    }

    /// From a tour of the task, whose cities the instance has renumbered.
    pub(crate) fn of_task(instance: &Instance, numbering: &Numbering, tour: &[City]) -> Self {
        Self::new(Tour::new(instance, numbering.to_instance(tour)))
    }

    pub(crate) fn tour(&self) -> &Tour {
        &self.tour
    }

    /// Each city's neighbours in the tour, the smaller number first.
    pub(crate) fn links(&self) -> &[[City; 2]] {
        &self.links
    }

    #[cfg(test)]
    pub(crate) fn has_edge(&self, a: City, b: City) -> bool {
        let [first, second] = self.links[a as usize];
        (first == b) | (second == b)
    }

    pub(crate) fn length(&self) -> Cost {
        self.tour.length()
    }

    /// Reads the links of `city` from the tour again.
    pub(super) fn relink(&mut self, city: City) {
        let (a, b) = (self.tour.previous(city), self.tour.next(city));
        self.links[city as usize] = [a.min(b), a.max(b)];
    }

    /// Fills `cities` with those whose neighbours differ in `other`.
    pub(crate) fn differences(&self, other: &Self, cities: &mut Vec<City>) {
        differences([&self.links, &other.links], cities);
    }
}

/// Fills `cities` with those whose links differ in two tours.
pub(super) fn differences([first, second]: [&[[City; 2]]; 2], cities: &mut Vec<City>) {
    // Branch-free: whether a city differs is as good as random.
    cities.resize(first.len(), 0);
    let mut count = 0;
    for ((ours, theirs), city) in first.iter().zip(second).zip(0..) {
        cities[count] = city;
        count += usize::from(ours != theirs);
    }
    cities.truncate(count);
}
