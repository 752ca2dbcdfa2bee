//! The first tours of an ensemble of chains.

use super::board::Board;
use super::chain::Chain;
use super::kick::Kicker;
use super::menu::{Menu, Visit};
use super::order;
use crate::random::Random;
use crate::task::Stopped;
use crate::tuning::choices::{CLEAR_WIN, MOST_NEAREST_WORK};

#[derive(Clone, Copy)]
pub(super) enum Seeding {
    /// The engine orders a random passage of each piece. That suits groups that are compact.
    Ordered,
    /// It always goes on to the nearest passage of any piece. That suits groups that are mingled.
    Nearest,
}

impl Seeding {
    /// The one whose trial comes out shorter.
    pub(super) fn suiting(board: &Board, random: &mut Random, stopped: Stopped) -> Self {
        let mut trial = |seeding: Self| seeding.seed(board, random, stopped).length();
        let is_quick = board.menu.pieces().saturating_mul(board.menu.size()) <= MOST_NEAREST_WORK;
        if is_quick && trial(Self::Nearest) < CLEAR_WIN * trial(Self::Ordered) {
            Self::Nearest
        } else {
            Self::Ordered
        }
    }

    /// A fair chain, and a different one for each stream.
    pub(super) fn seed(self, board: &Board, random: &mut Random, stopped: Stopped) -> Chain {
        let (menu, visits) = (board.menu, board.menu.any_passages(random));
        let visits = match self {
            Self::Ordered => order::seed(menu, visits, random, stopped),
            Self::Nearest => nearest_first(menu, visits, random, stopped),
        };
        let mut chain = Chain::new(menu, &visits);
        Kicker::new(board).descend(&mut chain, stopped);
        chain
    }
}

/// It begins with any one of the visits.
fn nearest_first(
    menu: &Menu,
    mut visits: Vec<Visit>,
    random: &mut Random,
    stopped: Stopped,
) -> Vec<Visit> {
    random.shuffle(&mut visits);
    for next in (1..visits.len()).take_while(|_| !stopped()) {
        let (exit, mut best) = (visits[next - 1].1[1], (f64::INFINITY, next, visits[next].1));
        for (place, &(piece, _)) in visits.iter().enumerate().skip(next) {
            for &passage in menu.passages(piece) {
                let cost = menu.fares.between(exit, passage[0]);
                best = if cost < best.0 { (cost, place, passage) } else { best };
            }
        }
        visits.swap(next, best.1);
        visits[next].1 = best.2;
    }
    visits
}
