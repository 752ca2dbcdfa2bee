//! Points under every metric: scattered, repeated and collinear, from one city up.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::constraints::Constraints;
use super::{brute_force, is_close, solve, solve_from};
use crate::fixtures::seeded;
use crate::{ErrorKind, Metric, Problem, Stop};

fn points() -> impl Strategy<Value = Vec<[f64; 3]>> {
    let scattered = [-90.0..90.0, -180.0..180.0, -50.0..50.0];
    let repeated = (0..2, 0..3).prop_map(|(x, y)| [f64::from(x) * 1.4, f64::from(y) * 0.4, 0.0]);
    let collinear = (-9..9).prop_map(|step| [1.0, 2.0, 3.0].map(|pace| pace * f64::from(step)));
    let on_seams = (select(&[-90.0, 0.0, 89.9, 90.0]), select(&[-180.0, -0.0, 0.0, 179.9, 180.0]))
        .prop_map(|(latitude, longitude)| [latitude, longitude, 0.0]);
    prop_oneof![
        vec(scattered, 1..8),
        vec(repeated, 1..8),
        vec(collinear, 1..8),
        vec(on_seams, 1..8)
    ]
}

pub(super) fn problem() -> impl Strategy<Value = Problem> {
    (points(), select(&Metric::ALL), any::<bool>()).prop_map(|(points, metric, in_space)| {
        if in_space && !metric.is_spherical() {
            Problem::from_points_3d(points, metric).unwrap()
        } else {
            Problem::from_points(points.iter().map(|&[x, y, _]| [x, y]).collect(), metric).unwrap()
        }
    })
}

pub(super) fn constrained_problem() -> impl Strategy<Value = Problem> {
    problem().prop_flat_map(|problem| {
        Constraints::arbitrary(problem.cities())
            .prop_map(move |rules| rules.impose(problem.clone()))
    })
}

fn has_repeats(problem: &Problem) -> bool {
    (0..problem.cities()).any(|a| (0..a).any(|b| problem.coordinates(a) == problem.coordinates(b)))
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn the_exact_solver_proves_the_optimum(problem in prop_oneof![problem(), constrained_problem()]) {
        match (solve(&problem, true), brute_force(&problem)) {
            (Ok(solution), Some(shortest)) => {
                prop_assert!(is_close(solution.length, shortest), "{solution:?}, not {shortest}");
                prop_assert_eq!(solution.stop, Stop::Optimal);
                prop_assert_eq!(solution.lower_bound, Some(solution.length));
            }
            (result, shortest) => {
                prop_assert_eq!((result.unwrap_err().kind(), shortest), (ErrorKind::Infeasible, None));
            }
        }
    }

    #[test]
    fn the_search_finds_the_optimum(problem in prop_oneof![problem(), constrained_problem()]) {
        let (result, shortest) = (solve(&problem, false), brute_force(&problem));
        prop_assert_eq!(result.is_ok(), shortest.is_some());
        if let (Ok(solution), Some(shortest)) = (result, shortest) {
            // Merging repeated points can lose to rounding, but must then claim no proof.
            let is_excused = has_repeats(&problem)
                && !problem.metric().unwrap().keeps_twins_together()
                && solution.stop != Stop::Optimal;
            prop_assert!(is_close(solution.length, shortest) || is_excused, "{solution:?}, not {shortest}");
        }
    }
}

/// Steps of 0.4 round to nothing, so it pays to pass each point twice.
#[test]
fn an_initial_tour_survives_a_merge_that_would_lengthen_it() {
    let there_and_back = [0, 1, 2, 3, 4, 3, 2, 1].map(|step| [0.4 * f64::from(step), 0.0]);
    let problem = Problem::from_points(there_and_back.into(), Metric::RoundedEuclidean).unwrap();
    assert!(solve(&problem, false).unwrap().length > 0.0);
    assert_eq!(solve_from(&problem, false, vec![(0..8).collect()]).unwrap().length, 0.0);
}

/// The step between twins costs 1, and passing one of them on the way back costs nothing.
#[test]
fn twins_under_geo_may_be_cheaper_apart() {
    let points = [4.0, -4.0, -3.0, -3.0].map(|degrees| [degrees, 2.0 * degrees]);
    let problem = Problem::from_points(points.into(), Metric::Geo).unwrap();
    assert_eq!(solve(&problem, true).unwrap().length, 3982.0);
    let merged = solve(&problem, false).unwrap();
    assert!(merged.length == 3982.0 || merged.stop != Stop::Optimal, "{merged:?}");
}

#[test]
fn repeated_points_remain_ways_round_forbidden_edges() {
    let mut points = vec![[0.0, 0.0]; 40];
    points[..4].copy_from_slice(&[[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]]);
    let mut problem = Problem::from_points(points, Metric::Euclidean).unwrap();
    (0..4).for_each(|a| (0..a).for_each(|b| problem.forbid(a, b).unwrap()));
    assert_eq!(solve(&problem, true).unwrap().length, 8.0);
}

#[test]
fn many_cities_on_few_points_are_solved_exactly() {
    let points = (0..6000).map(|city| [f64::from(city % 2), f64::from(city % 3)]).collect();
    let solution = solve(&Problem::from_points(points, Metric::Euclidean).unwrap(), true).unwrap();
    assert_eq!((solution.length, solution.stop), (6.0, Stop::Optimal));
}
