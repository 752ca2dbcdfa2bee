//! The paper's worked examples, and each step against a plain restatement of it.

use proptest::prelude::*;

use super::coupling::{Aligned, LinkedTour, common_edge};
use super::{kopt, nearest, positions};
use crate::fixtures::{seeded, symmetric};
use crate::instance::Instance;
use crate::random::Random;
use crate::search::Tour;
use crate::task::{City, Cost};

/// No two edges are likely to cost the same.
fn noisy(cities: usize, fixed: &[[City; 2]], seed: u64) -> Instance {
    symmetric(cities, fixed, move |a, b| {
        let edge = u64::from(a) << 40 ^ u64::from(b) << 20;
        Random::new(seed ^ edge).below(1 << 40) as Cost
    })
}

/// Figure 2: city i lies 10, 20 and 30 from S, at the third, fifth and seventh place. It goes to
/// the fifth in all three. Here S is 0, S′ is 1, i is 7, and every edge is 5 long.
#[test]
fn a_city_at_10_20_and_30_moves_to_20() {
    let even = &symmetric(8, &[], |_, _| 5);
    let orders = [[0, 1, 7, 2, 3, 4, 5, 6], [3, 2, 1, 0, 6, 5, 4, 7], [7, 6, 0, 1, 2, 3, 4, 5]];
    let tours = orders.map(|order| Tour::new(even, order.to_vec()));
    let aligned = tours.each_ref().map(|tour| Aligned::new(even, tour, [0, 1]).unwrap());
    assert_eq!(aligned.each_ref().map(|one| one.positions[7]), [10.0, 20.0, 30.0]);
    let average = positions::average(&aligned.each_ref().map(|one| &*one.positions))[7];
    assert_eq!(average, 20.0);
    for (one, place) in aligned.iter().zip([2, 4, 6]) {
        let mut linked = LinkedTour::new(even, &one.order, 0);
        linked.try_move(place, one.closest(average));
        assert_eq!(linked.order(), [0, 1, 2, 3, 7, 4, 5, 6]);
    }
}

/// The appendix: a3's average is closest to a5, which gives S, S′, a4, a5, a3, a6, a7.
#[test]
fn the_appendix_reinserts_a3_after_a5_if_the_tolerance_allows() {
    let line = &symmetric(7, &[], |a, b| 10 * Cost::from(a.abs_diff(b)));
    let [s, s_prime, a3, a4, a5, a6, a7] = [0, 1, 2, 3, 4, 5, 6];
    let tour = Tour::new(line, vec![s, s_prime, a3, a4, a5, a6, a7]);
    let aligned = Aligned::new(line, &tour, [s, s_prime]).unwrap();
    let moved = |allowance| {
        let mut linked = LinkedTour::new(line, tour.order(), allowance);
        linked.try_move(2, aligned.closest(43.0));
        linked.order()
    };
    assert_eq!(moved(40), [s, s_prime, a4, a5, a3, a6, a7]);
    assert_eq!(moved(39), tour.order());
}

#[test]
fn the_common_edge_counts_both_neighbours_and_picks_the_replicas() {
    let even = &symmetric(6, &[], |_, _| 1);
    let orders = [[0, 1, 2, 4, 5, 3], [0, 3, 1, 2, 4, 5], [0, 2, 1, 5, 4, 3], [0, 1, 3, 2, 5, 4]];
    let tours = orders.map(|order| Tour::new(even, order.to_vec()));
    let edge = common_edge(tours.iter(), 0);
    assert_eq!(edge, [0, 3]);
    assert_eq!(
        tours.map(|tour| Aligned::new(even, &tour, edge).is_some()),
        [true, true, true, false]
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn coupling_keeps_the_fixed_edges_and_the_common_one(seed: u64, ties: [bool; 12], standard in 0..12u32) {
        let fixed = (0..12).filter(|&city| ties[city as usize]).map(|city| [city, (city + 1) % 12]);
        let (instance, random) = (&noisy(12, &Vec::from_iter(fixed), seed), &mut Random::new(seed));
        let tour = Tour::new(instance, Vec::from_iter(0..12));
        let aligned = Aligned::new(instance, &tour, [standard, tour.previous(standard)]).unwrap();
        let (moved, changed) = aligned.couple(instance, None, 1.0, random, &|| false);
        prop_assert!(moved.is_sound(instance));
        prop_assert_eq!(moved.next(standard), tour.previous(standard));
        for city in (0..12).filter(|city| !changed.contains(city)) {
            prop_assert_eq!(moved.next(city), tour.previous(city));
        }
    }

    #[test]
    fn a_trial_of_three_takes_the_best_move(seed: u64, mut places in proptest::sample::subsequence(Vec::from_iter(0..8usize), 3)) {
        let instance = &noisy(8, &[], seed);
        let [i, j, k] = [0, 1, 2].map(|index| places[index] as City + 1);
        let rejoined = |variant: usize| {
            let mut middle = [Vec::from_iter(i..j), Vec::from_iter(j..k)];
            (0..2).filter(|part| variant >> part & 1 == 1).for_each(|part| middle[part].reverse());
            middle.rotate_left(variant / 4);
            Tour::new(instance, (0..i).chain(middle.concat()).chain(k..8).collect())
        };
        let mut tour = rejoined(0);
        Random::new(seed).shuffle(&mut places);
        kopt::try_three(instance, &mut tour, places.try_into().unwrap());
        prop_assert_eq!(Some(tour.length()), (0..8).map(|variant| rejoined(variant).length()).min());
    }

    #[test]
    fn a_seed_always_goes_on_to_the_nearest_city(seed: u64, cities in 4..150usize) {
        let instance = &noisy(cities, &[], seed);
        let tour = nearest::tour(instance, &mut Random::new(seed), &|| false).unwrap();
        for (place, &city) in tour.order().iter().enumerate() {
            let ahead = &tour.order()[place + 1..];
            prop_assert_eq!(ahead.first(), ahead.iter().min_by_key(|&&other| instance.cost(city, other)));
        }
    }
}
