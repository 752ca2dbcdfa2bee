//! Turns a long edge into a second strand, which takes its share of the cities along the way.
//!
//! Along a coast or a street, a tour may go out through every city and come back by one long edge,
//! where two strands would each zigzag less. No city has that edge's ends as candidates, so no
//! chain of small moves sees it. Here the tour is opened at the edge, and a dynamic programme
//! chooses where the order changes from one strand to the other. These are the pyramidal tours of
//! Carlier and Villon (1990), with few enough choices at each city to take linear time.
//!
//! This zigzag has 7 edges of 5, and comes back from h to a by one of 21. Changing strands after
//! each of b to f brings it from 56 to 46:
//!
//! ```text
//!   a   c   e   g             a ─ c ─ e ─ g
//!    ╲ ╱ ╲ ╱ ╲ ╱ ╲             ╲           ╲
//!     b   d   f   h             b ─ d ─ f ─ h
//! ```

use super::{LocalSearch, Tour};
use crate::instance::Instance;
use crate::task::{City, Cost, Stopped};
use crate::tuning::one_tour::{LONG_EDGE, PROBES, SHORT_SKIP, TELLING_CANDIDATE};
use crate::work;

impl LocalSearch<'_> {
    /// Tries up to `most` of the longest edges, if they have `least_share` of the length each, and
    /// descends after each gain. The queue must be empty.
    pub(crate) fn spread_long_edges(&mut self, most: usize, least_share: f64, stopped: Stopped) {
        if self.instance.structure().is_directed {
            return;
        }
        let mut costs = (self.tour.length() as f64 * least_share) as Cost..Cost::MAX;
        for _ in 0..most {
            let Some(place) = self.longest_edge(&costs).filter(|_| !stopped()) else { return };
            let (before, after) = self.tour.order().split_at(place + 1);
            let path = [after, before].concat();
            let changes = best_changes(self.instance, &self.tour, &path);
            if changes.is_empty() {
                costs.end = self.tour.leg(place);
                continue;
            }
            let order = in_two_strands(&path, &changes);
            let (length, ends) = (self.tour.length(), [path[0], path[path.len() - 1]]);
            self.tour = Tour::new(self.instance, order);
            debug_assert!(self.tour.length() < length);
            let changed = changes.iter().flat_map(|&change| [path[change], path[change + 1]]);
            self.descend_from(changed.chain(ends), stopped);
        }
    }

    /// The place of the longest long edge with one of these costs.
    fn longest_edge(&self, costs: &std::ops::Range<Cost>) -> Option<usize> {
        let tour = &self.tour;
        let is_long = |&place: &usize| {
            [place, tour.after(place)].into_iter().any(|end| {
                let near = self.instance.neighbours(tour.order()[end]);
                near.iter()
                    .take(TELLING_CANDIDATE)
                    .next_back()
                    .is_some_and(|near| near.cost < tour.leg(place) / LONG_EDGE)
            })
        };
        let places = (0..tour.cities()).filter(|&place| costs.contains(&tour.leg(place)));
        places.filter(is_long).max_by_key(|&place| tour.leg(place))
    }
}

/// The indices of `path` after which it is to change strands, or none if that gains nothing.
///
/// Both strands start from `path[0]`. A change after `index` drops the edge to `index + 1`, and
/// reaches that city from where the other strand had stopped: the change before.
fn best_changes(instance: &Instance, tour: &Tour, path: &[City]) -> Vec<usize> {
    let (first, last) = (tour.place(path[0]), path.len() - 1);
    work::count(path.len() * (SHORT_SKIP + PROBES) / 2);
    // For a change after each index: the least that the length has risen, and the change before.
    let mut best: Vec<(Cost, usize)> = vec![(0, 0)];
    let mut far = 0;
    for index in 1..last {
        let rise = |from: usize| (best[from].0 + instance.cost(path[from], path[index + 1]), from);
        if index > SHORT_SKIP {
            // Multiples of the golden ratio spread the probes evenly over the earlier changes. The
            // best long skip is kept for the next city.
            let probe = |turn: usize| {
                let fraction = ((PROBES * index + turn) as u32).wrapping_mul(0x9E37_79B9);
                ((u64::from(fraction) * (index - SHORT_SKIP) as u64) >> 32) as usize
            };
            let others = (0..PROBES).map(probe).chain([0, index - SHORT_SKIP - 1]);
            far = others.map(rise).fold(rise(far), Ord::min).1;
        }
        let (risen, from) =
            (index.saturating_sub(SHORT_SKIP)..index).map(rise).fold(rise(far), Ord::min);
        let leg = tour.leg((first + index) % path.len());
        best.push(if leg < 0 { (Cost::MAX / 2, 0) } else { (risen - leg, from) });
    }
    let closed = |index: usize| best[index].0 + instance.cost(path[index], path[last]);
    let end = (0..last).min_by_key(|&index| closed(index));
    let chain = std::iter::successors(end, |&index| Some(best[index].1));
    let mut changes: Vec<usize> = chain.take_while(|&index| index > 0).collect();
    changes.reverse();
    changes
}

/// The tour that goes out along one strand and comes back along the other.
fn in_two_strands(path: &[City], changes: &[usize]) -> Vec<City> {
    let (mut strands, mut start) = ([Vec::with_capacity(path.len()), Vec::new()], 0);
    for (run, &end) in changes.iter().chain([&(path.len() - 1)]).enumerate() {
        strands[run % 2].extend_from_slice(&path[start..=end]);
        start = end + 1;
    }
    let [mut out, back] = strands;
    out.extend(back.into_iter().rev());
    out
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::fixtures::{Case, at_points, letters, seeded};

    #[test]
    fn the_picture_is_true() {
        let zigzag = &at_points(&Vec::from_iter((0..8).map(|city| [3 * city, city % 2 * 4])));
        let tour = Tour::new(zigzag, letters("abcdefgh"));
        let order = in_two_strands(tour.order(), &best_changes(zigzag, &tour, tour.order()));
        assert_eq!(order, letters("abdfhgec"));
        assert_eq!([tour.length(), Tour::new(zigzag, order).length()], [56, 46]);
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn changes_keep_fixed_edges_and_are_the_best_among_few_cities(case in Case::any()) {
            let (instance, tour, _) = case.build();
            let path = tour.order();
            prop_assume!(path.len() > 3 && tour.leg(path.len() - 1) >= 0);
            let after = |changes: &[usize]| Tour::new(&instance, in_two_strands(path, changes));
            let found = after(&best_changes(&instance, &tour, path));
            prop_assert!(found.is_sound(&instance) && found.length() <= tour.length());
            if path.len() <= SHORT_SKIP + 3 {
                let choice = |bits: usize| Vec::from_iter((1..path.len() - 1).filter(|index| bits >> index & 1 == 1));
                let free = (0..1 << path.len()).map(choice).filter(|changes| changes.iter().all(|&place| tour.leg(place) >= 0));
                prop_assert_eq!(Some(found.length()), free.map(|changes| after(&changes).length()).min());
            }
        }
    }
}
