//! Which problems are shared out in parts, and how large those are.

use crate::Problem;
use crate::instance::Instance;
use crate::problem::costs::Costs;
use crate::regions;
use crate::replicas::Incumbent;
use crate::survey::Terrain;
use crate::tuning::regions::{
    LEAST_PART, LEAST_WORK_IN_A_PART, MOST_SHRINKING, MOST_WORK_IN_A_PART, PARTS_FOR_A_WORKER,
    PASSES_BEFORE_WHOLE, USUAL_ENSEMBLE,
};

/// How many passes are worth making in parts before each worker searches the whole, if they ever
/// do.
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
    let least = (region / MOST_SHRINKING).max(LEAST_PART);
    // A worker reads all costs within a part of a matrix, so that gets no more than one region.
    let [least, most] = if instance.table().is_some() {
        [least, region]
    } else {
        [least.max(LEAST_WORK_IN_A_PART / size), region.max(MOST_WORK_IN_A_PART / size)]
    };
    let wanted = 1 + PARTS_FOR_A_WORKER * workers.saturating_sub(1);
    let rounded = |whole: usize, part: usize| ((whole + part / 2) / part).max(1);
    let (parts, regions) =
        (rounded(cities, most).max(wanted.min(cities / least)), rounded(cities, region));
    // A worker cuts its part into regions, so each gets a whole number of them.
    if parts < regions { rounded(regions, regions / parts) } else { parts }
}
