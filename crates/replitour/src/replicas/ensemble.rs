//! Replicas that exchange in rounds.

use std::borrow::Cow;
use std::sync::Mutex;

use super::Replica;
use super::agreement::Agreement;
use super::breed::{Breed, Undirected};
use super::directed::{Directed, OneWay, Pieces, TwoWay};
use super::exchange::{Terms, Trade};
use crate::ablation;
use crate::instance::Instance;
use crate::random::Random;
use crate::task::{Cost, Stopped};
use crate::work;

/// What a round did.
#[derive(Clone, Copy, Default)]
pub(crate) struct Round {
    /// The cycles on which the pairs differed.
    pub cycles: usize,
    /// The cycles that were taken for a gain.
    pub moves: usize,
}

/// At least one replica, of whichever breed.
pub(crate) trait Ensemble: Sync {
    fn size(&self) -> usize;

    fn length(&self, index: usize) -> Cost;

    /// This may take as long as an exchange.
    fn replica(&self, index: usize) -> Cow<'_, Replica>;

    /// Pairs the replicas at random and lets each pair exchange. The counts stay frozen until all
    /// have finished, so the result does not depend on the number of threads.
    fn round(&mut self, temperature: f32, random: &mut Random, stopped: Stopped) -> Round;

    /// The index of the shortest.
    fn best(&self) -> usize {
        (0..self.size()).min_by_key(|&index| self.length(index)).expect("there is a replica")
    }
}

/// An ensemble of the breed that suits the instance: one seed for each of the `streams`, and then
/// the `given` replicas. It is `None` if it is stopped first.
pub(crate) fn gather<'a>(
    instance: &'a Instance,
    streams: Vec<Random>,
    given: Vec<Replica>,
    stopped: Stopped,
) -> Option<Box<dyn Ensemble + 'a>> {
    match Pieces::new(instance) {
        None => Members::gather(Undirected(instance), streams, given, stopped),
        Some(pieces) if pieces.can_turn() => {
            Members::gather(Directed::<TwoWay>::new(pieces), streams, given, stopped)
        }
        Some(pieces) => Members::gather(Directed::<OneWay>::new(pieces), streams, given, stopped),
    }
}

struct Members<B: Breed> {
    breed: B,
    replicas: Vec<B::Member>,
    agreement: Agreement,
    /// Scratch space that no thread is using.
    idle: Mutex<Vec<B::Scratch>>,
}

impl<'a, B: Breed + 'a> Members<B> {
    fn gather(
        breed: B,
        streams: Vec<Random>,
        given: Vec<Replica>,
        stopped: Stopped,
    ) -> Option<Box<dyn Ensemble + 'a>> {
        let seed = |mut random: Random| (!stopped()).then(|| breed.seed(&mut random, stopped));
        let mut replicas: Vec<_> = work::share(streams, seed).into_iter().collect::<Option<_>>()?;
        if stopped() {
            return None;
        }
        replicas.extend(given.into_iter().map(|replica| breed.adopt(replica)));
        let agreement = Agreement::new(&Vec::from_iter(replicas.iter().map(B::links)));
        Some(Box::new(Self { breed, replicas, agreement, idle: Mutex::default() }))
    }
}

impl<B: Breed> Ensemble for Members<B> {
    fn size(&self) -> usize {
        self.replicas.len()
    }

    fn length(&self, index: usize) -> Cost {
        self.breed.length(&self.replicas[index])
    }

    fn replica(&self, index: usize) -> Cow<'_, Replica> {
        self.breed.replica(&self.replicas[index])
    }

    fn round(&mut self, temperature: f32, random: &mut Random, stopped: Stopped) -> Round {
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
        let mut round = Round::default();
        for trade in trades {
            trade.changes.into_iter().for_each(|change| self.agreement.record(change));
            round = Round { cycles: round.cycles + trade.cycles, moves: round.moves + trade.moves };
        }
        round
    }
}
