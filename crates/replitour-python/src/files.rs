//! The contents of files.

use std::path::PathBuf;
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use replitour::Stop;
use replitour_cli::SaveError;
use replitour_formats::{Checkpoint, Document};

use crate::arrays::{self, Cities, ensure_room};
use crate::errors::refuse;
use crate::options;
use crate::problem::Problem;
use crate::waiting::wait;

/// If it `has_stops`, the keywords that are about their table are left for [`read_stops`].
#[pyfunction]
pub(crate) fn read(
    bytes: &[u8],
    keywords: &Bound<'_, PyDict>,
    has_stops: bool,
) -> PyResult<Problem> {
    ensure_room(bytes.len())?;
    let (bytes, mut options) = (bytes.to_vec(), options::reading(keywords)?);
    if has_stops {
        options.take_for_stops(&bytes);
    }
    let document = wait(keywords.py(), move || replitour_formats::read(&bytes, &options))?;
    document.map(Problem::new).map_err(refuse)
}

/// A copy of the problem that was read from `bytes`, with the stops of `table`.
#[pyfunction]
pub(crate) fn read_stops(
    problem: &Problem,
    bytes: &[u8],
    table: &[u8],
    keywords: &Bound<'_, PyDict>,
) -> PyResult<Problem> {
    let options = options::reading(keywords)?.take_for_stops(bytes);
    let mut document = Document::clone(&problem.0);
    let read = || replitour_formats::read_stops(table, &mut document, &options);
    keywords.py().detach(read).map_err(refuse)?;
    Ok(Problem::new(document))
}

/// Writes a tour as the command's `--output` does. `ending` is its bound, its stop and its seconds.
#[pyfunction]
pub(crate) fn save(
    python: Python<'_>,
    problem: &Problem,
    path: PathBuf,
    tour: Cities,
    ending: (Option<f64>, String, f64),
) -> PyResult<()> {
    let (lower_bound, stop, seconds) = ending;
    let stops = [Stop::Optimal, Stop::Converged, Stop::Target, Stop::TimeLimit, Stop::Interrupted];
    let stop = stops.into_iter().find(|known| known.to_string() == stop);
    let mut report = problem.report(python, &tour.0)?;
    if let (Some(stop), Ok(elapsed)) = (stop, Duration::try_from_secs_f64(seconds)) {
        report = report.ended(lower_bound, stop, elapsed);
    }
    python.detach(|| replitour_cli::save(&path, &report)).map_err(|error| match error {
        SaveError::Format(cause) => refuse(cause),
        SaveError::Io(cause) => {
            std::io::Error::new(cause.kind(), format!("cannot write {}: {cause}", path.display()))
                .into()
        }
    })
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
