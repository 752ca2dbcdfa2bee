//! With one passage chosen for each piece, a menu is an ordinary problem: its *sketch*. That is how
//! the engine orders the pieces, and how near pieces are found.
//!
//! ```text
//!   the visits   a group, at p   a stroke, from q to r   a ring, from s to s
//!   the sketch         p                q ═══ r                   s              ═ a fixed edge
//! ```

use std::sync::Arc;

use super::chain::{is_exit, piece_of, ports_of};
use super::fares::Node;
use super::menu::{Menu, Visit};
use crate::Problem;
use crate::instance::Instance;
use crate::problem::costs::{Costs, Listed};
use crate::problem::matrix::{Function, Matrix};
use crate::reduce::Reduction;
use crate::task::{City, Stopped};
use crate::tuning::costs::MOST_STROKES_IN_A_MATRIX;

pub(super) struct Sketch {
    pub problem: Problem,
    /// For each city, the visit that begins there. It is turned round at the far end of a passage.
    visits: Vec<Visit>,
    /// The visit to the terminal, which is at neither city of it.
    terminal: Option<Visit>,
}

impl Sketch {
    /// The cities are in the order of the visits, with the ends of a path at its ends.
    pub(super) fn new(menu: &Menu, visits: &[Visit], stopped: Stopped) -> Self {
        let (nodes, fares) = (&menu.fares.nodes, &menu.fares);
        // A stroke that keeps its direction is one city, with one node to enter and one to leave.
        let is_one_way = menu.is_directed && nodes.is_symmetric();
        let place = visits.iter().position(|visit| menu.is_terminal(visit.0));
        let terminal = place.map(|place| visits[place]);
        let end = |side: usize| {
            terminal.and_then(|(piece, passage)| {
                Some((piece, [*fares.members(&passage[side]).first()?; 2]))
            })
        };
        let (mut cities, mut fixed) = (Vec::from_iter(end(1)), Vec::new());
        let (before, after) =
            place.map_or((visits, &[][..]), |place| (&visits[..place], &visits[place + 1..]));
        for &(piece, [entry, exit]) in after.iter().chain(before) {
            cities.push((piece, [entry, exit]));
            if entry != exit && !is_one_way {
                fixed.push([cities.len() - 1, cities.len()]);
                cities.push((piece, [exit, entry]));
            }
        }
        cities.extend(end(0));

        let entries: Vec<usize> = cities.iter().map(|visit| visit.1[0] as usize).collect();
        let costs =
            if is_one_way { one_way(nodes, &cities, stopped) } else { nodes.costs.among(&entries) };
        let mut problem = Problem::new(cities.len(), costs);
        problem.set_open(terminal.is_some());
        let valid = "the cities exist, and differ";
        end(1).map(|_| problem.set_start(0)).transpose().expect(valid);
        end(0).map(|_| problem.set_end(cities.len() - 1)).transpose().expect(valid);
        problem.fixed = fixed.into_iter().collect();
        if !nodes.forbidden.is_empty() {
            let mut numbers = vec![None; nodes.cities()];
            entries.iter().enumerate().for_each(|(city, &node)| numbers[node] = Some(city));
            for [a, b] in nodes.forbidden_edges() {
                numbers[a]
                    .zip(numbers[b])
                    .map(|(a, b)| problem.forbid(a, b))
                    .transpose()
                    .expect(valid);
            }
        }
        Self { problem, visits: cities, terminal }
    }

    /// The visits of a tour of the cities.
    pub(super) fn visits(&self, tour: &[usize]) -> Vec<Visit> {
        let terminal = self.terminal.map(|visit| visit.0);
        let piece = |place: usize| self.visits[tour[place]].0;
        // No passage may wrap around the end of the list.
        let first = usize::from(terminal.is_none() && piece(0) == piece(tour.len() - 1));
        let mut visits: Vec<Visit> =
            tour[first..].iter().chain(&tour[..first]).map(|&city| self.visits[city]).collect();
        visits.dedup_by_key(|visit| visit.0);
        visits.retain(|visit| Some(visit.0) != terminal);
        visits.extend(self.terminal);
        visits
    }

    /// The pairs of pieces that the engine would try to join, with the nodes at which it would.
    pub(super) fn near_pairs(&self, stopped: Stopped) -> impl Iterator<Item = [(City, Node); 2]> {
        let end = |city: usize| (self.visits[city].0, self.visits[city].1[0]);
        let lists = candidates(&self.problem, stopped).into_iter().enumerate();
        lists.flat_map(move |(city, list)| {
            list.into_iter().map(move |other| [end(city), end(other as usize)])
        })
    }
}

/// For each city, those that the engine would try to join it to.
fn candidates(problem: &Problem, stopped: Stopped) -> Vec<Vec<City>> {
    let reduction = Reduction::unchecked(problem, false);
    let (structure, (instance, numbering)) =
        (reduction.task().structure, Instance::new(reduction.task(), stopped));
    let of_site = |site: City| {
        let cities = numbering.to_instance(&Vec::from_iter(structure.cities_of(site)));
        let near =
            cities.into_iter().flat_map(|city| instance.neighbours(city)).map(|near| near.city);
        let stops = numbering
            .to_task(&Vec::from_iter(near))
            .into_iter()
            .map(|city| structure.stop_of(city));
        stops.filter(|&stop| Some(stop) != structure.hub()).collect()
    };
    (0..structure.sites as City).map(of_site).collect()
}

// The two ends of a stroke are numbered as its ports would be.

fn start(stroke: usize) -> usize {
    ports_of(stroke as City)[0] as usize
}

fn finish(stroke: usize) -> usize {
    ports_of(stroke as City)[1] as usize
}

/// The costs from where each stroke ends to where another begins.
fn one_way(nodes: &Problem, strokes: &[Visit], stopped: Stopped) -> Costs {
    let count = strokes.len();
    let ends: Vec<usize> =
        strokes.iter().flat_map(|visit| visit.1).map(|node| node as usize).collect();
    let ends = Problem::new(2 * count, nodes.costs.among(&ends));
    if count <= MOST_STROKES_IN_A_MATRIX {
        let cells =
            (0..count * count).map(|cell| ends.cost(finish(cell / count), start(cell % count)));
        return Costs::Matrix(Matrix::of_cells(count, cells.collect(), false));
    }
    let lists = candidates(&ends, stopped);
    let near = |stroke: usize| {
        let first = &lists[finish(stroke)];
        let second = first.iter().flat_map(|&end| &lists[end as usize]);
        let mut near: Vec<City> = first
            .iter()
            .chain(second)
            .filter(|&&end| !is_exit(end))
            .map(|&end| piece_of(end))
            .collect();
        near.sort_unstable();
        near.dedup();
        near.shrink_to_fit();
        near
    };
    let near = Arc::new((0..count).map(near).collect());
    let greatest = 2.0 * (0..2 * count).map(|end| ends.cost(0, end)).fold(0.0, f64::max);
    let cost = Function(Box::new(move |from, to| {
        ends.costs.between(finish(from), start(to)).min(greatest)
    }));
    Costs::Listed(Arc::new(Listed { cost, greatest, symmetric: false, near }))
}
