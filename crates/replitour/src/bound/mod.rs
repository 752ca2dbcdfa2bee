//! The lower bound of Held and Karp (Operations Research 18(6), 1970).
//!
//! A tour is a 1-tree, and a penalty on a node adds the same to every tour. So the lightest 1-tree
//! under any penalties gives a bound. [`ascent`] seeks good penalties on a few candidate edges, but
//! only 1-trees of the whole graph count ([`trees`], [`scan`]). Their sums are exact, in integer
//! costs that were rounded down ([`graph`]).

mod ascent;
mod graph;
mod places;
mod scan;
#[cfg(test)]
mod tests;
mod trees;
mod walk;

use web_time::Instant;

use crate::reduce::Reduction;
use crate::{Cancel, Problem};
use graph::BoundGraph;

/// A length that no tour beats, unless the run is stopped before the first 1-tree is complete.
/// `tour` is any valid tour. A good one makes for a better bound.
pub(crate) fn held_karp(
    reduction: &Reduction,
    tour: &[usize],
    deadline: Option<Instant>,
    cancel: &Cancel,
) -> Option<f64> {
    let stopped = &|| cancel.is_cancelled() || deadline.is_some_and(|end| Instant::now() >= end);
    if stopped() {
        return None;
    }
    // Repeated points make for ties, which slow the ascent.
    let (problem, mut kept) = (reduction.problem(), reduction.without_repeats(tour));
    if kept.len() < 3 {
        kept = tour.to_vec();
    }
    let bound = if kept.len() < 3 {
        let reversed: Vec<_> = tour.iter().rev().copied().collect();
        problem.length(tour).min(problem.measure(&reversed).unwrap_or(f64::INFINITY))
    } else {
        let graph = BoundGraph::new(problem, &kept, stopped);
        graph.restore(ascent::climb(&graph, deadline, stopped)?)
    };
    let bound = if kept.len() < tour.len() { with_margin(problem, bound) } else { bound };
    Some(bound).filter(|bound| bound.is_finite())
}

/// A bound raised to a whole number, if every length is one.
pub(crate) fn rounded_up(problem: &Problem, bound: f64) -> f64 {
    // Adding zero turns -0.0 into 0.0.
    if problem.is_integral() { bound.ceil() + 0.0 } else { bound }
}

/// A bound that still holds with repeated points put back, and of lengths that are rounded sums.
/// Real distances keep the triangle inequality only up to their last digits.
pub(crate) fn with_margin(problem: &Problem, bound: f64) -> f64 {
    if problem.is_integral() { bound } else { bound - 1e-13 * bound.abs() }
}

/// Whether `bound` proves a tour of this length to be a shortest one.
pub(crate) fn meets(problem: &Problem, bound: f64, length: f64) -> bool {
    length.is_finite() && (length - bound).abs() <= problem.tolerance(length.abs())
}
