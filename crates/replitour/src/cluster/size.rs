//! Which problems are shared out in parts, and how large those are.

use crate::Problem;
use crate::instance::Instance;
use crate::problem::costs::Costs;
use crate::regions;
use crate::replicas::Incumbent;
use crate::survey::Terrain;

/// With fewer stops, too few parts are apart from each other to keep two workers busy.
pub(super) const FEWEST_STOPS: usize = 10_000;

/// Parts that overlap are never out at the same time, so each further worker needs so many more.
const PARTS_FOR_A_WORKER: usize = 6;

/// The cities in all replicas of a part. The most take a few seconds, which is little to lose with a
/// worker. The fewest take a fifth of a second, which is still long beside the sending.
const MOST_WORK: usize = 900_000;
const LEAST_WORK: usize = 50_000;

/// To give each worker one, parts shrink to this fraction of a region, but not below so many cities.
/// Smaller ones would lose too much at their borders.
const MOST_SHRINKING: usize = 4;
const LEAST_CITIES: usize = 1200;

/// Where the engine would give the whole tour to an ensemble of this size, parts soon find no more.
/// They then get only so many passes.
const USUAL_ENSEMBLE: usize = 100;
const PASSES_BEFORE_WHOLE: usize = 3;

/// The replicas of the one ensemble that the caller runs on a matrix.
pub(super) const MOST_AT_THE_CALLER: usize = 12;

/// How many passes are worth making in parts before each worker searches the whole, if they ever do.
pub(super) fn passes(
    fewest_stops: usize,
    problem: &Problem,
    incumbent: &Incumbent,
) -> Option<usize> {
    let instance = incumbent.instance;
    if instance.structure().sites < fewest_stops || !has_parts(problem, instance) {
        return Some(0);
    }
    regions::cities_for(USUAL_ENSEMBLE, incumbent).is_none().then_some(PASSES_BEFORE_WHOLE)
}

/// Whether near stops can be cut out together, and a worker can compute the costs among them.
fn has_parts(problem: &Problem, instance: &Instance) -> bool {
    match problem.costs {
        _ if problem.revisits() => false,
        Costs::Plane(..) | Costs::Space(..) => true,
        Costs::Matrix(_) | Costs::Vectors(_) => instance.character().terrain == Terrain::Map,
        Costs::Graph(_) | Costs::Strokes(_) | Costs::Listed(_) => false,
    }
}

/// Into how many parts a pass cuts the tour, for ensembles of this size on regions of this size.
pub(super) fn parts(instance: &Instance, size: usize, region: usize, workers: usize) -> usize {
    let cities = instance.cities();
    let least = (region / MOST_SHRINKING).max(LEAST_CITIES);
    // A worker reads all costs within a part of a matrix, so that gets no more than one region.
    let [least, most] = if instance.table().is_some() {
        [least, region]
    } else {
        [least.max(LEAST_WORK / size), region.max(MOST_WORK / size)]
    };
    let wanted = 1 + PARTS_FOR_A_WORKER * workers.saturating_sub(1);
    let rounded = |whole: usize, part: usize| ((whole + part / 2) / part).max(1);
    let (parts, regions) =
        (rounded(cities, most).max(wanted.min(cities / least)), rounded(cities, region));
    // A worker cuts its part into regions, so each gets a whole number of them.
    if parts < regions { rounded(regions, regions / parts) } else { parts }
}
