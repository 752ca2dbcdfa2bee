//! The three methods: bare k-opt, coupling (section 3), and coupling with inference (section 5).

use web_time::Instant;

use super::ensemble::{Lab, PaperEnsemble};
use super::{BaseSolver, inference};
use crate::instance::{Instance, Numbering};
use crate::random::Random;
use crate::replicas::TourReplica;
use crate::search::{Tour, construct};
use crate::task::{City, Cost, Monitor, Outcome, Plan, Stage, Task};
use crate::tuning::paper::{COUPLED_REPLICAS, COUPLING_ROUNDS, COUPLING_SHARE, INFERENCE_REPLICAS};
use crate::{Effort, Method, Settings};

/// Runs `settings.method` on the current thread pool. The replicas' best tours are left in `kept`.
pub(crate) fn run(
    task: &Task,
    plan: &Plan,
    monitor: &dyn Monitor,
    (settings, base): (&Settings, &dyn BaseSolver),
    kept: Option<&mut Vec<Vec<City>>>,
) -> Outcome {
    let (method, stopped) = (settings.method, &|| monitor.clock().stopped());
    if task.cities() <= 3 || task.fixed.len() + 1 >= task.cities() {
        let only = construct::in_order(task.cities(), &task.fixed);
        monitor.improved(&only);
        kept.into_iter().for_each(|kept| *kept = vec![only.clone(); size(plan, method)]);
        return Outcome::Optimal;
    }
    let (instance, numbering) = &Instance::new(task, stopped);
    let lab = Lab { instance, base, parameters: &settings.paper, stopped };
    let mut reporter = Reporter { numbering, monitor, length: Cost::MAX };
    let mut random = Random::new(plan.seed);

    monitor.clock().entered(Stage::Replicas);
    let mut pause = monitor.clock().deadline().filter(|_| method == Method::Rib).map(|deadline| {
        let now = Instant::now();
        now + deadline.saturating_duration_since(now).mul_f64(COUPLING_SHARE)
    });
    let initial = plan.initial.iter().map(|tour| numbering.to_instance(tour)).collect();
    let mut ensemble = PaperEnsemble::seed(lab, size(plan, method), initial, &mut random);
    if ensemble.best_tours().next().is_none() {
        // Only a last resort: it may be the input's own order, which would flatter the method.
        reporter.offer(&construct::along_numbers(instance));
    }
    reporter.review(&ensemble);
    for _ in 0..rounds(plan, settings) {
        if pause.take_if(|pause| Instant::now() >= *pause).is_some() {
            reporter.infer(lab, &ensemble);
        }
        if stopped() {
            break;
        }
        match method {
            Method::Kopt => ensemble.restart(lab),
            _ => ensemble.couple(lab, &mut random),
        }
        reporter.review(&ensemble);
    }
    if method == Method::Rib && !stopped() {
        reporter.infer(lab, &ensemble);
    }
    kept.into_iter().for_each(|kept| *kept = reporter.copy(&ensemble, usize::MAX));
    if stopped() { Outcome::Stopped } else { Outcome::Converged }
}

fn size(plan: &Plan, method: Method) -> usize {
    plan.replicas.unwrap_or(if method == Method::Rib {
        INFERENCE_REPLICAS
    } else {
        COUPLED_REPLICAS
    })
}

fn rounds(plan: &Plan, settings: &Settings) -> u64 {
    let [quick, normal, thorough] =
        COUPLING_ROUNDS.map(|rounds| if settings.paper.k == 2 { 2 * rounds } else { rounds });
    settings.paper.rounds.unwrap_or(match plan.effort {
        None => u64::MAX,
        Some(_) if settings.method == Method::Kopt => 0,
        Some(Effort::Quick) => quick,
        Some(Effort::Normal) => normal,
        Some(Effort::Thorough) => thorough,
    })
}

/// Tells the monitor how the run stands.
struct Reporter<'a> {
    numbering: &'a Numbering,
    monitor: &'a dyn Monitor,
    /// Of the best tour so far.
    length: Cost,
}

impl Reporter<'_> {
    fn offer(&mut self, tour: &Tour) {
        if tour.length() < self.length {
            self.length = tour.length();
            self.monitor.improved(&self.numbering.to_task(tour.order()));
        }
    }

    fn review(&mut self, ensemble: &PaperEnsemble) {
        if let Some(best) = ensemble.best_tours().min_by_key(|tour| tour.length()) {
            self.offer(best);
        }
        self.monitor.round_ended(&|most| self.copy(ensemble, most));
    }

    fn infer(&mut self, lab: Lab, ensemble: &PaperEnsemble) {
        let replicas = ensemble.best_tours().cloned().map(TourReplica::new).collect();
        inference::run(lab.instance, replicas, lab.stopped, |tour| self.offer(tour));
    }

    fn copy(&self, ensemble: &PaperEnsemble, most: usize) -> Vec<Vec<City>> {
        ensemble.best_tours().take(most).map(|tour| self.numbering.to_task(tour.order())).collect()
    }
}
