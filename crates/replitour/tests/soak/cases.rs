//! Draws a problem and its settings from a seed.

use replitour::{Effort, Method, Metric, Problem, Settings, paper};

use crate::dice::Dice;

pub(crate) struct Case {
    pub(crate) name: String,
    pub(crate) problem: Problem,
    pub(crate) settings: Settings,
}

#[derive(Clone, Copy, Debug)]
enum Shape {
    Even,
    Lattice,
    Clusters,
    Repeats,
    Line,
}

#[derive(Clone, Copy, Debug)]
enum Cells {
    Ties,
    Reals,
    Giants,
    Holes,
}

impl Case {
    /// A hidden tour keeps every constraint.
    pub(crate) fn new(seed: u64, most_cities: usize) -> Self {
        let mut dice = Dice::new(seed);
        let cities = dice.size(4, most_cities);
        let hidden = dice.order(cities);
        let mut next = vec![0; cities];
        (0..cities).for_each(|at| next[hidden[at]] = hidden[(at + 1) % cities]);

        let (kind, mut problem) =
            if dice.below(3) == 0 { dice.matrix(&next) } else { dice.points(cities) };
        dice.constrain(&mut problem, &hidden, &next);
        let settings = dice.settings(cities);
        let name = format!(
            "{cities} cities, {kind}, {} fixed, {} forbidden, {:?}, {:?} replicas",
            problem.fixed_edges().len(),
            problem.forbidden_edges().len(),
            settings.method,
            settings.replicas,
        );
        Self { name, problem, settings }
    }
}

impl Dice {
    fn points(&mut self, cities: usize) -> (String, Problem) {
        use {Metric::*, Shape::*};
        let shape = self.pick(&[Even, Lattice, Clusters, Repeats, Line]);
        let metric = self.pick(&[
            Euclidean,
            Manhattan,
            Chebyshev,
            GreatCircle,
            RoundedEuclidean,
            CeilEuclidean,
            RoundedManhattan,
            RoundedChebyshev,
            Att,
            Geo,
            FloorEuclidean,
            Geom,
        ]);
        let centres: Vec<[f64; 3]> =
            (0..1 + self.below(cities / 2)).map(|_| [(); 3].map(|()| self.real())).collect();
        let side = cities.isqrt() + 1;
        let mut point = |city: usize| match shape {
            Even => [(); 3].map(|()| self.real()),
            Lattice => [city % side, city / side, 0].map(|step| step as f64 / side as f64),
            Clusters => self.pick(&centres).map(|centre| 0.999 * centre + 0.001 * self.real()),
            Repeats => self.pick(&centres),
            Line => [self.real(); 3],
        };
        let points: Vec<[f64; 3]> = (0..cities).map(&mut point).collect();
        let (points, scale) = (points.into_iter(), self.pick(&[1e-3, 10.0, 1e3, 1e7]));
        let problem = if matches!(metric, GreatCircle | Geo | Geom) {
            let place = |[x, y, _]: [f64; 3]| [178.0 * x - 89.0, 358.0 * y - 179.0];
            Problem::from_points(points.map(place).collect(), metric)
        } else if self.below(4) == 0 {
            Problem::from_points_3d(points.map(|point| point.map(|x| x * scale)).collect(), metric)
        } else {
            Problem::from_points(points.map(|[x, y, _]| [x * scale, y * scale]).collect(), metric)
        };
        (format!("{shape:?}, {metric:?}, scale {scale}"), problem.unwrap())
    }

    fn matrix(&mut self, next: &[usize]) -> (String, Problem) {
        use Cells::*;
        let (cities, is_symmetric) = (next.len(), self.below(2) == 0);
        let cells = self.pick(&[Ties, Reals, Giants, Holes]);
        let mut costs = vec![0.0; cities * cities];
        for (from, to) in (0..cities).flat_map(|from| (0..cities).map(move |to| (from, to))) {
            let is_hidden = next[from] == to || next[to] == from;
            costs[from * cities + to] = match cells {
                _ if is_symmetric && to < from => costs[to * cities + from],
                Ties => self.below(4) as f64,
                Giants if self.below(10) == 0 => 1e18,
                Holes if !is_hidden && self.below(2) == 0 => f64::INFINITY,
                _ => 100.0 * self.real() - 20.0,
            };
        }
        let kind = format!("{cells:?}, symmetric: {is_symmetric}");
        (kind, Problem::from_matrix(cities, costs).unwrap())
    }

    fn constrain(&mut self, problem: &mut Problem, hidden: &[usize], next: &[usize]) {
        let cities = hidden.len();
        problem.set_open(self.below(4) == 0);
        if self.below(3) == 0 {
            problem.set_start(hidden[0]).unwrap();
        }
        if self.below(5) == 0 {
            problem.set_end(hidden[cities - 1]).unwrap();
        }
        for _ in 0..self.pick(&[0, 0, 0, 1, cities / 10, cities, 4 * cities]) {
            let city = hidden[self.below(cities - 1)];
            problem.fix(city, next[city]).unwrap();
        }
        for _ in 0..self.pick(&[0, 0, 0, 1, cities / 10, 3 * cities]) {
            let (a, b) = (self.below(cities), self.below(cities));
            if a != b && next[a] != b && next[b] != a {
                problem.forbid(a, b).unwrap();
            }
        }
    }

    fn settings(&mut self, cities: usize) -> Settings {
        use Method::*;
        let mut settings = Settings::default();
        settings.seed = self.word() >> 1;
        settings.threads = Some(1 + self.below(3));
        settings.method = self.pick(&[Auto, Auto, Auto, Kopt, Gdc, Rib]);
        settings.replicas = self.pick(&[None, None, Some(1), Some(2), Some(3), Some(21)]);
        settings.bound = self.below(5) == 0;
        settings.prove = settings.method == Auto && cities < 30 && self.below(3) == 0;
        let is_thorough = cities < 100 && self.below(2) == 0;
        settings.effort = Some(if is_thorough { Effort::Normal } else { Effort::Quick });
        settings.paper.k = 2 + self.below(2);
        settings.paper.rounds = Some(self.below(6) as u64);
        settings.paper.moves = self.pick(&[paper::Moves::Descent, paper::Moves::Random]);
        (settings.paper.initial_steps, settings.paper.round_steps) = (3000, 300);
        settings
    }
}
