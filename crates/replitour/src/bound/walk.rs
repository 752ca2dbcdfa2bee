//! How the penalties move.
//!
//! A node's penalty rises if it has more than two edges, and falls if it has fewer. That alone
//! cannot bridge the gap around a cluster, for which all of its penalties must move far, and
//! together. So each cluster also moves as one node would, in steps that grow with its gap.

use super::graph::{BoundGraph, GREATEST};
use super::trees::OneTree;
use crate::task::{Cost, NONE};

/// A first step moves a cluster by this share of its gap, for each edge that it has too many.
const CLUSTER_STRIDE: f32 = 0.15;

/// It moves a node by this many times its share of what the bound lacks.
const NODE_STRIDE: f64 = 2.0;

/// An excess counts only up to here. Ties can give one node thousands of edges.
const MOST_EXCESS: f32 = 3.0;

/// Some nodes that a least spanning tree joins to each other before it joins them to the rest.
#[derive(Clone, Copy)]
struct Cluster {
    /// The next larger cluster, which comes later in the list, or [`NONE`].
    parent: u32,
    /// How far it moves in a full step, for each edge that it has too many.
    stride: f32,
}

/// The penalties, and how each has been moving.
pub(super) struct Walk {
    pub penalties: Vec<Cost>,
    /// Each node on its own, and then the larger ones.
    clusters: Vec<Cluster>,
    /// For each cluster, first its excess of edges and then its move.
    pulls: Vec<f32>,
    /// A running mean of each node's moves, which damps their zigzag.
    drifts: Vec<f32>,
    /// The weight of the past in that mean.
    inertia: f32,
    /// The size of the last step, as a share of the first.
    last_size: f64,
}

impl Walk {
    /// `tree` is the lightest without penalties, and `gap` what its value lacks of a tour's length.
    /// A walk of more `steps` can afford more inertia, and ends in finer ones. `daring`, up to
    /// 1, scales the strides of clusters.
    pub(super) fn new(
        graph: &BoundGraph,
        tree: &OneTree,
        gap: f64,
        steps: usize,
        daring: f32,
    ) -> Self {
        let nodes = graph.nodes();
        let mut clusters = clusters(graph, tree);
        clusters.iter_mut().for_each(|cluster| cluster.stride *= daring * CLUSTER_STRIDE);
        let stride = (NODE_STRIDE * gap / nodes as f64) as f32;
        clusters[..nodes].iter_mut().for_each(|node| node.stride += stride);
        let pulls = vec![0.0; clusters.len()];
        let steps = steps.max(25) as f64;
        Self {
            penalties: vec![0; nodes],
            clusters,
            pulls,
            drifts: vec![0.0; nodes],
            inertia: (1.0 - 3.5 / steps.sqrt()) as f32,
            last_size: 1.5 / steps,
        }
    }

    /// Moves on from `tree`, by steps that shrink as `progress` goes from 0 to 1.
    pub(super) fn step(&mut self, tree: &OneTree, progress: f64) {
        let (nodes, pulls) = (self.penalties.len(), &mut self.pulls);
        pulls[..nodes].fill(-2.0);
        pulls[nodes..].fill(0.0);
        tree.edges.iter().flat_map(|edge| edge.ends).for_each(|end| pulls[end as usize] += 1.0);
        for (index, cluster) in self.clusters.iter().enumerate() {
            if cluster.parent != NONE {
                pulls[cluster.parent as usize] += pulls[index];
            }
        }
        let size = self.last_size.powf(progress) as f32;
        for (index, cluster) in self.clusters.iter().enumerate().rev() {
            let shared = pulls.get(cluster.parent as usize).copied().unwrap_or(0.0);
            pulls[index] =
                shared + size * cluster.stride * pulls[index].clamp(-MOST_EXCESS, MOST_EXCESS);
        }
        for ((penalty, drift), pull) in self.penalties.iter_mut().zip(&mut self.drifts).zip(pulls) {
            let mean = self.inertia * *drift + (1.0 - self.inertia) * *pull;
            // Left to fade, a drift would become subnormal, and slow.
            *drift = if mean.abs() < 1.0 { 0.0 } else { mean };
            *penalty = penalty.saturating_add(*drift as Cost).clamp(-GREATEST, GREATEST);
        }
    }
}

/// The single-linkage clusters of `tree`. Each one's stride is its gap: how much more the edge out
/// of it costs than the dearest within.
fn clusters(graph: &BoundGraph, tree: &OneTree) -> Vec<Cluster> {
    const ALONE: Cluster = Cluster { parent: NONE, stride: 0.0 };
    let inner = tree.edges.iter().filter(|edge| !edge.ends.contains(&graph.root()));
    let mut edges: Vec<_> =
        inner.map(|edge| (graph.free_cost(edge.ends[0], edge.ends[1]), edge.ends)).collect();
    // Fixed edges come first, and count as the cheapest.
    edges.sort_unstable();
    let least = edges.iter().find_map(|edge| edge.0).unwrap_or(0);
    let mut clusters = vec![ALONE; graph.nodes()];
    let mut heights = vec![least; graph.nodes()];
    let mut forest = OneTree::without_edges(graph);
    let mut largest: Vec<u32> = (0..graph.root()).collect();
    for (cost, ends) in edges {
        let (height, parent) = (cost.unwrap_or(least), clusters.len() as u32);
        for end in ends {
            let part = largest[forest.components.of(end) as usize] as usize;
            clusters[part] = Cluster { parent, stride: (height - heights[part]) as f32 };
        }
        forest.components.unite(ends);
        largest[forest.components.of(ends[0]) as usize] = parent;
        clusters.push(ALONE);
        heights.push(height);
    }
    clusters
}
