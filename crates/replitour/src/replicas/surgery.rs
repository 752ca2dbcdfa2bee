//! A replica as it would be with some edges cut and their ends joined anew.
//!
//! Working this out takes time in the number of cuts, not of cities, and leaves the replica as it
//! is until [`Surgery::apply`].

use super::TourReplica;
use super::agreement::Change;
use super::cycles;
use crate::instance::Instance;
use crate::search::{Leg, Ring, Stretch};
use crate::task::{City, Cost, NONE};

/// One side of a cut. Cut `i` has the end `2i` before it and the end `2i + 1` after it.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub city: City,
    /// The end that it is joined to.
    pub mate: u32,
    /// The other end of its stretch of the old tour.
    pub far: u32,
    pub subtour: u32,
}

#[derive(Default)]
pub(super) struct Surgery {
    pub(super) ends: Vec<End>,
    /// The place of each cut edge in the high half, and the cut's number in the low half.
    cuts: Vec<u64>,
    /// The cut of the edge at each place, or [`NONE`].
    pub(super) cut_at: Vec<u32>,
    /// The number of cities in each subtour.
    pub(super) subtours: Vec<usize>,
    /// After [`label`](Self::label), the subtour of each place. The largest is 0.
    pub(super) labels: Vec<u8>,
    /// The stretches whose label is not 0.
    pub(super) labelled: Vec<Stretch>,
    /// After [`line_up`](Self::line_up), the stretches that follow the longest, and whether each is
    /// then reversed.
    pub(super) rest: Vec<(Stretch, bool)>,
    spare: Ring<Cost>,
}

/// The place of the edge a–b of `tour`, and whether `a` comes second.
#[inline]
pub(super) fn locate<L: Leg>(tour: &Ring<L>, [a, b]: [City; 2]) -> (usize, bool) {
    let (of_a, of_b) = (tour.place(a), tour.place(b));
    let is_backward = tour.after(of_b) == of_a;
    (if is_backward { of_b } else { of_a }, is_backward)
}

impl Surgery {
    /// Starts again from the uncut `tour`.
    pub(super) fn reset<L: Leg>(&mut self, tour: &Ring<L>) {
        for cut in self.cuts.drain(..) {
            self.cut_at[(cut >> 32) as usize] = NONE;
        }
        for stretch in self.labelled.drain(..) {
            stretch.fill(&mut self.labels, 0);
        }
        self.ends.clear();
        self.cut_at.resize(tour.cities(), NONE);
        self.labels.resize(tour.cities(), 0);
    }

    /// Cuts the edge at `place`, and returns the end before it.
    #[inline(always)]
    pub(super) fn cut<L: Leg>(&mut self, tour: &Ring<L>, place: usize) -> u32 {
        let first = self.ends.len() as u32;
        self.cut_at[place] = first / 2;
        self.cuts.push((place as u64) << 32 | u64::from(first / 2));
        let end =
            |place: usize| End { city: tour.order()[place], mate: NONE, far: NONE, subtour: NONE };
        self.ends.extend([end(place), end(tour.after(place))]);
        first
    }

    #[inline]
    pub(super) fn join(&mut self, a: u32, b: u32) {
        self.ends[a as usize].mate = b;
        self.ends[b as usize].mate = a;
    }

    /// Trades the edges of `cycle` that `tour` holds, those of `side`, for the others.
    pub(super) fn take_cycle<L: Leg>(&mut self, tour: &Ring<L>, cycle: &[City], side: usize) {
        let (mut first, mut last) = (NONE, NONE);
        for edge in cycles::edges(cycle, side) {
            let (place, is_backward) = locate(tour, edge);
            let entry = self.cut(tour, place) + u32::from(is_backward);
            if first == NONE {
                first = entry;
            } else {
                self.join(last, entry);
            }
            last = entry ^ 1;
        }
        self.join(last, first);
    }

    /// Follows the joins, and returns the number of subtours.
    pub(super) fn count_subtours<L: Leg>(&mut self, tour: &Ring<L>) -> usize {
        self.cuts.sort_unstable();
        let mut head = 2 * self.cuts[self.cuts.len() - 1] as u32 + 1;
        for &cut in &self.cuts {
            let tail = 2 * cut as u32;
            for (end, far) in [(head, tail), (tail, head)] {
                (self.ends[end as usize].far, self.ends[end as usize].subtour) = (far, NONE);
            }
            head = tail + 1;
        }
        self.subtours.clear();
        for start in (0..self.ends.len()).step_by(2) {
            let (mut end, mut cities) = (start, 0);
            while self.ends[end].subtour == NONE {
                let far = self.ends[end].far as usize;
                self.ends[end].subtour = self.subtours.len() as u32;
                self.ends[far].subtour = self.subtours.len() as u32;
                cities += self.stretch(tour, end).cities;
                end = self.ends[far].mate as usize;
            }
            if cities > 0 {
                self.subtours.push(cities);
            }
        }
        self.subtours.len()
    }

    /// Whether the old tour enters a stretch by this end.
    #[inline]
    pub(super) fn is_head(end: usize) -> bool {
        end % 2 == 1
    }

    /// The ends by which a counted subtour enters its stretches, from `first` on.
    #[inline]
    pub(super) fn entries_from(&self, first: usize) -> impl Iterator<Item = usize> {
        let next = move |&end: &usize| {
            Some(self.ends[self.ends[end].far as usize].mate as usize).filter(|&next| next != first)
        };
        std::iter::successors(Some(first), next)
    }

    /// The stretch of the old tour that starts or stops at `end`.
    #[inline]
    pub(super) fn stretch<L: Leg>(&self, tour: &Ring<L>, end: usize) -> Stretch {
        let far = self.ends[end].far as usize;
        let (head, tail) = if Self::is_head(end) { (end, far) } else { (far, end) };
        let start = tour.place(self.ends[head].city);
        Stretch { start, cities: tour.steps(start, tour.place(self.ends[tail].city)) + 1 }
    }

    /// Labels the places of the counted subtours, of which there are at most 256, and renumbers
    /// `subtours` to match. Returns the number that the largest had.
    pub(super) fn label<L: Leg>(&mut self, tour: &Ring<L>) -> usize {
        let largest =
            (0..self.subtours.len()).max_by_key(|&subtour| self.subtours[subtour]).unwrap_or(0);
        self.subtours.swap(0, largest);
        for head in (1..self.ends.len()).step_by(2) {
            let subtour = self.ends[head].subtour as usize;
            if subtour != largest {
                let stretch = self.stretch(tour, head);
                stretch.fill(&mut self.labels, if subtour == 0 { largest } else { subtour } as u8);
                self.labelled.push(stretch);
            }
        }
        largest
    }

    /// The edges lost and gained.
    pub(super) fn changes(&self) -> impl Iterator<Item = Change> {
        let lost = self
            .ends
            .chunks_exact(2)
            .map(|cut| Change { edge: [cut[0].city, cut[1].city], is_gained: false });
        let joins = self.ends.iter().zip(0..).filter(|&(end, index)| end.mate > index);
        lost.chain(joins.map(|(end, _)| Change {
            edge: [end.city, self.ends[end.mate as usize].city],
            is_gained: true,
        }))
    }

    /// Lines up the stretches of what must be one tour, and returns the longest, which comes first.
    pub(super) fn line_up<L: Leg>(&mut self, tour: &Ring<L>) -> Option<Stretch> {
        let subtours = self.count_subtours(tour);
        debug_assert_eq!(subtours, 1);
        let heads = (1..self.ends.len()).step_by(2);
        let longest = heads.max_by_key(|&head| self.stretch(tour, head).cities)?;
        self.rest.clear();
        let mut end = longest;
        loop {
            end = self.ends[self.ends[end].far as usize].mate as usize;
            if end == longest {
                return Some(self.stretch(tour, longest));
            }
            self.rest.push((self.stretch(tour, end), end % 2 == 0));
        }
    }

    /// Changes the replica, which must come out as one tour that is shorter by `gain`.
    pub(super) fn apply(&mut self, instance: &Instance, replica: &mut TourReplica, gain: Cost) {
        let tour = &mut replica.tour;
        let Some(longest) = self.line_up(tour) else { return };
        let expected = tour.length() - gain;
        tour.rearrange(instance, longest, &self.rest, &mut self.spare);
        debug_assert_eq!(tour.length(), expected);
        self.ends.iter().for_each(|end| replica.relink(end.city));
    }
}
