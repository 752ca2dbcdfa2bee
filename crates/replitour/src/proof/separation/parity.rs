//! Puts dominoes together into violated cuts.
//!
//! Take an odd number of dominoes and some single edges, such that the single edges and the dominoes'
//! joining edges add up, modulo 2, to a border. That is the handle's. The cut is violated by 1, less
//! the dominoes' weights and the single edges' values.
//!
//! ```text
//!   ┌─────────────┐
//!   a ──── c ──── e       Each edge of the two triangles is used half. The upright ones are whole,
//!   ┃      ┃      ┃       and each makes a domino of weight 0. Together they are the border of
//!   b ──── d ──── f       {a c e}. So that is the handle, no single edge is needed, and the cut is
//!   └─────────────┘       violated by 1.
//! ```
//!
//! Letchford finds the lightest such choice as a cycle in the dual of a planar graph. Roads and
//! schedules are not planar, so here it is a short word of a binary code, found as by Prange (1962).
//! *Items*, which are dominoes and edges, enter a basis from the lightest on. Each other item is a sum
//! of some in the basis, and makes a choice with them. Noise on the weights gives other bases.

use hashbrown::HashSet;
use smallvec::{SmallVec, smallvec};

use super::LEAST_VIOLATION;
use super::dominoes::{Domino, Dominoes};
use super::support::{Edges, Support};
use crate::proof::cut::{Cut, Mark};
use crate::proof::tuning;
use crate::random::{Random, scramble};
use crate::work;

struct Item {
    /// The single edge, or the joining edges.
    edges: Edges,
    domino: Option<Domino>,
    weight: f64,
    /// How many entries it may add to a row.
    size: f64,
}

/// Some items that make a violated cut.
struct Choice {
    items: Vec<u32>,
    /// The violation for the size.
    merit: f64,
}

pub(super) fn find(support: &Support, dominoes: &Dominoes, random: &mut Random) -> Vec<Cut> {
    let single = |(&weight, edge)| Item { edges: smallvec![edge], domino: None, weight, size: 1.0 };
    let whole = |domino: &Domino| Item {
        edges: dominoes.joining(domino).collect(),
        domino: Some(*domino),
        weight: domino.weight,
        size: f64::from(domino.size),
    };
    let singles = support
        .values
        .iter()
        .zip(0..)
        .map(single)
        .filter(|item| item.weight < tuning::HEAVIEST_EDGE);
    let items = Vec::from_iter(singles.chain(dominoes.dominoes.iter().map(whole)));

    let words = (support.values.len() + 1 - support.vertices()).div_ceil(64).max(1);
    let cycle = |number: usize| {
        let mut bits: SmallVec<[u64; 4]> = smallvec![0; words];
        bits[number / 64] = 1 << (number % 64);
        bits
    };
    let cycles = support.cycles(smallvec![0; words], cycle, |sum, bits| add(sum, bits));
    let cycles = Vec::from_iter(cycles.into_iter().flatten());
    let streams = tuning::NOISES.map(|noise| (noise, random.fork()));
    let trial = |(noise, mut random)| choices(&items, cycles.clone(), words, noise, &mut random);
    let mut choices = Vec::from_iter(work::share(streams, trial).into_iter().flatten());
    choices.sort_by(|a, b| b.merit.total_cmp(&a.merit));

    // A choice is passed over if better ones have used its items more than once, on average.
    let (mut uses, mut named) = (vec![0; items.len()], HashSet::new());
    let is_fresh = |choice: &&Choice| {
        let name = choice.items.iter().fold(0, |name, &item| name ^ scramble(item.into()));
        let used: usize = choice.items.iter().map(|&item| uses[item as usize]).sum();
        let is_fresh = used <= choice.items.len() && named.insert(name);
        choice.items.iter().for_each(|&item| uses[item as usize] += usize::from(is_fresh));
        is_fresh
    };
    let most = 2 * tuning::most_cuts(support.vertex_of.len());
    let cut = |choice: &Choice| {
        cut_of(support, dominoes, choice.items.iter().map(|&item| &items[item as usize]))
    };
    choices.iter().filter(is_fresh).take(most).filter_map(cut).collect()
}

fn add(sum: &mut [u64], bits: &[u64]) {
    sum.iter_mut().zip(bits).for_each(|(sum, bits)| *sum ^= bits);
}

/// The violated choices of one basis. `sums` has so many `words` for each edge, with a bit for each
/// member of the basis that it is the sum of. At first those members only hold places.
fn choices(
    items: &[Item],
    mut sums: Vec<u64>,
    words: usize,
    noise: f64,
    random: &mut Random,
) -> Vec<Choice> {
    let key = |(item, number): (&Item, u64)| {
        let jitter = noise * random.below(1 << 20) as f64 / f64::from(1 << 20);
        (((item.weight + tuning::WEIGHT_OF_SIZE * item.size + jitter) * 1e6) as u64) << 32 | number
    };
    let mut order = Vec::from_iter(items.iter().zip(0..).map(key));
    order.sort_unstable();
    let (mut basis, mut is_vacant, mut is_domino) =
        (vec![(0, 0.0); 64 * words], vec![u64::MAX; words], vec![0u64; words]);
    let (mut sum, mut found, mut chosen) = (vec![0; words], Vec::new(), Vec::new());
    'items: for number in order.into_iter().map(|key| key as u32) {
        let item = &items[number as usize];
        sum.fill(0);
        item.edges.iter().for_each(|&edge| add(&mut sum, &sums[edge as usize * words..][..words]));
        if let Some(word) = (0..words).find(|&word| sum[word] & is_vacant[word] != 0) {
            let bit = (sum[word] & is_vacant[word]).trailing_zeros();
            basis[64 * word + bit as usize] = (number, item.weight);
            is_vacant[word] ^= 1 << bit;
            is_domino[word] |= u64::from(item.domino.is_some()) << bit;
            sum[word] ^= 1 << bit;
            let holders = sums.chunks_exact_mut(words).filter(|other| other[word] >> bit & 1 == 1);
            holders.for_each(|other| add(other, &sum));
            continue;
        }
        let odd = sum.iter().zip(&is_domino).fold(0, |odd, (sum, mask)| odd ^ (sum & mask));
        if (odd.count_ones() % 2 == 1) == item.domino.is_some() {
            continue;
        }
        let mut violation = 1.0 - item.weight;
        chosen.clear();
        for (word, mut bits) in sum.iter().copied().enumerate() {
            while bits != 0 {
                let (member, weight) = basis[64 * word + bits.trailing_zeros() as usize];
                (violation, bits) = (violation - weight, bits & (bits - 1));
                if violation < 10.0 * LEAST_VIOLATION {
                    continue 'items;
                }
                chosen.push(member);
            }
        }
        chosen.push(number);
        let size: f64 = chosen.iter().map(|&item| items[item as usize].size).sum();
        found.push(Choice { items: chosen.clone(), merit: violation / size.sqrt() });
    }
    found
}

/// The cut of some items, unless a pair of borders turns out to make no domino.
fn cut_of<'a>(
    support: &Support,
    dominoes: &Dominoes,
    items: impl Iterator<Item = &'a Item>,
) -> Option<Cut> {
    const HANDLE: u64 = 1 << Cut::MOST_DOMINOES;
    let (mut borders, mut count) = ([(); 2].map(|()| vec![0u64; support.values.len()]), 0);
    for item in items {
        item.edges.iter().for_each(|&edge| borders[0][edge as usize] ^= HANDLE);
        let Some(domino) = item.domino else { continue };
        let bit = (count < Cut::MOST_DOMINOES).then(|| 1 << count)?;
        for (bits, border) in borders.iter_mut().zip(domino.borders) {
            dominoes.borders[border as usize]
                .edges
                .iter()
                .for_each(|&edge| bits[edge as usize] |= bit);
        }
        count += 1;
    }
    let [first, second] = borders.map(|bits| support.sides(&bits));
    // Two borders make four quarters, of which one is empty. The halves are the two that both part.
    let mut found = [0; 4];
    let quarters = |vertex: usize| {
        let (a, b) = (first[vertex], second[vertex]);
        [!a & !b, a & b, a & !b, !a & b].map(|bits| bits & ((1 << count) - 1))
    };
    for vertex in 0..support.vertices() {
        found.iter_mut().zip(quarters(vertex)).for_each(|(found, more)| *found |= more);
    }
    let is_first_pair = found[0] & found[1];
    let mark = |vertex: usize| {
        let quarters = quarters(vertex);
        let half =
            |half: usize| (quarters[half] & is_first_pair) | (quarters[2 + half] & !is_first_pair);
        Mark { halves: [half(0), half(1)], is_in_handle: first[vertex] & HANDLE != 0 }
    };
    let marks = Vec::from_iter((0..support.vertices()).map(mark));
    Cut::of_dominoes(count, support.vertex_of.iter().map(|&vertex| marks[vertex as usize]))
}
