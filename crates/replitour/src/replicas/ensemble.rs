//! Replicas that exchange in rounds.

use std::borrow::Cow;

use super::TourReplica;
use super::breed::{OfTours, Undirected};
use super::directed::{Directed, OneWay, Pieces, TwoWay};
use super::members::{Members, RoundTally};
use crate::instance::Instance;
use crate::random::Random;
use crate::task::{Cost, Stopped};

/// At least one replica, of whichever breed.
pub(crate) trait Ensemble: Sync {
    fn size(&self) -> usize;

    fn length(&self, index: usize) -> Cost;

    /// This may take as long as an exchange.
    fn replica(&self, index: usize) -> Cow<'_, TourReplica>;

    /// See [`Members::pair_off`].
    fn round(&mut self, temperature: f32, random: &mut Random, stopped: Stopped) -> RoundTally;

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
    given: Vec<TourReplica>,
    stopped: Stopped,
) -> Option<Box<dyn Ensemble + 'a>> {
    match Pieces::new(instance) {
        None => boxed(Undirected(instance), streams, given, stopped),
        Some(pieces) if pieces.can_turn() => {
            boxed(Directed::<TwoWay>::new(pieces), streams, given, stopped)
        }
        Some(pieces) => boxed(Directed::<OneWay>::new(pieces), streams, given, stopped),
    }
}

fn boxed<'a, B: OfTours + 'a>(
    breed: B,
    streams: Vec<Random>,
    given: Vec<TourReplica>,
    stopped: Stopped,
) -> Option<Box<dyn Ensemble + 'a>> {
    let given =
        given.into_iter().take_while(|_| !stopped()).map(|replica| breed.adopt(replica)).collect();
    Some(Box::new(Members::new(breed, streams, given, stopped)?))
}

impl<B: OfTours> Ensemble for Members<B> {
    fn size(&self) -> usize {
        self.replicas.len()
    }

    fn length(&self, index: usize) -> Cost {
        self.breed.length(&self.replicas[index])
    }

    fn replica(&self, index: usize) -> Cow<'_, TourReplica> {
        self.breed.replica(&self.replicas[index])
    }

    fn round(&mut self, temperature: f32, random: &mut Random, stopped: Stopped) -> RoundTally {
        self.pair_off(temperature, random, stopped)
    }
}
