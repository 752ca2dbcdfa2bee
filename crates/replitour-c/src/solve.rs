//! The search, and its result.

use std::mem::MaybeUninit;
use std::ptr;
use std::sync::Mutex;

use crate::arguments::{deliver, given};
use crate::problem::Problem;
use crate::settings::Settings;
use crate::status::Status;

/// Why a search ended.
#[repr(C)]
pub(crate) enum Stop {
    /// The tour is proved to be a best one.
    Optimal = 0,
    /// The effort was spent.
    Converged = 1,
    /// The target length was reached.
    Target = 2,
    /// The time ran out.
    TimeLimit = 3,
    /// The search was cancelled.
    Interrupted = 4,
}

/// The best tour of a search, which keeps every constraint. Later versions may add fields at the
/// end.
#[repr(C)]
pub(crate) struct Solution {
    /// Each city once, in the order of travel. A loop begins at its start, or else at city 0.
    tour: *const usize,
    /// How many there are.
    cities: usize,
    /// The tour's length.
    length: f64,
    /// A length that no tour beats, or `-INFINITY` if none is known.
    lower_bound: f64,
    /// The wall time of the search.
    seconds: f64,
    /// With windows, the time of arrival at each entry of `tour`. Otherwise null.
    arrivals: *const f64,
    /// Why the search ended.
    stop: Stop,
}

/// What C gets a pointer to, with the arrays behind it. So freeing trusts no field that C can reach.
#[repr(C)]
struct Kept {
    shown: Solution,
    tour: Vec<usize>,
    arrivals: Option<Vec<f64>>,
}

/// Finds a short tour. Null `settings` are the defaults. Reaching a limit or being cancelled is no
/// error, once there is a tour. After a failure, `*solution` is null.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_solve(
    problem: Option<&Problem>,
    settings: Option<&Settings>,
    solution: Option<&mut MaybeUninit<*mut Solution>>,
) -> Status {
    deliver("solution", solution, || {
        let (problem, defaults) = (&given("problem", problem)?.0, Settings::default());
        let Settings { search, listener, cancel } = settings.unwrap_or(&defaults);
        let found = replitour::solve_with(problem, search, &mut listener.clone(), cancel);
        unlink_ended_threads();
        let found = found?;
        let route = problem.timing().map(|_| problem.route(&found.tour)).transpose()?;
        let arrivals = route.and_then(|route| Some(route.timetable?.arrivals));
        let shown = Solution {
            tour: found.tour.as_ptr(),
            cities: found.tour.len(),
            length: found.length,
            lower_bound: found.lower_bound.unwrap_or(f64::NEG_INFINITY),
            seconds: found.elapsed.as_secs_f64(),
            arrivals: arrivals.as_ref().map_or(ptr::null(), Vec::as_ptr),
            stop: match found.stop {
                replitour::Stop::Optimal => Stop::Optimal,
                replitour::Stop::Target => Stop::Target,
                replitour::Stop::TimeLimit => Stop::TimeLimit,
                replitour::Stop::Interrupted => Stop::Interrupted,
                _ => Stop::Converged,
            },
        };
        Ok(Box::into_raw(Box::new(Kept { shown, tour: found.tour, arrivals })).cast())
    })
}

// Rayon's queues keep a record of each ended thread until a later one tidies up. Meanwhile only a
// tagged pointer leads to it, which valgrind reports as a possible leak.
fn unlink_ended_threads() {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock();
    crossbeam_epoch::default_collector().register().pin().flush();
}

/// Frees a solution that `replitour_solve` gave, with its arrays.
#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn replitour_solution_free(solution: *mut Solution) {
    if !solution.is_null() {
        // SAFETY: Each solution is the first field of a boxed `Kept`.
        drop(unsafe { Box::from_raw(solution.cast::<Kept>()) });
    }
}
