//! Joins the subtours that an exchange leaves, smallest first, each by its cheapest 2-opt move.

use super::surgery::Surgery;
use crate::instance::Instance;
use crate::search::{Leg, Ring, Stretch, Tour};
use crate::task::{City, Cost, NONE};
use crate::work;

/// More subtours than this are not worth joining. Their labels fit in a byte.
pub(super) const MOST_SUBTOURS: usize = 64;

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
            // No join may spend more than twice its even share.
            let mut patch = Patch { cost: 2 * (budget - spent) / (left as Cost + 1), edges: None };
            self.near_cuts(tour, smallest, reach, |stretch| {
                self.scan(instance, tour, stretch, &mut patch)
            });
            let [ours, theirs] = patch.edges?;
            self.absorb(smallest, self.labels[theirs.place]);
            let [ours, theirs] = [self.open(tour, ours), self.open(tour, theirs)];
            self.join(ours[0], theirs[0]);
            self.join(ours[1], theirs[1]);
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

    /// Counts `subtour` as part of the one labelled `into` from now on.
    pub(super) fn absorb(&mut self, subtour: usize, into: u8) {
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
            // A cheap patch has a cheap half, and is mostly found from that half.
            let limit = longer + 3 * patch.cost.max(0) / 4;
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
        if self.cut_at[place] != NONE {
            edges[0] = self.joined_edge(instance, 2 * self.cut_at[place]);
        }
        if self.cut_at[before] != NONE {
            edges[1] = self.joined_edge(instance, 2 * self.cut_at[before] + 1);
        }
        edges
    }

    fn joined_edge(&self, instance: &Instance, end: u32) -> (City, Cost) {
        let end = self.ends[end as usize];
        let to = self.ends[end.mate as usize].city;
        (to, instance.cost(end.city, to))
    }

    /// Removes an edge, old or newly joined, and returns its two ends.
    pub(super) fn open<L: Leg>(&mut self, tour: &Ring<L>, edge: EdgeAt) -> [u32; 2] {
        let leg = if edge.is_forward { edge.place } else { tour.before(edge.place) };
        let side = u32::from(!edge.is_forward);
        match self.cut_at[leg] {
            NONE => {
                let end = self.cut(tour, leg) + side;
                [end, end ^ 1]
            }
            cut => [2 * cut + side, self.ends[(2 * cut + side) as usize].mate],
        }
    }
}
