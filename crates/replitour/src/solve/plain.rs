//! A problem that is one sum of edge costs: the engine's search, and then a proof.

use crate::proof::Budget;
use crate::run::{Reduced, Referee};
use crate::stand_in::StandIn;
use crate::task::{Outcome, Plan};
use crate::{Effort, Error, Settings, Solution, engine};

/// Up to so many stops, a proof is tried without being asked for, after so many ensembles.
const MOST_STOPS_IN_PASSING: usize = 100;
const ENSEMBLES_BEFORE_TRY: usize = 2;

/// Searches a stand-in that has neither choices nor a schedule.
pub(super) fn solve(
    stand_in: &StandIn,
    referee: &Referee,
    settings: &Settings,
    exact: bool,
) -> Result<Solution, Error> {
    let budget = budget(stand_in, settings, exact);
    let (reduced, plan) = Reduced::new(stand_in, referee, settings, exact)?;
    let search = |plan: &Plan| reduced.weigh(engine::run(reduced.task(), plan, &reduced));
    let Some(budget) = budget else { return reduced.conclude(search(&plan)) };

    let effort = plan.effort.or(Some(Effort::Normal));
    // Most small problems are proved sooner than their search would converge. But a proof must not
    // keep the search from a target, or take its time.
    let is_early = !settings.prove && settings.time_limit.is_none() && settings.target.is_none();
    let ensembles = if is_early { ENSEMBLES_BEFORE_TRY } else { plan.ensembles };
    let is_skipped = settings.skips_search && referee.best().is_some();
    let first = Plan { effort, ensembles, initial: plan.initial.clone(), ..plan };
    let mut outcome = if is_skipped { Outcome::Converged } else { search(&first) };
    if outcome == Outcome::Converged {
        outcome = reduced.prove(budget);
    }
    if outcome == Outcome::Converged && (plan.effort.is_none() || is_early) {
        outcome = search(&plan);
    }
    reduced.conclude(outcome)
}

/// What a proof may spend, if one is to be tried.
fn budget(stand_in: &StandIn, settings: &Settings, exact: bool) -> Option<Budget> {
    let stops = stand_in.problem().cities();
    // A time limit without an effort asks for a search that uses it in full.
    let is_in_passing = exact
        && stops <= MOST_STOPS_IN_PASSING
        && settings.effort_in_force().is_some_and(|effort| effort > Effort::Quick);
    let budget =
        if settings.prove { Some(Budget::FULL) } else { is_in_passing.then_some(Budget::SLIGHT) };
    budget.filter(|_| stand_in.is_exact)
}
