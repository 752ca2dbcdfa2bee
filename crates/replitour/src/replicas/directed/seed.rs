//! Rough circuits: give each piece a cheap successor, and patch the loops that this makes into one
//! (Karp, 1979). Where costs are far from symmetric, that is already close to optimal.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::Pieces;
use crate::random::Random;
use crate::task::{City, Cost, NONE, Stopped};
use crate::tuning::replicas::{BIDS, MOST_BIDS, MOST_MARGIN, NOISE, SUCCESSOR_WINDOW};

/// A different order of the pieces for each stream.
pub(super) fn order(pieces: &Pieces, random: &mut Random, stopped: Stopped) -> Vec<City> {
    let mut before = assign(pieces, random, stopped);
    patch(pieces, &mut before, stopped);
    let mut order: Vec<City> = circle(&before, 0).collect();
    order.reverse();
    order
}

/// Each piece's predecessor, by a short auction among the candidates, with noise on their costs.
fn assign(pieces: &Pieces, random: &mut Random, stopped: Stopped) -> Vec<City> {
    let (count, spread) = (pieces.len(), pieces.spread as f32);
    let looseness = pieces.instance.character().looseness;
    let (noise, step) = (NOISE * looseness * spread, looseness * spread);
    let bids = (BIDS / looseness.powi(2)).clamp(1.0, MOST_BIDS) * count as f32;
    let salt = random.below(1 << 31) as u32;
    let (mut before, mut tolls) = (vec![NONE; count], vec![0.0_f32; count]);
    let mut bidders: VecDeque<City> = (0..count as City).collect();
    random.shuffle(bidders.make_contiguous());
    let mut left = Vec::new();
    for _ in (0..bids as usize).take_while(|bid| bid % 4096 != 4095 || !stopped()) {
        let Some(from) = bidders.pop_front() else { break };
        let (mut best, mut least, mut second) = (NONE, f32::INFINITY, f32::INFINITY);
        let list = pieces.near(from, true);
        for near in list {
            let plain = (near.cost - list[0].cost) as f32;
            if plain >= second {
                break;
            }
            let cost = plain + tolls[near.city as usize] + noise * blur([from, near.city], salt);
            second = if cost < least {
                least
            } else if cost < second {
                cost
            } else {
                second
            };
            (best, least) = if cost < least { (near.city, cost) } else { (best, least) };
        }
        if best == NONE {
            left.push(from);
            continue;
        }
        tolls[best as usize] += (second - least).min(MOST_MARGIN * spread) + step;
        bidders.extend(
            Some(std::mem::replace(&mut before[best as usize], from))
                .filter(|&outbid| outbid != NONE),
        );
    }
    let mut free: Vec<City> =
        (0..count as City).filter(|&to| before[to as usize] == NONE).collect();
    for from in left.into_iter().chain(bidders) {
        let middle = free.partition_point(|&to| to < from);
        let choices =
            middle.saturating_sub(SUCCESSOR_WINDOW)..free.len().min(middle + SUCCESSOR_WINDOW);
        let cost = |&index: &usize| {
            if free[index] == from { Cost::MAX } else { pieces.cost(from, free[index]) }
        };
        let index = choices.min_by_key(cost).expect("there are as many successors as pieces");
        before[free.remove(index) as usize] = from;
    }
    before
}

/// A number from 0 to 1 that is the same for a leg whenever the salt is.
#[inline]
fn blur([from, to]: [City; 2], salt: u32) -> f32 {
    let mixed = ((from << 16 | to) ^ salt).wrapping_mul(0x9e37_79b1) >> 15;
    ((mixed ^ salt).wrapping_mul(0x85eb_ca6b) >> 24) as f32 / 256.0
}

/// The pieces of the loop through `start`, backwards.
fn circle(before: &[City], start: City) -> impl Iterator<Item = City> {
    std::iter::successors(Some(start), move |&piece| {
        Some(before[piece as usize]).filter(|&next| next != start)
    })
}

/// Joins each loop, smallest first, to another by the cheapest swap of two predecessors.
fn patch(pieces: &Pieces, before: &mut [City], stopped: Stopped) {
    let (mut labels, mut sizes) = (vec![NONE; before.len()], vec![0; before.len()]);
    let mut legs: Vec<Cost> = before
        .iter()
        .zip(0..)
        .map(|(&from, to)| if from == to { 0 } else { pieces.cost(from, to) })
        .collect();
    let mut loops = BinaryHeap::new();
    for start in 0..before.len() as City {
        if labels[start as usize] == NONE {
            sizes[start as usize] =
                circle(before, start).map(|piece| labels[piece as usize] = start).count();
            loops.push(Reverse((sizes[start as usize], start)));
        }
    }
    while let Some(Reverse((size, label))) = loops.pop() {
        if size == before.len() {
            return;
        }
        if size < sizes[label as usize] {
            loops.push(Reverse((sizes[label as usize], label)));
            continue;
        }
        let mut best = (Cost::MAX, label, label);
        let offer = |best: &mut (Cost, City, City), a: City, b: City, cost: Cost| {
            let open = cost - legs[a as usize] - legs[b as usize];
            if labels[b as usize] != label && open + cost < best.0 {
                *best = (open + pieces.cost(before[b as usize], a), a, b).min(*best);
            }
        };
        for a in circle(before, label) {
            pieces
                .near(before[a as usize], true)
                .iter()
                .for_each(|near| offer(&mut best, a, near.city, near.cost));
        }
        let from = before[label as usize];
        if best.0 == Cost::MAX {
            let others = (0..before.len() as City)
                .filter(|&b| labels[b as usize] != label)
                .take(if stopped() { 1 } else { usize::MAX });
            others.for_each(|b| offer(&mut best, label, b, pieces.cost(from, b)));
        }
        let (_, a, b) = best;
        let into = labels[b as usize];
        circle(before, label).for_each(|piece| labels[piece as usize] = into);
        sizes[into as usize] += size;
        before.swap(a as usize, b as usize);
        for to in [a, b] {
            legs[to as usize] = pieces.cost(before[to as usize], to);
        }
    }
}
