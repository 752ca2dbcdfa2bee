//! A tour of any kind of problem as a loop that can be compared with others.

use crate::Problem;
use crate::orders::edges_around;
use crate::reduce::structure_of_tours;
use crate::task::City;

/// A path is closed by way of a hub, which is numbered after the problem's cities.
pub(super) struct Loop {
    pub order: Vec<City>,
    /// The cities before and after each city. Where direction does not matter, the lower is first.
    pub links: Vec<[City; 2]>,
}

impl Loop {
    pub(super) fn new(problem: &Problem, tour: &[usize]) -> Self {
        let structure = structure_of_tours(problem, problem.cities());
        let order: Vec<City> =
            tour.iter().map(|&city| city as City).chain(structure.hub()).collect();
        let mut links = vec![[0; 2]; order.len()];
        let mut tour = Self { order, links: Vec::new() };
        for [from, to] in tour.edges() {
            (links[from as usize][1], links[to as usize][0]) = (to, from);
        }
        if !structure.is_directed {
            links.iter_mut().for_each(|pair| pair.sort_unstable());
        }
        tour.links = links;
        tour
    }

    /// In the direction of travel.
    pub(super) fn edges(&self) -> impl Iterator<Item = [City; 2]> {
        edges_around(&self.order)
    }

    /// The far ends of the edges at `city`, such that each of the problem's edges in the tour comes
    /// up at one city only.
    pub(super) fn leads_to(&self, problem: &Problem, city: usize) -> impl Iterator<Item = City> {
        let [before, after] = self.links[city];
        let (cities, is_symmetric) = (problem.cities(), problem.is_symmetric());
        let others = (is_symmetric && before != after).then_some(before).into_iter().chain([after]);
        others.filter(move |&other| {
            let other = other as usize;
            other < cities && if is_symmetric { other > city } else { other != city }
        })
    }
}

/// The cost of a loop's edge. The hub is free to reach.
pub(super) fn cost(problem: &Problem, from: City, to: City) -> f64 {
    let (from, to) = (from as usize, to as usize);
    if from.max(to) < problem.cities() { problem.cost(from, to) } else { 0.0 }
}
