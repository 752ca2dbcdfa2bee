//! The problem as a proof sees it: one symmetric loop, with integer costs never above the user's.
//!
//! Its *nodes* are the cities of its [`Structure`], numbered along a known tour. So the sets that
//! matter are a few runs of consecutive numbers, and each fixed edge joins a node to the next.

use super::units::{ENDLESS, GREATEST, UnitScale, Units};
use crate::Problem;
use crate::bound::{rounded_up, with_margin};
use crate::reduce::structure_of_tours;
use crate::structure::Structure;
use crate::task::{City, NONE, Stopped, links_of};

/// The share of the tolerance that a proof uses. The rest is for the rounding of lengths.
const SHARE_OF_TOLERANCE: f64 = 0.99;

/// A tour this many times smaller or larger than the first needs a model of its own.
const MOST_RESIZING: f64 = 1024.0;

/// An edge that a tour may hold. The lower node comes first.
#[derive(Clone, Copy, Debug)]
pub(super) struct ModelEdge {
    pub ends: [City; 2],
    pub cost: Units,
    /// Whether every tour that is still of interest holds it.
    pub is_fixed: bool,
}

/// The best tour that is known.
#[derive(Clone)]
pub(super) struct Best {
    /// Empty if none is.
    pub nodes: Vec<City>,
    pub length: Units,
    /// A bound that reaches this shows that no better tour is left.
    pub cutoff: Units,
    /// The lowest cutoff that has been in force. With negative costs, a better tour can have a higher
    /// one, as its tolerance may be less.
    lowest: Units,
    /// The sum of its costs' magnitudes.
    size: f64,
}

pub(super) struct Model<'a> {
    problem: &'a Problem,
    /// The city of each stop but the hub.
    cities: Vec<usize>,
    pub structure: Structure,
    /// For each node, whether its edge to the next is fixed.
    is_fixed: Vec<bool>,
    /// For each node, whether both its edges are.
    is_passed: Vec<bool>,
    allows_every_edge: bool,
    scale: UnitScale,
    /// The sum of the magnitudes along the first order, and no more than the least cost of an edge.
    size: f64,
    least: f64,
    /// Every cost is a whole multiple of this, or else it is 0.
    grain: f64,
}

impl<'a> Model<'a> {
    /// `order` has the problem's ends and fixed edges, but may have edges that are not allowed.
    pub(super) fn new(problem: &'a Problem, order: &[usize], stopped: Stopped) -> Self {
        let structure = structure_of_tours(problem, order.len());
        let mut is_fixed = vec![true; structure.cities()];
        let legs = problem.legs(order).map(|[from, to]| problem.is_fixed(from, to));
        let by_hub = [problem.end(), problem.start()].map(|end| end.is_some());
        for (stop, is_leg_fixed) in (0..structure.stops() as City).zip(legs.chain(by_hub)) {
            is_fixed[structure.exit(stop) as usize] = is_leg_fixed;
        }
        let before = is_fixed.iter().cycle().skip(is_fixed.len() - 1);
        let mut model = Self {
            problem,
            cities: order.to_vec(),
            structure,
            is_passed: is_fixed.iter().zip(before).map(|(after, before)| after & before).collect(),
            is_fixed,
            allows_every_edge: problem.allows_every_edge(),
            scale: UnitScale::of_size(1.0),
            size: 0.0,
            least: problem.least_cost(),
            grain: 0.0,
        };
        model.size = model.costs_along(&model.first()).flatten().map(f64::abs).sum();
        model.survey(stopped);
        model.scale = UnitScale::of_size(model.size.max(-model.least));
        model
    }

    /// Finds the grain, and leaves the edges that no tour can use out of the least cost.
    fn survey(&mut self, stopped: Stopped) {
        let (is_integral, nodes) = (self.problem.is_integral(), self.nodes() as City);
        let (mut least, mut grain) = (0.0, if is_integral { 0.0 } else { 1.0 });
        for a in 0..nodes {
            if grain == 1.0 && self.least >= 0.0 {
                break;
            } else if stopped() {
                return;
            }
            for cost in (a + 1..nodes).filter_map(|b| self.cost(a, b)) {
                least = cost.min(least);
                let mut rest = cost.abs();
                while rest != 0.0 && grain != 1.0 {
                    (grain, rest) = (rest, grain % rest);
                }
            }
        }
        (self.least, self.grain) = (least, if is_integral { grain } else { 0.0 });
    }

    pub(super) fn nodes(&self) -> usize {
        self.is_fixed.len()
    }

    /// The order that the nodes are numbered along.
    pub(super) fn first(&self) -> Vec<City> {
        (0..self.nodes() as City).collect()
    }

    /// The nodes that are not fixed to the one before.
    pub(super) fn piece_starts(&self) -> impl Iterator<Item = City> {
        let ends = (0..self.nodes()).filter(|&node| !self.is_fixed[node]);
        ends.map(|node| ((node + 1) % self.nodes()) as City)
    }

    /// The edge between two nodes, of which `a` is the lower, if a tour may hold it.
    #[inline]
    pub(super) fn edge(&self, a: City, b: City) -> Option<ModelEdge> {
        let cost = self.scale.floor(self.cost(a, b)?);
        Some(ModelEdge { ends: [a, b], cost, is_fixed: self.must_join(a, b) })
    }

    #[inline]
    pub(super) fn must_join(&self, a: City, b: City) -> bool {
        (b == a + 1 && self.is_fixed[a as usize])
            || (a == 0 && b as usize + 1 == self.nodes() && self.is_fixed[b as usize])
    }

    /// The user's own cost of the [`edge`](Self::edge).
    #[inline]
    pub(super) fn cost(&self, a: City, b: City) -> Option<f64> {
        if (self.is_passed[a as usize] || self.is_passed[b as usize]) && !self.must_join(a, b) {
            return None;
        }
        let stops = self.structure.leg(a, b)?;
        match stops.map(|stop| self.cities.get(stop as usize)) {
            [Some(&from), Some(&to)] if from != to => (self.allows_every_edge
                || self.problem.allows(from, to))
            .then(|| self.problem.costs.between(from, to)),
            _ => Some(0.0),
        }
    }

    fn costs_along(&self, tour: &[City]) -> impl Iterator<Item = Option<f64>> {
        edges_of(tour).map(|[a, b]| self.cost(a, b))
    }

    /// What an edge of a good tour may be expected to cost.
    pub(super) fn typical_cost(&self) -> Units {
        let of_first = self.scale.floor(self.size.min(f64::MAX)) / self.nodes() as Units;
        match of_first.max(self.scale.floor(-self.least) / 100) {
            0 => self.scale.floor(1.0),
            cost => cost,
        }
    }

    /// A bound that needs no work.
    pub(super) fn plain_bound(&self) -> Units {
        self.scale.floor(self.least.min(0.0)) * self.nodes() as Units
    }

    /// An order of all the nodes as a best tour, unless it breaks a constraint.
    pub(super) fn judge(&self, nodes: Vec<City>) -> Option<Best> {
        let costs: Vec<f64> = self.costs_along(&nodes).collect::<Option<_>>()?;
        let fixed = edges_of(&nodes).filter(|&[a, b]| self.must_join(a, b)).count();
        if fixed < self.is_fixed.iter().filter(|&&is_fixed| is_fixed).count() {
            return None;
        }
        let (scale, size) = (self.scale, costs.iter().map(|cost| cost.abs()).sum::<f64>());
        let length = costs.iter().map(|&cost| scale.floor(cost)).sum();
        let tolerance = SHARE_OF_TOLERANCE * self.problem.tolerance(size.min(f64::MAX));
        let slack = scale.floor(tolerance).max(scale.floor(self.grain) - 1);
        let cutoff = if costs.iter().all(|&cost| scale.floor(cost) < GREATEST) {
            costs.iter().map(|&cost| scale.ceil(cost)).sum::<Units>() - slack
        } else {
            ENDLESS
        };
        Some(Best { nodes, length, cutoff, lowest: cutoff, size })
    }

    /// Whether this tour is too unlike the first for the model's scale.
    pub(super) fn is_outgrown_by(&self, best: &Best) -> bool {
        let is_resized =
            best.size * MOST_RESIZING < self.size || self.size * MOST_RESIZING < best.size;
        !best.nodes.is_empty() && (is_resized || !best.is_backed())
    }

    /// The cities of a tour, from the start of a path.
    pub(super) fn order(&self, nodes: &[City]) -> Vec<usize> {
        let mut stops = self.structure.stops_along(nodes);
        let hub = stops.iter().position(|&stop| Some(stop) == self.structure.hub());
        stops.rotate_left(hub.unwrap_or(0));
        let cities = stops.iter().filter_map(|&stop| self.cities.get(stop as usize));
        let mut order = Vec::from_iter(cities.copied());
        let ends = [(self.problem.start(), order.first()), (self.problem.end(), order.last())];
        let is_wrong = |(given, found): &(Option<usize>, Option<&usize>)| {
            given.is_some() && given.as_ref() != *found
        };
        if hub.is_some() && ends.iter().any(is_wrong) {
            order.reverse();
        }
        order
    }

    /// A bound as a length of the user's.
    pub(super) fn restore(&self, bound: Units) -> f64 {
        with_margin(self.problem, rounded_up(self.problem, self.scale.restore(bound)))
    }
}

impl Best {
    pub(super) const NONE: Self =
        Self { nodes: Vec::new(), length: ENDLESS, cutoff: ENDLESS, lowest: ENDLESS, size: 0.0 };

    /// Becomes the other, if that is better.
    pub(super) fn accept(&mut self, other: Best) {
        let lowest = self.lowest.min(other.lowest);
        if other.length < self.length {
            *self = other;
        }
        self.lowest = lowest;
    }

    /// Whether the units are so coarse that no bound can reach the cutoff while this tour is best.
    pub(super) fn is_blurred(&self) -> bool {
        self.length < self.cutoff
    }

    /// Whether all that was ruled out so far is ruled out by its own cutoff too.
    pub(super) fn is_backed(&self) -> bool {
        self.cutoff <= self.lowest
    }
}

/// The edges of a loop, each with its lower node first.
pub(super) fn edges_of(tour: &[City]) -> impl Iterator<Item = [City; 2]> {
    tour.iter().zip(tour.iter().cycle().skip(1)).map(|(&a, &b)| [a.min(b), a.max(b)])
}

/// The loop through all the `nodes` that these edges make, if they make one.
pub(super) fn loop_of(nodes: usize, edges: &[[City; 2]]) -> Option<Vec<City>> {
    let links = links_of(nodes, edges.iter().copied());
    let (mut tour, mut is_seen) = (vec![0], vec![false; nodes]);
    is_seen[0] = true;
    let is_new = |next: City, is_seen: &[bool]| next != NONE && !is_seen[next as usize];
    while let Some(&next) =
        links[tour[tour.len() - 1] as usize].iter().find(|&&next| is_new(next, &is_seen))
    {
        is_seen[next as usize] = true;
        tour.push(next);
    }
    (tour.len() == nodes).then_some(tour)
}
