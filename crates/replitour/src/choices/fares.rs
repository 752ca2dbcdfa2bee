//! The costs between the *nodes* at which pieces are entered and left.

use std::sync::Arc;

use crate::network::distance;
use crate::problem::costs::Costs;
use crate::problem::layers::Layers;
pub(super) use crate::problem::layers::Passage;
use crate::tuning::costs::{MOST_STORED, MOST_STORED_IF_SLOW};
use crate::{Metric, Problem};

/// A city of a group, or a vertex of a stroke. Higher numbers are the ends of a path.
pub(super) type Node = u32;

pub(super) struct Fares {
    /// The nodes as the cities of a problem with forbidden edges, but no other constraint.
    pub nodes: Problem,
    /// The cost of an edge that is not allowed, which outweighs any tour.
    pub penalty: f64,
    stored: Vec<f64>,
    /// For each end of a path, the nodes of which it is the nearest. With none it is a free end.
    ends: Vec<Vec<Node>>,
    source: FareSource,
}

enum FareSource {
    Stored,
    /// Straight lines, and whether they are rounded.
    Lines(Arc<Vec<[f64; 2]>>, bool),
    Asked,
}

impl Fares {
    pub(super) fn new(problem: &Problem) -> Self {
        let mut nodes = match problem.strokes() {
            Some(strokes) => Problem::new(
                strokes.vertices.len(),
                Costs::Plane(strokes.vertices.clone(), strokes.metric),
            ),
            None => Problem::new(problem.cities(), problem.costs.clone()),
        };
        nodes.forbidden = problem.forbidden.clone();
        let count = nodes.cities();
        let greatest = match &nodes.costs {
            Costs::Matrix(matrix) => matrix.range[1].max(-matrix.range[0]),
            Costs::Graph(graph) => graph.range[1].max(-graph.range[0]),
            _ => 4.0 * (0..count).map(|node| nodes.cost(0, node)).fold(0.0, f64::max),
        };
        let penalty = (2.0 * problem.cities() as f64 * greatest).clamp(f64::MIN_POSITIVE, f64::MAX);
        let source = match &nodes.costs {
            Costs::Plane(points, metric @ (Metric::Euclidean | Metric::RoundedEuclidean))
                if nodes.forbidden.is_empty() && (1e-100..1e15).contains(&greatest) =>
            {
                FareSource::Lines(points.clone(), metric.is_integral())
            }
            _ => FareSource::Asked,
        };
        let is_slow = matches!(source, FareSource::Asked) && problem.strokes().is_none();
        let mut fares = Self { nodes, penalty, stored: Vec::new(), ends: Vec::new(), source };
        if count <= if is_slow { MOST_STORED_IF_SLOW } else { MOST_STORED } {
            let (all, known) = (0..count as Node, &fares);
            let row = |from| all.clone().map(move |to| known.between(from, to));
            (fares.stored, fares.source) =
                (all.clone().flat_map(row).collect(), FareSource::Stored);
        }
        fares
    }

    /// The node that is as near as the nearest of these, or that is free to reach if there is none.
    pub(super) fn any_of(&mut self, nodes: Vec<Node>) -> Node {
        if let [node] = nodes[..] {
            return node;
        }
        self.ends.push(nodes);
        (self.nodes.cities() + self.ends.len() - 1) as Node
    }

    /// Whether an end of the path can be one of several nodes.
    pub(super) fn has_choice_of_ends(&self) -> bool {
        self.ends.iter().any(|nodes| !nodes.is_empty())
    }

    /// The real nodes that one stands for.
    pub(super) fn members<'n>(&'n self, node: &'n Node) -> &'n [Node] {
        let end = (*node as usize).checked_sub(self.nodes.cities());
        end.map_or(std::slice::from_ref(node), |end| &self.ends[end])
    }

    #[inline(always)]
    pub(super) fn between(&self, from: Node, to: Node) -> f64 {
        let (a, b, count) = (from as usize, to as usize, self.nodes.cities());
        match &self.source {
            FareSource::Stored if a.max(b) < count => self.stored[a * count + b],
            FareSource::Lines(points, is_rounded) if a.max(b) < points.len() => {
                line(points[a], points[b], *is_rounded)
            }
            _ => self.ask(from, to),
        }
    }

    /// As [`Layers::path`]. The kind of cost is looked at once, and not for each pair of passages.
    pub(super) fn through<'w>(
        &self,
        layers: &mut Layers,
        count: usize,
        passages: impl Fn(usize) -> &'w [Passage],
    ) {
        let nodes = self.nodes.cities();
        let is_real = self.ends.is_empty()
            || (0..count)
                .all(|layer| passages(layer)[0].iter().all(|&node| (node as usize) < nodes));
        let ends = |from: Passage, to: Passage| [from[1] as usize, to[0] as usize];
        match &self.source {
            FareSource::Stored if is_real => layers.path(count, passages, |from, to| {
                let [a, b] = ends(from, to);
                self.stored[a * nodes + b]
            }),
            &FareSource::Lines(ref points, is_rounded) if is_real => {
                layers.path(count, passages, |from, to| {
                    let [a, b] = ends(from, to);
                    line(points[a], points[b], is_rounded)
                })
            }
            _ => layers.path(count, passages, |from, to| self.between(from[1], to[0])),
        };
    }

    /// The cost by the problem's own formula. [`between`](Self::between) may round a distance
    /// differently if it is within its last digit of a half.
    #[inline(never)]
    pub(super) fn ask(&self, from: Node, to: Node) -> f64 {
        let (a, b) = (from as usize, to as usize);
        if a.max(b) >= self.nodes.cities() {
            let from_one =
                |&from: &Node| self.members(&to).iter().map(move |&to| self.between(from, to));
            self.members(&from).iter().flat_map(from_one).reduce(f64::min).unwrap_or(0.0)
        } else if a == b || self.nodes.allows(a, b) {
            self.nodes.cost(a, b)
        } else {
            self.penalty
        }
    }
}

#[inline(always)]
fn line(a: [f64; 2], b: [f64; 2], is_rounded: bool) -> f64 {
    /// Adding this leaves no fraction. Unlike TSPLIB's rounding it takes halves to even, so they
    /// are nudged up first.
    const WHOLE: f64 = (1u64 << 52) as f64;
    let distance = distance(a, b);
    if is_rounded { (distance * (1.0 + f64::EPSILON) + WHOLE) - WHOLE } else { distance }
}
