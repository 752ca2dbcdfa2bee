//! Completes the costs between sites into a task's costs: penalties, the hub, entrances and exits.

use std::sync::Arc;

use hashbrown::HashSet;

use super::scale::Scale;
use super::sites::SiteMap;
use crate::Problem;
use crate::structure::Structure;
use crate::task::{City, Cost, CostFn, RowFn, Shape};

/// A penalty outweighs a whole tour of up to this many edges, which covers every matrix. A larger
/// one would take its bits from the precision of the other costs.
pub(super) const MOST_OUTWEIGHED_EDGES: usize = 1 << 15;

/// Whole numbers up to here are exact in an `f64`, even with a half added.
const LARGEST_EXACT: Cost = 1 << 52;

/// A task's costs.
pub(super) struct Priced {
    pub cost: CostFn,
    pub shape: Shape,
    pub fidelity: Fidelity,
}

/// How closely the task's costs follow the problem's.
#[derive(Clone, Copy)]
pub(super) struct Fidelity {
    /// What rounding can change in the difference of two costs, in the user's units.
    pub error: f64,
    /// The order of tours is kept only among those with no cost of a greater magnitude.
    pub up_to: f64,
}

impl Fidelity {
    pub(super) const EXACT: Self = Self { error: 0.0, up_to: f64::INFINITY };
    pub(super) const NONE: Self = Self { error: f64::INFINITY, up_to: 0.0 };

    /// The fidelity of real costs that are rounded on this scale.
    pub(super) fn rounded(scale: Scale) -> Self {
        Self { error: scale.error(), ..Self::EXACT }
    }

    /// Whether the task's optimum is the problem's, given the costs of its edges.
    pub(super) fn suffices(self, problem: &Problem, costs: impl Iterator<Item = f64>) -> bool {
        let (total, largest) = costs
            .map(f64::abs)
            .fold((0.0, 0.0), |(total, largest), cost| (total + cost, cost.max(largest)));
        largest <= self.up_to && self.error * problem.cities() as f64 <= problem.tolerance(total)
    }
}

/// What a task's costs depend on, other than the costs between sites.
pub(super) struct Pricing {
    structure: Structure,
    has_penalties: bool,
    forbidden: Forbidden,
}

impl Pricing {
    pub(super) fn new(problem: &Problem, sites: &SiteMap, structure: Structure) -> Self {
        Self {
            structure,
            has_penalties: structure.is_directed || !problem.allows_every_edge(),
            forbidden: Forbidden::new(problem, sites),
        }
    }

    pub(super) fn has_penalties(&self) -> bool {
        self.has_penalties
    }

    /// The greatest cost between sites that keeps the task's costs within their bound.
    pub(super) fn budget(&self) -> f64 {
        // One factor of 2 is for the edges between two entrances, and one is slack for rounding.
        let reserved = if self.has_penalties { 4 * self.outweighed_edges() } else { 2 };
        ((1 << 60) / self.structure.cities() as Cost / reserved).min(LARGEST_EXACT) as f64
    }

    fn outweighed_edges(&self) -> Cost {
        self.structure.sites.min(MOST_OUTWEIGHED_EDGES) as Cost
    }

    /// The cost of an edge that a tour may not use.
    fn penalty(&self, greatest: Cost) -> Cost {
        greatest.saturating_mul(self.outweighed_edges()).saturating_add(1)
    }

    /// The same costs as [`complete`](Self::complete), row by row. `between` fills the start of a
    /// row with the costs from a site, and is given the cost for where there is no edge.
    pub(super) fn complete_rows(
        &self,
        greatest: Cost,
        between: impl Fn(usize, &mut [Cost], Cost) + Send + Sync + 'static,
    ) -> RowFn {
        let (penalty, sites) = (self.penalty(greatest), self.structure.sites);
        let mut forbidden = vec![Vec::new(); sites];
        self.forbidden.edges.iter().for_each(|&[from, to]| forbidden[from as usize].push(to));
        Arc::new(move |from, row| {
            let Some(forbidden) = forbidden.get(from as usize) else {
                row.fill(0);
                return penalty;
            };
            between(from as usize, row, penalty);
            forbidden.iter().for_each(|&to| row[to as usize] = penalty);
            row[sites..].fill(0);
            penalty
        })
    }

    /// As [`complete`](Self::complete), with the same costs row by row.
    pub(super) fn complete_with_rows(
        self,
        greatest: Cost,
        between: impl Fn(usize, usize) -> Option<Cost> + Clone + Send + Sync + 'static,
    ) -> (CostFn, RowFn) {
        let (sites, each) = (self.structure.sites, between.clone());
        let rows = self.complete_rows(greatest, move |from, row, penalty| {
            let others = row.iter_mut().zip(0..sites).filter(|&(_, to)| to != from);
            others.for_each(|(slot, to)| *slot = each(from, to).unwrap_or(penalty));
        });
        (self.complete(greatest, between), rows)
    }

    /// The task's costs, given those between different sites: from 0 to `greatest`, or `None` where
    /// there is no edge. Each variant gets its own closure, so that it pays only for what it has.
    pub(super) fn complete(
        self,
        greatest: Cost,
        between: impl Fn(usize, usize) -> Option<Cost> + Send + Sync + 'static,
    ) -> CostFn {
        debug_assert!(greatest as f64 <= 1.5 * self.budget());
        let penalty = self.penalty(greatest);
        let Self { structure, forbidden, .. } = self;
        let (directed, hub) = (structure.is_directed, structure.hub());
        let is_plain = hub.is_none() && forbidden.edges.is_empty();
        let travel =
            move |from: City, to: City| between(from as usize, to as usize).unwrap_or(penalty);
        if is_plain && !directed {
            return Arc::new(travel);
        }
        let between_stops = move |from: City, to: City| {
            if hub == Some(from.max(to)) {
                0
            } else if forbidden.contains(from, to) {
                penalty
            } else {
                travel(from, to)
            }
        };
        if !directed {
            return Arc::new(between_stops);
        }
        Arc::new(move |a, b| match structure.leg(a, b) {
            _ if structure.stop_of(a) == structure.stop_of(b) => 0,
            Some([from, to]) => between_stops(from, to),
            None => 2 * penalty,
        })
    }
}

/// The forbidden edges between sites, in each direction that is forbidden.
struct Forbidden {
    /// Whether a site has such an edge. It spares almost every lookup its hashing.
    touched: Vec<bool>,
    edges: HashSet<[City; 2]>,
}

impl Forbidden {
    fn new(problem: &Problem, sites: &SiteMap) -> Self {
        let mut touched = vec![false; sites.count()];
        let mut edges = HashSet::new();
        for edge in &problem.forbidden {
            let [from, to] = edge.map(|city| sites.of(city));
            (touched[from as usize], touched[to as usize]) = (true, true);
            edges.insert([from, to]);
            if problem.is_symmetric() {
                edges.insert([to, from]);
            }
        }
        Self { touched, edges }
    }

    #[inline]
    fn contains(&self, from: City, to: City) -> bool {
        self.touched[from as usize] && self.touched[to as usize] && self.edges.contains(&[from, to])
    }
}
