//! Two chains trade the cycles on which their orders differ, as replicas do their edges. The ways
//! beside each new edge are chosen anew, so the gain of a cycle is known only by trying it.

use super::Board;
use super::chain::{Chain, Port, across, is_exit, piece_of, ports_of};
use super::chooser::Chooser;
use crate::random::Random;
use crate::replicas::{Change, Cycles, Terms, Trade, cycles};
use crate::task::City;
use crate::work::{self, CITIES_IN_A_STEP};

/// More subtours than this are not worth joining.
const MOST_SUBTOURS: usize = 16;

/// How many pieces of a subtour, on each side of a new edge, are tried for a bridge.
const REACH: usize = 20;

/// The scratch space of one thread.
#[derive(Default)]
pub(super) struct Trading {
    cycles: Cycles,
    mender: Mender,
}

#[derive(Default)]
struct Mender {
    chooser: Chooser,
    /// The ports of the new edges, two by two.
    seams: Vec<Port>,
    /// For each piece, its subtour, counted on from `first`. Lower numbers are out of date.
    labels: Vec<usize>,
    first: usize,
    /// The size of each subtour and a port of it. One that was joined to another has the size 0.
    subtours: Vec<(usize, Port)>,
    changes: Vec<Change>,
}

impl Trading {
    pub(super) fn run(
        &mut self,
        board: &Board,
        terms: Terms,
        pair: [&mut Chain; 2],
        random: &mut Random,
    ) -> Trade {
        let links = [pair[0].links(), pair[1].links()];
        if board.menu.is_directed {
            self.cycles.trace_directed(links, random);
        } else {
            self.cycles.trace(links, random);
        }
        let mut trade = Trade { cycles: self.cycles.len(), ..Trade::default() };
        for cycle in (0..self.cycles.len()).map(|index| self.cycles.get(index)) {
            let first = random.below(2);
            for side in [first, 1 - first] {
                let gain = self.mender.take(board, terms, pair[side], cycle, side);
                pair[side].settle(gain.is_some());
                if let Some(gain) = gain {
                    trade.changes.append(&mut self.mender.changes);
                    trade.moves += usize::from(gain > 0.0);
                    break;
                }
            }
        }
        trade
    }
}

impl Mender {
    /// Takes a cycle into the chain, and returns the gain if that lowers the free energy.
    fn take(
        &mut self,
        board: &Board,
        terms: Terms,
        chain: &mut Chain,
        cycle: &[City],
        side: usize,
    ) -> Option<f64> {
        let menu = board.menu;
        // Each edge to be removed, as its two ports. Directed cycles run backwards in the second.
        self.seams.clear();
        for [a, b] in cycles::edges(cycle, side) {
            let fits = |&port: &Port| {
                piece_of(chain.mate(port)) == b
                    && (!menu.is_directed || is_exit(port) == (side == 0))
            };
            let port = ports_of(a).into_iter().find(fits)?;
            self.seams.extend([port, chain.mate(port)]);
        }
        self.seams.rotate_left(1);
        self.seams.chunks_exact(2).for_each(|edge| chain.join(menu, edge[0], edge[1]));
        self.seams.iter().step_by(2).for_each(|&port| self.chooser.around(menu, chain, port));

        let heat = |lost: f32| f64::from(terms.temperature * lost) * board.unit;
        let least = heat(terms.entropy_lost(cycle, side)).max(0.0);
        if chain.gain() <= least {
            return None;
        }
        self.label(chain)?;
        for _ in 1..self.subtours.len() {
            self.join_smallest(board, chain)?;
            if chain.gain() < least {
                return None;
            }
        }
        self.changes.clear();
        for [port, old] in chain.changes() {
            for (mate, is_gained) in [(old, false), (chain.mate(port), true)] {
                self.changes.extend(
                    (port < mate).then_some(Change { edge: [port, mate].map(piece_of), is_gained }),
                );
            }
        }
        // An edge may have been lost at one port and gained at the other, so gains come first.
        self.changes.sort_by_key(|change| !change.is_gained);
        let lost = self.changes.iter().map(|&change| terms.agreement.entropy_lost(change)).sum();
        Some(chain.gain()).filter(|&gain| gain > heat(lost))
    }

    /// Finds the subtours, unless there are too many.
    fn label(&mut self, chain: &Chain) -> Option<()> {
        self.labels.resize(chain.links().len(), 0);
        self.first += MOST_SUBTOURS + 1;
        self.subtours.clear();
        work::count(self.labels.len() / CITIES_IN_A_STEP);
        for index in (0..self.seams.len()).step_by(2) {
            let port = self.seams[index];
            if self.labels[piece_of(port) as usize] < self.first {
                let size = self.paint(chain, port, self.subtours.len());
                self.subtours.push((size, port));
                (self.subtours.len() <= MOST_SUBTOURS).then_some(())?;
            }
        }
        Some(())
    }

    /// Labels the subtour through `port`, and returns its size.
    fn paint(&mut self, chain: &Chain, port: Port, subtour: usize) -> usize {
        let rest = chain.entries(port).skip(1).take_while(|&entry| entry != port);
        let paint = |entry| self.labels[piece_of(entry) as usize] = self.first + subtour;
        rest.chain([port]).map(paint).count()
    }

    /// Joins the smallest subtour to another by the cheapest swap of two edges.
    fn join_smallest(&mut self, board: &Board, chain: &mut Chain) -> Option<()> {
        let menu = board.menu;
        let left = (0..self.subtours.len()).filter(|&subtour| self.subtours[subtour].0 > 0);
        let smallest = left.min_by_key(|&subtour| self.subtours[subtour].0)?;
        let (size, start) = self.subtours[smallest];
        let label = |port: Port| self.labels[piece_of(port) as usize] - self.first;
        let seams = self.seams.iter().copied().filter(|&port| label(port) == smallest);
        let (starts, reach) = if size <= 2 * REACH { (1, size) } else { (usize::MAX, REACH) };
        let mut best = (f64::INFINITY, None);
        for entry in seams.take(starts).flat_map(|port| chain.entries(port).take(reach)) {
            let near =
                board.near[piece_of(entry) as usize].iter().flat_map(|&piece| ports_of(piece));
            for theirs in near.filter(|&port| label(port) != smallest) {
                for ours in [entry, across(entry)] {
                    if menu.is_directed && is_exit(ours) == is_exit(theirs) {
                        continue;
                    }
                    let added = chain.cost(menu, ours, theirs)
                        + chain.cost(menu, chain.mate(ours), chain.mate(theirs));
                    let cost = added - chain.leg(ours) - chain.leg(theirs);
                    if cost < best.0 {
                        best = (cost, Some([ours, theirs]));
                    }
                }
            }
        }
        work::count(8 * size.min(2 * REACH));
        let near = best.1?;
        let (far, into) = (near.map(|port| chain.mate(port)), label(near[1]));
        self.paint(chain, start, into);
        self.subtours[into].0 += std::mem::take(&mut self.subtours[smallest].0);
        [near, far].into_iter().for_each(|[a, b]| chain.join(menu, a, b));
        [near, far].into_iter().for_each(|[port, _]| self.chooser.around(menu, chain, port));
        self.seams.extend([near, far].as_flattened());
        Some(())
    }
}
