//! Shortest paths in a graph whose costs are not negative (Dijkstra, 1959).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::graph::Graph;
use crate::structure::City;

/// The scratch space of one search after another. Each takes time only for the cities it meets.
pub(crate) struct Paths {
    distances: Vec<f64>,
    previous: Vec<City>,
    met: Vec<City>,
    /// A distance's bits, which sort as it does, and then the city.
    queue: BinaryHeap<Reverse<u128>>,
}

impl Paths {
    pub(crate) fn new(graph: &Graph) -> Self {
        let (distances, previous) = (vec![f64::INFINITY; graph.cities()], vec![0; graph.cities()]);
        Self { distances, previous, met: Vec::new(), queue: BinaryHeap::new() }
    }

    /// Shows `goes_on` each city that can be reached from `origin` and its distance, the nearest
    /// first, until it returns false.
    #[inline]
    pub(crate) fn spread(
        &mut self,
        graph: &Graph,
        origin: usize,
        mut goes_on: impl FnMut(usize, f64) -> bool,
    ) {
        self.met.drain(..).for_each(|city| self.distances[city as usize] = f64::INFINITY);
        self.queue.clear();
        self.meet(origin as City, origin as City, 0.0);
        while let Some(Reverse(key)) = self.queue.pop() {
            let (city, distance) = (key as City, f64::from_bits((key >> 64) as u64));
            if distance > self.distances[city as usize] {
                continue;
            }
            if !goes_on(city as usize, distance) {
                return;
            }
            for (to, cost) in graph.from(city as usize) {
                // A sum that overflows must not look like a city that cannot be reached.
                let onward = (distance + cost).min(f64::MAX);
                if onward < self.distances[to as usize] {
                    self.meet(to, city, onward);
                }
            }
        }
    }

    #[inline]
    fn meet(&mut self, city: City, from: City, distance: f64) {
        self.met.push(city);
        (self.distances[city as usize], self.previous[city as usize]) = (distance, from);
        self.queue.push(Reverse(u128::from(distance.to_bits()) << 64 | u128::from(city)));
    }

    /// The length of a shortest path, which is infinite if there is none.
    pub(crate) fn between(&mut self, graph: &Graph, from: usize, to: usize) -> f64 {
        self.spread(graph, from, |city, _| city != to);
        self.distances[to]
    }

    /// The cities on the last search's path to one that it reached, backwards from that city and
    /// without the origin.
    pub(crate) fn back_from(&self, city: usize) -> impl Iterator<Item = usize> {
        let previous = |&city: &usize| Some(self.previous[city] as usize);
        std::iter::successors(Some(city), previous)
            .take_while(|&city| self.previous[city] as usize != city)
    }
}
