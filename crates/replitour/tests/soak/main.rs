//! Random problems of every kind, with random constraints and settings, judged by their own
//! numbers.
//!
//! A few small ones run with the other tests. `REPLITOUR_SOAK=0..3000` runs those seeds instead,
//! with up to 3,000 cities, the `kinds` with up to 21,000, and the `shapes` with up to 100,000.

mod cases;
mod dice;
mod kinds;
mod shapes;

use std::collections::HashSet;
use std::ops::Range;

use cases::Case;
use replitour::{ErrorKind, Method, Problem, Settings, Solution, inspect, merge, solve};

fn asked_seeds() -> Option<Range<u64>> {
    let range = std::env::var("REPLITOUR_SOAK").ok()?;
    let (first, end) = range.split_once("..").expect("REPLITOUR_SOAK is FIRST..END");
    Some(first.parse().unwrap()..end.parse().unwrap())
}

#[test]
fn every_run_gives_a_valid_tour_and_its_true_length() {
    let (seeds, most_cities) = asked_seeds().map_or((0..60, 150), |seeds| (seeds, 3000));
    for seed in seeds {
        let Case { name, problem, mut settings } = Case::new(seed, most_cities);
        println!("seed {seed}: {name}");
        let Some(solution) = judged(&problem, &settings) else { continue };
        match seed % 4 {
            0 => {
                settings.threads = settings.threads.map(|threads| threads % 3 + 1);
                assert_eq!(solve(&problem, &settings).unwrap().tour, solution.tour);
            }
            1 => {
                (settings.initial, settings.seed) = (vec![solution.tour], seed + 1);
                assert!(judged(&problem, &settings).unwrap().length <= solution.length);
            }
            _ => {
                // The limit may fall in any stage of the search.
                settings.time_limit = Some(solution.elapsed.mul_f64((seed % 7) as f64 / 10.0));
                settings.seed = seed;
                let Some(early) = judged(&problem, &settings) else { continue };
                let (lengths, tours) =
                    ([solution.length, early.length], [solution.tour, early.tour]);
                assert_eq!(inspect(&problem, &tours, None).unwrap().lengths, lengths);
                let merged = merge(&problem, &tours).unwrap();
                judge(&problem, &merged);
                assert!(merged.length <= lengths[0].min(lengths[1]));
                assert!(early.lower_bound.is_none_or(|bound| bound <= merged.length));
            }
        }
    }
}

/// Among many missing edges, a weaker search than the default one may find no tour.
fn judged(problem: &Problem, settings: &Settings) -> Option<Solution> {
    let is_weak = settings.method != Method::Auto
        || settings.replicas.is_some()
        || settings.time_limit.is_some();
    match solve(problem, settings) {
        Err(error) if is_weak && error.kind() == ErrorKind::NoTourFound => {
            println!("{error}");
            None
        }
        result => Some(result.unwrap()).inspect(|solution| judge(problem, solution)),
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
