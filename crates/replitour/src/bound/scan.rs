//! Finds the lightest edges at a node, among all the edges of the graph.
//!
//! An edge's *weight* is its cost plus the penalties of its two ends.

use super::graph::{BoundGraph, TreeEdge};
use super::places::Places;
use crate::task::{City, Cost, NONE, Stopped};

/// The penalty of a cell that has no open node. It is above every weight, and adds without
/// overflow.
const CLOSED: Cost = 1 << 62;

/// Every weight is below this.
pub(super) const UNLIMITED: Cost = 1 << 61;

/// Searches the nodes but the root: in boxes that are pruned, or else by reading every cost.
pub(super) struct Scan<'a> {
    graph: &'a BoundGraph<'a>,
    penalties: &'a [Cost],
    /// Edges within a group are passed over.
    groups: Vec<City>,
    /// For each cell, its open nodes' least penalty, and their group or [`NONE`] if they differ.
    summaries: Vec<(Cost, City)>,
}

impl<'a> Scan<'a> {
    /// Each node begins in a group of its own.
    pub(super) fn new(graph: &'a BoundGraph<'a>, penalties: &'a [Cost]) -> Self {
        let cells = graph.places.as_ref().map_or(0, |places| places.cells.len());
        let (groups, summaries) = (vec![NONE; graph.root() as usize], vec![(CLOSED, NONE); cells]);
        let mut scan = Self { graph, penalties, groups, summaries };
        scan.regroup(|node| node);
        scan
    }

    pub(super) fn group(&self, node: City) -> City {
        self.groups[node as usize]
    }

    pub(super) fn regroup(&mut self, mut group: impl FnMut(City) -> City) {
        self.groups.iter_mut().zip(0..).for_each(|(slot, node)| *slot = group(node));
        let Some(places) = &self.graph.places else { return };
        let merge = |a: (Cost, City), b: (Cost, City)| match (a, b) {
            ((CLOSED, _), other) | (other, (CLOSED, _)) => other,
            _ => (a.0.min(b.0), if a.1 == b.1 { a.1 } else { NONE }),
        };
        for (index, cell) in places.cells.iter().enumerate().rev() {
            self.summaries[index] = if cell.second == 0 {
                (cell.start..cell.end)
                    .filter(|&node| self.graph.is_open(node))
                    .map(|node| (self.penalties[node as usize], self.group(node)))
                    .fold((CLOSED, NONE), merge)
            } else {
                merge(self.summaries[index + 1], self.summaries[cell.second as usize])
            };
        }
    }

    /// Whether to give up before searching from `node`. Reading a row takes long enough to ask.
    pub(super) fn is_stopped(&self, node: City, stopped: Stopped) -> bool {
        node.is_multiple_of(if self.graph.places.is_some() { 64 } else { 4 }) && stopped()
    }

    /// Gives `found` each edge out of the group of `node` that weighs less than the limit, with its
    /// weight. It returns the new limit.
    pub(super) fn search(
        &self,
        node: City,
        limit: Cost,
        found: impl FnMut(TreeEdge, Cost) -> Cost,
    ) {
        if !self.graph.is_open(node) {
            return;
        }
        let (penalty, group) = (self.penalties[node as usize], self.group(node));
        let mut query = Query { scan: self, node, penalty, group, limit, found };
        match &self.graph.places {
            Some(places) => query.visit(places, 0),
            // Starting at the node spreads ties, which would all go to the first nodes.
            None => (node + 1..self.graph.root()).chain(0..node).for_each(|to| query.weigh(to)),
        }
    }

    /// Appends each node's `count` lightest edges, unless it is stopped.
    pub(super) fn lightest(&self, count: usize, edges: &mut Vec<TreeEdge>, stopped: Stopped) {
        let mut best: Vec<(Cost, TreeEdge)> = Vec::new();
        for node in (0..self.graph.root()).take_while(|&node| !self.is_stopped(node, stopped)) {
            self.search(node, UNLIMITED, |edge, weight| {
                best.truncate(count - 1);
                best.insert(best.partition_point(|entry| entry.0 <= weight), (weight, edge));
                best.get(count - 1).map_or(UNLIMITED, |entry| entry.0)
            });
            edges.extend(best.drain(..).map(|entry| entry.1));
        }
    }
}

struct Query<'a, F> {
    scan: &'a Scan<'a>,
    node: City,
    penalty: Cost,
    group: City,
    limit: Cost,
    found: F,
}

impl<F: FnMut(TreeEdge, Cost) -> Cost> Query<'_, F> {
    #[inline]
    fn weigh(&mut self, other: City) {
        if self.scan.group(other) != self.group
            && let Some(cost) = self.scan.graph.free_cost(self.node, other)
        {
            let weight = cost + self.penalty + self.scan.penalties[other as usize];
            if weight < self.limit {
                self.limit = (self.found)(TreeEdge { ends: [self.node, other], cost }, weight);
            }
        }
    }

    fn visit(&mut self, places: &Places, index: usize) {
        let (scan, cell) = (self.scan, &places.cells[index]);
        if cell.second == 0 {
            for other in cell.start..cell.end {
                let least = || scan.graph.units(places.least_between(self.node, other));
                if scan.group(other) != self.group
                    && least() + self.penalty + scan.penalties[other as usize] < self.limit
                {
                    self.weigh(other);
                }
            }
            return;
        }
        let [first, second] = [index + 1, cell.second as usize].map(|half| {
            let (penalty, group) = scan.summaries[half];
            if group == self.group {
                return (CLOSED, half);
            }
            let least = scan.graph.units(places.least_into(self.node, &places.cells[half]));
            (least + self.penalty + penalty, half)
        });
        // A tie goes to the node's own side, so that repeated points do not all choose the same.
        let is_in_second = self.node >= places.cells[second.1].start;
        let swap = second.0 < first.0 || (second.0 == first.0 && is_in_second);
        for (least, half) in if swap { [second, first] } else { [first, second] } {
            if least < self.limit {
                self.visit(places, half);
            }
        }
    }
}
