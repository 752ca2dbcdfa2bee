//! A least spanning tree, and what each other edge would add to it.
//!
//! An edge's *alpha* is its cost less that of the dearest edge on the tree's path between its ends,
//! which it would replace. For four stops on a line:
//!
//! ```text
//!   the tree     a ── b ─────── c ─── d
//!                  2       7       3
//!   from a            2         9    12       the costs
//!                     2         7     7       the dearest edge so far
//!                     0         2     5       the alphas
//! ```

use super::rows::Rows;
use crate::task::City;

/// The tree is kept as the order in which Prim's algorithm meets the stops. The dearest edge on its
/// path between two stops is then the dearest by which any stop after the one, up to the other, was
/// met. Where direction matters, each edge counts in the direction in which the tree grew.
pub(super) struct SpanningTree {
    /// Each stop, and the cost of the edge that reached it.
    order: Vec<(City, f32)>,
    ranks: Vec<usize>,
}

impl SpanningTree {
    /// The tree of the costs with tolls that holds the fixed edges. It has no stops if it is
    /// stopped.
    pub(super) fn spanning(rows: &Rows) -> Self {
        const LANES: usize = 16;
        let stops = rows.structure.stops();
        let (mut order, mut ranks) = (Vec::with_capacity(stops), vec![0; stops]);
        // A stop that was met has the reach NaN, which no comparison picks or replaces.
        let mut reaches = vec![f32::MAX; stops];
        reaches.resize(stops.next_multiple_of(LANES), f32::NAN);
        let (mut stop, mut row) = (0, Vec::new());
        while order.len() < stops {
            if order.len() % 16 == 0 && (rows.stopped)() {
                return Self { order: Vec::new(), ranks };
            }
            ranks[stop] = order.len();
            order.push((stop as City, std::mem::replace(&mut reaches[stop], f32::NAN)));
            if rows.can_leave(stop as City) {
                rows.read(stop as City, &mut row);
                rows.add_tolls(stop as City, &mut row);
                reaches
                    .iter_mut()
                    .zip(&row)
                    .for_each(|(reach, &cost)| *reach = lower(*reach, cost));
            }
            for partner in rows.partners(stop as City) {
                reaches[partner as usize] = lower(reaches[partner as usize], f32::MIN);
            }
            let mut least = f32::INFINITY;
            for (index, chunk) in reaches.as_chunks::<LANES>().0.iter().enumerate() {
                if chunk.iter().fold(false, |is_any, &reach| is_any | (reach < least)) {
                    least = chunk.iter().copied().fold(least, lower);
                    stop =
                        index * LANES + chunk.iter().take_while(|&&reach| reach != least).count();
                }
            }
        }
        Self { order, ranks }
    }

    /// Each cost of a row, less that of the dearest edge on the tree's path between its ends.
    pub(super) fn alphas(&self, from: City, row: &[f32], alphas: &mut Vec<f32>) {
        alphas.clear();
        alphas.extend(row);
        let rank = self.ranks[from as usize];
        let Some((earlier, later)) = self.order.split_at_checked(rank + 1) else { return };
        let mut dearest = f32::MIN;
        for &(to, cost) in later {
            dearest = if cost > dearest { cost } else { dearest };
            alphas[to as usize] -= dearest;
        }
        dearest = f32::MIN;
        for pair in earlier.windows(2).rev() {
            dearest = if pair[1].1 > dearest { pair[1].1 } else { dearest };
            alphas[pair[0].0 as usize] -= dearest;
        }
    }
}

/// The lower of the two, or `kept` if either is NaN.
#[inline(always)]
fn lower(kept: f32, other: f32) -> f32 {
    if other < kept { other } else { kept }
}
