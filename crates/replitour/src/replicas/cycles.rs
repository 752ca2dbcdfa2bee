//! The edges on which two replicas differ, split into cycles that alternate between the two.
//!
//! ```text
//!   the first    a ─ b ═ c ─ d ─ e ═ f ─ g ═ h ─ i        ═ only the first holds
//!   the second   a ─ b ┄ f ─ g ┄ e ─ d ─ c ┄ h ─ i        ┄ only the second holds
//!   the cycle    b ═ c ┄ h ═ g ┄ e ═ f ┄ and on to b
//! ```
//!
//! A replica *takes* a cycle by trading its own edges of it for the other's. Each city then still
//! has two edges, but they may make several subtours.
//!
//! Each city has as many ═ as ┄, so a walk that takes them in turn never gets stuck. Its *trail*
//! closes a cycle whenever it comes to a city that it once left by the kind of edge that is due.

use super::replica::differences;
use crate::instance::Instance;
use crate::lists::Lists;
use crate::random::Random;
use crate::task::{City, Cost, NONE};
use crate::work::{self, CITIES_IN_A_STEP};

/// Which replica of a pair: 0 for the first, and 1 for the second.
pub(crate) type Side = usize;

#[inline(always)]
pub(crate) fn other(side: Side) -> Side {
    side ^ 1
}

/// A cycle lists its cities. The edges from even positions to the next are the first replica's,
/// and those from odd positions are the second's.
#[derive(Default)]
pub(crate) struct Cycles {
    cycles: Lists<City>,
    differing: Vec<City>,
    junctions: Vec<Junction>,
    trail: Vec<City>,
    is_untraced: Vec<bool>,
}

/// The state of the walk at one city, for each of the two replicas.
#[derive(Clone, Copy, Default)]
struct Junction {
    /// The edges that only this replica holds and no walk has taken. Filled from the front.
    unused: [[City; 2]; 2],
    /// Where on the trail the city was left by an edge of this replica, or [`NONE`].
    left_at: [u32; 2],
}

impl Cycles {
    /// Splits the difference of two replicas' links anew. Where a city has a choice of edges,
    /// `random` makes it.
    pub(crate) fn trace(
        &mut self,
        links @ [first, second]: [&[[City; 2]]; 2],
        random: &mut Random,
    ) {
        differences(links, &mut self.differing);
        work::count(first.len() / CITIES_IN_A_STEP + 4 * self.differing.len());
        self.junctions.resize(first.len(), Junction::default());
        for &city in &self.differing {
            let (ours, theirs) = (first[city as usize], second[city as usize]);
            self.junctions[city as usize] =
                Junction { unused: [only(ours, theirs), only(theirs, ours)], left_at: [NONE; 2] };
        }
        self.cycles.clear();
        let offset = random.below(self.differing.len());
        for index in (offset..self.differing.len()).chain(0..offset) {
            let start = self.differing[index];
            while self.junctions[start as usize].unused[0][0] != NONE {
                self.walk(start, random);
            }
        }
    }

    /// As [`trace`](Self::trace), for links that are each city's predecessor and successor. A cycle
    /// follows the first replica's edges forwards and the second's backwards, so there is no
    /// choice.
    pub(crate) fn trace_directed(
        &mut self,
        [first, second]: [&[[City; 2]]; 2],
        random: &mut Random,
    ) {
        self.differing.resize(first.len(), 0);
        self.is_untraced.resize(first.len(), false);
        let mut count = 0;
        for (((ours, theirs), is_untraced), city) in
            first.iter().zip(second).zip(&mut self.is_untraced).zip(0..)
        {
            *is_untraced = ours[1] != theirs[1];
            self.differing[count] = city;
            count += usize::from(*is_untraced);
        }
        self.cycles.clear();
        let offset = random.below(count);
        for index in (offset..count).chain(0..offset) {
            let mut city = self.differing[index];
            while std::mem::take(&mut self.is_untraced[city as usize]) {
                let next = first[city as usize][1];
                self.cycles.extend([city, next]);
                city = second[next as usize][0];
            }
            if !self.cycles.open().is_empty() {
                self.cycles.close();
            }
        }
    }

    /// Walks alternate edges until it is back at `start`, cutting off each cycle as it closes.
    fn walk(&mut self, start: City, random: &mut Random) {
        let mut city = start;
        loop {
            let side = self.trail.len() % 2;
            let junction = &mut self.junctions[city as usize];
            junction.left_at[side] = self.trail.len() as u32;
            self.trail.push(city);
            let unused = junction.unused[side];
            let choice = random.below(2) & usize::from(unused[1] != NONE);
            let next = unused[choice];
            junction.unused[side] = [unused[1 - choice], NONE];

            let junction = &mut self.junctions[next as usize];
            let unused = junction.unused[side];
            junction.unused[side] = [unused[usize::from(unused[0] == city)], NONE];
            city = next;
            let closed_at = junction.left_at[other(side)];
            if closed_at != NONE {
                self.cut_off(closed_at as usize);
                if self.trail.is_empty() {
                    return;
                }
            }
        }
    }

    /// Makes a cycle of the trail from this index on. It must begin with an edge of the first.
    fn cut_off(&mut self, from: usize) {
        for (&city, index) in self.trail[from..].iter().zip(from..) {
            self.junctions[city as usize].left_at[index % 2] = NONE;
        }
        let even = from.next_multiple_of(2);
        self.cycles.extend(self.trail[even..].iter().copied());
        self.cycles.push(self.trail[from..even].iter().copied());
        self.trail.truncate(from);
    }

    pub(crate) fn len(&self) -> usize {
        self.cycles.len()
    }

    pub(crate) fn get(&self, index: usize) -> &[City] {
        self.cycles.get(index)
    }
}

/// The links in `ours` and not in `theirs`, filled from the front.
#[inline]
fn only([a, b]: [City; 2], theirs: [City; 2]) -> [City; 2] {
    let is_shared = |city| (city == theirs[0]) | (city == theirs[1]);
    let b = if is_shared(b) { NONE } else { b };
    if is_shared(a) { [b, NONE] } else { [a, b] }
}

/// The edges of a cycle that belong to the replica of this `side`.
#[inline]
pub(crate) fn edges(cycle: &[City], side: Side) -> impl Iterator<Item = [City; 2]> {
    (0..cycle.len() / 2).map(move |index| {
        let next = 2 * index + side + 1;
        [cycle[next - 1], cycle[if next == cycle.len() { 0 } else { next }]]
    })
}

/// An edge of a directed cycle as the replica of this `side` travels it. The cycle runs against the
/// second.
#[inline(always)]
pub(super) fn as_travelled(edge: [City; 2], side: Side) -> [City; 2] {
    [edge[side], edge[other(side)]]
}

/// What the first replica gains by taking `cycle`, and the second loses.
pub(super) fn gain(instance: &Instance, cycle: &[City]) -> Cost {
    let (mut gain, mut behind) = (0, cycle[cycle.len() - 1]);
    for edge in cycle.chunks_exact(2) {
        gain += instance.cost(edge[0], edge[1]) - instance.cost(behind, edge[0]);
        behind = edge[1];
    }
    gain
}

/// Whether a replica with these `links` still holds the cycle's edges of `side`, and none of the
/// others. The repair of an earlier move may have changed that.
pub(super) fn fits(cycle: &[City], links: &[[City; 2]], side: Side) -> bool {
    let has_edge = |a: City, b: City| (links[a as usize][0] == b) | (links[a as usize][1] == b);
    let pairs = edges(cycle, side).zip(edges(cycle, other(side)));
    pairs.fold(true, |fits, ([a, b], [c, d])| fits & has_edge(a, b) & !has_edge(c, d))
}
