//! Doing a list of tasks a few at a time, without losing the rest to one failure.

use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Error, Result, ensure};

/// Starts the tasks in order, `jobs` at a time, and gives their results in that order.
pub(crate) fn map<T: Sync, R: Send>(
    tasks: &[T],
    jobs: NonZeroUsize,
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let results = Mutex::new(Vec::new());
    let worker = || {
        loop {
            let place = next.fetch_add(1, Ordering::Relaxed);
            let Some(task) = tasks.get(place) else { break };
            let result = work(task);
            results.lock().expect("pushing does not panic").push((place, result));
        }
    };
    std::thread::scope(|scope| {
        for _ in 0..jobs.get().min(tasks.len()) {
            scope.spawn(worker);
        }
    });
    let mut results = results.into_inner().expect("pushing does not panic");
    results.sort_by_key(|&(place, _)| place);
    results.into_iter().map(|(_, result)| result).collect()
}

/// Fails with every failure's message, if there is one.
pub(crate) fn ensure_none_failed(failures: &[Error]) -> Result<()> {
    let messages: Vec<_> = failures.iter().map(|error| format!("{error:#}")).collect();
    ensure!(messages.is_empty(), "the tables lack runs that failed:\n{}", messages.join("\n"));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_the_order_of_the_tasks() {
        let tasks: Vec<u32> = (0..200).collect();
        let results = map(&tasks, NonZeroUsize::new(3).unwrap(), |&task| {
            std::thread::yield_now();
            task
        });
        assert_eq!(results, tasks);
    }
}
