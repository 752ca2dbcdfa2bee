//! The solver of single tours that the paper's methods are built on.

use crate::Error;
use crate::instance::Instance;
use crate::orders::is_order_of;
use crate::random::Random;
use crate::search::Tour;
use crate::task::{City, Stopped};

/// Shortens one tour on its own. The paper uses k-opt, and holds that its coupling helps any such
/// solver. [`run_with`](super::run_with) takes one; the example `or_opt` shows how.
pub trait BaseSolver: Sync {
    /// Called on each new replica, and again after each coupling step.
    ///
    /// Calls run in parallel. For a seed to give the same tour on any number of threads, the result
    /// must depend on `replica` alone.
    fn improve(&self, replica: &mut Replica<'_>);
}

/// One tour, as a [`BaseSolver`] sees it.
///
/// Whatever the problem, this is a loop with symmetric whole-number costs and some fixed edges. Its
/// cities are numbered from 0, but not as the problem's are, and there may be more or fewer.
pub struct Replica<'a> {
    pub(super) instance: &'a Instance,
    pub(super) tour: Tour,
    /// The cities whose edges have changed since the last call. A city may be listed twice.
    pub(super) changed: Vec<City>,
    pub(super) steps: u64,
    pub(super) random: &'a mut Random,
    pub(super) stopped: Stopped<'a>,
}

impl Replica<'_> {
    /// The cities in visiting order.
    pub fn order(&self) -> Vec<usize> {
        self.tour.order().iter().map(|&city| city as usize).collect()
    }

    /// Replaces the tour, by a longer one if need be. The run keeps each replica's best.
    ///
    /// # Errors
    /// If `order` does not list each city once, or lacks a fixed edge. The tour is then unchanged.
    pub fn set_order(&mut self, order: &[usize]) -> Result<(), Error> {
        if !is_order_of(self.tour.cities(), order.iter().copied()) {
            return Err(Error::tour("a replica must list each of its cities once", &[]));
        }
        let tour = Tour::new(self.instance, order.iter().map(|&city| city as City).collect());
        if !tour.holds_fixed_edges(self.instance) {
            return Err(Error::tour("a replica must hold every fixed edge", &[]));
        }
        self.tour = tour;
        Ok(())
    }

    /// The cost of the edge between two cities, or 0 from a city to itself.
    ///
    /// # Panics
    /// If a city does not exist, here and in the other methods that take one.
    pub fn cost(&self, a: usize, b: usize) -> i64 {
        if a == b { 0 } else { self.instance.cost(self.city(a), self.city(b)) }
    }

    /// Whether every tour must hold the edge between two cities.
    pub fn is_fixed(&self, a: usize, b: usize) -> bool {
        self.instance.is_fixed(self.city(a), self.city(b))
    }

    /// The few cities that a good tour is likely to join to `city`, the cheapest first.
    pub fn neighbours(&self, city: usize) -> impl Iterator<Item = usize> {
        self.instance.neighbours(self.city(city)).iter().map(|near| near.city as usize)
    }

    /// The steps to take in this call, for a solver that counts them:
    /// [`initial_steps`](super::Parameters::initial_steps) or
    /// [`round_steps`](super::Parameters::round_steps).
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// A number in `0..bound` from this replica's own seeded stream, or 0 if that range is empty.
    pub fn random_below(&mut self, bound: usize) -> usize {
        self.random.below(bound)
    }

    /// Whether to return now. Ask about every millisecond, or time limits will not hold.
    pub fn is_stopped(&self) -> bool {
        (self.stopped)()
    }

    fn city(&self, city: usize) -> City {
        assert!(city < self.tour.cities(), "the replica has no city {city}");
        city as City
    }
}
