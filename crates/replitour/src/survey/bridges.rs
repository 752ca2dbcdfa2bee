//! Edges between the *islands* that short lists leave: sets of stops from which none leads out.

use super::rows::Rows;
use crate::components::Components;
use crate::task::City;
use crate::tuning::survey::{BRIDGES, ISLAND_WINDOW, LANDINGS, SHORES};
use crate::work;

/// For each stop, some stops of other islands.
pub(super) fn between_islands(rows: &Rows, near: &[Vec<City>]) -> Vec<Vec<City>> {
    let sites = rows.structure.sites;
    let (mut bridges, mut joined) = (vec![Vec::new(); near.len()], Components::new(sites as City));
    for (list, from) in near[..sites].iter().zip(0..) {
        let others = list.iter().copied().chain(rows.partners(from));
        for to in others.filter(|&to| (to as usize) < sites) {
            joined.unite([from, to]);
        }
    }
    let mut count = usize::MAX;
    loop {
        let mut stops: Vec<_> = (0..sites as City).map(|stop| (joined.of(stop), stop)).collect();
        stops.retain(|&(_, stop)| rows.can_leave(stop) || rows.can_enter(stop));
        stops.sort_unstable();
        let members = |island: &[(City, City)]| Vec::from_iter(island.iter().map(|entry| entry.1));
        let islands: Vec<Vec<City>> = stops.chunk_by(|a, b| a.0 == b.0).map(members).collect();
        if islands.len() < 2 || islands.len() >= count || (rows.stopped)() {
            return bridges;
        }
        count = islands.len();
        let found = work::share(0..count, |island| from_island(rows, &islands, island));
        for [from, to] in found.into_iter().flatten() {
            bridges[from as usize].push(to);
            joined.unite([from, to]);
        }
    }
}

fn from_island(rows: &Rows, islands: &[Vec<City>], index: usize) -> Vec<[City; 2]> {
    let cost = |from: City, to: City| {
        let tolls = rows.to_leave[from as usize] + rows.to_enter[to as usize];
        rows.table.open_leg(from, to).map_or(f32::INFINITY, |cost| cost as f32 + tolls)
    };
    let (ours, middle) = (&islands[index], |island: &[City]| island[island.len() / 2]);
    let others = (index.saturating_sub(ISLAND_WINDOW)..islands.len().min(index + ISLAND_WINDOW))
        .filter(|&other| other != index && !(rows.stopped)())
        .map(|other| &islands[other]);
    let mut found = Vec::new();
    for theirs in cheapest(others, SHORES, |theirs| cost(middle(ours), middle(theirs))) {
        let starts = |to| {
            let open = ours.iter().copied().filter(|&from| rows.can_leave(from));
            cheapest(open, LANDINGS, |&from| cost(from, to))
        };
        let Some(&first) = starts(middle(theirs)).first() else { continue };
        let open = theirs.iter().copied().filter(|&to| rows.can_enter(to));
        let ends = cheapest(open, LANDINGS, |&to| cost(first, to));
        let starts = ends.first().map(|&to| starts(to)).unwrap_or_default();
        let pairs = starts.iter().flat_map(|&from| ends.iter().map(move |&to| [from, to]));
        found.extend(cheapest(pairs, BRIDGES, |&[from, to]| cost(from, to)));
    }
    found
}

/// Up to `count` items of least finite cost, the least first.
fn cheapest<T>(items: impl Iterator<Item = T>, count: usize, cost: impl Fn(&T) -> f32) -> Vec<T> {
    let mut ranked: Vec<_> = items.map(|item| (cost(&item), item)).collect();
    ranked.retain(|entry| entry.0.is_finite());
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    ranked.into_iter().take(count).map(|entry| entry.1).collect()
}
