//! Two replicas trade the cycles on which they differ, wherever that lowers the free energy.
//!
//! Taking one alternating cycle and rejoining the subtours is the edge assembly crossover of Nagata
//! and Kobayashi (INFORMS Journal on Computing 25(2), 2013). Here it changes replicas in place, and
//! every cycle is offered to whichever of the two it would shorten.

use super::Replica;
use super::agreement::{Agreement, Change};
use super::cycles::{self, Cycles};
use super::surgery::{Surgery, locate};
use crate::instance::Instance;
use crate::random::Random;
use crate::task::{City, Cost};

/// What a unit of entropy is worth, and the counts that it is measured by.
#[derive(Clone, Copy)]
pub(super) struct Bath<'a> {
    pub agreement: &'a Agreement,
    pub temperature: f32,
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
        instance: &Instance,
        mut pair: [&mut Replica; 2],
        bath: Bath,
        random: &mut Random,
    ) -> Trade {
        self.cycles.trace([pair[0], pair[1]], random);
        let mut trade = Trade { cycles: self.cycles.len(), ..Trade::default() };
        for index in 0..self.cycles.len() {
            let cycle = self.cycles.get(index);
            let (Some(first), Some(second)) = (held(pair[0], cycle, 0), held(pair[1], cycle, 1))
            else {
                continue;
            };
            let (side, gain) = (usize::from(second > first), (first - second).abs());
            let replica = &mut *pair[side];
            if gain == 0 || cycles::edges(cycle, side ^ 1).any(|[a, b]| replica.has_edge(a, b)) {
                continue;
            }
            let heat = |lost: f32| (bath.temperature * lost) as Cost;
            let lost_by = |side: usize, is_gained| -> f32 {
                cycles::edges(cycle, side)
                    .map(|edge| bath.agreement.entropy_lost(Change { edge, is_gained }))
                    .sum()
            };
            let lost = lost_by(side, false) + lost_by(side ^ 1, true);
            let budget = gain - heat(lost - knob!("SLACK", 0) as f32).max(0);
            if budget <= 0 {
                continue;
            }
            self.surgery.reset(replica.tour());
            self.surgery.take_cycle(replica.tour(), cycle, side);
            let Some(repair) = self.surgery.repair(instance, replica.tour(), budget) else {
                continue;
            };
            if gain - repair
                > heat(
                    self.surgery.changes().map(|change| bath.agreement.entropy_lost(change)).sum(),
                )
            {
                trade.changes.extend(self.surgery.changes());
                trade.moves += 1;
                self.surgery.apply(instance, replica, gain - repair);
            }
        }
        trade
    }
}

/// The cost of the edges of `side`, unless the repair of an earlier move took one away.
fn held(replica: &Replica, cycle: &[City], side: usize) -> Option<Cost> {
    let tour = replica.tour();
    cycles::edges(cycle, side)
        .map(|[a, b]| replica.has_edge(a, b).then(|| tour.leg(locate(tour, [a, b]).0)))
        .sum()
}
