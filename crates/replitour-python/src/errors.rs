//! The one place where errors become exceptions.

use pyo3::PyErr;
use pyo3::exceptions::{PyOSError, PyValueError};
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
    let message = error.describe(|city| memory::call(document, city));
    match error.kind() {
        ErrorKind::Infeasible | ErrorKind::NoTourFound => {
            let (problem, cause) = (document.problem(), error.to_string());
            let lacks_edges = memory::is_graph(document) && !problem.revisits();
            let remedy = "; without revisit=True, each leg must be a single edge";
            NoTourError::new_err(
                message + if lacks_edges && !cause.contains("fixed") { remedy } else { "" },
            )
        }
        ErrorKind::System => PyOSError::new_err(message),
        _ => refuse(message),
    }
}

pub(crate) fn refuse(cause: impl ToString) -> PyErr {
    PyValueError::new_err(cause.to_string())
}
