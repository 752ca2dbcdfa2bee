//! Tours whose rules depend on the order so far: time windows and precedence.

mod backbone;
mod bubbles;
mod conflict;
mod descent;
mod ensemble;
mod guide;
mod model;
mod precedence;
mod programme;
mod rebuild;
mod relaxed;
mod replica;
mod search;
mod sets;
mod table;
#[cfg(test)]
pub(crate) mod tests;
mod timeline;
mod tolls;
mod tuning;

use crate::reduce::check_edges;
use crate::run::Referee;
use crate::stand_in::StandIn;
use crate::task::{Clock, Outcome, Plan};
use crate::{Error, ErrorKind, Settings, Solution};
use guide::Guide;
use model::{Itinerary, Schedule};
use search::{Ending, ScheduleSearch};

/// A stop's number in a [`Schedule`](model::Schedule).
type StopNumber = u16;

/// Searches a stand-in that has windows or precedences.
pub(crate) fn solve(
    stand_in: &StandIn,
    referee: &Referee,
    settings: &Settings,
    exact: bool,
) -> Result<Solution, Error> {
    referee.admit(&settings.initial)?;
    let plan =
        Plan { exact, ..Plan::new(settings.effort_in_force(), settings.seed, settings.replicas) };
    let outcome = search(stand_in, referee, &plan, &settings.initial)
        .map_err(|error| error.about(|city| stand_in.city_of_user(city)))?;
    referee.conclude(outcome, &|_, _| None)
}

/// It is an error if the referee is left without a tour.
fn search(
    stand_in: &StandIn,
    referee: &Referee,
    plan: &Plan,
    given: &[Vec<usize>],
) -> Result<Outcome, Error> {
    let (problem, stopped) = (stand_in.problem(), &|| referee.stopped());
    // Files state a precedence as a missing edge too, and the precedence is the clearer cause.
    let schedule = &Schedule::new(problem)?;
    check_edges(problem)?;
    let allows_late = problem.timing().is_some_and(|timing| timing.allow_late);
    // Costs that are only estimates prove nothing.
    let proves = stand_in.is_exact;
    let must_be_late = match conflict::check(schedule) {
        Err(conflict) if proves && !allows_late => return Err(conflict),
        checked => checked.is_err() && allows_late,
    };
    let mut search = ScheduleSearch {
        guide: &Guide::new(schedule, stopped),
        problem,
        referee,
        restore: &|stops| stand_in.restore(Ok(schedule.restore(stops))).expect("it is a tour"),
        stopped,
        allows_late,
        must_be_late,
        best: None,
    };
    let given = given.iter().map(|tour| schedule.reduce(&stand_in.of_user(tour))).collect();
    let ending = search.run(plan, given);
    referee.memory().refusal().cloned().map_or(Ok(()), Err)?;
    let is_proved = proves && matches!(ending, Ending::Proved);
    match ending {
        _ if referee.best().is_some() && is_proved => Ok(Outcome::Optimal),
        _ if referee.best().is_some() => {
            Ok(if stopped() { Outcome::Stopped } else { Outcome::Converged })
        }
        Ending::Conflict(conflict) if proves => Err(conflict),
        _ => {
            Err(failure(schedule, &search.best.expect("every search makes an attempt"), is_proved))
        }
    }
}

/// Says what is wrong with the best attempt, when there is no tour.
fn failure(schedule: &Schedule, attempt: &Itinerary, is_proved: bool) -> Error {
    let (kind, verdict) = if is_proved {
        (ErrorKind::Infeasible, "no tour exists: no order keeps every rule, and the best attempt")
    } else {
        (ErrorKind::NoTourFound, "no tour was found, though one may exist: the best attempt")
    };
    let error = |fault: &str, stops: &[usize]| {
        let cities = Vec::from_iter(stops.iter().filter_map(|&stop| schedule.cities[stop]));
        Error::new(kind, format!("{verdict} {fault}"), &cities)
    };
    let legs = || attempt.stops.windows(2).map(|leg| [leg[0] as usize, leg[1] as usize]);
    let joins = |a: usize, b: usize| {
        legs().any(|leg| {
            let [from, to] = leg.map(|stop| schedule.cities[stop]);
            [[from, to], [to, from]].contains(&[schedule.cities[a], schedule.cities[b]])
        })
    };
    if let Some(leg) = legs().find(|&[from, to]| schedule.travel.at(from, to) == f64::INFINITY) {
        return if leg.iter().all(|&stop| schedule.cities[stop].is_some()) {
            error(
                "goes from @ to @, an edge that is missing, forbidden or at odds with a fixed one",
                &leg,
            )
        } else {
            error("has @ at one end, which is at odds with a fixed edge", &leg)
        };
    }
    for (stop, partners) in schedule.partners.iter().enumerate() {
        if let Some(&partner) = partners.iter().find(|&&partner| !joins(stop, partner as usize)) {
            return error("lacks the fixed edge between @ and @", &[stop, partner as usize]);
        }
    }
    let (mut time, mut late) = (schedule.windows[0].leave(schedule.beginning), Vec::new());
    for [from, to] in legs() {
        let (window, arrival) = (&schedule.windows[to], time + schedule.travel.at(from, to));
        late.extend((arrival > window.due).then_some((to, [arrival, window.closes])));
        time = window.leave(arrival);
    }
    if let Some((stop, times)) = late.first() {
        let fault = match late.len() {
            1 => "reaches @ at #, after it closes at #".into(),
            count => {
                format!("is late {count} times: first it reaches @ at #, after it closes at #")
            }
        };
        return error(&fault, &[*stop]).at(times).of_lateness();
    }
    error("is late, or needs a road that is missing", &[])
}
