//! Which edges a tour may hold, and what they cost.

mod costs;
mod table;

pub(crate) use costs::{Costs, NOWHERE};
pub(crate) use table::Table;

use std::sync::Arc;

use crate::structure::Structure;
use crate::task::{City, Cost, NONE, Stopped, links_of};

/// The cities of a task in the search's own numbering, with their costs and fixed edges.
pub(crate) struct Network {
    structure: Structure,
    costs: Costs,
    /// Each city's partners by fixed edges, filled from the front, then [`NONE`].
    fixed: Vec<[City; 2]>,
}

impl Network {
    pub(crate) fn new(
        structure: Structure,
        costs: Costs,
        fixed: impl Iterator<Item = [City; 2]>,
    ) -> Self {
        Self { structure, costs, fixed: links_of(structure.cities(), fixed) }
    }

    /// The network of the cities `kept`, which are ascending, with these edges `fixed`.
    pub(crate) fn among(&self, kept: &[City], fixed: impl Iterator<Item = [City; 2]>) -> Self {
        let structure = self.structure.among(kept);
        Self::new(structure, self.costs.among(structure, kept), fixed)
    }

    /// A directed matrix without its direction: each stop is one city, and an edge costs the mean
    /// of its two directions.
    pub(crate) fn undirected(&self) -> Option<Self> {
        let Costs::Matrix(table) = &self.costs else { return None };
        let (structure, table) =
            (Structure { is_directed: false, ..self.structure }, table.clone());
        let fixed = (0..structure.stops() as City)
            .filter_map(|stop| Some([stop, self.fixed_beside(stop, true)?]));
        Some(Self::new(structure, Costs::Mean(table), fixed))
    }

    /// The costs by stop, if they are a matrix.
    pub(crate) fn table(&self) -> Option<&Table> {
        if let Costs::Matrix(table) = &self.costs { Some(table) } else { None }
    }

    /// Puts a toll on each city of a matrix: see [`Table`].
    pub(crate) fn charge(&mut self, tolls: Vec<Cost>, stopped: Stopped) {
        if let Costs::Matrix(table) = &mut self.costs {
            Arc::get_mut(table)
                .expect("tolls are set before the table is shared")
                .charge(tolls, stopped);
        }
    }

    pub(crate) fn cities(&self) -> usize {
        self.fixed.len()
    }

    #[inline(always)]
    pub(crate) fn cost(&self, a: City, b: City) -> Cost {
        self.costs.get(a, b)
    }

    /// Whether the edge costs less than `limit`. It is quicker than asking what it costs.
    #[inline(always)]
    pub(crate) fn is_below(&self, a: City, b: City, limit: Cost) -> bool {
        self.costs.is_below(a, b, limit)
    }

    /// Each city's partners by fixed edges, filled from the front, then [`NONE`].
    pub(crate) fn fixed(&self) -> &[[City; 2]] {
        &self.fixed
    }

    #[inline]
    pub(crate) fn is_fixed(&self, a: City, b: City) -> bool {
        self.fixed[a as usize].contains(&b)
    }

    /// Where stops have a way in and a way out: the stop that is fixed to come after `stop`, or
    /// else before it.
    pub(crate) fn fixed_beside(&self, stop: City, is_after: bool) -> Option<City> {
        let structure = self.structure;
        let city = if is_after { structure.way_out(stop) } else { structure.way_in(stop) };
        let partners = self.fixed[city as usize].into_iter().filter(|&other| other != NONE);
        partners.map(|other| structure.stop_of(other)).find(|&other| other != stop)
    }

    /// Whether a tour can hold the edge without its being fixed.
    pub(crate) fn is_free(&self, a: City, b: City) -> bool {
        let [of_a, of_b] = [a, b].map(|city| self.fixed[city as usize]);
        a != b && of_a[1] == NONE && of_b[1] == NONE && of_a[0] != b
    }

    /// The city that stands for the free ends of a path.
    pub(crate) fn hub(&self) -> Option<City> {
        self.structure.hub_city()
    }

    pub(crate) fn structure(&self) -> Structure {
        self.structure
    }
}
