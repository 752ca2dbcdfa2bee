//! Which stops must come before which.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::StopNumber;
use super::sets::{Sets, has, members, toggle};

/// A partial order of stops.
pub(super) struct Precedence {
    /// For each stop, all that must come before it.
    pub earlier: Sets,
    /// For each stop, those that must come before it and after it, unless that follows from others.
    pub before: Vec<Vec<StopNumber>>,
    pub after: Vec<Vec<StopNumber>>,
    /// Every stop, in an order that respects it.
    pub order: Vec<StopNumber>,
    /// Whether any stop must come before another.
    pub is_any: bool,
}

impl Precedence {
    /// Completes the sets of `earlier` stops. `order` lists every stop, and respects them.
    pub(super) fn new(mut earlier: Sets, order: Vec<StopNumber>) -> Self {
        let (mut before, mut after) =
            (vec![Vec::new(); order.len()], vec![Vec::new(); order.len()]);
        let mut given = Vec::new();
        for (place, stop) in order.iter().map(|&stop| stop as usize).enumerate() {
            earlier.get(stop).clone_into(&mut given);
            earlier.get_mut(stop).fill(0);
            for other in order[..place].iter().rev().map(|&other| other as usize) {
                if has(&given, other) && !has(earlier.get(stop), other) {
                    earlier.absorb(stop, other);
                    toggle(earlier.get_mut(stop), other);
                    before[stop].push(other as StopNumber);
                    after[other].push(stop as StopNumber);
                }
            }
        }
        Self { is_any: before.iter().any(|list| !list.is_empty()), earlier, before, after, order }
    }

    /// Whether one stop may come straight before another.
    pub(super) fn allows(&self, from: usize, to: usize) -> bool {
        !has(self.earlier.get(from), to)
            && (!has(self.earlier.get(to), from) || self.before[to].contains(&(from as StopNumber)))
    }
}

/// The `count` stops in an order that respects the sets of `earlier` ones, and otherwise puts low
/// keys first.
///
/// # Errors
/// A shortest circle through some stop, in which each must come before the next.
pub(super) fn sort<K: Ord>(
    earlier: &Sets,
    count: usize,
    key: impl Fn(usize) -> K,
) -> Result<Vec<StopNumber>, Vec<usize>> {
    let (mut waiting, mut later) = (vec![0; count], vec![Vec::new(); count]);
    for (stop, waiting) in waiting.iter_mut().enumerate() {
        for other in members(earlier.get(stop)) {
            *waiting += 1;
            later[other].push(stop as StopNumber);
        }
    }
    let entry = |stop: usize| Reverse((key(stop), stop));
    let mut ready: BinaryHeap<_> =
        (0..count).filter(|&stop| waiting[stop] == 0).map(entry).collect();
    let mut order = Vec::new();
    while let Some(Reverse((_, stop))) = ready.pop() {
        order.push(stop as StopNumber);
        for &next in &later[stop] {
            waiting[next as usize] -= 1;
            ready.extend((waiting[next as usize] == 0).then(|| entry(next as usize)));
        }
    }
    let Some(mut stop) = (0..count).find(|&stop| waiting[stop] > 0) else { return Ok(order) };
    // Each stop that is left waits for another, so going back for long enough ends on a circle.
    for _ in 0..count {
        stop = members(earlier.get(stop)).find(|&other| waiting[other] > 0).expect("it waits");
    }
    Err(circle_through(stop, &later))
}

fn circle_through(first: usize, later: &[Vec<StopNumber>]) -> Vec<usize> {
    let (mut sources, mut queue, mut taken) = (vec![None; later.len()], vec![first], 0);
    while sources[first].is_none() {
        for next in later[queue[taken]].iter().map(|&next| next as usize) {
            if sources[next].is_none() {
                sources[next] = Some(queue[taken]);
                queue.push(next);
            }
        }
        taken += 1;
    }
    let back = |&stop: &usize| sources[stop].filter(|_| stop != first);
    let mut circle = Vec::from_iter(std::iter::successors(sources[first], back));
    circle.reverse();
    circle
}
