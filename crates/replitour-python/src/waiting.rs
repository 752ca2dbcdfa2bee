//! Long work runs on a thread of its own, as only Python's main thread sees Ctrl-C.

use std::panic::resume_unwind;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use pyo3::prelude::*;

pub(crate) const POLL: Duration = Duration::from_millis(20);

/// Waits for `work` without the GIL, and calls `poll` on this thread at intervals and at the end.
///
/// An exception leaves `work` to end by itself, so it must not touch Python.
pub(crate) fn wait_polling<T: Send + 'static>(
    python: Python<'_>,
    interval: Duration,
    work: impl FnOnce() -> T + Send + 'static,
    mut poll: impl FnMut() -> PyResult<()>,
) -> PyResult<T> {
    // Nothing is sent: dropping the sender wakes the receiver, even after a panic.
    let (running, mut ended) = mpsc::channel::<()>();
    let worker = thread::Builder::new().spawn(move || {
        let _running = running;
        work()
    })?;
    loop {
        let ended = &mut ended;
        let is_done = python.detach(move || ended.recv_timeout(interval))
            == Err(RecvTimeoutError::Disconnected);
        python.check_signals()?;
        poll()?;
        if is_done {
            return Ok(worker.join().unwrap_or_else(|panic| resume_unwind(panic)));
        }
    }
}

pub(crate) fn wait<T: Send + 'static>(
    python: Python<'_>,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    wait_polling(python, POLL, work, || Ok(()))
}
