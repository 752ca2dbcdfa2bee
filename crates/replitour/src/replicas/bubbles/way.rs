//! The ways through a bubble, and how each pairs the bubble's doors.
//!
//! A *door* is a city of a bubble with an edge that leaves it. A *way* is paths from door to door
//! that cover the bubble. All ways have the same doors, but their *pairings* may differ. Here the
//! doors are a, b, c and d:
//!
//! ```text
//!   ── a ─ x ─ b ──      ── a ───── b ──      ── a   b ──
//!                                                │   │
//!                                                x   │
//!                                                │   │
//!   ── c ───── d ──      ── c ─ x ─ d ──      ── c   d ──
//!
//!       a–b c–d              a–b c–d            a–c b–d
//! ```
//!
//! The first two can stand in for each other in any tour. The third may split it.

use crate::instance::Instance;
use crate::task::{City, Cost};

/// Paths from door to door that cover a bubble.
#[derive(Default)]
pub(super) struct KnownWay {
    pub cost: Cost,
    /// The two ends of each path.
    pub pairing: Vec<[City; 2]>,
    pub edges: Vec<[City; 2]>,
    /// The replicas that have this pairing.
    pub holders: Vec<usize>,
}

impl KnownWay {
    pub(super) fn held_by(replica: usize) -> Self {
        Self { holders: vec![replica], ..Self::default() }
    }

    pub(super) fn add(&mut self, instance: &Instance, path: &[City]) {
        self.pairing.push([path[0], path[path.len() - 1]]);
        for edge in path.windows(2) {
            self.cost += instance.cost(edge[0], edge[1]);
            self.edges.push([edge[0], edge[1]]);
        }
    }
}

/// The known ways through a bubble, and the index of the one that is chosen.
#[derive(Default)]
pub(super) struct BubbleWays {
    pub ways: Vec<KnownWay>,
    pub chosen: usize,
}

impl BubbleWays {
    pub(super) fn way(&self) -> &KnownWay {
        &self.ways[self.chosen]
    }

    /// How much longer the chosen way is than the shortest, once that has been put first.
    pub(super) fn regret(&self) -> Cost {
        self.way().cost - self.ways[0].cost
    }

    /// Keeps the shortest way of each pairing, and puts the shortest of all first.
    pub(super) fn keep_best_of_each_pairing(&mut self) {
        for way in &mut self.ways {
            way.pairing.iter_mut().for_each(|pair| pair.sort_unstable());
            way.pairing.sort_unstable();
        }
        self.ways.sort_by(|a, b| (&a.pairing, a.cost).cmp(&(&b.pairing, b.cost)));
        self.ways.dedup_by(|longer, kept| {
            let is_alike = longer.pairing == kept.pairing;
            if is_alike {
                kept.holders.append(&mut longer.holders);
            }
            is_alike
        });
        self.ways.sort_by_key(|way| way.cost);
    }
}

/// One path of a tour through a bubble. In a list of crossings in the tour's order, each exit leads
/// to the next entry whichever ways are taken.
#[derive(Clone, Copy)]
pub(super) struct Crossing {
    pub bubble: usize,
    pub entry: City,
    pub exit: City,
}
