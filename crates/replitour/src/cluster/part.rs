//! An excerpt of a tour in a form that can travel, and a worker's search of it.

use std::sync::Arc;
use std::time::Duration;

use web_time::Instant;

use crate::instance::Instance;
use crate::problem::costs::{Costs, points_of};
use crate::random::Random;
use crate::reduce::Reduction;
use crate::regions::{self, Due};
use crate::replicas::{Incumbent, Refiner};
use crate::run::on_threads;
use crate::search::Tour;
use crate::task::{City, Stopped, Task};
use crate::{Cancel, Error, ErrorKind, Metric, Problem};

/// An excerpt of the caller's tour, and what is to be done with it.
#[derive(Clone, Debug)]
pub struct Part {
    /// Where its costs come from.
    pub sites: Sites,
    /// Whether the hub follows the sites.
    pub has_hub: bool,
    /// Edges between sites that no tour may use.
    pub forbidden: Vec<[City; 2]>,
    /// Edges between cities that every tour holds, such as those for the stretches outside.
    pub fixed: Vec<[City; 2]>,
    /// The cities in their present order.
    pub tour: Vec<City>,
    /// Where in it to look.
    pub due: Due,
    /// The size of each ensemble.
    pub replicas: usize,
    /// About how many cities an ensemble gets at a time.
    pub region: usize,
    /// The seed of its search.
    pub seed: u64,
    /// The time that the caller's search had left.
    pub time_limit: Option<Duration>,
}

/// The sites of a part.
#[derive(Clone, Debug)]
pub enum Sites {
    /// Points of the plane or the sphere.
    Plane(Vec<[f64; 2]>, Metric),
    /// Points of space.
    Space(Vec<[f64; 3]>, Metric),
    /// Cities of the whole problem. A matrix is too large to go with each part, so the worker must
    /// hold the problem.
    Shared(Vec<usize>),
}

impl Sites {
    pub(super) fn of(problem: &Problem, cities: Vec<usize>) -> Self {
        match &problem.costs {
            Costs::Plane(points, metric) => Self::Plane(points_of(points, &cities), *metric),
            Costs::Space(points, metric) => Self::Space(points_of(points, &cities), *metric),
            _ => Self::Shared(cities),
        }
    }

    fn into_problem(self, whole: Option<&Problem>) -> Option<Problem> {
        let (cities, costs) = match self {
            Self::Plane(points, metric) => (points.len(), Costs::Plane(Arc::new(points), metric)),
            Self::Space(points, metric) => (points.len(), Costs::Space(Arc::new(points), metric)),
            Self::Shared(cities) => (cities.len(), whole?.costs.among(&cities)),
        };
        Some(Problem::new(cities, costs))
    }
}

impl Part {
    /// Searches the part, and returns its cities in an order that is no longer.
    ///
    /// # Errors
    /// If its sites are shared and the `whole` problem is not given, or no threads can be started.
    pub fn refine(
        self,
        whole: Option<&Problem>,
        threads: usize,
        cancel: &Cancel,
    ) -> Result<Vec<City>, Error> {
        let deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        let stopped: Stopped =
            &|| cancel.is_cancelled() || deadline.is_some_and(|end| Instant::now() >= end);
        on_threads(Some(threads), self.tour.len(), || {
            let lacking =
                || Error::new(ErrorKind::InvalidSettings, "the part needs its problem", &[]);
            let mut problem = self.sites.into_problem(whole).ok_or_else(lacking)?;
            problem.set_open(self.has_hub);
            self.forbidden.iter().try_for_each(|&[a, b]| problem.forbid(a as usize, b as usize))?;
            // An edge that stands for a stretch need not be one that the problem allows.
            let task =
                Task { fixed: self.fixed, ..Reduction::unchecked(&problem, false).into_task() };
            let (instance, numbering) = &Instance::tuned(&task, stopped);
            let tour = Tour::new(instance, numbering.to_instance(&self.tour));
            let mut incumbent = Incumbent::new(instance, tour, &|_| ());
            let due = self.due.among(&numbering.to_task(&Vec::from_iter(0..task.cities() as City)));
            let (refiner, random) =
                (Refiner::of_regions(self.replicas, stopped), &mut Random::new(self.seed));
            regions::refine_each(refiner, self.region, &mut incumbent, &due, random);
            Ok(numbering.to_task(incumbent.best().tour().order()))
        })
    }
}
