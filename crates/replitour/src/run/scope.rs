//! Which settings suit which problems. All is refused here before any work, but for a proof of
//! groups or strokes, whose exact solver itself decides what is too much for it.

use crate::search::exact::MOST_PIECES;
use crate::{Error, Method, Problem, Settings, stand_in};

/// A proof reads every cost many times over, so it would not get far with more stops.
const MOST_STOPS_TO_PROVE: usize = 10_000;

/// With `is_one_task`, the run is a merge or one of the paper's methods.
pub(super) fn check(
    problem: &Problem,
    settings: &Settings,
    is_one_task: bool,
) -> Result<(), Error> {
    match problem.special_kind() {
        Some(kind) if is_one_task => {
            let fault = format!("merging and the paper's methods are not for {kind}");
            return Err(Error::unsuited("method", fault));
        }
        Some(kind) if settings.bound => {
            return Err(Error::unsuited("bound", format!("a lower bound is not for {kind}")));
        }
        _ => check_schedule(problem)?,
    }
    settings.check()?;
    if let Some(kind) = settings.prove.then(|| beyond_proof(problem, settings)).flatten() {
        return Err(Error::no_proof(&kind));
    }
    if (settings.prove || settings.bound) && !stand_in::is_exact(problem) {
        let (setting, aim) =
            if settings.prove { ("prove", "a proof") } else { ("bound", "a lower bound") };
        let fault = format!("with revisits, there are too many stops for {aim}");
        return Err(Error::unsuited(setting, fault));
    }
    Ok(())
}

fn check_schedule(problem: &Problem) -> Result<(), Error> {
    let most = Problem::MAX_SCHEDULED_STOPS;
    if !problem.is_scheduled() {
        Ok(())
    } else if problem.has_choices() {
        Err(Error::problem("windows and precedences cannot be combined with groups", &[]))
    } else if problem.stops() > most {
        let stops = problem.stops();
        let fault =
            format!("there are {stops} stops, and the limit with windows or precedences is {most}");
        Err(Error::problem(fault, &[]))
    } else {
        Ok(())
    }
}

/// What keeps a run from a proof, if anything does.
fn beyond_proof(problem: &Problem, settings: &Settings) -> Option<String> {
    let stops = problem.stops();
    let ends = usize::from(problem.start().is_some() || problem.is_closed())
        + usize::from(problem.end().is_some());
    if settings.method != Method::Auto {
        Some("merging or the paper's methods".into())
    } else if problem.is_scheduled() && stops > MOST_PIECES + ends {
        Some(format!("windows or precedences with over {MOST_PIECES} stops between the ends"))
    } else {
        (stops > MOST_STOPS_TO_PROVE)
            .then(|| format!("over {MOST_STOPS_TO_PROVE} stops, and there are {stops}"))
    }
}
