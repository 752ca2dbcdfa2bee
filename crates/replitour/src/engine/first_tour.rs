//! One good tour, at once.

use crate::instance::Instance;
use crate::random::Random;
use crate::regions;
use crate::replicas::{self, Incumbent, Pieces, TourReplica};
use crate::search::{LocalSearch, MoveKind, Tour, construct, exact, rescue};
use crate::task::Stopped;

/// A tour that takes no search: the shortest given one, or else the cities as they are numbered.
pub(super) fn any(instance: &Instance, given: &[TourReplica]) -> Tour {
    let shortest = given.iter().map(TourReplica::tour).min_by_key(|tour| tour.length());
    shortest.cloned().unwrap_or_else(|| construct::along_numbers(instance))
}

/// Says whether the instance is tiny, and then makes a shortest tour the incumbent.
pub(super) fn solve_exactly(incumbent: &mut Incumbent) -> bool {
    let shortest = exact::solve(incumbent.instance, incumbent.best().tour());
    shortest.map(|tour| incumbent.offer(TourReplica::new(tour))).is_some()
}

/// Constructs a tour, and descends to a local optimum.
pub(super) fn build(incumbent: &mut Incumbent, stopped: Stopped) {
    let instance = incumbent.instance;
    let (structure, mut greedy) = (instance.structure(), construct::greedy(instance, stopped));
    if structure.is_directed && instance.can_be_cut() {
        // Regions need a tour that runs one way throughout.
        let stops = structure.stops_along(greedy.order()).into_iter();
        greedy = Tour::new(instance, stops.flat_map(|stop| structure.cities_of(stop)).collect());
    }
    incumbent.offer(TourReplica::new(greedy));
    if structure.is_directed {
        regions::visit(incumbent, &|region, _| seed(region, stopped), stopped);
        if let Some(plain) = Pieces::new(instance).and_then(|pieces| pieces.nearest_first(stopped))
            && plain.length() < incumbent.best().length()
        {
            incumbent.offer(plain);
        }
    } else {
        regions::visit(incumbent, &|region, _| descend(region, stopped), stopped);
        incumbent.spread_long_edges(stopped);
    }
    if let Some(tour) = rescue(instance, incumbent.best().tour(), &mut Random::new(0), stopped) {
        incumbent.offer(TourReplica::new(tour));
    }
}

/// A seed of directed replicas is both quicker and shorter than a descent on doubled cities.
fn seed(incumbent: &mut Incumbent, stopped: Stopped) {
    if let Some(one) =
        replicas::gather(incumbent.instance, vec![Random::new(0)], Vec::new(), stopped)
    {
        incumbent.offer(one.replica(0).into_owned());
    }
}

/// 3-opt first, as it makes the many easy moves more cheaply than Lin–Kernighan.
fn descend(incumbent: &mut Incumbent, stopped: Stopped) {
    let (instance, mut tour) = (incumbent.instance, incumbent.best().tour().clone());
    for moves in [MoveKind::ThreeOpt, MoveKind::LinKernighan] {
        tour = LocalSearch::descended(instance, tour, moves, stopped).into_tour();
    }
    incumbent.offer(TourReplica::new(tour));
}
