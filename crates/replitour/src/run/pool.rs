//! The threads of a run.

use std::num::NonZero;
use std::thread::{self, available_parallelism};

use rayon::ThreadPoolBuilder;

use crate::{Error, ErrorKind};

/// By default, a thread is started only for every so many cities: it would not earn its start-up.
const CITIES_PER_THREAD: usize = 16;

/// The threads that were `asked` for, or else those for so many cities.
pub(super) fn threads(asked: Option<usize>, cities: usize) -> usize {
    let cores = || available_parallelism().map_or(1, NonZero::get);
    asked.unwrap_or_else(|| cores().min(cities.div_ceil(CITIES_PER_THREAD)))
}

/// Runs a job on a pool of its own, as rayon's global one would be without threads in a forked
/// process. The threads have ended when this returns, so a program may then unload the library.
pub(crate) fn on_threads<T: Send>(
    threads: Option<usize>,
    cities: usize,
    job: impl FnOnce() -> Result<T, Error> + Send,
) -> Result<T, Error> {
    // No thread can be started in a browser, where rayon falls back on the current one.
    if cfg!(target_family = "wasm") {
        return job();
    }
    let (threads, mut started) = (self::threads(threads, cities), Vec::new());
    let builder = ThreadPoolBuilder::new().num_threads(threads).spawn_handler(|worker| {
        started.push(thread::Builder::new().spawn(|| worker.run())?);
        Ok(())
    });
    let refusal = |cause| {
        Error::new(ErrorKind::System, format!("cannot start {threads} threads: {cause}"), &[])
    };
    let result = builder.build().map_err(refusal).and_then(|pool| pool.install(job));
    // Rayon passes a job's panic on to `install`, so no thread ends in one.
    started.into_iter().for_each(|thread| drop(thread.join()));
    result
}
