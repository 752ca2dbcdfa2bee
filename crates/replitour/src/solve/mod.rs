//! The library's entry: it picks the search that the settings name.

mod plain;
#[cfg(test)]
mod tests;

use crate::run::run_search;
use crate::{
    Cancel, Error, Method, Observer, Problem, Progress, Settings, Solution, choices, paper,
    schedule,
};

/// Finds a short tour.
///
/// # Errors
/// If a setting or an initial tour is invalid, or no tour satisfies the constraints, or none was
/// found, or the search cannot fit in memory. Reaching a limit is no error: see
/// [`Solution::stop`].
pub fn solve(problem: &Problem, settings: &Settings) -> Result<Solution, Error> {
    solve_with(problem, settings, &mut |_: &Progress| {}, &Cancel::new())
}

/// As [`solve`], but reports each new best tour to `observer`, and returns the best tour so far
/// once `cancel` is raised.
///
/// # Errors
/// As [`solve`].
pub fn solve_with(
    problem: &Problem,
    settings: &Settings,
    observer: &mut dyn Observer,
    cancel: &Cancel,
) -> Result<Solution, Error> {
    run(problem, settings, observer, cancel, true)
}

/// `exact` says whether tiny problems are solved exactly.
pub(crate) fn run(
    problem: &Problem,
    settings: &Settings,
    observer: &mut dyn Observer,
    cancel: &Cancel,
    exact: bool,
) -> Result<Solution, Error> {
    if settings.method != Method::Auto {
        return run_search(problem, settings, observer, cancel, exact, |reduced, plan, monitor| {
            let base = paper::KOpt::new(&settings.paper);
            paper::method::run(reduced.task(), plan, monitor, (settings, &base), None)
        });
    }
    crate::run::run(problem, settings, observer, cancel, |stand_in, referee| {
        if problem.is_scheduled() {
            return schedule::solve(stand_in, referee, settings, exact);
        }
        if stand_in.problem().has_choices() {
            return choices::solve(stand_in, referee, settings, exact);
        }
        plain::solve(stand_in, referee, settings, exact)
    })
}
