//! What the unit tests of the search share.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::instance::Instance;
use crate::random::Random;
use crate::replicas::TourReplica;
use crate::search::{Tour, construct};
use crate::structure::Structure;
use crate::task::{City, Cost, Rounding, Shape, Stopped, Task};

pub(crate) const NEVER: Stopped = &|| false;

/// A property test that draws the same `cases` on every run.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Random points on a square lattice of this `side`, so that a small one has ties and repeats.
/// About one city in eight is fixed to the next. The last city may be a hub.
pub(crate) fn scattered(
    cities: usize,
    side: usize,
    has_hub: bool,
    random: &mut Random,
) -> Instance {
    let places = cities - usize::from(has_hub);
    let points: Vec<_> = (0..places).map(|_| [(); 2].map(|()| random.below(side) as f64)).collect();
    let fixed =
        (1..places as City).filter(|_| random.below(8) == 0).map(|city| [city - 1, city]).collect();
    in_the_plane(points, has_hub, fixed)
}

/// Every point of a square lattice, 100 apart.
pub(crate) fn lattice(side: usize) -> Instance {
    let point = |index| [index / side, index % side].map(|part| 100.0 * part as f64);
    in_the_plane((0..side * side).map(point).collect(), false, Vec::new())
}

fn in_the_plane(points: Vec<[f64; 2]>, has_hub: bool, fixed: Vec<[City; 2]>) -> Instance {
    let places = points.len();
    let shape = Shape::Euclidean(points.clone(), Rounding::Nearest);
    let cost =
        Arc::new(move |a: City, b: City| match (points.get(a as usize), points.get(b as usize)) {
            (Some(a), Some(b)) => (a[0] - b[0]).hypot(a[1] - b[1]).round() as Cost,
            _ => 0,
        });
    let structure = Structure { sites: places, has_hub, is_directed: false };
    Instance::new(&Task { structure, cost, shape, fixed }, NEVER).0
}

/// A symmetric matrix, so its cities keep their numbers. `cost` gets the lower city first.
pub(crate) fn symmetric(
    cities: usize,
    fixed: &[[City; 2]],
    cost: impl Fn(City, City) -> Cost + Send + Sync + 'static,
) -> Instance {
    let cost = Arc::new(move |a: City, b: City| cost(a.min(b), a.max(b)));
    Instance::new(&Task::of_costs(cities, cost, fixed.to_vec()), NEVER).0
}

/// The rounded distances between these points, as such a matrix.
pub(crate) fn at_points(points: &[[i32; 2]]) -> Instance {
    let points = points.to_vec();
    symmetric(points.len(), &[], move |a, b| {
        let [dx, dy] = [0, 1].map(|axis| points[a as usize][axis] - points[b as usize][axis]);
        f64::from(dx).hypot(f64::from(dy)).round() as Cost
    })
}

/// The tour 0, 1, 2, … has edges of 1. All others cost 10.
pub(crate) fn ring(cities: usize) -> Instance {
    symmetric(
        cities,
        &[],
        move |a, b| if [1, cities as City - 1].contains(&(b - a)) { 1 } else { 10 },
    )
}

/// The cities of a picture, where `a` is 0.
pub(crate) fn letters(names: &str) -> Vec<City> {
    names.bytes().map(|name| City::from(name - b'a')).collect()
}

pub(crate) fn replica(instance: &Instance, order: impl IntoIterator<Item = City>) -> TourReplica {
    TourReplica::new(Tour::new(instance, order.into_iter().collect()))
}

/// Seeds and sizes for [`scattered`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Case {
    cities: usize,
    side: usize,
    has_hub: bool,
    seed: u64,
}

impl Case {
    pub(crate) fn any() -> impl Strategy<Value = Self> {
        (5..150usize, prop::sample::select(vec![3, 12, 1000]), any::<bool>(), any::<u64>())
            .prop_map(|(cities, side, has_hub, seed)| Self { cities, side, has_hub, seed })
    }

    /// The instance, a rough tour of it, and a stream.
    pub(crate) fn build(self) -> (Instance, Tour, Random) {
        let mut random = Random::new(self.seed);
        let instance = scattered(self.cities, self.side, self.has_hub, &mut random);
        let tour = construct::random_greedy(&instance, &mut random, NEVER);
        (instance, tour, random)
    }
}

/// A directed task with these costs between stops. Tours hold the `links`.
pub(crate) fn directed(
    stops: usize,
    links: &[[City; 2]],
    cost: impl Fn(City, City) -> Cost + Send + Sync + 'static,
) -> Task {
    let (structure, cost) =
        (Structure { is_directed: true, ..Structure::plain(stops) }, Arc::new(cost));
    let within = (0..stops as City).filter_map(|stop| structure.edge_within(stop));
    let fixed = within.chain(links.iter().map(|&link| structure.edge(link))).collect();
    let each = cost.clone();
    let rows = move |from, row: &mut [Cost]| {
        row.iter_mut().zip(0..).for_each(|(slot, to)| *slot = each(from, to));
        Cost::MAX
    };
    let edge = move |a, b| match structure.leg(a, b) {
        _ if structure.stop_of(a) == structure.stop_of(b) => 0,
        Some([from, to]) => cost(from, to),
        None => 1 << 45,
    };
    Task { structure, cost: Arc::new(edge), shape: Shape::Matrix(Arc::new(rows)), fixed }
}

/// The distances between random points, each direction dearer by up to `skew` hundredths. A share
/// of `giants` in a hundred are too large for 32 bits instead.
pub(crate) fn skewed(
    stops: usize,
    skew: usize,
    giants: usize,
    random: &mut Random,
) -> impl Fn(City, City) -> Cost + Send + Sync + Clone + use<> {
    let points: Vec<_> =
        (0..stops).map(|_| [(); 2].map(|()| random.below(10_000) as f64)).collect();
    let cell = |index: usize| {
        let (a, b) = (points[index / stops], points[index % stops]);
        let cost =
            (a[0] - b[0]).hypot(a[1] - b[1]) as Cost * (100 + random.below(skew + 1) as Cost);
        if random.below(100) < giants { (1 + random.below(2) as Cost) << 35 } else { cost }
    };
    let cells: Vec<Cost> = (0..stops * stops).map(cell).collect();
    move |from, to| cells[from as usize * stops + to as usize]
}
