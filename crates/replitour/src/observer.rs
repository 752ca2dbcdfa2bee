//! Watching a run, and ending it early.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// A new best tour.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// Its length, which is less than any reported before.
    pub length: f64,
    /// The wall time since the call.
    pub elapsed: Duration,
}

/// Receives the progress of a run. Any closure `|progress: &Progress| ...` is one.
pub trait Observer: Send {
    /// Called for each new best tour that satisfies the constraints; the last is the result. It
    /// may run on any of the search's threads, and the search waits for it.
    fn improved(&mut self, progress: &Progress);
}

impl<F: FnMut(&Progress) + Send> Observer for F {
    fn improved(&mut self, progress: &Progress) {
        self(progress);
    }
}

/// Ends a run early, from any thread. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A flag that is not yet raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes every run that holds this flag return its best tour so far. It cannot be undone.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`Cancel::cancel`] was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
