//! A run from end to end: reduce the problem, search, and restore the best tour.

mod pool;
mod reduced;
mod referee;

use crate::stand_in::StandIn;
use crate::task::{Clock, Monitor, Outcome, Plan};
use crate::{Cancel, Error, ErrorKind, Observer, Problem, Settings, Solution};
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
    settings.check()?;
    let referee = Referee::new(problem, settings, observer, cancel);
    on_threads(settings.threads, problem.cities(), || {
        search(&StandIn::new(problem, &|| referee.stopped())?, &referee)
    })
}

/// As [`run`], for a search of the one task that the problem reduces to.
pub(crate) fn run_search(
    problem: &Problem,
    settings: &Settings,
    observer: &mut dyn Observer,
    cancel: &Cancel,
    exact: bool,
    search: impl FnOnce(&Reduced, &Plan, &dyn Monitor) -> Outcome + Send,
) -> Result<Solution, Error> {
    if let Some(kind) = problem.special_kind() {
        let fault = format!("merging and the paper's methods are not for {kind}");
        return Err(Error::new(ErrorKind::InvalidSettings, fault, &[]));
    }
    if settings.prove {
        return Err(Error::no_proof("merging or the paper's methods"));
    }
    run(problem, settings, observer, cancel, |stand_in, referee| {
        let (reduced, plan) = Reduced::new(stand_in, referee, settings, exact)?;
        reduced.conclude(reduced.weigh(search(&reduced, &plan, &reduced)))
    })
}
