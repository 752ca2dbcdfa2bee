//! Stop rules and the other settings of a search, with its callback and its flag for cancelling.

use std::ffi::{c_int, c_void};
use std::time::Duration;

use replitour::Observer;

use crate::arguments::{check_count, chosen, copied, given};
use crate::status::{Failure, Status, guard};

/// How to search. The first stop rule to fire ends a search, as does a proof of optimality.
/// Without a time limit, the same problem and settings give the same tour on any number of threads.
#[derive(Default)]
pub(crate) struct Settings {
    pub(crate) search: replitour::Settings,
    pub(crate) listener: Listener,
    pub(crate) cancel: replitour::Cancel,
}

/// How much work a search does before it counts as converged.
#[repr(C)]
pub(crate) enum Effort {
    /// A good tour in about a tenth of the normal time.
    Quick = 0,
    /// Usually the optimum, up to a few thousand cities.
    Normal = 1,
    /// Several times the normal work.
    Thorough = 2,
}

const EFFORTS: [(c_int, replitour::Effort); 3] = [
    (Effort::Quick as c_int, replitour::Effort::Quick),
    (Effort::Normal as c_int, replitour::Effort::Normal),
    (Effort::Thorough as c_int, replitour::Effort::Thorough),
];

/// A new best tour. It lasts until the callback returns. Later versions may add fields at the end.
#[repr(C)]
pub(crate) struct Progress {
    /// The cities in order.
    tour: *const usize,
    /// How many there are.
    cities: usize,
    /// The tour's length.
    length: f64,
    /// The wall time since the search began.
    seconds: f64,
}

/// Hears of each new best tour, on any of the search's threads, one call at a time. The search
/// waits for it. It must return: it may neither throw nor jump out.
pub(crate) type Callback =
    Option<unsafe extern "C" fn(progress: *const Progress, context: *mut c_void)>;

/// A flag that ends searches early.
#[derive(Default)]
pub(crate) struct Cancel(replitour::Cancel);

#[derive(Clone, Copy, Default)]
pub(crate) struct Listener {
    callback: Callback,
    context: *mut c_void,
}

// SAFETY: The header says that the callback gets its context on any thread.
unsafe impl Send for Listener {}

impl Observer for Listener {
    fn improved(&mut self, progress: &replitour::Progress) {
        let Some(callback) = self.callback else { return };
        let progress = Progress {
            tour: progress.tour.as_ptr(),
            cities: progress.tour.len(),
            length: progress.length,
            seconds: progress.elapsed.as_secs_f64(),
        };
        // SAFETY: The context is the one that came with the callback, and the tour outlasts the call.
        unsafe { callback(&progress, self.context) }
    }
}

/// Makes settings for a normal effort, with the seed 1 and a thread for each core.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_settings_new() -> Box<Settings> {
    Box::default()
}

/// Frees settings.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_settings_free(settings: Option<Box<Settings>>) {
    drop(settings);
}

/// Stops when the search has converged at this `replitour_effort`.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_set_effort(
    settings: Option<&mut Settings>,
    effort: c_int,
) -> Status {
    set(settings, |all| &mut all.search.effort, || chosen("effort", effort, &EFFORTS).map(Some))
}

/// Stops after this time, which is used in full unless an effort is set too. Even 0 gives a tour.
/// `INFINITY` removes the limit.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_set_time_limit(
    settings: Option<&mut Settings>,
    seconds: f64,
) -> Status {
    let limit = || match Duration::try_from_secs_f64(seconds) {
        Ok(limit) => Ok(Some(limit)),
        Err(_) if seconds > 0.0 => Ok(None),
        Err(_) => Err(Failure::argument(format!("the time limit cannot be {seconds} seconds"))),
    };
    set(settings, |all| &mut all.search.time_limit, limit)
}

/// Stops on finding a tour of at most this length.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_set_target(
    settings: Option<&mut Settings>,
    length: f64,
) -> Status {
    let target = || match length.is_nan() {
        true => Err(Failure::argument("the target is not a number".into())),
        false => Ok(Some(length)),
    };
    set(settings, |all| &mut all.search.target, target)
}

/// Goes on until the tour is proved optimal, or the time limit or the target is reached. Beyond
/// about 1,000 cities, a proof may never end.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_set_prove(
    settings: Option<&mut Settings>,
    prove: bool,
) -> Status {
    set(settings, |all| &mut all.search.prove, || Ok(prove))
}

/// Sets the seed of all random choices.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_set_seed(settings: Option<&mut Settings>, seed: u64) -> Status {
    set(settings, |all| &mut all.search.seed, || Ok(seed))
}

/// Sets the number of threads, from 1 to 1,024.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_set_threads(
    settings: Option<&mut Settings>,
    threads: usize,
) -> Status {
    let check = || check_count("threads", threads, replitour::Settings::MAX_THREADS);
    set(settings, |all| &mut all.search.threads, || check().map(|()| Some(threads)))
}

/// Starts from this order of all the `cities`, in place of any that was set before. The result is
/// never longer.
#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn replitour_set_initial(
    settings: Option<&mut Settings>,
    tour: *const usize,
    cities: usize,
) -> Status {
    let tours = || {
        check_count("cities", cities, replitour::Problem::MAX_POINTS)?;
        // SAFETY: The header asks for so many.
        Ok(vec![unsafe { copied("tour", tour, cities) }?])
    };
    set(settings, |all| &mut all.search.initial, tours)
}

/// Reports each new best tour to `callback`, or to none if that is null. `context` is only passed
/// on, and may be null.
#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn replitour_set_progress(
    settings: Option<&mut Settings>,
    callback: Callback,
    context: *mut c_void,
) -> Status {
    set(settings, |all| &mut all.listener, || Ok(Listener { callback, context }))
}

/// Has searches heed this flag, in place of any before. It may be freed before the settings are.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_set_cancel(
    settings: Option<&mut Settings>,
    cancel: Option<&Cancel>,
) -> Status {
    set(settings, |all| &mut all.cancel, || Ok(given("cancel", cancel)?.0.clone()))
}

/// Makes a flag that is not yet raised.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_cancel_new() -> Box<Cancel> {
    Box::default()
}

/// Makes each search that heeds the flag return its best tour so far. Call it from any thread, a
/// callback or a signal handler. The flag stays raised.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_cancel_raise(cancel: Option<&Cancel>) -> Status {
    guard(|| given("cancel", cancel).map(|cancel| cancel.0.cancel()))
}

/// Frees a flag.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_cancel_free(cancel: Option<Box<Cancel>>) {
    drop(cancel);
}

/// Sets one field, which stays as it was if the value is refused.
fn set<T>(
    settings: Option<&mut Settings>,
    field: impl FnOnce(&mut Settings) -> &mut T,
    value: impl FnOnce() -> Result<T, Failure>,
) -> Status {
    guard(|| {
        let field = field(given("settings", settings)?);
        *field = value()?;
        Ok(())
    })
}
