//! A bounded search of a *tangle*: bubbles whose ways may only be valid together.
//!
//! This tour crosses the bubbles A and B in turn, through the doors 0 to 7. The backbone joins 1–2,
//! 3–4, 5–6 and 7–0, whichever ways are taken.
//!
//! ```text
//!   ─ 0 [A] 1 ─── 2 [B] 3 ─── 4 [A] 5 ─── 6 [B] 7 ─
//!
//!                        B: 2–3 6–7 for 10     B: 2–7 3–6 for 13
//!   A: 0–5 1–4 for 12        subtours                 25
//!   A: 0–4 1–5 for 14           24                    27
//!   A: 0–1 4–5 for 20           30                 subtours
//! ```
//!
//! The two shortest ways would cost 22, but leave 1–2–3–4 as a subtour. If three replicas have the
//! ways for 30, 25 and 27, the search starts from 25 and finds 24, which none of them has.
//!
//! It decides one bubble after another, the shortest way first. It leaves a branch as soon as a
//! path closes a subtour, or its *regret*, what its ways cost above the shortest, is no less than
//! the best's. A large tangle is searched in small windows, with the other bubbles' ways held.

use super::way::{BubbleWays, Crossing};
use crate::task::{City, Cost, NONE};
use crate::tuning::replicas::{
    MOST_CROSSINGS, MOST_IN_A_WHOLE_TANGLE, TANGLE_JOINS, TANGLE_WINDOW, tangle_work,
};

/// Its arrays are indexed by door.
pub(super) struct TangleSearch {
    replicas: usize,
    /// Where a door's edge leads to in the tangle, and that door's bubble.
    outside: Vec<(City, u32)>,
    /// The other end of a door's path in the chosen way.
    inside: Vec<City>,
    /// A door's place along the tour: even for an entry, odd for an exit.
    rank: Vec<u32>,
    branching: BranchAndBound,
    work_left: usize,
}

impl TangleSearch {
    pub(super) fn new(cities: usize, replicas: usize) -> Self {
        Self {
            replicas,
            outside: vec![(NONE, NONE); cities],
            inside: vec![NONE; cities],
            rank: vec![0; cities],
            branching: BranchAndBound { far: vec![NONE; cities], ..BranchAndBound::default() },
            work_left: tangle_work(cities),
        }
    }

    /// Chooses the ways of the tangle with these `crossings`.
    pub(super) fn search(&mut self, bubbles: &mut [BubbleWays], crossings: &[Crossing]) {
        let mut tangle: Vec<usize> = crossings.iter().map(|crossing| crossing.bubble).collect();
        tangle.sort_unstable();
        tangle.dedup();
        self.follow_best_replica(bubbles, &tangle);
        if tangle.len() <= MOST_IN_A_WHOLE_TANGLE {
            let doors: Vec<_> =
                crossings.iter().flat_map(|crossing| [crossing.entry, crossing.exit]).collect();
            self.branching.improve(bubbles, tangle, &doors);
            return;
        }
        for (from, to) in crossings.iter().zip(crossings[1..].iter().chain(crossings)) {
            self.outside[from.exit as usize] = (to.entry, to.bubble as u32);
            self.outside[to.entry as usize] = (from.exit, from.bubble as u32);
        }
        while self.sweep(bubbles, &tangle, crossings[0].entry) {}
    }

    /// Any one replica's pairings make a tour, so the search starts from the best of those.
    fn follow_best_replica(&self, bubbles: &mut [BubbleWays], tangle: &[usize]) {
        let mut totals = vec![0; self.replicas];
        for way in tangle.iter().flat_map(|&bubble| &bubbles[bubble].ways) {
            way.holders.iter().for_each(|&replica| totals[replica] += way.cost);
        }
        let best = (0..self.replicas).min_by_key(|&replica| totals[replica]).unwrap_or(0);
        for &bubble in tangle {
            let held = bubbles[bubble].ways.iter().position(|way| way.holders.contains(&best));
            bubbles[bubble].chosen = held.expect("a replica's own way closes no subtour");
        }
    }

    /// Searches a window around each bubble that has a shorter way, the greatest gain first. Says
    /// whether any gained.
    fn sweep(&mut self, bubbles: &mut [BubbleWays], tangle: &[usize], start: City) -> bool {
        let mut centres = tangle.to_vec();
        centres.sort_by_key(|&bubble| -bubbles[bubble].regret());
        self.retrace(bubbles, tangle, start);
        let mut has_gained = false;
        for centre in centres {
            if self.work_left == 0 {
                return false;
            }
            if bubbles[centre].regret() == 0 {
                continue;
            }
            let window = self.window(bubbles, centre);
            let pairs = window.iter().flat_map(|&bubble| &bubbles[bubble].way().pairing);
            let mut doors: Vec<City> = pairs.flatten().copied().collect();
            doors.sort_unstable_by_key(|&door| self.rank[door as usize]);
            let is_shorter = self.branching.improve(bubbles, window.clone(), &doors);
            self.work_left = self.work_left.saturating_sub(doors.len() + self.branching.joins);
            if is_shorter {
                self.retrace(bubbles, &window, start);
                has_gained = true;
            }
        }
        has_gained
    }

    /// `centre` and the bubbles that are the fewest stretches of backbone away from it.
    fn window(&self, bubbles: &[BubbleWays], centre: usize) -> Vec<usize> {
        let (mut window, mut reached) = (vec![centre], 0);
        while let Some(&bubble) = window.get(reached) {
            for &door in bubbles[bubble].way().pairing.as_flattened() {
                let other = self.outside[door as usize].1 as usize;
                if bubbles[other].way().pairing.len() <= MOST_CROSSINGS && !window.contains(&other)
                {
                    window.push(other);
                    if window.len() == TANGLE_WINDOW {
                        return window;
                    }
                }
            }
            reached += 1;
        }
        window
    }

    /// Ranks the tangle's doors anew, after the ways of `changed` were chosen.
    fn retrace(&mut self, bubbles: &[BubbleWays], changed: &[usize], start: City) {
        for &[a, b] in changed.iter().flat_map(|&bubble| &bubbles[bubble].way().pairing) {
            (self.inside[a as usize], self.inside[b as usize]) = (b, a);
        }
        let (mut entry, mut rank) = (start, 0);
        while rank == 0 || entry != start {
            let exit = self.inside[entry as usize];
            (self.rank[entry as usize], self.rank[exit as usize]) = (rank, rank + 1);
            (entry, rank) = (self.outside[exit as usize].0, rank + 2);
        }
        self.work_left = self.work_left.saturating_sub(rank as usize / 2);
    }
}

/// Branch and bound over the ways of some bubbles, with the rest of the tour held.
#[derive(Default)]
struct BranchAndBound {
    /// For a door of an undecided bubble, the next such door if one leaves by its edge and follows
    /// the backbone and the ways that are decided.
    far: Vec<City>,
    members: Vec<usize>,
    /// The ways taken on the current branch, and on the best so far.
    branch: Vec<usize>,
    best: Vec<usize>,
    /// How much longer the best is than the shortest ways, were they valid together.
    regret: Cost,
    joins: usize,
    most_joins: usize,
}

impl BranchAndBound {
    /// Gives `members` shorter ways, if it finds such. `doors` are theirs, in a tour's order and
    /// from an entry on.
    fn improve(
        &mut self,
        bubbles: &mut [BubbleWays],
        mut members: Vec<usize>,
        doors: &[City],
    ) -> bool {
        // Each exit leads to the next entry.
        for (index, &exit) in doors.iter().enumerate().skip(1).step_by(2) {
            let entry = doors[(index + 1) % doors.len()];
            (self.far[exit as usize], self.far[entry as usize]) = (entry, exit);
        }
        // The largest are joined near the root, and so the fewest times.
        members.sort_by_key(|&bubble| std::cmp::Reverse(bubbles[bubble].way().pairing.len()));
        self.regret = members.iter().map(|&bubble| bubbles[bubble].regret()).sum();
        (self.members, self.joins, self.most_joins) = (members, 0, TANGLE_JOINS + 2 * doors.len());
        self.best.clear();
        self.descend(bubbles, 0);
        for (&bubble, &way) in self.members.iter().zip(&self.best) {
            bubbles[bubble].chosen = way;
        }
        !self.best.is_empty()
    }

    fn descend(&mut self, bubbles: &[BubbleWays], regret: Cost) {
        let Some(&bubble) = self.members.get(self.branch.len()) else {
            self.regret = regret;
            self.best.clone_from(&self.branch);
            return;
        };
        let ways = &bubbles[bubble].ways;
        let is_last = self.branch.len() + 1 == self.members.len();
        for (index, way) in ways.iter().enumerate() {
            let regret = regret + way.cost - ways[0].cost;
            if regret >= self.regret || self.joins > self.most_joins {
                return;
            }
            // Only the very last path may close a loop, and it is bound to.
            let paths = &way.pairing[..way.pairing.len() - usize::from(is_last)];
            let joined = paths.iter().take_while(|&&path| self.join(path)).count();
            self.joins += joined + 1;
            if joined == paths.len() {
                self.branch.push(index);
                self.descend(bubbles, regret);
                self.branch.pop();
            }
            // Undoes the joins, the last first.
            for &door in paths[..joined].as_flattened().iter().rev() {
                let far = self.far[door as usize];
                self.far[far as usize] = door;
            }
        }
    }

    /// Joins two doors by a path, unless that closes a loop. Their own entries are left as they
    /// were, for undoing it.
    fn join(&mut self, [a, b]: [City; 2]) -> bool {
        let (far_a, far_b) = (self.far[a as usize], self.far[b as usize]);
        if far_a != b {
            (self.far[far_a as usize], self.far[far_b as usize]) = (far_b, far_a);
        }
        far_a != b
    }
}
