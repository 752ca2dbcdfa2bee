//! Arrays come in through the buffer protocol, and go out as bytes that NumPy adopts.

use pyo3::buffer::{Element, PyBuffer};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

/// Cities, copied from an array of `uintp`.
pub(crate) struct Cities(pub Vec<usize>);

impl<'py> FromPyObject<'_, 'py> for Cities {
    type Error = PyErr;

    fn extract(array: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        copied(array.py(), &PyBuffer::get(&array)?).map(Cities)
    }
}

impl<'py> IntoPyObject<'py> for Cities {
    type Target = PyByteArray;
    type Output = Bound<'py, PyByteArray>;
    type Error = PyErr;

    fn into_pyobject(self, python: Python<'py>) -> PyResult<Self::Output> {
        Ok(bytes(python, self.0.into_iter().map(usize::to_ne_bytes)))
    }
}

/// Raises `MemoryError` unless so many bytes can be had. An allocation that fails would abort
/// the interpreter.
pub(crate) fn ensure_room(bytes: usize) -> PyResult<()> {
    let mut probe = Vec::<u8>::new();
    probe.try_reserve_exact(bytes).map_err(|_| {
        PyMemoryError::new_err(format!(
            "there is no room for {} MB to copy the input",
            bytes / 1_000_000
        ))
    })?;
    // An allocation that is never used could be optimised away.
    std::hint::black_box(probe);
    Ok(())
}

pub(crate) fn copied<T: Element>(python: Python<'_>, array: &PyBuffer<T>) -> PyResult<Vec<T>> {
    ensure_room(array.len_bytes())?;
    array.to_vec(python)
}

pub(crate) fn tours(arrays: Vec<Cities>) -> Vec<Vec<usize>> {
    arrays.into_iter().map(|cities| cities.0).collect()
}

pub(crate) fn reals(
    python: Python<'_>,
    values: impl IntoIterator<Item = f64>,
) -> Bound<'_, PyByteArray> {
    bytes(python, values.into_iter().map(f64::to_ne_bytes))
}

pub(crate) fn flags(python: Python<'_>, values: Vec<bool>) -> Bound<'_, PyByteArray> {
    bytes(python, values.into_iter().map(|flag| [u8::from(flag)]))
}

fn bytes<const N: usize>(
    python: Python<'_>,
    words: impl Iterator<Item = [u8; N]>,
) -> Bound<'_, PyByteArray> {
    PyByteArray::new(python, Vec::from_iter(words).as_flattened())
}
