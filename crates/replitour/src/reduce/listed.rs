//! Integer costs for a graph, and for other costs of which only the listed ones are read at first.

use std::sync::Arc;

use super::matrix::{self, NARROW};
use super::pricing::{Fidelity, Priced, Pricing};
use super::scale::Scale;
use super::tiers::{Tiers, median, sample};
use crate::problem::costs::Listed;
use crate::problem::graph::Graph;
use crate::problem::matrix::Matrix;
use crate::task::{Listing, Shape};

/// A graph becomes a matrix if it has no more cities than this, or an edge for so many pairs.
const MOST_IN_A_MATRIX: usize = 1000;
const PAIRS_FOR_AN_EDGE: usize = 8;

pub(super) fn graph(graph: &Arc<Graph>, pricing: Pricing, must_be_fine: bool) -> Priced {
    let cities = graph.cities();
    if cities <= MOST_IN_A_MATRIX
        || (cities as u64).pow(2) <= (PAIRS_FOR_AN_EDGE * graph.size()) as u64
    {
        let mut cells = vec![f64::INFINITY; cities * cities];
        graph
            .edges()
            .for_each(|(from, to, cost)| cells[from as usize * cities + to as usize] = cost);
        return matrix::price(
            &Matrix::of_cells(cities, cells, graph.symmetric),
            pricing,
            must_be_fine,
        );
    }
    let magnitudes = || graph.edges().map(|edge| edge.2.abs()).filter(|&cost| cost > 0.0);
    let least = |city| {
        graph.from(city).map(|edge| edge.1.abs()).filter(|&cost| cost > 0.0).reduce(f64::min)
    };
    let budget = pricing.budget().min(NARROW);
    let tiers = median(sample(0..cities).filter_map(least))
        .map_or(Tiers::NONE, |typical| Tiers::new(magnitudes(), typical, budget.sqrt()));
    let tiers = Arc::new(tiers);
    let lower = move |cost: f64| tiers.lower(cost.abs()).copysign(cost);
    let range = graph.range.map(&lower);
    let scale = Scale::finest(range, budget);
    let near = Arc::new((0..cities).map(|city| graph.targets(city).to_vec()).collect());
    let graph = graph.clone();
    let (cost, rows) = pricing.complete_with_rows(scale.cost(range[1]).max(1), move |from, to| {
        let cost = graph.at(from, to);
        cost.is_finite().then(|| scale.cost(lower(cost)))
    });
    Priced { cost, shape: Shape::Listed(rows, Listing::Edges(near)), fidelity: Fidelity::NONE }
}

pub(super) fn price(listed: &Arc<Listed>, pricing: Pricing) -> Priced {
    let scale = Scale::finest([0.0, listed.greatest], pricing.budget().min(NARROW));
    let (listing, listed) = (Listing::Near(listed.near.clone()), listed.clone());
    let (cost, rows) = pricing.complete_with_rows(scale.cost(listed.greatest), move |from, to| {
        Some(scale.cost(listed.cost.0(from, to)))
    });
    Priced { cost, shape: Shape::Listed(rows, listing), fidelity: Fidelity::NONE }
}
