//! The default method: one good tour at once, then ever larger ensembles of replicas.

use rayon::prelude::*;

use crate::instance::{Instance, Numbering, Stopped};
use crate::random::Random;
use crate::replicas::{Ensemble, Replica, bubbles};
use crate::search::{LocalSearch, Moves, Tour, construct, exact};
use crate::task::{Cost, Effort, Monitor, Outcome, Plan, Task};

struct Incumbent<'a> {
    instance: &'a Instance,
    numbering: &'a Numbering,
    monitor: &'a dyn Monitor,
    best: Replica,
}

impl Incumbent<'_> {
    fn merge(&mut self, other: &Replica) {
        let merged = bubbles::merge(self.instance, self.best.clone(), other.clone());
        if merged.tour().length() < self.best.tour().length() {
            self.monitor.improved(&self.numbering.to_task(merged.tour().order()));
        }
        self.best = merged;
    }
}

/// Searches `task` on the current thread pool. The result is the last tour given to `monitor`.
pub(crate) fn run(task: &Task, plan: &Plan, monitor: &dyn Monitor) -> Outcome {
    let stopped: Stopped = &|| monitor.stopped();
    let first = construct::in_order(task.cities, &task.fixed);
    let length = |tour: &&Vec<u32>| -> Cost {
        if tour.len() < 2 {
            0
        } else {
            (0..tour.len()).map(|i| (task.cost)(tour[i], tour[(i + 1) % tour.len()])).sum()
        }
    };
    let first = plan.initial.iter().min_by_key(length).unwrap_or(&first);
    monitor.improved(first);
    let (instance, numbering) = Instance::new(task, stopped);
    let (instance, numbering) = (&instance, &numbering);
    let best = Replica::new(Tour::new(instance, numbering.to_instance(first)));
    if plan.exact || task.cities <= 3 {
        if let Some(tour) = exact::solve(instance, best.tour()) {
            if tour.length() < best.tour().length() {
                monitor.improved(&numbering.to_task(tour.order()));
            }
            return Outcome::Optimal;
        }
    }
    let mut incumbent = Incumbent { instance, numbering, monitor, best };
    let mut random = Random::new(plan.seed);
    let mut search =
        LocalSearch::new(instance, construct::greedy(instance, stopped), Moves::LinKernighan);
    search.wake_all();
    search.descend(stopped);
    incumbent.merge(&Replica::new(search.into_tour()));
    let verbose = knob!("V", 0) > 0.0;
    let mut size = plan.replicas.unwrap_or(knob!("R", 16) as usize);
    let start = std::time::Instant::now();
    for _ in 0..match plan.effort {
        Some(Effort::Quick) => 1,
        Some(_) => knob!("EPOCHS", 4) as usize,
        None => usize::MAX,
    } {
        if stopped() {
            return Outcome::Stopped;
        }
        let streams: Vec<Random> = (0..size).map(|_| random.fork()).collect();
        let seed = |mut random: Random| {
            let tour = construct::random_greedy(instance, &mut random, stopped);
            let mut search = LocalSearch::new(
                instance,
                tour,
                [Moves::TwoOpt, Moves::ThreeOpt, Moves::LinKernighan][knob!("MOVES", 1) as usize],
            );
            search.wake_all();
            search.descend(stopped);
            search.set_moves(Moves::LinKernighan);
            search.kick((knob!("KICKS", 0) * task.cities as f64) as usize, &mut random, stopped);
            Replica::new(search.into_tour())
        };
        let mut ensemble = Ensemble::new(streams.into_par_iter().map(seed).collect());
        let mut temperature =
            (knob!("T0", 0.3) * incumbent.best.tour().length() as f64 / task.cities as f64) as f32;
        let mut idle = 0;
        for index in 0.. {
            let round = ensemble.round(instance, temperature, &mut random, stopped);
            if verbose && index % knob!("V", 0) as usize == 0 {
                let mean = ensemble.replicas().iter().map(|r| r.tour().length()).sum::<Cost>()
                    / size as Cost;
                eprintln!(
                    "{index} {:.3} T={temperature:.2} cycles={} moves={} mean={mean} best={}",
                    start.elapsed().as_secs_f64(),
                    round.cycles * 2 / size,
                    round.moves,
                    ensemble.best().tour().length()
                );
            }
            if (round.moves as f64) < knob!("RHO", 0.05) * round.cycles as f64 {
                temperature *= knob!("COOL", 0.9) as f32;
            }
            idle = if round.moves == 0 { idle + 1 } else { 0 };
            if idle > knob!("IDLE", 10) as usize || round.cycles == 0 || stopped() {
                break;
            }
        }
        incumbent.merge(ensemble.best());
        for replica in ensemble.replicas() {
            if !stopped() {
                incumbent.merge(replica);
            }
        }
        if verbose {
            eprintln!(
                "R={size} best={} inc={}",
                ensemble.best().tour().length(),
                incumbent.best.tour().length()
            );
        }
        if plan.replicas.is_none() {
            size = ((size as f64 * knob!("GROW", 2)) as usize).min(256);
        }
    }
    if stopped() { Outcome::Stopped } else { Outcome::Converged }
}
