//! A tour that takes a new order for some of its cities without moving the others.
//!
//! Here b, c, f and g get the order b f c g, which turns the stretch d e round:
//!
//! ```text
//!            the slot   0 1 2 3 4 5 6 7 8 9 10 11
//!   before   the store  a b c d e f g h
//!            the spans  0–7                            a b c d e f g h
//!   after    the store  a · · d e · · h b f c  g
//!            the spans  8–9  4–3  10–11  7  0          b f e d c g h a
//! ```

use crate::orders::places_in;
use crate::search::{Excerpt, PlacedTour, Stretch};
use crate::task::City;
use crate::tuning::regions::CITIES_FOR_A_SPAN;

/// Consecutive entries of the store, which the tour visits in one go.
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    cities: u32,
    is_reversed: bool,
}

/// A closed tour, as a list of spans. A splice stores its own cities anew, and only relists the
/// spans between them. When splices have together cost as much as a copy of the tour, it becomes
/// one span again.
#[derive(Default)]
pub(super) struct Rope {
    store: Vec<City>,
    /// Where each city was last stored.
    slots: Vec<u32>,
    /// In the order of the tour, and the place at which each begins.
    spans: Vec<Span>,
    places: Vec<u32>,
    /// The start and the index of each span, in the order of the store.
    stored: Vec<[u32; 2]>,
    /// What the splices have cost, in cities.
    spent: usize,
}

impl Rope {
    pub(super) fn new(order: Vec<City>) -> Self {
        let slots = places_in(&order);
        let whole = Span { start: 0, cities: order.len() as u32, is_reversed: false };
        let mut rope = Self { store: order, slots, ..Self::default() };
        rope.list(vec![whole]);
        rope
    }

    pub(super) fn order(&self) -> Vec<City> {
        let mut order = Vec::with_capacity(self.cities());
        for span in &self.spans {
            let cities = &self.store[span.start as usize..][..span.cities as usize];
            if span.is_reversed { order.extend(cities.iter().rev()) } else { order.extend(cities) }
        }
        order
    }

    /// Gives a new `order` to the cities of an `excerpt` of this tour as it is now.
    pub(super) fn splice(&mut self, excerpt: &Excerpt, order: &[City]) {
        let mut spans = Vec::with_capacity(self.spans.len());
        let mut inside = Span { start: self.store.len() as u32, cities: 0, is_reversed: false };
        for (city, outside) in excerpt.splice(order) {
            self.slots[city as usize] = self.store.len() as u32;
            self.store.push(city);
            inside.cities += 1;
            if let Some((stretch, is_reversed)) = outside {
                spans.push(inside);
                self.copy(stretch, is_reversed, &mut spans);
                (inside.start, inside.cities) = (self.store.len() as u32, 0);
            }
        }
        spans.extend(Some(inside).filter(|span| span.cities > 0));
        self.spent += order.len() + CITIES_FOR_A_SPAN * spans.len();
        self.list(spans);
        if self.spent > self.cities() {
            *self = Self::new(self.order());
        }
    }

    /// Appends the spans of a stretch.
    fn copy(&self, stretch: Stretch, is_reversed: bool, spans: &mut Vec<Span>) {
        let (first, mut left) = (spans.len(), stretch.cities as u32);
        let (mut index, mut skipped) = self.span_at(stretch.start);
        while left > 0 {
            let span = self.spans[index];
            let cities = left.min(span.cities - skipped);
            let offset = if span.is_reversed { span.cities - skipped - cities } else { skipped };
            let is_reversed = span.is_reversed != is_reversed;
            spans.push(Span { start: span.start + offset, cities, is_reversed });
            left -= cities;
            (index, skipped) = (if index + 1 == self.spans.len() { 0 } else { index + 1 }, 0);
        }
        if is_reversed {
            spans[first..].reverse();
        }
    }

    fn list(&mut self, spans: Vec<Span>) {
        let begin =
            |place: &mut u32, span: &Span| Some(std::mem::replace(place, *place + span.cities));
        self.places = spans.iter().scan(0, begin).collect();
        self.stored = spans.iter().zip(0..).map(|(span, index)| [span.start, index]).collect();
        self.stored.sort_unstable_by_key(|&[start, _]| start);
        self.spans = spans;
    }

    /// The index of the span that holds a place, and how many of its cities come before that.
    fn span_at(&self, place: usize) -> (usize, u32) {
        let index = self.places.partition_point(|&first| first as usize <= place) - 1;
        (index, place as u32 - self.places[index])
    }
}

impl Span {
    /// Turns a count from its first city in the tour into one from its first in the store, or back.
    fn turn(self, offset: u32) -> u32 {
        if self.is_reversed { self.cities - 1 - offset } else { offset }
    }
}

impl PlacedTour for Rope {
    fn cities(&self) -> usize {
        self.slots.len()
    }

    fn place(&self, city: City) -> usize {
        let slot = self.slots[city as usize];
        let [start, index] = self.stored[self.stored.partition_point(|entry| entry[0] <= slot) - 1];
        (self.places[index as usize] + self.spans[index as usize].turn(slot - start)) as usize
    }

    fn at(&self, place: usize) -> City {
        let (index, offset) = self.span_at(place);
        self.store[(self.spans[index].start + self.spans[index].turn(offset)) as usize]
    }
}
