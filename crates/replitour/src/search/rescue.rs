//! Rids a tour of missing edges, where so few edges exist that local search cannot.
//!
//! The missing edges are dropped, which leaves *loose ends*. A loose end moves by taking an edge to
//! a city, which then drops one of its own. When all loose ends have met, the cities lie on loops.
//! A small loop is then opened and closed in another way, again and again, until one loop is left
//! (compare Pósa, 1976, and Karp, 1979).
//!
//! Say that this tour's edge f–a is missing, but that c–f and a–d exist:
//!
//! ```text
//!   a ─ b ─ c ─ d ─ e ─ f        a and f are loose
//!   a ─ b ─ c ─ f ─ e ─ d        f takes the edge to c, which drops d: now d is loose
//!   a ─ b ─ c ─ f ─ e ─ d ─ a    d meets a
//! ```

use super::Tour;
use crate::tuning::one_tour::{RESCUE_STEPS, SETBACK_ODDS};

use crate::instance::Instance;
use crate::random::Random;
use crate::task::{City, NONE, Stopped, walk};
use crate::work;

/// A tour with no missing edge that is much like this one, if this has any and one is found.
pub(crate) fn rescue(
    instance: &Instance,
    tour: &Tour,
    random: &mut Random,
    stopped: Stopped,
) -> Option<Tour> {
    let table = instance.table()?;
    let edges = tour.order().iter().map(|&city| [city, tour.next(city)]);
    let missing: Vec<_> =
        edges.filter(|&[a, b]| table.is_barred(a, b) && !instance.is_fixed(a, b)).collect();
    if missing.is_empty() || tour.cities() < 3 {
        return None;
    }
    let cities = 0..tour.cities() as City;
    let exists = |city: City, other: &City| !table.is_barred(city, *other);
    let mut edges = vec![Vec::new(); tour.cities()];
    for city in cities.clone() {
        for other in instance
            .neighbours(city)
            .iter()
            .map(|near| near.city)
            .filter(|other| exists(city, other))
        {
            edges[city as usize].push(other);
            if instance.neighbours(other).iter().all(|near| near.city != city) {
                edges[other as usize].push(city);
            }
        }
    }
    let mut cover = Cover {
        instance,
        edges,
        links: cities.map(|city| [tour.previous(city), tour.next(city)]).collect(),
        journal: Vec::new(),
        trail: Vec::new(),
        is_met: vec![false; tour.cities()],
        steps: 0,
    };
    missing.iter().for_each(|&[a, b]| cover.unlink(a, b));
    let is_found = cover.close(missing.concat(), random, stopped) && cover.merge(random, stopped);
    work::count(cover.steps);
    is_found.then(|| Tour::new(instance, walk(&cover.links, 0).collect()))
}

/// A loose end takes an edge to `via`, which drops its edge to `end`.
#[derive(Clone, Copy)]
struct Hop {
    via: City,
    end: City,
    /// The index of the hop that brought it to where this one starts.
    before: usize,
}

/// Paths and loops that cover the cities, on edges that exist.
struct Cover<'a> {
    instance: &'a Instance,
    /// For each city, those to which it may take an edge.
    edges: Vec<Vec<City>>,
    /// Each city's neighbours, or [`NONE`].
    links: Vec<[City; 2]>,
    /// The links that were changed, as they were.
    journal: Vec<(City, [City; 2])>,
    /// Where the loose end at hand can get to, breadth first. The first is where it is.
    trail: Vec<Hop>,
    /// Whether each city is on the trail.
    is_met: Vec<bool>,
    steps: usize,
}

impl Cover<'_> {
    fn goes_on(&self, stopped: Stopped) -> bool {
        self.steps < RESCUE_STEPS * self.links.len() && !stopped()
    }

    /// Makes all loose ends meet, and says whether they did.
    fn close(&mut self, mut ends: Vec<City>, random: &mut Random, stopped: Stopped) -> bool {
        while !ends.is_empty() && self.goes_on(stopped) {
            let end = ends.swap_remove(random.below(ends.len()));
            if self.is_loose(end) {
                ends.extend(self.advance(end, NONE, random));
            }
        }
        ends.is_empty()
    }

    /// Makes one loop of all, and says whether it did.
    fn merge(&mut self, random: &mut Random, stopped: Stopped) -> bool {
        let mut loops = self.loops();
        while loops.len() > 1 && self.goes_on(stopped) {
            // Small loops are picked more often, as few changes touch them by chance.
            let (size, first) = loops[random.below(loops.len()).min(random.below(loops.len()))];
            let a = walk(&self.links, first)
                .nth(random.below(size))
                .expect("the loop has so many cities");
            let b = self.links[a as usize][random.below(2)];
            self.steps += 1;
            if self.instance.is_fixed(a, b) {
                continue;
            }
            self.journal.clear();
            self.unlink(a, b);
            let changed = self.advance(a, b, random).is_none().then(|| self.loops());
            let most = loops.len() + usize::from(random.below(SETBACK_ODDS) == 0);
            match changed.filter(|changed| changed.len() <= most) {
                Some(changed) => loops = changed,
                None => self
                    .journal
                    .drain(..)
                    .rev()
                    .for_each(|(city, links)| self.links[city as usize] = links),
            }
        }
        loops.len() == 1
    }

    /// Moves a loose end to another by the fewest hops, but not straight to `shunned`. Returns
    /// where it is if they did not meet. If it finds no other, it moves anywhere.
    fn advance(&mut self, start: City, shunned: City, random: &mut Random) -> Option<City> {
        self.trail.drain(..).for_each(|hop| self.is_met[hop.end as usize] = false);
        self.trail.push(Hop { via: NONE, end: start, before: 0 });
        self.is_met[start as usize] = true;
        let (mut index, mut goal) = (0, None);
        while goal.is_none()
            && let Some(&Hop { end, .. }) = self.trail.get(index)
        {
            let edges = &self.edges[end as usize];
            let (earlier, later) = edges.split_at(random.below(edges.len()));
            for &via in later.iter().chain(earlier) {
                let links = self.links[via as usize];
                let room = links.iter().filter(|&&link| link == NONE).count();
                if links.contains(&end) || [end, via] == [start, shunned] {
                    continue;
                } else if room > usize::from(via == start) {
                    goal = Some((index, via));
                    break;
                }
                let first = random.below(2);
                for next in [links[first], links[1 - first]] {
                    if next != NONE
                        && !self.instance.is_fixed(via, next)
                        && !std::mem::replace(&mut self.is_met[next as usize], true)
                    {
                        self.trail.push(Hop { via, end: next, before: index });
                    }
                }
            }
            index += 1;
        }
        self.steps += index;
        let (last, other) = goal.unwrap_or((random.below(self.trail.len()), NONE));
        self.follow(last, other)
    }

    /// Moves the loose end to an entry of the trail, and then joins it to `other`. It stops where
    /// an earlier hop took what a later one needs, and returns where it then is.
    fn follow(&mut self, last: usize, other: City) -> Option<City> {
        let back = std::iter::successors(Some(last), |&index| Some(self.trail[index].before));
        let hops: Vec<_> =
            back.take_while(|&index| index > 0).map(|index| self.trail[index]).collect();
        let mut end = self.trail[0].end;
        for &Hop { via, end: next, .. } in hops.iter().rev() {
            if self.links[via as usize].contains(&end) || !self.links[via as usize].contains(&next)
            {
                return Some(end);
            }
            self.unlink(via, next);
            self.link(std::mem::replace(&mut end, next), via);
        }
        if other == NONE || !self.is_loose(other) || self.links[other as usize].contains(&end) {
            return Some(end);
        }
        self.link(end, other);
        None
    }

    fn is_loose(&self, city: City) -> bool {
        self.links[city as usize].contains(&NONE)
    }

    fn link(&mut self, a: City, b: City) {
        self.replace(a, NONE, b);
        self.replace(b, NONE, a);
    }

    fn unlink(&mut self, a: City, b: City) {
        self.replace(a, b, NONE);
        self.replace(b, a, NONE);
    }

    fn replace(&mut self, city: City, old: City, new: City) {
        let links = &mut self.links[city as usize];
        self.journal.push((city, *links));
        links[usize::from(links[0] != old)] = new;
    }

    /// The size and a city of each loop, the smallest first. There must be no loose end.
    fn loops(&mut self) -> Vec<(usize, City)> {
        let (mut is_seen, mut loops) = (vec![false; self.links.len()], Vec::new());
        for city in 0..self.links.len() as City {
            if !is_seen[city as usize] {
                loops.push((
                    walk(&self.links, city).map(|city| is_seen[city as usize] = true).count(),
                    city,
                ));
            }
        }
        self.steps += self.links.len() / work::CITIES_IN_A_STEP;
        loops.sort_unstable();
        loops
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::fixtures::{NEVER, letters, replica};
    use crate::task::{Cost, Shape, Task};

    #[test]
    fn the_picture_is_true() {
        const MISSING: Cost = 100;
        let cost = |a: City, b: City| {
            let is_chord = ["cf", "ad"].iter().any(|edge| letters(edge) == [a.min(b), a.max(b)]);
            if a.abs_diff(b) == 1 || is_chord { 1 } else { MISSING }
        };
        let rows = move |from, row: &mut [Cost]| {
            row.iter_mut().zip(0..).for_each(|(slot, to)| *slot = cost(from, to));
            MISSING
        };
        let plain = Task::of_costs(6, Arc::new(cost), Vec::new());
        let graph =
            &Instance::new(&Task { shape: Shape::Matrix(Arc::new(rows)), ..plain }, NEVER).0;
        let tour = Tour::new(graph, letters("abcdef"));
        let rescued = rescue(graph, &tour, &mut Random::new(1), NEVER).unwrap();
        let [found, expected] = [rescued.order().to_vec(), letters("abcfed")];
        assert_eq!(replica(graph, found).links(), replica(graph, expected).links());
    }
}
