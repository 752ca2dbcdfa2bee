//! The tables of the gap at each budget.

use super::record::{Solver, Standing, Trial};
use super::results::Results;
use crate::stats;
use crate::table::{self, MISSING, Table, cell};

/// The section on the budgets, if any was run.
pub(super) fn section(results: &Results) -> Option<String> {
    results.budgets.first()?;
    let details: Vec<_> = (results.budgets.iter())
        .map(|&budget| format!("### At {budget} s\n\n{}", by_instance(results, budget)))
        .collect();
    Some(format!(
        "## Gap at a budget\n\n\
         Mean distance above the optimum over {} instances and {} seeds, on one thread.\n\n\
         {}\n\
         Method:\n\n\
         - Replitour has a run of its own for each budget, which ends early at the optimum. Only what \
           its trace shows within the budget counts.\n\
         - LKH, GA-EAX and linkern count with the best length that they had printed. A solver has no \
           mean while any seed of any instance lacks a tour. It still counts towards the best peer \
           on each instance, wherever all its seeds have one.\n\
         {}\n\
         {}",
        results.middle.instances.len(),
        results.middle.seeds.len(),
        means(results),
        fast_tsp_note(results).unwrap_or_default(),
        details.join("\n"),
    ))
}

/// Replitour on one thread and the peers, where they were run.
pub(super) fn solvers(results: &Results) -> Vec<Solver> {
    results.present(Trial::Budget, &[&[Solver::Replitour][..], &Solver::PEERS].concat())
}

fn means(results: &Results) -> Table {
    let budgets = || results.budgets.iter().copied();
    let mut table = Table::new("Solver", budgets().map(|budget| format!("{budget} s")));
    for solver in solvers(results) {
        table.row(solver.name(), budgets().map(|budget| mean_cell(results, solver, budget)));
    }
    let best_overall = |budget| best_peer(|peer| results.mean_standing(peer, budget));
    let best_on_each = |budget| {
        let best = |instance: &String| best_peer(|peer| results.standing(instance, peer, budget));
        Standing::mean(results.middle.instances.iter().map(best))
    };
    let share = |best: Standing, budget| {
        let ours = results.mean_standing(Solver::Replitour, budget).gap()?;
        best.gap().filter(|&best| best > 0.0).map(|best| ours / best)
    };
    let share_cell = |best, budget| cell(share(best, budget), table::ratio);
    table.row("Best peer on each instance", budgets().map(|t| written(best_on_each(t))));
    table.row("Replitour ÷ best peer", budgets().map(|t| share_cell(best_overall(t), t)));
    table.row("Replitour ÷ best on each", budgets().map(|t| share_cell(best_on_each(t), t)));
    table
}

fn best_peer(standing: impl Fn(Solver) -> Standing) -> Standing {
    let gaps = Solver::PEERS.into_iter().filter_map(|peer| standing(peer).gap());
    stats::min(gaps).map_or(Standing::NotMeasured, Standing::Gap)
}

fn mean_cell(results: &Results, solver: Solver, budget: f64) -> String {
    match results.mean_standing(solver, budget) {
        Standing::NoTour => {
            format!("no tour on {}", results.without_tour(solver, budget).len())
        }
        standing => written(standing),
    }
}

fn by_instance(results: &Results, budget: f64) -> Table {
    let solvers = solvers(results);
    let mut table = Table::new("Instance", solvers.iter().map(|solver| solver.name()));
    for instance in &results.middle.instances {
        let standings = solvers.iter().map(|&solver| results.standing(instance, solver, budget));
        table.row(instance, standings.map(written));
    }
    table
}

fn written(standing: Standing) -> String {
    match standing {
        Standing::Gap(gap) => table::percent(gap),
        Standing::NoTour => "no tour".to_owned(),
        Standing::NotMeasured => MISSING.to_owned(),
    }
}

fn fast_tsp_note(results: &Results) -> Option<String> {
    let runs = results.records.iter().filter(|run| run.solver == Solver::FastTsp);
    let late = stats::max(runs.map(|run| (run.seconds - run.limit).max(0.0)))?;
    Some(format!(
        "- fast-tsp has its defaults and a run of its own for each budget. It takes no seed, so its \
         runs are repeats. Starting Python and building its matrix are not timed, and its tour counts \
         even if late, which was by at most {}.\n",
        table::seconds(late)
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_peer_without_a_mean_still_counts_where_it_has_a_tour() {
        let expected = "\
| Solver                     |          2 s |
| -------------------------- | -----------: |
| Replitour                  |        1.00% |
| LKH                        | no tour on 1 |
| linkern                    |        6.00% |
| fast-tsp                   |        4.00% |
| Best peer on each instance |        2.00% |
| Replitour ÷ best peer      |       0.250× |
| Replitour ÷ best on each   |       0.500× |
";
        assert_eq!(means(&Results::example()).to_string(), expected);
    }
}
