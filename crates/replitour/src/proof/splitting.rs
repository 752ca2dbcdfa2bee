//! Splits a branch in two: the tours that visit some set of nodes in one go, and those that do not.
//! For a set of two, that is whether they have an edge.
//!
//! Each candidate is tried for a few pivots both ways, and the one that raises both bounds most is
//! taken (strong branching: Applegate, Bixby, Chvátal and Cook, 1995).

use super::branch::Branch;
use super::cut::Demand;
use super::cutting::Cutter;
use super::lp::{Limits, Lp, Status};
use super::separation::Point;
use super::{separation, tuning};
use crate::work;

/// The row whose demands are to part a stalled branch, which this adds.
pub(super) fn choose<L: Lp>(cutter: &mut Cutter, branch: &mut Branch<L>, point: &Point) -> usize {
    let (bound, relaxation) = (branch.bound(), &mut branch.relaxation);
    relaxation.prune(&vec![true; relaxation.columns.len()], 0);
    let tuning::Trials { candidates, mut pivots } = tuning::trials(relaxation.nodes());
    let mut sets = separation::undecided_sets(point, candidates, &mut cutter.random);
    let mut trial = relaxation.clone();
    let rows = trial.add_cuts(sets.clone());
    cutter.solve(&mut trial.lp, f64::INFINITY);

    let (floor, span) = (trial.lp.objective(), (cutter.best.cutoff - bound) as f64 / trial.unit);
    let mut scores = Vec::from_iter(rows.clone().map(|row| (0.0, row)));
    while scores.len() > 1 && !cutter.must_pause() {
        let limits = Limits { pivots, objective: floor + span };
        let weigh = |&(_, row): &(f64, usize)| {
            let [(a, first), (b, second)] = [Demand::Tight, Demand::Loose].map(|demand| {
                let mut lp = trial.lp.clone();
                lp.bound_row(trial.nodes() + row, trial.rows[row].bounds(demand));
                let (status, pivots) = lp.solve(limits);
                let gain = if status == Status::Infeasible { span } else { lp.objective() - floor };
                (gain.min(span).max(tuning::PERTURBATION), pivots + 2)
            });
            ((a * b, row), first + second)
        };
        let spent: Vec<usize>;
        (scores, spent) = work::share(&scores, weigh).into_iter().unzip();
        cutter.work += spent.iter().sum::<usize>();
        scores.sort_by(|a, b| b.0.total_cmp(&a.0));
        scores.truncate((scores.len() / tuning::ONE_IN).max(1));
        pivots *= tuning::MORE_PIVOTS;
    }
    let set = sets.swap_remove(scores[0].1 - rows.start);
    relaxation.add_cuts(vec![set]).start
}
