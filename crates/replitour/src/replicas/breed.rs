//! What an ensemble needs of its replicas, and how ordinary ones provide it.

use std::borrow::Cow;

use super::TourReplica;
use super::exchange::{Exchange, Terms, Trade};
use crate::instance::Instance;
use crate::random::Random;
use crate::search::{LocalSearch, MoveKind, construct, rescue};
use crate::survey::Terrain;
use crate::task::{City, Cost, Stopped};
use crate::tuning::one_tour::{SEED_EDGES, SEED_SHARE};

/// One way to hold, seed and exchange replicas.
pub(crate) trait Breed: Sync {
    /// A replica in this breed's own form.
    type Member: Send + Sync;
    /// What one thread needs for its exchanges.
    type Scratch: Default + Send;

    /// A good tour, and a different one for each stream.
    fn seed(&self, random: &mut Random, stopped: Stopped) -> Self::Member;

    /// The edges whose agreement is counted, as each city's two neighbours.
    fn links(member: &Self::Member) -> &[[City; 2]];

    fn exchange(
        &self,
        scratch: &mut Self::Scratch,
        terms: Terms,
        pair: [&mut Self::Member; 2],
        random: &mut Random,
    ) -> Trade;
}

/// A breed whose members stand for tours of an instance.
pub(super) trait OfTours: Breed {
    fn adopt(&self, replica: TourReplica) -> Self::Member;

    fn replica<'m>(&self, member: &'m Self::Member) -> Cow<'m, TourReplica>;

    /// The length of its [`replica`](Self::replica).
    fn length(&self, member: &Self::Member) -> Cost;
}

/// Replicas as tours of the instance's own cities.
pub(super) struct Undirected<'a>(pub &'a Instance);

impl Breed for Undirected<'_> {
    type Member = TourReplica;
    type Scratch = Exchange;

    fn seed(&self, random: &mut Random, stopped: Stopped) -> TourReplica {
        let tour = construct::random_greedy(self.0, random, stopped);
        // Off the map, 3-opt leaves many of the very dear edges with which a greedy tour ends.
        let is_map = self.0.character().terrain == Terrain::Map;
        let moves = if is_map { MoveKind::ThreeOpt } else { MoveKind::LinKernighan };
        let mut search = LocalSearch::descended(self.0, tour, moves, stopped);
        search.spread_long_edges(SEED_EDGES, SEED_SHARE, stopped);
        let tour = search.into_tour();
        TourReplica::new(rescue(self.0, &tour, random, stopped).unwrap_or(tour))
    }

    fn links(member: &TourReplica) -> &[[City; 2]] {
        member.links()
    }

    fn exchange(
        &self,
        scratch: &mut Exchange,
        terms: Terms,
        pair: [&mut TourReplica; 2],
        random: &mut Random,
    ) -> Trade {
        scratch.run(self.0, terms, pair, random)
    }
}

impl OfTours for Undirected<'_> {
    fn adopt(&self, replica: TourReplica) -> TourReplica {
        replica
    }

    fn replica<'m>(&self, member: &'m TourReplica) -> Cow<'m, TourReplica> {
        Cow::Borrowed(member)
    }

    fn length(&self, member: &TourReplica) -> Cost {
        member.length()
    }
}
