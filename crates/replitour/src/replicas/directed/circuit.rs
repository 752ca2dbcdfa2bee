//! A tour of pieces, which knows what any stretch of it would cost backwards.

use super::Pieces;
use crate::replicas::surgery::Surgery;
use crate::search::{Leg, Ring, Stretch};
use crate::task::{City, Cost};

/// A leg of a circuit. Its type says whether stretches may be turned round, so that the search
/// that never does so is compiled without it.
pub(crate) trait DirectedLeg: Leg {
    const CAN_TURN: bool;

    fn between(pieces: &Pieces, from: City, to: City) -> Self;

    /// How much dearer it is backwards.
    #[inline(always)]
    fn skew(self) -> Cost {
        self.turned().cost() - self.cost()
    }
}

/// The cost of a leg that is never travelled backwards.
pub(crate) type OneWay = Cost;

impl DirectedLeg for OneWay {
    const CAN_TURN: bool = false;

    #[inline(always)]
    fn between(pieces: &Pieces, from: City, to: City) -> Self {
        pieces.cost(from, to)
    }
}

/// The costs of a leg forwards and backwards.
#[derive(Clone, Copy, Default)]
pub(crate) struct TwoWay(Cost, Cost);

impl Leg for TwoWay {
    #[inline(always)]
    fn cost(self) -> Cost {
        self.0
    }

    #[inline(always)]
    fn turned(self) -> Self {
        Self(self.1, self.0)
    }
}

impl DirectedLeg for TwoWay {
    const CAN_TURN: bool = true;

    #[inline(always)]
    fn between(pieces: &Pieces, from: City, to: City) -> Self {
        Self(pieces.cost(from, to), pieces.cost(to, from))
    }
}

#[derive(Clone)]
pub(crate) struct Circuit<A> {
    pub(super) ring: Ring<A>,
    /// Each piece's predecessor and successor. If stretches can turn, the smaller number is first.
    pub(super) links: Vec<[City; 2]>,
    /// If stretches can turn, the sum of the legs' skews before each place, and then of all.
    skews: Vec<Cost>,
    pub(super) length: Cost,
}

impl<A: DirectedLeg> Circuit<A> {
    pub(super) fn new(pieces: &Pieces, order: Vec<City>) -> Self {
        let ring = Ring::new(order, |from, to| A::between(pieces, from, to));
        let length = ring.legs().iter().map(|leg| leg.cost()).sum();
        let mut circuit =
            Self { links: vec![[0; 2]; ring.cities()], skews: Vec::new(), ring, length };
        (0..pieces.len() as City).for_each(|piece| circuit.relink(piece));
        circuit.face_forward();
        circuit
    }

    fn relink(&mut self, piece: City) {
        let [before, after] = [false, true].map(|forward| self.ring.along(piece, forward).0);
        self.links[piece as usize] =
            if A::CAN_TURN && before > after { [after, before] } else { [before, after] };
    }

    /// Sums the skews anew, and turns the whole circuit round if that is shorter.
    fn face_forward(&mut self) {
        self.sum_skews();
        if self.skews.last().is_some_and(|&skew| skew < 0) {
            self.length += self.ring.turn_round();
            self.sum_skews();
        }
    }

    fn sum_skews(&mut self) {
        if A::CAN_TURN {
            self.skews.resize(self.ring.cities() + 1, 0);
            let mut sum = 0;
            for (slot, leg) in self.skews[1..].iter_mut().zip(self.ring.legs()) {
                sum += leg.skew();
                *slot = sum;
            }
        }
    }

    /// How much dearer a stretch is backwards.
    #[inline]
    pub(super) fn skew(&self, Stretch { start, cities }: Stretch) -> Cost {
        let (last, all) = (start + cities - 1, self.ring.cities());
        let up_to_last =
            if last < all { self.skews[last] } else { self.skews[all] + self.skews[last - all] };
        up_to_last - self.skews[start]
    }

    /// Makes the changes of `surgery`, and then runs whichever way is shorter if it can turn. It
    /// must come out as one tour that is shorter by `gain` or more. `spare` is scratch space.
    pub(super) fn apply(
        &mut self,
        pieces: &Pieces,
        surgery: &mut Surgery,
        spare: &mut Ring<A>,
        gain: Cost,
    ) {
        let Some(longest) = surgery.line_up(&self.ring) else { return };
        let expected = self.length - gain;
        let turned = surgery.rest.iter().filter(|&&(_, is_turned)| A::CAN_TURN && is_turned);
        self.length += turned.map(|&(stretch, _)| self.skew(stretch)).sum::<Cost>();
        self.length += self
            .ring
            .rearrange(longest, &surgery.rest, spare, |from, to| A::between(pieces, from, to));
        surgery.cities().for_each(|piece| self.relink(piece));
        self.face_forward();
        debug_assert!(
            self.length == expected
                || (A::CAN_TURN && self.length == expected - self.skews[self.ring.cities()])
        );
    }
}
