//! A tour of pieces as linked *ports*, which any move can change in place and take back.
//!
//! Piece `p` has the ports `2p` and `2p + 1`. Where direction matters, it is entered by the first.
//!
//! ```text
//!  piece 3       piece 0       piece 5
//! [6    7] ──── [0    1] ──── [11   10]
//! ```

use super::fares::{Node, Passage};
use super::menu::{Menu, Visit};
use crate::reduce::median;
use crate::task::City;

pub(super) type Port = u32;

/// A gain below this share of the costs that a move touched may be only rounding.
const ROUNDING: f64 = 1e-13;

#[inline]
pub(super) fn piece_of(port: Port) -> City {
    port >> 1
}

#[inline]
pub(super) fn ports_of(piece: City) -> [Port; 2] {
    [2 * piece, 2 * piece + 1]
}

/// The other port of the same piece.
#[inline]
pub(super) fn across(port: Port) -> Port {
    port ^ 1
}

/// Whether a piece is left by this port, if direction matters.
#[inline]
pub(super) fn is_exit(port: Port) -> bool {
    port & 1 == 1
}

#[derive(Clone, Copy, Default)]
struct PortState {
    mate: Port,
    node: Node,
    /// The cost of the edge to the mate.
    leg: f64,
}

#[derive(Clone)]
pub(super) struct Chain {
    ports: Vec<PortState>,
    /// The pieces at each piece's ports.
    links: Vec<[City; 2]>,
    /// The ports that the move in progress has changed, as they were.
    journal: Vec<(Port, PortState)>,
}

impl Chain {
    pub(super) fn new(menu: &Menu, visits: &[Visit]) -> Self {
        let (ports, links) =
            (vec![PortState::default(); 2 * visits.len()], vec![[0; 2]; visits.len()]);
        let mut chain = Self { ports, links, journal: Vec::new() };
        visits.iter().for_each(|&(piece, passage)| chain.set_passage(ports_of(piece)[0], passage));
        for (from, to) in visits.iter().zip(visits.iter().cycle().skip(1)) {
            chain.join(menu, ports_of(from.0)[1], ports_of(to.0)[0]);
        }
        Self { journal: Vec::new(), ..chain }
    }

    /// The ports by which pieces are entered, from this one on and without end.
    #[inline]
    pub(super) fn entries(&self, first: Port) -> impl Iterator<Item = Port> {
        std::iter::successors(Some(first), |&entry| Some(self.mate(across(entry))))
    }

    pub(super) fn visits(&self) -> Vec<Visit> {
        self.entries(0)
            .take(self.links.len())
            .map(|entry| (piece_of(entry), self.passage(entry)))
            .collect()
    }

    pub(super) fn length(&self) -> f64 {
        self.ports.iter().map(|state| state.leg / 2.0).sum()
    }

    /// The median size of the legs that cost anything, or else 1.
    pub(super) fn typical_leg(&self) -> f64 {
        median(self.ports.iter().map(|state| state.leg.abs()).filter(|&leg| leg > 0.0))
            .unwrap_or(1.0)
    }

    pub(super) fn links(&self) -> &[[City; 2]] {
        &self.links
    }

    #[inline]
    pub(super) fn mate(&self, port: Port) -> Port {
        self.ports[port as usize].mate
    }

    #[inline]
    pub(super) fn node(&self, port: Port) -> Node {
        self.ports[port as usize].node
    }

    #[inline]
    pub(super) fn leg(&self, port: Port) -> f64 {
        self.ports[port as usize].leg
    }

    /// The passage through the piece that is entered by this port.
    #[inline]
    pub(super) fn passage(&self, entry: Port) -> Passage {
        [self.node(entry), self.node(across(entry))]
    }

    /// The cost of an edge between two ports, in the direction that they give it.
    #[inline]
    pub(super) fn cost(&self, menu: &Menu, a: Port, b: Port) -> f64 {
        let [from, to] = if is_exit(a) { [a, b] } else { [b, a] };
        menu.fares.between(self.node(from), self.node(to))
    }

    /// Makes an edge, or prices it anew. The ports' earlier mates must be joined to others.
    #[inline]
    pub(super) fn join(&mut self, menu: &Menu, a: Port, b: Port) {
        let leg = self.cost(menu, a, b);
        self.set(a, PortState { mate: b, node: self.node(a), leg });
        self.set(b, PortState { mate: a, node: self.node(b), leg });
    }

    /// Changes the passage through a piece. Both of its ports must then be joined again.
    #[inline]
    pub(super) fn set_passage(&mut self, entry: Port, passage: Passage) {
        for (port, node) in [entry, across(entry)].into_iter().zip(passage) {
            self.set(port, PortState { node, ..self.ports[port as usize] });
        }
    }

    #[inline]
    fn set(&mut self, port: Port, state: PortState) {
        self.journal.push((port, std::mem::replace(&mut self.ports[port as usize], state)));
        self.links.as_flattened_mut()[port as usize] = piece_of(state.mate);
    }

    /// What the move in progress has gained, and 0 if rounding could account for that.
    pub(super) fn gain(&mut self) -> f64 {
        self.shorten_journal();
        let legs = self.journal.iter().map(|&(port, old)| (old.leg, self.leg(port)));
        let (gain, size) = legs.fold((0.0, 0.0), |(gain, size), (old, new): (f64, f64)| {
            (gain + (old - new), size + old.abs() + new.abs())
        });
        if f64::abs(gain) <= ROUNDING * size { 0.0 } else { gain / 2.0 }
    }

    /// Leaves only the first entry for each port.
    pub(super) fn shorten_journal(&mut self) {
        const SEEN: City = City::MAX;
        let links = self.links.as_flattened_mut();
        self.journal
            .retain(|&(port, _)| std::mem::replace(&mut links[port as usize], SEEN) != SEEN);
        for &(port, _) in &self.journal {
            links[port as usize] = piece_of(self.ports[port as usize].mate);
        }
    }

    /// The ports with a new mate in the move in progress, and their old mates. It follows
    /// [`gain`](Self::gain) or [`shorten_journal`](Self::shorten_journal).
    pub(super) fn changes(&self) -> impl Iterator<Item = [Port; 2]> {
        self.journal
            .iter()
            .map(|&(port, old)| [port, old.mate])
            .filter(|&[port, old]| self.mate(port) != old)
    }

    /// What the edges would cost more after `change`, twice over. It leaves the chain as it is.
    pub(super) fn try_out(&mut self, change: impl FnOnce(&mut Self)) -> f64 {
        let kept = self.journal.len();
        change(self);
        self.take_back(kept)
    }

    /// Takes back all but the first changes in the journal, and returns what they added to the
    /// legs.
    fn take_back(&mut self, kept: usize) -> f64 {
        let mut added = 0.0;
        for (port, state) in self.journal.drain(kept..).rev() {
            added += std::mem::replace(&mut self.ports[port as usize], state).leg - state.leg;
            self.links.as_flattened_mut()[port as usize] = piece_of(state.mate);
        }
        added
    }

    /// Ends the move in progress, by keeping it or by taking it back.
    pub(super) fn end_move(&mut self, is_kept: bool) {
        if !is_kept {
            self.take_back(0);
        }
        self.journal.clear();
    }
}
