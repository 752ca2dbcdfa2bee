//! Improves a tour with one ensemble: anneal it, swap its bubbles into the tour, and contract it
//! to what is still in dispute.

use std::borrow::Cow;

use super::polish::polish;
use super::{Annealing, Ensemble, Incumbent, TourReplica, bubbles};
use crate::ablation;
use crate::instance::Instance;
use crate::random::Random;
use crate::search::Excerpt;
use crate::task::{City, Cost, Stopped};
use crate::tuning::replicas::{
    LEAST_TO_CONTRACT, MOST_DISPUTED, REPLICAS_IN_A_MERGE, SHARE_IF_CONTRACTED,
};
use crate::work;

/// How tours are to be refined.
#[derive(Clone, Copy)]
pub(crate) struct Refiner<'a> {
    /// The size of the ensemble. One replica alone is only kicked.
    pub size: usize,
    /// Whether the best tour is one of the replicas. That finds more, but then reaching the same
    /// length again is no evidence that it is the shortest.
    pub includes_best: bool,
    /// Whether what stays in dispute gets a second look. In a region, the next pass is that look.
    pub contracts: bool,
    pub stopped: Stopped<'a>,
    /// Shown the ensemble after each round.
    pub watch: &'a (dyn Fn(&dyn Ensemble) + Sync),
}

impl<'a> Refiner<'a> {
    /// For the regions of a pass, which no one watches.
    pub(crate) fn of_regions(size: usize, stopped: Stopped<'a>) -> Self {
        Self { size, includes_best: true, contracts: false, stopped, watch: &|_| () }
    }

    /// Returns the length that the ensemble reached on its own.
    pub(crate) fn refine(self, incumbent: &mut Incumbent, random: &mut Random) -> Option<Cost> {
        let earlier = incumbent.best().clone();
        if self.size == 1 {
            incumbent.offer(polish(incumbent.instance, [&earlier; 2], 1, random, self.stopped));
            return None;
        }
        let (instance, guest) = (incumbent.instance, self.includes_best.then(|| earlier.clone()));
        let mut annealing = Annealing::new(
            instance,
            self.size,
            Vec::from_iter(guest),
            random.fork(),
            self.stopped,
        )?;
        let reached = self.anneal(&mut annealing, incumbent);
        let disputed = self.disputed(incumbent, annealing.ensemble(), &earlier);
        drop(annealing);
        self.contract(incumbent, disputed, random);
        if !(self.stopped)() {
            // An incumbent that did not improve has been polished before, so the new tour gets its
            // turn.
            let rough = if incumbent.best().length() < earlier.length() {
                incumbent.best()
            } else {
                &reached
            };
            incumbent.merge(polish(instance, [rough, &earlier], self.size, random, self.stopped));
        }
        Some(reached.length())
    }

    /// Cools an ensemble to its end and feeds the incumbent. Returns the tour that it reached.
    pub(crate) fn anneal(
        self,
        annealing: &mut Annealing,
        incumbent: &mut Incumbent,
    ) -> TourReplica {
        let mut goes_on = true;
        while goes_on {
            goes_on = annealing.advance();
            let ensemble = annealing.ensemble();
            (self.watch)(ensemble);
            let best = ensemble.best();
            if ensemble.length(best) < incumbent.best().length() {
                incumbent.merge(ensemble.replica(best).into_owned());
            }
        }
        let combined = self.combine(incumbent.instance, annealing.ensemble());
        incumbent.merge(combined.clone());
        combined
    }

    /// The best replica, with every bubble in which another is shorter.
    fn combine(self, instance: &Instance, ensemble: &dyn Ensemble) -> TourReplica {
        let is_over = || (self.stopped)() || ablation::is_without("bubbles");
        let merge = |best: TourReplica, other: Cow<TourReplica>| {
            if is_over() { best } else { bubbles::merge(instance, best, other.into_owned()) }
        };
        let best = ensemble.replica(ensemble.best()).into_owned();
        let batch = |first: usize| {
            let indices = (first..ensemble.size().min(first + REPLICAS_IN_A_MERGE))
                .take_while(|_| !is_over());
            indices.map(|index| ensemble.replica(index)).fold(best.clone(), merge)
        };
        let batches = work::share((0..ensemble.size()).step_by(REPLICAS_IN_A_MERGE), batch);
        batches.into_iter().map(Cow::Owned).fold(best, merge)
    }

    /// The cities where the best tour differs from a replica or from the `earlier` best, or none if
    /// a second look at them would not pay.
    fn disputed(
        self,
        incumbent: &Incumbent,
        ensemble: &dyn Ensemble,
        earlier: &TourReplica,
    ) -> Vec<City> {
        let (instance, best) = (incumbent.instance, incumbent.best());
        if !self.contracts || self.size < LEAST_TO_CONTRACT || ablation::is_without("contraction") {
            return Vec::new();
        }
        let mut is_disputed = vec![false; instance.cities()];
        let indices = (0..ensemble.size()).take_while(|_| !(self.stopped)());
        for other in indices.map(|index| ensemble.replica(index)).chain([Cow::Borrowed(earlier)]) {
            let pairs = best.links().iter().zip(other.links());
            is_disputed
                .iter_mut()
                .zip(pairs)
                .for_each(|(is, (ours, theirs))| *is |= ours != theirs);
        }
        let cities: Vec<City> =
            (0..instance.cities() as City).filter(|&city| is_disputed[city as usize]).collect();
        if cities.len() as f64 > MOST_DISPUTED * instance.cities() as f64 {
            Vec::new()
        } else {
            cities
        }
    }

    /// Contracts the best tour to the `disputed` cities, and anneals a fresh ensemble on them. That
    /// finds changes that need several cycles at once.
    fn contract(self, incumbent: &mut Incumbent, disputed: Vec<City>, random: &mut Random) {
        if disputed.len() < 4 || (self.stopped)() {
            return;
        }
        let excerpt =
            Excerpt::new(incumbent.instance.structure(), &**incumbent.best().tour(), &disputed);
        let size = (self.size as f64 * SHARE_IF_CONTRACTED) as usize / 2 * 2;
        let refined = incumbent.within(excerpt, |inner| {
            let seeded =
                Annealing::new(inner.instance, size, Vec::new(), random.fork(), self.stopped);
            if let Some(mut annealing) = seeded {
                Self { watch: &|_| (), ..self }.anneal(&mut annealing, inner);
            }
        });
        incumbent.offer(refined);
    }
}
