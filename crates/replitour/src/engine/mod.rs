//! The default method: one good tour at once, then ever larger ensembles of replicas.

mod first_tour;
mod ladder;

use crate::instance::{Instance, Numbering, Stopped};
use crate::random::Random;
use crate::regions::{self, Regions};
use crate::replicas::{Annealing, Ensemble, Incumbent, Refiner, Replica};
use crate::search::{Tour, construct, exact};
use crate::task::{City, Monitor, Outcome, Plan, Stage, Task};
use ladder::Ladder;

/// Searches `task` on the current thread pool. The result is the last tour given to `monitor`.
pub(crate) fn run(task: &Task, plan: &Plan, monitor: &dyn Monitor) -> Outcome {
    let stopped: Stopped = &|| monitor.stopped();
    monitor.entered(Stage::FirstTour);
    let (instance, numbering) = &Instance::new(task, stopped);
    let report = &|tour: &Tour| monitor.improved(&numbering.to_task(tour.order()));
    let given = given_tours(instance, numbering, plan);
    let first = given.iter().map(Replica::tour).min_by_key(|tour| tour.length());
    let first = first.cloned().unwrap_or_else(|| construct::along_numbers(instance));
    report(&first);
    let mut incumbent = Incumbent::new(instance, first, report);

    if (plan.exact || task.cities <= 3)
        && let Some(tour) = exact::solve(instance, incumbent.best().tour())
    {
        incumbent.offer(Replica::new(tour));
        return Outcome::Optimal;
    }
    if !stopped() {
        first_tour::build(&mut incumbent, stopped);
        monitor.first_tour_built();
    }

    let watch = &|ensemble: &Ensemble| {
        let copy = |replica: &Replica| numbering.to_task(replica.tour().order());
        monitor.round_ended(&|most| ensemble.replicas().iter().take(most).map(copy).collect());
    };
    let mut random = Random::new(plan.seed);
    let on_whole = |size| Refiner { size, includes_best: false, stopped, watch };
    let on_regions = |size| Refiner { size, includes_best: true, stopped, watch: &|_| () };
    resume(given, on_whole(plan.initial.len()), &mut incumbent, &mut random);
    let mut ladder = Ladder::new(task.cities, plan, monitor.deadline());
    let mut regions = Regions::default();
    while !stopped() {
        let Some(size) = ladder.next() else { return Outcome::Converged };
        let mut reached = None;
        if let Some(region) = regions::cities_for(size, &incumbent) {
            monitor.entered(Stage::Regions);
            regions.pass(on_regions(size), region, &mut incumbent, &mut random);
        } else {
            monitor.entered(Stage::Replicas);
            reached = on_whole(size).refine(&mut incumbent, &mut random);
        }
        ladder.record(reached, incumbent.best().length());
    }
    Outcome::Stopped
}

/// Takes what the given tours have to offer: as an ensemble, unless they are too large for one.
fn resume(given: Vec<Replica>, refiner: Refiner, incumbent: &mut Incumbent, random: &mut Random) {
    let (instance, stopped) = (incumbent.instance, refiner.stopped);
    if given.len() > 1 && !stopped() && regions::cities_for(given.len(), incumbent).is_none() {
        refiner.anneal(&mut Annealing::resume(instance, given, random.fork(), stopped), incumbent);
    } else {
        given.into_iter().take_while(|_| !stopped()).for_each(|tour| incumbent.merge(tour));
    }
}

fn given_tours(instance: &Instance, numbering: &Numbering, plan: &Plan) -> Vec<Replica> {
    let convert = |tour: &Vec<City>| Replica::new(Tour::new(instance, numbering.to_instance(tour)));
    plan.initial.iter().map(convert).collect()
}
