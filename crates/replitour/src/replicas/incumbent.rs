//! The best tour so far. It lives outside the ensembles, so the search can be stopped at any time.

use super::{TourReplica, bubbles};
use crate::ablation;
use crate::instance::Instance;
use crate::search::{Excerpt, LocalSearch, MoveKind, Region, Tour};
use crate::task::{City, Stopped};
use crate::tuning::one_tour::{TOUR_EDGES, TOUR_SHARE};

/// The best tour of an instance, which only ever gets shorter or stays as long.
pub(crate) struct Incumbent<'a> {
    pub instance: &'a Instance,
    best: TourReplica,
    /// Told of each shorter tour.
    improved: &'a (dyn Fn(&Tour) + Sync),
}

impl<'a> Incumbent<'a> {
    pub(crate) fn new(
        instance: &'a Instance,
        tour: Tour,
        improved: &'a (dyn Fn(&Tour) + Sync),
    ) -> Self {
        Self { instance, best: TourReplica::new(tour), improved }
    }

    pub(crate) fn best(&self) -> &TourReplica {
        &self.best
    }

    /// Takes `replica` unless it is longer. A tie is taken, to move along plateaus.
    pub(crate) fn offer(&mut self, replica: TourReplica) {
        debug_assert!(replica.tour().is_sound(self.instance));
        if replica.length() < self.best.length() {
            (self.improved)(replica.tour());
        }
        if replica.length() <= self.best.length() {
            self.best = replica;
        }
    }

    /// Takes the bubbles in which `other` is shorter.
    pub(crate) fn merge(&mut self, other: TourReplica) {
        if ablation::is_without("bubbles") {
            return self.offer(other);
        }
        self.offer(bubbles::merge(self.instance, other, self.best.clone()));
    }

    /// Lets the longest edges take in the cities that they pass.
    pub(crate) fn spread_long_edges(&mut self, stopped: Stopped) {
        let tour = self.best.tour().clone();
        let mut search = LocalSearch::new(self.instance, tour, MoveKind::LinKernighan);
        search.spread_long_edges(TOUR_EDGES, TOUR_SHARE, stopped);
        let tour = search.into_tour();
        if tour.length() < self.best.length() {
            self.offer(TourReplica::new(tour));
        }
    }

    /// The excerpt of the best tour in which every edge of `cities`, and of the hub, is free to
    /// change.
    pub(crate) fn around(&self, cities: &[City]) -> Excerpt {
        Excerpt::around(self.instance.structure(), &**self.best.tour(), cities)
    }

    /// The best tour after `work` has improved it within an `excerpt` of it.
    pub(crate) fn within(
        &self,
        excerpt: Excerpt,
        work: impl FnOnce(&mut Incumbent),
    ) -> TourReplica {
        let region = Region::new(self.instance, excerpt);
        let mut inner = Incumbent::new(&region.instance, region.tour(), &|_| ());
        work(&mut inner);
        TourReplica::new(region.expand(self.best.tour(), inner.best.tour()))
    }
}
