//! Chores that are done at intervals while a search runs.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// A chore's clock, which runs for as long as the work does.
pub(crate) struct Ticker(Receiver<()>);

impl Ticker {
    /// Sleeps, and says whether the work goes on. Its end cuts the sleep short.
    pub(crate) fn sleep(&self, time: Duration) -> bool {
        self.0.recv_timeout(time) == Err(RecvTimeoutError::Timeout)
    }
}

/// Runs `work`, with `chore` on a thread beside it.
pub(crate) fn beside<T>(chore: impl FnOnce(Ticker) + Send, work: impl FnOnce() -> T) -> T {
    thread::scope(|scope| {
        // Dropping the sender, as the work returns, wakes the chore.
        let (_running, ended) = mpsc::channel();
        // Where there is no thread to be had, the search says so itself.
        let _ = thread::Builder::new().spawn_scoped(scope, || chore(Ticker(ended)));
        work()
    })
}
