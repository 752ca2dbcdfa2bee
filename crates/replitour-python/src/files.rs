//! The contents of files.

use pyo3::prelude::*;
use pyo3::types::PyDict;
use replitour_formats::Checkpoint;

use crate::arrays::{self, Cities};
use crate::errors::refuse;
use crate::options;
use crate::problem::Problem;
use crate::waiting::wait;

#[pyfunction]
pub(crate) fn read(bytes: &[u8], keywords: &Bound<'_, PyDict>) -> PyResult<Problem> {
    let (bytes, options) = (bytes.to_vec(), options::reading(keywords)?);
    let document = wait(keywords.py(), move || replitour_formats::read(&bytes, &options))?;
    document.map(Problem::new).map_err(refuse)
}

#[pyfunction]
pub(crate) fn read_checkpoint(
    python: Python<'_>,
    problem: &Problem,
    bytes: &[u8],
) -> PyResult<Vec<Cities>> {
    let tours = python.detach(|| Checkpoint::new(&problem.0).read(bytes)).map_err(refuse)?;
    Ok(tours.into_iter().map(Cities).collect())
}

#[pyfunction]
pub(crate) fn write_checkpoint(
    python: Python<'_>,
    problem: &Problem,
    best: Cities,
    replicas: Vec<Cities>,
) -> PyResult<Vec<u8>> {
    let (mut bytes, replicas) = (Vec::new(), arrays::tours(replicas));
    python.detach(|| Checkpoint::new(&problem.0).write(&mut bytes, &best.0, &replicas))?;
    Ok(bytes)
}
