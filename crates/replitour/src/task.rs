//! The one problem that the search knows, and how a search of it is steered.
//!
//! Every variant (paths, asymmetry, real costs, forbidden edges, repeated points) is reduced to a
//! [`Task`] before the search starts.

use std::sync::Arc;

use web_time::Instant;

use crate::memory::Memory;
pub(crate) use crate::structure::City;
use crate::structure::Structure;

/// The search's integer unit of length.
pub(crate) type Cost = i64;

/// The cost of the edge between two different cities.
pub(crate) type CostFn = Arc<dyn Fn(City, City) -> Cost + Send + Sync>;

/// No city: an empty slot among a city's links.
pub(crate) const NONE: City = City::MAX;

/// Asked between small steps of work; true means return now.
pub(crate) type Stopped<'a> = &'a (dyn Fn() -> bool + Sync);

/// Fills a row with the cost from one stop to each. An edge that no tour may use has
/// the cost that is returned, which is above any other. The stop's own entry means nothing.
pub(crate) type RowFn = Arc<dyn Fn(City, &mut [Cost]) -> Cost + Send + Sync>;

/// A symmetric loop with integer costs and some fixed edges.
pub(crate) struct Task {
    /// It has at least one city.
    pub structure: Structure,
    /// Symmetric, and between 0 and `2^60 / cities`, so that no sum of the search overflows. An
    /// edge between two entrances, or two exits, costs more than any other.
    pub cost: CostFn,
    pub shape: Shape,
    /// Edges that every tour must hold: distinct, at most two a city, and with no cycle short of
    /// the whole tour.
    pub fixed: Vec<[City; 2]>,
}

impl Task {
    /// A plain loop of which only the costs are known.
    pub(crate) fn of_costs(cities: usize, cost: CostFn, fixed: Vec<[City; 2]>) -> Self {
        let each = cost.clone();
        let rows = move |from, row: &mut [Cost]| {
            let others = row.iter_mut().zip(0..).filter(|&(_, to)| to != from);
            others.for_each(|(slot, to)| *slot = each(from, to));
            Cost::MAX
        };
        Self {
            structure: Structure::plain(cities),
            cost,
            shape: Shape::Matrix(Arc::new(rows)),
            fixed,
        }
    }

    pub(crate) fn cities(&self) -> usize {
        self.structure.cities()
    }
}

/// What is known of a task's costs beyond their values. Points are finite, one for each city but
/// the hub.
pub(crate) enum Shape {
    /// Nothing: near cities are found by reading every cost, which is quickest row by row.
    Matrix(RowFn),
    /// As `Matrix`, but with too many costs to read them all.
    Listed(RowFn, Listing),
    /// Every cost is exactly `rounding` of the distance between the points, computed as
    /// `(dx * dx + dy * dy).sqrt()`. The search computes these costs inline.
    Euclidean(Vec<[f64; 2]>, Rounding),
    /// Costs tend to grow with the straight-line distance between these points.
    Plane(Vec<[f64; 2]>),
    /// As `Plane`, in three dimensions. The sphere is given as unit vectors.
    Space(Vec<[f64; 3]>),
}

/// How near sites are found without reading every cost.
pub(crate) enum Listing {
    /// For each site, those to which it has an edge.
    Edges(Arc<Vec<Vec<City>>>),
    /// For each site, those that are near. The costs are like those on a map.
    Near(Arc<Vec<Vec<City>>>),
    /// The costs are distances, so sites that are near the same site are near each other.
    Distances,
}

/// How a distance `d` becomes a cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rounding {
    /// `(d + 0.5) as i64`
    Nearest,
    /// `d.ceil() as i64`
    Up,
}

/// How the search of a task is to be run.
pub(crate) struct Plan {
    /// When the search counts as converged. With `None` it runs until it is stopped.
    pub effort: Option<Effort>,
    pub seed: u64,
    /// The size of the ensemble, if the user chose it. At least 1.
    pub replicas: Option<usize>,
    /// The share of the effort's replicas that are run.
    pub share: f64,
    /// The most ensembles to run. With 0 the search ends at its first good tour.
    pub ensembles: usize,
    /// Tours to start from. Each holds every fixed edge. The result is no longer than the best.
    pub initial: Vec<Vec<City>>,
    /// Whether tiny tasks are solved exactly. Tests turn this off to reach the search.
    pub exact: bool,
}

impl Plan {
    /// A search from no given tour, which only its effort or its monitor ends.
    pub(crate) fn new(effort: Option<Effort>, seed: u64, replicas: Option<usize>) -> Self {
        Self {
            effort,
            seed,
            replicas,
            share: 1.0,
            ensembles: usize::MAX,
            initial: Vec::new(),
            exact: true,
        }
    }
}

/// What ends a search, and hears how far it is. It is shared by all threads.
pub(crate) trait Clock: Sync {
    /// Whether to return now: the time is up, the target is met or the run was cancelled. Once
    /// true, it stays true. Polled every few tens of microseconds.
    fn stopped(&self) -> bool;

    /// When the time will be up, so that the search can fit its work to it.
    fn deadline(&self) -> Option<Instant>;

    /// The run's memory, so that the search can fit its ensembles to it.
    fn memory(&self) -> &Memory;

    /// Told when the search moves on to another stage.
    fn entered(&self, stage: Stage);
}

/// The search's link to its caller. It is shared by all threads.
pub(crate) trait Monitor: Sync {
    /// Receives each new best tour, in order and never from two threads at once. The first comes
    /// before any slow work, and the last is the result.
    fn improved(&self, tour: &[City]);

    fn clock(&self) -> &dyn Clock;

    /// Called once a first good tour has been reported. The monitor may take its time.
    fn first_tour_built(&self) {}

    /// Called between the rounds of an ensemble of the whole task, and after its last. Copying is
    /// dear, so it is left to the monitor: `replicas(most)` gives up to `most` of the tours.
    fn round_ended(&self, _replicas: &dyn Fn(usize) -> Vec<Vec<City>>) {}
}

/// What the search is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Building one tour and improving it by local search.
    FirstTour,
    /// Exchanging edges between replicas of the whole tour.
    Replicas,
    /// Solving one region of the tour after another.
    Regions,
    /// Computing the lower bound that [`Settings::bound`](crate::Settings::bound) asks for.
    Bound,
    /// Raising a lower bound until it meets the tour: see
    /// [`Settings::prove`](crate::Settings::prove).
    Proof,
}

/// Why a search returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// The last tour is proved to be a shortest tour of the task.
    Optimal,
    /// The plan's effort is spent.
    Converged,
    /// The monitor asked for it.
    Stopped,
}

/// How long to search before the result counts as converged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Effort {
    /// A good tour in about a tenth of the time of `Normal`.
    Quick,
    /// Usually the optimum, up to a few thousand cities.
    Normal,
    /// Several times the work of `Normal`.
    Thorough,
}

/// Each city's partners in `edges`, filled from the front, then [`NONE`].
pub(crate) fn links_of(
    cities: usize,
    edges: impl IntoIterator<Item = [City; 2]>,
) -> Vec<[City; 2]> {
    let mut links = vec![[NONE; 2]; cities];
    edges.into_iter().for_each(|edge| link(&mut links, edge));
    links
}

/// Adds an edge to such links. Each of its cities must have room for it.
#[inline]
pub(crate) fn link(links: &mut [[City; 2]], [a, b]: [City; 2]) {
    for (from, to) in [(a, b), (b, a)] {
        let slots = &mut links[from as usize];
        slots[usize::from(slots[0] != NONE)] = to;
    }
}

/// The cities of the path that ends at `start`, or of the loop through it.
pub(crate) fn walk(links: &[[City; 2]], start: City) -> impl Iterator<Item = City> {
    let mut behind = NONE;
    std::iter::successors(Some(start), move |&city| {
        let [first, second] = links[city as usize];
        let ahead = if first == behind { second } else { first };
        behind = city;
        (ahead != NONE && ahead != start).then_some(ahead)
    })
}

/// The upper median of at least one cost. It leaves them in another order.
pub(crate) fn median_cost(costs: &mut [Cost]) -> Cost {
    *costs.select_nth_unstable(costs.len() / 2).1
}

/// The entries of `cities` in an array with one for each city.
pub(crate) fn pick<T: Copy>(items: &[T], cities: &[City]) -> Vec<T> {
    cities.iter().map(|&city| items[city as usize]).collect()
}
