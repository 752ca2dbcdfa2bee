//! An ensemble of chains: replicas that agree or differ on the order of the pieces.

use super::board::Board;
use super::chain::Chain;
use super::exchange::ChainExchange;
use super::seed::Seeding;
use crate::random::Random;
use crate::replicas::{Breed, Cooling, Members, Terms, Trade};
use crate::task::{City, Stopped};
use crate::tuning::choices::HOT_FOR_CHAINS;

/// Replicas as chains.
#[derive(Clone, Copy)]
pub(super) struct Chains<'a> {
    pub board: &'a Board<'a>,
    pub seeding: Seeding,
}

impl Breed for Chains<'_> {
    type Member = Chain;
    type Scratch = ChainExchange;

    fn seed(&self, random: &mut Random, stopped: Stopped) -> Chain {
        self.seeding.seed(self.board, random, stopped)
    }

    fn links(member: &Chain) -> &[[City; 2]] {
        member.links()
    }

    fn exchange(
        &self,
        scratch: &mut ChainExchange,
        terms: Terms,
        pair: [&mut Chain; 2],
        random: &mut Random,
    ) -> Trade {
        scratch.run(self.board, terms, pair, random)
    }
}

/// Cools the `given` chains and enough seeds to make `size`, and shows `watch` all after each
/// round. Returns the shortest, unless it is stopped before the first.
pub(super) fn anneal(
    breed: Chains,
    (size, given): (usize, Vec<Chain>),
    random: &mut Random,
    stopped: Stopped,
    mut watch: impl FnMut(&[Chain]),
) -> Option<Chain> {
    let streams = (given.len()..size).map(|_| random.fork()).collect();
    let mut members = Members::new(breed, streams, given, stopped)?;
    let (mut cooling, mut goes_on) = (Cooling::new(HOT_FOR_CHAINS, [1.0; 2]), true);
    while goes_on && !stopped() {
        goes_on = cooling.after(members.pair_off(cooling.temperature, random, stopped));
        watch(&members.replicas);
    }
    shortest(&members.replicas).cloned()
}

pub(super) fn shortest(chains: &[Chain]) -> Option<&Chain> {
    let measured = chains.iter().map(|chain| (chain.length(), chain));
    measured.min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
}
