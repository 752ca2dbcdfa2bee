//! Points in awkward shapes take no more work than evenly spread ones, and it grows no faster.

use std::f64::consts::TAU;

use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;
use replitour::{Effort, Metric, Problem, Settings, Solution, solve};

/// Maps two random numbers from 0 to 1 to a point of the unit square.
type Shape = fn(f64, f64) -> [f64; 2];

const EVEN: Shape = |u, v| [u, v];
const COAST: Shape = |u, v| [u, (7.0 * u).cos() / 20.0 + v / 2000.0];
const AWKWARD: [(&str, Shape); 8] = [
    ("line", |u, _| [u, 0.0]),
    ("corridor", |u, v| [u, v / 100_000.0]),
    ("coast", COAST),
    ("ring", |u, _| polar(u, 0.5)),
    ("spiral", |u, _| polar(5.0 * u, u / 2.0)),
    ("aisles", |u, v| [(10.0 * u).floor() / 10.0, v]),
    ("spokes", |u, v| polar((5.0 * u).floor() / 5.0, v / 2.0)),
    ("dense centre", |u, v| polar(u, (-9.0 * v).exp() / 2.0)),
];

fn polar(turns: f64, radius: f64) -> [f64; 2] {
    [radius * (TAU * turns).cos(), radius * (TAU * turns).sin()]
}

fn draw(shape: Shape, cities: usize) -> Vec<[f64; 2]> {
    let mut random = Pcg64::seed_from_u64(3);
    let mut unit = || f64::from(random.next_u32()) / f64::from(u32::MAX);
    (0..cities).map(|_| shape(unit(), unit()).map(|part| (part * 1e7).round())).collect()
}

/// Work is counted on one thread.
fn solved(points: Vec<[f64; 2]>, effort: Effort) -> Solution {
    let mut settings = Settings::default();
    (settings.effort, settings.threads) = (Some(effort), Some(1));
    solve(&Problem::from_points(points, Metric::RoundedEuclidean).unwrap(), &settings).unwrap()
}

#[test]
fn no_shape_takes_much_more_work_than_even_points() {
    let (sizes, effort) = match std::env::var_os("REPLITOUR_SOAK") {
        Some(_) => (&[2000, 20_000, 100_000][..], Effort::Normal),
        None => (&[1000, 6000][..], Effort::Quick),
    };
    let steps = |shape, cities| solved(draw(shape, cities), effort).work.steps;
    let even = Vec::from_iter(sizes.iter().map(|&cities| (cities, steps(EVEN, cities))));
    let each = Vec::from_iter(even.iter().map(|&(cities, steps)| steps / cities as u64));
    assert!(each.iter().all(|steps| (1..2 * each[0]).contains(steps)), "for each city: {each:?}");
    for (name, shape) in AWKWARD {
        for &(cities, usual) in &even {
            let times = steps(shape, cities) as f64 / usual as f64;
            println!("{name}, {cities} cities: {times:.2} times the steps of even points");
            assert!(times < 3.0, "{name} takes {times:.1} times the steps at {cities} cities");
        }
    }
}

/// The shortest tour that runs from west to east and back, by Bentley's dynamic programme.
fn there_and_back(mut points: Vec<[f64; 2]>) -> f64 {
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let cost = |a: usize, b: usize| {
        (points[a][0] - points[b][0]).hypot(points[a][1] - points[b][1]).round()
    };
    // One way ends at the latest point. This is the least length for each end of the other.
    let mut lengths = vec![cost(0, 1)];
    let joined = |lengths: &[f64], to: usize| {
        let each = lengths.iter().enumerate().map(|(end, length)| length + cost(end, to));
        each.fold(f64::INFINITY, f64::min)
    };
    for next in 2..points.len() {
        let (switched, step) = (joined(&lengths, next), cost(next - 1, next));
        lengths.iter_mut().for_each(|length| *length += step);
        lengths.push(switched);
    }
    joined(&lengths, points.len() - 1)
}

#[test]
fn a_coast_is_served_on_the_way_back_too() {
    let points = draw(COAST, 2000);
    let (simple, found) = (there_and_back(points.clone()), solved(points, Effort::Quick).length);
    assert!(found <= simple * 1.0001, "{found} is longer than {simple}");
}
