//! Integer costs for a matrix. Each is converted as it is read, so nothing is copied here.

use std::sync::Arc;

use super::pricing::{Fidelity, Priced, Pricing};
use super::scale::Scale;
use super::tiers::{MOST_ORDERED_TERMS, Tiers, median, sample};
use crate::problem::matrix::Matrix;
use crate::task::Shape;
use crate::tuning::costs::STEPS_IN_GRAIN;

/// The search is quickest with costs up to this, which leaves room in 32 bits for its tolls.
pub(super) const NARROW: f64 = (1 << 30) as f64;

/// `must_be_fine` says whether a proof of optimality may rest on these costs.
pub(super) fn price(matrix: &Matrix, pricing: Pricing, must_be_fine: bool) -> Priced {
    let budget = pricing.budget();
    let fits = |[least, greatest]: [f64; 2], budget| matrix.integral && greatest - least <= budget;
    let squeeze =
        if fits(matrix.range, budget) { Squeeze::NONE } else { Squeeze::new(matrix, budget) };
    let range = matrix.range.map(|cost| squeeze.apply(cost));
    let up_to = squeeze.faithful_up_to(matrix);
    let budget = if must_be_fine || fits(range, NARROW) {
        budget
    } else {
        let needed = grain(matrix, &squeeze)
            .map_or(0.0, |grain| (range[1] - range[0]) / grain * STEPS_IN_GRAIN);
        budget.min(needed.max(NARROW))
    };
    let (scale, fidelity) = if fits(range, budget) {
        (Scale::unchanged(range[0]), Fidelity { up_to, ..Fidelity::EXACT })
    } else {
        let scale = Scale::finest(range, budget);
        (scale, Fidelity { up_to, ..Fidelity::rounded(scale) })
    };
    let (greatest, source) = (scale.cost(range[1]), Arc::new((matrix.clone(), squeeze)));
    let shared = source.clone();
    let rows = pricing.complete_rows(greatest, move |from, row, penalty| {
        let (matrix, squeeze) = &*shared;
        let priced = |cost: f64| if cost.is_finite() { scale.cost(cost) } else { penalty };
        if squeeze.is_none() {
            matrix.convert_row(from, row, priced);
        } else {
            matrix.convert_row(from, row, |cost| {
                if cost.is_finite() { priced(squeeze.apply(cost)) } else { penalty }
            });
        }
    });
    let cost = pricing.complete(greatest, move |from, to| {
        let (matrix, squeeze) = &*source;
        let cost = matrix.at(from, to);
        cost.is_finite().then(|| scale.cost(squeeze.apply(cost)))
    });
    Priced { cost, shape: Shape::Matrix(rows), fidelity }
}

/// By how much the costs that decide between tours typically differ: the gap between a city's 8th
/// and 16th cheapest edge, or up to the next dearer if those tie. `None` if all costs tie.
fn grain(matrix: &Matrix, squeeze: &Squeeze) -> Option<f64> {
    let of_row = |from: usize| {
        let others =
            matrix.row(from).enumerate().filter(|&(to, cost)| to != from && cost.is_finite());
        let mut costs: Vec<f64> = others.map(|(_, cost)| squeeze.apply(cost)).collect();
        let rank = costs.len().checked_sub(1)?.min(16) / 2;
        let low = *costs.select_nth_unstable_by(rank, f64::total_cmp).1;
        let high = *costs.select_nth_unstable_by(2 * rank, f64::total_cmp).1;
        let dearer = costs.into_iter().filter(|&cost| cost > low && cost >= high);
        dearer.min_by(f64::total_cmp).map(|cost| cost - low)
    };
    median(sample(0..matrix.cities()).step_by(4).filter_map(of_row))
}

/// An increasing map that draws giant costs, of either sign, towards the ordinary ones.
struct Squeeze {
    tiers: Tiers,
    /// Magnitudes grow only logarithmically from here. This is the last resort, for costs that
    /// spread over many orders of magnitude and leave no gaps to narrow.
    knee: f64,
}

impl Squeeze {
    const NONE: Self = Self { tiers: Tiers::NONE, knee: f64::INFINITY };

    /// The budget's bits are shared between the steps of a typical cost and the headroom above it.
    /// Where a proof of optimality is in reach, precision gets the greater share.
    fn new(matrix: &Matrix, budget: f64) -> Self {
        let is_small = matrix.cities() <= MOST_ORDERED_TERMS;
        let headroom = if is_small { budget.cbrt() } else { budget.sqrt() };
        let largest = matrix.range[0].abs().max(matrix.range[1].abs());
        let Some(typical) = typical_cost(matrix).filter(|typical| largest > typical * headroom)
        else {
            return Self::NONE;
        };
        let tiers = Tiers::new(
            (0..matrix.cities()).flat_map(|from| magnitudes(matrix, from)),
            typical,
            headroom,
        );
        let is_flattened = tiers.lower(largest) > typical * budget.powf(0.75);
        Self { tiers, knee: if is_flattened { typical * budget.sqrt() } else { f64::INFINITY } }
    }

    fn is_none(&self) -> bool {
        self.tiers.is_none() && self.knee.is_infinite()
    }

    #[inline]
    fn apply(&self, cost: f64) -> f64 {
        let mut magnitude = self.tiers.lower(cost.abs());
        if magnitude > self.knee {
            magnitude = self.knee * (1.0 + (magnitude.ln() - self.knee.ln()));
        }
        magnitude.copysign(cost)
    }

    /// A shortest tour stays one if it has no cost of a greater magnitude than this.
    fn faithful_up_to(&self, matrix: &Matrix) -> f64 {
        let unchanged = self.tiers.ordinary().min(self.knee);
        let keeps_order = self.tiers.keep_differences()
            && self.knee.is_infinite()
            && matrix.cities() <= MOST_ORDERED_TERMS;
        if keeps_order {
            f64::INFINITY
        } else if matrix.range[0] >= -unchanged {
            // Costs were only lowered, so a tour that wins without a lowered cost wins anyway.
            unchanged
        } else {
            0.0
        }
    }
}

/// The magnitude of the costs that decide between tours: a typical city's least, other than 0.
fn typical_cost(matrix: &Matrix) -> Option<f64> {
    median(
        sample(0..matrix.cities())
            .filter_map(|from| magnitudes(matrix, from).min_by(f64::total_cmp)),
    )
}

fn magnitudes(matrix: &Matrix, from: usize) -> impl Iterator<Item = f64> {
    matrix.row(from).map(f64::abs).filter(|&cost| cost > 0.0 && cost.is_finite())
}
