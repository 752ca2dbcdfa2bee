//! What local search needs of a tour.

use crate::instance::Instance;
use crate::task::{City, Cost};

/// What removing a fixed edge "gains". No move can make up for it, so none needs to ask whether an
/// edge is fixed. Three of them still add up without overflow.
pub(super) const FIXED: Cost = -(1 << 61);

/// A closed tour that can be walked both ways and flipped.
pub(crate) trait Route {
    fn length(&self) -> Cost;

    /// The city after or before `city`.
    fn beside(&self, city: City, forward: bool) -> City;

    /// As [`beside`](Self::beside), with what removing that edge gains: its cost, or [`FIXED`].
    fn step(&self, city: City, forward: bool) -> (City, Cost);

    /// Whether `b` is met on the way forward from `a` to `c`, both included.
    fn between(&self, a: City, b: City, c: City) -> bool;

    /// The 2-opt move: replaces the edges a–b and c–d, which run the same way and are not fixed,
    /// by a–c and b–d. It reverses either side, so the tour's direction may change.
    fn flip(&mut self, instance: &Instance, cities: [City; 4]);

    #[inline(always)]
    fn next(&self, city: City) -> City {
        self.beside(city, true)
    }

    #[inline(always)]
    fn previous(&self, city: City) -> City {
        self.beside(city, false)
    }
}
