//! Lin–Kernighan with kicks, which brings in edges that no replica had.

use super::{TourReplica, plateau};
use crate::instance::Instance;
use crate::random::Random;
use crate::search::{LocalSearch, MoveKind};
use crate::task::{City, Stopped};
use crate::work;

/// The cities are shared out, so that threads can polish at once. There is a share for so many
/// replicas, if it gets enough cities.
const REPLICAS_FOR_A_SHARE: usize = 6;
const LEAST_CITIES_IN_SHARE: usize = 150;
const MOST_SHARES: usize = 32;

/// Each replica earns a kick for so many cities.
const CITIES_FOR_A_KICK: usize = 200;

/// On a small problem, whole ensembles fall into the same trap. So each replica earns at least this
/// many kicks, divided by the square of the cities.
const TRAP_AREA: usize = 12_000;

/// On a lattice, each city of each replica earns so many steps across plateaus. The first replicas
/// earn none: a small ensemble leaves enough that is easier to gain.
const PLATEAU_STEPS: usize = 10;
const REPLICAS_WITHOUT_STEPS: usize = 30;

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
    let (kicks, steps) = (kicks(size, instance) / shares, plateau_steps(size, instance) / shares);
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

/// The kicks that follow an ensemble of this size.
///
/// On doubled cities kicks are dear beside the ensemble. A small directed problem gets a few, which
/// cross the plateaus that many equal costs make, and a large one gets none.
fn kicks(size: usize, instance: &Instance) -> usize {
    let cities = instance.cities();
    let most = match (instance.structure().is_directed, cities) {
        (false, _) => usize::MAX,
        (true, ..=1000) => cities / 4,
        (true, _) => 0,
    };
    let usual = (size.saturating_mul(cities) / CITIES_FOR_A_KICK).min(most);
    if size == 1 {
        cities.div_ceil(4)
    } else {
        usual.max(size * (TRAP_AREA / cities / cities).min(4))
    }
}
