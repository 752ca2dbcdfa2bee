//! A menu, with what its search needs to know of it.

use super::chain::Chain;
use super::menu::{Menu, Visit};
use super::sketch::Sketch;
use crate::random::Random;
use crate::task::{City, Stopped};

/// With no more pieces than this, all count as near.
const FEW: usize = 12;

/// Every way of every piece is looked at if there are no more than so many.
const MOST_WAYS: usize = 100_000;

/// A list is cut to so many pieces, or to so many for each way if that is more.
const LEAST: usize = 8;
const FOR_A_WAY: usize = 2;
const MOST: usize = 32;

/// What every part of the search reads, and none changes.
pub(super) struct Board<'a> {
    pub menu: &'a Menu<'a>,
    /// For each piece, the few that a good tour is likely to join it to, the nearest first. The
    /// terminal of a path is in every list.
    pub near: Vec<Vec<City>>,
    /// The cost of a typical leg.
    pub unit: f64,
}

impl<'a> Board<'a> {
    /// `chain` is a fair tour.
    pub(super) fn new(
        menu: &'a Menu,
        chain: &Chain,
        random: &mut Random,
        stopped: Stopped,
    ) -> Self {
        Self { menu, near: near(menu, random, stopped), unit: chain.typical_leg() }
    }
}

fn near(menu: &Menu, random: &mut Random, stopped: Stopped) -> Vec<Vec<City>> {
    if menu.pieces() <= FEW {
        return menu
            .all()
            .map(|piece| menu.all().filter(|&other| other != piece).collect())
            .collect();
    }
    let pieces = menu.all().filter(|&piece| !menu.is_terminal(piece));
    let distinct =
        |piece| if menu.has_choice(piece) { menu.ways(piece) } else { &menu.ways(piece)[..1] };
    let mut samples = vec![menu.any_ways(random)];
    if pieces.clone().map(|piece| distinct(piece).len()).sum::<usize>() <= MOST_WAYS {
        let all = pieces.flat_map(|piece| distinct(piece).iter().map(move |&way| (piece, way)));
        samples.push(all.collect::<Vec<Visit>>());
    }
    let mut lists: Vec<Vec<(f64, City)>> = vec![Vec::new(); menu.pieces()];
    for visits in samples {
        for [(a, from), (b, to)] in Sketch::new(menu, &visits, stopped).near_pairs(stopped) {
            let cost = menu.fares.between(from, to).min(menu.fares.between(to, from));
            for (piece, other) in [(a, b), (b, a)] {
                let list = &mut lists[piece as usize];
                match list.iter_mut().find(|entry| entry.1 == other) {
                    Some(entry) => entry.0 = entry.0.min(cost),
                    None if other != piece && !menu.is_terminal(other) => list.push((cost, other)),
                    None => {}
                }
                if list.len() > 4 * MOST {
                    keep_nearest(list, MOST);
                }
            }
        }
    }
    let finish = |(mut list, piece): (Vec<(f64, City)>, City)| {
        keep_nearest(&mut list, (FOR_A_WAY * menu.ways(piece).len()).clamp(LEAST, MOST));
        let terminal =
            menu.terminal.map(|terminal| terminal.0).filter(|&terminal| terminal != piece);
        list.into_iter().map(|entry| entry.1).chain(terminal).collect()
    };
    lists.into_iter().zip(0..).map(finish).collect()
}

fn keep_nearest(list: &mut Vec<(f64, City)>, count: usize) {
    list.sort_by(|a, b| a.0.total_cmp(&b.0));
    list.truncate(count);
}
