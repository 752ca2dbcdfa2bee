//! The problem as one symmetric loop, with integer costs that are never above the user's.
//!
//! The search's task will not do: it rounds to the nearest, squeezes giant costs of either sign and
//! moves outlying points, so what bounds it need not bound the problem.

use super::places::Places;
use crate::Problem;
use crate::reduce::{power_of_two_below, structure_of_tours};
use crate::structure::Structure;
use crate::task::{City, Cost, NONE, Stopped, links_of};

/// What the known tour may cost at most, in integer units.
const TOUR_UNITS: f64 = (1u64 << 55) as f64;

/// Greater costs are lowered to this. No good tour holds such an edge.
pub(super) const GREATEST: Cost = 1 << 58;

/// Two nodes, and the cost between them without penalties.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct TreeEdge {
    pub ends: [City; 2],
    pub cost: Cost,
}

/// Its nodes are the cities of its [`Structure`].
///
/// The last node is the *root*, which a 1-tree joins to a spanning tree of the others.
pub(super) struct BoundGraph<'a> {
    problem: &'a Problem,
    /// The city of each stop but the hub.
    cities: Vec<usize>,
    structure: Structure,
    /// Integer units in one of the user's: a power of two.
    factor: f64,
    links: Vec<[City; 2]>,
    pub fixed: Vec<TreeEdge>,
    /// The known tour's other edges.
    pub tour: Vec<TreeEdge>,
    /// Where the nodes but the root lie, if that tells anything of their costs.
    pub places: Option<Places>,
}

impl<'a> BoundGraph<'a> {
    /// The graph of the cities of `tour`, which are at least three and meet every constraint.
    pub(super) fn new(problem: &'a Problem, tour: &[usize], stopped: Stopped) -> Self {
        let mut cities = tour.to_vec();
        cities.sort_unstable();
        let structure = structure_of_tours(problem, cities.len());
        let spanned = structure.stops() - 1;
        let places = Places::arrange(problem, &mut cities[..spanned], stopped);
        let size: f64 = problem.legs(tour).map(|[from, to]| problem.cost(from, to).abs()).sum();
        let size = size.max(-problem.least_cost()).clamp(f64::MIN_POSITIVE, f64::MAX);
        let mut graph = Self {
            problem,
            structure,
            cities,
            factor: power_of_two_below(TOUR_UNITS / size),
            links: Vec::new(),
            fixed: Vec::new(),
            tour: Vec::new(),
            places,
        };
        graph.trace(tour);
        graph
    }

    /// Sorts the tour's edges into fixed and free. It holds every fixed edge.
    fn trace(&mut self, tour: &[usize]) {
        let problem = self.problem;
        let mut stops = vec![NONE; problem.cities()];
        self.cities.iter().zip(0..).for_each(|(&city, stop)| stops[city] = stop);
        let legs = problem.legs(tour).map(|[from, to]| {
            let is_fixed = problem.is_fixed(from, to);
            ([stops[from], stops[to]], self.units(problem.cost(from, to)), is_fixed)
        });
        let closing = self.structure.hub().into_iter().flat_map(|hub| {
            [
                ([hub, stops[tour[0]]], 0, problem.start().is_some()),
                ([stops[tour[tour.len() - 1]], hub], 0, problem.end().is_some()),
            ]
        });
        let (mut fixed, mut free) = (Vec::new(), Vec::new());
        for (leg @ [_, to], cost, is_fixed) in legs.chain(closing) {
            let ends = self.structure.edge(leg);
            if is_fixed { &mut fixed } else { &mut free }.push(TreeEdge { ends, cost });
            fixed.extend(self.structure.edge_within(to).map(|ends| TreeEdge { ends, cost: 0 }));
        }
        self.links = links_of(fixed.len() + free.len(), fixed.iter().map(|edge| edge.ends));
        (self.fixed, self.tour) = (fixed, free);
    }

    pub(super) fn nodes(&self) -> usize {
        self.links.len()
    }

    pub(super) fn root(&self) -> City {
        self.nodes() as City - 1
    }

    /// Whether a tour has an edge at `node` that is not fixed.
    #[inline]
    pub(super) fn is_open(&self, node: City) -> bool {
        self.links[node as usize][1] == NONE
    }

    /// The cost of an edge that a tour may hold, but need not.
    #[inline]
    pub(super) fn free_cost(&self, a: City, b: City) -> Option<Cost> {
        if a == b || !self.is_open(a) || !self.is_open(b) || self.links[a as usize][0] == b {
            return None;
        }
        let stops = self.structure.leg(a, b)?;
        let [Some(&from), Some(&to)] = stops.map(|stop| self.cities.get(stop as usize)) else {
            return Some(0);
        };
        self.problem.allows(from, to).then(|| self.units(self.problem.costs.between(from, to)))
    }

    /// A cost in integer units, rounded down.
    #[inline]
    pub(super) fn units(&self, cost: f64) -> Cost {
        let scaled = cost * self.factor;
        // A negative product may have vanished.
        if cost < 0.0 { (scaled.floor() as Cost).min(-1) } else { (scaled as Cost).min(GREATEST) }
    }

    /// The known tour's length in integer units.
    pub(super) fn tour_length(&self) -> i128 {
        self.fixed.iter().chain(&self.tour).map(|edge| i128::from(edge.cost)).sum()
    }

    /// A bound in the user's units: rounded down, and then up to a whole number if lengths are
    /// such.
    pub(super) fn restore(&self, bound: i128) -> f64 {
        let nearest = bound as f64;
        let below = if nearest as i128 > bound { nearest.next_down() } else { nearest };
        super::rounded_up(self.problem, below / self.factor)
    }

    /// Whether a bound proves the known tour, of this length, to be a shortest one.
    pub(super) fn proves(&self, bound: i128, length: i128) -> bool {
        super::meets(self.problem, self.restore(bound), self.restore(length))
    }
}
