//! The main loops of a search with choices.

use super::board::Board;
use super::chain::Chain;
use super::chooser::Chooser;
use super::ensemble::{self, Chains, shortest};
use super::kick::Kicker;
use super::menu::{Menu, Visit};
use super::order;
use super::seed::Seeding;
use crate::engine::Ladder;
use crate::memory::Bytes;
use crate::random::Random;
use crate::regions::MOST_HELD;
use crate::run::Referee;
use crate::task::{Clock, Outcome, Plan, Stopped};
use crate::tuning::choices::{
    KICK_HEAT, KICKS_FOR_A_PIECE, KICKS_IN_ALL, MANY_PASSAGES, MANY_PIECES, MOST_FOR_ENDS,
    MOST_TO_ROAM, NORMAL_ROUNDS, PASSAGES_FOR_ALL_KICKS, SHARE_OF_CHAINS,
};
use crate::tuning::ladder::THOROUGH_WORK;
use crate::{Effort, Stage};

/// The user's tour for a loop of visits, or else an edge of it that is not allowed.
type Restore<'a> = &'a (dyn Fn(Vec<Visit>) -> Result<Vec<usize>, [usize; 2]> + Sync);

pub(super) struct ChainSearch<'a, 'r> {
    pub menu: &'a Menu<'a>,
    pub referee: &'a Referee<'r>,
    pub restore: Restore<'a>,
    pub stopped: Stopped<'a>,
    pub random: Random,
}

impl ChainSearch<'_, '_> {
    /// There are ensembles of chains if there are no more pieces than `most`.
    pub(super) fn run(mut self, plan: Plan, mut given: Vec<Chain>, most: usize) -> Outcome {
        let (menu, pieces) = (self.menu, self.menu.pieces());
        given.iter_mut().for_each(|chain| Chooser::default().sweep(menu, chain, self.stopped));
        let ends_matter = menu.fares.has_choice_of_ends() && pieces <= MOST_FOR_ENDS;
        if !ends_matter && !menu.all().any(|piece| menu.has_choice(piece)) {
            self.reorder(shortest(&given), plan);
            return self.outcome();
        }
        let has_ensembles = pieces <= most;
        let ensembles = usize::from(!has_ensembles);
        let first =
            Plan { ensembles, share: plan.share, ..Plan::new(plan.effort, plan.seed, None) };
        let mut best = self.reorder(shortest(&given), first);
        if !(self.stopped)() {
            let board = &Board::new(menu, &best, &mut self.random, self.stopped);
            let mut kicker = Kicker::new(board);
            kicker.descend(&mut best, self.stopped);
            if pieces <= MOST_TO_ROAM {
                kicker.roam(&mut best, self.stopped);
            }
            self.report(&best);
            if has_ensembles {
                self.climb(board, best, given, &plan)
            } else {
                self.alternate(board, best, &plan)
            }
        }
        self.outcome()
    }

    /// An ensemble of each size in turn.
    fn climb(&mut self, board: &Board, mut best: Chain, mut given: Vec<Chain>, plan: &Plan) {
        let pieces = self.menu.pieces();
        let mut ladder = Ladder::new(pieces, plan, self.referee.deadline());
        let crowds =
            [pieces as f64 / MANY_PIECES, (self.menu.size() / pieces) as f64 / MANY_PASSAGES];
        ladder.ration(SHARE_OF_CHAINS / crowds.into_iter().fold(1.0, f64::max), MOST_HELD / pieces);
        self.referee.entered(Stage::Replicas);
        let breed =
            Chains { board, seeding: Seeding::suiting(board, &mut self.random, self.stopped) };
        let takes = |size| Bytes::CHAIN.times(size, pieces);
        while let Some(size) = ladder.next_within(self.referee.memory(), takes) {
            let (mut random, given) = (self.random.fork(), std::mem::take(&mut given));
            let watch = |chains: &[Chain]| {
                self.offer(&mut best, shortest(chains).expect("there is a replica"));
                let valid = |chain: &Chain| (self.restore)(chain.visits()).ok();
                self.referee
                    .round_ended(&|most| chains.iter().take(most).filter_map(valid).collect());
            };
            let Some(mut reached) =
                ensemble::anneal(breed, (size, given), &mut random, self.stopped, watch)
            else {
                return;
            };
            self.polish(board, &mut reached, 0.0);
            self.offer(&mut best, &reached);
            // As the bits of an `f32`, lengths count as the same if their first seven digits are.
            let [reached, best] =
                [&reached, &best].map(|chain| (chain.length() as f32).to_bits().into());
            ladder.record(Some(reached), best);
        }
    }

    /// Kicks and the engine in turn.
    fn alternate(&mut self, board: &Board, mut best: Chain, plan: &Plan) {
        let rounds = match plan.effort {
            Some(Effort::Quick) => 0,
            Some(Effort::Normal) => (NORMAL_ROUNDS * plan.share) as usize,
            Some(Effort::Thorough) => (THOROUGH_WORK * NORMAL_ROUNDS * plan.share).ceil() as usize,
            None => usize::MAX,
        };
        self.polish(board, &mut best, KICK_HEAT);
        self.report(&best);
        for _ in (0..rounds).take_while(|_| !self.referee.stopped()) {
            let seed = self.random.word();
            let one = Plan { ensembles: 1, ..Plan::new(None, seed, plan.replicas) };
            let mut chain = self.reorder(Some(&best), one);
            self.polish(board, &mut chain, KICK_HEAT);
            self.offer(&mut best, &chain);
        }
    }

    /// The engine's order for the passages of a chain, or else for the first passage of each piece.
    fn reorder(&self, chain: Option<&Chain>, plan: Plan) -> Chain {
        let firsts =
            || self.menu.all().map(|piece| (piece, self.menu.passages(piece)[0])).collect();
        let visits = chain.map_or_else(firsts, Chain::visits);
        let report = &|visits: &[Visit]| self.referee.receive(|| (self.restore)(visits.to_vec()));
        Chain::new(
            self.menu,
            &order::search(self.menu, (&visits, chain.is_some()), plan, self.referee, report),
        )
    }

    fn polish(&mut self, board: &Board, chain: &mut Chain, heat: f64) {
        let (mut kicker, [least, most]) = (Kicker::new(board), KICKS_IN_ALL);
        let (pieces, passages) = (self.menu.pieces() as f64, self.menu.size() as f64);
        let share = if pieces > MANY_PIECES {
            (PASSAGES_FOR_ALL_KICKS * pieces / passages).powi(2).min(1.0)
        } else {
            1.0
        };
        let kicks = ((KICKS_FOR_A_PIECE * share * pieces) as usize).clamp(least, most);
        kicker.kick(chain, kicks, heat, &mut self.random, self.stopped);
        kicker.descend(chain, self.stopped);
    }

    fn offer(&self, best: &mut Chain, chain: &Chain) {
        if chain.length() < best.length() {
            best.clone_from(chain);
            self.report(best);
        }
    }

    fn report(&self, chain: &Chain) {
        self.referee.receive(|| (self.restore)(chain.visits()));
    }

    fn outcome(&self) -> Outcome {
        if (self.stopped)() { Outcome::Stopped } else { Outcome::Converged }
    }
}
