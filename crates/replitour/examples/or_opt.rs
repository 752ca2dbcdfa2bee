//! Plugs a new base solver into the paper's methods, and shows what coupling and inference add.
//!
//! Run it with `cargo run --release -p replitour --example or_opt`.

use replitour::paper::{self, BaseSolver, Replica};
use replitour::{Cancel, Error, Method, Metric, Problem, Progress, Settings};

/// Or-opt: moves up to three cities in a row to a better place, either way round.
struct OrOpt;

impl BaseSolver for OrOpt {
    fn improve(&self, replica: &mut Replica<'_>) {
        let mut order = replica.order();
        // The order is turned one city at a time, until a whole turn has gained nothing.
        let mut idle = 0;
        while idle < order.len() && !replica.is_stopped() {
            let has_gained = (1..=3).any(|count| move_front(replica, &mut order, count));
            idle = if has_gained { 0 } else { idle + 1 };
            order.rotate_left(1);
        }
        replica.set_order(&order).expect("no city was lost, and no fixed edge was cut");
    }
}

/// Moves the first `count` cities next to a neighbour of the first, if that shortens the tour.
fn move_front(replica: &Replica, order: &mut [usize], count: usize) -> bool {
    let (front, rest) = order.split_at(count);
    let (first, last, before, after) = (front[0], front[count - 1], rest[rest.len() - 1], rest[0]);
    if rest.len() < 2 || replica.is_fixed(before, first) || replica.is_fixed(last, after) {
        return false;
    }
    let cost = |a, b| replica.cost(a, b);
    let saved = cost(before, first) + cost(last, after) - cost(before, after);
    let near = replica.neighbours(first).take_while(|&city| cost(first, city) < saved);
    let places = near.filter_map(|city| rest.iter().position(|&other| other == city));
    let mut gaps = places.flat_map(|place| [(place + 1, false), (place, true)]);
    let found = gaps.find(|&(gap, is_turned)| {
        let (head, tail) = if is_turned { (last, first) } else { (first, last) };
        (1..rest.len()).contains(&gap) && {
            let (left, right) = (rest[gap - 1], rest[gap]);
            let added = cost(left, head) + cost(tail, right) - cost(left, right);
            added < saved && !replica.is_fixed(left, right)
        }
    });
    let Some((gap, is_turned)) = found else { return false };
    if is_turned {
        order[..count].reverse();
    }
    order[..count + gap].rotate_left(count);
    true
}

fn main() -> Result<(), Error> {
    let scatter = |index: u32| f64::from(index.pow(3).wrapping_mul(0x9e37_79b1) >> 22);
    let points = (0..200).map(|city| [scatter(2 * city), scatter(2 * city + 1)]).collect();
    let problem = Problem::from_points(points, Metric::RoundedEuclidean)?;

    let mut settings = Settings::default();
    settings.replicas = Some(20);
    for (method, rounds) in [(Method::Kopt, 0), (Method::Gdc, 100), (Method::Rib, 100)] {
        (settings.method, settings.paper.rounds) = (method, Some(rounds));
        let mut observer = |_: &Progress| {};
        let run = paper::run_with(&problem, &settings, &OrOpt, &mut observer, &Cancel::new())?;
        println!("{method:?} on Or-opt: {}", run.solution.length);
    }
    Ok(())
}
