//! Ensembles on random instances. Debug builds also check the gain of every exchange.

use proptest::prelude::*;

use super::agreement::{Agreement, Change};
use super::cycles::{self, Cycles};
use super::exchange::Exchange;
use super::*;
use crate::fixtures::{Case, NEVER, letters, replica, ring, scattered, seeded};
use crate::random::Random;
use crate::search::construct;
use crate::task::{City, Cost};

fn edges(replica: &TourReplica) -> impl Iterator<Item = [City; 2]> {
    let links =
        (0..).zip(replica.links()).flat_map(|(city, links)| links.map(|other| [city, other]));
    links.filter(|[a, b]| a < b)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_cycles_are_the_difference(case in Case::any()) {
        let (instance, tour, mut random) = case.build();
        let pair = [tour, construct::random_greedy(&instance, &mut random, NEVER)].map(TourReplica::new);
        let mut traced = Cycles::default();
        traced.trace(pair.each_ref().map(TourReplica::links), &mut random);
        let all = || (0..traced.len()).map(|index| traced.get(index));
        for side in [0, 1] {
            let mut found: Vec<_> = all().flat_map(|cycle| cycles::edges(cycle, side)).map(|[a, b]| [a.min(b), a.max(b)]).collect();
            found.sort_unstable();
            let expected: Vec<_> = edges(&pair[side]).filter(|&[a, b]| !pair[cycles::other(side)].has_edge(a, b)).collect();
            prop_assert_eq!(found, expected);
        }
        let gain: Cost = all().map(|cycle| cycles::gain(&instance, cycle)).sum();
        prop_assert_eq!(gain, pair[0].length() - pair[1].length());
    }

    #[test]
    fn counts_follow_their_changes_past_a_full_row(case in Case::any(), steps in prop::collection::vec((1..40u32, any::<bool>()), 300)) {
        let replica = TourReplica::new(case.build().1);
        let mut expected: Vec<usize> = (0..40).map(|other| usize::from(replica.has_edge(0, other))).collect();
        let mut agreement = Agreement::new(&[replica.links()]);
        for (other, is_gained) in steps {
            let count = &mut expected[other as usize];
            let is_gained = is_gained || *count == 0;
            *count = if is_gained { *count + 1 } else { *count - 1 };
            agreement.record(Change { edge: [other, 0], is_gained });
        }
        prop_assert_eq!((1..40).map(|other| agreement.count([0, other])).collect::<Vec<_>>(), &expected[1..]);
    }

    #[test]
    fn annealing_ends_with_sound_replicas_that_never_grew(case in Case::any(), size in 2..10usize) {
        let (instance, _, random) = case.build();
        let mut annealing = Annealing::new(&instance, size, Vec::new(), random, NEVER).unwrap();
        let total = |annealing: &Annealing| (0..size).map(|index| annealing.ensemble().length(index)).sum::<Cost>();
        let mut before = total(&annealing);
        while annealing.advance() {
            prop_assert!(total(&annealing) <= std::mem::replace(&mut before, total(&annealing)));
        }
        for replica in (0..size).map(|index| annealing.ensemble().replica(index)) {
            prop_assert!(replica.tour().is_sound(&instance));
            prop_assert!(replica.links() == TourReplica::new(replica.tour().clone()).links());
        }
    }

    #[test]
    fn a_graft_repeats_a_change_or_at_least_does_no_harm(case in Case::any()) {
        let (instance, tour, mut random) = case.build();
        let mut rough = || TourReplica::new(construct::random_greedy(&instance, &mut random, NEVER));
        let (mut pair, mut other) = ([TourReplica::new(tour), rough()], rough());
        pair.sort_by_key(TourReplica::length);
        let [after, before] = &pair;
        let (mut same, length) = (before.clone(), other.length());
        same.graft(&instance, [before.links(), after.links()]);
        prop_assert_eq!(same.length(), after.length());
        other.graft(&instance, [before.links(), after.links()]);
        prop_assert!(other.tour().is_sound(&instance) && other.length() <= length);
    }
}

#[test]
fn the_cycle_of_the_picture_is_traced() {
    let pair = ["abcdefghi", "abfgedchi"].map(|tour| TourReplica::links_along(&letters(tour)));
    let mut traced = Cycles::default();
    traced.trace([&pair[0], &pair[1]], &mut Random::new(1));
    assert_eq!(traced.len(), 1);
    for (side, expected) in [(0, "bcefgh"), (1, "bfcheg")] {
        let edges = cycles::edges(traced.get(0), side).map(|[a, b]| [a.min(b), a.max(b)]);
        let mut edges = Vec::from_iter(edges);
        edges.sort_unstable();
        assert_eq!(edges.concat(), letters(expected));
    }
}

/// Each has two stretches swapped, which costs 27. Undoing either loses 6 ln 2 = 4.2 of entropy.
#[test]
fn each_of_a_pair_takes_the_others_better_part_unless_it_is_too_hot() {
    let ring = &ring(16);
    for (temperature, moves, length) in [(0.0, 2, 16), (6.0, 2, 16), (7.0, 0, 43)] {
        let mut pair =
            ["abefcdghijklmnop", "abcdefghijmnklop"].map(|tour| replica(ring, letters(tour)));
        let agreement = &Agreement::new(&pair.each_ref().map(TourReplica::links));
        let (terms, random) = (Terms { agreement, temperature }, &mut Random::new(1));
        let trade = Exchange::default().run(ring, terms, pair.each_mut(), random);
        assert_eq!((trade.cycles, trade.moves, trade.changes.len()), (2, moves, 6 * moves));
        assert_eq!(pair.map(|one| one.length()), [length; 2]);
    }
}

#[test]
fn annealing_leaves_every_replica_shorter_than_the_best_seed() {
    let instance = scattered(400, 100_000, false, &mut Random::new(1));
    let mut annealing = Annealing::new(&instance, 10, Vec::new(), Random::new(2), NEVER).unwrap();
    let best_seed = annealing.ensemble().length(annealing.ensemble().best());
    while annealing.advance() {}
    assert!((0..10).all(|index| annealing.ensemble().length(index) < best_seed));
}
