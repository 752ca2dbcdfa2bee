//! A proof's part in a run. The proof itself is tested beside its code.

use std::time::Duration;

use proptest::prelude::*;
use proptest::sample::Index;

use super::constraints::case;
use super::points::{constrained_problem, problem};
use super::{is_close, orders};
use crate::fixtures::seeded;
use crate::random::Random;
use crate::{Cancel, Effort, ErrorKind, Method, Metric, Observer, Problem, Progress, Settings};
use crate::{Stop, solve, solve_with};

fn proving() -> Settings {
    Settings { prove: true, threads: Some(1), ..Settings::default() }
}

/// The settings of a proof from this tour, with no search.
fn from(tour: Vec<usize>) -> Settings {
    Settings { initial: vec![tour], skips_search: true, ..proving() }
}

proptest! {
    #![proptest_config(seeded(1200))]

    #[test]
    fn a_proof_from_any_tour_ends_where_brute_force_does(
        problem in prop_oneof![case().prop_map(|case| case.0), constrained_problem(), problem()],
        pick: Index,
    ) {
        let mut tours = orders(problem.cities());
        tours.retain(|tour| problem.measure(tour).is_ok());
        let optimum = tours.iter().map(|tour| problem.length(tour)).reduce(f64::min);
        let settings = if tours.is_empty() { proving() } else { from(pick.get(&tours).clone()) };
        match crate::solve::run(&problem, &settings, &mut |_: &Progress| {}, &Cancel::new(), false) {
            Ok(solution) => {
                prop_assert_eq!(problem.measure(&solution.tour), Ok(solution.length));
                prop_assert_eq!(solution.stop, Stop::Optimal);
                prop_assert!(is_close(solution.length, optimum.unwrap()));
            }
            Err(error) => prop_assert_eq!((error.kind(), optimum), (ErrorKind::Infeasible, None)),
        }
    }
}

fn scattered(cities: usize, seed: u64) -> Problem {
    let mut random = Random::new(seed);
    let points = (0..cities).map(|_| [(); 2].map(|()| random.below(1000) as f64)).collect();
    Problem::from_points(points, Metric::Euclidean).unwrap()
}

/// Three long rows of points, for which cuts do little (Hougardy, 2014).
fn hard(columns: usize) -> Problem {
    let point = |city: usize| [(city / 3 * 100) as f64, (city % 3 * 317) as f64];
    Problem::from_points((0..3 * columns).map(point).collect(), Metric::Euclidean).unwrap()
}

/// Distances, each a little dearer in one direction.
fn skewed(cities: usize, seed: u64) -> Problem {
    let (points, mut random) = (scattered(cities, seed), Random::new(seed));
    let cost = |cell| points.cost(cell / cities, cell % cities).round() + random.below(12) as f64;
    Problem::from_matrix(cities, (0..cities * cities).map(cost).collect()).unwrap()
}

#[test]
fn a_proof_with_no_search_finds_the_length_that_the_search_does() {
    for seed in 0..12 {
        let mut problem = [scattered, skewed][seed as usize % 2](50, seed);
        problem.set_open(seed % 3 == 0);
        let proved = solve(&problem, &from((0..50).collect())).unwrap();
        let searched = Settings { effort: Some(Effort::Thorough), ..Settings::default() };
        let searched =
            crate::solve::run(&problem, &searched, &mut |_: &Progress| {}, &Cancel::new(), false);
        assert_eq!((proved.stop, proved.lower_bound), (Stop::Optimal, Some(proved.length)));
        assert!(is_close(proved.length, searched.unwrap().length), "seed {seed}");
    }
}

/// Keeps the bounds, and cancels the run after so many.
struct BoundLog(Vec<f64>, usize, Cancel);

impl Observer for BoundLog {
    fn improved(&mut self, _: &Progress) {}

    fn bounded(&mut self, lower_bound: f64) {
        self.0.push(lower_bound);
        if self.0.len() == self.1 {
            self.2.cancel();
        }
    }
}

#[test]
fn the_threads_change_neither_the_tour_nor_any_bound() {
    let run = |threads| {
        let settings = Settings { threads: Some(threads), ..from((0..70).collect()) };
        let mut bounds = BoundLog(Vec::new(), 0, Cancel::new());
        let solution = solve_with(&skewed(70, 3), &settings, &mut bounds, &Cancel::new());
        (solution.unwrap().tour, bounds.0)
    };
    assert_eq!(run(1), run(3));
}

#[test]
fn a_cancelled_proof_gives_its_last_bound() {
    let (problem, cancel) = (scattered(150, 1), Cancel::new());
    let mut bounds = BoundLog(Vec::new(), 6, cancel.clone());
    let solution = solve_with(&problem, &proving(), &mut bounds, &cancel).unwrap();
    assert_eq!(
        (solution.stop, solution.lower_bound),
        (Stop::Interrupted, bounds.0.last().copied())
    );
    assert!(bounds.0.is_sorted_by(|a, b| a < b));
    assert!((0.9 * solution.length..solution.length).contains(&solution.lower_bound.unwrap()));
}

#[test]
fn it_proves_that_a_graph_has_no_tour_where_the_search_only_finds_none() {
    // A generalised Petersen graph with two steps has no tour if its rings have 5, 11, 17 … nodes.
    let petersen = |ring: usize| {
        let spoke =
            |i: usize| [[i, (i + 1) % ring], [i, ring + i], [ring + i, ring + (i + 2) % ring]];
        let mut costs = vec![f64::INFINITY; 4 * ring * ring];
        for [a, b] in (0..ring).flat_map(spoke) {
            (costs[a * 2 * ring + b], costs[b * 2 * ring + a]) = (1.0, 1.0);
        }
        Problem::from_matrix(2 * ring, costs).unwrap()
    };
    let quick = Settings { effort: Some(Effort::Quick), ..Settings::default() };
    assert_eq!(solve(&petersen(17), &quick).unwrap_err().kind(), ErrorKind::NoTourFound);
    assert_eq!(solve(&petersen(17), &proving()).unwrap_err().kind(), ErrorKind::Infeasible);
    assert_eq!(solve(&petersen(16), &proving()).unwrap().stop, Stop::Optimal);
}

#[test]
fn up_to_100_stops_get_a_try_unless_the_effort_is_quick() {
    let ending = |cities, effort, time_limit| {
        let settings = Settings { effort, time_limit, ..Settings::default() };
        let solution = solve(&scattered(cities, 2), &settings).unwrap();
        (solution.stop, solution.lower_bound.is_some())
    };
    assert_eq!(ending(100, None, None), (Stop::Optimal, true));
    let hour = Some(Duration::from_secs(3600));
    assert_eq!(ending(100, Some(Effort::Thorough), hour), (Stop::Optimal, true));
    assert_eq!(ending(100, Some(Effort::Quick), None), (Stop::Converged, false));
    assert_eq!(ending(101, None, None), (Stop::Converged, false));
}

#[test]
fn a_try_is_enough_where_all_tours_tie_or_nearly() {
    let mut points =
        Vec::from_iter((0..99).map(|city| [city % 10, city * city % 97].map(f64::from)));
    points.push([1e15, 0.0]);
    let with_outlier = Problem::from_points(points, Metric::Euclidean).unwrap();
    for problem in [with_outlier, Problem::from_matrix(100, vec![0.1; 100 * 100]).unwrap()] {
        assert_eq!(solve(&problem, &Settings::default()).unwrap().stop, Stop::Optimal);
    }
}

#[test]
fn a_try_that_fails_leaves_the_tour_of_the_whole_search() {
    let (problem, settings) = (hard(33), Settings::default());
    let tried = solve(&problem, &settings).unwrap();
    let untried =
        crate::solve::run(&problem, &settings, &mut |_: &Progress| {}, &Cancel::new(), false);
    assert_eq!((tried.stop, tried.lower_bound), (Stop::Converged, None));
    assert!(tried.length <= untried.unwrap().length);
}

#[test]
fn other_kinds_are_refused_by_name_unless_they_are_tiny() {
    let grouped = |cities: usize| {
        let mut problem = scattered(cities, 1);
        problem
            .set_groups((0..cities / 2).map(|group| vec![2 * group, 2 * group + 1]).collect())
            .unwrap();
        problem
    };
    let ordered = |cities| {
        let mut problem = scattered(cities, 1);
        problem.add_precedence(5, 2).unwrap();
        problem
    };
    let refusal = |problem: Problem, settings: Settings| {
        let error = solve(&problem, &settings).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidSettings);
        error.to_string()
    };
    assert!(refusal(grouped(26), proving()).contains("groups"));
    assert!(refusal(ordered(14), proving()).contains("precedences"));
    assert!(refusal(scattered(10_001, 1), proving()).contains("10001"));
    assert!(
        refusal(scattered(9, 1), Settings { method: Method::Rib, ..proving() }).contains("paper")
    );
    for problem in [grouped(24), ordered(13)] {
        assert_eq!(solve(&problem, &proving()).unwrap().stop, Stop::Optimal);
    }
}
