//! The estimates of memory, against what runs truly allocate.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use super::needs;
use crate::random::Random;
use crate::{Cancel, Effort, Method, Metric, Problem, Progress, Settings, solve_with};

/// Counts by thread, so that tests do not disturb each other.
struct Counter;

thread_local! {
    /// The bytes that this thread holds, and the most that it has held.
    static HELD: Cell<[isize; 2]> = const { Cell::new([0; 2]) };
}

fn count(bytes: isize) {
    let [held, peak] = HELD.get();
    let held = held.wrapping_add(bytes);
    HELD.set([held, peak.max(held)]);
}

// SAFETY: each call is passed on unchanged, and counting allocates nothing.
unsafe impl GlobalAlloc for Counter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's promises are those that `System` asks for.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        // SAFETY: as above.
        unsafe { System.realloc(block, layout, size) }
    }
}

#[global_allocator]
static COUNTER: Counter = Counter;

/// The most that a run's one thread has held, as of its last report.
struct Peak(u64, Cancel);

impl crate::Observer for Peak {
    fn improved(&mut self, _: &Progress) {
        self.0 = HELD.get()[1] as u64;
    }

    fn round_ended(&mut self, _: &crate::Round) {
        self.0 = HELD.get()[1] as u64;
        self.1.cancel();
    }
}

fn values(count: usize) -> Vec<f64> {
    let random = &mut Random::new(1);
    (0..count).map(|_| random.below(1 << 20) as f64).collect()
}

fn points(cities: usize) -> Problem {
    Problem::from_vectors(2, values(2 * cities), Metric::Euclidean).unwrap()
}

fn matrix(cities: usize) -> Problem {
    let points = points(cities);
    Problem::from_function(cities, move |from, to| points.cost(from, to)).unwrap()
}

fn grid(side: usize, revisit: bool) -> Problem {
    let pairs =
        (0..side * side).flat_map(|a| [(a, a / side * side + (a + 1) % side), (a, a + side)]);
    let edges =
        pairs.zip(values(2 * side * side)).map(|((a, b), cost)| (a, b % (side * side), cost));
    let graph = Problem::from_edges(side * side, edges, false).unwrap();
    with(graph, |graph| graph.set_revisit(revisit).unwrap())
}

fn strokes(count: usize, keep_direction: bool) -> Problem {
    let lines = values(4 * count).chunks(4).map(|line| line.as_chunks().0.to_vec()).collect();
    Problem::from_strokes(lines, Metric::Euclidean, keep_direction).unwrap()
}

fn rings(count: usize) -> Problem {
    let ring =
        |&[x, y]: &[f64; 2]| vec![[x, y], [x + 9e3, y], [x + 9e3, y + 9e3], [x, y + 9e3], [x, y]];
    let rings = values(2 * count).as_chunks().0.iter().map(ring).collect();
    Problem::from_strokes(rings, Metric::Euclidean, false).unwrap()
}

fn with(mut problem: Problem, change: impl Fn(&mut Problem)) -> Problem {
    change(&mut problem);
    problem
}

#[test]
fn the_least_need_is_never_above_the_true_peak_nor_far_below() {
    let vectors = |count: usize| Problem::from_vectors(4, values(4 * count), Metric::Euclidean);
    let in_fives = |problem: &mut Problem| {
        let cities = Vec::from_iter(0..problem.cities());
        problem.set_groups(cities.chunks(5).map(<[usize]>::to_vec).collect()).unwrap();
    };
    let repeats = values(20_000).iter().map(|value| value % 3.0).collect();
    let (auto, kopt, rib) = ((Method::Auto, 4), (Method::Kopt, 30), (Method::Rib, 30));
    let cases = [
        ("points", points(5000), auto),
        ("repeated points", Problem::from_vectors(2, repeats, Metric::Euclidean).unwrap(), auto),
        ("a matrix", matrix(500), auto),
        ("many replicas", matrix(100), (Method::Auto, 200)),
        ("few vectors", vectors(500).unwrap(), auto),
        ("many vectors", vectors(3001).unwrap(), auto),
        ("a small graph", grid(20, false), auto),
        ("a large graph", grid(32, false), auto),
        ("revisits", grid(20, true), auto),
        ("estimated revisits", grid(64, true), auto),
        ("few stops", with(grid(100, true), |graph| graph.set_stops(&[0, 7, 900]).unwrap()), auto),
        ("groups of points", with(points(2000), in_fives), auto),
        ("groups in a matrix", with(matrix(500), in_fives), auto),
        ("strokes", strokes(2000, false), auto),
        ("one-way strokes", strokes(2000, true), auto),
        ("closed strokes", rings(500), auto),
        ("a schedule", with(points(300), |points| points.add_precedence(1, 2).unwrap()), auto),
        ("k-opt", points(1000), kopt),
        ("inference", points(1000), rib),
    ];
    let mut misses = Vec::new();
    for (name, problem, (method, replicas)) in cases {
        let (effort, replicas) = (Some(Effort::Quick), Some(replicas));
        let mut settings =
            Settings { method, replicas, effort, threads: Some(1), ..Settings::default() };
        settings.paper.rounds = Some(0);
        // One round of replicas shows the peak, but inference comes after all rounds.
        let (cancel, is_cut_short) = (Cancel::new(), method == Method::Auto);
        let mut peak = Peak(0, if is_cut_short { cancel.clone() } else { Cancel::new() });
        solve_with(&problem, &settings, &mut peak, &cancel).unwrap();
        let least = needs::of_search(&problem, &settings, needs::places(&problem)).peak.least;
        println!("{name}: {least} of {}", peak.0);
        misses.extend((!(peak.0 / 3..=peak.0).contains(&least)).then_some(name));
    }
    assert_eq!(misses, [""; 0]);
}

#[test]
fn a_proof_needs_its_least_by_its_first_bound() {
    struct FirstBound(u64, Cancel);
    impl crate::Observer for FirstBound {
        fn improved(&mut self, _: &Progress) {}

        fn bounded(&mut self, bound: f64) {
            if bound > 0.0 {
                self.0 = HELD.get()[1] as u64;
                self.1.cancel();
            }
        }
    }
    let (problem, effort, cancel) = (points(1000), Some(Effort::Quick), Cancel::new());
    let settings = Settings { prove: true, effort, threads: Some(1), ..Settings::default() };
    let mut peak = FirstBound(0, cancel.clone());
    solve_with(&problem, &settings, &mut peak, &cancel).unwrap();
    let least = needs::of_search(&problem, &settings, problem.cities()).peak.least;
    assert!((peak.0 / 2..=peak.0).contains(&least), "{least} of {}", peak.0);
}
