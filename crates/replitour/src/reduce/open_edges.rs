//! Where a problem's edges lead, in time that is linear in the size of its input.

use crate::Problem;
use crate::problem::costs::Costs;
use crate::problem::graph::Graph;

/// The edges that a tour may use, taken in one direction or in both.
pub(crate) struct OpenEdges<'a> {
    problem: &'a Problem,
    /// Whether an edge leads forwards, and whether it leads backwards.
    directions: [bool; 2],
    /// Of a graph: just these edges.
    graph: Option<Graph>,
}

impl<'a> OpenEdges<'a> {
    pub(crate) fn forwards(problem: &'a Problem) -> Self {
        Self::new(problem, [true, false])
    }

    pub(crate) fn backwards(problem: &'a Problem) -> Self {
        Self::new(problem, [false, true])
    }

    pub(crate) fn either(problem: &'a Problem) -> Self {
        Self::new(problem, [true, !problem.is_symmetric()])
    }

    fn new(problem: &'a Problem, directions: [bool; 2]) -> Self {
        let graph = if let Costs::Graph(graph) = &problem.costs {
            let open =
                graph.edges().filter(|edge| problem.allows(edge.0 as usize, edge.1 as usize));
            let edges = open.flat_map(|(from, to, cost)| {
                [
                    directions[0].then_some((from, to, cost)),
                    directions[1].then_some((to, from, cost)),
                ]
            });
            Some(Graph::new(problem.cities(), edges.flatten().collect()))
        } else {
            None
        };
        Self { problem, directions, graph }
    }

    fn leads(&self, from: usize, to: usize) -> bool {
        let [forwards, backwards] = self.directions;
        forwards && self.problem.allows(from, to) || backwards && self.problem.allows(to, from)
    }

    /// The cities, other than the `exempt`, that lead to fewer than `needed` others.
    pub(super) fn with_few(&self, needed: usize, exempt: &[Option<usize>]) -> Vec<usize> {
        let cities = || 0..self.problem.cities();
        let has_few = |city| match &self.graph {
            Some(graph) => graph.targets(city).len() < needed,
            None => {
                cities().filter(|&to| to != city && self.leads(city, to)).nth(needed - 1).is_none()
            }
        };
        cities().filter(|&city| has_few(city) && !exempt.contains(&Some(city))).collect()
    }

    /// The cities that can be reached from `origin`, and the rest. In a matrix, each test of an
    /// edge either reaches a city or finds an edge barred.
    pub(crate) fn reach(&self, origin: usize) -> [Vec<usize>; 2] {
        let mut reached = vec![origin];
        let mut rest: Vec<_> = (0..self.problem.cities()).filter(|&city| city != origin).collect();
        let mut is_left = Vec::from_iter((0..self.problem.cities()).map(|city| city != origin));
        let mut visited = 0;
        while let Some(&from) = reached.get(visited) {
            if let Some(graph) = &self.graph {
                let targets = graph.targets(from).iter().map(|&to| to as usize);
                reached.extend(targets.filter(|&to| std::mem::take(&mut is_left[to])));
            } else {
                reached.extend(rest.extract_if(.., |&mut to| self.leads(from, to)));
            }
            visited += 1;
        }
        rest.retain(|&city| is_left[city]);
        [reached, rest]
    }
}
