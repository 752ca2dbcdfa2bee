//! Tours and local search on random instances. Debug builds also check the gain of every move.

use proptest::prelude::*;

use super::*;
use crate::fixtures::{Case, NEVER, seeded};
use crate::task::City;

fn links(tour: &impl Route, city: City) -> [City; 2] {
    let (a, b) = (tour.next(city), tour.previous(city));
    [a.min(b), a.max(b)]
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn two_levels_flip_as_an_array_does(case in Case::any()) {
        let (instance, mut array, mut random) = case.build();
        let mut segmented = Segmented::new(&instance, &array);
        let mut pick = || random.below(instance.cities()) as City;
        for _ in 0..200 {
            let (a, c) = (pick(), pick());
            let [(b, first), (d, second)] = [a, c].map(|city| array.step(city, true));
            if a != c && first >= 0 && second >= 0 {
                array.flip(&instance, [a, b, c, d]);
                segmented.flip(&instance, [a, b, c, d]);
            }
            let (flat, e) = (Tour::new(&instance, segmented.order()), pick());
            prop_assert_eq!(segmented.between(a, c, e), flat.between(a, c, e));
            prop_assert_eq!(segmented.step(e, false), flat.step(e, false));
        }
        prop_assert!(array.is_sound(&instance));
        prop_assert_eq!(segmented.length(), array.length());
        prop_assert!((0..instance.cities() as City).all(|city| links(&segmented, city) == links(&array, city)));
    }

    #[test]
    fn every_construction_and_move_keeps_the_fixed_edges(case in Case::any()) {
        let (instance, mut tour, mut random) = case.build();
        prop_assert!(construct::greedy(&instance, NEVER).is_sound(&instance));
        prop_assert!(construct::greedy(&instance, &|| true).is_sound(&instance));
        for moves in [Moves::TwoOpt, Moves::ThreeOpt, Moves::LinKernighan] {
            let before = tour.length();
            let mut search = LocalSearch::descended(&instance, tour, moves, NEVER);
            search.kick(20, &mut random, NEVER);
            tour = search.into_tour();
            prop_assert!(tour.is_sound(&instance) && tour.length() <= before);
        }
    }
}
