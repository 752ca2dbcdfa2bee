//! The engine's passes over a large tour, with the parts refined by workers elsewhere.
//!
//! This serves the Python package, and is no part of the library's stable interface. The caller
//! runs [`solve`], its [`Crew`] carries each [`Part`] to a worker, and that runs [`Part::refine`].

mod packer;
mod part;
mod pass;
mod rope;
mod size;
#[cfg(test)]
mod tests;

use std::ops::ControlFlow::{Break, Continue};
use std::time::Duration;

use web_time::Instant;

pub use crate::regions::Due;
use crate::run::{Reduced, run};
use crate::task::Clock;
use crate::tuning::regions::{FEWEST_STOPS_TO_SHARE, MOST_AT_THE_CALLER};
use crate::{Cancel, Error, ErrorKind, Observer, Problem, Settings, Solution, Stage, Stop, engine};
use packer::Packer;
pub use part::{Part, Sites};
use pass::Caller;

/// Carries parts to the workers and back.
pub trait Crew: Sync {
    /// Told once, when the first tour is built and the sharing begins.
    fn begin(&self) {}

    /// How many parts can be worked on at once.
    fn workers(&self) -> usize;

    /// Hands over a part, without waiting.
    fn send(&self, number: u64, part: Part);

    /// The number and the new order of a part that is back, if one comes within this time. A part
    /// that was given up comes back with no cities.
    fn receive(&self, patience: Duration) -> Option<(u64, Vec<u32>)>;

    /// How often the observer is to hear of the tour within a pass, if at all.
    fn news_interval(&self) -> Option<Duration>;
}

/// What came of [`solve`].
#[derive(Debug)]
pub enum Shared {
    /// The search is over.
    Ended(Solution),
    /// The problem has no parts, or they give no more. Each worker is to go on from this tour
    /// alone.
    Begun(Solution),
}

/// As [`solve_with`](crate::solve_with) by the default method, where the `crew` does the work after
/// the first tour.
///
/// # Errors
/// As [`solve_with`](crate::solve_with), and for groups, strokes and schedules.
pub fn solve(
    problem: &Problem,
    settings: &Settings,
    observer: &mut dyn Observer,
    cancel: &Cancel,
    crew: &dyn Crew,
) -> Result<Shared, Error> {
    solve_from(FEWEST_STOPS_TO_SHARE, problem, settings, observer, cancel, crew)
}

/// As [`solve`], with parts from so many stops on.
fn solve_from(
    fewest_stops: usize,
    problem: &Problem,
    settings: &Settings,
    observer: &mut dyn Observer,
    cancel: &Cancel,
    crew: &dyn Crew,
) -> Result<Shared, Error> {
    if let Some(kind) = problem.special_kind() {
        let fault = format!("a cluster cannot share one search for {kind}: use solve()");
        return Err(Error::new(ErrorKind::InvalidSettings, fault, &[]));
    }
    let mut passes_left = None;
    let solution = run(problem, settings, observer, cancel, |stand_in, referee| {
        let (reduced, plan) = Reduced::new(stand_in, referee, settings, true)?;
        let (task, mut has_begun, mut caller) = (reduced.task(), false, None);
        let outcome = engine::run_by(task, &plan, &reduced, |search, size| {
            // Where edges are missing, the first stage may not have found a tour.
            if !referee.has_tour() {
                return Continue(search.refine(size));
            }
            if !std::mem::replace(&mut has_begun, true) {
                crew.begin();
                passes_left = size::passes(fewest_stops, problem, &search.incumbent);
                // While a matrix travels, a first ensemble here gives the whole tour its shape.
                if passes_left != Some(0) && !search.incumbent.instance.can_be_cut() {
                    return Continue(search.refine(size.min(MOST_AT_THE_CALLER)));
                }
            }
            if passes_left == Some(0) {
                return Break(());
            }
            passes_left = passes_left.map(|left| left - 1);
            referee.entered(Stage::Regions);
            let caller = caller.get_or_insert_with(|| {
                let packer = Packer::new(problem, stand_in, &reduced.reduction, search.numbering);
                Caller { crew, referee, packer, sent: 0, reported: Instant::now() }
            });
            search.regions.pass_by(&mut search.incumbent, |incumbent, due| {
                caller.pass(size, incumbent, due, &mut search.random);
            });
            Continue(None)
        });
        reduced.conclude(reduced.weigh(outcome))
    })?;
    let goes_on = passes_left.is_some() && solution.stop == Stop::Converged;
    Ok(if goes_on { Shared::Begun(solution) } else { Shared::Ended(solution) })
}
