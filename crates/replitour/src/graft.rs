//! Joins work that was done apart, as on the workers of a cluster.

use crate::instance::Instance;
use crate::replicas::Replica;
use crate::search::Tour;
use crate::solve::run_search;
use crate::task::{City, Outcome};
use crate::{Cancel, Error, Problem, Progress, Settings, Solution};

/// Makes in `tour` each change that turned a first tour into a second, as far as it still fits.
/// Changes that together split the tour are mended. The result is never longer than `tour`.
///
/// This serves the Python package, and is no part of the library's stable interface.
///
/// # Errors
/// If [`Problem::measure`] refuses a tour.
#[doc(hidden)]
pub fn graft(
    problem: &Problem,
    tour: Vec<usize>,
    changes: &[[Vec<usize>; 2]],
) -> Result<Solution, Error> {
    problem.measure_all(changes.as_flattened())?;
    let settings = Settings { initial: vec![tour], threads: Some(1), ..Settings::default() };
    let (observer, cancel) = (&mut |_: &Progress| {}, &Cancel::new());
    run_search(problem, &settings, observer, cancel, false, |reduction, plan, monitor| {
        let (instance, numbering) = &Instance::new(reduction.task(), &|| false);
        let replica =
            |tour: &[City]| Replica::new(Tour::new(instance, numbering.to_instance(tour)));
        let mut joined = replica(&plan.initial[0]);
        for change in changes {
            let [before, after] = change.each_ref().map(|tour| replica(&reduction.reduce(tour)));
            joined.graft(instance, &before, &after);
        }
        monitor.improved(&numbering.to_task(joined.tour().order()));
        Outcome::Converged
    })
}
