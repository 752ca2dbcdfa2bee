//! The life of one ensemble: seeded at random, then cooled until its replicas have nothing to trade.

use rayon::prelude::*;

use super::{Ensemble, Replica};
use crate::instance::{Instance, Stopped};
use crate::random::Random;
use crate::search::{LocalSearch, Moves, construct};

/// An ensemble on its way down.
pub(crate) struct Annealing<'a> {
    instance: &'a Instance,
    stopped: Stopped<'a>,
    random: Random,
    ensemble: Ensemble,
    temperature: f32,
    /// The rounds since the last move.
    idle: usize,
}

impl<'a> Annealing<'a> {
    /// Seeds `size` replicas, or returns `None` if it is stopped first.
    pub(crate) fn new(
        instance: &'a Instance,
        size: usize,
        mut random: Random,
        stopped: Stopped<'a>,
    ) -> Option<Self> {
        let streams: Vec<Random> = (0..size).map(|_| random.fork()).collect();
        let seed = |mut random: Random| {
            if stopped() {
                return None;
            }
            let tour = construct::random_greedy(instance, &mut random, stopped);
            let moves = if random.below(100) < knob!("PLK", 0) as usize {
                Moves::LinKernighan
            } else {
                Moves::ThreeOpt
            };
            Some(Replica::new(LocalSearch::descended(instance, tour, moves, stopped).into_tour()))
        };
        let replicas: Vec<Replica> = streams.into_par_iter().map(seed).collect::<Option<_>>()?;
        (!stopped()).then(|| Self::resume(instance, replicas, random, stopped))
    }

    /// Starts from the given replicas, of which there is at least one.
    pub(crate) fn resume(
        instance: &'a Instance,
        replicas: Vec<Replica>,
        random: Random,
        stopped: Stopped<'a>,
    ) -> Self {
        let temperature = knob!("T0", 2) as f32 * replicas[0].tour().mean_leg();
        Self { instance, stopped, random, ensemble: Ensemble::new(replicas), temperature, idle: 0 }
    }

    pub(crate) fn ensemble(&self) -> &Ensemble {
        &self.ensemble
    }

    /// Runs a round, and says whether another is worth running.
    pub(crate) fn advance(&mut self) -> bool {
        let round =
            self.ensemble.round(self.instance, self.temperature, &mut self.random, self.stopped);
        if (round.moves as f64) < knob!("RHO", 0.05) * round.cycles as f64 {
            self.temperature *= knob!("COOL", 0.9) as f32;
        }
        self.idle = if round.moves as f64 <= knob!("FEW", 0.003) * round.cycles as f64 {
            self.idle + 1
        } else {
            0
        };
        self.idle <= knob!("IDLE", 4) as usize && round.cycles > 0 && !(self.stopped)()
    }
}
