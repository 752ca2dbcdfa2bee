//! A numbering in which near stops tend to have close numbers, as a k-d tree gives for points.

use crate::task::{City, Stopped, Task};
use crate::tuning::survey::ORDER_CHORDS;

/// The task's cities, with the stops halved again and again by which of two far stops they are
/// nearer to. The hub stays last.
pub(crate) fn by_nearness(task: &Task, stopped: Stopped) -> Vec<City> {
    let structure = task.structure;
    let leg = |leg| {
        let [a, b] = structure.edge(leg);
        (task.cost)(a, b)
    };
    // The cheaper direction, as the other may be missing.
    let distance = |a, b| if a == b { 0.0 } else { leg([a, b]).min(leg([b, a])) as f32 };
    let mut sites: Vec<(f32, City)> =
        (0..structure.sites as City).map(|site| (0.0, site)).collect();
    halve(&mut sites, &distance, stopped);
    let stops = sites.into_iter().map(|(_, site)| site).chain(structure.hub());
    stops.flat_map(|stop| structure.cities_of(stop)).collect()
}

fn halve(sites: &mut [(f32, City)], distance: &impl Fn(City, City) -> f32, stopped: Stopped) {
    let count = sites.len();
    if count <= 2 * ORDER_CHORDS || (count > 64 && stopped()) {
        return;
    }
    let chord = |index: usize| {
        [index, index + ORDER_CHORDS].map(|mark| sites[mark * count / (2 * ORDER_CHORDS)].1)
    };
    let chords = (0..ORDER_CHORDS).map(chord).map(|[a, b]| (distance(a, b), a, b));
    let (_, a, b) = chords.max_by(|x, y| x.0.total_cmp(&y.0)).expect("there are chords");
    for (along, site) in sites.iter_mut() {
        *along = distance(*site, a).powi(2) - distance(*site, b).powi(2);
    }
    sites.select_nth_unstable_by(count / 2, |x, y| x.0.total_cmp(&y.0));
    let (first, second) = sites.split_at_mut(count / 2);
    halve(first, distance, stopped);
    halve(second, distance, stopped);
}
