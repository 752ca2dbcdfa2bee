//! Joins the subtours that an exchange leaves, smallest first, each by its cheapest *patch*: a
//! 2-opt move that drops an edge of the subtour and one of another.
//!
//! Here the cities are 3 apart, but for a gap of 4 in the middle. The cycle gains 5 + 5 − 3 − 3 =
//! 4, and leaves two subtours. The patch costs 4 + 4 − 3 − 3 = 2, so 2 are left of the gain.
//!
//! ```text
//!    before: 28           the cycle: 24           the patch: 26
//!   a ─ b   c ─ d        a ─ b     c ─ d        a ─ b ─── c ─ d
//!   │     ╳     │        │   │     │   │        │             │
//!   h ─ g   f ─ e        h ─ g     f ─ e        h ─ g ─── f ─ e
//! ```
//!
//! A patch is only more cuts and joins in the same [`Surgery`], so the replica is still unchanged.

use super::surgery::{End, Surgery};
use crate::instance::Instance;
use crate::search::{Leg, Ring, Stretch, Tour};
use crate::task::{City, Cost};
use crate::tuning::replicas::{MOST_SUBTOURS, first_edge_slack, patch_budget};
use crate::work;

// A subtour's label is one byte.
const _: () = assert!(MOST_SUBTOURS <= 256);

/// The edge that leaves the city at `place`, in the direction of the old tour or against it.
#[derive(Clone, Copy)]
pub(super) struct EdgeAt {
    pub place: usize,
    pub is_forward: bool,
}

/// Two edges to remove. Their first cities are then joined, and so are their second.
struct Patch {
    cost: Cost,
    edges: Option<[EdgeAt; 2]>,
}

impl Surgery {
    /// Makes one tour of the subtours for less than `budget`, and returns the cost. It
    /// looks no further than `reach` cities from a cut, and gives up early where success is
    /// unlikely.
    pub(super) fn repair(
        &mut self,
        instance: &Instance,
        tour: &Tour,
        budget: Cost,
        reach: usize,
    ) -> Option<Cost> {
        if self.count_subtours(tour) > MOST_SUBTOURS {
            return None;
        }
        self.label(tour);
        let mut spent = 0;
        for left in (1..self.subtours.len()).rev() {
            let smallest = self.smallest()?;
            let mut patch = Patch { cost: patch_budget(budget - spent, left), edges: None };
            self.near_cuts(tour, smallest, reach, |stretch| {
                self.scan(instance, tour, stretch, &mut patch)
            });
            self.patch(tour, smallest, patch.edges?);
            spent += patch.cost;
        }
        Some(spent)
    }

    /// The label of the smallest subtour that is still to be joined.
    #[inline]
    pub(super) fn smallest(&self) -> Option<usize> {
        (1..self.subtours.len()).min_by_key(|&subtour| self.subtours[subtour])
    }

    /// Visits the parts of a subtour that are at most `reach` cities from a cut.
    #[inline]
    pub(super) fn near_cuts<L: Leg>(
        &self,
        tour: &Ring<L>,
        subtour: usize,
        reach: usize,
        mut visit: impl FnMut(Stretch),
    ) {
        for &Stretch { start, cities } in &self.labelled {
            if usize::from(self.labels[start]) == subtour {
                let front = cities.min(reach);
                let back = (cities - front).min(reach);
                visit(Stretch { start, cities: front });
                if back > 0 {
                    visit(Stretch { start: (start + cities - back) % tour.cities(), cities: back });
                }
            }
        }
    }

    /// Removes an edge of `subtour` and one of another, and joins their first cities and their
    /// second.
    #[inline(always)]
    pub(super) fn patch<L: Leg>(&mut self, tour: &Ring<L>, subtour: usize, edges: [EdgeAt; 2]) {
        self.absorb(subtour, self.labels[edges[1].place]);
        let [ours, theirs] = [self.open(tour, edges[0]), self.open(tour, edges[1])];
        self.join(ours[0], theirs[0]);
        self.join(ours[1], theirs[1]);
    }

    /// Counts `subtour` as part of the one labelled `into` from now on. Its own size becomes
    /// endless, so that it is never the smallest again.
    fn absorb(&mut self, subtour: usize, into: u8) {
        self.subtours[usize::from(into)] +=
            std::mem::replace(&mut self.subtours[subtour], usize::MAX);
        self.labelled.retain(|stretch| {
            let is_absorbed = usize::from(self.labels[stretch.start]) == subtour;
            if is_absorbed {
                stretch.fill(&mut self.labels, into);
            }
            !is_absorbed || into != 0
        });
    }

    /// Improves `patch` with the moves that join a city of `stretch` to another subtour.
    fn scan(&self, instance: &Instance, tour: &Tour, stretch: Stretch, patch: &mut Patch) {
        work::count(2 * stretch.cities);
        let (mut place, label) = (stretch.start, self.labels[stretch.start]);
        for _ in 0..stretch.cities {
            let ours = self.edges_at(instance, tour, place);
            let longer = ours[0].1.max(ours[1].1);
            let limit = longer + first_edge_slack(patch.cost);
            for near in instance
                .neighbours(tour.order()[place])
                .iter()
                .take_while(|near| near.cost <= limit)
            {
                let other = tour.place(near.city);
                if self.labels[other] == label {
                    continue;
                }
                let theirs = self.edges_at(instance, tour, other);
                // If the second new edge is shorter than this one, it is found from its own end.
                if 2 * near.cost - longer - theirs[0].1.max(theirs[1].1) >= patch.cost {
                    continue;
                }
                for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                    let ([from, to], open) =
                        ([ours[i].0, theirs[j].0], near.cost - ours[i].1 - theirs[j].1);
                    if instance.is_below(from, to, patch.cost - open) {
                        let cost = open + instance.cost(from, to);
                        let edges = [
                            EdgeAt { place, is_forward: i == 0 },
                            EdgeAt { place: other, is_forward: j == 0 },
                        ];
                        *patch = Patch { cost, edges: Some(edges) };
                    }
                }
            }
            place = tour.after(place);
        }
    }

    /// Where the forward and the backward edge at `place` now lead, and what removing them gains.
    #[inline(always)]
    fn edges_at(&self, instance: &Instance, tour: &Tour, place: usize) -> [(City, Cost); 2] {
        let before = tour.before(place);
        let mut edges = [
            (tour.order()[tour.after(place)], tour.leg(place)),
            (tour.order()[before], tour.leg(before)),
        ];
        let joined = |end: End| {
            let [from, to] = self.new_edge(end);
            (to, instance.cost(from, to))
        };
        if let Some(tail) = self.end_at(place, false) {
            edges[0] = joined(tail);
        }
        if let Some(head) = self.end_at(before, true) {
            edges[1] = joined(head);
        }
        edges
    }

    /// Removes an edge, old or newly joined, and returns its two ends.
    fn open<L: Leg>(&mut self, tour: &Ring<L>, edge: EdgeAt) -> [End; 2] {
        let leg = if edge.is_forward { edge.place } else { tour.before(edge.place) };
        match self.end_at(leg, !edge.is_forward) {
            Some(end) => [end, self[end].mate],
            None => {
                let end = self.cut(tour, leg, !edge.is_forward);
                [end, end.across()]
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{at_points, letters, replica};

    #[test]
    fn the_picture_is_true_and_needs_more_than_its_cost() {
        let instance =
            &at_points(&[[0, 3], [3, 3], [7, 3], [10, 3], [10, 0], [7, 0], [3, 0], [0, 0]]);
        let (mut ours, mut surgery) = (replica(instance, letters("abfedcgh")), Surgery::default());
        assert_eq!(ours.length(), 28);
        for (budget, cost) in [(2, None), (4, Some(2))] {
            surgery.reset(ours.tour());
            surgery.take_cycle(ours.tour(), &letters("bfcg"), 0);
            assert_eq!(surgery.count_subtours(ours.tour()), 2);
            assert_eq!(surgery.repair(instance, ours.tour(), budget, usize::MAX), cost);
        }
        surgery.apply(instance, &mut ours, 2);
        assert_eq!(ours.length(), 26);
        assert_eq!(ours.links(), replica(instance, letters("abcdefgh")).links());
    }
}
