//! The exchange between two circuits.
//!
//! Where no stretch may turn, a cycle follows the first circuit forwards and the second backwards:
//!
//! ```text
//!   the first    a ⇒ b → c ⇒ d → e ⇒ f        ⇒ only the first holds
//!   the second   a ⇢ d → e ⇢ b → c ⇢ f        ⇢ only the second holds
//!   the cycle    a ⇒ b ⇠ e ⇒ f ⇠ c ⇒ d ⇠ and on to a
//! ```
//!
//! Where stretches may turn, [cycles](crate::replicas::cycles) ignore direction. Each new edge is
//! then first priced in its cheaper direction, so a cycle may seem to gain for both circuits. Its
//! true gain is known once its subtours are oriented.

use super::Pieces;
use super::circuit::{Circuit, DirectedLeg};
use super::repair::CircuitRepair;
use crate::random::Random;
use crate::replicas::cycles::{self, Cycles, Side, as_travelled, other};
use crate::replicas::exchange::{Terms, Trade, is_passed_over};
use crate::tuning::replicas::MOST_SUBTOURS;

use crate::replicas::surgery::locate;
use crate::search::Ring;
use crate::task::{City, Cost};

/// The scratch space of one thread.
#[derive(Default)]
pub(crate) struct CircuitExchange<A> {
    cycles: Cycles,
    /// For each cycle, what it gains each of the two circuits at best, if no stretch turns.
    gains: Vec<[Cost; 2]>,
    repair: CircuitRepair,
    spare: Ring<A>,
}

impl<A: DirectedLeg> CircuitExchange<A> {
    pub(super) fn run(
        &mut self,
        pieces: &Pieces,
        terms: Terms,
        pair: [&mut Circuit<A>; 2],
        random: &mut Random,
    ) -> Trade {
        let links = [&pair[0].links[..], &pair[1].links];
        if A::CAN_TURN {
            self.cycles.trace(links, random)
        } else {
            self.cycles.trace_directed(links, random)
        }
        let gains = |index| {
            let [ours, theirs] = [0, 1].map(|side| costs(pair[side], self.cycles.get(index), side));
            [ours[0] - theirs[1], theirs[0] - ours[1]]
        };
        self.gains.clear();
        self.gains.extend((0..self.cycles.len()).map(gains));

        let mut trade = Trade::default();
        for (index, &gains) in self.gains.iter().enumerate() {
            let (cycle, first) = (self.cycles.get(index), usize::from(gains[1] > gains[0]));
            trade.cycles += usize::from(gains[first] > 0);
            if gains[first] <= 0 || is_passed_over(cycle, random) {
                continue;
            }
            for side in [first, other(first)].into_iter().filter(|&side| gains[side] > 0) {
                if let Some(gain) =
                    plan(&mut self.repair, pieces, terms, pair[side], cycle, side, gains[side])
                {
                    trade.changes.extend(self.repair.surgery.changes());
                    trade.moves += usize::from(gain > 0);
                    pair[side].apply(pieces, &mut self.repair.surgery, &mut self.spare, gain);
                    break;
                }
            }
        }
        trade
    }
}

/// What a circuit's edges of a cycle cost: as it travels them, and each in its cheaper direction.
#[inline]
fn costs<A: DirectedLeg>(circuit: &Circuit<A>, cycle: &[City], side: Side) -> [Cost; 2] {
    let ring = &circuit.ring;
    cycles::edges(cycle, side).fold([0; 2], |[actual, least], edge| {
        let [from, _] = as_travelled(edge, side);
        let leg = ring.leg(if A::CAN_TURN { locate(ring, edge).0 } else { ring.place(from) });
        [actual + leg.cost(), least + leg.cost().min(leg.turned().cost())]
    })
}

/// Whether `circuit` still holds the cycle's edges of `side`, and none of the others.
fn fits<A: DirectedLeg>(circuit: &Circuit<A>, cycle: &[City], side: Side) -> bool {
    if A::CAN_TURN {
        return cycles::fits(cycle, &circuit.links, side);
    }
    let mut legs = cycles::edges(cycle, side).map(|edge| as_travelled(edge, side));
    legs.all(|[from, to]| circuit.links[from as usize][1] == to)
}

/// Prepares the move that takes `cycle`, if that lowers the free energy, and returns its gain.
fn plan<A: DirectedLeg>(
    repair: &mut CircuitRepair,
    pieces: &Pieces,
    terms: Terms,
    circuit: &Circuit<A>,
    cycle: &[City],
    side: Side,
    mut gain: Cost,
) -> Option<Cost> {
    let least = terms.least_gain(cycle, side);
    if gain <= least || !fits(circuit, cycle, side) {
        return None;
    }
    repair.surgery.reset(&circuit.ring);
    repair.surgery.take_cycle(&circuit.ring, cycle, side);
    if repair.surgery.count_subtours(&circuit.ring) > MOST_SUBTOURS {
        return None;
    }
    if A::CAN_TURN {
        gain = costs(circuit, cycle, side)[0] - repair.orient(pieces, circuit);
        if gain <= least {
            return None;
        }
    }
    gain -= repair.run(pieces, circuit, gain - least)?;
    terms.accepts(&repair.surgery, gain).then_some(gain)
}
