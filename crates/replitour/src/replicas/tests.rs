//! Ensembles on random instances. Debug builds also check the gain of every exchange.

use proptest::prelude::*;

use super::agreement::{Agreement, Change};
use super::cycles::{self, Cycles};
use super::*;
use crate::fixtures::{Case, NEVER, seeded};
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
            let expected: Vec<_> = edges(&pair[side]).filter(|&[a, b]| !pair[side ^ 1].has_edge(a, b)).collect();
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
