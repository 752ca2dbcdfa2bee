//! Replicas of one breed, and their rounds of exchanges.

use std::sync::Mutex;

use super::agreement::Agreement;
use super::breed::Breed;
use super::exchange::{Terms, Trade};
use crate::random::Random;
use crate::task::Stopped;
use crate::{ablation, work};

/// What a round did.
#[derive(Clone, Copy, Default)]
pub(crate) struct RoundTally {
    /// The cycles on which the pairs differed.
    pub cycles: usize,
    /// The cycles that were taken for a gain.
    pub moves: usize,
}

pub(crate) struct Members<B: Breed> {
    pub breed: B,
    pub replicas: Vec<B::Member>,
    agreement: Agreement,
    /// Scratch space that no thread is using.
    idle: Mutex<Vec<B::Scratch>>,
}

impl<B: Breed> Members<B> {
    /// One seed for each of the `streams`, and then the `given` replicas. It is `None` if it is
    /// stopped first.
    pub(crate) fn new(
        breed: B,
        streams: Vec<Random>,
        given: Vec<B::Member>,
        stopped: Stopped,
    ) -> Option<Self> {
        let seed = |mut random: Random| (!stopped()).then(|| breed.seed(&mut random, stopped));
        let mut replicas: Vec<_> = work::share(streams, seed).into_iter().collect::<Option<_>>()?;
        if stopped() {
            return None;
        }
        replicas.extend(given);
        let agreement = Agreement::new(&Vec::from_iter(replicas.iter().map(B::links)));
        Some(Self { breed, replicas, agreement, idle: Mutex::default() })
    }

    /// Pairs the replicas at random and lets each pair exchange. The counts stay frozen until all
    /// have finished, so the result does not depend on the number of threads.
    pub(crate) fn pair_off(
        &mut self,
        temperature: f32,
        random: &mut Random,
        stopped: Stopped,
    ) -> RoundTally {
        random.shuffle(&mut self.replicas);
        let streams: Vec<Random> = (0..self.replicas.len() / 2).map(|_| random.fork()).collect();
        let terms = Terms { agreement: &self.agreement, temperature };
        let idle = || self.idle.lock().expect("the lock is only held to push or pop");
        let exchange = |(pair, mut random): (&mut [B::Member], Random)| {
            let [first, second] = pair else { return Trade::default() };
            if stopped() || ablation::is_without("exchange") {
                return Trade::default();
            }
            let mut scratch = idle().pop().unwrap_or_default();
            let trade = self.breed.exchange(&mut scratch, terms, [first, second], &mut random);
            idle().push(scratch);
            trade
        };
        let trades = work::share(self.replicas.chunks_exact_mut(2).zip(streams), exchange);
        let mut round = RoundTally::default();
        for trade in trades {
            trade.changes.into_iter().for_each(|change| self.agreement.record(change));
            round = RoundTally {
                cycles: round.cycles + trade.cycles,
                moves: round.moves + trade.moves,
            };
        }
        round
    }
}
