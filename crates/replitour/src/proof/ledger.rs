//! The exact sum that every conclusion of a proof rests on.
//!
//! Give each node and each cut any *price*. An edge's *reduced cost* is its cost, less the prices of
//! its two nodes, less each cut's price for each time that the edge counts there. Then a tour costs
//!
//! ```text
//! 2 × the nodes' prices  +  each cut's price × the tour's count  +  its edges' reduced costs.
//! ```
//!
//! The count is at least what the cut demands, and the last term is at least the sum of the fixed
//! edges' reduced costs and all other negative ones. So any prices give a bound. Bad ones only give a
//! weak one. On a rectangle with sides of 3 and 4 and diagonals of 5, whose best tour costs 14, and
//! with no cuts:
//!
//! ```text
//!   each node's price     reduced costs of 3, 4 and 5     bound
//!           1                  1      2      3            2 × 4                  =  8
//!           2                 −1      0      1            2 × 8  − 2 × 1         = 14
//!           3                 −3     −2     −1            2 × 12 − 2 × (3+2+1)   = 12
//! ```

use super::cut::{Cut, Demand};
use super::model::{Model, ModelEdge};
use super::units::{ENDLESS, Units};
use crate::task::{City, Stopped};

/// Prices are held to this magnitude, so that no reduced cost overflows with under 2²² cuts.
pub(super) const MOST_PRICE: Units = 1 << 96;

pub(super) struct Prices<'a> {
    pub nodes: Vec<Units>,
    pub cuts: Vec<(&'a Cut, Demand, Units)>,
    /// If not, every edge is taken to cost nothing. A bound above 0 then shows that there is no tour.
    pub counts_costs: bool,
}

/// A length that no tour of the `alive` edges beats, if it meets the cuts' demands. Those edges are
/// in order; with `None` they are all of the model's. `visit` is given each, and its reduced cost.
pub(super) fn add_up(
    model: &Model,
    alive: Option<&[ModelEdge]>,
    mut prices: Prices,
    stopped: Stopped,
    mut visit: impl FnMut(ModelEdge, Units),
) -> Option<Units> {
    prices.nodes.iter_mut().for_each(|price| *price = (*price).clamp(-MOST_PRICE, MOST_PRICE));
    for (_, demand, price) in &mut prices.cuts {
        *price = (*price).clamp(if *demand == Demand::Tight { -MOST_PRICE } else { 0 }, MOST_PRICE);
    }
    prices.cuts.retain(|&(.., price)| price != 0);
    let mut bound = 2 * prices.nodes.iter().sum::<Units>();
    for &(cut, demand, price) in &prices.cuts {
        bound += price * Units::from(demand.least(cut));
    }

    let (nodes, mut owed) = (model.nodes() as City, 0 as Units);
    let (mut charges, mut listed) = (CutCharges::new(&prices, nodes), alive);
    for a in 0..nodes {
        if a % 64 == 63 && stopped() {
            return None;
        }
        let steps = charges.from(a);
        let (mut reached, mut charge) = (a as usize, prices.nodes[a as usize]);
        let mut add = |edge: ModelEdge| {
            let b = edge.ends[1] as usize;
            charge += steps[reached + 1..=b].iter().sum::<Units>();
            reached = b;
            let reduced =
                if prices.counts_costs { edge.cost } else { 0 } - charge - prices.nodes[b];
            if reduced < 0 {
                owed = owed.saturating_sub(reduced);
            } else if edge.is_fixed {
                bound += reduced.min(MOST_PRICE);
            }
            visit(edge, reduced);
        };
        match &mut listed {
            Some(edges) => {
                let count = edges.iter().take_while(|edge| edge.ends[0] == a).count();
                edges[..count].iter().copied().for_each(&mut add);
                *edges = &edges[count..];
            }
            None => (a + 1..nodes).filter_map(|b| model.edge(a, b)).for_each(add),
        }
    }
    assert!(listed.is_none_or(<[ModelEdge]>::is_empty), "the edges are in order");
    // Every tour is far inside these limits, so a sum that meets one is still a bound.
    Some(bound.saturating_sub(owed).clamp(-ENDLESS, ENDLESS))
}

/// What the cuts take from the edges of one node after another.
///
/// Along the higher nodes, an edge's count in a cut changes only where a run begins. So each cut
/// costs the square of its runs in all, however many edges there are.
struct CutCharges<'a> {
    cuts: &'a [(&'a Cut, Demand, Units)],
    /// The first node of each run, its cut and its number, with the lowest node last.
    starts: Vec<(City, usize, usize)>,
    /// For each cut and run, by how much the count from the current node changes there.
    changes: Vec<Vec<i32>>,
    /// For each higher node, how much more is taken from the edge to it than to the node before.
    steps: Vec<Units>,
}

impl<'a> CutCharges<'a> {
    fn new(Prices { cuts, .. }: &'a Prices, nodes: City) -> Self {
        let mut starts = Vec::new();
        for (number, (cut, ..)) in cuts.iter().enumerate() {
            starts.extend(cut.runs().iter().enumerate().map(|(run, at)| (at.0, number, run)));
        }
        starts.sort_unstable_by_key(|start| std::cmp::Reverse(start.0));
        let changes = cuts.iter().map(|(cut, ..)| vec![0; cut.runs().len()]).collect();
        Self { cuts, starts, changes, steps: vec![0; nodes as usize] }
    }

    /// The steps from `node`, which follows the last that was asked for.
    fn from(&mut self, node: City) -> &[Units] {
        while let Some((_, number, run)) = self.starts.pop_if(|start| start.0 == node) {
            let ((cut, _, price), mut before) = (self.cuts[number], 0);
            let (own, changes) = (cut.runs()[run].1, &mut self.changes[number]);
            for (&(start, mark), change) in cut.runs().iter().zip(changes).skip(run + 1) {
                let count = own.count(mark);
                let more = count - before - std::mem::replace(change, count - before);
                if more != 0 {
                    self.steps[start as usize] += price * Units::from(more);
                }
                before = count;
            }
        }
        &self.steps
    }
}
