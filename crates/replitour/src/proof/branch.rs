//! A part of all tours, with what is proved of it: its bound, and the edges that it still needs.

use std::sync::Arc;

use hashbrown::HashSet;

use super::ledger;
use super::lp::Lp;
use super::model::{Model, ModelEdge, edges_of};
use super::relaxation::{RAY_LENGTH, Relaxation};
use super::tuning;
use super::units::{ENDLESS, Units};
use crate::task::{City, Stopped};

/// The tours that meet the demands of its relaxation's rows, and are better than the best known.
#[derive(Clone)]
pub(super) struct Branch<L> {
    pub relaxation: Relaxation<L>,
    /// None of them is shorter. Only an audit raises it.
    bound: Units,
    /// They have no other edges than these, which are in order. `None` stands for all edges.
    alive: Option<Arc<Vec<ModelEdge>>>,
}

/// What the exact sum made of the programme's duals.
pub(super) struct Audit {
    /// The bound that they give, which may be below the branch's.
    pub bound: Units,
    /// Edges that the programme lacks and should have, and what all such edges took from the bound.
    pub wanted: Vec<ModelEdge>,
    pub deficit: Units,
    /// What the edges took from it whose reduced costs are too slightly negative for the floats.
    pub blur: Units,
    /// Which of the columns are still of use.
    pub is_needed: Vec<bool>,
}

impl<L: Lp> Branch<L> {
    /// All tours. Its first columns are the known order's edges, and each node's cheapest.
    pub(super) fn root(model: &Model, stopped: Stopped) -> Option<Self> {
        let nodes = model.nodes() as City;
        let mut cheapest = vec![[(Units::MAX, 0); tuning::FIRST_EDGES]; nodes as usize];
        for a in 0..nodes {
            if stopped() {
                return None;
            }
            for ModelEdge { ends: [a, b], cost, .. } in
                (a + 1..nodes).filter_map(|b| model.edge(a, b))
            {
                for (list, other) in [(a, b), (b, a)] {
                    let list = &mut cheapest[list as usize];
                    if cost < list[list.len() - 1].0 {
                        let place = list.partition_point(|entry| entry.0 <= cost);
                        list[place..].rotate_right(1);
                        list[place] = (cost, other);
                    }
                }
            }
        }
        let mut pairs = Vec::from_iter(edges_of(&model.first()));
        for (list, a) in cheapest.iter().zip(0..) {
            let found = list.iter().filter(|entry| entry.0 < Units::MAX);
            pairs.extend(found.map(|&(_, b)| [b.min(a), b.max(a)]));
        }
        pairs.sort_unstable();
        pairs.dedup();
        let edges = pairs.into_iter().filter_map(|[a, b]| model.edge(a, b)).collect();
        let relaxation = Relaxation::new(model.nodes(), model.typical_cost(), edges);
        Some(Self { relaxation, bound: model.plain_bound(), alive: None })
    }

    pub(super) fn bound(&self) -> Units {
        self.bound
    }

    /// Adds up the programme's duals exactly, and raises the branch's bound by them. An edge is ruled
    /// out, or fixed, if the bound would otherwise reach `cutoff`.
    ///
    /// If they are a ray, a sum above 0 shows that the branch is empty. Its bound is then endless.
    pub(super) fn audit(
        &mut self,
        model: &Model,
        cutoff: Units,
        is_ray: bool,
        stopped: Stopped,
    ) -> Option<Audit> {
        let relaxation = &self.relaxation;
        let duals = relaxation.duals(is_ray);
        let threshold = -(if is_ray {
            tuning::LEAST_GAIN_ON_RAY * RAY_LENGTH
        } else {
            tuning::LEAST_GAIN * relaxation.unit
        }) as Units;
        let columns: HashSet<[City; 2]> = relaxation.columns.iter().map(|edge| edge.ends).collect();
        let (most_wanted, room) = (model.nodes(), tuning::most_listed(model.nodes()));
        // The list is a proof's largest block, and growing it would waste as much again.
        let edges = self.alive.as_ref().map_or(model.nodes().pow(2) / 2, |edges| edges.len());
        let mut listed = Vec::with_capacity(if is_ray { 0 } else { edges.min(room + 1) });
        let (mut wanted, mut deficit) = (Vec::new(), 0 as Units);
        let (reach, mut blur) = (cutoff - self.bound, 0);
        let visit = |edge: ModelEdge, reduced: Units| {
            if (threshold..0).contains(&reduced) {
                blur -= reduced;
            } else if reduced < threshold && !columns.contains(&edge.ends) {
                deficit = deficit.saturating_sub(reduced);
                wanted.push((reduced, edge));
                if wanted.len() >= 4 * most_wanted {
                    keep_least(&mut wanted, most_wanted);
                }
            }
            if !is_ray && (reduced < reach || edge.is_fixed) && listed.len() <= room {
                listed.push((edge, reduced));
            }
        };
        let (alive, prices) = (self.alive.as_deref(), relaxation.prices(&duals, is_ray));
        let bound = ledger::add_up(model, alive.map(|edges| &edges[..]), prices, stopped, visit)?;
        keep_least(&mut wanted, most_wanted);

        let mut is_needed = vec![true; columns.len()];
        if is_ray && bound > 0 {
            self.bound = ENDLESS;
        } else if !is_ray && bound >= self.bound {
            self.bound = bound;
            if listed.len() <= room && bound < cutoff {
                is_needed = self.narrow(listed, cutoff - bound, &columns);
            }
        }
        let wanted = wanted.into_iter().map(|(_, edge)| edge).collect();
        Some(Audit { bound, wanted, deficit, blur, is_needed })
    }

    /// Keeps the edges whose reduced costs are below the `gap`, and fixes those of the `columns` that
    /// are below minus that. It says which columns were kept.
    fn narrow(
        &mut self,
        mut edges: Vec<(ModelEdge, Units)>,
        gap: Units,
        columns: &HashSet<[City; 2]>,
    ) -> Vec<bool> {
        edges.retain(|&(edge, reduced)| edge.is_fixed || reduced < gap);
        let alive = Vec::from_iter(edges.iter().map(|&(edge, reduced)| ModelEdge {
            is_fixed: edge.is_fixed || (reduced <= -gap && columns.contains(&edge.ends)),
            ..edge
        }));
        let mut is_needed = Vec::new();
        for column in 0..columns.len() {
            let ModelEdge { ends, is_fixed, .. } = self.relaxation.columns[column];
            let found = alive.binary_search_by_key(&ends, |edge| edge.ends);
            if found.is_ok_and(|place| alive[place].is_fixed && !is_fixed) {
                self.relaxation.fix(column);
            }
            is_needed.push(found.is_ok());
        }
        self.alive = Some(Arc::new(alive));
        is_needed
    }

    /// About how much memory it holds, if it shares none.
    pub(super) fn bytes(&self) -> usize {
        let edges = self.alive.as_ref().map_or(0, |edges| edges.capacity());
        self.relaxation.bytes() + edges * size_of::<ModelEdge>()
    }
}

fn keep_least(edges: &mut Vec<(Units, ModelEdge)>, count: usize) {
    if edges.len() > count {
        edges.select_nth_unstable_by_key(count, |(reduced, edge)| (*reduced, edge.ends));
        edges.truncate(count);
    }
}
