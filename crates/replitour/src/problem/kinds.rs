//! Problems whose cities are the nodes of a graph, vectors or strokes, or whose costs are computed.

use std::sync::Arc;

use super::checks::check_size;
use super::costs::Costs;
use super::graph::Graph;
use super::matrix::{Function, Matrix};
use super::strokes::Strokes;
use super::vectors::{Values, Vectors};
use super::{Metric, Problem};
use crate::Error;

impl Problem {
    /// Cities that only these edges join, each as from, to and cost. Unless `directed`, each goes
    /// both ways. Of parallel edges the cheapest counts, and loops are ignored.
    ///
    /// A tour passes each city once, unless [`Problem::set_revisit`] allows more:
    ///
    /// ```
    /// use replitour::{Problem, Settings, solve};
    ///
    /// let streets = [(0, 1, 4.0), (1, 2, 3.0), (1, 3, 5.0), (3, 4, 2.0)];
    /// let mut problem = Problem::from_edges(5, streets, false)?;
    /// problem.set_revisit(true)?;
    /// problem.set_stops(&[0, 2, 3])?;
    /// let route = problem.route(&solve(&problem, &Settings::default())?.tour)?;
    /// assert_eq!((route.length, route.walk), (24.0, Some(vec![0, 1, 2, 1, 3, 1, 0])));
    /// # Ok::<(), replitour::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are no cities or more than [`Problem::MAX_POINTS`], an edge names one that does not
    /// exist, or a cost is NaN or −∞.
    pub fn from_edges(
        cities: usize,
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
        directed: bool,
    ) -> Result<Self, Error> {
        check_size(cities, Self::MAX_POINTS, "a graph")?;
        let graph = Graph::checked(cities, edges.into_iter(), directed)?;
        Ok(Self::new(cities, Costs::Graph(Arc::new(graph))))
    }

    /// Cities that are vectors of so many `dimensions`, one after another in `values`.
    ///
    /// # Errors
    /// As [`Problem::from_points`], and if the values are not whole vectors, the metric is only
    /// for points, or a vector has no direction to take a cosine or a correlation of.
    pub fn from_vectors(
        dimensions: usize,
        values: Vec<f64>,
        metric: Metric,
    ) -> Result<Self, Error> {
        Self::from_values(dimensions, values, Values::F64, metric)
    }

    /// As [`Problem::from_vectors`], in half the memory. This serves the Python package.
    #[doc(hidden)]
    pub fn from_vectors_f32(
        dimensions: usize,
        values: Vec<f32>,
        metric: Metric,
    ) -> Result<Self, Error> {
        Self::from_values(dimensions, values, Values::F32, metric)
    }

    fn from_values<T: Copy + Into<f64>>(
        dimensions: usize,
        values: Vec<T>,
        kind: fn(Vec<T>) -> Values,
        metric: Metric,
    ) -> Result<Self, Error> {
        fn points<T: Copy + Into<f64>, const D: usize>(values: &[T]) -> Vec<[f64; D]> {
            values.as_chunks::<D>().0.iter().map(|point| point.map(Into::into)).collect()
        }
        if dimensions == 0 || !values.len().is_multiple_of(dimensions) {
            let fault =
                format!("{} values are no vectors of {dimensions} dimensions", values.len());
            return Err(Error::problem(fault, &[]));
        }
        match dimensions {
            2 if !metric.is_for_vectors() => Self::from_points(points(&values), metric),
            3 if !metric.is_for_vectors() => Self::from_points_3d(points(&values), metric),
            _ => {
                let cities = values.len() / dimensions;
                check_size(cities, Self::MAX_POINTS, "vectors")?;
                let vectors = Vectors::new(cities, dimensions, kind(values), metric)?;
                Ok(Self::new(cities, Costs::Vectors(vectors)))
            }
        }
    }

    /// As [`Problem::from_matrix`], with each cost computed by `cost(from, to)` when it is needed.
    ///
    /// Every pair is asked for here, and several times in a search, so the function should be
    /// quick. It must always give the same for the same pair.
    ///
    /// # Errors
    /// As [`Problem::from_matrix`].
    pub fn from_function(
        cities: usize,
        cost: impl Fn(usize, usize) -> f64 + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        check_size(cities, Self::MAX_MATRIX_CITIES, "a function")?;
        Ok(Self::new(cities, Costs::Matrix(Matrix::of_function(cities, Function(Box::new(cost)))?)))
    }

    /// Cities that are lines to draw, each given by its vertices. The length is the travel between
    /// them, and [`Problem::route`] says how to draw each.
    ///
    /// A stroke whose last vertex is its first is closed, and may be entered at any vertex. Any
    /// other may be drawn backwards, unless it is to `keep_direction`.
    ///
    /// # Errors
    /// As [`Problem::from_points`], and if a stroke has no vertex, or the metric is not
    /// `Euclidean`, `Manhattan`, `Chebyshev` or `GreatCircle`.
    pub fn from_strokes(
        strokes: Vec<Vec<[f64; 2]>>,
        metric: Metric,
        keep_direction: bool,
    ) -> Result<Self, Error> {
        let cities = strokes.len();
        check_size(cities, Self::MAX_POINTS / 2, "strokes")?;
        Ok(Self::new(
            cities,
            Costs::Strokes(Arc::new(Strokes::new(strokes, metric, keep_direction)?)),
        ))
    }

    /// A city's values, if the cities are vectors that have no [`Problem::coordinates`].
    #[doc(hidden)]
    pub fn vector(&self, city: usize) -> Option<Vec<f64>> {
        let Costs::Vectors(vectors) = &self.costs else { return None };
        (city < self.cities).then(|| vectors.get(city))
    }

    /// Each direction of each edge of a graph, sorted.
    #[doc(hidden)]
    pub fn edges(&self) -> Option<impl Iterator<Item = (usize, usize, f64)>> {
        let Costs::Graph(graph) = &self.costs else { return None };
        Some(graph.edges().map(|(from, to, cost)| (from as usize, to as usize, cost)))
    }

    /// A city's vertices, if the cities are strokes.
    #[doc(hidden)]
    pub fn stroke(&self, city: usize) -> Option<&[[f64; 2]]> {
        Some(self.strokes().filter(|_| city < self.cities)?.get(city))
    }

    /// Whether the cities are strokes that must not be drawn backwards.
    #[doc(hidden)]
    pub fn keeps_direction(&self) -> bool {
        self.strokes().is_some_and(|strokes| strokes.keeps_direction)
    }

    pub(crate) fn strokes(&self) -> Option<&Strokes> {
        if let Costs::Strokes(strokes) = &self.costs { Some(strokes) } else { None }
    }
}
