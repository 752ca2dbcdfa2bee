//! The median time to the optimum, and how little running settles it.
//!
//! A run that was stopped early, or not made, has a time known only within bounds. The median rises
//! with each time, so the medians of the lower and of the upper bounds enclose the true median.
//! Where they meet, it is exact.

use crate::stats;

/// What is known of a time to the optimum, where a miss counts as the cap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Bounds {
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Bounds {
    /// For a run that reached the optimum at the time `hit`, or else not within `limit`.
    pub(super) fn of_run(hit: Option<f64>, limit: f64, cap: f64) -> Self {
        Self { low: hit.unwrap_or(limit).min(cap), high: hit.unwrap_or(cap).min(cap) }
    }

    pub(super) fn not_run(cap: f64) -> Self {
        Self { low: 0.0, high: cap }
    }

    pub(super) fn median(runs: &[Self]) -> Self {
        let median = |side: fn(&Self) -> f64| {
            stats::median(runs.iter().map(side)).expect("there is at least one seed")
        };
        Self { low: median(|run| run.low), high: median(|run| run.high) }
    }

    pub(super) fn exact(self) -> Option<f64> {
        (self.low == self.high).then_some(self.low)
    }

    /// For a median: how long another seed must run, or `None` if no run can matter.
    ///
    /// Past the upper bound a run cannot move the median, and past `rival`, the best median among
    /// the other peers, it cannot make this peer the best.
    pub(super) fn time_needed(self, rival: f64) -> Option<f64> {
        Some(self.high.min(rival)).filter(|&needed| needed > self.low)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const CAP: f64 = 60.0;
    const LEAST: f64 = 8.0;
    const NEVER: f64 = f64::INFINITY;

    /// Races a peer whose seeds would take these times, and gives its median and each run's limit.
    fn race(times: &[f64], rival: f64) -> (Bounds, Vec<f64>) {
        let mut runs = vec![Bounds::not_run(CAP); times.len()];
        let mut limits = Vec::new();
        for (seed, &time) in times.iter().enumerate() {
            let limit = Bounds::median(&runs).time_needed(rival).unwrap_or(0.0).max(LEAST);
            runs[seed] = Bounds::of_run((time <= limit).then_some(time), limit, CAP);
            limits.push(limit);
        }
        (Bounds::median(&runs), limits)
    }

    #[test]
    fn three_misses_of_five_settle_the_median() {
        let (median, limits) = race(&[NEVER, 20.0, NEVER, NEVER, 30.0], CAP);
        assert_eq!(median.exact(), Some(CAP));
        assert_eq!(limits, [CAP, CAP, CAP, CAP, LEAST]);
    }

    #[test]
    fn no_run_outlasts_the_median_so_far() {
        let (median, limits) = race(&[10.0, 30.0, 20.0, 15.0, NEVER], CAP);
        assert_eq!(median.exact(), Some(20.0));
        assert_eq!(limits, [CAP, CAP, CAP, 30.0, 20.0]);
    }

    #[test]
    fn a_beaten_peer_gets_only_a_lower_bound() {
        let (median, limits) = race(&[40.0; 5], 15.0);
        assert_eq!(median, Bounds { low: 15.0, high: CAP });
        assert_eq!(limits, [15.0, 15.0, 15.0, LEAST, LEAST]);
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            ..ProptestConfig::default()
        })]

        #[test]
        fn stopping_early_leaves_the_best_median_exact(
            peers in (1..8usize).prop_flat_map(|seeds| {
                prop::collection::vec(prop::collection::vec(0.1..90.0, seeds), 3)
            })
        ) {
            let (mut best, mut best_low, mut best_high) = (CAP, CAP, CAP);
            for times in &peers {
                let truth = stats::median(times.iter().map(|&time: &f64| time.min(CAP))).unwrap();
                let (median, _) = race(times, best_high);
                prop_assert!(median.low <= truth && truth <= median.high);
                best = best.min(truth);
                best_low = best_low.min(median.low);
                best_high = best_high.min(median.high);
            }
            prop_assert_eq!((best_low, best_high), (best, best));
        }
    }
}
