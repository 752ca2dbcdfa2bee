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
use crate::replicas::{Incumbent, Refiner, TourReplica};
use crate::task::{City, Stopped, pick};
use crate::tuning::regions::{DESCENT_CITIES, FULL_PASS, MOST_SUBREGIONS, OVERLAP};
use crate::work;
pub(crate) use cells::take_free;
pub(crate) use coarse::long_ends;
pub(crate) use size::{MOST_HELD, bytes_for, cities_for, cities_if_cut};

/// What is remembered from one pass over the tour to the next.
#[derive(Default)]
pub(crate) struct Regions {
    /// The cities whose edges changed in the last pass.
    changed: Vec<City>,
    passes: usize,
}

impl Regions {
    /// Refines each region that is due, and then the long edges between them.
    pub(crate) fn pass(
        &mut self,
        refiner: Refiner,
        region: usize,
        incumbent: &mut Incumbent,
        random: &mut Random,
    ) {
        self.pass_by(incumbent, |incumbent, due| {
            refine_each(refiner, region, incumbent, due, random);
            coarse::refine(refiner, region, incumbent, random);
        });
    }

    /// Tells `work` what is due in this pass, and notes what it changes.
    pub(crate) fn pass_by(
        &mut self,
        incumbent: &mut Incumbent,
        work: impl FnOnce(&mut Incumbent, &Due),
    ) {
        let earlier = incumbent.best().clone();
        let mut due = Due::everywhere(incumbent.instance.cities());
        self.changed.iter().for_each(|&city| due.has_changed[city as usize] = true);
        due.is_full = self.passes.is_multiple_of(FULL_PASS);
        work(incumbent, &due);
        incumbent.best().differences(&earlier, &mut self.changed);
        self.passes += 1;
    }
}

/// Where a pass is to look.
#[derive(Clone, Debug)]
pub struct Due {
    /// For each city, whether the last pass changed its edges.
    pub has_changed: Vec<bool>,
    /// Whether cells without such a city are refined too.
    pub is_full: bool,
}

impl Due {
    fn everywhere(cities: usize) -> Self {
        Self { has_changed: vec![false; cities], is_full: true }
    }

    /// The same for these cities alone.
    pub(crate) fn among(&self, cities: &[City]) -> Self {
        Self { has_changed: pick(&self.has_changed, cities), ..*self }
    }

    /// Cuts the cities into `count` cells for ensembles of this size. It gives those that are due,
    /// the most changed first.
    pub(crate) fn cells(
        &self,
        instance: &Instance,
        [count, size]: [usize; 2],
        random: &mut Random,
    ) -> Vec<Vec<City>> {
        let mut cells = cells::cut(instance, count, size.isqrt().min(OVERLAP), random);
        let changes =
            |cell: &Vec<City>| cell.iter().filter(|&&city| self.has_changed[city as usize]).count();
        cells.retain(|cell| self.is_full || changes(cell) > 0);
        cells.sort_by_cached_key(|cell| std::cmp::Reverse(changes(cell)));
        cells
    }
}

/// Refines the tour in regions of about so many cities.
pub(crate) fn refine_each(
    refiner: Refiner,
    region: usize,
    incumbent: &mut Incumbent,
    due: &Due,
    random: &mut Random,
) {
    let job = &|inner: &mut Incumbent, random: &mut Random| {
        refiner.refine(inner, random);
    };
    let pass = Pass::new(job, refiner.size, region, incumbent.instance, refiner.stopped);
    pass.sweep(incumbent, due, random);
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
        pass.sweep(incumbent, &Due::everywhere(instance.cities()), random);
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
    /// neighbours in the tour, a region need not be smaller than the whole.
    levels: u32,
}

impl<'a> Pass<'a> {
    fn new(
        job: Job<'a>,
        size: usize,
        region: usize,
        whole: &Instance,
        stopped: Stopped<'a>,
    ) -> Self {
        let levels = (whole.cities() as f64 / region as f64).log(MOST_SUBREGIONS).ceil() as u32;
        Self { job, size, stopped, region, levels }
    }

    fn sweep(self, incumbent: &mut Incumbent, due: &Due, random: &mut Random) {
        let instance = incumbent.instance;
        if self.levels == 0 {
            return (self.job)(incumbent, random);
        }
        let regions = instance.cities() as f64 / self.region as f64;
        let count = regions.powf(f64::from(self.levels).recip()).round().max(1.0) as usize;
        let below = Self { levels: self.levels - 1, ..self };
        let mut cells = due.cells(instance, [count, self.size], random);
        let width = size::regions_at_once(instance.cities() / count, self.size, self.levels > 1);
        while !cells.is_empty() {
            let mut is_taken = vec![false; instance.cities()];
            let wave = std::iter::from_fn(|| take_free(&mut cells, &mut is_taken)).take(width);
            let jobs: Vec<_> = wave.map(|cell| (cell, random.fork())).collect();
            let refine = |(cell, mut random): (Vec<City>, Random)| {
                let excerpt = (!(self.stopped)()).then(|| incumbent.around(&cell))?;
                let due = due.among(&excerpt.kept);
                Some(incumbent.within(excerpt, |inner| below.sweep(inner, &due, &mut random)))
            };
            let results = work::share(jobs, refine).into_iter().flatten();
            if let Some(joined) = TourReplica::grafted(instance, incumbent.best(), results) {
                incumbent.offer(joined);
            }
        }
    }
}
