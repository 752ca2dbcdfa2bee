//! The parts of the search, on problems too large for a brute force.

use proptest::prelude::*;

use super::StopNumber;
use super::guide::Guide;
use super::model::Schedule;
use super::rebuild::Rebuilder;
use super::replica::ItineraryReplica;
use super::timeline::{Timeline, Weights};
use super::{backbone, bubbles};
use crate::fixtures::{NEVER, seeded};
use crate::random::Random;
use crate::{Metric, Problem, Timing};

const WEIGHTS: Weights = Weights { late: 1.0, finish: 0.0 };

/// Stops in the plane, with windows of this `width` around the times of a random order, and
/// `pairs` precedences that it keeps.
pub(crate) fn scheduled(cities: usize, width: f64, pairs: usize, random: &mut Random) -> Problem {
    let points = (0..cities).map(|_| [(); 2].map(|()| random.below(100) as f64)).collect();
    let mut problem = Problem::from_points(points, Metric::Manhattan).unwrap();
    let (mut order, mut time) = (Vec::from_iter(0..cities), 0.0);
    random.shuffle(&mut order[1..]);
    let mut windows = vec![[0.0, f64::INFINITY]; cities];
    for leg in order.windows(2) {
        time += problem.cost(leg[0], leg[1]);
        windows[leg[1]] = [(time - width).max(0.0), time + width];
    }
    for _ in 0..pairs {
        let first = random.below(cities - 1);
        problem
            .add_precedence(order[first], order[first + 1 + random.below(cities - 1 - first)])
            .unwrap();
    }
    problem.set_timing(Timing { windows, ..Timing::default() }).unwrap();
    problem
}

fn keeps_precedences(schedule: &Schedule, order: &[StopNumber]) -> bool {
    let before = |stop: StopNumber| &schedule.precedence.before[stop as usize];
    let mut sorted = order.to_vec();
    sorted.sort_unstable();
    sorted.into_iter().eq(0..schedule.stops() as StopNumber)
        && (0..order.len())
            .all(|at| before(order[at]).iter().all(|stop| order[..at].contains(stop)))
}

/// The lateness and the finish of an order, stop by stop.
fn walk(schedule: &Schedule, order: &[StopNumber], carries: bool) -> [f64; 2] {
    let (mut time, mut late) = (0.0, 0.0);
    for leg in order.windows(2) {
        let window = &schedule.windows[leg[1] as usize];
        time += schedule.travel.at(leg[0] as usize, leg[1] as usize);
        late += f64::max(time - window.closes, 0.0);
        time = f64::max(if carries { time } else { time.min(window.closes) }, window.opens);
    }
    [late, time]
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_head_and_a_tail_amount_to_the_whole_after_any_change(seed: u64, carries: bool) {
        let mut random = Random::new(seed);
        let schedule = &Schedule::new(&scheduled(40, 100.0, 15, &mut random)).unwrap();
        let guide = &Guide::new(schedule, NEVER);
        let mut line = Timeline::new(guide, &schedule.precedence.order, WEIGHTS, carries);
        let mut rebuilder = Rebuilder::default();
        for _ in 0..30 {
            rebuilder.ruin(&mut line, 1 + random.below(39), &mut random);
            rebuilder.recreate(&mut line, &mut random);
            prop_assert!(keeps_precedences(schedule, &line.stops));
            prop_assert_eq!(line.price(), schedule.score(&line.stops).length);

            let cut = random.below(40);
            let (head, travel) = (line.head(cut), line.legs[cut]);
            let whole = line.join(head, travel, cut + 1, f64::INFINITY);
            let [late, finish] = walk(schedule, &line.stops, carries);
            prop_assert!((whole.late - late).abs() < 1e-3, "{} is not {late}", whole.late);
            prop_assert!(late > 0.0 || whole.time == finish);
        }
    }

    #[test]
    fn what_replicas_make_together_keeps_the_precedences(seed: u64) {
        let mut random = Random::new(seed);
        let schedule = &Schedule::new(&scheduled(50, f64::INFINITY, 60, &mut random)).unwrap();
        let guide = &Guide::new(schedule, NEVER);
        let tours = [(); 3].map(|()| ItineraryReplica::new(guide, None, false, random.fork()).best);
        let orders = tours.each_ref().map(|tour| &tour.stops[..]);
        prop_assert!(keeps_precedences(schedule, &backbone::average(&orders)));
        prop_assert!(keeps_precedences(schedule, &backbone::blend(orders[0], orders[1], [10, 30])));

        let mut line = Timeline::new(guide, orders[0], WEIGHTS, false);
        let has_changed = bubbles::take_better(&mut line, orders[1]);
        prop_assert!(keeps_precedences(schedule, &line.stops));
        prop_assert_eq!(has_changed, line.price() < tours[0].score.length);

        // No bubble leaves the backbone of the two, so the programme does at least as well.
        let found = backbone::recombine(guide, &orders[..2], &tours[0], usize::MAX, NEVER).unwrap();
        prop_assert!(keeps_precedences(schedule, &found.stops));
        prop_assert!(found.score.length <= line.price().min(tours[1].score.length));
    }

    #[test]
    fn no_edge_of_a_tour_costs_less_than_its_tolls(seed: u64) {
        let mut random = Random::new(seed);
        let schedule = &Schedule::new(&scheduled(30, f64::INFINITY, 20, &mut random)).unwrap();
        let guide = &Guide::new(schedule, NEVER);
        let tour = ItineraryReplica::new(guide, None, false, random).best;
        for [from, to] in tour.stops.windows(2).map(|leg| [leg[0] as usize, leg[1] as usize]) {
            prop_assert!(guide.tolls.excess(from, to, schedule.travel.at(from, to)) >= 0.0);
        }
        prop_assert!((0.4..=1.0).contains(&(guide.tolls.sum() / tour.score.length)));
    }
}
