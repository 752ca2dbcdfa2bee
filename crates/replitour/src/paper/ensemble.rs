//! The replicas of a run, and the rounds that they go through (section 3).

use rayon::prelude::*;

use super::coupling::{self, Aligned};
use super::{BaseSolver, Coupling, Parameters, Replica, nearest, positions};
use crate::instance::Instance;
use crate::random::Random;
use crate::search::Tour;
use crate::task::{City, Stopped};
use crate::tuning::paper::{DRIFTED_EDGES, TOLERATED_EDGES};

/// What every replica works with.
#[derive(Clone, Copy)]
pub(super) struct Lab<'a> {
    pub instance: &'a Instance,
    pub base: &'a dyn BaseSolver,
    pub parameters: &'a Parameters,
    pub stopped: Stopped<'a>,
}

/// Each member has its own random stream, so the result does not depend on the number of threads.
pub(super) struct PaperEnsemble(Vec<PaperMember>);

struct PaperMember {
    tour: Tour,
    /// Coupling may lengthen a tour for good, so the shortest is kept.
    best: Tour,
    random: Random,
}

impl PaperEnsemble {
    /// Steps 1 and 2. The first replicas start from the `initial` tours. If the run is stopped
    /// meanwhile, there are fewer than `size`, and perhaps none.
    pub(super) fn seed(
        lab: Lab,
        size: usize,
        initial: Vec<Vec<City>>,
        random: &mut Random,
    ) -> Self {
        let starts = initial.into_iter().map(Some).chain(std::iter::repeat(None));
        let starts: Vec<_> = starts.take(size).map(|start| (start, random.fork())).collect();
        let member = |(start, mut random)| {
            let tour = lab.start(start, &mut random)?;
            Some(PaperMember { best: tour.clone(), tour, random })
        };
        Self(starts.into_par_iter().filter_map(member).collect())
    }

    /// A round with no coupling: steps 1 and 2 again.
    pub(super) fn restart(&mut self, lab: Lab) {
        self.0.par_iter_mut().for_each(|member| {
            if let Some(tour) = lab.start(None, &mut member.random) {
                member.move_to(tour);
            }
        });
    }

    /// Steps 3 and 4. The replicas that lack the common edge are not moved, but take their k-opt
    /// steps too.
    pub(super) fn couple(&mut self, lab: Lab, random: &mut Random) {
        let Lab { instance, parameters, stopped, .. } = lab;
        let standard = random.below(instance.cities()) as City;
        let edge = coupling::common_edge(self.0.iter().map(|member| &member.tour), standard);
        let align = |member: &PaperMember| {
            if stopped() { None } else { Aligned::new(instance, &member.tour, edge) }
        };
        let aligned: Vec<Option<Aligned>> = self.0.par_iter().map(align).collect();
        if stopped() {
            return;
        }
        let averages = (parameters.coupling == Coupling::Average).then(|| {
            positions::average(&Vec::from_iter(aligned.iter().flatten().map(|one| &*one.positions)))
        });
        let tolerance = parameters.tolerance.unwrap_or(TOLERATED_EDGES / instance.cities() as f64);
        let drift = parameters.drift.unwrap_or(DRIFTED_EDGES / instance.cities() as f64);
        self.0.par_iter_mut().zip(aligned).filter(|_| !stopped()).for_each(|(member, aligned)| {
            let (tour, changed) = match aligned {
                Some(aligned) => {
                    let averages = averages.as_deref();
                    aligned.couple(instance, averages, tolerance, &mut member.random, stopped)
                }
                None => (std::mem::take(&mut member.tour), Vec::new()),
            };
            let tour = lab.improve(tour, changed, parameters.round_steps, &mut member.random);
            let has_drifted = tour.length() as f64 > (1.0 + drift) * member.best.length() as f64;
            member.move_to(if has_drifted { member.best.clone() } else { tour });
        });
    }

    pub(super) fn best_tours(&self) -> impl Iterator<Item = &Tour> {
        self.0.iter().map(|member| &member.best)
    }
}

impl PaperMember {
    fn move_to(&mut self, tour: Tour) {
        if tour.length() < self.best.length() {
            self.best.clone_from(&tour);
        }
        self.tour = tour;
    }
}

impl Lab<'_> {
    /// The given tour or a nearest-neighbour one, after the initial steps. `None` if stopped.
    fn start(self, given: Option<Vec<City>>, random: &mut Random) -> Option<Tour> {
        let tour = match given {
            _ if (self.stopped)() => return None,
            Some(order) => Tour::new(self.instance, order),
            None => nearest::tour(self.instance, random, self.stopped)?,
        };
        let changed = tour.order().to_vec();
        Some(self.improve(tour, changed, self.parameters.initial_steps, random))
    }

    fn improve(self, tour: Tour, changed: Vec<City>, steps: u64, random: &mut Random) -> Tour {
        let Self { instance, stopped, .. } = self;
        let mut replica = Replica { instance, tour, changed, steps, random, stopped };
        self.base.improve(&mut replica);
        replica.tour
    }
}
