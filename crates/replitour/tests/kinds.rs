//! Graphs, vectors, groups and strokes: those too large for a matrix, and what is refused.

use std::time::Duration;

use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64Mcg;
use replitour::{
    Effort, Error, ErrorKind, Method, Metric, Problem, Settings, Solution, Stop, inspect, merge,
    solve,
};

/// Numbers below a bound.
fn dice(seed: u64) -> impl FnMut(usize) -> usize {
    let mut random = Pcg64Mcg::seed_from_u64(seed);
    move |bound| random.next_u64() as usize % bound
}

fn with(change: impl FnOnce(&mut Settings)) -> Settings {
    let mut settings = Settings::default();
    settings.effort = Some(Effort::Quick);
    change(&mut settings);
    settings
}

/// A quick solution, which is valid and does not depend on the threads.
fn quick(problem: &Problem) -> Solution {
    let [one, three] =
        [1, 3].map(|threads| solve(problem, &with(|it| it.threads = Some(threads))).unwrap());
    assert_eq!(one.tour, three.tour);
    assert_eq!(problem.measure(&one.tour), Ok(one.length));
    one
}

/// A cycle through all nodes and so many other edges, each costing from 1 to `dearest`.
fn planted(nodes: usize, others: usize, directed: bool, dearest: usize, seed: u64) -> Problem {
    let mut below = dice(seed);
    // 7 divides no size that is used, so these steps pass every node.
    let mut pairs: Vec<_> = (0..nodes).map(|node| (node, (node + 7) % nodes)).collect();
    pairs.extend((0..others).map(|_| (below(nodes), below(nodes))));
    let edges = pairs.into_iter().map(|(a, b)| (a, b, 1.0 + below(dearest) as f64));
    Problem::from_edges(nodes, edges, directed).unwrap()
}

/// The streets between the junctions of a square, each way at the given cost.
fn grid(side: usize, mut cost: impl FnMut() -> f64) -> Problem {
    let across = (0..side * side).filter(|a| (a + 1) % side > 0).map(|a| (a, a + 1));
    let pairs = across.chain((side..side * side).map(|a| (a - side, a)));
    let edges = pairs.flat_map(|(a, b)| [(a, b), (b, a)]).map(|(a, b)| (a, b, cost()));
    let mut problem = Problem::from_edges(side * side, edges, true).unwrap();
    problem.set_revisit(true).unwrap();
    problem
}

fn clustered(count: usize, metric: Metric) -> Problem {
    let mut below = dice(3);
    let centres: Vec<usize> = (0..30 * 20).map(|_| below(8)).collect();
    let value = |index: usize| centres[index % centres.len()] + below(3);
    Problem::from_vectors(
        20,
        (0..count * 20).map(value).map(|value| value as f64).collect(),
        metric,
    )
    .unwrap()
}

fn strokes(count: usize) -> Problem {
    let mut below = dice(4);
    let stroke = |index: usize| {
        let [a, b, c] = [(); 3].map(|()| [below(999) as f64, below(999) as f64]);
        vec![a, b, if index.is_multiple_of(2) { a } else { c }]
    };
    Problem::from_strokes((0..count).map(stroke).collect(), Metric::Euclidean, false).unwrap()
}

fn refusal<T: std::fmt::Debug>(result: Result<T, Error>, kind: ErrorKind) -> String {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    error.describe(|city| city.to_string())
}

#[test]
fn planted_cycles_are_found_in_sparse_graphs() {
    for (nodes, seeds) in [(60, 12), (1200, 1)] {
        for (others, directed) in [(nodes / 2, false), (2 * nodes, false), (2 * nodes, true)] {
            for seed in 0..seeds {
                let level = quick(&planted(nodes, others, directed, 1, seed));
                assert_eq!((level.length, level.stop), (nodes as f64, Stop::Optimal));
                let mut problem = planted(nodes, others, directed, 1000, seed);
                let cycle = Vec::from_iter((0..nodes).map(|step| 7 * step % nodes));
                assert!(quick(&problem).length <= problem.measure(&cycle).unwrap());
                problem.set_open(true);
                problem.set_start(7).unwrap();
                problem.fix(21, 28).unwrap();
                assert_eq!(quick(&problem).tour[0], 7);
            }
        }
    }
}

#[test]
fn a_walk_through_thousands_of_junctions_drives_few_streets_twice() {
    let mut below = dice(1);
    for mut problem in [grid(66, || 1.0), grid(66, || 1.0 + below(2) as f64 / 1000.0)] {
        problem.set_start(100).unwrap();
        problem.set_open(true);
        let route = problem.route(&quick(&problem).tour).unwrap();
        assert!(route.length < 1.01 * 66.0 * 66.0, "{}", route.length);
        let walk = route.walk.unwrap();
        let driven: f64 = walk.windows(2).map(|street| problem.cost(street[0], street[1])).sum();
        assert!(walk[0] == 100 && (driven - route.length).abs() < 1e-6);
        let bounded = solve(&problem, &with(|it| it.bound = true));
        assert!(refusal(bounded, ErrorKind::InvalidSettings).contains("too many stops"));
    }
}

#[test]
fn a_few_stops_get_a_bound_a_merge_and_the_papers_methods() {
    let mut below = dice(2);
    let mut problem = grid(20, || 1.0 + below(9) as f64);
    problem.set_stops(&Vec::from_iter((0..400).step_by(13))).unwrap();
    let best = solve(&problem, &with(|it| it.bound = true)).unwrap();
    assert!((0.9 * best.length..=best.length).contains(&best.lower_bound.unwrap()));
    let other = solve(&problem, &with(|it| it.method = Method::Kopt)).unwrap();
    assert!(
        merge(&problem, &[other.tour, best.tour]).unwrap().length <= best.length.min(other.length)
    );
}

#[test]
fn many_vectors_come_out_as_their_matrix_does() {
    for metric in [Metric::Euclidean, Metric::Correlation, Metric::Hamming] {
        let mut problem = clustered(3100, metric);
        let costs = problem.clone();
        let mut full = Problem::from_function(3100, move |a, b| costs.cost(a, b)).unwrap();
        [&mut problem, &mut full].into_iter().for_each(|problem| problem.set_end(5).unwrap());
        let ratio = quick(&problem).length
            / solve(&full, &with(|it| it.replicas = Some(50))).unwrap().length;
        assert!(ratio < 1.005, "{metric:?}: {ratio}");
    }
}

#[test]
fn every_kind_has_a_tour_with_no_time_at_all() {
    let mut groups = clustered(3300, Metric::Cosine);
    groups
        .set_groups((0..1100).map(|first| (first..3300).step_by(1100).collect()).collect())
        .unwrap();
    for problem in [
        grid(20, || 1.5),
        grid(70, || 1.5),
        clustered(3300, Metric::Manhattan),
        groups,
        strokes(500),
    ] {
        let settings = with(|it| (it.effort, it.time_limit) = (None, Some(Duration::ZERO)));
        let solution = solve(&problem, &settings).unwrap();
        assert_eq!(solution.stop, Stop::TimeLimit);
        assert_eq!(problem.measure(&solution.tour), Ok(solution.length));
    }
}

#[test]
fn stops_that_cannot_be_reached_are_named() {
    // 0 is on its own, 1 to 4 are a ring, and nothing leads back from 5.
    let edges = [(1, 2), (2, 3), (3, 4), (4, 1), (4, 5)].map(|(a, b)| (a, b, 1.0));
    let mut problem = Problem::from_edges(6, edges, true).unwrap();
    problem.set_revisit(true).unwrap();
    let mut fault = |stops: &[usize]| {
        problem.set_stops(stops).unwrap();
        refusal(solve(&problem, &Settings::default()), ErrorKind::Infeasible)
    };
    assert_eq!(fault(&[0, 1, 2, 3]), "no tour exists: from 1 there is no way to 0");
    assert_eq!(fault(&[1, 3, 5]), "no tour exists: to 1 there is no way from 5");
    assert_eq!(
        refusal(problem.measure(&[1, 3, 5]), ErrorKind::InvalidTour),
        "the tour goes from 5 to 1, but no way leads there"
    );
    problem.set_open(true);
    assert_eq!(problem.route(&quick(&problem).tour).unwrap().walk.unwrap(), [1, 2, 3, 4, 5]);
}

#[test]
fn a_tour_must_visit_one_city_of_each_group() {
    let mut problem = clustered(7, Metric::Euclidean);
    problem.set_groups(vec![vec![0, 1], vec![2], vec![3, 4, 5]]).unwrap();
    let fault = |tour: &[usize]| refusal(problem.measure(tour), ErrorKind::InvalidTour);
    assert_eq!(fault(&[0, 3]), "the tour misses 2");
    assert_eq!(fault(&[0, 2]), "the tour visits none of the group of 3, 4 and 5");
    assert_eq!(fault(&[0, 1, 2, 3]), "the tour visits 0 and 1 of one group");
    assert_eq!(fault(&[0, 2, 3, 6]), "the tour visits 6, which is not a stop");
    problem.fix(3, 5).unwrap();
    let clash = refusal(solve(&problem, &Settings::default()), ErrorKind::Infeasible);
    assert!(clash.ends_with("both 3 and 5, but they are of one group"), "{clash}");
}

#[test]
fn what_cannot_work_is_refused_by_name() {
    let invalid = |result: Result<(), Error>| refusal(result, ErrorKind::InvalidProblem);
    let vectors = |dimensions, values: &[f64], metric| {
        invalid(Problem::from_vectors(dimensions, values.to_vec(), metric).map(drop))
    };
    assert!(vectors(4, &[1.0; 6], Metric::Euclidean).contains("no vectors of 4"));
    assert!(vectors(4, &[1.0; 8], Metric::GreatCircle).contains("not for 4 dimensions"));
    assert!(
        vectors(1, &[1.0, f64::NAN], Metric::Hamming)
            .starts_with("1 has a coordinate that is missing")
    );
    assert!(vectors(2, &[1.0, 2.0, 0.0, 0.0], Metric::Cosine).ends_with("all values are 0 for 1"));
    assert!(
        vectors(3, &[0.1, 0.1, 0.1, 1.0, 2.0, 3.0], Metric::Correlation)
            .ends_with("the same for 0")
    );
    assert!(invalid(Problem::from_edges(2, [(0, 2, 1.0)], true).map(drop)).contains("no city 2"));
    assert!(
        invalid(Problem::from_function(3, |a, _| [1.0, f64::NAN, 1.0][a]).map(drop))
            .contains("from 1 to 0 is NaN")
    );
    assert!(
        invalid(Problem::from_strokes(vec![Vec::new()], Metric::Euclidean, true).map(drop))
            .contains("no vertex")
    );
    assert!(
        invalid(Problem::from_edges(2, [(0, 1, -1.0)], false).unwrap().set_revisit(true))
            .contains("is -1")
    );

    let (mut points, mut drawing) = (clustered(9, Metric::Cosine), strokes(9));
    assert!(invalid(points.set_revisit(true)).contains("graphs and matrices"));
    assert!(invalid(points.set_stops(&[1, 2, 1])).starts_with("1 is listed twice"));
    assert!(invalid(points.set_groups(vec![vec![1], Vec::new()])).contains("empty"));
    assert!(invalid(drawing.set_stops(&[1])).contains("strokes"));
    assert!(invalid(drawing.fix(0, 1)).contains("strokes"));
    let (unfit, tours) = (ErrorKind::InvalidSettings, [Vec::from_iter(0..9)]);
    assert!(refusal(solve(&drawing, &with(|it| it.bound = true)), unfit).contains("bound"));
    assert!(
        refusal(solve(&drawing, &with(|it| it.method = Method::Gdc)), unfit).contains("methods")
    );
    assert!(refusal(merge(&drawing, &tours), unfit).contains("merging"));
    assert!(refusal(inspect(&drawing, &tours, None), unfit).contains("compared"));
}

#[test]
fn a_one_way_ring_is_driven_once() {
    for nodes in [500, 5000] {
        let ring = (0..nodes).map(|node| (node, (node + 7) % nodes, 1.5 + (node % 2) as f64));
        let mut problem = Problem::from_edges(nodes, ring, true).unwrap();
        problem.set_revisit(true).unwrap();
        let hasty = with(|it| it.time_limit = Some(Duration::ZERO));
        assert_eq!(solve(&problem, &hasty).unwrap().length, 2.0 * nodes as f64);
    }
    let matrix = Problem::from_function(500, |a, b| (143 * (b + 500 - a) % 500) as f64).unwrap();
    assert_eq!(quick(&matrix).length, 500.0);
}
