//! Finds cuts that the linear programme's solution violates.

mod borders;
mod dominoes;
mod parity;
mod shrinking;
mod subtours;
mod support;

use super::cut::{Cut, Violated};
use super::model::loop_of;
use super::tuning;
use crate::random::Random;
use crate::structure::Structure;
use crate::task::City;
use shrinking::Shrinking;
use support::Support;

/// Values within this of 0 or 1 count as whole.
const NOISE: f64 = 1e-6;

/// A cut must be violated by this much.
const LEAST_VIOLATION: f64 = 1e-3;

/// A solution of the programme: how much it uses of each edge that it uses at all.
pub(super) struct Point {
    structure: Structure,
    nodes: usize,
    edges: Vec<([City; 2], f64)>,
}

impl Point {
    pub(super) fn new(
        structure: Structure,
        values: impl Iterator<Item = ([City; 2], f64)>,
    ) -> Self {
        let used = values.filter(|edge| edge.1 > NOISE);
        Self {
            structure,
            nodes: structure.cities(),
            edges: used.map(|(ends, value)| (ends, value.min(1.0))).collect(),
        }
    }

    pub(super) fn is_fractional(&self) -> bool {
        self.edges.iter().any(|edge| edge.1 < 1.0 - NOISE)
    }

    /// The nodes in order, if it is a tour.
    pub(super) fn tour(&self) -> Option<Vec<City>> {
        let edges = (!self.is_fractional()).then(|| self.edges.iter().map(|edge| edge.0))?;
        loop_of(self.nodes, &Vec::from_iter(edges))
    }

    /// Its graph. Where a stop is two nodes, the smaller graph of the stops comes first.
    fn views(&self) -> impl Iterator<Item = Shrinking> {
        let of_stops = || {
            let mut groups = Shrinking::new(self);
            let within = (0..self.structure.stops() as City)
                .filter_map(|stop| self.structure.edge_within(stop));
            within.for_each(|[a, b]| _ = groups.merge(a, b));
            groups
        };
        let first = self.structure.is_directed.then(of_stops);
        first.into_iter().chain(std::iter::once_with(|| Shrinking::new(self)))
    }

    /// Those of the cuts that it violates.
    fn violated(&self, cuts: Vec<Cut>) -> Vec<Violated> {
        let mut run_of = vec![0; self.nodes];
        let weigh = |cut: Cut| {
            let (mut violation, edges) = (f64::from(cut.least()), self.edges.iter());
            cut.count_each(edges.map(|edge| edge.0), &mut run_of, |place, count| {
                violation -= f64::from(count) * self.edges[place].1;
            });
            (violation > LEAST_VIOLATION).then_some(Violated { cut, violation })
        };
        cuts.into_iter().filter_map(weigh).collect()
    }
}

/// Some subtour cuts that `point` violates, if there are any.
pub(super) fn subtour_cuts(point: &Point) -> Vec<Violated> {
    point.violated(subtours::find(point))
}

/// Some domino cuts that `point` violates. It may miss them.
pub(super) fn domino_cuts(point: &Point, random: &mut Random) -> Vec<Violated> {
    let mut cuts = Vec::new();
    for support in point.views().map_while(Support::new) {
        cuts.extend(point.violated(parity::find(&support, &dominoes::find(&support), random)));
        if cuts.iter().any(|cut| cut.violation > tuning::AMPLE_VIOLATION) {
            break;
        }
    }
    cuts
}

/// The subtour cuts of some sets whose borders `point` crosses about three times, as no tour does:
/// up to `count` pairs, and as many larger sets. A point with fractions has at least one.
pub(super) fn undecided_sets(point: &Point, count: usize, random: &mut Random) -> Vec<Cut> {
    let mut edges = Vec::from_iter(point.edges.iter().filter(|edge| edge.1 < 1.0 - NOISE));
    random.shuffle(&mut edges);
    edges.sort_by(|a, b| (a.1 - 0.5).abs().total_cmp(&(b.1 - 0.5).abs()));
    let mut sets = Vec::from_iter(edges.iter().take(count).map(|edge| edge.0.to_vec()));
    if let Some(support) = Support::new(Shrinking::new(point)) {
        let mut borders = borders::grow(&support, |slack| (slack - 1.0).abs() < tuning::NEAR_THREE);
        random.shuffle(&mut borders);
        sets.extend(borders.iter().take(count).map(|border| border.inside(&support)));
    }
    sets.into_iter().filter_map(|set| Cut::subtour(point.nodes, set)).collect()
}
