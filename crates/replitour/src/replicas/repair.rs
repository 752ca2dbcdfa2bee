//! Joins the subtours that an exchange leaves, smallest first, each by its cheapest 2-opt move.

use super::surgery::Surgery;
use crate::instance::{Instance, NONE};
use crate::search::{Stretch, Tour};
use crate::task::{City, Cost};

/// An edge of the subtours, seen from the city at `place`.
#[derive(Clone, Copy)]
struct Edge {
    place: usize,
    is_forward: bool,
    to: City,
    leg: Cost,
}

/// Two edges to remove. Their first cities are then joined, and so are their second.
struct Bridge {
    cost: Cost,
    edges: Option<[Edge; 2]>,
}

impl Surgery {
    /// Makes one tour of the subtours for less than `budget`, and returns the cost. It gives up
    /// early where that is unlikely.
    pub(super) fn repair(
        &mut self,
        instance: &Instance,
        tour: &Tour,
        budget: Cost,
    ) -> Option<Cost> {
        let mut spent = 0;
        if self.count_subtours(tour) > knob!("MAXSUB", 100) as usize {
            return None;
        }
        while self.subtours.len() > 1 {
            let smallest =
                (0..self.subtours.len()).min_by_key(|&subtour| self.subtours[subtour])?;
            self.list_stretches(tour, smallest);
            self.mark_scanned(true);
            let mut bridge = Bridge { cost: budget - spent, edges: None };
            let reach = knob!("REACH", 30) as usize;
            for &Stretch { start, cities } in &self.scanned {
                let (front, back) =
                    (cities.min(reach), cities.saturating_sub(reach).max(cities.min(reach)));
                for offset in (0..front).chain(back..cities) {
                    let place = start + offset;
                    let place = if place >= tour.cities() { place - tour.cities() } else { place };
                    self.scan(instance, tour, place, &mut bridge);
                }
            }
            self.mark_scanned(false);
            let [ours, theirs] = bridge.edges?.map(|edge| self.open(tour, edge));
            self.join(ours[0], theirs[0]);
            self.join(ours[1], theirs[1]);
            spent += bridge.cost;
            self.count_subtours(tour);
        }
        Some(spent)
    }

    fn mark_scanned(&mut self, mark: bool) {
        for &Stretch { start, cities } in &self.scanned {
            let unwrapped = cities.min(self.is_scanned.len() - start);
            self.is_scanned[start..start + unwrapped].fill(mark);
            self.is_scanned[..cities - unwrapped].fill(mark);
        }
    }

    /// Improves `bridge` with the moves that join the city at `place` to another subtour.
    #[inline]
    fn scan(&self, instance: &Instance, tour: &Tour, place: usize, bridge: &mut Bridge) {
        let ours = self.edges_at(instance, tour, place);
        let longer = ours[0].leg.max(ours[1].leg);
        for near in instance.neighbours(tour.order()[place]) {
            // A cheap bridge has a half that is cheap, and is found from that half.
            if near.cost - longer >= bridge.cost.max(0) >> knob!("HALF", 0) as u32 {
                break;
            }
            let other = tour.place(near.city);
            if self.is_scanned[other] {
                continue;
            }
            for theirs in self.edges_at(instance, tour, other) {
                for ours in ours {
                    let cost =
                        near.cost + instance.cost(ours.to, theirs.to) - ours.leg - theirs.leg;
                    if cost < bridge.cost {
                        *bridge = Bridge { cost, edges: Some([ours, theirs]) };
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn edges_at(&self, instance: &Instance, tour: &Tour, place: usize) -> [Edge; 2] {
        let edge = |is_forward: bool, leg: usize, to: usize| match self.cut_at[leg] {
            NONE => Edge { place, is_forward, to: tour.order()[to], leg: tour.leg(leg) },
            cut => {
                let end = self.ends[(2 * cut + u32::from(!is_forward)) as usize];
                let to = self.ends[end.mate as usize].city;
                Edge { place, is_forward, to, leg: instance.cost(end.city, to) }
            }
        };
        [edge(true, place, tour.after(place)), edge(false, tour.before(place), tour.before(place))]
    }

    /// Removes an edge, old or newly joined, and returns its two ends.
    fn open(&mut self, tour: &Tour, edge: Edge) -> [u32; 2] {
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
