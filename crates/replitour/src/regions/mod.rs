//! Large tours are refined one region at a time, in time and memory that grow with the cities.
//!
//! Regions nest: a tour is cut into a few, and each of those again, until they are small enough for
//! an ensemble. So cutting and splicing a region never costs more than a constant times its size.

mod cells;
mod coarse;
mod size;
#[cfg(test)]
mod tests;

use crate::instance::Instance;
use crate::random::Random;
use crate::replicas::{Incumbent, Refiner, Replica};
use crate::search::Region;
use crate::task::{City, Stopped};
use crate::work;
pub(crate) use size::{MOST_HELD, cities_for};

/// The cities of a region in the first descent.
const DESCENT_CITIES: usize = 1000;

/// The most regions that one tour is cut into.
const MOST_PARTS: f64 = 12.0;

/// Regions reach beyond their borders by the square root of their ensemble's size, but by no more
/// than so many cities. Most of what a large ensemble misses lies at the borders.
const OVERLAP: usize = 6;

/// Every so many passes, no region is skipped.
const FULL_PASS: usize = 3;

/// What is remembered from one pass over the tour to the next.
#[derive(Default)]
pub(crate) struct Regions {
    /// The cities whose edges changed in the last pass.
    changed: Vec<City>,
    passes: usize,
}

impl Regions {
    /// Refines each region where the last pass changed anything, the most changed first, and then
    /// the long edges between them.
    pub(crate) fn pass(
        &mut self,
        refiner: Refiner,
        region: usize,
        incumbent: &mut Incumbent,
        random: &mut Random,
    ) {
        let earlier = incumbent.best().clone();
        let mut has_changed = vec![false; incumbent.instance.cities()];
        self.changed.iter().for_each(|&city| has_changed[city as usize] = true);
        let job = &|inner: &mut Incumbent, random: &mut Random| {
            refiner.refine(inner, random);
        };
        let pass = Pass::new(job, refiner.size, region, incumbent.instance, refiner.stopped);
        let is_full = self.passes.is_multiple_of(FULL_PASS);
        Pass { is_full, ..pass }.sweep(incumbent, &has_changed, random);
        coarse::refine(refiner, region, incumbent, random);
        incumbent.best().differences(&earlier, &mut self.changed);
        self.passes += 1;
    }
}

/// Refines the long edges of a tour that is not cut into regions, if they shape it.
pub(crate) fn join_clusters(refiner: Refiner, incumbent: &mut Incumbent, random: &mut Random) {
    if size::is_clustered(incumbent) {
        coarse::refine(refiner, usize::MAX, incumbent, random);
    }
}

/// Runs a quick `job` on each region of a large tour, or else on the whole.
pub(crate) fn visit(incumbent: &mut Incumbent, job: Job, stopped: Stopped) {
    let (instance, random) = (incumbent.instance, &mut Random::new(0));
    if size::is_worth_cutting(instance, DESCENT_CITIES) {
        let pass = Pass::new(job, 1, DESCENT_CITIES, instance, stopped);
        pass.sweep(incumbent, &vec![false; instance.cities()], random);
    } else {
        job(incumbent, random);
    }
}

/// What is done to each region.
type Job<'a> = &'a (dyn Fn(&mut Incumbent, &mut Random) + Sync);

#[derive(Clone, Copy)]
struct Pass<'a> {
    job: Job<'a>,
    /// The replicas that a job holds.
    size: usize,
    stopped: Stopped<'a>,
    /// About how many cities an ensemble gets.
    region: usize,
    /// How many more times the tour is cut. Sizes cannot decide that: with its overlap and its
    /// neighbours in the tour, a part need not be smaller than the whole.
    levels: u32,
    /// Whether no region is skipped.
    is_full: bool,
}

impl<'a> Pass<'a> {
    fn new(
        job: Job<'a>,
        size: usize,
        region: usize,
        whole: &Instance,
        stopped: Stopped<'a>,
    ) -> Self {
        let levels = (whole.cities() as f64 / region as f64).log(MOST_PARTS).ceil() as u32;
        Self { job, size, stopped, region, levels, is_full: true }
    }

    fn sweep(self, incumbent: &mut Incumbent, has_changed: &[bool], random: &mut Random) {
        let instance = incumbent.instance;
        if self.levels == 0 {
            return (self.job)(incumbent, random);
        }
        let regions = instance.cities() as f64 / self.region as f64;
        let parts = regions.powf(f64::from(self.levels).recip()).round().max(1.0) as usize;
        let below = Self { levels: self.levels - 1, ..self };
        let mut cells = cells::cut(instance, parts, self.size.isqrt().min(OVERLAP), random);
        let changes =
            |cell: &Vec<City>| cell.iter().filter(|&&city| has_changed[city as usize]).count();
        cells.retain(|cell| self.is_full || changes(cell) > 0);
        cells.sort_by_cached_key(|cell| std::cmp::Reverse(changes(cell)));
        let width = size::at_once(self.size, self.levels > 1);
        while !cells.is_empty() {
            let wave = cells::take_disjoint(&mut cells, width, instance.cities());
            let jobs: Vec<_> = wave.into_iter().map(|cell| (cell, random.fork())).collect();
            let refine = |(cell, mut random): (Vec<City>, Random)| {
                let region = (!(self.stopped)()).then(|| around(incumbent, &cell))?;
                let has_changed = region.pick(has_changed);
                Some(
                    incumbent
                        .within(&region, |inner| below.sweep(inner, &has_changed, &mut random)),
                )
            };
            let results = work::share(jobs, refine).into_iter().flatten();
            if let Some(joined) = Replica::grafted(instance, incumbent.best(), results) {
                incumbent.offer(joined);
            }
        }
    }
}

/// The region in which every edge of `cities`, and of the hub, is free to change.
fn around(incumbent: &Incumbent, cities: &[City]) -> Region {
    let (instance, tour) = (incumbent.instance, incumbent.best().tour());
    let mut is_kept = vec![false; instance.cities()];
    for city in cities.iter().copied().chain(instance.hub()) {
        for kept in [tour.previous(city), city, tour.next(city)] {
            is_kept[kept as usize] = true;
        }
    }
    Region::new(
        instance,
        tour,
        (0..instance.cities() as City).filter(|&city| is_kept[city as usize]).collect(),
    )
}
