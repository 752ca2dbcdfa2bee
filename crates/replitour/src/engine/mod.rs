//! The default method: one good tour at once, then ever larger ensembles of replicas.

mod first_tour;
mod ladder;

use crate::instance::Instance;
use crate::random::Random;
use crate::regions::{self, Regions};
use crate::replicas::{Annealing, Ensemble, Incumbent, Refiner, Replica};
use crate::search::Tour;
use crate::task::{Monitor, Outcome, Plan, Stage, Stopped, Task};
pub(crate) use ladder::Ladder;

/// Searches `task` on the current thread pool. The result is the last tour given to `monitor`.
pub(crate) fn run(task: &Task, plan: &Plan, monitor: &dyn Monitor) -> Outcome {
    let stopped: Stopped = &|| monitor.clock().stopped();
    monitor.clock().entered(Stage::FirstTour);
    let (instance, numbering) = &Instance::tuned(task, stopped);
    let report = &|tour: &Tour| monitor.improved(&numbering.to_task(tour.order()));
    let watch = &|ensemble: &dyn Ensemble| {
        let copy = |index| numbering.to_task(ensemble.replica(index).tour().order());
        monitor.round_ended(&|most| (0..ensemble.size().min(most)).map(copy).collect());
    };
    let given: Vec<_> =
        plan.initial.iter().map(|tour| Replica::of_task(instance, numbering, tour)).collect();

    let mut incumbent = Incumbent::new(instance, first_tour::any(instance, &given), report);
    report(incumbent.best().tour());
    if (plan.exact || task.cities() <= 3) && first_tour::solve_exactly(&mut incumbent) {
        return Outcome::Optimal;
    }
    if !stopped() {
        first_tour::build(&mut incumbent, stopped);
        monitor.first_tour_built();
    }
    let mut search = Search { incumbent, random: Random::new(plan.seed), monitor, stopped, watch };
    search.resume(given);
    search.climb(Ladder::for_task(task, instance, plan, monitor.clock().deadline()))
}

/// What the ensembles of one run share.
struct Search<'a> {
    incumbent: Incumbent<'a>,
    random: Random,
    monitor: &'a dyn Monitor,
    stopped: Stopped<'a>,
    /// Shown each ensemble of the whole tour, after each round.
    watch: &'a (dyn Fn(&dyn Ensemble) + Sync),
}

impl<'a> Search<'a> {
    /// The main loop: an ensemble of each size refines the whole tour, or each region of it.
    fn climb(mut self, mut ladder: Ladder) -> Outcome {
        let mut regions = Regions::default();
        while !(self.stopped)() {
            let Some(size) = ladder.next() else { return Outcome::Converged };
            let reached = if let Some(region) = regions::cities_for(size, &self.incumbent) {
                self.monitor.clock().entered(Stage::Regions);
                regions.pass(self.on_regions(size), region, &mut self.incumbent, &mut self.random);
                None
            } else {
                self.monitor.clock().entered(Stage::Replicas);
                let refiner = Refiner { includes_best: ladder.is_endless(), ..self.on_whole(size) };
                let reached = refiner.refine(&mut self.incumbent, &mut self.random);
                regions::join_clusters(
                    self.on_regions(size),
                    &mut self.incumbent,
                    &mut self.random,
                );
                reached
            };
            self.incumbent.spread_long_edges(self.stopped);
            ladder.record(reached, self.incumbent.best().length());
        }
        Outcome::Stopped
    }

    /// Takes what the given tours have to offer: as an ensemble, unless they are too large for one.
    fn resume(&mut self, given: Vec<Replica>) {
        let (size, instance, stopped) = (given.len(), self.incumbent.instance, self.stopped);
        if size > 1 && !stopped() && regions::cities_for(size, &self.incumbent).is_none() {
            if let Some(mut annealing) =
                Annealing::new(instance, size, given, self.random.fork(), stopped)
            {
                self.on_whole(size).anneal(&mut annealing, &mut self.incumbent);
            }
        } else {
            given.into_iter().take_while(|_| !stopped()).for_each(|one| self.incumbent.merge(one));
        }
    }

    fn on_whole(&self, size: usize) -> Refiner<'a> {
        Refiner {
            size,
            includes_best: false,
            settles: true,
            stopped: self.stopped,
            watch: self.watch,
        }
    }

    fn on_regions(&self, size: usize) -> Refiner<'a> {
        Refiner { size, includes_best: true, settles: false, stopped: self.stopped, watch: &|_| () }
    }
}
