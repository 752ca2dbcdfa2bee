//! Joins the subtours that an exchange leaves, each running in a direction of its own.
//!
//! The subtour b → g → a → b is opened at its leg a → b, and patched into a leg c → d of another.
//! Both of those cost 3. If stretches can turn, it may also go in backwards. Here its other two
//! legs cost 2 each, and 3 backwards:
//!
//! ```text
//!   forwards     c → b → g → a → d      5 + 7 − 3 − 3         = 6
//!                  5   2   2   7
//!   backwards    c → a → g → b → d      4 + 4 − 3 − 3 + 1 + 1 = 4
//!                  4   3   3   4
//! ```
//!
//! Three directions meet here. *Forward* is as the old circuit runs, and *onward* as a subtour now
//! runs. A stretch is *turned* where those two differ, and a subtour is *flipped* if its patch
//! takes it backwards.

use super::Pieces;
use super::circuit::{Circuit, DirectedLeg};
use crate::replicas::repair::EdgeAt;
use crate::replicas::surgery::{End, Surgery};
use crate::search::Stretch;
use crate::task::{City, Cost};
use crate::tuning::replicas::{REPAIR_REACH_IF_DIRECTED, first_edge_slack, patch_budget};

/// A surgery on a circuit, with the direction in which each part of it is to run.
#[derive(Default)]
pub(super) struct CircuitRepair {
    pub surgery: Surgery,
    /// For each subtour, what it would cost more in the other direction.
    flips: Vec<Cost>,
    /// For each subtour, the end by which its chosen direction enters one of its stretches.
    entries: Vec<End>,
    /// Whether each place is now travelled against the old circuit, and where that may be so.
    is_turned: Vec<bool>,
    touched: Vec<Stretch>,
}

/// A leg to remove from a subtour and one from another, and whether the first is then turned.
struct DirectedPatch {
    cost: Cost,
    choice: Option<([EdgeAt; 2], bool)>,
}

impl CircuitRepair {
    /// Lets each subtour run in its cheaper direction. Returns what the new edges then cost, with
    /// what turning stretches adds.
    pub(super) fn orient<A: DirectedLeg>(&mut self, pieces: &Pieces, circuit: &Circuit<A>) -> Cost {
        let (surgery, mut total) = (&self.surgery, 0);
        self.flips.clear();
        self.entries.clear();
        for first in surgery.tails() {
            if surgery[first].subtour as usize != self.flips.len() {
                continue;
            }
            let [mut ahead, mut back] = [0; 2];
            for entry in surgery.entries_from(first) {
                let [from, to] = surgery.new_edge(surgery[entry].far);
                let leg = A::between(pieces, from, to);
                // A stretch that is entered by its head is turned only if the subtour runs back.
                *(if entry.is_head() { &mut back } else { &mut ahead }) +=
                    circuit.skew(surgery.stretch(&circuit.ring, entry));
                (ahead, back) = (ahead + leg.cost(), back + leg.turned().cost());
            }
            total += ahead.min(back);
            self.flips.push((ahead - back).abs());
            self.entries.push(if ahead < back { first } else { surgery[first].far });
        }
        total
    }

    /// Makes one circuit of the counted subtours for less than `budget`, and returns the cost. If
    /// stretches can turn, the subtours must have been oriented.
    pub(super) fn run<A: DirectedLeg>(
        &mut self,
        pieces: &Pieces,
        circuit: &Circuit<A>,
        budget: Cost,
    ) -> Option<Cost> {
        let (ring, subtours) = (&circuit.ring, self.surgery.subtours.len());
        if subtours == 1 {
            return Some(0);
        }
        let largest = self.surgery.label(ring);
        if A::CAN_TURN {
            self.flips.swap(0, largest);
            self.mark_turned(circuit);
        }
        let mut spent = 0;
        for left in (1..subtours).rev() {
            let smallest = self.surgery.smallest()?;
            let mut patch =
                DirectedPatch { cost: patch_budget(budget - spent, left), choice: None };
            self.surgery.near_cuts(ring, smallest, REPAIR_REACH_IF_DIRECTED, |stretch| {
                self.scan(pieces, circuit, stretch, &mut patch)
            });
            let (edges, is_flipped) = patch.choice?;
            if A::CAN_TURN {
                self.turn(pieces, circuit, edges, is_flipped);
            }
            self.surgery.patch(ring, smallest, edges);
            spent += patch.cost;
        }
        Some(spent)
    }

    /// Notes the stretches that the oriented subtours travel against the old circuit.
    fn mark_turned<A: DirectedLeg>(&mut self, circuit: &Circuit<A>) {
        self.touched.drain(..).for_each(|stretch| stretch.fill(&mut self.is_turned, false));
        self.is_turned.resize(circuit.ring.cities(), false);
        let entries = self.entries.iter().flat_map(|&first| self.surgery.entries_from(first));
        for tail in entries.filter(|&entry| !entry.is_head()) {
            let stretch = self.surgery.stretch(&circuit.ring, tail);
            stretch.fill(&mut self.is_turned, true);
            self.touched.push(stretch);
        }
    }

    /// Records the direction of a subtour that is about to be patched, and what it would then cost
    /// to turn the joined one.
    fn turn<A: DirectedLeg>(
        &mut self,
        pieces: &Pieces,
        circuit: &Circuit<A>,
        edges: [EdgeAt; 2],
        is_flipped: bool,
    ) {
        let [subtour, into] = edges.map(|edge| self.surgery.labels[edge.place]);
        if is_flipped {
            self.flips[usize::from(subtour)] *= -1;
            for &stretch in &self.surgery.labelled {
                if self.surgery.labels[stretch.start] == subtour {
                    let is_turned = !self.is_turned[stretch.start];
                    stretch.fill(&mut self.is_turned, is_turned);
                    self.touched.push(stretch);
                }
            }
        }
        let leaves = edges[0].is_forward != self.is_turned[edges[0].place];
        let [(ours, our_leg), (theirs, their_leg)] =
            [(edges[0].place, leaves), (edges[1].place, !leaves)]
                .map(|(place, onward)| self.step(pieces, circuit, place, onward));
        let [here, there] = edges.map(|edge| circuit.ring.order()[edge.place]);
        let added =
            A::between(pieces, here, there).skew() + A::between(pieces, theirs, ours).skew();
        self.flips[usize::from(into)] +=
            self.flips[usize::from(subtour)] - our_leg.skew() - their_leg.skew()
                + if leaves { added } else { -added };
    }

    /// Improves `patch` with those that join a piece of `stretch` to another subtour.
    fn scan<A: DirectedLeg>(
        &self,
        pieces: &Pieces,
        circuit: &Circuit<A>,
        stretch: Stretch,
        patch: &mut DirectedPatch,
    ) {
        let flip = if A::CAN_TURN {
            self.flips[usize::from(self.surgery.labels[stretch.start])]
        } else {
            0
        };
        let mut place = stretch.start;
        for _ in 0..stretch.cities {
            let (from, to) =
                (self.step(pieces, circuit, place, false), self.step(pieces, circuit, place, true));
            // What opening a leg gains. Backwards, the rest of the subtour is turned.
            let openings = |kept: (City, A), other: (City, A)| {
                [(kept.0, kept.1.cost()), (other.0, other.1.turned().cost() - flip)]
            };
            self.scan_from::<A, true>(pieces, circuit, place, openings(to, from), patch);
            self.scan_from::<A, false>(pieces, circuit, place, openings(from, to), patch);
            place = circuit.ring.after(place);
        }
    }

    /// The patches by which the subtour `LEAVES` from the piece at `place`, or else is entered
    /// there. Its other end is one of the `openings`: the first if it runs forwards, else the
    /// second.
    #[inline(always)]
    fn scan_from<A: DirectedLeg, const LEAVES: bool>(
        &self,
        pieces: &Pieces,
        circuit: &Circuit<A>,
        place: usize,
        openings: [(City, Cost); 2],
        patch: &mut DirectedPatch,
    ) {
        let (ring, labels) = (&circuit.ring, &self.surgery.labels);
        let openings = &openings[..1 + usize::from(A::CAN_TURN)];
        let best = openings.iter().fold(Cost::MIN, |best, opening| best.max(opening.1));
        let limit = best + first_edge_slack(patch.cost);
        for near in
            pieces.near(ring.order()[place], LEAVES).iter().take_while(|near| near.cost <= limit)
        {
            let other = ring.place(near.city);
            if labels[other] == labels[place] {
                continue;
            }
            let (theirs, leg) = self.step(pieces, circuit, other, !LEAVES);
            for (&(ours, gain), is_flipped) in openings.iter().zip([false, true]) {
                let open = near.cost - gain - leg.cost();
                if open + near.cost >= patch.cost {
                    continue;
                }
                let cost = open
                    + if LEAVES { pieces.cost(theirs, ours) } else { pieces.cost(ours, theirs) };
                if cost < patch.cost {
                    let edge = |place, is_onward: bool| EdgeAt {
                        place,
                        is_forward: is_onward != self.is_turned::<A>(place),
                    };
                    *patch = DirectedPatch {
                        cost,
                        choice: Some((
                            [edge(place, LEAVES != is_flipped), edge(other, !LEAVES)],
                            is_flipped,
                        )),
                    };
                }
            }
        }
    }

    #[inline(always)]
    fn is_turned<A: DirectedLeg>(&self, place: usize) -> bool {
        A::CAN_TURN && self.is_turned[place]
    }

    /// The piece that now comes after the one at `place`, or else before it, and the leg between
    /// the two as it is travelled.
    #[inline(always)]
    fn step<A: DirectedLeg>(
        &self,
        pieces: &Pieces,
        circuit: &Circuit<A>,
        place: usize,
        is_onward: bool,
    ) -> (City, A) {
        let (ring, is_turned) = (&circuit.ring, self.is_turned::<A>(place));
        let is_forward = is_onward != is_turned;
        let beside = if is_forward { ring.after(place) } else { ring.before(place) };
        let leg = if is_forward { place } else { beside };
        let Some(end) = self.surgery.end_at(leg, !is_forward) else {
            let leg = ring.leg(leg);
            return (ring.order()[beside], if is_turned { leg.turned() } else { leg });
        };
        let [here, other] = self.surgery.new_edge(end);
        let [from, to] = if is_onward { [here, other] } else { [other, here] };
        (other, A::between(pieces, from, to))
    }
}
