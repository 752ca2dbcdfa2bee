//! Tours and local search on random instances. Debug builds also check the gain of every move.

use proptest::prelude::*;

use super::*;
use crate::fixtures::{Case, NEVER, seeded};
use crate::task::City;

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_construction_and_move_keeps_the_fixed_edges(case in Case::any()) {
        let (instance, mut tour, mut random) = case.build();
        prop_assert!(construct::greedy(&instance, NEVER).is_sound(&instance));
        prop_assert!(construct::greedy(&instance, &|| true).is_sound(&instance));
        for moves in [MoveKind::TwoOpt, MoveKind::ThreeOpt, MoveKind::LinKernighan] {
            let before = tour.length();
            let mut search = LocalSearch::descended(&instance, tour, moves, NEVER);
            search.kick(20, 0..instance.cities() as City, &mut random, NEVER);
            tour = search.into_tour();
            prop_assert!(tour.is_sound(&instance) && tour.length() <= before);
        }
    }
}
