//! The problem as the user states it.

mod checks;
pub(crate) mod costs;
pub(crate) mod graph;
mod kinds;
pub(crate) mod layers;
pub(crate) mod matrix;
mod measure;
pub(crate) mod metric;
pub(crate) mod paths;
mod route;
pub(crate) mod strokes;
pub(crate) mod sum;
pub(crate) mod timetable;
mod timing;
pub(crate) mod vectors;
mod visits;
pub(crate) mod walker;

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::Error;
use costs::Costs;
use graph::Graph;
use matrix::{Cells, Matrix};
pub use metric::Metric;
pub use route::Route;
pub use timetable::Timetable;
pub use timing::{Minimise, Timing};
use visits::Groups;

/// Cities, the costs of travel between them, and the constraints on a tour.
///
/// Cities are indices from 0, in input order. A new problem asks for a closed tour with no
/// constraints. All constraints combine. A clone shares the points or the matrix.
#[derive(Clone, Debug)]
pub struct Problem {
    cities: usize,
    pub(crate) costs: Costs,
    open: bool,
    start: Option<usize>,
    end: Option<usize>,
    /// Edges are kept in the form that [`Problem::edge`] gives.
    pub(crate) fixed: BTreeSet<[usize; 2]>,
    pub(crate) forbidden: BTreeSet<[usize; 2]>,
    groups: Option<Arc<Groups>>,
    /// The costs as a graph, if travel follows its shortest paths.
    roads: Option<Arc<Graph>>,
    timing: Option<Arc<Timing>>,
    precedences: BTreeSet<[usize; 2]>,
}

impl Problem {
    /// The most cities of a problem given as points, vectors or a graph.
    pub const MAX_POINTS: usize = 20_000_000;

    /// The most cities of a problem given as a matrix or a function.
    pub const MAX_MATRIX_CITIES: usize = 30_000;

    /// Cities at points of the plane, or of the sphere as (latitude, longitude).
    ///
    /// # Errors
    /// If there are no points or too many, or a coordinate is out of range: NaN, beyond ±10³⁰⁰, a
    /// latitude beyond ±90 or a longitude beyond ±360.
    pub fn from_points(points: Vec<[f64; 2]>, metric: Metric) -> Result<Self, Error> {
        if metric.is_for_vectors() {
            return Self::from_vectors(2, points.into_flattened(), metric);
        }
        checks::check_points(&points, metric)?;
        Ok(Self::new(points.len(), Costs::Plane(Arc::new(points), metric)))
    }

    /// Cities at points of space.
    ///
    /// # Errors
    /// As [`Problem::from_points`], and if the metric is one of the sphere.
    pub fn from_points_3d(points: Vec<[f64; 3]>, metric: Metric) -> Result<Self, Error> {
        if metric.is_for_vectors() {
            return Self::from_vectors(3, points.into_flattened(), metric);
        }
        checks::check_points(&points, metric)?;
        Ok(Self::new(points.len(), Costs::Space(Arc::new(points), metric)))
    }

    /// Cities whose cost from `a` to `b` is `costs[a * cities + b]`.
    ///
    /// Costs may be asymmetric, negative and of any magnitude. `f64::INFINITY` means that there is
    /// no edge. The diagonal is ignored.
    ///
    /// # Errors
    /// If there are no cities or too many, the matrix is not square, or a cost is NaN or −∞.
    pub fn from_matrix(cities: usize, costs: Vec<f64>) -> Result<Self, Error> {
        Self::from_cells(cities, costs, Cells::F64)
    }

    /// As [`Problem::from_matrix`], in half the memory. This serves the Python package, and is no
    /// part of the library's stable interface.
    #[doc(hidden)]
    pub fn from_matrix_f32(cities: usize, costs: Vec<f32>) -> Result<Self, Error> {
        Self::from_cells(cities, costs, Cells::F32)
    }

    /// As [`Problem::from_matrix_f32`].
    #[doc(hidden)]
    pub fn from_matrix_i32(cities: usize, costs: Vec<i32>) -> Result<Self, Error> {
        Self::from_cells(cities, costs, Cells::I32)
    }

    fn from_cells<T>(cities: usize, costs: Vec<T>, kind: fn(Vec<T>) -> Cells) -> Result<Self, Error>
    where
        T: Copy + Default + PartialEq + Into<f64>,
    {
        checks::check_size(cities, Self::MAX_MATRIX_CITIES, "a matrix")?;
        Ok(Self::new(cities, Costs::Matrix(Matrix::new(cities, costs, kind)?)))
    }

    pub(crate) fn new(cities: usize, costs: Costs) -> Self {
        let (open, start, end, fixed, forbidden) = Default::default();
        let (groups, roads, timing, precedences) = Default::default();
        Self {
            cities,
            costs,
            open,
            start,
            end,
            fixed,
            forbidden,
            groups,
            roads,
            timing,
            precedences,
        }
    }

    /// Asks for a path, which does not return to its first city. A problem with an end is a path
    /// in any case.
    pub fn set_open(&mut self, open: bool) {
        self.open = open;
    }

    /// Sets the first city. On a closed tour this only rotates the result, unless there are windows
    /// or precedences.
    ///
    /// # Errors
    /// If the city does not exist, or is the end.
    pub fn set_start(&mut self, city: usize) -> Result<(), Error> {
        self.check_terminal(city, self.end)?;
        self.start = Some(city);
        Ok(())
    }

    /// Sets the last city, which makes the tour a path.
    ///
    /// # Errors
    /// If the city does not exist, or is the start.
    pub fn set_end(&mut self, city: usize) -> Result<(), Error> {
        self.check_terminal(city, self.start)?;
        self.end = Some(city);
        Ok(())
    }

    /// Requires the edge between `a` and `b`. On an asymmetric problem, it leads from `a` to `b`.
    ///
    /// # Errors
    /// If a city does not exist, the two are the same, or they are strokes. Constraints that
    /// contradict each other are found by solving.
    pub fn fix(&mut self, a: usize, b: usize) -> Result<(), Error> {
        self.check_edge(a, b)?;
        self.fixed.insert(self.edge(a, b));
        Ok(())
    }

    /// Forbids the edge between `a` and `b`. On an asymmetric problem, the way back stays open.
    ///
    /// # Errors
    /// As [`Problem::fix`].
    pub fn forbid(&mut self, a: usize, b: usize) -> Result<(), Error> {
        self.check_edge(a, b)?;
        self.forbidden.insert(self.edge(a, b));
        Ok(())
    }

    /// The number of cities, at least 1.
    pub fn cities(&self) -> usize {
        self.cities
    }

    /// The input's cost from one city to another: 0 to itself, and infinite where there is no
    /// edge. Forbidding an edge does not change its cost. With revisits or strokes, a leg of a tour
    /// can cost less: see [`Problem::route`].
    ///
    /// # Panics
    /// If a city does not exist.
    pub fn cost(&self, from: usize, to: usize) -> f64 {
        assert!(from.max(to) < self.cities, "there is no city {}", from.max(to));
        if from == to { 0.0 } else { self.costs.between(from, to) }
    }

    /// Whether a tour returns to its first city.
    pub fn is_closed(&self) -> bool {
        !self.open && self.end.is_none()
    }

    /// Whether every edge costs the same in both directions.
    pub fn is_symmetric(&self) -> bool {
        self.costs.is_symmetric()
    }

    /// Whether the metric or the matrix makes every length a whole number.
    pub fn is_integral(&self) -> bool {
        match &self.costs {
            Costs::Matrix(matrix) => matrix.integral,
            Costs::Graph(graph) => graph.integral,
            _ => self.metric().is_some_and(Metric::is_integral),
        }
    }

    /// The metric, if the cities are points, vectors or strokes.
    pub fn metric(&self) -> Option<Metric> {
        match &self.costs {
            Costs::Plane(_, metric) | Costs::Space(_, metric) => Some(*metric),
            Costs::Vectors(vectors) => Some(vectors.metric),
            Costs::Strokes(strokes) => Some(strokes.metric),
            Costs::Matrix(_) | Costs::Graph(_) | Costs::Listed(_) => None,
        }
    }

    /// A city's two or three coordinates, if the cities are points and there is such a city.
    pub fn coordinates(&self, city: usize) -> Option<&[f64]> {
        match &self.costs {
            Costs::Plane(points, _) => Some(points.get(city)?),
            Costs::Space(points, _) => Some(points.get(city)?),
            _ => None,
        }
    }

    /// The first city, if one was set.
    pub fn start(&self) -> Option<usize> {
        self.start
    }

    /// The last city, if one was set.
    pub fn end(&self) -> Option<usize> {
        self.end
    }

    /// The fixed edges, sorted. The lower city of each comes first, unless direction matters.
    pub fn fixed_edges(&self) -> impl ExactSizeIterator<Item = [usize; 2]> {
        self.fixed.iter().copied()
    }

    /// The forbidden edges, in the form of [`Problem::fixed_edges`].
    pub fn forbidden_edges(&self) -> impl ExactSizeIterator<Item = [usize; 2]> {
        self.forbidden.iter().copied()
    }

    /// By how much a tour may be longer than the shortest, and still be called optimal. `size` is the
    /// sum of its costs' magnitudes.
    pub(crate) fn tolerance(&self, size: f64) -> f64 {
        /// Whole numbers up to here are summed exactly.
        const LARGEST_EXACT: f64 = (1u64 << 52) as f64;
        if self.is_integral() && size <= LARGEST_EXACT { 0.0 } else { 1e-9 * size }
    }

    /// No edge costs less than this.
    #[doc(hidden)]
    pub fn least_cost(&self) -> f64 {
        match &self.costs {
            Costs::Matrix(matrix) => matrix.range[0],
            Costs::Graph(graph) => graph.range[0],
            _ => 0.0,
        }
    }

    /// Copies the costs from one city, which for a matrix is far quicker than asking for each.
    #[doc(hidden)]
    pub fn copy_costs_from(&self, from: usize, costs: &mut [f64]) {
        match &self.costs {
            Costs::Matrix(matrix) => matrix.convert_row(from, costs, |cost| cost),
            _ => (0..).zip(costs).for_each(|(to, cost)| *cost = self.cost(from, to)),
        }
    }

    /// Whether no edge is missing or forbidden.
    pub(crate) fn allows_every_edge(&self) -> bool {
        self.forbidden.is_empty() && self.costs.is_complete()
    }

    /// Whether a tour may go from one city straight to a different one.
    pub(crate) fn allows(&self, from: usize, to: usize) -> bool {
        let missing = !self.costs.is_complete() && self.costs.between(from, to).is_infinite();
        !missing && !self.forbidden.contains(&self.edge(from, to))
    }

    pub(crate) fn is_fixed(&self, from: usize, to: usize) -> bool {
        self.fixed.contains(&self.edge(from, to))
    }

    /// The one form of an edge: the lower city comes first, unless direction matters.
    pub(crate) fn edge(&self, from: usize, to: usize) -> [usize; 2] {
        if from > to && self.is_symmetric() { [to, from] } else { [from, to] }
    }

    fn check_terminal(&self, city: usize, other: Option<usize>) -> Result<(), Error> {
        checks::check_city(city, self.cities)?;
        if other == Some(city) && self.cities > 1 {
            let fault = "a path cannot both start and end at @: for a round trip, give no end";
            return Err(Error::problem(fault, &[city]));
        }
        Ok(())
    }

    fn check_edge(&self, a: usize, b: usize) -> Result<(), Error> {
        checks::check_city(a.max(b), self.cities)?;
        if self.strokes().is_some() {
            return Err(Error::problem("edges between strokes cannot be fixed or forbidden", &[]));
        }
        if a == b {
            return Err(Error::problem("an edge cannot join @ to itself", &[a]));
        }
        Ok(())
    }
}
