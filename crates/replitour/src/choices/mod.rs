//! Tours that also choose how to visit each stop: at which city of a group, or from which vertex of
//! a stroke.
//!
//! The engine orders the stops while their ways are held ([`order`]), and the ways are chosen while
//! the order is held ([`chooser`]). That alone ends some percent too long, so replicas then trade
//! their orders, and choose the ways anew as part of each move ([`trade`]).

mod board;
mod chain;
mod chooser;
mod ensemble;
mod exact;
mod fares;
mod kick;
mod mend;
mod menu;
mod order;
mod search;
mod seed;
mod sketch;
#[cfg(test)]
mod tests;
mod trade;

use crate::random::Random;
use crate::run::Referee;
use crate::stand_in::StandIn;
use crate::task::{Clock, Outcome, Plan};
use crate::{Effort, Error, Settings, Solution};
use chain::Chain;
use menu::{Menu, Visit};
use search::Search;

/// Strokes get a share of an effort's replicas, as a plotter is waiting. It is greatest for so many
/// strokes: fewer need less, and more would take long.
const SHARES_OF_STROKES: [f64; 2] = [0.08, 0.25];
const MOST_SEARCHED: std::ops::Range<f64> = 7000.0..20_000.0;

/// The most pieces that get ensembles of chains. The many ways of a closed stroke make those slow,
/// so more than a few strokes get them only from thorough effort or a time limit.
const MOST_FOR_ENSEMBLES: usize = 20_000;
const FEW_STROKES: usize = 50;

/// Searches a stand-in that has choices.
pub(crate) fn solve(
    stand_in: &StandIn,
    referee: &Referee,
    settings: &Settings,
    exact: bool,
) -> Result<Solution, Error> {
    referee.admit(&settings.initial)?;
    let (problem, effort) = (stand_in.problem(), settings.effort_in_force());
    let menu = &Menu::new(problem);
    let restore = &|visits: Vec<Visit>| stand_in.restore(menu.restore(visits));
    let shortest = (exact && menu.is_whole).then(|| exact::solve(menu)).flatten();
    if settings.prove && (shortest.is_none() || !stand_in.is_exact) {
        return Err(Error::no_proof(
            "groups or strokes, unless there are 12 at most, with few ways",
        ));
    }
    if let Some(visits) = shortest {
        referee.receive(|| restore(visits));
        let outcome = if stand_in.is_exact { Outcome::Optimal } else { Outcome::Converged };
        return referee.conclude(outcome, &|_, _| None);
    }

    let (mut plan, mut most) =
        (Plan { exact, ..Plan::new(effort, settings.seed, settings.replicas) }, MOST_FOR_ENSEMBLES);
    if problem.strokes().is_some() {
        let (count, [least, greatest]) = (problem.cities() as f64, SHARES_OF_STROKES);
        let part = (count / MOST_SEARCHED.start).min(MOST_SEARCHED.end / count).min(1.0);
        plan.share = (part * greatest).max(least);
        if effort.is_some_and(|effort| effort < Effort::Thorough) {
            most = FEW_STROKES;
        }
    }
    let chain = |tour: &Vec<usize>| Chain::new(menu, &menu.reduce(&stand_in.of_user(tour)));
    let search = Search {
        menu,
        referee,
        restore,
        stopped: &|| referee.stopped(),
        random: Random::new(plan.seed),
    };
    let outcome = search.run(plan, settings.initial.iter().map(chain).collect(), most);
    referee.conclude(outcome, &|_, _| None)
}
