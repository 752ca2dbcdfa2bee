//! The life of one ensemble: seeded at random, then cooled until its replicas have nothing to
//! trade.

use super::TourReplica;
use super::cooling::Cooling;
use super::ensemble::{self, Ensemble};
use crate::ablation;
use crate::instance::Instance;
use crate::random::Random;
use crate::task::{City, Cost, Stopped, median_cost};
use crate::tuning::replicas::{HOT, HOT_IF_DIRECTED};

/// An ensemble on its way down.
pub(crate) struct Annealing<'a> {
    stopped: Stopped<'a>,
    random: Random,
    ensemble: Box<dyn Ensemble + 'a>,
    cooling: Cooling,
}

impl<'a> Annealing<'a> {
    /// Starts from the `given` replicas, and as many seeds as make `size`, which is at least one.
    /// Returns `None` if it is stopped first.
    pub(crate) fn new(
        instance: &'a Instance,
        size: usize,
        given: Vec<TourReplica>,
        mut random: Random,
        stopped: Stopped<'a>,
    ) -> Option<Self> {
        let streams = (given.len()..size).map(|_| random.fork()).collect();
        let ensemble = ensemble::gather(instance, streams, given, stopped)?;
        // Tolls shift the costs of a matrix, so there an edge is measured by how much edges differ.
        let mut legs: Vec<Cost> = if instance.table().is_some() {
            (0..instance.cities() as City).filter_map(|city| instance.spread(city)).collect()
        } else {
            ensemble.replica(0).tour().free_legs().collect()
        };
        // There may be no free edge, or none that costs anything.
        legs.push(1);
        let mean = legs.iter().sum::<Cost>() as f32 / legs.len() as f32;
        let median = median_cost(&mut legs).max(1) as f32;
        let hot = if instance.structure().is_directed { HOT_IF_DIRECTED } else { HOT };
        let temperature = if ablation::is_without("entropy") { 0.0 } else { hot * mean };
        Some(Self { stopped, random, ensemble, cooling: Cooling::new(temperature, [mean, median]) })
    }

    pub(crate) fn ensemble(&self) -> &dyn Ensemble {
        &*self.ensemble
    }

    /// Runs a round, and says whether another is worth running.
    pub(crate) fn advance(&mut self) -> bool {
        let round = self.ensemble.round(self.cooling.temperature, &mut self.random, self.stopped);
        self.cooling.after(round) && !(self.stopped)()
    }
}
