//! Whole runs of the paper's methods.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use replitour::paper::{self, BaseSolver, Moves, Replica};
use replitour::{
    Cancel, ErrorKind, Method, Metric, Problem, Progress, Settings, Stop, merge, solve, solve_with,
};

fn scattered(cities: u32) -> Problem {
    let coordinate = |index: u32| f64::from(index.pow(3).wrapping_mul(0x9e37_79b1) >> 20);
    let points = (0..cities).map(|city| [2 * city, 2 * city + 1].map(coordinate)).collect();
    Problem::from_points(points, Metric::RoundedEuclidean).unwrap()
}

fn settings(method: Method, rounds: Option<u64>) -> Settings {
    let mut settings = Settings::default();
    (settings.method, settings.replicas, settings.paper.rounds) = (method, Some(6), rounds);
    settings.paper.k = 2;
    settings
}

#[test]
fn coupling_beats_bare_k_opt_and_inference_beats_coupling() {
    let problem = scattered(300);
    let runs = [(Method::Kopt, 0), (Method::Gdc, 20), (Method::Rib, 20)];
    let [kopt, gdc, rib] =
        runs.map(|(method, rounds)| paper::run(&problem, &settings(method, Some(rounds))).unwrap());
    let lengths = [&kopt, &gdc, &rib].map(|run| run.solution.length);
    assert!(lengths.is_sorted_by(|a, b| a > b), "{lengths:?}");
    assert_eq!(rib.replicas, gdc.replicas);
    assert_eq!(merge(&problem, &gdc.replicas).unwrap().length, rib.solution.length);
}

#[test]
fn random_trials_shorten_the_seeds_and_three_edges_beat_two() {
    let length = |k, steps| {
        let mut settings = settings(Method::Kopt, None);
        let paper = &mut settings.paper;
        (paper.k, paper.moves, paper.initial_steps) = (k, Moves::Random, steps);
        solve(&scattered(70), &settings).unwrap().length
    };
    let lengths = [length(2, 0), length(2, 200_000), length(3, 200_000)];
    assert!(lengths.is_sorted_by(|a, b| a > b), "{lengths:?}");
}

#[test]
fn each_stop_rule_ends_an_endless_run() {
    let problem = scattered(200);
    for method in [Method::Kopt, Method::Gdc, Method::Rib] {
        let endless = settings(method, Some(u64::MAX));
        let mut limited = settings(method, None);
        for limit in [0, 20].map(Duration::from_millis) {
            limited.time_limit = Some(limit);
            assert_eq!(solve(&problem, &limited).unwrap().stop, Stop::TimeLimit);
        }

        let mut aimed = endless.clone();
        aimed.target = Some(solve(&problem, &settings(method, Some(0))).unwrap().length - 1.0);
        assert_eq!(solve(&problem, &aimed).unwrap().stop, Stop::Target);

        let cancel = Cancel::new();
        let mut reports = 0;
        let mut observer = |_: &Progress| {
            reports += 1;
            if reports == 2 {
                cancel.cancel();
            }
        };
        let solution = solve_with(&problem, &endless, &mut observer, &cancel).unwrap();
        assert_eq!(solution.stop, Stop::Interrupted);
    }
}

#[test]
fn initial_tours_seed_the_first_replicas() {
    let problem = scattered(100);
    let best = solve(&problem, &settings(Method::Rib, Some(30))).unwrap();
    let mut settings = settings(Method::Kopt, None);
    settings.initial = vec![best.tour];
    let replicas = paper::run(&problem, &settings).unwrap().replicas;
    assert!(problem.measure(&replicas[0]).unwrap() <= best.length);
    assert!(problem.measure(&replicas[1]).unwrap() > best.length);
}

#[test]
fn a_good_order_of_the_input_does_not_count_as_a_result() {
    let scattered = scattered(60);
    let best = solve(&scattered, &settings(Method::Rib, Some(30))).unwrap();
    let row = |&from: &usize| best.tour.iter().map(move |&to| (from, to));
    let costs = best.tour.iter().flat_map(row).map(|(from, to)| scattered.cost(from, to));
    let sorted = Problem::from_matrix(60, costs.collect()).unwrap();
    let mut settings = settings(Method::Kopt, None);
    (settings.paper.moves, settings.paper.initial_steps) = (Moves::Random, 0);
    assert!(solve(&sorted, &settings).unwrap().length > best.length);
}

/// Tries to break its replica, and counts its calls.
struct Vandal(AtomicUsize);

impl BaseSolver for Vandal {
    fn improve(&self, replica: &mut Replica<'_>) {
        self.0.fetch_add(1, Ordering::Relaxed);
        let order = replica.order();
        let tied = (1..order.len()).find(|&at| replica.is_fixed(order[at - 1], order[at])).unwrap();
        let mut untied = order.clone();
        untied.swap(tied, (tied + order.len() / 2) % order.len());
        let beyond = [&order[1..], &[order.len()]].concat();
        for wrong in [order[1..].to_vec(), vec![0; order.len()], beyond, untied] {
            assert_eq!(replica.set_order(&wrong).unwrap_err().kind(), ErrorKind::InvalidTour);
        }
        assert_eq!(replica.order(), order);
        replica.set_order(&Vec::from_iter(order.into_iter().rev())).unwrap();
    }
}

#[test]
fn a_base_solver_is_called_for_each_replica_and_round_and_cannot_break_a_tour() {
    let mut problem = scattered(30);
    problem.fix(0, 1).unwrap();
    problem.fix(10, 11).unwrap();
    let (vandal, settings) = (Vandal(AtomicUsize::new(0)), settings(Method::Gdc, Some(4)));
    let run = paper::run_with(&problem, &settings, &vandal, &mut |_: &Progress| {}, &Cancel::new());
    assert!(problem.measure(&run.unwrap().solution.tour).is_ok());
    assert_eq!(vandal.0.into_inner(), 6 * (1 + 4));
}

#[test]
fn senseless_settings_are_refused() {
    let refusal = |change: fn(&mut Settings)| {
        let mut settings = settings(Method::Gdc, None);
        change(&mut settings);
        paper::run(&scattered(9), &settings).unwrap_err().to_string()
    };
    assert!(refusal(|settings| settings.paper.k = 4).contains("2 or 3"));
    assert!(refusal(|settings| settings.paper.tolerance = Some(f64::NAN)).contains("tolerance"));
    assert!(refusal(|settings| settings.paper.tolerance = Some(-0.1)).contains("tolerance"));
    assert!(refusal(|settings| settings.paper.drift = Some(1.5)).contains("drift"));
    assert!(refusal(|settings| settings.method = Method::Auto).contains("kopt, gdc or rib"));
}
