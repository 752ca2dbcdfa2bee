//! A replica as it would be with some edges cut and their ends joined anew.
//!
//! Three cuts leave this tour in three stretches. Each cut has an *end* on either side:
//!
//! ```text
//!   the tour     a   b ┆ c   d   e ┆ f   g ┆ h   i        and on to a
//!   the cut            0           1       2
//!   its ends         0   1       2   3   4   5
//! ```
//!
//! The ends are joined anew, as b–f, e–g and h–c. Each end then knows two others:
//!
//! ```text
//!   the end      0  1  2  3  4  5
//!   its city     b  c  e  f  g  h
//!   its mate     3  5  4  0  2  1        the end that it is joined to
//!   its far end  5  2  1  4  3  0        the other end of its stretch
//! ```
//!
//! Going to the far end and to its mate in turn gives the new tour:
//!
//! ```text
//!   h i a b ── f g ── e d c ── and on to h
//!   5     0    3 4    2   1
//! ```
//!
//! Had that come back before it met every end, there would be *subtours*, for a
//! [repair](super::repair) to join. All this takes time in the number of cuts, not of cities, and
//! leaves the replica as it is until [`Surgery::apply`].

use std::ops::{Index, IndexMut};

use super::TourReplica;
use super::agreement::Change;
use super::cycles::{self, Side};
use crate::instance::Instance;
use crate::orders::Placed;
use crate::search::{Leg, Ring, Stretch};
use crate::task::{City, Cost, NONE};

/// One side of a cut, numbered as in the picture above.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub(super) struct End(u32);

impl End {
    const NONE: Self = Self(NONE);

    /// The end after a cut if `is_head`, or else the one before it.
    #[inline(always)]
    fn of(cut: u32, is_head: bool) -> Self {
        Self(2 * cut + u32::from(is_head))
    }

    /// The other end of the same cut.
    #[inline(always)]
    pub(super) fn across(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// Whether the old tour enters a stretch by this end. It leaves by the other, the *tail*.
    #[inline(always)]
    pub(super) fn is_head(self) -> bool {
        self.0 % 2 == 1
    }
}

/// What is known of an [`End`].
#[derive(Clone, Copy)]
pub(super) struct EndState {
    pub city: City,
    pub mate: End,
    /// These two are set by [`Surgery::count_subtours`].
    pub far: End,
    pub subtour: u32,
}

#[derive(Default)]
pub(super) struct Surgery {
    ends: Vec<EndState>,
    /// The place of each cut edge, with the cut's number.
    cuts: Vec<Placed>,
    /// The cut of the edge at each place, or [`NONE`].
    cut_at: Vec<u32>,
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

impl Index<End> for Surgery {
    type Output = EndState;

    #[inline(always)]
    fn index(&self, end: End) -> &EndState {
        &self.ends[end.0 as usize]
    }
}

impl IndexMut<End> for Surgery {
    #[inline(always)]
    fn index_mut(&mut self, end: End) -> &mut EndState {
        &mut self.ends[end.0 as usize]
    }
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
            self.cut_at[cut.place()] = NONE;
        }
        for stretch in self.labelled.drain(..) {
            stretch.fill(&mut self.labels, 0);
        }
        self.ends.clear();
        self.cut_at.resize(tour.cities(), NONE);
        self.labels.resize(tour.cities(), 0);
    }

    pub(super) fn has_cuts(&self) -> bool {
        !self.cuts.is_empty()
    }

    /// Cuts the edge at `place`. Returns the end after it if `is_head`, or else the one before.
    #[inline(always)]
    pub(super) fn cut<L: Leg>(&mut self, tour: &Ring<L>, place: usize, is_head: bool) -> End {
        let cut = self.cuts.len() as u32;
        self.cut_at[place] = cut;
        self.cuts.push(Placed::new(place, cut));
        let end = |place: usize| EndState {
            city: tour.order()[place],
            mate: End::NONE,
            far: End::NONE,
            subtour: NONE,
        };
        self.ends.extend([end(place), end(tour.after(place))]);
        End::of(cut, is_head)
    }

    /// The same end of the edge at `place`, if that is cut already.
    #[inline(always)]
    pub(super) fn end_at(&self, place: usize, is_head: bool) -> Option<End> {
        let cut = self.cut_at[place];
        (cut != NONE).then(|| End::of(cut, is_head))
    }

    /// The end before each cut, in the order in which they were made.
    #[inline]
    pub(super) fn tails(&self) -> impl Iterator<Item = End> + use<> {
        (0..self.cuts.len() as u32).map(|cut| End::of(cut, false))
    }

    #[inline]
    fn heads(&self) -> impl Iterator<Item = End> + use<> {
        self.tails().map(End::across)
    }

    /// The cities at all the ends.
    pub(super) fn cities(&self) -> impl Iterator<Item = City> {
        self.ends.iter().map(|end| end.city)
    }

    #[inline]
    pub(super) fn join(&mut self, a: End, b: End) {
        self[a].mate = b;
        self[b].mate = a;
    }

    /// The new edge at an end, from its own city to its mate's.
    #[inline(always)]
    pub(super) fn new_edge(&self, end: End) -> [City; 2] {
        [self[end].city, self[self[end].mate].city]
    }

    /// Trades the edges of `cycle` that `tour` holds, those of `side`, for the others.
    pub(super) fn take_cycle<L: Leg>(&mut self, tour: &Ring<L>, cycle: &[City], side: Side) {
        let (mut first, mut last) = (End::NONE, End::NONE);
        for edge in cycles::edges(cycle, side) {
            let (place, is_backward) = locate(tour, edge);
            let entry = self.cut(tour, place, is_backward);
            if first == End::NONE {
                first = entry;
            } else {
                self.join(last, entry);
            }
            last = entry.across();
        }
        self.join(last, first);
    }

    /// Follows the joins, and returns the number of subtours. They are numbered in the order in
    /// which the [`tails`](Self::tails) first meet them.
    pub(super) fn count_subtours<L: Leg>(&mut self, tour: &Ring<L>) -> usize {
        // A stretch runs from the head of one cut to the tail of the next along the tour.
        self.cuts.sort_unstable();
        let mut head = End::of(self.cuts[self.cuts.len() - 1].number(), true);
        for cut in &self.cuts {
            let tail = End::of(cut.number(), false);
            for (end, far) in [(head, tail), (tail, head)] {
                let state = &mut self.ends[end.0 as usize];
                (state.far, state.subtour) = (far, NONE);
            }
            head = tail.across();
        }
        self.subtours.clear();
        for start in self.tails() {
            let (mut end, mut cities, subtour) = (start, 0, self.subtours.len() as u32);
            while self[end].subtour == NONE {
                let far = self[end].far;
                (self[end].subtour, self[far].subtour) = (subtour, subtour);
                cities += self.stretch(tour, end).cities;
                end = self[far].mate;
            }
            if cities > 0 {
                self.subtours.push(cities);
            }
        }
        self.subtours.len()
    }

    /// The ends by which a counted subtour enters its stretches, from `first` on.
    #[inline]
    pub(super) fn entries_from(&self, first: End) -> impl Iterator<Item = End> {
        let next = move |&end: &End| Some(self.next_entry(end)).filter(|&next| next != first);
        std::iter::successors(Some(first), next)
    }

    /// The end by which a subtour enters its next stretch, after the one entered by `entry`.
    #[inline(always)]
    fn next_entry(&self, entry: End) -> End {
        self[self[entry].far].mate
    }

    /// The stretch of the old tour that starts or stops at `end`.
    #[inline]
    pub(super) fn stretch<L: Leg>(&self, tour: &Ring<L>, end: End) -> Stretch {
        let far = self[end].far;
        let (head, tail) = if end.is_head() { (end, far) } else { (far, end) };
        let start = tour.place(self[head].city);
        Stretch { start, cities: tour.steps(start, tour.place(self[tail].city)) + 1 }
    }

    /// Labels the places of the counted subtours, of which there are at most 256, and renumbers
    /// `subtours` to match. The largest swaps numbers with the first, so that its many places need
    /// no writing. Returns the number that it had.
    pub(super) fn label<L: Leg>(&mut self, tour: &Ring<L>) -> usize {
        let largest =
            (0..self.subtours.len()).max_by_key(|&subtour| self.subtours[subtour]).unwrap_or(0);
        self.subtours.swap(0, largest);
        for head in self.heads() {
            let subtour = self[head].subtour as usize;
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
        let joins = self.ends.iter().zip(0..).filter(|&(end, number)| end.mate > End(number));
        let gained =
            joins.map(|(end, _)| Change { edge: [end.city, self[end.mate].city], is_gained: true });
        lost.chain(gained)
    }

    /// Lines up the stretches of what must be one tour, and returns the longest, which comes first.
    pub(super) fn line_up<L: Leg>(&mut self, tour: &Ring<L>) -> Option<Stretch> {
        let subtours = self.count_subtours(tour);
        debug_assert_eq!(subtours, 1);
        let longest = self.heads().max_by_key(|&head| self.stretch(tour, head).cities)?;
        self.rest.clear();
        let mut entry = self.next_entry(longest);
        while entry != longest {
            self.rest.push((self.stretch(tour, entry), !entry.is_head()));
            entry = self.next_entry(entry);
        }
        Some(self.stretch(tour, longest))
    }

    /// Changes the replica, which must come out as one tour that is shorter by `gain`.
    pub(super) fn apply(&mut self, instance: &Instance, replica: &mut TourReplica, gain: Cost) {
        let tour = &mut replica.tour;
        let Some(longest) = self.line_up(tour) else { return };
        let expected = tour.length() - gain;
        tour.rearrange(instance, longest, &self.rest, &mut self.spare);
        debug_assert_eq!(tour.length(), expected);
        self.cities().for_each(|city| replica.relink(city));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{letters, replica, symmetric};

    #[test]
    fn the_picture_is_true() {
        let instance = &symmetric(9, &[], |_, _| 1);
        let (mut ours, mut surgery) = (replica(instance, letters("abcdefghi")), Surgery::default());
        surgery.reset(ours.tour());
        surgery.take_cycle(ours.tour(), &letters("cbfegh"), 0);
        assert_eq!(surgery.count_subtours(ours.tour()), 1);
        assert_eq!(Vec::from_iter(surgery.cities()), letters("bcefgh"));
        assert!(surgery.ends.iter().map(|end| end.mate.0).eq([3, 5, 4, 0, 2, 1]));
        assert!(surgery.ends.iter().map(|end| end.far.0).eq([5, 2, 1, 4, 3, 0]));
        surgery.apply(instance, &mut ours, 0);
        assert_eq!(ours.tour().order(), letters("abfgedchi"));
        assert_eq!(ours.links(), TourReplica::links_along(&letters("abfgedchi")));
    }
}
