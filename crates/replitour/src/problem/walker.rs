//! The legs of a tour with revisits, each along a shortest path.

use std::sync::Arc;

use hashbrown::HashMap;

use super::Problem;
use super::graph::Graph;
use super::paths::PathFinder;

/// Finds the legs of tours with revisits, and remembers their costs.
pub(crate) struct Walker<'a> {
    problem: &'a Problem,
    roads: Arc<Graph>,
    finder: PathFinder,
    known: HashMap<[usize; 2], f64>,
}

impl<'a> Walker<'a> {
    /// `None` unless there are revisits.
    pub(crate) fn new(problem: &'a Problem) -> Option<Self> {
        let roads = problem.open_roads()?;
        Some(Self { problem, finder: PathFinder::new(&roads), roads, known: HashMap::new() })
    }

    /// The cost of each leg, or else a leg that cannot be travelled. A poor tour takes long to
    /// measure, so once it is well over `enough` it is given one infinite leg.
    pub(crate) fn costs(&mut self, tour: &[usize], enough: f64) -> Result<Vec<f64>, [usize; 2]> {
        if self.known.len() > 16 * tour.len() {
            self.known.clear();
        }
        let (mut costs, mut total) = (Vec::new(), 0.0);
        for leg in self.problem.legs(tour) {
            let cost = match self.known.get(&leg) {
                Some(&cost) => cost,
                None => self.walk(leg, &mut Vec::new())?,
            };
            self.known.insert(leg, cost);
            costs.push(cost);
            total += cost;
            if total > 1.001 * enough {
                return Ok(vec![f64::INFINITY]);
            }
        }
        Ok(costs)
    }

    /// Adds a leg's cities but the first to `walk`, and returns its cost. The error is the leg, if
    /// it cannot be travelled.
    pub(super) fn walk(
        &mut self,
        leg: [usize; 2],
        walk: &mut Vec<usize>,
    ) -> Result<f64, [usize; 2]> {
        let [from, to] = leg;
        let cost = if self.problem.is_fixed(from, to) {
            walk.push(to);
            self.roads.at(from, to)
        } else {
            self.finder.between(&self.roads, leg, walk)
        };
        if cost.is_finite() { Ok(cost) } else { Err(leg) }
    }
}
