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

/// A sum that overflows must not look like a city that cannot be reached.
#[inline]
fn add(distance: f64, cost: f64) -> f64 {
    (distance + cost).min(f64::MAX)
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
        self.start(origin);
        while let Some((city, distance)) = self.take_nearest()
            && goes_on(city, distance)
        {
            self.go_on_from(graph, city, |_, _| ());
        }
    }

    fn start(&mut self, origin: usize) {
        self.met.drain(..).for_each(|city| self.distances[city as usize] = f64::INFINITY);
        self.queue.clear();
        self.meet(origin as City, origin as City, 0.0);
    }

    /// The nearest city that was met and not yet taken, and its distance, which is final.
    #[inline]
    fn take_nearest(&mut self) -> Option<(usize, f64)> {
        loop {
            let Reverse(key) = self.queue.pop()?;
            let (city, distance) = (key as City as usize, f64::from_bits((key >> 64) as u64));
            if distance <= self.distances[city] {
                return Some((city, distance));
            }
        }
    }

    /// Follows each edge from a city, and tells `nearer` of each city that this brings nearer.
    #[inline]
    fn go_on_from(&mut self, graph: &Graph, city: usize, mut nearer: impl FnMut(usize, f64)) {
        let distance = self.distances[city];
        for (to, cost) in graph.from(city) {
            let onward = add(distance, cost);
            if onward < self.distances[to as usize] {
                self.meet(to, city as City, onward);
                nearer(to as usize, onward);
            }
        }
    }

    #[inline]
    fn meet(&mut self, city: City, from: City, distance: f64) {
        self.met.push(city);
        (self.distances[city as usize], self.previous[city as usize]) = (distance, from);
        self.queue.push(Reverse(u128::from(distance.to_bits()) << 64 | u128::from(city)));
    }

    /// The cities on the last search's path to one that it reached, backwards from that city to the
    /// origin.
    pub(crate) fn back_from(&self, city: usize) -> impl Iterator<Item = usize> {
        let previous = |&city: &usize| Some(self.previous[city] as usize).filter(|&it| it != city);
        std::iter::successors(Some(city), previous)
    }
}

/// Searches from both ends of a path at once. The side with less to do goes on, so two cities
/// beside a junction of very many edges meet there, and neither follows them all.
pub(super) struct PathFinder([Paths; 2]);

impl PathFinder {
    pub(super) fn new(graph: &Graph) -> Self {
        Self([(); 2].map(|()| Paths::new(graph)))
    }

    /// Adds the cities of a shortest path but the first to `walk`, and returns its length, which is
    /// infinite if there is none. The `ends` differ.
    pub(super) fn between(
        &mut self,
        graph: &Graph,
        ends: [usize; 2],
        walk: &mut Vec<usize>,
    ) -> f64 {
        let Some(middle) = self.middle([graph, graph.reversed()], ends) else {
            return f64::INFINITY;
        };
        let mut path = Vec::from_iter(self.0[0].back_from(middle));
        path.reverse();
        path.extend(self.0[1].back_from(middle).skip(1));
        walk.extend(&path[1..]);
        path.windows(2).map(|step| graph.at(step[0], step[1])).fold(0.0, add)
    }

    /// A city on a shortest path, to which both sides know the way.
    fn middle(&mut self, graphs: [&Graph; 2], ends: [usize; 2]) -> Option<usize> {
        (0..2).for_each(|side| self.0[side].start(ends[side]));
        let mut nearest = self.0.each_mut().map(Paths::take_nearest);
        let (mut middle, mut shortest, mut work) = (None, f64::INFINITY, [0; 2]);
        while let [Some(first), Some(second)] = nearest
            && add(first.1, second.1) < shortest
        {
            let cities = [first.0, second.0];
            let due = [0, 1].map(|side| work[side] + 1 + graphs[side].targets(cities[side]).len());
            let side = usize::from(due[1] < due[0]);
            let [own, other] = self.0.get_disjoint_mut([side, 1 - side]).expect("they differ");
            own.go_on_from(graphs[side], cities[side], |city, distance| {
                let rest = other.distances[city];
                if rest.is_finite() && add(distance, rest) < shortest {
                    (middle, shortest) = (Some(city), add(distance, rest));
                }
            });
            (nearest[side], work[side]) = (own.take_nearest(), due[side]);
        }
        middle
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_through_a_junction_does_not_follow_its_other_edges() {
        let spokes = (1..1000).flat_map(|leaf| [(0, leaf, f64::from(leaf)), (leaf, 0, 1.0)]);
        let star = &Graph::new(1001, spokes.collect());
        let (mut finder, mut walk) = (PathFinder::new(star), vec![5]);
        assert_eq!(
            (finder.between(star, [5, 900], &mut walk), &walk[..]),
            (901.0, &[5, 0, 900][..])
        );
        assert_eq!(finder.0.each_ref().map(|paths| paths.met.len()), [2, 2]);
        assert_eq!(finder.between(star, [5, 1000], &mut walk), f64::INFINITY);
    }
}
