//! Random problems of every kind, with random constraints and settings, judged by their own numbers.
//!
//! A few small ones run with the other tests. `REPLITOUR_SOAK=0..3000` runs those seeds instead,
//! with up to 3,000 cities.

mod cases;

use std::collections::HashSet;

use cases::Case;
use replitour::{ErrorKind, Method, Problem, Solution, solve};

#[test]
fn every_run_gives_a_valid_tour_and_its_true_length() {
    let (seeds, most_cities) = match std::env::var("REPLITOUR_SOAK") {
        Ok(range) => {
            let (first, end) = range.split_once("..").expect("REPLITOUR_SOAK is FIRST..END");
            (first.parse().unwrap()..end.parse().unwrap(), 3000)
        }
        Err(_) => (0..60, 150),
    };
    for seed in seeds {
        let Case { name, problem, mut settings } = Case::new(seed, most_cities);
        println!("seed {seed}: {name}");
        // Among many missing edges, a weaker search than the default one may find no tour.
        let is_weak = settings.method != Method::Auto || settings.replicas.is_some();
        let solution = match solve(&problem, &settings) {
            Err(error) if is_weak && error.kind() == ErrorKind::NoTourFound => {
                println!("{error}");
                continue;
            }
            result => result.unwrap(),
        };
        judge(&problem, &solution);
        if seed % 4 == 0 {
            settings.threads = settings.threads.map(|threads| threads % 3 + 1);
            assert_eq!(solve(&problem, &settings).unwrap().tour, solution.tour);
        }
        if seed % 4 == 1 {
            (settings.initial, settings.seed) = (vec![solution.tour], seed + 1);
            let resumed = solve(&problem, &settings).unwrap();
            judge(&problem, &resumed);
            assert!(resumed.length <= solution.length);
        }
    }
}

/// Shares no code with `Problem::measure`.
fn judge(problem: &Problem, Solution { tour, length, lower_bound, .. }: &Solution) {
    let mut cities = tour.clone();
    cities.sort_unstable();
    assert!(cities.into_iter().eq(0..problem.cities()));
    assert!(problem.start().is_none_or(|start| tour[0] == start));
    assert!(problem.end().is_none_or(|end| tour.last() == Some(&end)));

    let count = tour.len() - usize::from(!problem.is_closed());
    let legs: HashSet<_> = (0..count).map(|at| [tour[at], tour[(at + 1) % tour.len()]]).collect();
    let is_held = |[a, b]: [usize; 2]| {
        legs.contains(&[a, b]) || (problem.is_symmetric() && legs.contains(&[b, a]))
    };
    assert!(problem.fixed_edges().all(is_held));
    assert!(!problem.forbidden_edges().any(is_held));

    let costs = || legs.iter().map(|&[a, b]| problem.cost(a, b));
    let (sum, size) = (costs().sum::<f64>(), costs().map(f64::abs).sum::<f64>());
    assert!(sum.is_finite() && (sum - length).abs() <= 1e-12 * size, "{sum} is not {length}");
    assert!(lower_bound.is_none_or(|bound| bound <= *length));
}
