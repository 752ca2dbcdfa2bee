//! The edges of a matrix that are worth trying.
//!
//! The cheapest edges of a row are a poor guide: they all lead to the same few cheap stops, and
//! never out of a cluster. So edges are also ranked with the tolls, and by alpha-nearness
//! (Helsgaun, 2000): what the edge adds to a spanning tree.

use super::rows::{Ranking, Rows, Shortlists, is_sparse, transposed};
use super::tree::SpanningTree;
use super::{Terrain, bridges};
use crate::neighbours::NEAREST;
use crate::task::City;
use crate::tuning::survey::{
    CANDIDATES_BY_ALPHA, CANDIDATES_IF_ONE_WAY, CANDIDATES_IF_RANDOM, CANDIDATES_IF_TIED,
    CANDIDATES_IF_TWO_WAY, FAR_CANDIDATES_INWARD, TIED,
};

/// Each city's candidates, in any order and some of them twice. They include the cheapest edges
/// without tolls if `has_nearest`.
pub(super) fn choose(
    rows: &Rows,
    shortlists: &Shortlists,
    terrain: Terrain,
    has_nearest: bool,
) -> Vec<Vec<City>> {
    let structure = rows.structure;
    let by_tolled_cost = match terrain {
        _ if !rows.is_two_way && often_tie(rows, shortlists) => CANDIDATES_IF_TIED,
        _ if !rows.is_two_way => CANDIDATES_IF_ONE_WAY,
        _ if rows.pools.is_some() && is_sparse(shortlists) => CANDIDATES_IF_ONE_WAY,
        Terrain::Random => CANDIDATES_IF_RANDOM,
        Terrain::Map | Terrain::Clusters => CANDIDATES_IF_TWO_WAY,
    };
    let counts = [if has_nearest { NEAREST } else { 0 }, by_tolled_cost];
    let lists = match rows.pools {
        Some(_) => from_shortlists(rows, shortlists, counts),
        None => from_rows(rows, counts),
    };

    let mut candidates = vec![Vec::new(); structure.cities()];
    let mut add = |leg: [City; 2], end: usize| {
        let edge = structure.edge(leg);
        candidates[edge[end] as usize].push(edge[1 - end]);
    };
    for ((near, bridges), from) in lists.iter().zip(0..) {
        near.iter().chain(bridges).for_each(|&to| add([from, to], 0));
        // Columns would be slow to read, so an entrance takes its candidates from the rows too.
        if !rows.is_two_way {
            bridges.iter().take(FAR_CANDIDATES_INWARD).for_each(|&to| add([from, to], 1));
        } else if structure.is_directed {
            near.iter().chain(bridges).for_each(|&other| add([other, from], 1));
        }
    }
    if !rows.is_two_way {
        for (mut column, to) in transposed(shortlists).into_iter().zip(0..) {
            let tolled = |&(from, cost): &(City, f32)| cost + rows.to_leave[from as usize];
            column.sort_by(|a, b| tolled(a).total_cmp(&tolled(b)));
            column.iter().take(by_tolled_cost).for_each(|&(from, _)| add([from, to], 1));
        }
    }
    candidates
}

/// For each stop: its cheapest edges without tolls and with them, and those that lead further.
type Picks = Vec<(Vec<City>, Vec<City>)>;

fn from_rows(rows: &Rows, [plain, tolled]: [usize; 2]) -> Picks {
    let tree = &SpanningTree::spanning(rows);
    rows.map(|| {
        let (mut ranking, mut alphas) = (Ranking::default(), Vec::new());
        move |from, row: &mut [f32]| {
            let mut near = Vec::new();
            if plain > 0 {
                near.extend(ranking.best(rows.start(from), row, plain));
            }
            rows.add_tolls(from, row);
            near.extend(ranking.best(rows.start(from), row, tolled));
            tree.alphas(from, row, &mut alphas);
            (near, Vec::from_iter(ranking.best(rows.start(from), &alphas, CANDIDATES_BY_ALPHA)))
        }
    })
}

fn from_shortlists(rows: &Rows, shortlists: &Shortlists, [plain, tolled]: [usize; 2]) -> Picks {
    let cheapest = |list: &Vec<(City, f32)>| {
        let mut list = list.clone();
        list.sort_by(|a, b| a.1.total_cmp(&b.1));
        let mut near: Vec<City> = list.iter().take(plain).map(|entry| entry.0).collect();
        let with_toll = |&(to, cost): &(City, f32)| cost + rows.to_enter[to as usize];
        list.sort_by(|a, b| with_toll(a).total_cmp(&with_toll(b)));
        near.extend(list.iter().take(tolled).map(|entry| entry.0));
        near
    };
    let near: Vec<_> = shortlists.iter().map(cheapest).collect();
    let bridges = bridges::between_islands(rows, &near);
    near.into_iter().zip(bridges).collect()
}

/// Whether a third of the stops have many successors that are as cheap as any, so that a short list
/// would lack the one that fits.
fn often_tie(rows: &Rows, shortlists: &Shortlists) -> bool {
    let tolled = |&(to, cost): &(City, f32)| cost + rows.to_enter[to as usize];
    let ties = |list: &&Vec<(City, f32)>| {
        list.get(TIED).is_some_and(|later| tolled(later) - tolled(&list[0]) < 1.0)
    };
    3 * shortlists.iter().filter(ties).count() > shortlists.len()
}
