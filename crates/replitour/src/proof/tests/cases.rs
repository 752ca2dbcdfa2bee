//! Small problems of every variant, each with a poor order, and their optima by another method.

use crate::Problem;
use crate::random::Random;

pub(super) struct ProofCase {
    pub problem: Problem,
    /// It has the ends and the fixed edges, and may have edges that are not allowed.
    pub order: Vec<usize>,
}

/// Each cost is a whole number below the first, times the second. One in five gets the third added.
const COSTS: [(usize, f64, f64); 14] = [
    (1000, 1.0, 0.0),
    (20, 1.0, 0.0),
    (2, 1.0, 0.0),
    (3, 0.1, 0.0),
    (7, 30.0, 0.0),
    (1_000_000, 1e-3, 0.0),
    (50, -1.0, 20.0),
    (9, 1.0, 1e9),
    (9, 1.0, 2e14),
    (9, 1.0, -2e14),
    (99, 0.3, 1e300),
    (99, 0.3, -1e300),
    (99, 1e-312, 0.0),
    (99, 1e290, 1e299),
];

impl ProofCase {
    pub(super) fn new(cities: usize, random: &mut Random) -> Self {
        let (range, unit, giant) = COSTS[random.below(COSTS.len())];
        let (is_symmetric, giants) = (random.below(3) > 0, [2, 8][random.below(2)]);
        let missing = [0, 0, 3, 6][random.below(4)];
        // Cheap triangles that cheaper edges join make the programme's solutions fractional.
        let has_triangles = random.below(2) == 0;
        let mut costs = vec![0.0; cities * cities];
        for (from, to) in (0..cities * cities).map(|cell| (cell / cities, cell % cities)) {
            let steps = match (from / 3 == to / 3, (from + cities - to) % cities) {
                _ if !has_triangles => 0,
                (true, _) => 2,
                (_, apart) if [apart, cities - apart].contains(&4) && from.min(to) % 2 == 0 => 0,
                _ => 4,
            };
            let added = if random.below(10) < giants { giant } else { 0.0 };
            costs[from * cities + to] = match () {
                () if is_symmetric && to < from => costs[to * cities + from],
                () if from != to && random.below(10) < missing => f64::INFINITY,
                () => (random.below(range) + steps * range) as f64 * unit + added,
            };
        }
        let mut problem = Problem::from_matrix(cities, costs).unwrap();
        let mut order = Vec::from_iter(0..cities);
        random.shuffle(&mut order);
        problem.set_open(random.below(3) == 0);
        if random.below(3) == 0 {
            problem.set_start(order[0]).unwrap();
        }
        if random.below(5) == 0 {
            problem.set_end(order[cities - 1]).unwrap();
        }
        for _ in 0..random.below(7).saturating_sub(3) {
            let [a, b] = [(); 2].map(|()| random.below(cities));
            (a != b).then(|| problem.forbid(a, b).unwrap());
        }
        for _ in 0..random.below(8).saturating_sub(4) {
            let leg = &order[random.below(cities - 1)..];
            problem.allows(leg[0], leg[1]).then(|| problem.fix(leg[0], leg[1]).unwrap());
        }
        Self { problem, order }
    }

    /// The length of a shortest tour, by the dynamic programme of Bellman, Held and Karp.
    pub(super) fn optimum(&self) -> Option<f64> {
        let (problem, cities) = (&self.problem, self.order.len());
        // A way is the fixed edges that it still lacks, and then its length.
        let none = (i32::MAX / 2, 0.0);
        let leg = |from, to| {
            let is_usable = from != to && problem.allows(from, to);
            if is_usable {
                (-i32::from(problem.is_fixed(from, to)), problem.cost(from, to))
            } else {
                none
            }
        };
        let legs =
            Vec::from_iter((0..cities * cities).map(|cell| leg(cell / cities, cell % cities)));
        let join = |way: (i32, f64), from: usize, to: usize| {
            let leg = legs[from * cities + to];
            (way.0 + leg.0, way.1 + leg.1)
        };
        let first = problem.start().or(problem.is_closed().then_some(0));
        let mut ways = vec![none; cities << cities];
        for city in (0..cities).filter(|&city| first.is_none_or(|first| first == city)) {
            ways[(cities << city) + city] = (problem.fixed_edges().count() as i32, 0.0);
        }
        for (set, from) in (0..ways.len()).map(|cell| (cell / cities, cell % cities)) {
            let way = ways[set * cities + from];
            for to in (0..cities).filter(|to| way.0 < 99 && set >> to & 1 == 0) {
                let (held, longer) =
                    (&mut ways[(set | 1 << to) * cities + to], join(way, from, to));
                *held = if longer < *held { longer } else { *held };
            }
        }
        let whole = |last: usize| match ways[ways.len() - cities + last] {
            way if problem.is_closed() => join(way, last, first.unwrap()),
            way => way,
        };
        let lasts = (0..cities).filter(|&last| problem.end().is_none_or(|end| end == last));
        lasts.map(whole).filter(|way| way.0 == 0).map(|way| way.1).reduce(f64::min)
    }
}
