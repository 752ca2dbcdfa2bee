//! A problem that never changes, so that any number of threads may share it.

use std::sync::Arc;

use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use replitour::{Error, Metric, Route};
use replitour_formats::{Document, Position, Report, memory};

use crate::arrays::{self, Cities};
use crate::errors::{raise, refuse};

/// Whether it is open, its start and end, and its fixed and forbidden edges.
type Constraints = (bool, Option<usize>, Option<usize>, Vec<[usize; 2]>, Vec<[usize; 2]>);

/// The walk, and each stroke's entry and whether it is reversed.
type Ways<'py> = (Option<Cities>, Option<Cities>, Option<Bound<'py, PyByteArray>>);

/// The nodes' names, their numbers, their x and y, and whether those are longitude and latitude.
type Nodes = (Option<Vec<String>>, Option<Vec<u64>>, Option<PyBuffer<f64>>, bool);

#[pyclass(frozen, module = "replitour._native")]
pub(crate) struct Problem(pub Arc<Document>);

impl Problem {
    pub(crate) fn new(document: impl Into<Document>) -> Self {
        Self(Arc::new(document.into()))
    }

    /// Another solver's tour may end with its first city again.
    pub(crate) fn tour(&self, Cities(mut cities): Cities) -> Vec<usize> {
        cities.truncate(memory::without_return(&cities, &self.0).len());
        cities
    }

    pub(crate) fn tours(&self, tours: Vec<Cities>) -> Vec<Vec<usize>> {
        tours.into_iter().map(|tour| self.tour(tour)).collect()
    }

    /// Makes exceptions of errors about this problem.
    pub(crate) fn raise(&self) -> impl Fn(Error) -> PyErr + Copy {
        |error| raise(error, &self.0)
    }

    pub(crate) fn report<'a>(
        &'a self,
        python: Python<'_>,
        tour: &'a [usize],
    ) -> PyResult<Report<'a>> {
        python.detach(|| Report::of_tour(&self.0, tour)).map_err(self.raise())
    }
}

#[pymethods]
impl Problem {
    /// A copy that has these constraints too.
    fn constrained(&self, constraints: Constraints) -> PyResult<Self> {
        let (open, start, end, fixed, forbidden) = constraints;
        let mut document = Document::clone(&self.0);
        let (problem, raise) = (document.problem_mut(), self.raise());
        problem.set_open(open);
        start.map_or(Ok(()), |city| problem.set_start(city)).map_err(raise)?;
        end.map_or(Ok(()), |city| problem.set_end(city)).map_err(raise)?;
        fixed.into_iter().try_for_each(|[a, b]| problem.fix(a, b)).map_err(raise)?;
        forbidden.into_iter().try_for_each(|[a, b]| problem.forbid(a, b)).map_err(raise)?;
        Ok(Self::new(document))
    }

    fn constraints(&self) -> Constraints {
        let problem = self.0.problem();
        let edges = (problem.fixed_edges().collect(), problem.forbidden_edges().collect());
        (!problem.is_closed(), problem.start(), problem.end(), edges.0, edges.1)
    }

    /// A copy that visits one city of each group, or has revisits. `None` leaves either as it is.
    fn visiting(&self, groups: Option<Vec<Vec<usize>>>, revisit: Option<bool>) -> PyResult<Self> {
        let mut document = Document::clone(&self.0);
        let (problem, raise) = (document.problem_mut(), self.raise());
        groups.map_or(Ok(()), |groups| problem.set_groups(groups)).map_err(raise)?;
        revisit.map_or(Ok(()), |revisit| problem.set_revisit(revisit)).map_err(raise)?;
        Ok(Self::new(document))
    }

    fn visits(&self) -> (Option<&[Vec<usize>]>, bool) {
        (self.0.problem().groups(), self.0.problem().revisits())
    }

    /// The matrix or the coordinates row by row, the strokes' vertices end to end, or each edge as
    /// from, to and cost.
    fn numbers<'py>(&self, python: Python<'py>) -> Bound<'py, PyByteArray> {
        let problem = self.0.problem();
        let cities = || 0..problem.cities();
        if let Some(edges) = problem.edges() {
            let rows = edges.flat_map(|(from, to, cost)| [from as f64, to as f64, cost]);
            arrays::reals(python, rows)
        } else if problem.stroke(0).is_some() {
            let vertices = cities().filter_map(|city| problem.stroke(city)).flatten();
            arrays::reals(python, vertices.flatten().copied())
        } else if problem.vector(0).is_some() {
            arrays::reals(python, cities().filter_map(|city| problem.vector(city)).flatten())
        } else if problem.metric().is_some() {
            let points = cities().filter_map(|city| problem.coordinates(city));
            arrays::reals(python, points.flatten().copied())
        } else {
            let row = |from| cities().map(move |to| problem.cost(from, to));
            arrays::reals(python, cities().flat_map(row))
        }
    }

    /// The costs of a matrix as `float32`, if that loses nothing.
    fn narrow_costs<'py>(&self, python: Python<'py>) -> PyResult<Option<Bound<'py, PyByteArray>>> {
        let (problem, mut is_exact) = (self.0.problem(), true);
        let mut costs = vec![0.0; problem.cities()];
        let width = size_of::<f32>() * costs.len();
        let cells = PyByteArray::new_with(python, width * costs.len(), |bytes| {
            for (from, row) in bytes.chunks_exact_mut(width).enumerate() {
                problem.copy_costs_from(from, &mut costs);
                costs[from] = 0.0;
                for (cell, &cost) in row.as_chunks_mut().0.iter_mut().zip(&costs) {
                    *cell = (cost as f32).to_ne_bytes();
                    is_exact &= f64::from(cost as f32) == cost;
                }
            }
            Ok(())
        })?;
        Ok(is_exact.then_some(cells))
    }

    /// For each stroke, if the cities are strokes.
    fn vertex_counts(&self) -> Cities {
        Cities((0..).map_while(|city| Some(self.0.problem().stroke(city)?.len())).collect())
    }

    fn measure(&self, python: Python<'_>, tour: Cities) -> PyResult<f64> {
        python.detach(|| self.0.problem().measure(&self.tour(tour))).map_err(self.raise())
    }

    fn route<'py>(&self, python: Python<'py>, tour: Cities) -> PyResult<Ways<'py>> {
        let Route { walk, entries, reversed, .. } =
            python.detach(|| self.0.problem().route(&tour.0)).map_err(self.raise())?;
        Ok((walk.map(Cities), entries.map(Cities), reversed.map(|all| arrays::flags(python, all))))
    }

    /// `None` if the cities have no places.
    fn svg(&self, python: Python<'_>, tour: Cities) -> PyResult<Option<String>> {
        if replitour_report::check_drawable(&self.0).is_err() {
            return Ok(None);
        }
        let (report, mut svg) = (self.report(python, &tour.0)?, Vec::new());
        python.detach(|| replitour_report::write_svg(&mut svg, &report))?;
        Ok(Some(String::from_utf8(svg)?))
    }

    /// The city with this name or id.
    fn find(&self, name: &str) -> PyResult<usize> {
        self.0.find_named(name).map_err(refuse)
    }

    fn labels(&self) -> Option<Vec<&str>> {
        (0..self.cities()).map(|city| self.0.label(city)).collect()
    }

    /// The cities' numbers, if they are the input's own and not its order.
    fn ids(&self) -> Option<Vec<u64>> {
        let numbers = (0..self.cities()).map(|city| self.0.number(city));
        memory::has_ids(&self.0).then(|| numbers.collect())
    }

    /// The cells of one of the input's own columns.
    fn column(&self, heading: &str) -> Option<Vec<&str>> {
        memory::column(&self.0, heading)
    }

    /// A copy whose cities have these columns too. That of the `group` gives no names.
    fn with_columns(
        &self,
        headings: Vec<String>,
        columns: Vec<Vec<String>>,
        group: Option<&str>,
    ) -> PyResult<Self> {
        let document = memory::keep_columns(Document::clone(&self.0), headings, &columns, group);
        document.map(Self::new).map_err(refuse)
    }

    /// A copy whose cities are these nodes of a graph.
    fn with_nodes(&self, python: Python<'_>, nodes: Nodes) -> PyResult<Self> {
        let (labels, numbers, positions, is_on_earth) = nodes;
        let position = |&[x, y]: &[f64; 2]| match is_on_earth {
            true => Position::Globe { latitude: y, longitude: x },
            false => Position::Plane { x, y },
        };
        let positions = positions.map(|buffer| buffer.to_vec(python)).transpose()?;
        let positions = positions.map(|values| values.as_chunks().0.iter().map(position).collect());
        let document = memory::label(Document::clone(&self.0), labels.as_deref());
        let graph = document.and_then(|document| memory::as_graph(document, numbers, positions));
        graph.map(Self::new).map_err(refuse)
    }

    #[getter]
    fn cities(&self) -> usize {
        self.0.problem().cities()
    }

    #[getter]
    fn kind(&self) -> &'static str {
        let problem = self.0.problem();
        match problem.metric() {
            None if problem.edges().is_some() => "graph",
            None => "matrix",
            Some(_) if problem.stroke(0).is_some() => "strokes",
            Some(_) if problem.vector(0).is_some() => "vectors",
            Some(_) => "points",
        }
    }

    /// Whether some group offers a choice of cities.
    #[getter]
    fn has_groups(&self) -> bool {
        self.0.problem().groups().into_iter().flatten().any(|group| group.len() > 1)
    }

    #[getter]
    fn is_graph(&self) -> bool {
        memory::is_graph(&self.0)
    }

    #[getter]
    fn keeps_direction(&self) -> bool {
        self.0.problem().keeps_direction()
    }

    #[getter]
    fn is_timed(&self) -> bool {
        self.0.problem().timing().is_some()
    }

    #[getter]
    fn closed(&self) -> bool {
        self.0.problem().is_closed()
    }

    #[getter]
    fn integral(&self) -> bool {
        self.0.problem().is_integral()
    }

    #[getter]
    fn metric(&self) -> Option<&'static str> {
        let metric = self.0.problem().metric()?;
        Metric::NAMES.iter().find(|entry| entry.1 == metric).map(|entry| entry.0)
    }

    #[getter]
    fn reading(&self) -> String {
        self.0.reading()
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }
}
