//! Shortest tours of tiny menus: the dynamic programme of Bellman, Held and Karp, over passages.

use super::menu::{Menu, Visit};
use crate::search::exact::MOST_PIECES;
use crate::tuning::choices::{MOST_EXACT_PASSAGES, MOST_EXACT_SUMS};

/// The visits of a shortest tour, or `None` if there are too many pieces or passages. If every tour
/// has an edge that is not allowed, so has this.
pub(super) fn solve(menu: &Menu) -> Option<Vec<Visit>> {
    let home = menu.all().min_by_key(|&piece| menu.passages(piece).len())?;
    if menu.pieces() > MOST_PIECES {
        return None;
    }
    // Each with the bit of its piece.
    let others = menu.all().filter(|&piece| piece != home).enumerate();
    let visits: Vec<(usize, Visit)> = others
        .flat_map(|(bit, piece)| {
            menu.passages(piece).iter().map(move |&passage| (1 << bit, (piece, passage)))
        })
        .collect();
    let (count, everything) = (visits.len(), (1usize << (menu.pieces() - 1)) - 1);
    if (menu.passages(home).len() * everything) as f64 * (count as f64).powi(2) > MOST_EXACT_SUMS
        || count > MOST_EXACT_PASSAGES
    {
        return None;
    }
    let hop = |from: Visit, to: Visit| menu.fares.ask(from.1[1], to.1[0]);
    let hops_to = |to: Visit| Vec::from_iter(visits.iter().map(|from| hop(from.1, to)));
    let hops: Vec<Vec<f64>> = visits.iter().map(|to| hops_to(to.1)).collect();
    let from_home = |&passage| {
        let home = (home, passage);
        // `best[set][index]`: the cheapest path from home through `set`, ending at that visit.
        let mut best = vec![vec![f64::INFINITY; count]];
        for set in 1..=everything {
            let reach = |(&(bit, visit), hops): (&(usize, Visit), &Vec<f64>)| match set & bit {
                0 => f64::INFINITY,
                _ if set == bit => hop(home, visit),
                _ => least_sum(&best[set ^ bit], hops),
            };
            best.push(visits.iter().zip(&hops).map(reach).collect());
        }
        let (mut route, mut set) = (vec![home], everything);
        while set != 0 {
            let onward = hops_to(route[route.len() - 1]);
            let total = |index: usize| best[set][index] + onward[index];
            let within = (0..count).filter(|&index| visits[index].0 & set != 0);
            let from = within
                .min_by(|&a, &b| total(a).total_cmp(&total(b)))
                .expect("a piece has a passage");
            route.push(visits[from].1);
            set ^= visits[from].0;
        }
        route.reverse();
        (
            if everything == 0 {
                hop(home, home)
            } else {
                least_sum(&best[everything], &hops_to(home))
            },
            route,
        )
    };
    menu.passages(home).iter().map(from_home).min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
}

fn least_sum(a: &[f64], b: &[f64]) -> f64 {
    a.iter()
        .zip(b)
        .map(|(a, b)| a + b)
        .fold(f64::INFINITY, |least, sum| if sum < least { sum } else { least })
}
