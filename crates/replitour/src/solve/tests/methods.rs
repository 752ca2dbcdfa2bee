//! The paper's methods, `merge` and `inspect`, on every combination of constraints and costs.

use proptest::prelude::*;

use super::cells;
use super::constraints::Constraints;
use crate::fixtures::seeded;
use crate::paper::{self, Coupling, Moves};
use crate::random::Random;
use crate::{ErrorKind, Method, Metric, Problem, Settings, inspect, merge, solve};

/// Points on a small grid, some of them repeated, or a matrix of either kind.
fn problem() -> impl Strategy<Value = Problem> {
    (1..40usize, 0..4, any::<u64>()).prop_flat_map(|(cities, kind, seed)| {
        let draw = |index: usize, bound| Random::new(seed ^ index as u64).below(bound) as f64;
        let points =
            || (0..cities).map(|city| [draw(2 * city, 9), draw(2 * city + 1, 9)]).collect();
        let cost = |from, to| draw(from * cities + to, 400) / 4.0 - 20.0;
        let problem = match kind {
            0 => Problem::from_points(points(), Metric::Euclidean),
            1 => Problem::from_points(points(), Metric::RoundedEuclidean),
            _ => Problem::from_matrix(cities, cells(cities, kind == 2, cost)),
        };
        Constraints::arbitrary(cities).prop_map(move |rules| rules.impose(problem.clone().unwrap()))
    })
}

fn settings(seed: u64) -> Settings {
    let mut random = Random::new(seed);
    let method = [Method::Kopt, Method::Gdc, Method::Rib][random.below(3)];
    let paper = paper::Parameters {
        k: 2 + random.below(2),
        moves: [Moves::Descent, Moves::Random][random.below(2)],
        initial_steps: 2000,
        round_steps: 200,
        rounds: Some(random.below(5) as u64),
        tolerance: [None, Some(0.0), Some(1.0)][random.below(3)],
        drift: [None, Some(0.0), Some(1.0)][random.below(3)],
        coupling: [Coupling::Average, Coupling::Random][random.below(2)],
    };
    let replicas = Some(1 + random.below(6));
    Settings { method, paper, seed, replicas, threads: Some(1), ..Settings::default() }
}

/// Valid tours of varied quality, if any are found.
fn tours(problem: &Problem, seed: u64) -> Vec<Vec<usize>> {
    paper::run(problem, &settings(seed)).map_or(Vec::new(), |run| run.replicas)
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn every_method_keeps_the_constraints_on_any_number_of_threads(problem in problem(), seed: u64) {
        let run = paper::run(&problem, &settings(seed));
        let threaded = solve(&problem, &Settings { threads: Some(3), ..settings(seed) });
        match run {
            Ok(paper::Run { solution, replicas }) => {
                prop_assert_eq!(problem.measure(&solution.tour), Ok(solution.length));
                prop_assert_eq!(threaded.unwrap().tour, solution.tour);
                for replica in replicas {
                    prop_assert!(problem.measure(&replica).unwrap() >= solution.length - 1e-6);
                }
            }
            Err(error) => {
                prop_assert!([ErrorKind::Infeasible, ErrorKind::NoTourFound].contains(&error.kind()));
                prop_assert!(error.kind() == ErrorKind::Infeasible || !problem.allows_every_edge());
                prop_assert_eq!(threaded, Err(error));
            }
        }
    }

    #[test]
    fn a_merged_tour_is_valid_and_no_longer_than_any_given(problem in problem(), seeds: [u64; 2]) {
        let tours = seeds.map(|seed| tours(&problem, seed)).concat();
        let Some(best) = tours.iter().map(|tour| problem.measure(tour).unwrap()).reduce(f64::min) else {
            prop_assert_eq!(merge(&problem, &tours).unwrap_err().kind(), ErrorKind::InvalidTour);
            return Ok(());
        };
        let merged = merge(&problem, &tours).unwrap();
        prop_assert_eq!(problem.measure(&merged.tour), Ok(merged.length));
        prop_assert!(merged.length <= best);
    }

    #[test]
    fn tours_differ_only_inside_their_bubbles(problem in problem(), seed: u64) {
        let tours = tours(&problem, seed);
        let Some(first) = tours.first() else { return Ok(()) };
        let seen = inspect(&problem, &tours, Some(first)).unwrap();
        let in_bubbles = seen.bubbles.iter().flat_map(|bubble| bubble.cities.clone());
        let mut cities = Vec::from_iter(in_bubbles.chain(seen.backbone.clone()));
        cities.sort_unstable();
        prop_assert_eq!(cities, Vec::from_iter(0..problem.cities()));
        let outside = |tour: usize| {
            let inside = seen.bubbles.iter().map(|bubble| bubble.ways[tour].length);
            seen.lengths[tour] - inside.sum::<f64>()
        };
        prop_assert!((0..tours.len()).all(|tour| (outside(tour) - outside(0)).abs() < 1e-9));
        let counted = seen.reliability.iter().flatten().map(|level| level.cities);
        prop_assert_eq!(counted.sum::<usize>(), problem.cities());
        prop_assert_eq!(seen.entropy == 0.0, seen.bubbles.is_empty());
    }
}
