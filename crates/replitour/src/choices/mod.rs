//! Tours that also choose how to visit each stop: at which city of a group, or from which vertex of
//! a stroke.
//!
//! The engine orders the stops while their ways are held ([`order`]), and the ways are chosen while
//! the order is held ([`chooser`]). That alone ends some percent too long, so replicas then trade
//! their orders, and choose the ways anew as part of each move ([`trade`]).

mod chain;
mod chooser;
mod ensemble;
mod exact;
mod fares;
mod kick;
mod menu;
mod near;
mod order;
mod sketch;
mod trade;

use crate::engine::Ladder;
use crate::random::Random;
use crate::regions::MOST_HELD;
use crate::run::Referee;
use crate::stand_in::StandIn;
use crate::task::{City, Outcome, Plan, Stopped};
use crate::{Effort, Error, Settings, Solution, Stage};
use chain::Chain;
use kick::Kicker;
use menu::{Menu, Visit};

/// With no stop rule, more strokes than this get quick effort: a plotter is waiting.
const MOST_STROKES_AT_NORMAL: usize = 1000;

/// Ensembles are for so many pieces. At quick effort they are for fewer.
const FOR_ENSEMBLES: std::ops::RangeInclusive<usize> = 5..=20_000;
const MOST_IF_QUICK: usize = 1000;

/// The share of an effort's replicas that chains get.
const SHARE: f64 = 0.5;

/// Where only the ends of a path have a choice, that matters among no more pieces than this.
const MOST_FOR_ENDS: usize = 200;

/// A polish has so many kicks for each piece, within these bounds.
const KICKS: usize = 4;
const KICKS_IN_ALL: [usize; 2] = [200, 200_000];

/// What every part of the search reads, and none changes.
struct Board<'a> {
    menu: &'a Menu<'a>,
    near: Vec<Vec<City>>,
    /// The cost of a typical leg.
    unit: f64,
}

/// Searches a stand-in that has choices.
pub(crate) fn search(
    stand_in: &StandIn,
    referee: &Referee,
    settings: &Settings,
    exact: bool,
) -> Result<Solution, Error> {
    referee.admit(&settings.initial)?;
    let (problem, stopped) = (stand_in.problem(), &|| referee.stopped());
    let menu = &Menu::new(problem);
    let restore = &|visits: Vec<Visit>| stand_in.restore(menu.restore(visits));
    let is_hurried = problem.strokes().is_some() && problem.cities() > MOST_STROKES_AT_NORMAL;
    let effort = settings
        .effort_in_force()
        .map(|effort| if is_hurried { settings.effort.unwrap_or(Effort::Quick) } else { effort });
    let plan = Plan { exact, ..Plan::new(effort, settings.seed, settings.replicas) };
    let given =
        settings.initial.iter().map(|tour| Chain::new(menu, &menu.reduce(&stand_in.of_user(tour))));

    let outcome = match (exact || menu.pieces() < 3).then(|| exact::solve(menu)).flatten() {
        Some(visits) if menu.is_whole || menu.pieces() < 3 => {
            referee.receive(|| restore(visits));
            if stand_in.is_exact && menu.is_whole { Outcome::Optimal } else { Outcome::Converged }
        }
        _ => Search { menu, referee, restore, stopped, random: Random::new(plan.seed) }
            .run(plan, given.collect()),
    };
    referee.conclude(outcome, &|_, _| None)
}

/// The user's tour for a loop of visits, or else an edge of it that is not allowed.
type Restore<'a> = &'a (dyn Fn(Vec<Visit>) -> Result<Vec<usize>, [usize; 2]> + Sync);

struct Search<'a, 'r> {
    menu: &'a Menu<'a>,
    referee: &'a Referee<'r>,
    restore: Restore<'a>,
    stopped: Stopped<'a>,
    random: Random,
}

impl Search<'_, '_> {
    fn run(mut self, plan: Plan, mut given: Vec<Chain>) -> Outcome {
        let (menu, pieces) = (self.menu, self.menu.pieces());
        given
            .iter_mut()
            .for_each(|chain| chooser::Chooser::default().sweep(menu, chain, self.stopped));
        let start = ensemble::shortest(&given).cloned();
        let has_ends = menu.fares.has_choice_of_ends() && pieces <= MOST_FOR_ENDS;
        if !has_ends && !menu.all().any(|piece| menu.has_choice(piece)) {
            return match self.reorder(start.as_ref(), plan).1 {
                Outcome::Optimal => Outcome::Converged,
                outcome => outcome,
            };
        }
        let is_quick = plan.effort == Some(Effort::Quick);
        let has_ensembles =
            FOR_ENSEMBLES.contains(&pieces) && !(is_quick && pieces > MOST_IF_QUICK);
        let (mut best, _) =
            self.reorder(start.as_ref(), Plan { ensembles: 0, ..Plan::new(None, 0, None) });
        if (self.stopped)() {
            return Outcome::Stopped;
        }
        let near = near::lists(menu, &mut self.random, self.stopped);
        let board = &Board { menu, near, unit: best.typical_leg() };
        Kicker::new(board).descend(&mut best, self.stopped);
        self.referee.receive(|| (self.restore)(best.visits()));
        if has_ensembles {
            self.climb(board, best, given, &plan)
        } else {
            self.alternate(board, best, &plan)
        }
    }

    /// An ensemble of each size in turn.
    fn climb(
        mut self,
        board: &Board,
        mut best: Chain,
        mut given: Vec<Chain>,
        plan: &Plan,
    ) -> Outcome {
        let mut ladder = Ladder::new(self.menu.pieces(), plan, self.referee.deadline);
        ladder.ration(SHARE, MOST_HELD / self.menu.pieces());
        self.referee.entered(Stage::Replicas);
        while !(self.stopped)() {
            let Some(size) = ladder.next() else { return Outcome::Converged };
            let (mut random, given) = (self.random.fork(), std::mem::take(&mut given));
            let watch = |chains: &[Chain]| {
                self.offer(&mut best, ensemble::shortest(chains).expect("there is a replica"));
                let valid = |chain: &Chain| (self.restore)(chain.visits()).ok();
                self.referee
                    .round_ended(&|most| chains.iter().take(most).filter_map(valid).collect());
            };
            let Some(mut reached) =
                ensemble::anneal(board, (size, given), &mut random, self.stopped, watch)
            else {
                break;
            };
            self.polish(board, &mut reached);
            self.offer(&mut best, &reached);
            // Lengths count as the same if their first seven digits are.
            let [reached, best] =
                [&reached, &best].map(|chain| (chain.length() as f32).to_bits().into());
            ladder.record(Some(reached), best);
        }
        Outcome::Stopped
    }

    /// Order and ways in turn, for too many pieces or too few.
    fn alternate(mut self, board: &Board, mut best: Chain, plan: &Plan) -> Outcome {
        let rounds = match plan.effort {
            Some(Effort::Quick) => 1,
            Some(Effort::Normal) => 4,
            Some(Effort::Thorough) => 16,
            None => usize::MAX,
        };
        for _ in (0..rounds).take_while(|_| !(self.referee.stopped())) {
            let seed = self.random.below(usize::MAX) as u64;
            let one = Plan { ensembles: 1, ..Plan::new(None, seed, plan.replicas) };
            let (mut chain, _) = self.reorder(Some(&best), one);
            self.polish(board, &mut chain);
            self.offer(&mut best, &chain);
        }
        if (self.stopped)() { Outcome::Stopped } else { Outcome::Converged }
    }

    /// The engine's order for the ways of a chain, or else for random ways.
    fn reorder(&mut self, chain: Option<&Chain>, plan: Plan) -> (Chain, Outcome) {
        let visits = chain.map_or_else(|| self.menu.any_ways(&mut self.random), Chain::visits);
        let report = &|visits: &[Visit]| self.referee.receive(|| (self.restore)(visits.to_vec()));
        let (visits, outcome) =
            order::search(self.menu, (&visits, chain.is_some()), plan, self.referee, report);
        (Chain::new(self.menu, &visits), outcome)
    }

    fn polish(&mut self, board: &Board, chain: &mut Chain) {
        let (mut kicker, [least, most]) = (Kicker::new(board), KICKS_IN_ALL);
        kicker.descend(chain, self.stopped);
        self.referee.receive(|| (self.restore)(chain.visits()));
        kicker.kick(
            chain,
            (KICKS * self.menu.pieces()).clamp(least, most),
            &mut self.random,
            self.stopped,
        );
        self.referee.receive(|| (self.restore)(chain.visits()));
    }

    fn offer(&self, best: &mut Chain, chain: &Chain) {
        if chain.length() < best.length() {
            best.clone_from(chain);
            self.referee.receive(|| (self.restore)(best.visits()));
        }
    }
}
