//! Two replicas trade the cycles on which they differ, wherever that lowers the free energy.
//!
//! Taking one alternating cycle and rejoining the subtours is the edge assembly crossover of Nagata
//! and Kobayashi (INFORMS Journal on Computing 25(2), 2013). Here it changes replicas in place, and
//! every cycle is offered to whichever of the two it would shorten.
//!
//! The free energy is the length less the temperature times the [entropy](super::agreement). So at
//! the temperature 10, a move that loses 2.5 of entropy, by making the replicas more alike, is
//! taken only if it gains more than 25.

use super::TourReplica;
use super::agreement::{Agreement, Change};
use super::cycles::{self, Cycles, Side, other};
use super::surgery::Surgery;
use crate::instance::Instance;
use crate::random::Random;
use crate::task::{City, Cost};
use crate::tuning::replicas::{REPAIR_REACH, SHORTEST_CYCLES_ODDS};

/// What holds for every exchange of a round.
#[derive(Clone, Copy)]
pub(crate) struct Terms<'a> {
    pub agreement: &'a Agreement,
    /// What a unit of entropy is worth.
    pub temperature: f32,
}

impl Terms<'_> {
    /// A move has a chance only if more than this is left of its cycle's gain after the repair.
    /// It can be −1: a move that gains nothing is taken if it adds entropy.
    #[inline]
    pub(super) fn least_gain(&self, cycle: &[City], side: Side) -> Cost {
        let heat = self.temperature * self.entropy_lost(cycle, side);
        (heat as Cost).max(0) - 1
    }

    /// Whether a move with this gain lowers the free energy.
    #[inline]
    pub(super) fn accepts(&self, surgery: &Surgery, gain: Cost) -> bool {
        let lost: f32 = surgery.changes().map(|change| self.agreement.entropy_lost(change)).sum();
        gain as f32 > self.temperature * lost
    }

    /// The entropy lost by the replica of this `side` if it takes `cycle`, before any repair.
    pub(crate) fn entropy_lost(&self, cycle: &[City], side: Side) -> f32 {
        let mut lost = 0.0;
        if self.temperature > 0.0 {
            for (ours, theirs) in cycles::edges(cycle, side).zip(cycles::edges(cycle, other(side)))
            {
                lost += self.agreement.entropy_lost(Change { edge: ours, is_gained: false })
                    + self.agreement.entropy_lost(Change { edge: theirs, is_gained: true });
            }
        }
        lost
    }
}

/// What came of an exchange.
#[derive(Default)]
pub(crate) struct Trade {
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
        instance: &Instance,
        terms: Terms,
        pair: [&mut TourReplica; 2],
        random: &mut Random,
    ) -> Trade {
        self.cycles.trace([pair[0].links(), pair[1].links()], random);
        let mut trade = Trade::default();
        for index in 0..self.cycles.len() {
            let cycle = self.cycles.get(index);
            let gain = cycles::gain(instance, cycle);
            trade.cycles += usize::from(gain != 0);
            if gain == 0 || is_passed_over(cycle, random) {
                continue;
            }
            let side = usize::from(gain < 0);
            if let Some(gain) =
                plan(&mut self.surgery, instance, terms, pair[side], cycle, side, gain.abs())
            {
                trade.changes.extend(self.surgery.changes());
                trade.moves += usize::from(gain > 0);
                self.surgery.apply(instance, pair[side], gain);
            }
        }
        trade
    }
}

/// Whether a cycle is left for a later round, as most of the shortest are.
#[inline(always)]
pub(super) fn is_passed_over(cycle: &[City], random: &mut Random) -> bool {
    cycle.len() == 4 && random.below(SHORTEST_CYCLES_ODDS) > 0
}

/// Prepares the move that takes `cycle`, if that lowers the free energy, and returns what is left
/// of the cycle's `gain` after the repair.
fn plan(
    surgery: &mut Surgery,
    instance: &Instance,
    terms: Terms,
    replica: &TourReplica,
    cycle: &[City],
    side: Side,
    gain: Cost,
) -> Option<Cost> {
    let tour = replica.tour();
    let budget = gain - terms.least_gain(cycle, side);
    if budget <= 0 || !cycles::fits(cycle, replica.links(), side) {
        return None;
    }
    surgery.reset(tour);
    surgery.take_cycle(tour, cycle, side);
    let gain = gain - surgery.repair(instance, tour, budget, REPAIR_REACH)?;
    terms.accepts(surgery, gain).then_some(gain)
}
