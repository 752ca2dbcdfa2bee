//! Replicas of an asymmetric problem, on the stops themselves instead of their doubled cities.
//!
//! Where direction matters much, as among one-way streets, a cycle keeps the direction of every
//! stretch (Nagata and Soler, 2012). Where it matters little, two good tours share many edges in
//! opposite directions, and such cycles would tear those apart. So there the cycles ignore
//! direction, and each move is priced with its stretches running whichever way they then must.

mod circuit;
mod descent;
mod exchange;
mod pieces;
mod repair;
mod seed;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::marker::PhantomData;

pub(super) use circuit::{OneWay, TwoWay};
pub(crate) use pieces::Pieces;

use super::TourReplica;
use super::breed::{Breed, OfTours, Undirected};
use super::exchange::{Terms, Trade};
use crate::instance::Instance;
use crate::random::Random;
use crate::search::rescue;
use crate::task::{City, Cost, Stopped};
use circuit::{Circuit, DirectedLeg};
use exchange::CircuitExchange;

/// Replicas as circuits, with legs of the type `A`.
pub(super) struct Directed<'a, A> {
    pieces: Pieces<'a>,
    /// If stretches can turn, the instance without its direction, on which seeds are made.
    undirected: Option<Instance>,
    leg: PhantomData<A>,
}

impl<'a, A: DirectedLeg> Directed<'a, A> {
    pub(super) fn new(pieces: Pieces<'a>) -> Self {
        let undirected = if A::CAN_TURN { pieces.instance.undirected() } else { None };
        Self { pieces, undirected, leg: PhantomData }
    }
}

impl<A: DirectedLeg> Breed for Directed<'_, A> {
    type Member = Circuit<A>;
    type Scratch = CircuitExchange<A>;

    fn seed(&self, random: &mut Random, stopped: Stopped) -> Circuit<A> {
        let order = match &self.undirected {
            Some(instance) => {
                self.pieces.order_among(Undirected(instance).seed(random, stopped).tour().order())
            }
            None => seed::order(&self.pieces, random, stopped),
        };
        let mut circuit = Circuit::new(&self.pieces, order);
        descent::descend(&self.pieces, &mut circuit, stopped);
        if self.pieces.has_missing_leg(circuit.ring.order())
            && let Some(tour) =
                rescue(self.pieces.instance, self.replica(&circuit).tour(), random, stopped)
        {
            return self.adopt(TourReplica::new(tour));
        }
        circuit
    }

    fn links(member: &Circuit<A>) -> &[[City; 2]] {
        &member.links
    }

    fn exchange(
        &self,
        scratch: &mut CircuitExchange<A>,
        terms: Terms,
        pair: [&mut Circuit<A>; 2],
        random: &mut Random,
    ) -> Trade {
        scratch.run(&self.pieces, terms, pair, random)
    }
}

impl<A: DirectedLeg> OfTours for Directed<'_, A> {
    fn adopt(&self, replica: TourReplica) -> Circuit<A> {
        Circuit::new(&self.pieces, self.pieces.order_in(&replica))
    }

    fn replica<'m>(&self, member: &'m Circuit<A>) -> Cow<'m, TourReplica> {
        let replica = self.pieces.expand(member.ring.order());
        debug_assert_eq!(replica.length(), self.length(member));
        Cow::Owned(replica)
    }

    fn length(&self, member: &Circuit<A>) -> Cost {
        member.length + self.pieces.fixed_cost
    }
}
