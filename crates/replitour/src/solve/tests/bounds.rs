//! The lower bound against brute force, and its part in a run.

use std::time::Duration;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::constraints::{Constraints, case};
use super::points::{constrained_problem, problem};
use super::{cells, orders};
use crate::bound::{held_karp, meets};
use crate::fixtures::seeded;
use crate::random::Random;
use crate::reduce::Reduction;
use crate::{Cancel, Effort, Method, Metric, Observer, Problem, Progress, Settings, Solution};
use crate::{Stage, Stop, solve, solve_with};

/// The bound that is found from one of the valid tours, and the optimum, if there is a tour.
fn bound_and_optimum(problem: &Problem, pick: Index) -> Option<(f64, f64)> {
    let mut tours = orders(problem.cities());
    tours.retain(|tour| problem.measure(tour).is_ok());
    let optimum = tours.iter().map(|tour| problem.length(tour)).reduce(f64::min)?;
    let reduction = Reduction::new(problem, false).unwrap();
    let tour: &Vec<usize> = pick.get(&tours);
    Some((held_karp(&reduction, tour, None, &Cancel::new()).unwrap(), optimum))
}

fn magnitudes() -> impl Strategy<Value = Problem> {
    let units = || select(&[1e-320, 1e-300, 0.1, 1.0, -0.3, 1e15, -1e15, 1e20, 1e300, -1e300]);
    let costs = vec((0..99, proptest::bool::weighted(0.2)), 36);
    (costs, [units(), units()], any::<bool>(), Constraints::arbitrary(6)).prop_map(
        |(costs, units, symmetric, rules)| {
            let costs = cells(6, symmetric, |from, to| {
                let (cost, is_rare) = costs[from * 6 + to];
                f64::from(cost) * units[usize::from(is_rare)]
            });
            rules.impose(Problem::from_matrix(6, costs).unwrap())
        },
    )
}

proptest! {
    #![proptest_config(seeded(1200))]

    #[test]
    fn no_tour_beats_the_bound(
        problem in prop_oneof![case().prop_map(|case| case.0), constrained_problem(), problem(), magnitudes()],
        pick: Index,
    ) {
        if let Some((bound, optimum)) = bound_and_optimum(&problem, pick) {
            prop_assert!(bound <= optimum, "{bound} is above {optimum}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    /// Up to five stops, Held and Karp's relaxation of a symmetric problem has no gap; nor has that
    /// of an asymmetric one up to three. So every constraint must have been used.
    #[test]
    fn the_bound_of_a_tiny_problem_is_its_optimum(
        (problem, _) in case().prop_filter("tiny", |(problem, _)| {
            let stops = problem.cities() + usize::from(!problem.is_closed());
            stops <= if problem.is_symmetric() { 5 } else { 3 }
        }),
        pick: Index,
    ) {
        if let Some((bound, optimum)) = bound_and_optimum(&problem, pick) {
            prop_assert!(optimum - bound < 0.1, "{bound} is far below {optimum}");
        }
    }
}

/// Ten tight clusters, far apart.
fn clustered(cities: usize) -> Problem {
    let mut random = Random::new(1);
    let centres = [(); 10].map(|()| [(); 2].map(|()| random.below(1_000_000)));
    let point = |city: usize| centres[city % 10].map(|axis| (axis + random.below(9000)) as f64);
    Problem::from_points((0..cities).map(point).collect(), Metric::RoundedEuclidean).unwrap()
}

fn with_bound() -> Settings {
    Settings { bound: true, effort: Some(Effort::Quick), threads: Some(1), ..Settings::default() }
}

fn share(solution: &Solution) -> f64 {
    solution.lower_bound.unwrap() / solution.length
}

#[test]
fn the_bound_is_close_on_clusters_paths_fixed_edges_and_asymmetric_costs() {
    let (plain, mut path, mut fixed) = (clustered(200), clustered(200), clustered(200));
    path.set_start(3).unwrap();
    path.set_end(13).unwrap();
    (0..4).for_each(|city| fixed.fix(2 * city, 2 * city + 1).unwrap());
    let mut random = Random::new(2);
    let costs = (0..80 * 80).map(|_| 1.0 + random.below(1000) as f64 / 7.0).collect();
    for problem in [plain, path, fixed, Problem::from_matrix(80, costs).unwrap()] {
        let share = share(&solve(&problem, &with_bound()).unwrap());
        assert!((0.95..=1.0).contains(&share), "{share}");
    }
}

#[test]
fn the_bound_changes_no_tour_and_is_the_same_on_any_threads() {
    let problem = clustered(300);
    let one = solve(&problem, &with_bound()).unwrap();
    let three = solve(&problem, &Settings { threads: Some(3), ..with_bound() }).unwrap();
    let without = solve(&problem, &Settings { bound: false, ..with_bound() }).unwrap();
    assert_eq!((one.lower_bound, &one.tour), (three.lower_bound, &three.tour));
    assert_eq!((without.lower_bound, without.tour), (None, one.tour));
}

#[test]
fn a_bound_that_meets_the_length_proves_it_and_ends_a_timed_run() {
    for metric in [Metric::Euclidean, Metric::RoundedEuclidean] {
        let points = (0..40).map(|i| [f64::from(i * i), 0.0]).collect();
        let mut problem = Problem::from_points(points, metric).unwrap();
        problem.set_open(true);
        let timed =
            Settings { effort: None, time_limit: Some(Duration::from_secs(60)), ..with_bound() };
        let paper =
            Settings { method: Method::Rib, initial: vec![(0..40).collect()], ..with_bound() };
        for settings in [with_bound(), timed, paper] {
            let solution = solve(&problem, &settings).unwrap();
            assert_eq!((solution.stop, solution.lower_bound), (Stop::Optimal, Some(1521.0)));
        }
    }
}

#[test]
fn only_real_lengths_may_miss_the_bound() {
    let [whole, real] = [1.0, 0.5].map(|cost| Problem::from_matrix(2, vec![cost; 4]).unwrap());
    assert!(!meets(&whole, 1e14 - 1.0, 1e14) && meets(&whole, 1e14, 1e14));
    assert!(meets(&real, 1e14 - 1.0, 1e14) && !meets(&real, 1.0 - 1e-8, 1.0));
}

#[test]
fn no_time_gives_a_tour_and_no_bound() {
    let settings = Settings { time_limit: Some(Duration::ZERO), ..with_bound() };
    let solution = solve(&clustered(200), &settings).unwrap();
    assert_eq!((solution.stop, solution.lower_bound), (Stop::TimeLimit, None));
}

/// Cancels the run as it turns to the bound.
struct Impatient(Cancel);

impl Observer for Impatient {
    fn improved(&mut self, _: &Progress) {}

    fn entered(&mut self, stage: Stage) {
        if stage == Stage::Bound {
            self.0.cancel();
        }
    }
}

#[test]
fn cancelling_the_bound_leaves_a_good_tour() {
    let problem = clustered(200);
    let best = solve(&problem, &Settings { bound: false, ..with_bound() }).unwrap().length;
    for (time_limit, allowance) in [(None, 1.0), (Some(Duration::from_secs(600)), 1.1)] {
        let (settings, cancel) = (Settings { time_limit, ..with_bound() }, Cancel::new());
        let solution =
            solve_with(&problem, &settings, &mut Impatient(cancel.clone()), &cancel).unwrap();
        assert_eq!((solution.stop, solution.lower_bound), (Stop::Interrupted, None));
        assert!(solution.length <= best * allowance);
    }
}
