//! Lin–Kernighan with kicks, which brings in edges that no replica had.

use super::{TourReplica, plateau};
use crate::instance::Instance;
use crate::random::Random;
use crate::search::{LocalSearch, MoveKind};
use crate::task::{City, Stopped};
use crate::tuning::replicas::{
    LEAST_CITIES_IN_SHARE, MOST_SHARES, PLATEAU_STEPS, REPLICAS_FOR_A_SHARE,
    REPLICAS_WITHOUT_STEPS, polish_kicks,
};
use crate::work;

/// Polishes the tour of an ensemble of this size. It comes out no longer. Where it is as the
/// `earlier` tour, which was polished, it is only kicked.
pub(super) fn polish(
    instance: &Instance,
    [rough, earlier]: [&TourReplica; 2],
    size: usize,
    random: &mut Random,
    stopped: Stopped,
) -> TourReplica {
    let cities = instance.cities();
    let shares =
        (size / REPLICAS_FOR_A_SHARE).min(cities / LEAST_CITIES_IN_SHARE).clamp(1, MOST_SHARES);
    let kicks = polish_kicks(size, cities, instance.structure().is_directed) / shares;
    let steps = plateau_steps(size, instance) / shares;
    let streams: Vec<_> = (0..shares).map(|share| (share, random.fork())).collect();
    let mut results = work::share(streams, |(share, mut random)| {
        let [first, end] = [share, share + 1].map(|share| (cities * share / shares) as City);
        let mut search = LocalSearch::new(instance, rough.tour().clone(), MoveKind::LinKernighan);
        let is_new = |&city: &City| rough.links()[city as usize] != earlier.links()[city as usize];
        search.descend_from((first..end).filter(is_new), stopped);
        search.kick(kicks, first..end, &mut random, stopped);
        let kicked = TourReplica::new(search.into_tour());
        if steps == 0 {
            kicked
        } else {
            plateau::cross(instance, kicked, steps, &mut random, stopped)
        }
    });
    results.sort_by_key(TourReplica::length);
    TourReplica::grafted(instance, rough, results).expect("there is a share")
}

fn plateau_steps(size: usize, instance: &Instance) -> usize {
    let steps = (PLATEAU_STEPS * size.saturating_sub(REPLICAS_WITHOUT_STEPS))
        .saturating_mul(instance.cities());
    if steps > 0 && instance.is_lattice() { steps } else { 0 }
}
