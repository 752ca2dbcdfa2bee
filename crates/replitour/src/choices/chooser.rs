//! Chooses anew the passages of a few pieces in a row (compare Karapetyan and Gutin, 2012).
//!
//! The pieces on either side are held, and the best passages between them are a shortest path
//! through layers. Here the cities lie on a line, and are named by where:
//!
//! ```text
//!   held     a group    a group    held
//!    0        9 or 2     9 or 5     6
//!    0 ─────── 9 ──────── 9 ─────── 6        9 + 0 + 3 = 12
//!    0 ─────── 2 ──────── 5 ─────── 6        2 + 3 + 1 = 6
//! ```

use super::chain::{Chain, Port, across, is_exit, piece_of, ports_of};
use super::fares::Passage;
use super::menu::Menu;
use crate::lists::Lists;
use crate::problem::layers::Layers;
use crate::random::GOLDEN;
use crate::task::Stopped;
use crate::tuning::choices::{
    CHOICE_REACH, MEMORIES_FOR_A_PIECE, MOST_MEMORIES, MOST_PASSAGES_TRIED, SWEEP_STEP,
    SWEEP_STRETCH,
};
use crate::work;

/// The pieces around one new edge.
const WINDOW: usize = 2 * CHOICE_REACH;

/// Scratch space.
#[derive(Default)]
pub(super) struct Chooser {
    layers: Layers,
    /// The ports by which the pieces at hand are entered, and their best passages.
    entries: Vec<Port>,
    best: Vec<Passage>,
    /// Those on offer, layer by layer.
    passages: Lists<Passage>,
    ranked: Vec<(f64, Passage)>,
    /// A hash of all that decided a window's passages, and those passages. It changes no result.
    memory: Vec<(u64, [Passage; WINDOW])>,
}

impl Chooser {
    /// Remembers its choices from now on. Replicas that mostly agree ask the same again and again.
    pub(super) fn remember(&mut self, menu: &Menu) {
        let room = (MEMORIES_FOR_A_PIECE * menu.pieces()).next_power_of_two().min(MOST_MEMORIES);
        self.memory.resize(room, Default::default());
    }

    /// Chooses the passages on both sides of the edge at `port`.
    pub(super) fn around(&mut self, menu: &Menu, chain: &mut Chain, port: Port) {
        let exit = if is_exit(port) { port } else { chain.mate(port) };
        let anchor = across(chain.entries(exit).nth(CHOICE_REACH).expect("a chain has no end"));
        self.take(chain, anchor, WINDOW);
        if self.entries.len() < WINDOW || self.memory.is_empty() {
            self.choose(menu, chain, anchor);
            return apply(menu, chain, &self.entries, &self.best);
        }
        let (key, room) = (self.key(menu, chain, anchor), self.memory.len());
        let slot = (key >> 32) as usize & (room - 1);
        if self.memory[slot].0 != key {
            self.choose(menu, chain, anchor);
            self.memory[slot] = (key, std::array::from_fn(|index| self.best[index]));
        }
        apply(menu, chain, &self.entries, &self.memory[slot].1);
    }

    /// Chooses the passages of the whole tour, in stretches that overlap.
    pub(super) fn sweep(&mut self, menu: &Menu, chain: &mut Chain, stopped: Stopped) {
        let mut anchor = ports_of(0)[0];
        let step = (menu.pieces() / 3).clamp(1, SWEEP_STEP);
        for _ in (0..=menu.pieces().div_ceil(step)).take_while(|_| !stopped()) {
            self.take(chain, anchor, SWEEP_STRETCH);
            self.choose(menu, chain, anchor);
            apply(menu, chain, &self.entries, &self.best);
            chain.end_move(true);
            anchor = chain.entries(anchor).nth(step).expect("a chain has no end");
        }
    }

    /// Takes up to `most` pieces in hand, after the one that is entered by `anchor`.
    #[inline]
    fn take(&mut self, chain: &Chain, anchor: Port, most: usize) {
        self.entries.clear();
        let mut entry = chain.mate(across(anchor));
        while entry != anchor && self.entries.len() < most {
            self.entries.push(entry);
            entry = chain.mate(across(entry));
        }
    }

    #[inline]
    fn key(&self, menu: &Menu, chain: &Chain, anchor: Port) -> u64 {
        let mix =
            |hash: u64, word: u32| (hash.rotate_left(29) ^ u64::from(word)).wrapping_mul(GOLDEN);
        let after = chain.mate(across(self.entries[WINDOW - 1]));
        let mut hash = mix(mix(u64::MAX, chain.node(across(anchor))), chain.node(after));
        for &entry in &self.entries {
            hash = mix(hash, piece_of(entry));
            if menu.passages(piece_of(entry)).len() > MOST_PASSAGES_TRIED {
                let ports = [chain.mate(entry), entry, chain.mate(across(entry))];
                hash = ports.into_iter().map(|port| chain.node(port)).fold(hash, mix);
            }
        }
        hash | 1
    }

    /// Finds the best passages of the pieces in hand.
    fn choose(&mut self, menu: &Menu, chain: &Chain, anchor: Port) {
        let Self { layers, entries, best, passages, ranked, .. } = self;
        passages.clear();
        passages.push([chain.passage(anchor)]);
        for &entry in &*entries {
            let all = menu.passages(piece_of(entry));
            if all.len() <= MOST_PASSAGES_TRIED {
                passages.push(all.iter().copied());
            } else {
                let [from, to] = [entry, across(entry)].map(|port| chain.node(chain.mate(port)));
                let detour = |passage: Passage| {
                    menu.fares.between(from, passage[0]) + menu.fares.between(passage[1], to)
                };
                ranked.clear();
                ranked.extend(all.iter().map(|&passage| (detour(passage), passage)));
                ranked.select_nth_unstable_by(MOST_PASSAGES_TRIED - 1, |a, b| a.0.total_cmp(&b.0));
                passages.push(
                    ranked[..MOST_PASSAGES_TRIED - 1]
                        .iter()
                        .map(|entry| entry.1)
                        .chain([chain.passage(entry)]),
                );
            }
        }
        passages.push([chain.passage(chain.mate(across(*entries.last().unwrap_or(&anchor))))]);

        work::count(passages.entries());

        let of = |layer: usize| passages.get(layer);
        menu.fares.through(layers, entries.len() + 2, of);
        best.clear();
        best.extend((1..=entries.len()).map(|layer| of(layer)[layers.chosen[layer]]));
    }
}

/// Gives the pieces in a row that have these `entries` these passages.
#[inline]
fn apply(menu: &Menu, chain: &mut Chain, entries: &[Port], passages: &[Passage]) {
    let mut was_changed = false;
    for (&entry, &passage) in entries.iter().zip(passages) {
        let is_changed = passage != chain.passage(entry);
        if is_changed {
            chain.set_passage(entry, passage);
        }
        if std::mem::replace(&mut was_changed, is_changed) || is_changed {
            chain.join(menu, entry, chain.mate(entry));
        }
    }
    if let Some(&last) = entries.last().filter(|_| was_changed) {
        chain.join(menu, across(last), chain.mate(across(last)));
    }
}
