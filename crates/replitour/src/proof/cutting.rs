//! Raises one branch's bound by rounds of cuts, until it closes or must be split.

use super::branch::Branch;
use super::cut::Violated;
use super::lp::{Limits, Lp, Status};
use super::model::{Best, Model};
use super::separation::{self, Point};
use super::tuning::{self, Patience};
use super::units::Units;
use crate::random::Random;
use crate::task::Stopped;

/// The work on one branch.
pub(super) struct Cutter<'a> {
    pub model: &'a Model<'a>,
    pub best: Best,
    pub random: Random,
    pub stopped: Stopped<'a>,
    /// The work that is done, in pivots, and how much may be.
    pub work: usize,
    pub allowance: usize,
    /// The memory that the branch may grow to.
    pub bytes: usize,
    pub seeks_dominoes: bool,
}

pub(super) enum Verdict {
    /// The bound has reached the cutoff, or the floats lead nowhere. The tree sees which.
    Ended,
    /// Cuts have ceased to help at this point, which has fractions.
    Stalled(Point),
    /// The run is stopped, its work or memory is spent, or the best tour has outgrown the model.
    Paused,
}

impl Cutter<'_> {
    /// A round solves the programme, adds up its duals, and then adds the edges and cuts that it
    /// lacks. `report` is told the best tour and the branch's bound in each.
    pub(super) fn cut<L: Lp>(
        &mut self,
        branch: &mut Branch<L>,
        patience: Patience,
        report: &dyn Fn(&Best, Units),
    ) -> Verdict {
        let (mut ceiling, mut bounds) = (f64::INFINITY, Vec::new());
        for _ in 0..tuning::MOST_ROUNDS {
            let status = self.solve(&mut branch.relaxation.lp, ceiling);
            let point =
                (status == Status::Optimal).then(|| branch.relaxation.point(self.model.structure));
            let is_tour = point.as_ref().is_some_and(|point| self.take_tour(point));
            let (cutoff, is_ray) = (self.best.cutoff, status == Status::Infeasible);
            let audit = branch.audit(self.model, cutoff, is_ray, self.stopped);
            report(&self.best, branch.bound());
            self.work += tuning::WORK_OF_ROUND;
            let Some(audit) = audit else { return Verdict::Paused };
            if branch.bound() >= cutoff {
                return Verdict::Ended;
            } else if self.must_pause() || branch.bytes() > self.bytes {
                return Verdict::Paused;
            }

            let (relaxation, gap) = (&mut branch.relaxation, cutoff - audit.bound);
            let noise = tuning::PERTURBATION * relaxation.nodes() as f64
                + audit.blur as f64 / relaxation.unit;
            let is_stuck = (is_tour || is_ray) && audit.wanted.is_empty();
            let least_gap = (tuning::LEAST_GAP * noise).max(if is_stuck { 0.5 } else { 0.0 });
            let is_too_coarse = !is_ray && (gap as f64) < least_gap * relaxation.unit;
            if is_too_coarse {
                relaxation.rebase(gap.min((relaxation.unit / 2.0) as Units).max(1));
                ceiling = f64::INFINITY;
            } else if is_stuck {
                return Verdict::Ended;
            } else if !is_ray {
                ceiling = relaxation.lp.objective() + gap as f64 / relaxation.unit + noise;
            }
            relaxation.prune(&audit.is_needed, tuning::IDLE_ROUNDS);
            relaxation.add_edges(audit.wanted);

            let deficit = audit.deficit as f64 / gap as f64;
            let is_ripe = !is_too_coarse && !is_tour && deficit <= tuning::DEFICIT_FOR_CUTS;
            let Some(point) = point.filter(|_| is_ripe) else { continue };
            bounds.push(audit.bound + audit.deficit);
            let cuts = self.separate(&point, self.stalls(&bounds, patience));
            if cuts.is_empty() && point.is_fractional() && deficit <= tuning::DEFICIT_FOR_SPLITS {
                return Verdict::Stalled(point);
            }
            relaxation.add_best_cuts(cuts);
        }
        Verdict::Ended
    }

    /// Whether the point is a loop through all nodes. If that is a better tour, it becomes the best.
    fn take_tour(&mut self, point: &Point) -> bool {
        let Some(nodes) = point.tour() else { return false };
        if let Some(tour) = self.model.judge(nodes).filter(|tour| tour.length < self.best.length) {
            self.best.accept(tour);
        }
        true
    }

    /// Once cutting `stalls`, only a point that is badly broken into subtours gets more cuts.
    fn separate(&mut self, point: &Point, stalls: bool) -> Vec<Violated> {
        let mut cuts = separation::subtour_cuts(point);
        if stalls && point.is_fractional() && cuts.iter().all(|cut| cut.violation < 1.0) {
            return Vec::new();
        }
        if self.seeks_dominoes && cuts.len() <= 1 + self.model.nodes() / tuning::NODES_PER_SUBTOUR {
            cuts.extend(separation::domino_cuts(point, &mut self.random));
        }
        debug_assert!(
            self.best.nodes.is_empty() || cuts.iter().all(|one| one.cut.admits(&self.best.nodes)),
            "no cut removes the best tour"
        );
        cuts
    }

    /// Whether the last rounds have closed too little of the gap.
    fn stalls(&self, bounds: &[Units], patience: Patience) -> bool {
        let Some(&[earlier, .., now]) = bounds.rchunks_exact(patience.rounds + 1).next() else {
            return false;
        };
        let tour = self.model.nodes() as f64 * self.model.typical_cost() as f64;
        let gap = ((self.best.cutoff - now) as f64).min(tuning::WIDEST_GAP * tour);
        ((now - earlier) as f64) < patience.share * gap
    }

    /// Solves the programme, or shows that its optimum is above the `ceiling`.
    pub(super) fn solve(&mut self, lp: &mut impl Lp, ceiling: f64) -> Status {
        let limits = Limits { pivots: tuning::PIVOTS_BETWEEN_LOOKS, objective: ceiling };
        let most = self.work + tuning::most_pivots(self.model.nodes());
        loop {
            let (status, pivots) = lp.solve(limits);
            self.work += pivots;
            if status != Status::Unfinished || self.work > most || self.must_pause() {
                return status;
            }
        }
    }

    pub(super) fn must_pause(&self) -> bool {
        self.work > self.allowance || self.model.is_outgrown_by(&self.best) || (self.stopped)()
    }
}
