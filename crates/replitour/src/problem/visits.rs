//! Which cities a tour visits, if not all, and whether it may pass through others.

use std::sync::Arc;

use super::Problem;
use super::checks::check_city;
use super::costs::Costs;
use super::graph::Graph;
use crate::Error;
use crate::structure::City;

/// Shortest paths through a matrix take time as the cube of its cities.
const MOST_TO_REVISIT_IN_A_MATRIX: usize = 5000;

/// Sets of cities, of each of which a tour visits one.
#[derive(Debug)]
pub(super) struct Groups {
    members: Vec<Vec<usize>>,
    /// For each city.
    group_of: Vec<Option<City>>,
}

impl Problem {
    /// Lets a tour travel from stop to stop by shortest paths, passing other cities again if that
    /// helps. [`Problem::route`] gives the whole walk. A forbidden edge is closed to it, and a
    /// fixed edge is travelled directly.
    ///
    /// # Errors
    /// Unless the costs are a graph, or a matrix of up to 5,000 cities, none is negative, and the
    /// memory holds that matrix as a graph.
    pub fn set_revisit(&mut self, revisit: bool) -> Result<(), Error> {
        if !revisit {
            self.roads = None;
            return Ok(());
        }
        let roads = match &self.costs {
            Costs::Graph(graph) => graph.clone(),
            Costs::Matrix(_) if self.cities > MOST_TO_REVISIT_IN_A_MATRIX => {
                let fault = format!(
                    "revisits in a matrix are limited to {MOST_TO_REVISIT_IN_A_MATRIX} cities, and \
                     this has {}: give a list of edges",
                    self.cities
                );
                return Err(Error::problem(fault, &[]));
            }
            Costs::Matrix(matrix) => Arc::new(Graph::of_matrix(matrix)?),
            _ => return Err(Error::problem("revisits are for graphs and matrices", &[])),
        };
        if let Some((from, to, cost)) = roads.edges().find(|edge| edge.2 < 0.0) {
            let fault = format!("revisits need costs of 0 or more, but that from @ to @ is {cost}");
            return Err(Error::problem(fault, &[from as usize, to as usize]));
        }
        self.roads = Some(roads);
        Ok(())
    }

    /// Visits only these cities, and any that is the start, the end or on a fixed edge. On a graph
    /// this mostly needs [`Problem::set_revisit`] too. It replaces any groups.
    ///
    /// # Errors
    /// As [`Problem::set_groups`], with each stop as a group.
    pub fn set_stops(&mut self, stops: &[usize]) -> Result<(), Error> {
        self.set_groups(stops.iter().map(|&stop| vec![stop]).collect())
    }

    /// Visits one city of each group. A city in no group is visited only if it is the start, the
    /// end or on a fixed edge.
    ///
    /// # Errors
    /// If there is no group, one is empty, a city does not exist or is listed twice, or the cities
    /// are strokes.
    pub fn set_groups(&mut self, groups: Vec<Vec<usize>>) -> Result<(), Error> {
        if self.strokes().is_some() {
            return Err(Error::problem("strokes cannot have groups or stops: each is drawn", &[]));
        }
        if groups.is_empty() {
            return Err(Error::problem(
                "there is nothing to visit: no stop or group is given",
                &[],
            ));
        }
        let mut group_of = vec![None; self.cities];
        for (group, members) in (0..).zip(&groups) {
            if members.is_empty() {
                return Err(Error::problem(format!("the group at index {group} is empty"), &[]));
            }
            for &city in members {
                check_city(city, self.cities)?;
                if group_of[city].replace(group).is_some() {
                    return Err(Error::problem(
                        "@ is listed twice among the stops or groups",
                        &[city],
                    ));
                }
            }
        }
        self.groups = Some(Arc::new(Groups { members: groups, group_of }));
        Ok(())
    }

    /// Whether travel follows shortest paths.
    pub fn revisits(&self) -> bool {
        self.roads.is_some()
    }

    /// The groups, if any were set. Stops are groups of one city.
    pub fn groups(&self) -> Option<&[Vec<usize>]> {
        Some(&self.groups.as_ref()?.members)
    }

    /// The number of cities in a tour.
    pub fn stops(&self) -> usize {
        self.groups().map_or(self.cities, |groups| groups.len() + self.ungrouped_stops().len())
    }

    /// Whether a tour lists every city, [`Problem::cost`] gives each of its legs, and no rule
    /// depends on the order so far.
    #[doc(hidden)]
    pub fn is_plain(&self) -> bool {
        self.groups.is_none()
            && !self.revisits()
            && self.strokes().is_none()
            && !self.is_scheduled()
    }

    /// Whether a tour chooses more than an order: a city of each group, or a way to draw a stroke.
    pub(crate) fn has_choices(&self) -> bool {
        self.strokes().is_some() || self.groups().into_iter().flatten().any(|group| group.len() > 1)
    }

    /// What keeps the problem from being one sum of edge costs, if anything does.
    pub(crate) fn special_kind(&self) -> Option<&'static str> {
        let schedule = self.is_scheduled().then_some("windows or precedences");
        schedule.or_else(|| self.has_choices().then_some("groups or strokes"))
    }

    pub(crate) fn group_of(&self, city: usize) -> Option<usize> {
        Some(self.groups.as_ref()?.group_of[city]? as usize)
    }

    /// The cities that every tour visits, as they are its ends, on fixed edges or in precedences,
    /// in order.
    pub(crate) fn pinned(&self) -> Vec<usize> {
        let on_edges = self.fixed.iter().chain(&self.precedences).flatten().copied();
        let mut cities: Vec<usize> = on_edges.chain(self.start).chain(self.end).collect();
        cities.sort_unstable();
        cities.dedup();
        cities
    }

    /// Those of the [`pinned`](Self::pinned) cities that are in no group.
    pub(crate) fn ungrouped_stops(&self) -> Vec<usize> {
        Vec::from_iter(self.pinned().into_iter().filter(|&city| self.group_of(city).is_none()))
    }

    /// The costs as a graph, if there are revisits.
    pub(crate) fn roads(&self) -> Option<&Graph> {
        self.roads.as_deref()
    }

    /// The edges that a walk may use, if there are revisits.
    pub(crate) fn open_roads(&self) -> Option<Arc<Graph>> {
        let roads = self.roads.as_ref()?;
        if self.forbidden.is_empty() {
            return Some(roads.clone());
        }
        let mut open = roads
            .map(self.cities, |edge| self.allows(edge.0 as usize, edge.1 as usize).then_some(edge));
        open.symmetric = roads.symmetric;
        Some(Arc::new(open))
    }
}
