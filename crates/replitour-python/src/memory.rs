//! Problems from arrays and data frames, through the same checks as files.

use pyo3::buffer::{Element, PyBuffer};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use replitour::Metric;
use replitour_formats::ReadOptions;
use replitour_formats::memory::{self, Column};

use crate::arrays::{copied, ensure_room};
use crate::errors::refuse;
use crate::options;
use crate::problem::Problem;

pub(crate) type Names = Option<Vec<String>>;

/// Without `options`, the numbers were checked before, and are only given their names.
fn adopt(
    python: Python<'_>,
    problem: replitour::Problem,
    labels: Names,
    warnings: Vec<String>,
    options: Option<&ReadOptions>,
) -> PyResult<Problem> {
    let document = python.detach(|| match options {
        Some(options) => memory::adopt(problem, labels.as_deref(), warnings, options),
        None => memory::label(problem.into(), labels.as_deref()),
    });
    document.map(Problem::new).map_err(refuse)
}

/// Points or vectors, one a row. `values` holds `float32` or `float64`, and vectors are kept so.
#[pyfunction]
pub(crate) fn from_vectors(
    values: Bound<'_, PyAny>,
    labels: Names,
    keywords: &Bound<'_, PyDict>,
    is_new: bool,
) -> PyResult<Problem> {
    let (python, options) = (values.py(), options::reading(keywords)?);
    let (_, dimensions): (usize, usize) = values.getattr("shape")?.extract()?;
    let metric = options.metric.unwrap_or(Metric::Euclidean);
    let problem = if let Some(values) = cells::<f32>(&values)? {
        python.detach(|| replitour::Problem::from_vectors_f32(dimensions, values, metric))
    } else {
        let values = copied(python, &PyBuffer::get(&values)?)?;
        python.detach(|| replitour::Problem::from_vectors(dimensions, values, metric))
    };
    let problem = problem.map_err(|error| refuse(error.describe(|row| format!("row {row}"))))?;
    adopt(python, problem, labels, Vec::new(), is_new.then_some(&options))
}

/// `costs` holds `int32`, `float32` or `float64`, and is kept so unless it has gaps to fill.
#[pyfunction]
pub(crate) fn from_matrix(
    costs: Bound<'_, PyAny>,
    labels: Names,
    keywords: &Bound<'_, PyDict>,
    is_new: bool,
    is_frame: bool,
) -> PyResult<Problem> {
    let (python, cities, options) = (costs.py(), costs.len()?, options::reading(keywords)?);
    let mut warnings = Vec::new();
    let mut filled = |mut costs: Vec<f64>| {
        memory::fill_gaps(&mut costs, is_frame, &options, &mut warnings).map_err(refuse)?;
        PyResult::Ok(replitour::Problem::from_matrix(cities, costs))
    };
    let problem = if let Some(costs) = cells::<i32>(&costs)? {
        python.detach(|| replitour::Problem::from_matrix_i32(cities, costs))
    } else if let Some(costs) = cells::<f32>(&costs)? {
        if has_gaps(&costs, cities) {
            ensure_room(costs.len() * size_of::<f64>())?;
            filled(costs.into_iter().map(f64::from).collect())?
        } else {
            python.detach(|| replitour::Problem::from_matrix_f32(cities, costs))
        }
    } else {
        let costs = copied(python, &PyBuffer::get(&costs)?)?;
        python.detach(|| filled(costs))?
    };
    let problem = problem.map_err(|error| match error.cities() {
        [row, column] => refuse(format!("row {row}, column {column}: {error}")),
        _ => refuse(error),
    })?;
    adopt(python, problem, labels, warnings, is_new.then_some(&options))
}

/// A copy of an array's numbers, if they are of this type.
fn cells<T: Element>(array: &Bound<'_, PyAny>) -> PyResult<Option<Vec<T>>> {
    PyBuffer::get(array).ok().map(|buffer| copied(array.py(), &buffer)).transpose()
}

fn has_gaps(costs: &[f32], cities: usize) -> bool {
    let on_diagonal = costs.iter().step_by(cities + 1).filter(|cost| cost.is_nan()).count();
    costs.iter().filter(|cost| cost.is_nan()).count() > on_diagonal
}

/// Each column is an array of `float64`, or a list of strings.
#[pyfunction]
pub(crate) fn from_frame(
    headings: Names,
    columns: Vec<Bound<'_, PyAny>>,
    has_index: bool,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<Problem> {
    let column = |column| match cells(column)? {
        Some(numbers) => Ok(Column::Numbers(numbers)),
        None => column.extract().map(Column::Texts),
    };
    let columns: Vec<Column> = columns.iter().map(column).collect::<PyResult<_>>()?;
    let options = options::reading(keywords)?;
    let read = || memory::read_frame(headings.as_deref(), &columns, has_index, &options);
    keywords.py().detach(read).map(Problem::new).map_err(refuse)
}

/// Whether headings name coordinates on the Earth, if they name any.
#[pyfunction]
pub(crate) fn names_axes(headings: Vec<String>) -> Option<bool> {
    memory::names_axes(&headings)
}

/// If a heading may be that of ids: whether only numbers that all differ make it so.
#[pyfunction]
pub(crate) fn names_rows(heading: &str) -> Option<bool> {
    memory::names_rows(heading)
}

/// The row of each column's city, and any warnings.
#[pyfunction]
pub(crate) fn column_order(
    top: Vec<String>,
    side: Vec<String>,
) -> PyResult<(Vec<usize>, Vec<String>)> {
    let mut warnings = Vec::new();
    Ok((memory::column_order(&top, &side, &mut warnings).map_err(refuse)?, warnings))
}
