//! The shortest paths between the stops of a graph, as the costs of a problem.

use std::sync::Arc;

use rayon::prelude::*;

use super::estimates;
use super::map::Map;
use crate::Problem;
use crate::problem::costs::Costs;
use crate::problem::graph::Graph;
use crate::problem::matrix::Matrix;
use crate::problem::paths::Paths;
use crate::task::Stopped;

/// The paths between all stops are found for no more than so many (200 MB with the search's copy).
const MOST_IN_A_MATRIX: usize = 4000;

/// Beyond a few stops, they are found only if that means looking at no more edges than this.
const FEW: usize = 1000;
const MOST_WORK: usize = 1 << 30;

/// Even with no time left, a first tour may take as long as searching the graph so many times.
const HASTY_SEARCHES: u64 = 30;

/// It never takes longer than so many. Around a junction of very many edges, each step would be one.
const MOST_SEARCHES: u64 = 300;

/// Whether the shortest paths between so many stops of a graph are all found, and none estimated.
pub(super) fn are_all_found(stops: usize, graph: &Graph) -> bool {
    stops <= FEW || stops <= MOST_IN_A_MATRIX && stops.saturating_mul(graph.size()) <= MOST_WORK
}

/// The costs between the `stops`, and whether they are exact. If not, the stops are put in the order
/// of `walk`, which spreads the centres evenly.
pub(super) fn between(
    problem: &Problem,
    graph: &Graph,
    stops: &mut [usize],
    walk: &[usize],
    stopped: Stopped,
) -> (Costs, bool) {
    let is_small = problem.roads().is_some_and(|roads| are_all_found(stops.len(), roads));
    if is_small && let Some(matrix) = all_paths(problem, &Map::new(graph, stops), stopped) {
        return (Costs::Matrix(matrix), true);
    }
    stops.copy_from_slice(walk);
    let listed = estimates::new(&Map::new(graph, stops), width(graph, stops[0]), stopped);
    (Costs::Listed(Arc::new(listed)), false)
}

/// `None` if it is stopped first. A few stops are not: their search takes no time.
fn all_paths(problem: &Problem, map: &Map, stopped: Stopped) -> Option<Matrix> {
    let count = map.stops.len();
    let mut cells = vec![f64::INFINITY; count * count];
    let fill = |paths: &mut Paths, (from, row): (usize, &mut [f64])| {
        (count <= 16 || !stopped())
            .then(|| map.spread(paths, map.stops[from], count, |to, cost| row[to] = cost))
    };
    cells.par_chunks_mut(count).enumerate().try_for_each_init(|| Paths::new(map.graph), fill)?;
    for [a, b] in problem.fixed_edges() {
        let [from, to] = [a, b].map(|city| map.numbers[city] as usize);
        cells[from * count + to] = map.graph.at(a, b);
        if problem.is_symmetric() {
            cells[to * count + from] = map.graph.at(a, b);
        }
    }
    if problem.is_symmetric() {
        // Sums in opposite orders differ in their last digits.
        for from in 0..count {
            (0..from).for_each(|to| cells[from * count + to] = cells[to * count + from]);
        }
    }
    Some(Matrix::of_cells(count, cells, problem.is_symmetric()))
}

/// The stops in the order of a walk that always goes on to the nearest that is left, from the
/// start and to the end. That is a fair tour, whose legs are quick to measure.
pub(super) fn nearest_first(
    problem: &Problem,
    graph: &Graph,
    stops: &[usize],
    stopped: Stopped,
) -> Vec<usize> {
    let (mut paths, mut is_left) = (Paths::new(graph), vec![false; graph.cities()]);
    stops.iter().for_each(|&city| is_left[city] = Some(city) != problem.end());
    let (mut order, mut steps) = (Vec::new(), 0);
    for first in problem.start().into_iter().chain(stops.iter().copied()) {
        let mut next = Some(first);
        while let Some(city) = next.take().filter(|&city| std::mem::take(&mut is_left[city])) {
            order.push(city);
            let searches = steps / graph.size().max(1) as u64;
            if searches < HASTY_SEARCHES || searches < MOST_SEARCHES && !stopped() {
                paths.spread(graph, city, |other, _| {
                    steps += graph.targets(other).len() as u64;
                    next = is_left[other].then_some(other);
                    next.is_none()
                });
            }
        }
    }
    order.into_iter().chain(problem.end()).collect()
}

/// The greatest distance from a city or to it.
fn width(graph: &Graph, city: usize) -> f64 {
    let mut width = 0.0_f64;
    for graph in [graph, graph.reversed()] {
        Paths::new(graph).spread(graph, city, |_, distance| {
            width = width.max(distance);
            true
        });
    }
    width.min(1e300)
}
