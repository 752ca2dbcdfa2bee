//! The search with choices, on problems too large for brute force.

use super::chain::Chain;
use super::chooser::Chooser;
use super::exact;
use super::menu::Menu;
use crate::random::Random;
use crate::{Metric, Problem, Settings, Stop, solve};

fn place(random: &mut Random) -> [f64; 2] {
    [(); 2].map(|()| random.below(1000) as f64)
}

fn ring(centre: [f64; 2], radius: f64, vertices: usize) -> Vec<[f64; 2]> {
    let angle = |index: usize| {
        (std::f64::consts::TAU * (index % vertices) as f64 / vertices as f64).sin_cos()
    };
    (0..=vertices)
        .map(angle)
        .map(|(sine, cosine)| [centre[0] + radius * cosine, centre[1] + radius * sine])
        .collect()
}

/// Groups of four cities near each other, as points or as an asymmetric matrix.
fn grouped(groups: usize, is_directed: bool, random: &mut Random) -> Problem {
    let near = |_| {
        let centre = place(random);
        [(); 4].map(|()| [0, 1].map(|axis| centre[axis] + random.below(150) as f64))
    };
    let points: Vec<_> = (0..groups).flat_map(near).collect();
    let mut problem = Problem::from_points(points, Metric::RoundedEuclidean).unwrap();
    if is_directed {
        let cost = |cell: usize| {
            problem.cost(cell / (4 * groups), cell % (4 * groups)) + random.below(80) as f64
        };
        problem = Problem::from_matrix(4 * groups, (0..16 * groups * groups).map(cost).collect())
            .unwrap();
    }
    problem
        .set_groups((0..groups).map(|group| (4 * group..4 * group + 4).collect()).collect())
        .unwrap();
    problem
}

#[test]
fn the_picture_of_the_chooser_is_true() {
    let points = [0.0, 9.0, 2.0, 9.0, 5.0, 6.0].map(|x| [x, 0.0]).to_vec();
    let mut problem = Problem::from_points(points, Metric::Euclidean).unwrap();
    problem.set_groups(vec![vec![0], vec![1, 2], vec![3, 4], vec![5]]).unwrap();
    let menu = &Menu::new(&problem);
    let mut chain = Chain::new(menu, &menu.reduce(&[0, 1, 3, 5]));
    assert_eq!(chain.length(), 12.0 + 6.0);
    Chooser::default().sweep(menu, &mut chain, &|| false);
    assert_eq!((menu.restore(chain.visits()), chain.length()), (Ok(vec![0, 2, 4, 5]), 6.0 + 6.0));
}

#[test]
fn the_search_finds_what_the_exact_solver_does() {
    for seed in 0..24 {
        let mut problem = grouped(11, seed % 2 == 1, &mut Random::new(seed));
        problem.set_open(seed % 3 == 0);
        let menu = Menu::new(&problem);
        let least = problem.measure(&menu.restore(exact::solve(&menu).unwrap()).unwrap()).unwrap();
        let cancel = &crate::Cancel::new();
        let found = crate::solve::run(
            &problem,
            &Settings::default(),
            &mut |_: &crate::Progress| {},
            cancel,
            false,
        )
        .unwrap();
        assert_eq!((found.length, found.stop), (least, Stop::Converged), "seed {seed}");
    }
}

#[test]
fn an_ensemble_beats_as_many_kicks_and_threads_change_nothing() {
    for is_directed in [false, true] {
        let mut problem = grouped(120, is_directed, &mut Random::new(5));
        problem.set_start(7).unwrap();
        problem.set_end(100).unwrap();
        problem.fix(200, 100).unwrap();
        let run = |threads, replicas| {
            let effort = Some(crate::Effort::Quick);
            solve(
                &problem,
                &Settings {
                    threads: Some(threads),
                    replicas: Some(replicas),
                    effort,
                    ..Settings::default()
                },
            )
            .unwrap()
        };
        let (one, three) = (run(1, 30), run(3, 30));
        assert_eq!(one.tour, three.tour);
        assert!(one.length < run(1, 1).length);
    }
}

#[test]
fn rings_in_a_row_are_entered_along_one_side() {
    // Too many vertices to try all at once. The best path runs from the first rim to the last.
    let mut rings: Vec<_> =
        (0..80).map(|index| ring([10.0 * f64::from(index), 0.0], 3.0, 400)).collect();
    Random::new(1).shuffle(&mut rings);
    rings.iter_mut().enumerate().for_each(|(index, ring)| {
        ring.pop();
        ring.rotate_left(3 * index);
        ring.push(ring[0]);
    });
    for keeps_direction in [false, true] {
        let mut problem =
            Problem::from_strokes(rings.clone(), Metric::Euclidean, keeps_direction).unwrap();
        problem.set_open(true);
        let length = solve(&problem, &Settings::default()).unwrap().length;
        assert!((784.0 - 1e-9..784.1).contains(&length), "{length}");
    }
}

#[test]
fn many_strokes_that_keep_their_direction_follow_each_other() {
    // The edges of a polygon, with a gap of one part in ten after each.
    let corners = ring([0.0; 2], 1000.0, 2000);
    let edge = |pair: &[[f64; 2]]| {
        vec![pair[0], [0, 1].map(|axis| 0.1 * pair[0][axis] + 0.9 * pair[1][axis])]
    };
    let mut strokes: Vec<_> = corners.windows(2).map(edge).collect();
    Random::new(1).shuffle(&mut strokes);
    let problem = Problem::from_strokes(strokes, Metric::Euclidean, true).unwrap();
    let solution =
        solve(&problem, &Settings { effort: Some(crate::Effort::Quick), ..Settings::default() })
            .unwrap();
    assert!((solution.length - 100.0 * std::f64::consts::TAU).abs() < 0.01, "{}", solution.length);
    assert!(!problem.route(&solution.tour).unwrap().reversed.unwrap().contains(&true));
}

#[test]
fn the_one_place_that_has_every_kind_is_found() {
    let random = &mut Random::new(2);
    let mut points: Vec<_> = (0..5000).map(|_| place(random).map(|value| 100.0 * value)).collect();
    (0..5).for_each(|kind| points[2000 + kind] = [777.0 + kind as f64, 777.0]);
    let mut problem = Problem::from_points(points, Metric::Euclidean).unwrap();
    problem.set_groups((0..5).map(|kind| (kind..5000).step_by(5).collect()).collect()).unwrap();
    let settings = Settings { effort: Some(crate::Effort::Quick), ..Settings::default() };
    assert_eq!(solve(&problem, &settings).unwrap().length, 8.0);
}

#[test]
fn groups_that_are_mingled_get_a_compact_tour() {
    let random = &mut Random::new(3);
    let points = (0..1500).map(|_| place(random)).collect();
    let mut problem = Problem::from_points(points, Metric::Euclidean).unwrap();
    problem.set_groups((0..150).map(|kind| (kind..1500).step_by(150).collect()).collect()).unwrap();
    let settings = Settings { effort: Some(crate::Effort::Quick), ..Settings::default() };
    let length = solve(&problem, &settings).unwrap().length;
    assert!(length < 4100.0, "{length}");
}

#[test]
fn a_distance_just_below_a_half_is_rounded_down_in_a_proof() {
    let points = vec![[0.0, 0.0], [3.5, 0.0], [0.0, 3.5_f64.next_down()]];
    let mut problem = Problem::from_points(points, Metric::RoundedEuclidean).unwrap();
    problem.set_groups(vec![vec![0], vec![1, 2]]).unwrap();
    let solution = solve(&problem, &Settings::default()).unwrap();
    assert_eq!((solution.length, solution.stop), (6.0, Stop::Optimal));
}
