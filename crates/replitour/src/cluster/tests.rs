//! The rope against an array, and whole runs with a crew on this thread.

use std::sync::Mutex;

use proptest::prelude::*;

use super::rope::Rope;
use super::*;
use crate::fixtures::{Case, NEVER, letters, seeded, skewed};
use crate::random::Random;
use crate::search::{Excerpt, PlacedTour, Region, construct};
use crate::structure::Structure;
use crate::task::City;
use crate::{Effort, Metric, Progress};

/// Holds its parts, and returns them in a random order, as its `worker` answers.
struct Bench<'a> {
    workers: usize,
    worker: &'a (dyn Fn(u64, Part) -> Vec<u32> + Sync),
    held: Mutex<(Vec<(u64, Part)>, Random)>,
    most_held: Mutex<usize>,
}

impl Crew for Bench<'_> {
    fn workers(&self) -> usize {
        self.workers
    }

    fn send(&self, number: u64, part: Part) {
        let (held, mut most) = (&mut self.held.lock().unwrap().0, self.most_held.lock().unwrap());
        held.push((number, part));
        *most = held.len().max(*most);
    }

    fn receive(&self, _: Duration) -> Option<(u64, Vec<u32>)> {
        let (held, random) = &mut *self.held.lock().unwrap();
        let (number, part) = held.swap_remove(random.below(held.len()));
        Some((
            number,
            std::thread::scope(|s| s.spawn(|| (self.worker)(number, part)).join().unwrap()),
        ))
    }

    fn news_interval(&self) -> Option<Duration> {
        None
    }
}

/// The result, and the most parts that were out at once.
fn share(
    problem: &Problem,
    settings: &Settings,
    workers: usize,
    worker: &(dyn Fn(u64, Part) -> Vec<u32> + Sync),
) -> (Shared, usize) {
    let held = Mutex::new((Vec::new(), Random::new(1)));
    let crew = Bench { workers, worker, held, most_held: Mutex::new(0) };
    let shared = solve_from(100, problem, settings, &mut |_: &Progress| {}, &Cancel::new(), &crew);
    (shared.unwrap(), crew.most_held.into_inner().unwrap())
}

fn length(problem: &Problem, (shared, _): (Shared, usize)) -> f64 {
    let (Shared::Ended(solution) | Shared::Begun(solution)) = shared;
    assert_eq!(problem.measure(&solution.tour).unwrap(), solution.length);
    solution.length
}

fn refine(problem: &Problem, part: Part) -> Vec<u32> {
    part.refine(Some(problem), 1, &Cancel::new()).unwrap()
}

fn quick() -> Settings {
    Settings { effort: Some(Effort::Quick), threads: Some(1), ..Settings::default() }
}

fn scattered<const D: usize>(cities: usize) -> Vec<[f64; D]> {
    let mut random = Random::new(cities as u64);
    (0..cities).map(|_| [(); D].map(|()| random.below(800) as f64 / 10.0)).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_rope_is_spliced_as_an_array_is(case in Case::any()) {
        let (instance, mut tour, mut random) = case.build();
        let (structure, cities) = (instance.structure(), instance.cities());
        let mut rope = Rope::new(tour.order().to_vec());
        for _ in 0..12 {
            let cell: Vec<City> = (0..2).map(|_| random.below(cities) as City).collect();
            let region = Region::new(&instance, Excerpt::around(structure, &*tour, &cell));
            let inner = construct::random_greedy(&region.instance, &mut random, NEVER);
            rope.splice(&Excerpt::around(structure, &rope, &cell), inner.order());
            tour = region.expand(&tour, &inner);
            prop_assert!(tour.is_sound(&instance));
            prop_assert_eq!(rope.order(), tour.order());
            for (place, &city) in tour.order().iter().enumerate() {
                prop_assert_eq!((rope.place(city), rope.at(place)), (place, city));
            }
        }
    }
}

#[test]
fn the_pictures_of_the_excerpt_and_of_the_rope_are_true() {
    let spliced = |tour: &str, kept: &str, order: &str| {
        let mut rope = Rope::new(letters(tour));
        let excerpt = Excerpt::new(Structure::plain(tour.len()), &rope, &letters(kept));
        let order = Vec::from_iter(letters(order).into_iter().map(|city| excerpt.number(city)));
        rope.splice(&excerpt, &order);
        rope.order()
    };
    // The cities 1 to 5 are g to k.
    assert_eq!(spliced("abghcdiefjk", "abcdef", "adecbf"), letters("adiechgbfjk"));
    assert_eq!(spliced("abcdefgh", "bcfg", "bfcg"), letters("bfedcgha"));
}

/// The workers' gain, as a share of what one process gains after the first tour.
fn assert_gains_as_one_process(problem: &Problem, least: f64) {
    let settings = Settings { replicas: Some(8), ..quick() };
    let first = length(problem, share(problem, &settings, 2, &|_, part| part.tour));
    let shared = length(problem, share(problem, &settings, 2, &|_, part| refine(problem, part)));
    let alone = crate::solve(problem, &settings).unwrap().length;
    assert!(alone < first && first - shared > least * (first - alone), "{first} {shared} {alone}");
}

#[test]
fn workers_gain_what_one_process_does_on_points_of_every_variant() {
    let plane = |metric| Problem::from_points(scattered(4000), metric).unwrap();
    let mut problems = [Metric::Euclidean, Metric::GreatCircle, Metric::Manhattan].map(plane);
    problems[0].set_open(true);
    problems[1].set_start(5).and(problems[1].set_end(9)).unwrap();
    // Forbidding the edges of a good tour gives every part some that it would like to use.
    let liked = crate::solve(&problems[2], &quick()).unwrap().tour;
    liked.chunks(4).for_each(|run| problems[2].forbid(run[0], run[1]).unwrap());
    liked.chunks(40).for_each(|run| problems[2].fix(run[2], run[6]).unwrap());
    problems[2].set_end(liked[3]).unwrap();
    let mut space = Problem::from_points_3d(scattered(6000), Metric::Euclidean).unwrap();
    space.set_stops(&Vec::from_iter((0..6000).filter(|city| city % 3 > 0))).unwrap();
    for problem in problems.iter().chain([&space]) {
        assert_gains_as_one_process(problem, 0.8);
    }
}

#[test]
fn workers_gain_on_matrices_and_leave_them_to_be_searched_whole() {
    for (stops, skew) in [(2600, None), (1300, Some(2)), (1300, Some(60))] {
        let cost = skewed(stops, skew.unwrap_or(0), 0, &mut Random::new(1));
        let mut problem =
            Problem::from_function(stops, move |from, to| cost(from as City, to as City) as f64)
                .unwrap();
        problem.set_open(true);
        problem.set_start(7).unwrap();
        assert_eq!(problem.is_symmetric(), skew.is_none());
        assert_gains_as_one_process(&problem, 0.5);
        assert!(matches!(share(&problem, &quick(), 2, &|_, part| part.tour).0, Shared::Begun(_)));
    }
}

#[test]
fn many_parts_are_out_at_once_and_their_gains_are_kept() {
    let problem = Problem::from_points(scattered(40_000), Metric::Euclidean).unwrap();
    let settings = Settings { replicas: Some(16), ..quick() };
    let (sizes, worker) = (Mutex::new(Vec::new()), |_, part| refine(&problem, part));
    let first = share(&problem, &settings, 8, &|_, part| {
        sizes.lock().unwrap().push(part.tour.len());
        part.tour
    });
    assert!(matches!(first, (Shared::Ended(_), 3..=8)), "{} at once", first.1);
    assert!(sizes.into_inner().unwrap().iter().all(|&cities| cities < 6000));
    let first = length(&problem, first);
    let [one, many] =
        [1, 8].map(|workers| length(&problem, share(&problem, &settings, workers, &worker)));
    assert!(first - many > 0.95 * (first - one) && one < first, "{first} {one} {many}");
}

#[test]
fn a_lost_part_or_a_wrong_order_does_no_harm() {
    let mut problem = Problem::from_points(scattered(5000), Metric::Euclidean).unwrap();
    (0..50).for_each(|city| problem.fix(2 * city, 2 * city + 1).unwrap());
    let settings = Settings { effort: Some(Effort::Thorough), ..quick() };
    let first = length(&problem, share(&problem, &settings, 3, &|_, part| part.tour));
    let faulty = |number: u64, mut part: Part| match number % 4 {
        0 => Vec::new(),
        1 => vec![u32::MAX; part.tour.len()],
        2 => vec![0; part.tour.len()],
        // A short order, but of another problem.
        _ => {
            (part.fixed, part.replicas) = (Vec::new(), 4);
            refine(&problem, part)
        }
    };
    assert!(length(&problem, share(&problem, &settings, 3, &faulty)) <= first);
}

#[test]
fn a_target_ends_a_pass_midway() {
    let problem = Problem::from_points(scattered(30_000), Metric::Euclidean).unwrap();
    let first = length(&problem, share(&problem, &quick(), 2, &|_, part| part.tour));
    let settings = Settings { target: Some(0.9999 * first), ..quick() };
    let refined = Mutex::new(0);
    let (shared, _) = share(&problem, &settings, 2, &|_, part| {
        *refined.lock().unwrap() += 1;
        refine(&problem, part)
    });
    assert!(matches!(shared, Shared::Ended(Solution { stop: Stop::Target, .. })));
    assert_eq!(refined.into_inner().unwrap(), 1);
}
