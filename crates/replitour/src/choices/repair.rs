//! Takes cycles into a chain, and joins the subtours that they leave.
//!
//! It is the repair of plain replicas in another form. A move changes the chain in
//! place and is taken back if it fails, as its gain depends on the passages that are chosen anew. A
//! *seam* is a port of a new edge. A patch takes a port of each of two subtours:
//!
//! ```text
//!   ours ─── its mate          ours     its mate
//!                        →      │          │
//!   theirs ─ its mate          theirs   its mate
//! ```

use super::board::Board;
use super::chain::{Chain, Port, across, is_exit, piece_of, ports_of};
use super::chooser::Chooser;
use super::menu::Menu;
use crate::replicas::cycles::{self, Side};
use crate::replicas::{Change, Terms};
use crate::task::City;
use crate::tuning::choices::{MOST_SUBTOURS_OF_A_CHAIN, PATCH_REACH, PATCHES};
use crate::work::{self, CITIES_IN_A_STEP};

/// Two ports to join, whose mates are then joined too.
type PortPatch = [Port; 2];

/// Scratch space.
#[derive(Default)]
pub(super) struct ChainRepair {
    chooser: Chooser,
    /// The ports of the new edges, two by two.
    seams: Vec<Port>,
    /// For each piece, its subtour, counted on from `first`. Lower numbers are out of date.
    labels: Vec<usize>,
    first: usize,
    /// The size of each subtour and a port of it. One that was joined to another has the size 0.
    subtours: Vec<(usize, Port)>,
    /// The edges that the last move gained and lost.
    pub changes: Vec<Change>,
}

impl ChainRepair {
    pub(super) fn prepare(&mut self, menu: &Menu) {
        self.chooser.remember(menu);
        self.labels.resize(menu.pieces(), 0);
    }

    /// Takes the cycles into the chain of this `side`, and returns the gain if that lowers the free
    /// energy. The move is left for the caller to end.
    pub(super) fn take<'c>(
        &mut self,
        board: &Board,
        terms: Terms,
        chain: &mut Chain,
        block: impl Iterator<Item = &'c [City]>,
        side: Side,
    ) -> Option<f64> {
        let (menu, mut lost) = (board.menu, 0.0);
        self.seams.clear();
        for cycle in block {
            self.rewire(menu, chain, cycle, side)?;
            lost += terms.entropy_lost(cycle, side);
        }
        self.seams.iter().step_by(2).for_each(|&port| self.chooser.around(menu, chain, port));

        let heat = |lost: f32| f64::from(terms.temperature * lost) * board.unit;
        let least = heat(lost).max(0.0);
        (chain.gain() > least).then(|| self.label(chain))??;
        for _ in 1..self.subtours.len() {
            self.join_smallest(board, chain)?;
            (chain.gain() >= least).then_some(())?;
        }
        self.changes.clear();
        for [port, old] in chain.changes() {
            for (mate, is_gained) in [(old, false), (chain.mate(port), true)] {
                let edge = [port, mate].map(piece_of);
                self.changes.extend((port < mate).then_some(Change { edge, is_gained }));
            }
        }
        let lost = self.changes.iter().map(|&change| terms.agreement.entropy_lost(change)).sum();
        Some(chain.gain()).filter(|&gain| gain > heat(lost))
    }

    /// Swaps a cycle's edges of `side` for its others, if the chain still holds them.
    fn rewire(&mut self, menu: &Menu, chain: &mut Chain, cycle: &[City], side: Side) -> Option<()> {
        let start = self.seams.len();
        for [a, b] in cycles::edges(cycle, side) {
            // A directed cycle runs backwards in the second chain.
            let is_ahead = |port: Port| !menu.is_directed || is_exit(port) == (side == 0);
            let port = ports_of(a)
                .into_iter()
                .find(|&port| piece_of(chain.mate(port)) == b && is_ahead(port))?;
            self.seams.extend([port, chain.mate(port)]);
        }
        // The ports are listed old edge by old edge, so a shift by one pairs them as new edges.
        self.seams[start..].rotate_left(1);
        self.seams[start..].chunks_exact(2).for_each(|edge| chain.join(menu, edge[0], edge[1]));
        Some(())
    }

    /// Finds the subtours, unless there are too many.
    fn label(&mut self, chain: &Chain) -> Option<()> {
        self.first += MOST_SUBTOURS_OF_A_CHAIN + 1;
        self.subtours.clear();
        work::count(self.labels.len() / CITIES_IN_A_STEP);
        for index in (0..self.seams.len()).step_by(2) {
            let port = self.seams[index];
            if self.labels[piece_of(port) as usize] < self.first {
                let size = self.paint(chain, port, self.subtours.len());
                self.subtours.push((size, port));
                (self.subtours.len() <= MOST_SUBTOURS_OF_A_CHAIN).then_some(())?;
            }
        }
        Some(())
    }

    fn label_at(&self, port: Port) -> usize {
        self.labels[piece_of(port) as usize] - self.first
    }

    /// Labels the subtour through `port`, and returns its size. It goes in both directions at once,
    /// so that two reads are always in progress.
    fn paint(&mut self, chain: &Chain, port: Port, subtour: usize) -> usize {
        let (mut ends, mut size) = ([port, chain.mate(port)], 0);
        loop {
            ends.iter()
                .for_each(|&entry| self.labels[piece_of(entry) as usize] = self.first + subtour);
            let next = ends.map(|entry| chain.mate(across(entry)));
            size += 2;
            if ends[0] == across(ends[1]) || next[0] == across(ends[1]) {
                return size - usize::from(ends[0] == across(ends[1]));
            }
            ends = next;
        }
    }

    /// Joins the smallest subtour to another.
    fn join_smallest(&mut self, board: &Board, chain: &mut Chain) -> Option<()> {
        let left = (0..self.subtours.len()).filter(|&subtour| self.subtours[subtour].0 > 0);
        let smallest = left.min_by_key(|&subtour| self.subtours[subtour].0)?;
        let mut patches = self.patches(board, chain, smallest);
        for (cost, patch) in &mut patches {
            *cost = chain.try_out(|chain| self.build(board.menu, chain, *patch));
        }
        let patch = patches.iter().min_by(|a, b| a.0.total_cmp(&b.0))?.1;
        let into = self.label_at(patch[1]);
        self.paint(chain, self.subtours[smallest].1, into);
        self.subtours[into].0 += std::mem::take(&mut self.subtours[smallest].0);
        self.seams.extend(patch.into_iter().chain(patch.map(|port| chain.mate(port))));
        self.build(board.menu, chain, patch);
        Some(())
    }

    /// The cheapest patches from a subtour, with their costs.
    fn patches(&self, board: &Board, chain: &Chain, subtour: usize) -> Vec<(f64, PortPatch)> {
        let (menu, size) = (board.menu, self.subtours[subtour].0);
        let seams = self.seams.iter().copied().filter(|&port| self.label_at(port) == subtour);
        let (starts, reach) =
            if size <= 2 * PATCH_REACH { (1, size) } else { (usize::MAX, PATCH_REACH) };
        let mut best: Vec<(f64, PortPatch)> = Vec::new();
        work::count(8 * size.min(2 * PATCH_REACH));
        for entry in seams.take(starts).flat_map(|port| chain.entries(port).take(reach)) {
            let near =
                board.near[piece_of(entry) as usize].iter().flat_map(|&piece| ports_of(piece));
            for theirs in near.filter(|&port| self.label_at(port) != subtour) {
                for ours in [entry, across(entry)] {
                    if menu.is_directed && is_exit(ours) == is_exit(theirs) {
                        continue;
                    }
                    let [near, far] = [[ours, theirs], [chain.mate(ours), chain.mate(theirs)]];
                    let added = chain.cost(menu, ours, theirs) + chain.cost(menu, far[0], far[1]);
                    let cost = added - chain.leg(ours) - chain.leg(theirs);
                    if best.get(PATCHES - 1).is_none_or(|worst| cost < worst.0)
                        && best.iter().all(|known| ![near, far].contains(&known.1))
                    {
                        best.insert(best.partition_point(|known| known.0 <= cost), (cost, near));
                        best.truncate(PATCHES);
                    }
                }
            }
        }
        best
    }

    fn build(&mut self, menu: &Menu, chain: &mut Chain, patch: PortPatch) {
        let edges = [patch, patch.map(|port| chain.mate(port))];
        edges.into_iter().for_each(|[a, b]| chain.join(menu, a, b));
        edges.into_iter().for_each(|[port, _]| self.chooser.around(menu, chain, port));
    }
}
