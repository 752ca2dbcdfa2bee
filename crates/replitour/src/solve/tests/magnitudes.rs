//! Costs and coordinates of any magnitude, alone and mixed.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{brute_force, cells, is_close, orders, solve};
use crate::fixtures::seeded;
use crate::{ErrorKind, Metric, Problem, Stop};

const CITIES: usize = 7;
const CELLS: usize = CITIES * CITIES;

fn matrix(symmetric: bool, cost: impl Fn(usize) -> f64) -> Problem {
    let costs = cells(CITIES, symmetric, |from, to| cost(from * CITIES + to));
    Problem::from_matrix(CITIES, costs).unwrap()
}

/// A tour's number of giants, with their signs, and the sum of its other costs.
fn giants_and_rest(problem: &Problem, tour: &[usize]) -> (f64, f64) {
    let costs = problem.legs(tour).map(|[from, to]| problem.cost(from, to));
    costs.fold((0.0, 0.0), |(giants, rest), cost| {
        if cost.abs() > 1e6 { (giants + cost.signum(), rest) } else { (giants, rest + cost) }
    })
}

/// The 30 corners of a regular polygon, out of order, and the length of a side.
fn polygon() -> (Vec<[f64; 2]>, f64) {
    let step = std::f64::consts::TAU / 30.0;
    let corner = |index: i32| (f64::from(index * 7) * step).sin_cos().into();
    ((0..30).map(corner).collect(), 2.0 * (step / 2.0).sin())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn costs_of_one_magnitude_are_solved_and_proved(
        costs in vec(1.0..2.0, CELLS),
        unit in select(&[1e-300, 1e-290, 1e-9, -1.0, 1e12, -1e20, 1e300]),
        symmetric: bool,
    ) {
        let problem = matrix(symmetric, |cell| costs[cell] * unit);
        let solution = solve(&problem, true).unwrap();
        prop_assert!(is_close(solution.length, brute_force(&problem).unwrap()));
        // No finite factor magnifies the very smallest costs enough for a proof.
        prop_assert!(solution.stop == Stop::Optimal || unit == 1e-300);
    }

    #[test]
    fn large_whole_numbers_stay_exact(
        costs in vec((0..50, proptest::bool::weighted(0.3)), CELLS),
        offset in select(&[0.0, 1e14]),
        symmetric: bool,
    ) {
        let problem = matrix(symmetric, |cell| {
            let (cost, is_giant) = costs[cell];
            f64::from(cost) + if is_giant { 1e15 } else { offset }
        });
        prop_assert_eq!(Some(solve(&problem, true).unwrap().length), brute_force(&problem));
    }

    #[test]
    fn giants_do_not_flatten_the_rest(
        costs in vec((1.0..100.0, proptest::bool::weighted(0.15)), CELLS),
        giant in select(&[1e9, 1e15, 1e300, -1e15, -1e300]),
        symmetric: bool,
        is_forced: bool,
        exact: bool,
    ) {
        let problem = matrix(symmetric, |cell| {
            let (cost, is_giant) = costs[cell];
            if is_giant || (is_forced && cell < CITIES) { giant } else { cost }
        });
        let all = orders(CITIES).into_iter().map(|tour| giants_and_rest(&problem, &tour));
        let best = all.min_by(|a, b| a.partial_cmp(b).unwrap()).unwrap();
        let solution = solve(&problem, exact).unwrap();
        let found = giants_and_rest(&problem, &solution.tour);
        prop_assert!(found.0 == best.0 && is_close(found.1, best.1), "{found:?}, not {best:?}");
        prop_assert!(!exact || solution.stop == Stop::Optimal);
    }

    #[test]
    fn giants_of_several_sizes_keep_their_order(
        costs in vec((1.0..100.0, 0..16_usize), CELLS),
        symmetric: bool,
        is_forced: bool,
    ) {
        const GIANTS: [f64; 4] = [1e15, 3e15, 1e30, 1e300];
        let problem = matrix(symmetric, |cell| {
            let (cost, lot) = costs[cell];
            *GIANTS.get(if is_forced && cell < CITIES { lot % 4 } else { lot }).unwrap_or(&cost)
        });
        prop_assert!(is_close(solve(&problem, true).unwrap().length, brute_force(&problem).unwrap()));
    }

    #[test]
    fn no_spread_of_costs_gets_a_false_proof(
        costs in vec((0.0..1.0, proptest::bool::weighted(0.05)), CELLS),
        decades in select(&[6.0, 12.0, 30.0, 300.0]),
        symmetric: bool,
    ) {
        let problem = matrix(symmetric, |cell| {
            let (share, is_negative) = costs[cell];
            10_f64.powf(decades * (2.0 * share - 1.0)) * if is_negative { -1.0 } else { 1.0 }
        });
        let solution = solve(&problem, true).unwrap();
        let is_shortest = is_close(solution.length, brute_force(&problem).unwrap());
        prop_assert!(is_shortest || solution.stop == Stop::Converged);
    }
}

#[test]
fn points_of_any_size_and_place_keep_their_shape() {
    let (corners, side) = polygon();
    for (size, offset) in [(1e-200, 0.0), (1e-3, 1.0), (1.0, 1e6), (1e200, -1e201)] {
        let points = corners.iter().map(|point| point.map(|value| value * size + offset)).collect();
        let problem = Problem::from_points(points, Metric::Euclidean).unwrap();
        assert!(is_close(solve(&problem, true).unwrap().length, 30.0 * side * size), "{size}");
    }
}

#[test]
fn a_matrix_too_large_to_solve_exactly_keeps_its_shape_beside_giants_and_offsets() {
    let (corners, side) = polygon();
    for (offset, giant, symmetric) in
        [(0.0, 1e12, true), (1e6, 1e9, false), (-5.0, f64::INFINITY, false)]
    {
        let cost = |from: usize, to: usize| {
            let distance = Metric::Euclidean.distance(&corners[from], &corners[to]);
            let stay = if symmetric { 0.0 } else { f64::from(u8::from(to == 0)) };
            if distance > 1.9 { giant } else { offset + distance + stay }
        };
        let problem = Problem::from_matrix(30, cells(30, symmetric, cost)).unwrap();
        let rest =
            solve(&problem, true).unwrap().length - 30.0 * offset - f64::from(u8::from(!symmetric));
        assert!((rest - 30.0 * side).abs() < 1e-6, "{offset}, {giant}: {rest}");
    }
}

#[test]
fn a_far_outlier_does_not_flatten_the_rest() {
    for distance in [1e7, 1e15, 1e300] {
        let (mut points, side) = polygon();
        points.push([distance, 0.0]);
        let problem = Problem::from_points(points, Metric::Euclidean).unwrap();
        let tour = solve(&problem, true).unwrap().tour;
        assert!(is_close(giants_and_rest(&problem, &tour).1, 29.0 * side), "{distance}");
    }
}

#[test]
fn a_length_that_overflows_is_an_error() {
    let error = solve(&matrix(true, |_| f64::MAX), true).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidProblem);
    assert!(error.to_string().contains("overflows"));
}

#[test]
fn the_largest_float_can_stand_for_no_road() {
    let is_on_ring = |cell| (cell / CITIES + 3) % CITIES == cell % CITIES;
    let problem = matrix(false, |cell| if is_on_ring(cell) { 0.5 } else { f64::MAX });
    assert_eq!(solve(&problem, true).unwrap().length, 3.5);
}

#[test]
fn a_giant_gain_that_no_tour_can_take_neither_blurs_a_tiny_proof_nor_hangs_a_larger_one() {
    for (cities, stop) in [(4, Stop::Optimal), (12, Stop::Optimal), (40, Stop::Converged)] {
        // City 1 has only cities 0 and 2 for neighbours, so no tour joins those two.
        let cost = |giant: f64, from: usize, to: usize| match (from, to) {
            (0, 2) => giant,
            (1, 3..) => f64::INFINITY,
            _ => 0.5 + ((from + 3) * (to + 5) % 17) as f64,
        };
        let [blurred, plain] = [-1e300, 1.0].map(|giant| {
            let costs = cells(cities, true, |from, to| cost(giant, from, to));
            let settings = crate::Settings { prove: true, threads: Some(1), ..Default::default() };
            crate::solve(&Problem::from_matrix(cities, costs).unwrap(), &settings).unwrap()
        });
        assert_eq!(blurred.stop, stop);
        assert!(blurred.length == plain.length || stop != Stop::Optimal);
    }
}
