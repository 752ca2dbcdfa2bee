//! The one place where errors become exceptions.

use pyo3::PyErr;
use pyo3::exceptions::{PyMemoryError, PyOSError, PyValueError};
use replitour::{Error, ErrorKind};
use replitour_formats::{Document, memory};

pyo3::create_exception!(
    replitour,
    NoTourError,
    PyValueError,
    "No tour satisfies the constraints, or none was found. The message says which."
);

/// Calls the cities what the document's owner does.
pub(crate) fn raise(error: Error, document: &Document) -> PyErr {
    let message = error.describe_with_times(
        |city| memory::call(document, city),
        |time| document.clock().show_exactly(time),
    );
    match error.kind() {
        ErrorKind::Infeasible | ErrorKind::NoTourFound => {
            NoTourError::new_err(message + remedy(&error, document))
        }
        _ if error.is_about_memory() => PyMemoryError::new_err(message),
        ErrorKind::System => PyOSError::new_err(message),
        _ if error.is_about_lateness() => refuse(message + "; allow_late=True accepts it"),
        _ => refuse(message),
    }
}

/// The keyword that would let there be a tour, if one may.
fn remedy(error: &Error, document: &Document) -> &'static str {
    let (problem, cause) = (document.problem(), error.to_string());
    let lacks_edges = memory::is_graph(document) && !problem.revisits();
    let is_about_edges = !problem.is_scheduled() || cause.contains("edge");
    if error.is_about_lateness() {
        "; allow_late=True gives the least late route"
    } else if lacks_edges && is_about_edges && !cause.contains("fixed") {
        "; without revisit=True, each leg must be a single edge"
    } else {
        ""
    }
}

pub(crate) fn refuse(cause: impl ToString) -> PyErr {
    PyValueError::new_err(cause.to_string())
}
