//! Local search over neighbour lists: 2-opt, 3-opt, and Lin–Kernighan as a chain of 3-opt moves.
//!
//! The cities of a move are named as in Lin and Kernighan (1973): it removes t1–t2, adds t2–t3,
//! removes t3–t4, and so on, and closes the tour with an edge back to t1. The *open gain* is the
//! removed edges less the added ones, without that last edge, and must stay above 0:
//!
//! ```text
//!   the edge     t1–t2   t2–t3   t3–t4   t4–t5   t5–t6     t6–t1
//!   its cost      + 9     − 4     + 6     − 5     + 7       − 15
//!   the gain        9       5      11       6      13        −2
//! ```
//!
//! Closed, this move loses 2. If no move gains, the one with the greatest open gain is made all the
//! same, and the next starts by removing t6–t1 again, with those 13 in hand. A chain that never
//! gains is taken back.
//!
//! Lin and Kernighan's step is a 2-opt move. Taking a sequential 3-opt move as the step follows
//! Helsgaun (European Journal of Operational Research 126(1), 2000). It brings in the Or-moves,
//! which shift a stretch without reversing anything. There are three kinds:
//!
//! ```text
//!   t4 before t3     t1 [t2 … t4] t3             →  t1 [t4 … t2] t3, and one more such flip
//!   t4 after t3      t1 [t2 … t5] [t6 … t3] t4   →  t1 [t6 … t3] [t2 … t5] t4
//!                    t1 [t2 … t6] [t5 … t3] t4   →  t1 [t6 … t2] [t3 … t5] t4
//! ```

use std::collections::VecDeque;
use std::hint::select_unpredictable;

use super::Tour;
use super::tour::FIXED;
use crate::instance::Instance;
use crate::survey::Terrain;
use crate::task::{City, Cost, Stopped};
use crate::tuning::one_tour::{DEPTH, DEPTH_IF_RANDOM, DESCENT_STEPS};
use crate::work::{self, CITIES_IN_A_STEP};

const STEPS_BETWEEN_POLLS: usize = 4000;

/// Which moves a descent tries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MoveKind {
    TwoOpt,
    ThreeOpt,
    LinKernighan,
}

/// The removal of t1–t2, t3–t4 and t5–t6. A 2-opt move repeats t1 and t4 as t5 and t6.
#[derive(Clone, Copy)]
struct Move {
    t: [City; 6],
    /// The removed edges less the added ones, leaving out the edge t6–t1 that closes the tour.
    open_gain: Cost,
    /// Whether it shortens the tour once closed.
    is_improving: bool,
}

/// The most promising move so far, and the open gain that another must beat.
struct BestMove {
    found: Option<Move>,
    gain: Cost,
    /// The moves that were weighed.
    steps: usize,
}

/// A tour under improvement, with the queue of cities around which a move may still be found.
pub(crate) struct LocalSearch<'a> {
    pub(super) instance: &'a Instance,
    pub(super) tour: Tour,
    moves: MoveKind,
    queue: VecDeque<City>,
    is_queued: Vec<bool>,
    /// The flips that may yet be undone.
    pub(super) journal: Vec<[City; 4]>,
    /// The edges added by the current chain, which it may not remove again.
    added: Vec<[City; 2]>,
    /// The work so far, as [`work::count`] takes it.
    pub(super) steps: usize,
}

impl<'a> LocalSearch<'a> {
    /// Starts with an empty queue.
    pub(crate) fn new(instance: &'a Instance, tour: Tour, moves: MoveKind) -> Self {
        let is_queued = vec![false; instance.cities()];
        Self {
            instance,
            tour,
            moves,
            queue: VecDeque::new(),
            is_queued,
            journal: Vec::new(),
            added: Vec::new(),
            steps: 0,
        }
    }

    /// Starts from every city, and descends to a local optimum.
    pub(crate) fn descended(
        instance: &'a Instance,
        tour: Tour,
        moves: MoveKind,
        stopped: Stopped,
    ) -> Self {
        let mut search = Self::new(instance, tour, moves);
        search.descend_from(0..instance.cities() as City, stopped);
        search
    }

    pub(crate) fn into_tour(self) -> Tour {
        work::count(self.steps);
        self.tour
    }

    /// Queues a city whose edges have changed.
    pub(crate) fn wake(&mut self, city: City) {
        if !std::mem::replace(&mut self.is_queued[city as usize], true) {
            self.queue.push_back(city);
        }
    }

    /// Makes improving moves until the queue is empty.
    pub(crate) fn descend(&mut self, stopped: Stopped) {
        self.descend_until(usize::MAX, stopped);
    }

    /// Descends from these cities, unless that takes far more work than is usual.
    pub(crate) fn descend_from(&mut self, cities: impl Iterator<Item = City>, stopped: Stopped) {
        cities.for_each(|city| self.wake(city));
        let limit = self
            .steps
            .saturating_add(self.queue.len().saturating_mul(DESCENT_STEPS * self.depth()));
        self.descend_until(limit, stopped);
    }

    fn descend_until(&mut self, limit: usize, stopped: Stopped) {
        while !self.queue.is_empty() && self.steps < limit && !stopped() {
            self.work_until(self.steps + STEPS_BETWEEN_POLLS);
            self.journal.clear();
        }
        self.forget_queue();
    }

    pub(super) fn forget_queue(&mut self) {
        self.queue.drain(..).for_each(|city| self.is_queued[city as usize] = false);
    }

    /// The most 3-opt moves in a chain.
    pub(super) fn depth(&self) -> usize {
        match (self.moves, self.instance.character().terrain) {
            (MoveKind::LinKernighan, Terrain::Random) => DEPTH_IF_RANDOM,
            (MoveKind::LinKernighan, _) => DEPTH,
            _ => 1,
        }
    }

    /// Looks at the cities of the queue, until there are none or `steps` has reached `limit`.
    pub(super) fn work_until(&mut self, limit: usize) {
        while self.steps < limit {
            let Some(city) = self.queue.pop_front() else { return };
            self.is_queued[city as usize] = false;
            for other in [self.tour.next(city), self.tour.previous(city)] {
                if self.improve(other, city) {
                    break;
                }
            }
        }
    }

    /// Tries a chain of moves that starts by removing t1–t2, and keeps it if the tour is shorter.
    fn improve(&mut self, t1: City, mut t2: City) -> bool {
        let (mark, length) = (self.journal.len(), self.tour.length());
        let mut gain = self.tour.along(t1, self.tour.next(t1) == t2).1;
        self.added.clear();
        for steps_left in (0..self.depth()).rev() {
            let BestMove { found, steps, .. } = if self.tour.next(t1) == t2 {
                self.best_move::<true>(t1, t2, gain, steps_left > 0)
            } else {
                self.best_move::<false>(t1, t2, gain, steps_left > 0)
            };
            self.steps += steps;
            let Some(Move { t, open_gain, is_improving }) = found else { break };
            self.make(t);
            debug_assert_eq!(length - self.tour.length(), open_gain - self.instance.cost(t[5], t1));
            if is_improving {
                for index in mark..self.journal.len() {
                    self.journal[index].into_iter().for_each(|city| self.wake(city));
                }
                return true;
            }
            self.added.extend([[t[1], t[2]], [t[3], t[4]]]);
            (t2, gain) = (t[5], open_gain);
        }
        self.undo(mark);
        false
    }

    /// The first improving move, or else, if the chain `may_go_on`, the most promising one.
    /// `FORWARD` says whether t2 follows t1.
    fn best_move<const FORWARD: bool>(
        &self,
        t1: City,
        t2: City,
        gain: Cost,
        may_go_on: bool,
    ) -> BestMove {
        let (instance, tour) = (self.instance, &self.tour);
        let mut best =
            BestMove { found: None, gain: if may_go_on { 0 } else { Cost::MAX }, steps: 1 };
        let after_t2 = tour.beside(t2, FORWARD);
        for near in instance.neighbours(t2).iter().take_while(|near| near.cost < gain) {
            let (t3, gain) = (near.city, gain - near.cost);
            if (t3 == t1) | (t3 == after_t2) {
                continue;
            }
            if self.go_on::<FORWARD, true>([t1, t2, t3], gain, &mut best)
                || self.go_on::<FORWARD, false>([t1, t2, t3], gain, &mut best)
            {
                break;
            }
        }
        best
    }

    /// Tries the moves that begin with these cities, and says whether one improves the tour.
    ///
    /// With t4 before t3 the tour is `CLOSABLE` at once. With t4 after it, t2..t3 is a subtour,
    /// which the removal of t5–t6 must open.
    #[inline(always)]
    fn go_on<const FORWARD: bool, const CLOSABLE: bool>(
        &self,
        [t1, t2, t3]: [City; 3],
        gain: Cost,
        best: &mut BestMove,
    ) -> bool {
        let (instance, tour) = (self.instance, &self.tour);
        let (t4, removed) = tour.along(t3, FORWARD != CLOSABLE);
        let gain = gain + removed;
        if removed < 0 {
            return false;
        }
        if CLOSABLE && instance.is_below(t4, t1, gain) {
            best.found =
                Some(Move { t: [t1, t2, t3, t4, t1, t4], open_gain: gain, is_improving: true });
            return true;
        }
        if self.moves == MoveKind::TwoOpt {
            return false;
        }
        let beyond_t4 = tour.beside(t4, FORWARD != CLOSABLE);
        for near in instance.neighbours(t4).iter().take_while(|near| near.cost < gain) {
            let t5 = near.city;
            best.steps += 1;
            let is_new = (t5 != t3) & (t5 != beyond_t4) & (t5 != t1);
            let is_inside =
                if FORWARD { tour.is_between(t2, t5, t3) } else { tour.is_between(t3, t5, t2) };
            // These conditions are as good as random, so they void the gain instead of branching.
            let (t, gain) = ([t1, t2, t3, t4, t5], gain - near.cost);
            let is_improved = if CLOSABLE {
                self.close(t, FORWARD == is_inside, select_unpredictable(is_new, gain, FIXED), best)
            } else {
                is_new & is_inside
                    && (self.close(t, FORWARD, gain, best)
                        || t5 != t2 && self.close(t, !FORWARD, gain, best))
            };
            if is_improved {
                return true;
            }
        }
        false
    }

    /// Ends a move by removing the edge after or before t5, and says whether it improves the tour.
    #[inline(always)]
    fn close(
        &self,
        [t1, t2, t3, t4, t5]: [City; 5],
        forward: bool,
        gain: Cost,
        best: &mut BestMove,
    ) -> bool {
        let (t6, removed) = self.tour.along(t5, forward);
        let (t, open_gain) = ([t1, t2, t3, t4, t5, t6], gain + removed);
        let is_improving = self.instance.is_below(t6, t1, open_gain);
        if is_improving || open_gain > best.gain && removed >= 0 && self.can_go_on(t, open_gain) {
            (best.found, best.gain) = (Some(Move { t, open_gain, is_improving }), open_gain);
        }
        is_improving
    }

    /// Whether a chain could add an edge at t6, and this move takes back none of its edges.
    fn can_go_on(&self, t: [City; 6], open_gain: Cost) -> bool {
        let was_added = |a, b| self.added.iter().any(|&edge| edge == [a, b] || edge == [b, a]);
        self.instance.neighbours(t[5]).first().is_some_and(|near| near.cost < open_gain)
            && !was_added(t[2], t[3])
            && !was_added(t[4], t[5])
    }

    /// Makes a move of any of the three kinds, as a few flips.
    fn make(&mut self, [t1, t2, t3, t4, t5, t6]: [City; 6]) {
        let forward = self.tour.next(t1) == t2;
        if self.tour.beside(t3, forward) != t4 {
            self.flip([t1, t2, t4, t3]);
            if t5 != t1 {
                self.flip([t1, t4, t6, t5]);
            }
        } else if self.tour.beside(t5, forward) == t6 {
            self.flip([t1, t2, t3, t4]);
            self.flip([t1, t3, t6, t5]);
            self.flip([t3, t5, t2, t4]);
        } else {
            self.flip([t1, t2, t6, t5]);
            self.flip([t2, t5, t3, t4]);
        }
    }

    pub(super) fn flip(&mut self, cities: [City; 4]) {
        self.steps += 1 + self.tour.flip(self.instance, cities) / CITIES_IN_A_STEP;
        self.journal.push(cities);
    }

    /// Takes back the flips from `mark` on.
    pub(super) fn undo(&mut self, mark: usize) {
        for [a, b, c, d] in self.journal.drain(mark..).rev() {
            self.steps += 1 + self.tour.flip(self.instance, [a, c, b, d]) / CITIES_IN_A_STEP;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{NEVER, letters, replica, ring};

    #[test]
    fn each_kind_of_move_gives_the_tour_of_its_picture() {
        let ring = &ring(10);
        let kinds = [
            ("abedad", "adcbefghij"),
            ("abghde", "aefgbcdhij"),
            ("abghed", "adcbgfehij"),
            ("abedhg", "agfebcdhij"),
        ];
        for (cities, expected) in kinds {
            let tour = Tour::new(ring, letters("abcdefghij"));
            let mut search = LocalSearch::new(ring, tour, MoveKind::ThreeOpt);
            search.make(letters(cities).try_into().unwrap());
            let made = replica(ring, search.tour.order().to_vec());
            assert_eq!(made.links(), replica(ring, letters(expected)).links(), "{cities}");
        }
    }

    #[test]
    fn three_opt_swaps_two_stretches_back() {
        let ring = &ring(10);
        let tour = Tour::new(ring, letters("aefgbcdhij"));
        assert_eq!(tour.length(), 37);
        assert_eq!(LocalSearch::descended(ring, tour, MoveKind::ThreeOpt, NEVER).tour.length(), 10);
    }
}
