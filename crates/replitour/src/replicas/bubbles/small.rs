//! The shortest way through a small bubble.

use std::sync::Arc;

use super::way::KnownWay;
use crate::instance::Instance;
use crate::search::{Tour, exact};
use crate::task::{City, Cost, Task};

/// A larger bubble has too many pieces for the exact solver, even if each has two cities.
pub(super) const MOST_CITIES: usize = 2 * exact::MOST_PIECES;

/// The shortest way that fits a tour with these `crossings` of a bubble, if it is shorter than
/// they are. The bubble becomes a task of its own, with the rest of the tour as fixed edges.
pub(super) fn shortest_way(whole: &Instance, crossings: &[Vec<City>]) -> Option<KnownWay> {
    let cities = crossings.concat();
    let count = cities.len();
    let legs = (0..count).map(|place| [place, (place + 1) % count]);
    let is_exit =
        |place: usize| crossings.iter().any(|crossing| crossing.last() == Some(&cities[place]));
    let as_edge = |leg: [usize; 2]| leg.map(|place| place as City);
    let outside: Vec<_> = legs.clone().filter(|&[a, _]| is_exit(a)).map(as_edge).collect();
    let held = legs.filter(|&[a, b]| is_exit(a) || whole.is_fixed(cities[a], cities[b]));
    let fixed: Vec<_> = held.map(as_edge).collect();
    if count - fixed.len() > exact::MOST_PIECES {
        return None;
    }
    let row = |&a: &City| cities.iter().map(move |&b| if a == b { 0 } else { whole.cost(a, b) });
    let costs: Vec<Cost> = cities.iter().flat_map(row).collect();
    let cost = Arc::new(move |a: City, b: City| costs[a as usize * count + b as usize]);
    let task = Task::of_costs(count, cost, fixed);

    let (instance, numbering) = Instance::without_neighbours(&task);
    let given = Tour::new(&instance, numbering.to_instance(&Vec::from_iter(0..count as City)));
    let best = exact::solve(&instance, &given).filter(|best| best.length() < given.length())?;

    let mut order = numbering.to_task(best.order());
    let is_outside = |a, b| outside.contains(&[a, b]) || outside.contains(&[b, a]);
    let cut = (1..count).find(|&place| is_outside(order[place - 1], order[place]));
    order.rotate_left(cut.unwrap_or(0));
    let mut way = KnownWay::default();
    for path in order.chunk_by(|&a, &b| !is_outside(a, b)) {
        way.add(whole, &Vec::from_iter(path.iter().map(|&place| cities[place as usize])));
    }
    Some(way)
}
