//! The life of one ensemble: seeded at random, then cooled until its replicas have nothing to
//! trade.

use super::Replica;
use super::ensemble::{self, Ensemble};
use crate::ablation;
use crate::instance::Instance;
use crate::random::Random;
use crate::task::{City, Cost, Stopped};

/// The first temperature, in mean edges. It is high, or the long edges would settle by chance.
const HOT: f32 = 6.0;

/// Directed replicas take few moves above this, and their rounds are dearer.
const HOT_IF_DIRECTED: f32 = 0.8;

/// An ensemble that ends above this temperature, in median edges, has been cut short.
const COLD: f32 = 0.01;

/// The temperature falls by `COOLING` after each round that takes less than this share of its
/// cycles.
const SLOW_SHARE: f64 = 0.08;
const COOLING: f32 = 0.85;

/// Above this many mean edges, only the few longest edges are being settled, so it falls faster.
const WARM: f32 = 0.3;
const COOLING_IF_WARM: f32 = 0.5;

/// A round that takes no more than this share is idle, and also halves the temperature.
const IDLE_SHARE: f64 = 0.01;
const MOST_IDLE_ROUNDS: usize = 2;

/// An ensemble on its way down.
pub(crate) struct Annealing<'a> {
    stopped: Stopped<'a>,
    random: Random,
    ensemble: Box<dyn Ensemble + 'a>,
    temperature: f32,
    warm: f32,
    cold: f32,
    /// Idle rounds in a row.
    idle: usize,
}

impl<'a> Annealing<'a> {
    /// Starts from the `given` replicas, and as many seeds as make `size`, which is at least one.
    /// Returns `None` if it is stopped first.
    pub(crate) fn new(
        instance: &'a Instance,
        size: usize,
        given: Vec<Replica>,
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
        let middle = legs.len() / 2;
        let cold = COLD * (*legs.select_nth_unstable(middle).1).max(1) as f32;
        let hot = if instance.structure().is_directed { HOT_IF_DIRECTED } else { HOT };
        let temperature = if ablation::is_without("entropy") { 0.0 } else { hot * mean };
        Some(Self { stopped, random, ensemble, temperature, warm: WARM * mean, cold, idle: 0 })
    }

    pub(crate) fn ensemble(&self) -> &dyn Ensemble {
        &*self.ensemble
    }

    /// Runs a round, and says whether another is worth running.
    pub(crate) fn advance(&mut self) -> bool {
        let round = self.ensemble.round(self.temperature, &mut self.random, self.stopped);
        let share = round.moves as f64 / round.cycles.max(1) as f64;
        if share < SLOW_SHARE {
            let is_warm = COOLING * self.temperature > self.warm;
            self.temperature *= if is_warm { COOLING_IF_WARM } else { COOLING };
        }
        if share <= IDLE_SHARE {
            self.temperature /= 2.0;
            self.idle += 1;
        } else {
            self.idle = 0;
        }
        let is_spent = self.idle > MOST_IDLE_ROUNDS && self.temperature < self.cold;
        !is_spent && round.cycles > 0 && !(self.stopped)()
    }
}
