//! Chooses anew the ways of a few pieces in a row (compare Karapetyan and Gutin, 2012).

use super::chain::{Chain, Port, across, is_exit, piece_of, ports_of};
use super::fares::Way;
use super::menu::Menu;
use crate::problem::layers::Layers;
use crate::task::Stopped;
use crate::work;

/// So many pieces on each side of a new edge get their ways chosen anew.
const REACH: usize = 2;

/// A sweep takes so many pieces at a time.
const STRETCH: usize = 24;

/// Of a piece's ways, only so many are tried: those that best suit its neighbours as they are.
const MOST_WAYS: usize = 16;

/// Scratch space.
#[derive(Default)]
pub(super) struct Chooser {
    layers: Layers,
    entries: Vec<Port>,
    ways: Vec<Way>,
    bounds: Vec<usize>,
    ranked: Vec<(f64, Way)>,
}

impl Chooser {
    /// Chooses the ways on both sides of the edge at `port`.
    pub(super) fn around(&mut self, menu: &Menu, chain: &mut Chain, port: Port) {
        let exit = if is_exit(port) { port } else { chain.mate(port) };
        let before = chain.entries(exit).nth(REACH).expect("a chain has no end");
        self.along(menu, chain, across(before), 2 * REACH);
    }

    /// Chooses the ways of the whole tour, in stretches that overlap.
    pub(super) fn sweep(&mut self, menu: &Menu, chain: &mut Chain, stopped: Stopped) {
        let mut anchor = ports_of(0)[0];
        let step = (menu.pieces() / 3).clamp(1, 2 * STRETCH / 3);
        for _ in (0..=menu.pieces().div_ceil(step)).take_while(|_| !stopped()) {
            self.along(menu, chain, anchor, STRETCH);
            chain.settle(true);
            anchor = chain.entries(anchor).nth(step).expect("a chain has no end");
        }
    }

    /// Chooses the ways of up to `most` pieces, after the one that is entered by `anchor`.
    fn along(&mut self, menu: &Menu, chain: &mut Chain, anchor: Port, most: usize) {
        let Self { layers, entries, ways, bounds, ranked } = self;
        entries.clear();
        entries
            .extend(chain.entries(anchor).skip(1).take_while(|&entry| entry != anchor).take(most));
        let Some(&last) = entries.last() else { return };
        ways.clear();
        bounds.clear();
        ways.push(chain.way(anchor));
        bounds.extend([0, 1]);
        for &entry in &*entries {
            let all = menu.ways(piece_of(entry));
            if all.len() <= MOST_WAYS {
                ways.extend_from_slice(all);
            } else {
                let [from, to] = [entry, across(entry)].map(|port| chain.node(chain.mate(port)));
                let detour =
                    |way: Way| menu.fares.between(from, way[0]) + menu.fares.between(way[1], to);
                ranked.clear();
                ranked.extend(all.iter().map(|&way| (detour(way), way)));
                ranked.select_nth_unstable_by(MOST_WAYS - 1, |a, b| a.0.total_cmp(&b.0));
                ways.extend(
                    ranked[..MOST_WAYS - 1].iter().map(|entry| entry.1).chain([chain.way(entry)]),
                );
            }
            bounds.push(ways.len());
        }
        ways.push(chain.way(chain.mate(across(last))));
        bounds.push(ways.len());
        work::count(ways.len());

        let of = |layer: usize| &ways[bounds[layer]..bounds[layer + 1]];
        layers.path(entries.len() + 2, of, |from, to| menu.fares.between(from[1], to[0]));
        for (&entry, layer) in entries.iter().zip(1..) {
            let way = of(layer)[layers.chosen[layer]];
            if way != chain.way(entry) {
                chain.set_way(entry, way);
                for port in [entry, across(entry)] {
                    chain.join(menu, port, chain.mate(port));
                }
            }
        }
    }
}
