//! The one place where errors become exceptions.

use pyo3::PyErr;
use pyo3::exceptions::{PyOSError, PyValueError};
use replitour::{Error, ErrorKind};

pyo3::create_exception!(
    replitour,
    NoTourError,
    PyValueError,
    "No tour satisfies the constraints, or none was found. The message says which."
);

pub(crate) fn raise(error: Error) -> PyErr {
    match error.kind() {
        ErrorKind::Infeasible | ErrorKind::NoTourFound => NoTourError::new_err(error.to_string()),
        ErrorKind::System => PyOSError::new_err(error.to_string()),
        _ => refuse(error),
    }
}

pub(crate) fn refuse(cause: impl ToString) -> PyErr {
    PyValueError::new_err(cause.to_string())
}
