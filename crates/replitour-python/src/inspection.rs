//! The replica statistics, as a dictionary of plain values.

use pyo3::prelude::*;
use pyo3::types::PyDict;
use replitour::Bubble;

use crate::arrays::{self, Cities};
use crate::problem::Problem;
use crate::waiting::wait;

#[pyfunction]
pub(crate) fn inspect<'py>(
    python: Python<'py>,
    problem: &Problem,
    tours: Vec<Cities>,
    optimal: Option<Cities>,
) -> PyResult<Bound<'py, PyDict>> {
    let (document, tours) = (problem.0.clone(), problem.tours(tours));
    let optimal = optimal.map(|tour| problem.tour(tour));
    let work = move || replitour::inspect(document.problem(), &tours, optimal.as_deref());
    let seen = wait(python, work)?.map_err(problem.raise())?;
    let bubble = |Bubble { cities, ways, .. }| {
        let (lengths, pairings): (Vec<_>, Vec<_>) =
            ways.into_iter().map(|way| (way.length, way.pairing)).unzip();
        (Cities(cities), lengths, pairings)
    };
    let levels = seen.reliability.map(|levels| {
        Vec::from_iter(levels.into_iter().map(|level| (level.p, level.q, level.cities)))
    });
    let fields = PyDict::new(python);
    fields.set_item("lengths", seen.lengths)?;
    fields.set_item("agreement", arrays::reals(python, seen.agreement))?;
    fields.set_item("backbone", Cities(seen.backbone))?;
    fields.set_item("bubbles", Vec::from_iter(seen.bubbles.into_iter().map(bubble)))?;
    fields.set_item("standard_edge", seen.standard_edge.map(<(usize, usize)>::from))?;
    fields.set_item("spread", arrays::reals(python, seen.spread))?;
    fields.set_item("coupling_distances", seen.coupling_distances)?;
    fields.set_item("entropy", seen.entropy)?;
    fields.set_item("reliability", levels)?;
    Ok(fields)
}
