//! The measures that compare cities' positions along the tours: Q_j and C(A, B).

use super::loops::{Loop, cost};
use crate::Problem;
use crate::paper::positions::{self, most_common};
use crate::task::City;

pub(super) struct Alignment<'a> {
    problem: &'a Problem,
    loops: &'a [Loop],
    edge: Option<[City; 2]>,
    /// For each tour, unless it lacks the edge. At least one has them.
    positions: Vec<Option<Vec<f64>>>,
}

impl<'a> Alignment<'a> {
    pub(super) fn new(problem: &'a Problem, loops: &'a [Loop]) -> Self {
        let edge = common_edge(problem, &Vec::from_iter(loops)).filter(|_| problem.is_closed());
        let positions = match edge {
            Some(edge) => loops.iter().map(|tour| from_edge(problem, tour, edge)).collect(),
            None => from_start(problem, loops),
        };
        Self { problem, loops, edge, positions }
    }

    pub(super) fn standard_edge(&self) -> Option<[usize; 2]> {
        self.edge.map(|edge| edge.map(|city| city as usize))
    }

    pub(super) fn spread(&self) -> Vec<f64> {
        let relevant: Vec<&[f64]> = self.positions.iter().flatten().map(Vec::as_slice).collect();
        let deviation = |(city, average): (usize, f64)| {
            let deviations = relevant.iter().map(|positions| (positions[city] - average).abs());
            deviations.sum::<f64>() / relevant.len() as f64
        };
        positions::average(&relevant).into_iter().enumerate().map(deviation).collect()
    }

    pub(super) fn coupling_distances(&self) -> Vec<Vec<Option<f64>>> {
        let tours = self.loops.len();
        let mut distances = vec![vec![Some(0.0); tours]; tours];
        for (a, b) in (0..tours).flat_map(|a| (0..a).map(move |b| (a, b))) {
            distances[a][b] = self.coupling_distance(a, b);
            distances[b][a] = distances[a][b];
        }
        distances
    }

    fn coupling_distance(&self, a: usize, b: usize) -> Option<f64> {
        if let (Some(a), Some(b)) = (&self.positions[a], &self.positions[b]) {
            return Some(distance(a, b));
        }
        let (a, b) = (&self.loops[a], &self.loops[b]);
        let edge = common_edge(self.problem, &[a, b])?;
        Some(distance(&from_edge(self.problem, a, edge)?, &from_edge(self.problem, b, edge)?))
    }
}

/// The first edge that the most tours hold.
fn common_edge(problem: &Problem, loops: &[&Loop]) -> Option<[City; 2]> {
    let (mut best, mut most) = (None, 0);
    for city in 0..problem.cities() {
        let found = most_common(loops.iter().flat_map(|tour| tour.leads_to(problem, city)));
        if let Some((other, count)) = found.filter(|&(_, count)| count > most) {
            (best, most) = (Some([city as City, other]), count);
        }
        if most == loops.len() {
            break;
        }
    }
    best
}

fn from_edge(problem: &Problem, tour: &Loop, [from, to]: [City; 2]) -> Option<Vec<f64>> {
    let place = tour.order.iter().position(|&city| city == from)?;
    let is_forward = tour.order[(place + 1) % tour.order.len()] == to;
    let holds = is_forward || problem.is_symmetric() && tour.links[from as usize].contains(&to);
    holds.then(|| along(problem, &positions::turned(&tour.order, place, is_forward)))
}

/// A path that may run either way is turned to lie closer to the first.
fn from_start(problem: &Problem, loops: &[Loop]) -> Vec<Option<Vec<f64>>> {
    let may_turn = problem.is_symmetric() && problem.start().or(problem.end()).is_none();
    let first = along(problem, &loops[0].order[..problem.cities()]);
    let align = |tour: &Loop| {
        let path = &tour.order[..problem.cities()];
        let turned = may_turn.then(|| along(problem, &Vec::from_iter(path.iter().rev().copied())));
        let directions = [along(problem, path)].into_iter().chain(turned);
        directions.min_by(|a, b| distance(a, &first).total_cmp(&distance(b, &first)))
    };
    loops.iter().map(align).collect()
}

fn along(problem: &Problem, order: &[City]) -> Vec<f64> {
    positions::along(order, |from, to| cost(problem, from, to))
}

/// The equation of the paper's appendix.
fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).sum::<f64>() / a.len() as f64
}
