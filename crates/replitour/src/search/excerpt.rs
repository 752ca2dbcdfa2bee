//! An *excerpt* of a tour: where some of its cities lie, and how it runs once they are put in a new
//! order.
//!
//! ```text
//!   the tour      a b (1 2) c d (3) e f (4 5)     a to f are kept; three stretches lie outside
//!   the excerpt   a b ═════ c d ═══ e f ═════     each stretch becomes a fixed edge
//!   a new order   a d ═══ e c ═════ b f ═════
//!   spliced       a d (3) e c (2 1) b f (4 5)     a stretch moves and turns with its edge
//! ```
//!
//! The work grows with the cities that are kept, and not with the tour.

use super::ring::{Leg, Ring, Stretch};
use crate::network::Network;
use crate::orders::{Placed, edges_around, places_in};
use crate::structure::Structure;
use crate::task::{City, NONE};

/// Numbers are kept in pages of so many cities, and only where a page has any.
const PAGE: usize = 512;

/// A closed tour in any form that can be cut.
pub(crate) trait PlacedTour {
    fn cities(&self) -> usize;

    fn place(&self, city: City) -> usize;

    fn at(&self, place: usize) -> City;
}

impl<L: Leg> PlacedTour for Ring<L> {
    fn cities(&self) -> usize {
        self.cities()
    }

    fn place(&self, city: City) -> usize {
        self.place(city)
    }

    fn at(&self, place: usize) -> City {
        self.order()[place]
    }
}

/// At least three cities of a tour, which make up whole stops. They are numbered from 0, in the
/// order of their numbers in the whole.
pub(crate) struct Excerpt {
    /// Each city's number in the whole.
    pub kept: Vec<City>,
    /// The cities in the order of the tour, and the place of each in it.
    pub order: Vec<City>,
    places: Vec<u32>,
    /// The cities of the whole tour.
    whole: usize,
    /// Where each page begins in `numbers`. All empty pages share the first.
    pages: Vec<u32>,
    numbers: Vec<City>,
}

impl Excerpt {
    /// Keeps the stops of these `cities`.
    pub(crate) fn new(structure: Structure, tour: &impl PlacedTour, cities: &[City]) -> Self {
        Self::of_visits(tour.cities(), visits(tour, stops_of(structure, cities.iter().copied())))
    }

    /// Keeps what it takes for every edge of `cities`, and of the hub, to be free to change.
    pub(crate) fn around(structure: Structure, tour: &impl PlacedTour, cities: &[City]) -> Self {
        let hub = structure.hub().into_iter().flat_map(|hub| structure.cities_of(hub));
        let (mut kept, whole) = (visits(tour, cities.iter().copied().chain(hub)), tour.cities());
        let places = || kept.iter().map(|visit| visit.place());
        let gaps = places().zip(places().cycle().skip(1)).filter(|&(from, to)| from + 1 != to);
        let beside = gaps.flat_map(|(from, to)| [from + 1, to + whole - 1]);
        let beside = visits(tour, stops_of(structure, beside.map(|place| tour.at(place % whole))));
        kept.extend(beside);
        // This sort only has to merge the two.
        kept.sort();
        kept.dedup();
        Self::of_visits(whole, kept)
    }

    fn of_visits(whole: usize, visits: Vec<Placed>) -> Self {
        let (mut pages, mut numbers) = (vec![0; whole.div_ceil(PAGE)], vec![NONE; PAGE]);
        for city in visits.iter().map(|visit| visit.number() as usize) {
            if pages[city / PAGE] == 0 {
                pages[city / PAGE] = numbers.len() as u32;
                numbers.resize(numbers.len() + PAGE, NONE);
            }
            numbers[pages[city / PAGE] as usize + city % PAGE] = 0;
        }
        let mut kept = Vec::with_capacity(visits.len());
        for (page, &start) in pages.iter().enumerate().filter(|&(_, &start)| start != 0) {
            let entries = numbers[start as usize..][..PAGE].iter_mut().zip((page * PAGE) as City..);
            for (number, city) in entries.filter(|(number, _)| **number != NONE) {
                *number = kept.len() as City;
                kept.push(city);
            }
        }
        let places = visits.iter().map(|visit| visit.place() as u32).collect();
        let excerpt = Self { kept, order: Vec::new(), places, whole, pages, numbers };
        Self {
            order: visits.iter().map(|visit| excerpt.number(visit.number())).collect(),
            ..excerpt
        }
    }

    /// The number here of a city of the whole, or [`NONE`].
    #[inline]
    pub(crate) fn number(&self, city: City) -> City {
        self.numbers[self.pages[city as usize / PAGE] as usize + city as usize % PAGE]
    }

    /// The edges that stand for a stretch, and those that are fixed in the `whole`.
    pub(crate) fn fixed_edges(&self, whole: &Network) -> impl Iterator<Item = [City; 2]> {
        let edge = |index| [self.order[index], self.order[self.after(index)]];
        let is_fixed = move |&index: &usize| {
            let [a, b] = edge(index).map(|city| self.kept[city as usize]);
            self.stretch_after(index).cities > 0 || whole.is_fixed(a, b)
        };
        (0..self.order.len()).filter(is_fixed).map(edge)
    }

    /// The whole tour for a new `order` that holds the fixed edges. It gives each city by its
    /// number in the whole, with any stretch of the old tour that follows it, and whether that is
    /// reversed.
    pub(crate) fn splice(
        &self,
        order: &[City],
    ) -> impl Iterator<Item = (City, Option<(Stretch, bool)>)> {
        let indices = places_in(&self.order);
        edges_around(order).map(move |[city, next]| {
            let [from, to] = [city, next].map(|city| indices[city as usize] as usize);
            let stretch = if self.after(from) == to {
                Some((self.stretch_after(from), false))
            } else {
                (self.after(to) == from).then(|| (self.stretch_after(to), true))
            };
            (self.kept[city as usize], stretch.filter(|(stretch, _)| stretch.cities > 0))
        })
    }

    fn after(&self, index: usize) -> usize {
        if index + 1 == self.order.len() { 0 } else { index + 1 }
    }

    /// What the tour visits between the city at this index of the order and the next. It may be
    /// empty.
    fn stretch_after(&self, index: usize) -> Stretch {
        let start = self.places[index] as usize + 1;
        match self.places.get(index + 1) {
            Some(&end) => Stretch { start, cities: end as usize - start },
            None => Stretch {
                start: start % self.whole,
                cities: self.whole + self.places[0] as usize - start,
            },
        }
    }
}

fn stops_of(
    structure: Structure,
    cities: impl Iterator<Item = City>,
) -> impl Iterator<Item = City> {
    cities.flat_map(move |city| structure.cities_of(structure.stop_of(city)))
}

/// These cities with their places, in the order of the tour and each once.
fn visits(tour: &impl PlacedTour, cities: impl Iterator<Item = City>) -> Vec<Placed> {
    let mut visits = Vec::with_capacity(cities.size_hint().0);
    cities.for_each(|city| visits.push(Placed::new(tour.place(city), city)));
    visits.sort_unstable();
    visits.dedup();
    visits
}
