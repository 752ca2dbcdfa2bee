//! Lightest 1-trees that hold every fixed edge, by Borůvka's algorithm: in each round, every
//! component takes its lightest edge out. Ties can close a cycle only of edges of one weight, so
//! it does not matter which of those is left out.

use super::graph::{BoundGraph, TreeEdge};
use super::scan::{Scan, UNLIMITED};
use crate::components::Components;
use crate::task::{City, Cost, Stopped};

/// A 1-tree, or the part of one that is built so far.
pub(super) struct OneTree {
    pub edges: Vec<TreeEdge>,
    /// Those of the nodes but the root, which is joined to nothing.
    pub components: Components,
}

impl OneTree {
    pub(super) fn without_edges(graph: &BoundGraph) -> Self {
        Self { edges: Vec::with_capacity(graph.nodes()), components: Components::new(graph.root()) }
    }

    /// Adds `edge`, which joins the components of `ends`, unless they are one.
    #[inline]
    fn join(&mut self, ends: [City; 2], edge: TreeEdge) {
        if self.components.unite(ends) {
            self.edges.push(edge);
        }
    }

    /// The tree's weight less twice the penalties. No tour is shorter, if no 1-tree is lighter.
    pub(super) fn value(&self, penalties: &[Cost]) -> i128 {
        let weight: i128 = self.edges.iter().map(|edge| i128::from(weigh(edge, penalties))).sum();
        weight - 2 * penalties.iter().copied().map(i128::from).sum::<i128>()
    }
}

#[inline]
fn weigh(edge: &TreeEdge, penalties: &[Cost]) -> Cost {
    edge.cost + penalties[edge.ends[0] as usize] + penalties[edge.ends[1] as usize]
}

/// A candidate edge between two components.
#[derive(Clone, Copy)]
struct Bridge {
    components: [City; 2],
    weight: Cost,
    index: u32,
}

/// Builds the 1-trees of one graph.
pub(super) struct Trees<'a> {
    graph: &'a BoundGraph<'a>,
    /// The free edges at the root.
    spokes: Vec<TreeEdge>,
    /// Free edges among the other nodes. They include the known tour's, so they span those nodes.
    candidates: Vec<TreeEdge>,
    bridges: Vec<Bridge>,
}

impl<'a> Trees<'a> {
    pub(super) fn new(graph: &'a BoundGraph<'a>) -> Self {
        let root = graph.root();
        let spoke =
            |node| Some(TreeEdge { ends: [node, root], cost: graph.free_cost(node, root)? });
        let spokes = (0..root).filter_map(spoke).collect();
        Self { graph, spokes, candidates: graph.tour.clone(), bridges: Vec::new() }
    }

    /// Makes candidates of the edges of `tree`, and of each node's `count` lightest.
    pub(super) fn widen(
        &mut self,
        tree: &OneTree,
        count: usize,
        penalties: &[Cost],
        stopped: Stopped,
    ) {
        self.candidates.extend(&tree.edges);
        Scan::new(self.graph, penalties).lightest(count, &mut self.candidates, stopped);
        let root = self.graph.root();
        self.candidates.retain_mut(|TreeEdge { ends: [a, b], .. }| {
            (*a, *b) = (*a.min(b), *a.max(b));
            *b != root
        });
        if !stopped() {
            self.candidates.sort_unstable_by_key(|edge| edge.ends);
            self.candidates.dedup();
        }
    }

    /// The fixed edges, and the lightest others that give the root two.
    fn start(&self, penalties: &[Cost]) -> OneTree {
        let (mut tree, root) = (OneTree::without_edges(self.graph), self.graph.root());
        let mut wanted = 2;
        for &edge in &self.graph.fixed {
            if edge.ends.contains(&root) {
                tree.edges.push(edge);
                wanted -= 1;
            } else {
                tree.join(edge.ends, edge);
            }
        }
        let mut best = [(UNLIMITED, None); 2];
        for edge in &self.spokes {
            let entry = (weigh(edge, penalties), Some(edge));
            if entry.0 < best[1].0 {
                best = if entry.0 < best[0].0 { [entry, best[0]] } else { [best[0], entry] };
            }
        }
        tree.edges.extend(best[..wanted].iter().filter_map(|entry| entry.1));
        tree
    }

    /// The lightest 1-tree of the candidates. Its value is only an estimate of a bound.
    pub(super) fn sparse(&mut self, penalties: &[Cost]) -> OneTree {
        let mut tree = self.start(penalties);
        let bridges = &mut self.bridges;
        bridges.clear();
        bridges.extend(self.candidates.iter().zip(0..).map(|(edge, index)| Bridge {
            components: edge.ends,
            weight: weigh(edge, penalties),
            index,
        }));
        let mut components: Vec<City> = (0..self.graph.root()).collect();
        let mut lightest = vec![(UNLIMITED, 0); components.len()];
        while !bridges.is_empty() {
            // Parents are lower than their children, so this order leaves each pointing at its top.
            components.retain(|&old| tree.components.lift(old) == old);
            let mut kept = 0;
            for place in 0..bridges.len() {
                let mut bridge = bridges[place];
                bridge.components = bridge.components.map(|old| tree.components.parent(old));
                let is_kept = bridge.components[0] != bridge.components[1];
                let weight = if is_kept { bridge.weight } else { UNLIMITED };
                for component in bridge.components {
                    let slot = &mut lightest[component as usize];
                    // Which is lighter cannot be predicted, and a branch would cost more.
                    *slot = std::hint::select_unpredictable(weight < slot.0, (weight, kept), *slot);
                }
                bridges[kept as usize] = bridge;
                kept += u32::from(is_kept);
            }
            bridges.truncate(kept as usize);
            for &component in &components {
                let (weight, place) =
                    std::mem::replace(&mut lightest[component as usize], (UNLIMITED, 0));
                if weight < UNLIMITED {
                    let bridge = bridges[place as usize];
                    tree.join(bridge.components, self.candidates[bridge.index as usize]);
                }
            }
        }
        tree
    }

    /// The lightest 1-tree of the whole graph, unless it is stopped.
    pub(super) fn exact(&self, penalties: &[Cost], stopped: Stopped) -> Option<OneTree> {
        let (mut tree, root) = (self.start(penalties), self.graph.root());
        let mut scan = Scan::new(self.graph, penalties);
        // For each node, a weight that no edge out of its component is below, and the edge that had
        // this weight if it was found. Components only grow, so the weight stays true.
        let mut floors: Vec<(Cost, Option<TreeEdge>)> = vec![(Cost::MIN, None); root as usize];
        let mut lightest: Vec<(Cost, Option<TreeEdge>)> = vec![(UNLIMITED, None); root as usize];
        while tree.edges.len() < self.graph.nodes() {
            scan.regroup(|node| tree.components.of(node));
            for &(weight, edge) in &floors {
                let Some([from, to]) = edge.map(|edge| edge.ends.map(|end| scan.group(end))) else {
                    continue;
                };
                if from != to && weight < lightest[from as usize].0 {
                    lightest[from as usize] = (weight, edge);
                }
            }
            for (floor, node) in floors.iter_mut().zip(0..) {
                if scan.is_stopped(node, stopped) {
                    return None;
                }
                let best = &mut lightest[scan.group(node) as usize];
                if floor.0 < best.0 {
                    *floor = (best.0, None);
                    scan.search(node, best.0, |edge, weight| {
                        (*best, *floor) = ((weight, Some(edge)), (weight, Some(edge)));
                        weight
                    });
                }
            }
            let before = tree.edges.len();
            for slot in &mut lightest {
                if let (_, Some(edge)) = std::mem::replace(slot, (UNLIMITED, None)) {
                    tree.join(edge.ends, edge);
                }
            }
            assert!(tree.edges.len() > before, "the known tour connects the graph");
        }
        Some(tree)
    }
}
