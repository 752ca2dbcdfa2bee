//! The branches that are still open, and the order in which they are worked on.
//!
//! They are taken in batches whose size does not depend on the threads, and so nothing else does.

use std::sync::Arc;

use super::branch::Branch;
use super::cut::Demand;
use super::cutting::{Cutter, Verdict};
use super::lp::Lp;
use super::model::{Best, Model};
use super::units::{ENDLESS, Units};
use super::{Budget, splitting, tuning};
use crate::random::Random;
use crate::task::Stopped;
use crate::work;

/// One half of a branch that was split, or the root.
struct Open<L> {
    parent: Arc<Branch<L>>,
    demand: Option<(usize, Demand)>,
    depth: usize,
    /// Its share of the parent's memory.
    bytes: usize,
}

pub(super) struct BranchTree<'a> {
    pub model: &'a Model<'a>,
    pub best: Best,
    pub budget: &'a mut Budget,
    pub random: &'a mut Random,
    pub stopped: Stopped<'a>,
    /// Told the best tour and a bound on all better ones, whenever either may have changed.
    pub report: &'a (dyn Fn(&Best, Units) + Sync),
}

impl BranchTree<'_> {
    /// Whether it is proved that no tour is better than `best`, as that stands in the end.
    pub(super) fn exhaust<L: Lp>(&mut self) -> bool {
        let Some(root) = Branch::<L>::root(self.model, self.stopped) else { return false };
        let mut open = vec![Open { parent: Arc::new(root), demand: None, depth: 0, bytes: 0 }];
        // The least bound of the branches that ended. Giving one up leaves it below the cutoff.
        let mut ended = ENDLESS;
        loop {
            open.retain(|half| half.parent.bound() < self.best.cutoff);
            let bound = open.iter().map(|half| half.parent.bound()).fold(ended, Units::min);
            if bound >= self.best.cutoff {
                return true;
            }
            (self.report)(&self.best, bound);
            let bytes: usize = open.iter().map(|half| half.bytes).sum();
            let is_spent = self.budget.work == 0 || bytes > self.budget.bytes;
            if open.is_empty()
                || is_spent
                || self.model.is_outgrown_by(&self.best)
                || (self.stopped)()
            {
                return false;
            }
            // The lowest bounds come first. Going deep instead needs little memory.
            if bytes < self.budget.bytes / 2 {
                open.sort_by_key(|half| std::cmp::Reverse(half.parent.bound()));
            } else {
                open.sort_by_key(|half| half.depth);
            }
            let largest = open.iter().map(|half| half.bytes).fold(1, usize::max);
            let size =
                (self.budget.bytes / tuning::ROOM_FOR_BATCH / largest).clamp(1, tuning::BATCH);
            let batch = open.split_off(open.len().saturating_sub(size));
            ended = ended.min(self.work_on(batch, &mut open));
        }
    }

    /// Adds what is left of a batch to `open`, and gives the least bound of the branches that end.
    fn work_on<L: Lp>(&mut self, batch: Vec<Open<L>>, open: &mut Vec<Open<L>>) -> Units {
        let Self { model, stopped, report, .. } = *self;
        let Budget { work, bytes, seeks_dominoes } = *self.budget;
        let allowance = work / batch.len();
        let cutter = |_| {
            let (best, random) = (self.best.clone(), self.random.fork());
            Cutter { model, best, random, stopped, work: 0, allowance, bytes, seeks_dominoes }
        };
        let cutters = Vec::from_iter((0..batch.len()).map(cutter));
        let run = |(half, mut cutter): (Open<L>, Cutter)| {
            let mut branch = Arc::unwrap_or_clone(half.parent);
            if let Some((row, demand)) = half.demand {
                branch.relaxation.demand(row, demand);
            }
            // Only the root's bound holds for all tours.
            let verdict = match half.depth {
                0 => cutter.cut(&mut branch, tuning::AT_ROOT, report),
                _ => cutter.cut(&mut branch, tuning::BELOW_ROOT, &|_, _| ()),
            };
            let (demands, ended) = match verdict {
                Verdict::Ended => (Vec::new(), branch.bound()),
                Verdict::Paused => (vec![None], ENDLESS),
                Verdict::Stalled(point) => {
                    let row = splitting::choose(&mut cutter, &mut branch, &point);
                    (vec![Some((row, Demand::Loose)), Some((row, Demand::Tight))], ENDLESS)
                }
            };
            let (bytes, depth) = (branch.bytes() / demands.len().max(1), half.depth + 1);
            let parent = Arc::new(branch);
            let left = |demand| Open { parent: parent.clone(), demand, depth, bytes };
            (Vec::from_iter(demands.into_iter().map(left)), ended, cutter.best, cutter.work)
        };
        let mut least = ENDLESS;
        for (left, ended, best, work) in work::share(batch.into_iter().zip(cutters), run) {
            self.best.accept(best);
            self.budget.work = self.budget.work.saturating_sub(work);
            open.extend(left);
            least = least.min(ended);
        }
        least
    }
}
