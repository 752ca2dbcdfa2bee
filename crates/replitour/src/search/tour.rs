//! A tour as an array.

use std::ops::Deref;

use super::ring::{Ring, Stretch};
use crate::instance::Instance;
use crate::task::{City, Cost, NONE};

/// What removing a fixed edge "gains". No move can make up for it, so none needs to ask whether an
/// edge is fixed. Three of them still add up without overflow.
pub(super) const FIXED: Cost = -(1 << 61);

/// A closed tour that holds every fixed edge of its instance.
#[derive(Clone, Default)]
pub(crate) struct Tour {
    /// A leg is what removing its edge gains: its cost, or [`FIXED`].
    ring: Ring<Cost>,
    length: Cost,
}

impl Deref for Tour {
    type Target = Ring<Cost>;

    #[inline(always)]
    fn deref(&self) -> &Ring<Cost> {
        &self.ring
    }
}

impl Tour {
    pub(crate) fn new(instance: &Instance, order: Vec<City>) -> Self {
        debug_assert_eq!(order.len(), instance.cities());
        let mut length = 0;
        let ring = Ring::new(order, |city, next| {
            let cost = if city == next { 0 } else { instance.cost(city, next) };
            length += cost;
            if instance.is_fixed(city, next) { FIXED } else { cost }
        });
        Self { ring, length }
    }

    /// From legs and a length that are already known.
    pub(super) fn with_legs(order: Vec<City>, legs: Vec<Cost>, length: Cost) -> Self {
        Self { ring: Ring::with_legs(order, legs), length }
    }

    pub(crate) fn length(&self) -> Cost {
        self.length
    }

    /// The costs of the edges that are not fixed.
    pub(crate) fn free_legs(&self) -> impl Iterator<Item = Cost> {
        self.legs().iter().copied().filter(|&leg| leg >= 0)
    }

    /// As [`Ring::rearrange`]. The edges between the stretches are not fixed.
    pub(crate) fn rearrange(
        &mut self,
        instance: &Instance,
        kept: Stretch,
        rest: &[(Stretch, bool)],
        spare: &mut Ring<Cost>,
    ) {
        self.length += self.ring.rearrange(kept, rest, spare, |from, to| instance.cost(from, to));
    }

    /// Whether the places, legs and length are what the order implies, and every fixed edge is
    /// held.
    pub(crate) fn is_sound(&self, instance: &Instance) -> bool {
        let fresh = Self::new(instance, self.order().to_vec());
        (fresh.length, fresh.legs()) == (self.length, self.legs())
            && (0..self.cities() as City).all(|city| self.order()[self.place(city)] == city)
            && self.holds_fixed_edges(instance)
    }

    pub(crate) fn holds_fixed_edges(&self, instance: &Instance) -> bool {
        let holds = |city, other| [NONE, self.next(city), self.previous(city)].contains(&other);
        (0..).zip(instance.fixed()).all(|(city, &[a, b])| holds(city, a) && holds(city, b))
    }

    /// The city after or before `city`.
    #[inline(always)]
    pub(crate) fn beside(&self, city: City, forward: bool) -> City {
        let place = self.place(city);
        self.order()[if forward { self.after(place) } else { self.before(place) }]
    }

    #[inline(always)]
    pub(crate) fn next(&self, city: City) -> City {
        self.beside(city, true)
    }

    #[inline(always)]
    pub(crate) fn previous(&self, city: City) -> City {
        self.beside(city, false)
    }

    /// The 2-opt move: replaces the edges a–b and c–d, which run the same way and are not fixed,
    /// by a–c and b–d. It reverses the shorter side, so the tour's direction may change. Returns
    /// how many cities it moved.
    pub(crate) fn flip(&mut self, instance: &Instance, [a, b, c, d]: [City; 4]) -> usize {
        if b == c || a == d {
            return 0;
        }
        let [a, b, c, d] = if self.next(a) == b { [a, b, c, d] } else { [b, a, d, c] };
        debug_assert!(self.next(a) == b && self.next(c) == d);
        let inside = self.steps(self.place(a), self.place(c));
        let [a, b, c, d] = if 2 * inside <= self.cities() { [a, b, c, d] } else { [c, d, a, b] };
        let (outer, last) = (self.place(a), self.place(c));
        let costs = [instance.cost(a, c), instance.cost(b, d)];
        self.length += costs[0] + costs[1] - self.leg(outer) - self.leg(last);
        self.ring.flip([outer, last], costs);
        self.steps(outer, last)
    }
}
