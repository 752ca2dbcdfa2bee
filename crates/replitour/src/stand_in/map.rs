//! A graph with its stops marked, and the search for those that are nearest.

use hashbrown::HashSet;
use rayon::prelude::*;

use crate::problem::graph::Graph;
use crate::problem::paths::Paths;
use crate::task::{City, NONE, Stopped};

/// A city with no more edges than this is not worth thinning.
const MANY_EDGES: usize = 100;

/// A graph, and the stops among its cities.
pub(super) struct Map<'a> {
    pub graph: &'a Graph,
    pub stops: &'a [usize],
    /// For each city, its index among the stops, or [`NONE`].
    pub numbers: Vec<City>,
}

impl<'a> Map<'a> {
    pub(super) fn new(graph: &'a Graph, stops: &'a [usize]) -> Self {
        let mut numbers = vec![NONE; graph.cities()];
        stops.iter().zip(0..).for_each(|(&city, number)| numbers[city] = number);
        Self { graph, stops, numbers }
    }

    /// Shows `meet` up to `most` stops and their distances from a city, the nearest first.
    pub(super) fn spread(
        &self,
        paths: &mut Paths,
        origin: usize,
        most: usize,
        mut meet: impl FnMut(usize, f64),
    ) {
        let mut left = most.min(self.stops.len());
        paths.spread(self.graph, origin, |city, distance| {
            if self.numbers[city] != NONE {
                meet(self.numbers[city] as usize, distance);
                left -= 1;
            }
            left > 0
        });
    }

    /// The graph for searches of only the `most` nearest stops, if it has a junction with more edges
    /// than that. Whatever such a search finds beyond a junction is among the junction's own
    /// nearest, so it keeps only the edges towards those. Otherwise each search would follow all.
    pub(super) fn thinned(&self, most: usize, stopped: Stopped) -> Option<Graph> {
        let is_junction = |&city: &usize| self.graph.targets(city).len() > most.max(MANY_EDGES);
        let junctions = Vec::from_iter((0..self.graph.cities()).filter(is_junction));
        if junctions.is_empty() {
            return None;
        }
        let first_steps = |paths: &mut Paths, &junction: &usize| {
            let mut nearest = Vec::new();
            if !stopped() {
                self.spread(paths, junction, most, |stop, _| nearest.push(self.stops[stop]));
            }
            let step = |stop| paths.back_from(stop).take_while(|&city| city != junction).last();
            Vec::from_iter(nearest.into_iter().filter_map(step).map(|step| [junction, step]))
        };
        let steps = junctions.par_iter().map_init(|| Paths::new(self.graph), first_steps);
        let kept = HashSet::<_>::from_iter(steps.flatten_iter().collect::<Vec<_>>());
        Some(self.graph.map(self.graph.cities(), |edge| {
            let [from, to] = [edge.0, edge.1].map(|city| city as usize);
            (!is_junction(&from) || kept.contains(&[from, to])).then_some(edge)
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::NEVER;

    #[test]
    fn a_junction_keeps_only_the_edges_towards_its_nearest_stops() {
        // Each spoke passes a city that is no stop, and the higher ones are shorter.
        let spokes =
            (1..=300).flat_map(|mid| [(0, mid, 1.0), (mid, mid + 300, 1.0 / f64::from(mid))]);
        let edges = spokes.flat_map(|(a, b, cost)| [(a, b, cost), (b, a, cost)]);
        let (graph, stops) = (&Graph::new(601, edges.collect()), &Vec::from_iter(301..=600));
        let thinned = Map::new(graph, stops).thinned(3, NEVER).unwrap();
        assert_eq!((thinned.targets(0), thinned.size()), (&[298, 299, 300][..], 903));
        assert!(Map::new(graph, stops).thinned(300, NEVER).is_none());
    }
}
