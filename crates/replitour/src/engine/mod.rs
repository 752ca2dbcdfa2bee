//! The default method: one good tour at once, then ever larger ensembles of replicas.

mod first_tour;
mod ladder;

use std::ops::ControlFlow::{self, Continue};

use crate::instance::{Instance, Numbering};
use crate::random::Random;
use crate::regions::{self, Regions};
use crate::replicas::{Annealing, Ensemble, Incumbent, Refiner, TourReplica};
use crate::search::Tour;
use crate::task::{Cost, Monitor, Outcome, Plan, Stage, Stopped, Task};
pub(crate) use ladder::Ladder;

/// Searches `task` on the current thread pool. The result is the last tour given to `monitor`.
pub(crate) fn run(task: &Task, plan: &Plan, monitor: &dyn Monitor) -> Outcome {
    run_by(task, plan, monitor, |search, size| Continue(search.refine(size)))
}

/// As [`run`], where `rung` does the work of each ensemble on the ladder. It gives the length that
/// the ensemble reached on its own, if any, or else ends the search.
pub(crate) fn run_by(
    task: &Task,
    plan: &Plan,
    monitor: &dyn Monitor,
    rung: impl FnMut(&mut Search, usize) -> ControlFlow<(), Option<Cost>>,
) -> Outcome {
    let stopped: Stopped = &|| monitor.clock().stopped();
    monitor.clock().entered(Stage::FirstTour);
    let (instance, numbering) = &Instance::tuned(task, stopped);
    let report = &|tour: &Tour| monitor.improved(&numbering.to_task(tour.order()));
    let watch = &|ensemble: &dyn Ensemble| {
        let copy = |index| numbering.to_task(ensemble.replica(index).tour().order());
        monitor.round_ended(&|most| (0..ensemble.size().min(most)).map(copy).collect());
    };
    let given: Vec<_> =
        plan.initial.iter().map(|tour| TourReplica::of_task(instance, numbering, tour)).collect();

    let mut incumbent = Incumbent::new(instance, first_tour::any(instance, &given), report);
    report(incumbent.best().tour());
    if (plan.exact || task.cities() <= 3) && first_tour::solve_exactly(&mut incumbent) {
        return Outcome::Optimal;
    }
    if !stopped() {
        first_tour::build(&mut incumbent, stopped);
        monitor.first_tour_built();
    }
    let ladder = Ladder::for_task(task, instance, plan, monitor.clock().deadline());
    let (random, regions) = (Random::new(plan.seed), Regions::default());
    let mut search =
        Search { incumbent, numbering, random, regions, ladder, monitor, stopped, watch };
    search.resume(given);
    search.climb(rung)
}

/// What the ensembles of one run share.
pub(crate) struct Search<'a> {
    pub incumbent: Incumbent<'a>,
    pub numbering: &'a Numbering,
    pub random: Random,
    pub regions: Regions,
    ladder: Ladder,
    monitor: &'a dyn Monitor,
    stopped: Stopped<'a>,
    /// Shown each ensemble of the whole tour, after each round.
    watch: &'a (dyn Fn(&dyn Ensemble) + Sync),
}

impl<'a> Search<'a> {
    /// The main loop, over the sizes of the ladder.
    fn climb(
        mut self,
        mut rung: impl FnMut(&mut Search, usize) -> ControlFlow<(), Option<Cost>>,
    ) -> Outcome {
        while !(self.stopped)() {
            let takes = |size| regions::bytes_for(size, &self.incumbent);
            let size = self.ladder.next_within(self.monitor.clock().memory(), takes);
            let Some(Continue(reached)) = size.map(|size| rung(&mut self, size)) else {
                return Outcome::Converged;
            };
            self.incumbent.spread_long_edges(self.stopped);
            self.ladder.record(reached, self.incumbent.best().length());
        }
        Outcome::Stopped
    }

    /// An ensemble of this size refines the whole tour, or each region of it. Returns the length
    /// that an ensemble of the whole reached on its own.
    pub(crate) fn refine(&mut self, size: usize) -> Option<Cost> {
        let in_regions = Refiner::of_regions(size, self.stopped);
        if let Some(region) = regions::cities_for(size, &self.incumbent) {
            self.monitor.clock().entered(Stage::Regions);
            self.regions.pass(in_regions, region, &mut self.incumbent, &mut self.random);
            return None;
        }
        self.monitor.clock().entered(Stage::Replicas);
        let refiner = Refiner { includes_best: self.ladder.is_endless(), ..self.on_whole(size) };
        let reached = refiner.refine(&mut self.incumbent, &mut self.random);
        regions::join_clusters(in_regions, &mut self.incumbent, &mut self.random);
        reached
    }

    /// Takes what the given tours have to offer: as an ensemble, unless they are too large for one.
    fn resume(&mut self, given: Vec<TourReplica>) {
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
            contracts: true,
            stopped: self.stopped,
            watch: self.watch,
        }
    }
}
