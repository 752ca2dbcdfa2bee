//! Windows, service times and precedences, and the times of a tour.

use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyDict};
use replitour::{Timetable, Timing};
use replitour_formats::Document;
use replitour_formats::memory::{self, PackedClock};

use crate::arrays::{self, Cities};
use crate::errors::refuse;
use crate::options;
use crate::problem::Problem;

/// The arrivals, waits, departures and lateness, a row each, and the finish.
type Times<'py> = (Bound<'py, PyByteArray>, f64);

/// A copy in which the first city of each pair comes before the second.
#[pyfunction]
pub(crate) fn with_precedences(problem: &Problem, pairs: Vec<[usize; 2]>) -> PyResult<Problem> {
    changed(problem, |document| {
        let add = |[a, b]: [usize; 2]| document.problem_mut().add_precedence(a, b);
        pairs.into_iter().try_for_each(add).map_err(problem.raise())
    })
}

/// A copy with these times, which are numbers in the costs' unit. It keeps any others.
#[pyfunction]
pub(crate) fn with_timing(problem: &Problem, keywords: &Bound<'_, PyDict>) -> PyResult<Problem> {
    let timing = options::timing(problem.0.problem().timing().cloned(), keywords)?;
    changed(problem, |document| document.problem_mut().set_timing(timing).map_err(problem.raise()))
}

/// A copy that heeds the `keywords` of reading about its speed and its own columns.
#[pyfunction]
pub(crate) fn heed_columns(problem: &Problem, keywords: &Bound<'_, PyDict>) -> PyResult<Problem> {
    let options = options::reading(keywords)?;
    changed(problem, |document| {
        keywords.py().detach(|| memory::heed_columns(document, &options)).map_err(refuse)
    })
}

#[pyfunction]
pub(crate) fn read_windows(problem: &Problem, rows: Vec<[String; 2]>) -> PyResult<Problem> {
    changed(problem, |document| memory::read_windows(document, &rows).map_err(refuse))
}

#[pyfunction]
pub(crate) fn read_service(problem: &Problem, rows: Vec<[String; 1]>) -> PyResult<Problem> {
    changed(problem, |document| memory::read_service(document, &rows).map_err(refuse))
}

/// A copy whose schedule is complete, as it can be once its start is known.
#[pyfunction]
pub(crate) fn completed(problem: &Problem, keywords: &Bound<'_, PyDict>) -> PyResult<Problem> {
    let (depart, minimise, allow_late) = options::aims(keywords)?;
    changed(problem, |document| {
        document.schedule(depart.as_deref(), minimise, allow_late).map_err(refuse)
    })
}

#[pyfunction]
pub(crate) fn clock(problem: &Problem) -> PackedClock {
    memory::pack_clock(&problem.0)
}

#[pyfunction]
pub(crate) fn with_clock(problem: &Problem, clock: PackedClock) -> PyResult<Problem> {
    changed(problem, |document| memory::unpack_clock(document, clock).map_err(refuse))
}

fn changed(
    problem: &Problem,
    change: impl FnOnce(&mut Document) -> PyResult<()>,
) -> PyResult<Problem> {
    let mut document = Document::clone(&problem.0);
    change(&mut document).map(|()| Problem::new(document))
}

#[pyfunction]
pub(crate) fn precedences(problem: &Problem) -> Vec<[usize; 2]> {
    problem.0.problem().precedences().collect()
}

/// The keywords that give [`with_timing`] this problem's times, if it has any.
#[pyfunction]
pub(crate) fn timing<'py>(
    python: Python<'py>,
    problem: &Problem,
) -> PyResult<Option<Bound<'py, PyDict>>> {
    let Some(timing) = problem.0.problem().timing() else { return Ok(None) };
    let Timing { windows, service, depart, .. } = timing;
    let keywords = PyDict::new(python);
    keywords.set_item("windows", windows)?;
    keywords.set_item("service", service)?;
    keywords.set_item("depart", depart)?;
    Ok(Some(keywords))
}

#[pyfunction]
pub(crate) fn times<'py>(
    python: Python<'py>,
    problem: &Problem,
    tour: Cities,
) -> PyResult<Option<Times<'py>>> {
    let route = python.detach(|| problem.0.problem().route(&tour.0)).map_err(problem.raise())?;
    Ok(route.timetable.map(|Timetable { arrivals, waits, departures, late, finish, .. }| {
        (arrays::reals(python, [arrivals, waits, departures, late].concat()), finish)
    }))
}

/// The arrival, wait, departure and lateness in the input's style, for each stop and then for the
/// return of a loop.
#[pyfunction]
pub(crate) fn worded_times(
    python: Python<'_>,
    problem: &Problem,
    tour: Cities,
) -> PyResult<Vec<[String; 4]>> {
    let report = problem.report(python, &tour.0)?;
    let itinerary = python.detach(|| report.itinerary())?;
    let row = |row| {
        let [arrival, wait, departure] = itinerary.times(row);
        [arrival, wait, departure, itinerary.lateness(row).unwrap_or_default()]
    };
    Ok((0..=itinerary.legs().len()).map(row).collect())
}
