//! Shortest tours of tiny menus: the dynamic programme of Bellman, Held and Karp, over ways.

use super::menu::{Menu, Visit};
use crate::problem::layers::least;
use crate::search::exact::MOST_PIECES;

/// The most sums that are formed.
const MOST_WORK: f64 = 1e8;

/// The visits of a shortest tour, or `None` if there are too many pieces or ways. If every tour
/// has an edge that is not allowed, so has this.
pub(super) fn solve(menu: &Menu) -> Option<Vec<Visit>> {
    let home = menu.all().min_by_key(|&piece| menu.ways(piece).len())?;
    if menu.pieces() > MOST_PIECES {
        return None;
    }
    // Each with the bit of its piece.
    let others = menu.all().filter(|&piece| piece != home).enumerate();
    let visits: Vec<(usize, Visit)> = others
        .flat_map(|(bit, piece)| menu.ways(piece).iter().map(move |&way| (1 << bit, (piece, way))))
        .collect();
    let (count, everything) = (visits.len(), (1usize << (menu.pieces() - 1)) - 1);
    if (menu.ways(home).len() * everything) as f64 * (count as f64).powi(2) > MOST_WORK {
        return None;
    }
    let hop = |from: Visit, to: Visit| menu.fares.between(from.1[1], to.1[0]);
    let within = |set: usize| {
        (0..count).filter({
            let visits = &visits;
            move |&index| visits[index].0 & set != 0
        })
    };
    let from_home = |&way| {
        let home = (home, way);
        // `best[set * count + index]`: the cheapest way from home through `set`, ending at that visit.
        let mut best = vec![0.0; (everything + 1) * count];
        let way_in = |best: &[f64], set: usize, to: Visit| {
            let (rank, cost) =
                least(within(set).map(|from| best[set * count + from] + hop(visits[from].1, to)));
            (rank, if set == 0 { hop(home, to) } else { cost })
        };
        for set in 1..=everything {
            for index in within(set) {
                best[set * count + index] = way_in(&best, set ^ visits[index].0, visits[index].1).1;
            }
        }
        let (mut route, mut set) = (vec![home], everything);
        while let Some(from) = within(set).nth(way_in(&best, set, route[route.len() - 1]).0) {
            route.push(visits[from].1);
            set ^= visits[from].0;
        }
        route.reverse();
        (way_in(&best, everything, home).1, route)
    };
    menu.ways(home).iter().map(from_home).min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
}
