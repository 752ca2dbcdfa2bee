//! Makes a symmetric loop of paths and of asymmetric tours.
//!
//! A path between two given ends is closed by a fixed edge, and any other path by a hub.

use super::sites::SiteMap;
use crate::Problem;
use crate::structure::Structure;
use crate::task::City;

/// How sites become the cities of a task.
pub(super) struct Layout {
    pub structure: Structure,
    closing: Closing,
    /// The fixed edges between stops, in the direction of travel.
    links: Vec<[City; 2]>,
}

/// What leads from a tour's last site back to its first.
#[derive(Clone, Copy)]
enum Closing {
    /// An ordinary edge.
    Loop,
    FixedEdge {
        start: City,
        end: City,
    },
    Hub {
        start: Option<City>,
        end: Option<City>,
    },
}

impl Layout {
    pub(super) fn new(problem: &Problem, sites: &SiteMap) -> Self {
        let site = |city| sites.of(city);
        let closing = match (problem.start().map(site), problem.end().map(site)) {
            _ if problem.is_closed() || sites.count() == 1 => Closing::Loop,
            (Some(start), Some(end)) => Closing::FixedEdge { start, end },
            (start, end) => Closing::Hub { start, end },
        };
        let directed = !problem.is_symmetric();
        let mut links: Vec<_> = problem.fixed.iter().map(|edge| edge.map(site)).collect();
        match closing {
            Closing::Loop => {}
            // Two sites have only one undirected edge, which must not be listed twice.
            Closing::FixedEdge { .. } if sites.count() == 2 && !directed => links = vec![[0, 1]],
            Closing::FixedEdge { start, end } => links.push([end, start]),
            Closing::Hub { start, end } => {
                let hub = sites.count() as City;
                links.extend(start.map(|start| [hub, start]));
                links.extend(end.map(|end| [end, hub]));
            }
        }
        let has_hub = matches!(closing, Closing::Hub { .. });
        let structure = Structure { sites: sites.count(), has_hub, is_directed: directed };
        Self { structure, closing, links }
    }

    /// The number of chains of fixed edges, counting a stop on its own as one.
    pub(super) fn pieces(&self) -> usize {
        self.structure.stops() - self.links.len()
    }

    pub(super) fn fixed_edges(&self) -> Vec<[City; 2]> {
        let (structure, stops) = (self.structure, 0..self.structure.stops() as City);
        let within = stops.filter_map(|stop| structure.edge_within(stop));
        within.chain(self.links.iter().map(|&link| structure.edge(link))).collect()
    }

    /// The task's tour that visits the sites in this order.
    pub(super) fn close(&self, order: Vec<City>) -> Vec<City> {
        let stops = order.into_iter().chain(self.structure.hub());
        stops.flat_map(|stop| self.structure.cities_of(stop)).collect()
    }

    /// The sites of a task's tour in the direction of travel, from the start if it is a path.
    pub(super) fn cut(&self, tour: &[City]) -> Vec<City> {
        let mut order = self.structure.stops_along(tour);
        let first = match self.closing {
            Closing::Loop => 0,
            Closing::FixedEdge { start, .. } => start,
            Closing::Hub { .. } => self.structure.sites as City,
        };
        let place = order.iter().position(|&stop| stop == first).expect("a tour has every stop");
        order.rotate_left(place);
        if !self.structure.is_directed && self.runs_backwards(&order) {
            order[1..].reverse();
        }
        if self.structure.has_hub {
            order.remove(0);
        }
        order
    }

    /// Where either direction would do, the lower site comes first, so that a tour has one form.
    fn runs_backwards(&self, order: &[City]) -> bool {
        let [_, second, .., last] = *order else { return false };
        match self.closing {
            Closing::FixedEdge { end, .. } | Closing::Hub { end: Some(end), .. } => last != end,
            Closing::Hub { start: Some(start), .. } => second != start,
            Closing::Loop | Closing::Hub { .. } => second > last,
        }
    }
}
