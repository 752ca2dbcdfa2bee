//! A run from end to end: check it, reduce the problem, search, and restore the best tour.

mod needs;
mod pool;
mod reduced;
mod referee;
mod scope;
#[cfg(test)]
mod tests;

use crate::memory::{Memory, Needs};
use crate::stand_in::StandIn;
use crate::task::{Clock, Monitor, Outcome, Plan};
use crate::{Cancel, Error, Method, Observer, Problem, Settings, Solution};
pub(crate) use pool::on_threads;
pub(crate) use reduced::Reduced;
pub(crate) use referee::Referee;

/// Does all that surrounds any `search`, which runs on the run's thread pool.
pub(crate) fn run(
    problem: &Problem,
    settings: &Settings,
    observer: &mut dyn Observer,
    cancel: &Cancel,
    search: impl FnOnce(&StandIn, &Referee) -> Result<Solution, Error> + Send,
) -> Result<Solution, Error> {
    scope::check(problem, settings, false)?;
    let needs = &|places| needs::of_search(problem, settings, places);
    start(problem, settings, observer, cancel, needs, search)
}

/// As [`run`], for a search of the one task that the problem reduces to: one of the paper's methods,
/// or else a merge of the initial tours.
pub(crate) fn run_search(
    problem: &Problem,
    settings: &Settings,
    observer: &mut dyn Observer,
    cancel: &Cancel,
    exact: bool,
    search: impl FnOnce(&Reduced, &Plan, &dyn Monitor) -> Outcome + Send,
) -> Result<Solution, Error> {
    scope::check(problem, settings, true)?;
    let needs = &|places| match settings.method {
        Method::Auto => needs::of_merge(problem, settings.initial.len(), places),
        _ => needs::of_search(problem, settings, places),
    };
    start(problem, settings, observer, cancel, needs, |stand_in, referee| {
        let (reduced, plan) = Reduced::new(stand_in, referee, settings, exact)?;
        reduced.conclude(reduced.weigh(search(&reduced, &plan, &reduced)))
    })
}

/// `needs` is given the number of different places among the cities.
fn start(
    problem: &Problem,
    settings: &Settings,
    observer: &mut dyn Observer,
    cancel: &Cancel,
    needs: &dyn Fn(usize) -> Needs,
    search: impl FnOnce(&StandIn, &Referee) -> Result<Solution, Error> + Send,
) -> Result<Solution, Error> {
    let threads = pool::threads(settings.threads, problem.cities());
    // Counting the places takes time, so it is done only to avert a refusal.
    let (memory, threads) = Memory::plan(needs(problem.cities()), threads)
        .or_else(|_| Memory::plan(needs(needs::places(problem)), threads))?;
    let referee = Referee::new(problem, settings, observer, cancel, memory);
    on_threads(Some(threads), problem.cities(), || {
        search(&StandIn::new(problem, &|| referee.stopped())?, &referee)
    })
}
