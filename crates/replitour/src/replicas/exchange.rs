//! Two replicas trade the cycles on which they differ, wherever that lowers the free energy.
//!
//! Taking one alternating cycle and rejoining the subtours is the edge assembly crossover of Nagata
//! and Kobayashi (INFORMS Journal on Computing 25(2), 2013). Here it changes replicas in place, and
//! every cycle is offered to whichever of the two it would shorten.

use super::Replica;
use super::agreement::{Agreement, Change};
use super::cycles::{self, Cycles};
use super::surgery::Surgery;
use crate::instance::Instance;
use crate::random::Random;
use crate::task::{City, Cost};

/// A cycle of four edges is tried one time in this many. They are most of all cycles, and come up
/// again in every round, but bring little of the gain.
const SHORTEST_CYCLES_ODDS: usize = 3;

/// The entropy that a repair may be hoped to win back with its new edges.
const REPAIR_ENTROPY: f32 = 1.5;

/// How many cities from a cut a repair looks.
const REACH: usize = 100;

/// What holds for every exchange of a round.
#[derive(Clone, Copy)]
pub(super) struct Terms<'a> {
    pub instance: &'a Instance,
    pub agreement: &'a Agreement,
    /// What a unit of entropy is worth.
    pub temperature: f32,
}

impl Terms<'_> {
    /// The gain that a move must exceed if it loses this much entropy.
    fn heat(&self, entropy_lost: f32) -> Cost {
        (self.temperature * entropy_lost) as Cost
    }

    fn entropy_lost(&self, cycle: &[City], side: usize) -> f32 {
        let mut lost = 0.0;
        if self.temperature > 0.0 {
            for (ours, theirs) in cycles::edges(cycle, side).zip(cycles::edges(cycle, side ^ 1)) {
                lost += self.agreement.entropy_lost(Change { edge: ours, is_gained: false })
                    + self.agreement.entropy_lost(Change { edge: theirs, is_gained: true });
            }
        }
        lost
    }
}

/// What came of an exchange.
#[derive(Default)]
pub(super) struct Trade {
    pub cycles: usize,
    pub moves: usize,
    pub changes: Vec<Change>,
}

/// The scratch space of one thread.
#[derive(Default)]
pub(super) struct Exchange {
    cycles: Cycles,
    surgery: Surgery,
}

impl Exchange {
    pub(super) fn run(
        &mut self,
        terms: Terms,
        pair: [&mut Replica; 2],
        random: &mut Random,
    ) -> Trade {
        self.cycles.trace([pair[0], pair[1]], random);
        let mut trade = Trade::default();
        for index in 0..self.cycles.len() {
            let cycle = self.cycles.get(index);
            let gain = cycles::gain(terms.instance, cycle);
            trade.cycles += usize::from(gain != 0);
            if gain == 0 || (cycle.len() == 4 && random.below(SHORTEST_CYCLES_ODDS) > 0) {
                continue;
            }
            let side = usize::from(gain < 0);
            if let Some(gain) = plan(&mut self.surgery, terms, pair[side], cycle, side, gain.abs())
            {
                trade.changes.extend(self.surgery.changes());
                trade.moves += usize::from(gain > 0);
                self.surgery.apply(terms.instance, pair[side], gain);
            }
        }
        trade
    }
}

/// Prepares the move that takes `cycle`, if that lowers the free energy, and returns what is left
/// of the cycle's `gain` after the repair.
fn plan(
    surgery: &mut Surgery,
    terms: Terms,
    replica: &Replica,
    cycle: &[City],
    side: usize,
    gain: Cost,
) -> Option<Cost> {
    let tour = replica.tour();
    // A repair may use up all of the gain: a move along a plateau is taken if it adds entropy.
    let budget = gain + 1 - terms.heat(terms.entropy_lost(cycle, side) - REPAIR_ENTROPY).max(0);
    if budget <= 0 || !cycles::fits(cycle, replica, side) {
        return None;
    }
    surgery.reset(tour);
    surgery.take_cycle(tour, cycle, side);
    let gain = gain - surgery.repair(terms.instance, tour, budget, REACH)?;
    let entropy_lost: f32 =
        surgery.changes().map(|change| terms.agreement.entropy_lost(change)).sum();
    (gain as f32 > terms.temperature * entropy_lost).then_some(gain)
}
