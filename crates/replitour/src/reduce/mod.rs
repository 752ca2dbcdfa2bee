//! Turns a [`Problem`] into the one [`Task`] that the search knows, and carries tours both ways.
//!
//! Cities at one point become one *site* ([`sites`]). The sites become the cities of a symmetric
//! loop ([`layout`]). Their costs become bounded integers ([`geometry`], [`matrix`], [`listed`],
//! [`vectors`]), with a penalty on the edges that a tour may not use ([`pricing`]).

mod feasibility;
mod geometry;
mod layout;
mod listed;
mod matrix;
mod pricing;
mod scale;
mod sites;
mod tiers;
mod vectors;
mod ways;

use crate::problem::costs::Costs;
use crate::search::exact;
use crate::structure::Structure;
use crate::task::{City, Task};
use crate::{Error, Problem};
pub(crate) use feasibility::{check as check_edges, check_fixed};
pub(crate) use geometry::unit_vector;
use layout::Layout;
use pricing::{Fidelity, Pricing};
pub(crate) use scale::power_of_two_below;
use sites::Sites;
pub(crate) use tiers::median;
pub(crate) use ways::Ways;

/// The structure for work on whole tours through so many of the problem's cities. Unlike a task,
/// it closes every path by a hub, so that a path's ends can be told from its edges.
pub(crate) fn structure_of_tours(problem: &Problem, sites: usize) -> Structure {
    Structure { sites, has_hub: !problem.is_closed(), is_directed: !problem.is_symmetric() }
}

fn is_tiny(problem: &Problem) -> bool {
    Layout::new(problem, &Sites::unmerged(problem)).pieces() <= exact::MOST_PIECES
}

/// A problem, its task, and the way between them.
pub(crate) struct Reduction<'a> {
    problem: &'a Problem,
    sites: Sites,
    layout: Layout,
    fidelity: Fidelity,
    task: Task,
}

impl<'a> Reduction<'a> {
    /// Fails if the constraints plainly cannot be met. `exact` says whether tiny tasks will be
    /// solved exactly; their cities are then left unmerged, which keeps the proof whole.
    pub(crate) fn new(problem: &'a Problem, exact: bool) -> Result<Self, Error> {
        feasibility::check(problem)?;
        Ok(Self::unchecked(problem, !(exact && is_tiny(problem))))
    }

    /// As [`new`](Self::new), for a problem whose fixed edges fit into a tour, but which may have
    /// none. Unless it `merges` cities at one point, each city is the site of the same number.
    pub(crate) fn unchecked(problem: &'a Problem, merges: bool) -> Self {
        let sites = if merges { Sites::merged(problem) } else { Sites::unmerged(problem) };
        let is_tiny = is_tiny(problem);
        let layout = Layout::new(problem, &sites);
        let pricing = Pricing::new(problem, &sites, layout.structure);
        let priced = match &problem.costs {
            Costs::Plane(points, metric) => geometry::plane(sites.pick(points), *metric, pricing),
            Costs::Space(points, metric) => geometry::space(sites.pick(points), *metric, pricing),
            Costs::Matrix(matrix) => matrix::price(matrix, pricing, is_tiny),
            Costs::Graph(graph) => listed::graph(graph, pricing, is_tiny),
            Costs::Listed(listed) => listed::price(listed, pricing),
            Costs::Vectors(vectors) => vectors::price(vectors, &sites.firsts(), pricing, is_tiny),
            Costs::Strokes(_) => unreachable!("strokes have choices, which a task has not"),
        };
        let task = Task {
            structure: layout.structure,
            cost: priced.cost,
            shape: priced.shape,
            fixed: layout.fixed_edges(),
        };
        Self { problem, sites, layout, fidelity: priced.fidelity, task }
    }

    pub(crate) fn problem(&self) -> &'a Problem {
        self.problem
    }

    pub(crate) fn task(&self) -> &Task {
        &self.task
    }

    pub(crate) fn into_task(self) -> Task {
        self.task
    }

    /// A city of the problem at a site.
    pub(crate) fn city_at(&self, site: City) -> usize {
        self.sites.first(site)
    }

    pub(crate) fn site_of(&self, city: usize) -> City {
        self.sites.of(city)
    }

    /// The task's tour for a valid tour of the problem. It holds every fixed edge.
    pub(crate) fn reduce(&self, tour: &[usize]) -> Vec<City> {
        self.layout.close(self.sites.contract(tour))
    }

    /// The problem's tour for a tour of the task. It has the right ends and every fixed edge.
    ///
    /// Fails with the two cities of an edge that the problem does not allow, if the tour has one.
    pub(crate) fn restore(&self, tour: &[City]) -> Result<Vec<usize>, [usize; 2]> {
        let mut tour = self.order(tour);
        self.problem.rotate_to_start(&mut tour);
        match self.problem.barred_leg(&tour) {
            Some(edge) => Err(edge),
            None => Ok(tour),
        }
    }

    /// The problem's cities in the order of a tour of the task, whatever edges that takes.
    pub(crate) fn order(&self, tour: &[City]) -> Vec<usize> {
        self.sites.expand(&self.layout.cut(tour))
    }

    /// A valid tour less the repeated points that cannot shorten any tour.
    pub(crate) fn without_repeats(&self, tour: &[usize]) -> Vec<usize> {
        let is_kept = |&city: &usize| !self.sites.keep_the_optimum() || self.sites.is_first(city);
        tour.iter().copied().filter(is_kept).collect()
    }

    /// The valid tour for one that is [`without_repeats`](Self::without_repeats).
    pub(crate) fn with_repeats(&self, tour: &[usize]) -> Vec<usize> {
        let is_short = tour.len() < self.problem.cities();
        let mut tour =
            if is_short { self.sites.expand(&self.sites.contract(tour)) } else { tour.to_vec() };
        self.problem.orient(&mut tour);
        tour
    }

    /// Whether `tour`, which is no longer than a shortest tour of the task, is thereby a shortest
    /// tour of the problem.
    pub(crate) fn proves_optimal(&self, tour: &[usize]) -> bool {
        let problem = self.problem;
        let costs = || problem.legs(tour).map(|[from, to]| problem.cost(from, to));
        let is_free = problem.least_cost() >= 0.0 && costs().all(|cost| cost == 0.0);
        is_free || (self.sites.keep_the_optimum() && self.fidelity.suffices(problem, costs()))
    }

    /// Whether a barred edge in a shortest tour of the task shows that the problem has no tour.
    pub(crate) fn proves_infeasible(&self) -> bool {
        self.sites.keep_the_optimum() && self.sites.count() <= pricing::MOST_OUTWEIGHED_EDGES
    }
}
