//! Lets the engine order the pieces, with the passage through each held as it is.

use std::sync::{Mutex, PoisonError};

use super::menu::{Menu, Visit};
use super::sketch::Sketch;
use crate::instance::Instance;
use crate::random::Random;
use crate::reduce::Reduction;
use crate::run::Referee;
use crate::task::{City, Clock, Monitor, Plan, Stopped};
use crate::{engine, replicas};

/// A good order of these visits, and a different one for each stream.
pub(super) fn seed(
    menu: &Menu,
    visits: Vec<Visit>,
    random: &mut Random,
    stopped: Stopped,
) -> Vec<Visit> {
    let sketch = Sketch::new(menu, &visits, stopped);
    let reduction = Reduction::unchecked(&sketch.problem, true);
    if reduction.task().cities() < 5 {
        return visits;
    }
    let (instance, numbering) = Instance::tuned(reduction.task(), stopped);
    replicas::gather(&instance, vec![random.fork()], Vec::new(), stopped).map_or(visits, |one| {
        sketch.visits(&reduction.order(&numbering.to_task(one.replica(0).tour().order())))
    })
}

/// Searches the order of `visits` by `plan`, from their own order if they `are_ordered`, and tells
/// `report` of each better one. Returns the last.
pub(super) fn search(
    menu: &Menu,
    (visits, are_ordered): (&[Visit], bool),
    plan: Plan,
    referee: &Referee,
    report: &(dyn Fn(&[Visit]) + Sync),
) -> Vec<Visit> {
    let sketch = &Sketch::new(menu, visits, &|| referee.stopped());
    let reduction = &Reduction::unchecked(&sketch.problem, true);
    let as_given = || reduction.reduce(&Vec::from_iter(0..sketch.problem.cities()));
    let initial = are_ordered.then(as_given).into_iter().collect();
    let monitor = OrderMonitor { sketch, reduction, referee, report, last: Mutex::default() };
    engine::run(reduction.task(), &Plan { initial, ..plan }, &monitor);
    monitor.last.into_inner().unwrap_or_else(PoisonError::into_inner)
}

struct OrderMonitor<'a, 'r> {
    sketch: &'a Sketch,
    reduction: &'a Reduction<'a>,
    referee: &'a Referee<'r>,
    report: &'a (dyn Fn(&[Visit]) + Sync),
    last: Mutex<Vec<Visit>>,
}

impl Monitor for OrderMonitor<'_, '_> {
    fn improved(&self, tour: &[City]) {
        let visits = self.sketch.visits(&self.reduction.order(tour));
        (self.report)(&visits);
        *self.last.lock().unwrap_or_else(PoisonError::into_inner) = visits;
    }

    fn clock(&self) -> &dyn Clock {
        self.referee
    }
}
