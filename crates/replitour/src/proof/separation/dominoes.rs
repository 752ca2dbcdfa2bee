//! Finds the dominoes that a point nearly satisfies.
//!
//! Two borders that share edges part the vertices in three, and the shared edges join two of the parts.
//! So they make a domino. Its *weight* is the sum of the edges between the parts, less 3, and only one
//! below 1 can be in a violated cut. The third part has a border too, which may make further dominoes.
//!
//! ```text
//!   [half a] ─── 0.9 ─── [half b]      Each half's border is 2, so neither has slack.
//!        ╲                 ╱           They share edges worth 0.9.
//!        1.1             1.1           The weight is 0.9 + 1.1 + 1.1 − 3 = 0.1.
//!          ╲             ╱
//!           [ the rest  ]
//! ```

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::{HashMap, HashSet};
use smallvec::SmallVec;

use super::borders::{Border, grow};
use super::support::Support;
use crate::proof::tuning::{BORDERS_PER_VERTEX, HEAVIEST_DOMINO, MOST_SLACK, WEIGHT_OF_SIZE};
use crate::random::scramble;

#[derive(Clone, Copy)]
pub(super) struct Domino {
    pub borders: [u32; 2],
    pub weight: f64,
    /// How many edges join its parts.
    pub size: u32,
}

pub(super) struct Dominoes {
    pub borders: Vec<Border>,
    pub dominoes: Vec<Domino>,
}

impl Dominoes {
    /// The edges that join a domino's halves.
    pub(super) fn joining(&self, domino: &Domino) -> impl Iterator<Item = u32> {
        let [a, b] = domino.borders.map(|border| &self.borders[border as usize].edges);
        a.iter().copied().filter(|edge| b.contains(edge))
    }
}

/// A border that is still to be paired with those before it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Grown(usize),
    Third([u32; 2]),
}

/// The lightest domino of each kind. Two are of one kind if their joining edges differ by a border,
/// as either will then do in a cut.
pub(super) fn find(support: &Support) -> Dominoes {
    let mut grown = grow(support, |slack| slack < MOST_SLACK);
    let mut named: HashSet<u64> = grown.iter().map(|border| border.name).collect();
    let rank =
        |slack: f64, edges: usize| (1e4 * (slack.max(0.0) + WEIGHT_OF_SIZE * edges as f64)) as u32;
    let entry = |(place, border): (usize, &Border)| {
        let is_single = place < support.vertices();
        Reverse((
            if is_single { 0 } else { rank(border.slack, border.edges.len()) },
            Source::Grown(place),
        ))
    };
    let mut queue = BinaryHeap::from_iter(grown.iter().enumerate().map(entry));
    let kinds = support.cycles(0, |cycle| scramble(cycle as u64), |sum, tag| *sum ^= tag);

    let (mut borders, mut dominoes) = (Vec::<Border>::new(), Vec::<Domino>::new());
    let mut of_kind: HashMap<u64, usize> = HashMap::new();
    let mut crossing = vec![SmallVec::<[u32; 30]>::new(); support.values.len()];
    // For each earlier border: the value, kind and number of the edges shared with the new one.
    let (mut shared, mut met) = (Vec::<(f64, u64, u32)>::new(), Vec::new());
    let most = BORDERS_PER_VERTEX * support.vertices();
    while let Some(Reverse((_, source))) = queue.pop().filter(|_| borders.len() < most) {
        let border = match source {
            Source::Grown(place) => {
                Border { edges: std::mem::take(&mut grown[place].edges), ..grown[place] }
            }
            Source::Third(pair) => {
                let [a, b] = pair.map(|border| &borders[border as usize].edges);
                let is_own = |edge: &u32| a.contains(edge) != b.contains(edge);
                Border::new(support, a.iter().chain(b).copied().filter(is_own).collect())
            }
        };
        let number = borders.len() as u32;
        for &edge in &border.edges {
            let (value, kind) = (support.values[edge as usize], kinds[edge as usize]);
            for &other in &crossing[edge as usize] {
                let sum = &mut shared[other as usize];
                met.extend((sum.2 == 0).then_some(other));
                *sum = (sum.0 + value, sum.1 ^ kind, sum.2 + 1);
            }
            crossing[edge as usize].push(number);
        }
        for other in met.drain(..) {
            let (value, kind, count) = std::mem::take(&mut shared[other as usize]);
            let earlier = &borders[other as usize];
            let weight = 1.0 + border.slack + earlier.slack - value;
            if weight >= HEAVIEST_DOMINO || kind == 0 {
                continue;
            }
            let size = (border.edges.len() + earlier.edges.len()) as u32 - count;
            let domino = Domino { borders: [other, number], weight: weight.max(0.0), size };
            let cost = |domino: &Domino| domino.weight + WEIGHT_OF_SIZE * f64::from(domino.size);
            let place = *of_kind.entry(kind).or_insert(dominoes.len());
            match dominoes.get_mut(place) {
                Some(held) if cost(&domino) < cost(held) => *held = domino,
                Some(_) => {}
                None => dominoes.push(domino),
            }
            let slack = 2.0 * weight - border.slack - earlier.slack;
            if slack < MOST_SLACK && named.insert(border.name ^ earlier.name) {
                let rank = rank(slack, (size - count) as usize);
                queue.push(Reverse((rank, Source::Third(domino.borders))));
            }
        }
        shared.push((0.0, 0, 0));
        borders.push(border);
    }
    Dominoes { borders, dominoes }
}
