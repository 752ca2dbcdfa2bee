//! How large each ensemble is, and when there have been enough.
//!
//! An ensemble's time grows about as its size, and its excess length falls about as the square. So
//! sizes grow geometrically: a good tour comes early, and most of the time goes to the last one.

use web_time::Instant;

use crate::instance::Instance;
use crate::memory::{Bytes, Memory};
use crate::regions::MOST_HELD;
use crate::task::{Cost, Effort, Listing, Plan, Shape, Task};
use crate::tuning::ladder::{
    CITIES_FOR_THIRD, FEWEST_TO_SCALE, FILL, FIRST, FIRST_IF_DIRECTED, FIRST_IF_LARGE, GROWTH,
    LARGE, LARGE_IF_DIRECTED, LARGEST, MANY_VECTORS, MOST_TO_SCALE_IF_LISTED, QUICK_WORK, SECOND,
    SECOND_IF_LARGE, SHARE_IF_SPARSE, SHARE_IF_VECTORS, SMALLEST, THIRD, THOROUGH_WORK,
    TIME_EXPONENT, normal_allowance, normal_quorum, share_if_directed,
};

/// The sizes of a run's ensembles, one after another.
pub(crate) struct Ladder {
    /// The size that the user chose.
    chosen: Option<usize>,
    deadline: Option<Instant>,
    /// The size that is due next, if there is room for a larger one after it.
    due: f64,
    /// The size that is due second, and the least that is due after it.
    second: f64,
    third: f64,
    /// How many more ensembles the plan allows.
    left: usize,
    /// The factor from one size to the next, and the size after which they start again.
    growth: f64,
    top: f64,
    /// The greatest size, unless the user chose one.
    largest: f64,
    /// How many more replicas the effort allows.
    allowance: f64,
    /// The search has converged when ensembles with this many replicas in all, and at least two of
    /// them, have each reached the best length on their own.
    quorum: usize,
    /// The best length, and the sizes of those ensembles.
    best: Cost,
    witnesses: Vec<usize>,
    /// The size of the last ensemble, and when it began.
    last: Option<(usize, Instant)>,
}

impl Ladder {
    pub(crate) fn new(cities: usize, plan: &Plan, deadline: Option<Instant>) -> Self {
        let work = match plan.effort {
            Some(Effort::Quick) => QUICK_WORK,
            Some(Effort::Normal) => 1.0,
            Some(Effort::Thorough) => THOROUGH_WORK,
            None => f64::INFINITY,
        };
        let cities = cities as f64;
        let allowance = (plan.share * work * normal_allowance(cities)).max(SMALLEST as f64);
        let quorum = (work * normal_quorum(cities)) as usize;
        let [due, second] =
            if cities < LARGE { [FIRST, SECOND] } else { [FIRST_IF_LARGE, SECOND_IF_LARGE] };
        Self {
            chosen: plan.replicas,
            deadline,
            due,
            second,
            third: (cities / CITIES_FOR_THIRD).min(THIRD),
            left: plan.ensembles,
            growth: GROWTH,
            top: LARGEST,
            largest: LARGEST,
            allowance,
            quorum,
            best: Cost::MAX,
            witnesses: Vec::new(),
            last: None,
        }
    }

    /// Suits the sizes to the kind of task too.
    pub(super) fn for_task(
        task: &Task,
        instance: &Instance,
        plan: &Plan,
        deadline: Option<Instant>,
    ) -> Self {
        let (mut ladder, mut stops) =
            (Self::new(task.cities(), plan, deadline), task.structure.stops());
        if let Shape::Listed(_, listing) = &task.shape {
            let share = match listing {
                Listing::Edges(_) => SHARE_IF_SPARSE,
                Listing::Near(_) => 1.0,
                Listing::Distances => SHARE_IF_VECTORS * (MANY_VECTORS / stops as f64).min(1.0),
            };
            ladder.ration(
                share,
                if instance.can_be_cut() { usize::MAX } else { MOST_HELD / task.cities() },
            );
            stops = stops.min(MOST_TO_SCALE_IF_LISTED);
        }
        if task.structure.is_directed {
            ladder.direct(stops, instance.character().is_reversible);
        }
        ladder
    }

    /// Suits the sizes to directed replicas of so many stops.
    fn direct(&mut self, stops: usize, is_reversible: bool) {
        if stops < FEWEST_TO_SCALE {
            return;
        }
        let share = share_if_directed(stops, is_reversible);
        self.allowance = (self.allowance * share).max(SMALLEST as f64);
        if stops > LARGE_IF_DIRECTED {
            self.due = FIRST_IF_DIRECTED;
        }
    }

    /// Allows only this share of the replicas, and at most so many at once, where each is dear.
    pub(crate) fn ration(&mut self, share: f64, most: usize) {
        self.allowance = (self.allowance * share).max(SMALLEST as f64);
        self.largest = self.largest.min(most as f64);
    }

    /// Lets sizes grow by this factor up to `top`, for a search that gains little from its earlier
    /// ensembles.
    pub(crate) fn steepen(&mut self, growth: f64, top: f64) {
        (self.growth, self.top, self.largest) = (growth, top, top);
    }

    /// Whether only time ends the search, so that no ensemble is needed as a witness.
    pub(crate) fn is_endless(&self) -> bool {
        self.allowance.is_infinite()
    }

    /// As [`next`](Self::next), but no larger than fits. `takes` gives the memory for a size.
    /// A size that the user chose is kept, or else refused.
    pub(crate) fn next_within(
        &mut self,
        memory: &Memory,
        takes: impl Fn(usize) -> Bytes,
    ) -> Option<usize> {
        let due = self.next()?;
        if self.chosen.is_some() {
            return memory.admits(takes(due)).then_some(due);
        }
        let mut size = due;
        while size > SMALLEST && !memory.has_room_for(takes(size)) {
            size = (size * 7 / 8 / 2 * 2).max(SMALLEST);
        }
        self.allowance += (due - size) as f64;
        self.last = Some((size, Instant::now()));
        Some(size)
    }

    /// The size of the next ensemble, or `None` if the search has converged.
    fn next(&mut self) -> Option<usize> {
        let is_confirmed =
            self.witnesses.len() > 1 && self.witnesses.iter().sum::<usize>() >= self.quorum;
        if is_confirmed || self.allowance < SMALLEST as f64 {
            return None;
        }
        self.left = self.left.checked_sub(1)?;
        let room = self.allowance.min(self.affordable());
        let fitted = if room < (1.0 + self.growth) * self.due { room } else { self.due };
        let fitted = fitted.min(self.largest);
        // Replicas exchange in pairs.
        let size = self.chosen.unwrap_or((fitted as usize / 2 * 2).max(SMALLEST));
        self.allowance -= size.max(SMALLEST) as f64;
        self.due = if (self.second..self.top).contains(&self.due) {
            (self.due * self.growth).clamp(self.third, self.top)
        } else {
            self.second
        };
        self.last = Some((size, Instant::now()));
        Some(size)
    }

    /// Takes note that the last size's ensemble begins only now.
    pub(crate) fn restart_clock(&mut self) {
        self.last = self.last.map(|(size, _)| (size, Instant::now()));
    }

    /// The size that would nearly fill the time left, judging by the last ensemble.
    fn affordable(&self) -> f64 {
        let (Some(deadline), Some((size, began))) = (self.deadline, self.last) else {
            return f64::INFINITY;
        };
        let now = Instant::now();
        let ratio =
            deadline.saturating_duration_since(now).as_secs_f64() / (now - began).as_secs_f64();
        size as f64 * (FILL * ratio).powf(1.0 / TIME_EXPONENT)
    }

    /// Notes the length that the last ensemble reached on its own, and the best length now.
    pub(crate) fn record(&mut self, reached: Option<Cost>, best: Cost) {
        if std::mem::replace(&mut self.best, best) != best {
            self.witnesses.clear();
        }
        if reached == Some(best) {
            self.witnesses.extend(self.last.map(|(size, _)| size));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ladder(cities: usize, effort: Option<Effort>, replicas: Option<usize>) -> Ladder {
        Ladder::new(cities, &Plan::new(effort, 1, replicas), None)
    }

    /// The sizes that are run if the ensembles reach these lengths in turn.
    fn sizes(mut ladder: Ladder, lengths: impl IntoIterator<Item = Cost>) -> Vec<usize> {
        let mut best = Cost::MAX;
        let run = |length: Cost| {
            let size = ladder.next()?;
            best = best.min(length);
            ladder.record(Some(length), best);
            Some(size)
        };
        lengths.into_iter().map_while(run).collect()
    }

    #[test]
    fn more_effort_runs_more_replicas_and_every_effort_ends() {
        for cities in [20, 5000, 20_000_000] {
            let efforts = [Effort::Quick, Effort::Normal, Effort::Thorough];
            let runs = efforts.map(|effort| sizes(ladder(cities, Some(effort), None), 0..100));
            assert!(runs.iter().all(|sizes| (1..100).contains(&sizes.len())), "{runs:?}");
            assert!(runs.map(|sizes| sizes.iter().sum::<usize>()).is_sorted_by(|a, b| a < b));
        }
    }

    #[test]
    fn agreement_ends_the_search_unless_it_was_on_a_longer_tour() {
        let count =
            |lengths: [Cost; 5]| sizes(ladder(50, Some(Effort::Normal), None), lengths).len();
        assert_eq!(count([7; 5]), 2);
        assert_eq!(count([8, 7, 7, 7, 7]), 3);
        assert_eq!(count([7, 8, 8, 7, 7]), 4);
    }

    #[test]
    fn a_steep_ladder_starts_again_after_its_top() {
        let mut steep = ladder(50, None, None);
        steep.steepen(3.0, 1000.0);
        assert_eq!(sizes(steep, 0..7), [8, 36, 108, 324, 972, 1000, 36]);
    }

    #[test]
    fn ensembles_stop_growing_where_the_memory_ends() {
        let (mut ladder, memory) = (ladder(50, None, None), &Memory::default());
        let takes = |size| Bytes { least: 0, most: if size > 45 { u64::MAX / 2 } else { 0 } };
        let sizes = [(); 5].map(|()| ladder.next_within(memory, takes).unwrap());
        assert_eq!(sizes, [8, 36, 42, 44, 40]);
    }

    #[test]
    fn without_an_effort_it_goes_on_at_the_chosen_size() {
        assert_eq!(sizes(ladder(50, None, Some(5)), [7; 300]), [5; 300]);
    }
}
