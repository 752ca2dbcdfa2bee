//! First tours, grown by joining paths.

use super::Tour;
use crate::instance::Instance;
use crate::random::{GOLDEN, Random};
use crate::task::{City, Cost, NONE, Stopped, link, links_of, walk};
use crate::tuning::one_tour::{GREEDY_WINDOW, SKIP_ODDS};
use crate::work;

/// The cities in their own order, but for the `fixed` edges. It reads no cost.
pub(crate) fn in_order(cities: usize, fixed: &[[City; 2]]) -> Vec<City> {
    Fragments::new(links_of(cities, fixed.iter().copied())).into_order()
}

/// The cities by their numbers, but for the fixed edges: a space-filling curve, if they have
/// places.
pub(crate) fn along_numbers(instance: &Instance) -> Tour {
    Tour::new(instance, Fragments::new(instance.fixed().to_vec()).into_order())
}

/// The greedy tour: the cheapest edge that fits, again and again.
pub(crate) fn greedy(instance: &Instance, stopped: Stopped) -> Tour {
    let mut paths = Fragments::new(instance.fixed().to_vec());
    // An edge that is the cheapest left at both ends is one that the greedy rule takes. Following
    // cheapest edges leads to one, so no sort is needed.
    let mut trail = Vec::new();
    for start in 0..instance.cities() as City {
        if start % 1024 == 0 && stopped() {
            break;
        }
        trail.push((start, Cost::MAX));
        while let Some(&(city, cost_here)) = trail.last() {
            let is_open = |other| paths.can_join(city, other) && Some(other) != instance.hub();
            match instance.neighbours(city).iter().find(|near| is_open(near.city)) {
                Some(near) if near.cost < cost_here => trail.push((near.city, near.cost)),
                _ => {
                    trail.pop();
                    if let Some(&(from, _)) = trail.last()
                        && paths.can_join(from, city)
                    {
                        paths.join(from, city);
                    }
                }
            }
        }
    }
    paths.finish(instance, stopped, 0)
}

/// A different tour for each stream: the cities take turns, in random order, at joining their
/// nearest free neighbour, and now and then pass one over.
pub(crate) fn random_greedy(instance: &Instance, random: &mut Random, stopped: Stopped) -> Tour {
    let mut paths = Fragments::new(instance.fixed().to_vec());
    let mut turns: Vec<City> = (0..instance.cities() as City).collect();
    random.shuffle(&mut turns);
    for pass in 0..2 {
        for &city in &turns {
            if !paths.is_end(city) {
                continue;
            }
            let mut open = instance.neighbours(city).iter().map(|near| near.city);
            let is_taken = |&other: &City| {
                paths.can_join(city, other)
                    && Some(other) != instance.hub()
                    && (pass > 0 || random.below(SKIP_ODDS) > 0)
            };
            if let Some(other) = open.find(is_taken) {
                paths.join(city, other);
            }
        }
    }
    paths.finish(instance, stopped, random.below(1 << 30) as u64 | 1)
}

/// Up to twice `cost`, by a hash of an edge's `key` and the `noise`.
fn blurred(cost: Cost, key: City, noise: u64) -> Cost {
    let hash = u64::from(key).wrapping_mul(noise).wrapping_mul(GOLDEN);
    cost + (cost as f32 * ((hash >> 56) as f32 / 256.0)) as Cost
}

/// Disjoint paths that cover the cities.
struct Fragments {
    /// Filled from the front, then [`NONE`].
    links: Vec<[City; 2]>,
    /// For the end of a path, its other end.
    far_end: Vec<City>,
}

impl Fragments {
    fn new(links: Vec<[City; 2]>) -> Self {
        let mut paths = Self { far_end: (0..links.len() as City).collect(), links };
        for end in 0..paths.links.len() as City {
            if paths.is_end(end) && paths.far_end[end as usize] == end {
                let far = walk(&paths.links, end).last().unwrap_or(end);
                (paths.far_end[end as usize], paths.far_end[far as usize]) = (far, end);
            }
        }
        paths
    }

    fn is_end(&self, city: City) -> bool {
        self.links[city as usize][1] == NONE
    }

    fn can_join(&self, a: City, b: City) -> bool {
        self.is_end(a) && self.is_end(b) && self.far_end[a as usize] != b && a != b
    }

    fn join(&mut self, a: City, b: City) {
        let (far_a, far_b) = (self.far_end[a as usize], self.far_end[b as usize]);
        (self.far_end[far_a as usize], self.far_end[far_b as usize]) = (far_b, far_a);
        link(&mut self.links, [a, b]);
    }

    /// Joins the paths into a tour, nearest ends first. The hub closes it. Each value of `noise`
    /// but 0 blurs their costs in its own way, so that seeds differ in their long edges too.
    fn finish(mut self, instance: &Instance, stopped: Stopped, noise: u64) -> Tour {
        let mut ends: Vec<City> =
            (0..instance.cities() as City).filter(|&city| Some(city) != instance.hub()).collect();
        let mut edges = Vec::new();
        loop {
            ends.retain(|&city| self.is_end(city));
            let window = if instance.is_local() { GREEDY_WINDOW } else { ends.len() };
            edges.clear();
            for (index, &end) in ends.iter().enumerate() {
                if index % 64 == 0 && stopped() {
                    return Tour::new(instance, self.into_order());
                }
                let others =
                    &ends[index.saturating_sub(window)..ends.len().min(index + window + 1)];
                let joins = others.iter().filter(|&&other| self.can_join(end, other));
                let priced = |&other: &City| {
                    let cost = blurred(instance.cost(end, other), end ^ other, noise);
                    (cost, end ^ other, end, other)
                };
                edges.extend(joins.map(priced).min());
            }
            work::count(ends.len() * ends.len().min(2 * window));
            if edges.is_empty() {
                return Tour::new(instance, self.into_order());
            }
            // The dearer half waits: a nearer end may be found for it once ends are fewer.
            edges.sort_unstable();
            for &(_, _, a, b) in &edges[..edges.len().div_ceil(2)] {
                if self.can_join(a, b) {
                    self.join(a, b);
                }
            }
        }
    }

    /// The paths end to end, in the order of their first cities.
    fn into_order(self) -> Vec<City> {
        let mut order = Vec::with_capacity(self.links.len());
        for city in 0..self.links.len() as City {
            if self.is_end(city) && city <= self.far_end[city as usize] {
                order.extend(walk(&self.links, city));
            }
        }
        if order.is_empty() {
            // The fixed edges are a whole tour.
            order.extend(walk(&self.links, 0));
        }
        order
    }
}
