//! The shortest paths between the stops of a graph, as the costs of a problem.

use std::sync::Arc;

use rayon::prelude::*;

use super::estimates;
use crate::Problem;
use crate::neighbours::KdTree;
use crate::problem::costs::Costs;
use crate::problem::graph::Graph;
use crate::problem::matrix::Matrix;
use crate::problem::paths::Paths;
use crate::task::{City, NONE, Stopped};

/// The paths between all stops are found for no more than so many (200 MB with the search's copy).
const MOST_IN_A_MATRIX: usize = 4000;

/// Beyond a few stops, they are found only if that means looking at no more edges than this.
const FEW: usize = 1000;
const MOST_WORK: usize = 1 << 30;

/// Stops are placed by their distances from so many that lie far apart.
const LANDMARKS: usize = 4;

/// A graph, and the stops among its cities.
pub(super) struct Map<'a> {
    pub graph: &'a Graph,
    pub stops: &'a [usize],
    /// For each city, its index among the stops, or [`NONE`].
    pub numbers: &'a [City],
}

impl Map<'_> {
    /// Shows `meet` up to `most` stops and their distances from one of them, the nearest first.
    pub(super) fn spread(
        &self,
        paths: &mut Paths,
        from: usize,
        most: usize,
        mut meet: impl FnMut(usize, f64),
    ) {
        let mut left = most.min(self.stops.len());
        paths.spread(self.graph, self.stops[from], |city, distance| {
            if self.numbers[city] != NONE {
                meet(self.numbers[city] as usize, distance);
                left -= 1;
            }
            left > 0
        });
    }
}

/// Puts near `stops` side by side, and gives the costs between them and whether those are exact.
pub(super) fn between(
    problem: &Problem,
    graph: &Graph,
    stops: &mut Vec<usize>,
    stopped: Stopped,
) -> (Costs, bool) {
    let width = arrange(graph, stops);
    let (count, mut numbers) = (stops.len(), vec![NONE; graph.cities()]);
    stops.iter().zip(0..).for_each(|(&city, number)| numbers[city] = number);
    let map = Map { graph, stops, numbers: &numbers };
    let is_small = count <= FEW || count <= MOST_IN_A_MATRIX && count * graph.size() <= MOST_WORK;
    match is_small.then(|| all_paths(problem, &map, stopped)).flatten() {
        Some(matrix) => (Costs::Matrix(matrix), true),
        None => (Costs::Listed(Arc::new(estimates::new(&map, width, stopped))), false),
    }
}

/// `None` if it is stopped first. A few stops are not: their search takes no time.
fn all_paths(problem: &Problem, map: &Map, stopped: Stopped) -> Option<Matrix> {
    let count = map.stops.len();
    let mut cells = vec![f64::INFINITY; count * count];
    let fill = |paths: &mut Paths, (from, row): (usize, &mut [f64])| {
        (count <= 16 || !stopped())
            .then(|| map.spread(paths, from, count, |to, cost| row[to] = cost))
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

/// Orders the stops along a curve that fills the graph, and returns the greatest distance seen.
fn arrange(graph: &Graph, stops: &mut Vec<usize>) -> f64 {
    let (mut paths, mut places) = (Paths::new(graph), vec![[0.0; LANDMARKS]; stops.len()]);
    let mut landmark = 0;
    for axis in 0..LANDMARKS {
        let mut distances = vec![0.0; graph.cities()];
        paths.spread(graph, stops[landmark], |city, distance| {
            distances[city] = distance.min(1e300);
            true
        });
        places.iter_mut().zip(&*stops).for_each(|(place, &city)| place[axis] = distances[city]);
        let remoteness =
            |&stop: &usize| places[stop][..=axis].iter().copied().fold(f64::MAX, f64::min);
        landmark =
            (0..stops.len()).max_by(|a, b| remoteness(a).total_cmp(&remoteness(b))).unwrap_or(0);
    }
    let order = KdTree::new(&places, &|| false).1;
    *stops = order.iter().map(|&index| stops[index as usize]).collect();
    places.as_flattened().iter().copied().fold(0.0, f64::max)
}
