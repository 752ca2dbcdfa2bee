//! Makes a symmetric loop of paths and of asymmetric tours.
//!
//! A path between two given ends is closed by a fixed edge, and any other path by a hub. On an
//! asymmetric problem each site, and the hub, is then split into an entry and an exit (Jonker and
//! Volgenant, Operations Research Letters 2(4), 1983).

use super::sites::Sites;
use crate::Problem;
use crate::task::City;

/// How sites become the cities of a task. Its *stops* are the sites, and then the hub.
pub(super) struct Layout {
    sites: usize,
    directed: bool,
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
    pub(super) fn new(problem: &Problem, sites: &Sites) -> Self {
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
        Self { sites: sites.count(), directed, closing, links }
    }

    pub(super) fn hub(&self) -> Option<City> {
        matches!(self.closing, Closing::Hub { .. }).then_some(self.sites as City)
    }

    /// A hub that is split in two is an ordinary city to the search.
    pub(super) fn has_placeless_hub(&self) -> bool {
        self.hub().is_some() && !self.directed
    }

    fn stops(&self) -> usize {
        self.sites + usize::from(self.hub().is_some())
    }

    /// The number of the task's cities.
    pub(super) fn cities(&self) -> usize {
        if self.directed { 2 * self.stops() } else { self.stops() }
    }

    /// The number of chains of fixed edges, counting a stop on its own as one.
    pub(super) fn pieces(&self) -> usize {
        self.stops() - self.links.len()
    }

    pub(super) fn fixed_edges(&self) -> Vec<[City; 2]> {
        if !self.directed {
            return self.links.clone();
        }
        let within = (0..self.stops() as City).map(|stop| [entry(stop), exit(stop)]);
        within.chain(self.links.iter().map(|&[from, to]| [exit(from), entry(to)])).collect()
    }

    /// The task's tour that visits the sites in this order.
    pub(super) fn close(&self, mut order: Vec<City>) -> Vec<City> {
        order.extend(self.hub());
        if self.directed {
            order = order.into_iter().flat_map(|stop| [entry(stop), exit(stop)]).collect();
        }
        order
    }

    /// The sites of a task's tour in the direction of travel, from the start if it is a path.
    pub(super) fn cut(&self, tour: &[City]) -> Vec<City> {
        let mut order = if self.directed { join_halves(tour) } else { tour.to_vec() };
        let first = match self.closing {
            Closing::Loop => 0,
            Closing::FixedEdge { start, .. } => start,
            Closing::Hub { .. } => self.sites as City,
        };
        let place = order.iter().position(|&stop| stop == first).expect("a tour has every stop");
        order.rotate_left(place);
        if !self.directed && self.runs_backwards(&order) {
            order[1..].reverse();
        }
        if self.hub().is_some() {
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

/// The stops of a tour of entries and exits.
///
/// A poor tour may join two exits, and so pass some chains of fixed edges backwards. Each such
/// stretch is turned round, which gives a directed tour that holds every fixed edge.
fn join_halves(tour: &[City]) -> Vec<City> {
    let is_entry = |city: City| city.is_multiple_of(2);
    let mut halves = tour.to_vec();
    if halves[0] / 2 != halves[1] / 2 {
        halves.rotate_left(1);
    }
    let mut arrivals: Vec<City> = halves.into_iter().step_by(2).collect();
    // No stretch may wrap around the end of the list.
    let turn = arrivals.windows(2).position(|pair| is_entry(pair[0]) != is_entry(pair[1]));
    arrivals.rotate_left(turn.map_or(0, |place| place + 1));
    for stretch in arrivals.chunk_by_mut(|&a, &b| is_entry(a) == is_entry(b)) {
        if !is_entry(stretch[0]) {
            stretch.reverse();
        }
    }
    arrivals.into_iter().map(|city| city / 2).collect()
}

fn entry(stop: City) -> City {
    2 * stop
}

fn exit(stop: City) -> City {
    2 * stop + 1
}
