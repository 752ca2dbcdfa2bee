//! Merges cities that lie at one point, which would otherwise fill each other's candidate lists.

use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};

use crate::lists::Lists;
use crate::problem::costs::Costs;
use crate::task::City;
use crate::{Metric, Problem};

/// About this many cities in all are left unmerged as ways round forbidden edges.
const SPARE_CITIES: usize = 64;

/// The sites of a problem: sets of cities at one point, which a tour visits in a row.
///
/// A city that a constraint names is a site on its own. Sites are in the order of their first
/// cities.
pub(super) struct SiteMap {
    count: usize,
    /// `None` if each city is its own site.
    merged: Option<SiteMembers>,
    keep_the_optimum: bool,
}

struct SiteMembers {
    site_of: Vec<City>,
    /// The cities of each site.
    members: Lists<City>,
}

impl SiteMap {
    pub(super) fn unmerged(problem: &Problem) -> Self {
        Self { count: problem.cities(), merged: None, keep_the_optimum: true }
    }

    pub(super) fn merged(problem: &Problem) -> Self {
        let cities = problem.cities();
        let (twins, metric) = match &problem.costs {
            Costs::Plane(points, metric @ Metric::GreatCircle) => {
                (first_twins(cities, |city| on_the_sphere(points[city]).map(bits)), metric)
            }
            Costs::Plane(points, metric) => {
                (first_twins(cities, |city| points[city].map(bits)), metric)
            }
            Costs::Space(points, metric) => {
                (first_twins(cities, |city| points[city].map(bits)), metric)
            }
            Costs::Vectors(vectors) => {
                let key = |city| Vec::from_iter(vectors.get(city).into_iter().map(bits));
                (first_twins(cities, key), &vectors.metric)
            }
            _ => return Self::unmerged(problem),
        };
        let places = twins.iter().zip(0..).filter(|&(&twin, city)| twin == city).count();
        if places == problem.cities() {
            return Self::unmerged(problem);
        }
        let merged = SiteMembers::new(assign_sites(problem, &twins, places));
        // A second visit to a point can pay only where the direct edge is dearer or forbidden.
        let keep_the_optimum = metric.keeps_twins_together() && problem.forbidden.is_empty();
        Self { count: merged.members.len(), merged: Some(merged), keep_the_optimum }
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// Whether some shortest tour is sure to visit each site's cities in a row.
    pub(super) fn keep_the_optimum(&self) -> bool {
        self.keep_the_optimum
    }

    pub(super) fn of(&self, city: usize) -> City {
        self.merged.as_ref().map_or(city as City, |merged| merged.site_of[city])
    }

    /// The point of each site.
    pub(super) fn pick<P: Copy>(&self, points: &Arc<Vec<P>>) -> Arc<Vec<P>> {
        let Some(merged) = &self.merged else { return Arc::clone(points) };
        Arc::new((0..self.count as City).map(|site| points[merged.first(site)]).collect())
    }

    /// The first city of each site.
    pub(super) fn firsts(&self) -> Vec<usize> {
        (0..self.count as City).map(|site| self.first(site)).collect()
    }

    pub(super) fn first(&self, site: City) -> usize {
        self.merged.as_ref().map_or(site as usize, |merged| merged.first(site))
    }

    /// Whether `city` is the first of its site.
    pub(super) fn is_first(&self, city: usize) -> bool {
        self.merged.as_ref().is_none_or(|merged| merged.first(self.of(city)) == city)
    }

    /// The sites in the order in which a tour visits their first cities.
    pub(super) fn contract(&self, tour: &[usize]) -> Vec<City> {
        tour.iter().filter(|&&city| self.is_first(city)).map(|&city| self.of(city)).collect()
    }

    pub(super) fn expand(&self, order: &[City]) -> Vec<usize> {
        let Some(merged) = &self.merged else {
            return order.iter().map(|&site| site as usize).collect();
        };
        let mut tour = Vec::with_capacity(merged.site_of.len());
        for &site in order {
            tour.extend(merged.cities(site).iter().map(|&city| city as usize));
        }
        tour
    }
}

impl SiteMembers {
    fn new(site_of: Vec<City>) -> Self {
        let mut cities: Vec<City> = (0..site_of.len() as City).collect();
        cities.sort_by_key(|&city| site_of[city as usize]);
        let mut members = Lists::default();
        for site in cities.chunk_by(|&a, &b| site_of[a as usize] == site_of[b as usize]) {
            members.push(site.iter().copied());
        }
        Self { site_of, members }
    }

    fn cities(&self, site: City) -> &[City] {
        self.members.get(site as usize)
    }

    fn first(&self, site: City) -> usize {
        self.cities(site)[0] as usize
    }
}

/// For each city, the first city at the same place.
fn first_twins<K: Hash + Eq>(cities: usize, place: impl Fn(usize) -> K) -> Vec<City> {
    let key = |city: City| place(city as usize);
    let hasher = DefaultHashBuilder::default();
    let hash = |&city: &City| hasher.hash_one(key(city));
    let mut firsts = HashTable::with_capacity(cities);
    (0..cities as City)
        .map(|city| match firsts.entry(hash(&city), |&first| key(first) == key(city), hash) {
            Entry::Occupied(first) => *first.get(),
            Entry::Vacant(slot) => *slot.insert(city).get(),
        })
        .collect()
}

/// Adding zero turns -0.0 into 0.0.
fn bits(value: f64) -> u64 {
    (value + 0.0).to_bits()
}

/// One name for each place: longitudes repeat every 360°, and mean nothing at the poles.
fn on_the_sphere([latitude, longitude]: [f64; 2]) -> [f64; 2] {
    [latitude, if latitude.abs() == 90.0 { 0.0 } else { longitude.rem_euclid(360.0) }]
}

/// The site of each city.
///
/// A tour can get round a forbidden edge by way of a free city, so a place keeps one more site for
/// each forbidden edge that touches it. If places are few, each keeps some for the other edges too.
fn assign_sites(problem: &Problem, twins: &[City], places: usize) -> Vec<City> {
    let mut named = vec![false; twins.len()];
    let ends = [problem.start().filter(|_| !problem.is_closed()), problem.end()];
    let on_edges = problem.fixed.iter().chain(&problem.forbidden).flatten().copied();
    on_edges.chain(ends.into_iter().flatten()).for_each(|city| named[city] = true);

    let spares = problem.forbidden.len().min(SPARE_CITIES / places) as u32;
    let mut sites_left = vec![1 + spares; twins.len()];
    problem.forbidden.iter().flatten().for_each(|&city| sites_left[twins[city] as usize] += 1);

    let mut free_site = vec![0; twins.len()];
    let mut site_of = Vec::with_capacity(twins.len());
    let mut next_site = 0;
    for (&twin, named) in twins.iter().zip(named) {
        let place = twin as usize;
        if !named && sites_left[place] == 0 {
            site_of.push(free_site[place]);
            continue;
        }
        if !named {
            sites_left[place] -= 1;
            free_site[place] = next_site;
        }
        site_of.push(next_site);
        next_site += 1;
    }
    site_of
}
