//! Proves that a tour is a shortest one, or that there is none, by branch and cut (Padberg and
//! Rinaldi, SIAM Review 33(1), 1991).
//!
//! A linear programme lets edges be used in fractions ([`relaxation`], [`lp`]). Inequalities that
//! all tours satisfy and its solution does not are added in rounds ([`cut`], [`separation`],
//! [`cutting`]). When that stalls, the tours are split into two branches ([`splitting`], [`tree`]).
//!
//! **Floats only guide.** A branch is closed, and an edge ruled out, only by a sum in integers over
//! all its edges. So a proof is right if these are, whatever the rest does:
//!
//! - [`units`] and [`model`] give the costs, and [`cut`] the inequalities.
//! - [`ledger`] and [`branch`] add up a branch's bound, and [`tree`] drops a branch only for that.
//! - `Relaxation::demand` and `Relaxation::prices` carry what the tree demands of a cut to the ledger.
//! - [`few`] settles a tiny problem that the branches could not.

mod branch;
mod cut;
mod cutting;
mod few;
mod ledger;
mod lp;
mod model;
mod relaxation;
mod row;
mod separation;
mod splitting;
#[cfg(test)]
mod tests;
mod tree;
mod tuning;
mod units;

use std::sync::{Mutex, PoisonError};

use crate::Problem;
use crate::random::Random;
use crate::task::Stopped;
use lp::{Lp, Simplex};
use model::{Best, Model};
use tree::BranchTree;
use tuning::WORK_IF_BLURRED;
use units::ENDLESS;

/// The open branches may always have this much.
const LEAST_BYTES: u64 = 2 << 20;

/// What a proof may spend.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    /// In pivots of the simplex method, or the like. Their number does not depend on the machine.
    work: usize,
    /// The memory of the open branches.
    bytes: usize,
    /// Tests turn this off, as small problems would seldom be split otherwise.
    seeks_dominoes: bool,
}

impl Budget {
    /// For a proof that was asked for.
    pub(crate) const FULL: Self =
        Self { work: usize::MAX / 2, bytes: 1 << 30, seeks_dominoes: true };

    /// For one that is tried in passing.
    pub(crate) const SLIGHT: Self = Self { work: 60_000, ..Self::FULL };

    /// The same where only so many bytes are spare. The branches at work take more than they keep.
    pub(crate) fn within(self, spare: u64) -> Self {
        Self { bytes: (self.bytes as u64).min((spare / 3).max(LEAST_BYTES)) as usize, ..self }
    }
}

/// Hears what a proof finds, on any of its threads.
pub(crate) trait Witness: Sync {
    /// A valid tour of the first order's cities, no worse than any before.
    fn found(&self, tour: &[usize]);

    /// No tour is shorter than this.
    fn bounded(&self, bound: f64);

    fn stopped(&self) -> bool;
}

/// Whether it is proved that no tour beats the last that `witness` was given, or else `order`.
///
/// `order` has the problem's ends and fixed edges. If it has an edge that is not allowed, and the
/// witness was given no tour, the proof shows that there is none.
pub(crate) fn prove(
    problem: &Problem,
    order: Vec<usize>,
    budget: Budget,
    witness: &dyn Witness,
) -> bool {
    prove_by::<Simplex>(problem, order.clone(), budget, witness)
        || !witness.stopped() && settle(problem, &order, witness)
}

/// Whether the problem is tiny, and so was solved outright.
fn settle(problem: &Problem, order: &[usize], witness: &dyn Witness) -> bool {
    let model = &Model::new(problem, order, &|| witness.stopped());
    let shortest = few::is_few(model).then(|| few::shortest(model));
    shortest.iter().flatten().for_each(|tour| witness.found(&model.order(tour)));
    shortest.is_some()
}

fn prove_by<L: Lp>(
    problem: &Problem,
    mut order: Vec<usize>,
    mut budget: Budget,
    witness: &dyn Witness,
) -> bool {
    let stopped: Stopped = &|| witness.stopped();
    let random = &mut Random::new(1);
    loop {
        let model = &Model::new(problem, &order, stopped);
        // So few nodes have only one loop.
        if model.nodes() <= 3 {
            return true;
        }
        let best = model.judge(model.first()).unwrap_or(Best::NONE);
        let reported = Mutex::new(best.length);
        let report = &|best: &Best, bound| {
            let mut reported = reported.lock().unwrap_or_else(PoisonError::into_inner);
            if std::mem::replace(&mut *reported, best.length) > best.length {
                witness.found(&model.order(&best.nodes));
            }
            if bound < best.cutoff && best.is_backed() {
                witness.bounded(model.restore(bound));
            }
        };
        // Only a far better tour could end a blurred proof, which would try every order for one.
        let withheld =
            if best.is_blurred() { budget.work.saturating_sub(WORK_IF_BLURRED) } else { 0 };
        budget.work -= withheld;
        let mut tree = BranchTree { model, best, budget: &mut budget, random, stopped, report };
        let is_proved = tree.exhaust::<L>() && tree.best.is_backed();
        report(&tree.best, ENDLESS);
        if is_proved || !model.is_outgrown_by(&tree.best) {
            return is_proved;
        }
        order = model.order(&tree.best.nodes);
        budget.work += withheld;
    }
}
