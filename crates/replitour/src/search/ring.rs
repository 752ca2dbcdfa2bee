//! Cities in a circle, with each one's place and each leg at hand.
//!
//! ```text
//!   the place        0  1  2  3  4
//!   order            d  a  e  b  c        the city at each place
//!   legs             7  2  9  4  6        the edge from there to the next: c–d costs 6
//!
//!   the city         a  b  c  d  e
//!   places           1  3  4  0  2
//! ```
//!
//! A *stretch* may wrap around: the one of 3 cities from place 3 is b c d.

use std::hint::select_unpredictable;

use crate::orders::edges_around;
use crate::task::{City, Cost};
use crate::work::{self, CITIES_IN_A_STEP};

/// `cities` consecutive places of a tour, from `start` on and wrapping around.
#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    pub start: usize,
    pub cities: usize,
}

impl Stretch {
    /// Sets the stretch's entries in an array with one for each place.
    #[inline]
    pub(crate) fn fill<T: Copy>(self, items: &mut [T], value: T) {
        let unwrapped = self.cities.min(items.len() - self.start);
        items[self.start..self.start + unwrapped].fill(value);
        if unwrapped < self.cities {
            items[..self.cities - unwrapped].fill(value);
        }
    }
}

/// What a ring keeps of the edge from one place to the next.
pub(crate) trait Leg: Copy + Default + Send + Sync {
    fn cost(self) -> Cost;

    /// The same edge, travelled the other way.
    fn turned(self) -> Self;
}

impl Leg for Cost {
    #[inline(always)]
    fn cost(self) -> Cost {
        self
    }

    #[inline(always)]
    fn turned(self) -> Self {
        self
    }
}

#[derive(Clone, Default)]
pub(crate) struct Ring<L> {
    order: Vec<City>,
    places: Vec<u32>,
    legs: Vec<L>,
}

impl<L: Leg> Ring<L> {
    /// `leg` gives the leg from one city to the next.
    pub(crate) fn new(order: Vec<City>, mut leg: impl FnMut(City, City) -> L) -> Self {
        let mut legs = Vec::with_capacity(order.len());
        legs.extend(edges_around(&order).map(|[city, next]| leg(city, next)));
        Self::with_legs(order, legs)
    }

    /// Each of the `legs` leaves the city at its place.
    pub(super) fn with_legs(order: Vec<City>, legs: Vec<L>) -> Self {
        let mut ring = Self { places: vec![0; order.len()], order, legs };
        ring.record_places(0..ring.cities());
        ring
    }

    #[inline(always)]
    pub(crate) fn cities(&self) -> usize {
        self.order.len()
    }

    #[inline(always)]
    pub(crate) fn order(&self) -> &[City] {
        &self.order
    }

    pub(crate) fn legs(&self) -> &[L] {
        &self.legs
    }

    /// The city after or before `city`, and the leg between the two as the ring runs.
    #[inline(always)]
    pub(crate) fn along(&self, city: City, forward: bool) -> (City, L) {
        let place = self.place(city);
        let other = select_unpredictable(forward, self.after(place), self.before(place));
        (self.order[other], self.legs[select_unpredictable(forward, place, other)])
    }

    /// Whether `b` is met on the way forward from `a` to `c`, both included.
    #[inline(always)]
    pub(crate) fn is_between(&self, a: City, b: City, c: City) -> bool {
        let from = self.places[a as usize];
        self.places[b as usize].wrapping_sub(from) <= self.places[c as usize].wrapping_sub(from)
    }

    #[inline(always)]
    pub(crate) fn place(&self, city: City) -> usize {
        self.places[city as usize] as usize
    }

    #[inline(always)]
    pub(crate) fn after(&self, place: usize) -> usize {
        if place + 1 == self.cities() { 0 } else { place + 1 }
    }

    #[inline(always)]
    pub(crate) fn before(&self, place: usize) -> usize {
        if place == 0 { self.cities() - 1 } else { place - 1 }
    }

    /// The leg from `place` to the next.
    #[inline(always)]
    pub(crate) fn leg(&self, place: usize) -> L {
        self.legs[place]
    }

    /// How many steps forward lead from the place `from` to the place `to`.
    #[inline(always)]
    pub(crate) fn steps(&self, from: usize, to: usize) -> usize {
        if to >= from { to - from } else { to + self.cities() - from }
    }

    /// Appends the cities of a stretch to `order`.
    pub(crate) fn copy(&self, stretch: Stretch, is_reversed: bool, order: &mut Vec<City>) {
        let start = order.len();
        extend_wrapped(order, &self.order, stretch.start, stretch.cities);
        if is_reversed {
            order[start..].reverse();
        }
    }

    /// Appends the legs into, along and out of a stretch. They must be the same both ways.
    pub(super) fn copy_legs(&self, stretch: Stretch, is_reversed: bool, legs: &mut Vec<L>) {
        let start = legs.len();
        extend_wrapped(legs, &self.legs, self.before(stretch.start), stretch.cities + 1);
        if is_reversed {
            legs[start..].reverse();
        }
    }

    /// Replaces the legs that leave two places, and reverses the cities after the one up to the
    /// other. The legs between them must be the same both ways.
    pub(super) fn flip(&mut self, [outer, last]: [usize; 2], legs: [L; 2]) {
        [self.legs[outer], self.legs[last]] = legs;
        self.reverse(self.after(outer), last);
    }

    /// Reverses the cities at `first..=last`, wrapping around, and the legs between them.
    fn reverse(&mut self, first: usize, last: usize) {
        if first <= last {
            self.order[first..=last].reverse();
            self.legs[first..last].reverse();
            self.record_places(first..last + 1);
        } else {
            reverse_wrapped(&mut self.order, first, last + 1);
            reverse_wrapped(&mut self.legs, first, last);
            self.record_places(first..self.cities());
            self.record_places(0..last + 1);
        }
    }

    fn record_places(&mut self, range: std::ops::Range<usize>) {
        for (&city, place) in self.order[range.clone()].iter().zip(range.start as u32..) {
            self.places[city as usize] = place;
        }
    }

    /// Makes the whole ring run the other way. Returns how much more it then costs.
    pub(crate) fn turn_round(&mut self) -> Cost {
        self.reverse(0, self.cities() - 1);
        let turn = |leg: &mut L| leg.turned().cost() - std::mem::replace(leg, leg.turned()).cost();
        self.legs.iter_mut().map(turn).sum()
    }

    /// Rewrites the ring as `kept`, which stays where it is, followed by `rest`, each stretch
    /// reversed if flagged. `leg` gives the legs between the stretches, and `spare` is scratch
    /// space. Returns what those legs cost more than the ones that they replace.
    ///
    /// ```text
    ///   before   a b [c d e] [f g] h i      kept: h i a b
    ///   after    a b [f g] [e d c] h i      rest: f g, and c d e reversed
    /// ```
    pub(crate) fn rearrange(
        &mut self,
        kept: Stretch,
        rest: &[(Stretch, bool)],
        spare: &mut Self,
        leg: impl Fn(City, City) -> L,
    ) -> Cost {
        let Self { order, legs, .. } = spare;
        let kept_end = (kept.start + kept.cities - 1) % self.cities();
        order.clear();
        legs.clear();
        let (mut tail, mut rise) = (self.order[kept_end], -self.legs[kept_end].cost());
        // Here `legs[i]` is the edge that leads to `order[i]`.
        for &(stretch, is_reversed) in rest {
            let start = order.len();
            legs.push(L::default());
            extend_wrapped(order, &self.order, stretch.start, stretch.cities);
            extend_wrapped(legs, &self.legs, stretch.start, stretch.cities - 1);
            if is_reversed {
                order[start..].reverse();
                legs[start + 1..].reverse();
                legs[start + 1..].iter_mut().for_each(|leg| *leg = leg.turned());
            }
            legs[start] = leg(tail, order[start]);
            let end = (stretch.start + stretch.cities - 1) % self.cities();
            rise += legs[start].cost() - self.legs[end].cost();
            tail = order[order.len() - 1];
        }
        let closing = leg(tail, self.order[kept.start]);
        legs.push(closing);

        work::count(order.len() / CITIES_IN_A_STEP);
        let first = self.after(kept_end);
        write_wrapped(&mut self.legs, kept_end, legs);
        write_wrapped(&mut self.order, first, order);
        let unwrapped = order.len().min(self.cities() - first);
        self.record_places(first..first + unwrapped);
        self.record_places(0..order.len() - unwrapped);
        rise + closing.cost()
    }
}

/// Reverses `items[start..]` followed by `items[..end]` as one sequence.
fn reverse_wrapped<T>(items: &mut [T], start: usize, end: usize) {
    let (front, tail) = items.split_at_mut(start);
    let head = &mut front[..end];
    let paired = head.len().min(tail.len());
    for (a, b) in tail.iter_mut().zip(head.iter_mut().rev()) {
        std::mem::swap(a, b);
    }
    tail[paired..].reverse();
    head[..end - paired].reverse();
}

fn extend_wrapped<T: Copy>(target: &mut Vec<T>, items: &[T], start: usize, count: usize) {
    let unwrapped = count.min(items.len() - start);
    target.extend_from_slice(&items[start..start + unwrapped]);
    target.extend_from_slice(&items[..count - unwrapped]);
}

fn write_wrapped<T: Copy>(items: &mut [T], start: usize, values: &[T]) {
    let (unwrapped, wrapped) = values.split_at(values.len().min(items.len() - start));
    items[start..start + unwrapped.len()].copy_from_slice(unwrapped);
    items[..wrapped.len()].copy_from_slice(wrapped);
}
