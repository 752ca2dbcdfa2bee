//! Problems from a graph's edges and from strokes.

use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use replitour::Metric;
use replitour_formats::memory;

use crate::arrays::{Cities, ensure_room};
use crate::errors::refuse;
use crate::memory::Names;
use crate::options;
use crate::problem::Problem;

/// `edges` has rows of from, to and cost.
#[pyfunction]
pub(crate) fn from_edges(
    python: Python<'_>,
    cities: usize,
    edges: PyBuffer<f64>,
    is_directed: bool,
) -> PyResult<Problem> {
    // The copy, and the graph that is made from it.
    ensure_room(edges.len_bytes().saturating_mul(2))?;
    let cells = edges.to_vec(python)?;
    let edges = cells.as_chunks().0.iter().map(|&[from, to, cost]| (from as _, to as _, cost));
    let problem = python.detach(|| replitour::Problem::from_edges(cities, edges, is_directed));
    memory::label(problem.map_err(refuse)?.into(), None).map(Problem::new).map_err(refuse)
}

/// `vertices` has those of all strokes end to end, and `counts` how many each stroke has.
#[pyfunction]
pub(crate) fn from_strokes(
    vertices: PyBuffer<f64>,
    counts: Cities,
    labels: Names,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<Problem> {
    // The copy, the strokes that are cut from it, and the problem that joins those.
    ensure_room(vertices.len_bytes().saturating_mul(3))?;
    let (values, options) = (vertices.to_vec(keywords.py())?, options::reading(keywords)?);
    let mut vertices = values.as_chunks().0.iter().copied();
    let strokes = counts.0.iter().map(|&count| vertices.by_ref().take(count).collect()).collect();
    let metric = options.metric.unwrap_or(Metric::Euclidean);
    let problem = replitour::Problem::from_strokes(strokes, metric, options.keep_direction)
        .map_err(|error| refuse(error.describe(|stroke| format!("stroke {stroke}"))))?;
    memory::label(problem.into(), labels.as_deref()).map(Problem::new).map_err(refuse)
}
