//! Shares the engine's work among threads, and measures it.
//!
//! The measures are kept by thread, so they are those of a whole run only if it has one thread.

use std::cell::Cell;
use std::time::Duration;

use rayon::prelude::*;
use web_time::Instant;

/// What a run on one thread did. It serves the project's own tests and benchmarks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Work {
    /// The small steps of the search, such as a move weighed or a few cities moved. Their number
    /// does not depend on the machine.
    pub steps: u64,
    /// The time in which there was work for more than one thread.
    pub shared: Duration,
    /// The time that threads without number would have saved.
    pub saved: Duration,
}

thread_local! {
    static DONE: Cell<Work> =
        const { Cell::new(Work { steps: 0, shared: Duration::ZERO, saved: Duration::ZERO }) };
}

/// So many cities can be copied, compared or reversed in the time of one step.
pub(crate) const CITIES_IN_A_STEP: usize = 8;

/// The work of this thread so far.
pub(crate) fn done() -> Work {
    DONE.get()
}

pub(crate) fn count(steps: usize) {
    DONE.with(|done| done.update(|work| Work { steps: work.steps + steps as u64, ..work }));
}

/// The results of `job` on each item, in order. The jobs run on the current thread pool.
pub(crate) fn share<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    job: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let items = Vec::from_iter(items);
    if items.len() < 2 {
        items.into_iter().map(job).collect()
    } else if rayon::current_num_threads() > 1 {
        items.into_par_iter().with_max_len(1).map(&job).collect()
    } else {
        measure(items, job)
    }
}

/// Runs the jobs in turn. With a thread for each, they would take as long as the longest.
fn measure<T, R>(items: Vec<T>, job: impl Fn(T) -> R) -> Vec<R> {
    let (before, mut total, mut longest) = (done(), Duration::ZERO, Duration::ZERO);
    let timed = |item| {
        let (began, saved) = (Instant::now(), done().saved);
        let result = job(item);
        let elapsed = began.elapsed();
        total += elapsed;
        longest = longest.max(elapsed.saturating_sub(done().saved - saved));
        result
    };
    let results = items.into_iter().map(timed).collect();
    let (shared, saved) = (before.shared + total, before.saved + total - longest);
    DONE.set(Work { shared, saved, ..done() });
    results
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nested_jobs_keep_their_order_and_are_counted_once() {
        for threads in [1, 3] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let began = Instant::now();
            let rows = pool.install(|| {
                share(0..4, |row| {
                    share(0..row, |column| {
                        count(10);
                        10 * row + column
                    })
                })
            });
            let (elapsed, work) = (began.elapsed(), pool.broadcast(|_| done()));
            assert_eq!(rows, [&[][..], &[10], &[20, 21], &[30, 31, 32]]);
            assert_eq!(work.iter().map(|work| work.steps).sum::<u64>(), 60);
            assert!(work[0].saved <= work[0].shared && work[0].shared <= elapsed);
        }
    }
}
