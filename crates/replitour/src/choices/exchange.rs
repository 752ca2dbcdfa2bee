//! Two chains trade the cycles on which their orders differ, as replicas do their edges.
//!
//! The passages beside each new edge are chosen anew, so the gain of a cycle is known only by
//! trying it. Cycles that lie side by side share those passages, and may gain only together, as a
//! *block*.

use super::board::Board;
use super::chain::Chain;
use super::repair::ChainRepair;
use crate::random::Random;
use crate::replicas::{Cycles, Terms, Trade, cycles};
use crate::tuning::choices::{MOST_IN_A_BLOCK, RARELY_TAKEN};

/// The scratch space of one thread.
#[derive(Default)]
pub(super) struct ChainExchange {
    cycles: Cycles,
    /// For each cycle.
    is_taken: Vec<bool>,
    /// For each piece, the cycles through it that were not taken alone.
    through: Vec<[usize; 2]>,
    /// The cycles that are on offer.
    block: Vec<usize>,
    repair: ChainRepair,
    trade: Trade,
}

impl ChainExchange {
    pub(super) fn run(
        &mut self,
        board: &Board,
        terms: Terms,
        mut pair: [&mut Chain; 2],
        random: &mut Random,
    ) -> Trade {
        let links = [pair[0].links(), pair[1].links()];
        if board.menu.is_directed {
            self.cycles.trace_directed(links, random);
        } else {
            self.cycles.trace(links, random);
        }
        let cycles = self.cycles.len();
        self.is_taken = vec![false; cycles];
        self.repair.prepare(board.menu);
        for cycle in 0..cycles {
            self.gather(cycle, 1, pair[0]);
            self.offer(board, terms, &mut pair, random);
        }
        if RARELY_TAKEN * self.trade.moves <= cycles {
            self.map_cycles(board.menu.pieces());
            for cycle in 0..cycles {
                self.gather(cycle, 2 + random.below(MOST_IN_A_BLOCK - 1), pair[random.below(2)]);
                if self.block.len() > 1 && !self.is_taken[cycle] {
                    self.offer(board, terms, &mut pair, random);
                }
            }
        }
        Trade { cycles, ..std::mem::take(&mut self.trade) }
    }

    fn map_cycles(&mut self, pieces: usize) {
        self.through.clear();
        self.through.resize(pieces, [usize::MAX; 2]);
        for cycle in (0..self.cycles.len()).filter(|&cycle| !self.is_taken[cycle]) {
            for &piece in self.cycles.get(cycle) {
                let slots = &mut self.through[piece as usize];
                *slots = [cycle, slots[0]];
            }
        }
    }

    /// Makes the block of a cycle and those that lie beside it along a chain, up to `most` in all.
    fn gather(&mut self, first: usize, most: usize, chain: &Chain) {
        self.block.clear();
        self.block.push(first);
        let mut next = 0;
        while next < self.block.len() && self.block.len() < most {
            let pieces = self.cycles.get(self.block[next]);
            let beside = pieces.iter().flat_map(|&piece| chain.links()[piece as usize]);
            for other in
                pieces.iter().copied().chain(beside).flat_map(|piece| self.through[piece as usize])
            {
                if self.is_taken.get(other) == Some(&false) && !self.block.contains(&other) {
                    self.block.push(other);
                    if self.block.len() == most {
                        return;
                    }
                }
            }
            next += 1;
        }
    }

    /// Offers the block to each of the pair, until one takes it.
    fn offer(
        &mut self,
        board: &Board,
        terms: Terms,
        pair: &mut [&mut Chain; 2],
        random: &mut Random,
    ) {
        let (first, block) =
            (random.below(2), self.block.iter().map(|&cycle| self.cycles.get(cycle)));
        for side in [first, cycles::other(first)] {
            let gain = self.repair.take(board, terms, pair[side], block.clone(), side);
            pair[side].end_move(gain.is_some());
            if let Some(gain) = gain {
                self.trade.changes.append(&mut self.repair.changes);
                self.trade.moves += usize::from(gain > 0.0);
                return self.block.iter().for_each(|&cycle| self.is_taken[cycle] = true);
            }
        }
    }
}
