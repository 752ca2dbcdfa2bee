//! Bubble swaps against brute force, and on cases built to need each kind of swap.

use proptest::prelude::*;

use super::*;
use crate::fixtures::{replica, ring, seeded, symmetric};
use crate::random::Random;

fn noisy(cities: usize, seed: u64) -> Instance {
    symmetric(cities, &[], move |a, b| {
        Random::new(seed ^ u64::from(a) << 40 ^ u64::from(b) << 20).below(100) as Cost
    })
}

/// The tour 0, 1, 2, … after some double bridges, reversals and swaps, each within `reach` places.
fn shaken(instance: &Instance, moves: usize, reach: usize, random: &mut Random) -> TourReplica {
    let cities = instance.cities();
    let mut order = Vec::from_iter(0..cities as City);
    for _ in 0..moves {
        let start = random.below(cities - reach + 1);
        let mut cuts = [0; 4].map(|_| start + random.below(reach));
        cuts.sort_unstable();
        let [a, b, c, d] = cuts;
        match random.below(4) {
            0 => order[a..d].reverse(),
            1 => order.swap(a, d),
            _ => {
                let bridged = [&order[c..d], &order[b..c], &order[a..b]].concat();
                order[a..d].copy_from_slice(&bridged);
            }
        }
    }
    order.rotate_left(random.below(cities));
    replica(instance, order)
}

/// The shortest tour among all that give each bubble to one of the replicas.
fn brute_force(instance: &Instance, replicas: &[&TourReplica], grain: Grain) -> Option<Cost> {
    let links: Vec<_> = replicas.iter().map(|replica| replica.links()).collect();
    let partition = Partition::new(&links, grain);
    let choices = replicas.len().checked_pow(partition.bubbles() as u32).filter(|&n| n <= 2048)?;
    let length = |mut choice: usize| {
        let mut mixed = links[0].to_vec();
        for bubble in 0..partition.bubbles() {
            for &city in partition.members(bubble) {
                mixed[city as usize] = links[choice % links.len()][city as usize];
            }
            choice /= links.len();
        }
        let (mut behind, mut city, mut steps, mut length) = (mixed[0][0], 0, 0, 0);
        while steps == 0 || city != 0 {
            let [a, b] = mixed[city as usize];
            (behind, city) = (city, if a == behind { b } else { a });
            (steps, length) = (steps + 1, length + instance.cost(behind, city));
        }
        (steps == mixed.len()).then_some(length)
    };
    (0..choices).filter_map(length).min()
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn two_replicas_give_their_best_combination(seed: u64, cities in 4..120usize, moves in 0..5usize) {
        let (instance, random) = (&noisy(cities, seed), &mut Random::new(seed));
        let [first, second] = [0; 2].map(|_| shaken(instance, moves, cities, random));
        let best = brute_force(instance, &[&first, &second], Grain::Fine);
        let merged = merge(instance, first.clone(), second.clone());
        prop_assert!(merged.tour().is_sound(instance));
        prop_assert!(merged.tour().length() <= first.tour().length().min(second.tour().length()));
        prop_assert!(best.is_none_or(|best| best == merged.tour().length()));
    }

    #[test]
    fn inference_beats_every_combination(seed: u64, cities in 4..120usize, count in 2..5usize) {
        let (instance, random) = (&noisy(cities, seed), &mut Random::new(seed));
        let replicas: Vec<_> = (0..count).map(|_| shaken(instance, 1, cities, random)).collect();
        let replicas = Vec::from_iter(&replicas);
        let inferred = infer(instance, &replicas, &|| false);
        let tour = inferred.as_ref().unwrap_or(replicas[0]).tour();
        prop_assert!(tour.is_sound(instance));
        prop_assert!(replicas.iter().all(|replica| tour.length() <= replica.tour().length()));
        prop_assert!(brute_force(instance, &replicas, Grain::Paper).is_none_or(|best| tour.length() <= best));
    }
}

#[test]
fn a_two_in_two_out_bubble_is_swapped() {
    let ring = &ring(40);
    let swapped = |a: usize, b: usize| {
        let mut order = Vec::from_iter(0..40);
        order.swap(a, b);
        replica(ring, order)
    };
    // Each is wrong in one such bubble, and the two bubbles interlace.
    let (first, second) = (swapped(5, 25), swapped(15, 35));
    let recombination = Recombination::new(ring, &[&first, &second], Grain::Fine).unwrap();
    assert_eq!(
        Vec::from_iter(recombination.bubbles.iter().map(|one| one.way().pairing.len())),
        [2, 2]
    );
    assert_eq!([&first, &second].map(|replica| replica.tour().length()), [76, 76]);
    assert_eq!(merge(ring, first, second).tour().length(), 40);
}

#[test]
fn bubbles_that_split_the_tour_alone_are_swapped_together() {
    let ring = &ring(80);
    let bridged = |a: City| {
        let [b, c, d] = [a + 20, a + 40, a + 60];
        replica(ring, (0..a).chain(c..d).chain(b..c).chain(a..b).chain(d..80))
    };
    let merged = merge(ring, bridged(5), bridged(15));
    assert_eq!([bridged(5), merged].map(|replica| replica.tour().length()), [116, 80]);
}

#[test]
fn a_small_bubble_gets_a_way_that_no_replica_has() {
    let ring = &ring(30);
    let with = |middle: [City; 4]| replica(ring, (0..10).chain(middle).chain(14..30));
    let (first, second) = (with([11, 13, 10, 12]), with([12, 10, 11, 13]));
    assert!(merge(ring, first.clone(), second.clone()).tour().length() > 30);
    assert_eq!(infer(ring, &[&first, &second], &|| false).unwrap().tour().length(), 30);
}

/// Each double bridge overlaps the next, so all the bubbles are one tangle, too large to search
/// whole.
#[test]
fn a_long_chain_of_interlaced_bubbles_is_shortened_window_by_window() {
    let (ring, bridges) = (&ring(1400), 16);
    let bridged = |offset: usize| {
        let mut order = Vec::from_iter(0..1400);
        for a in (0..bridges).map(|bridge| offset + 80 * bridge) {
            let (front, back) = order[a..a + 60].split_at_mut(40);
            front[..20].swap_with_slice(back);
        }
        replica(ring, order)
    };
    assert_eq!(merge(ring, bridged(5), bridged(35)).tour().length(), 1400);
}

#[test]
fn many_bubbles_give_a_sound_and_shorter_tour() {
    for seed in 0..20 {
        let (instance, random) = (&noisy(2000, seed), &mut Random::new(seed));
        let [first, second] = [0; 2].map(|_| shaken(instance, 40, 300, random));
        let best = first.tour().length().min(second.tour().length());
        let merged = merge(instance, first, second);
        assert!(merged.tour().is_sound(instance) && merged.tour().length() < best, "seed {seed}");
    }
}

/// A way of this cost between these doors, two by two.
fn way(cost: Cost, doors: &[City], holders: &[usize]) -> KnownWay {
    let (pairing, holders) = (doors.as_chunks().0.to_vec(), holders.to_vec());
    KnownWay { cost, pairing, edges: Vec::new(), holders }
}

/// The costs of the ways that are chosen, for a tour that crosses these bubbles by the doors 0 and
/// 1, 2 and 3, and so on.
fn chosen(ways: Vec<Vec<KnownWay>>, crossed: &[usize]) -> Vec<Cost> {
    let mut bubbles = Vec::from_iter(ways.into_iter().map(|ways| BubbleWays { ways, chosen: 0 }));
    let crossing = |(&bubble, entry)| Crossing { bubble, entry, exit: entry + 1 };
    let crossings = crossed.iter().zip((0..).step_by(2)).map(crossing).collect();
    choice::choose(&mut bubbles, crossings, 2 * crossed.len(), 3);
    bubbles.iter().map(|bubble| bubble.way().cost).collect()
}

/// The bubbles A and B are those of the tangle's picture.
#[test]
fn the_pictures_of_the_choice_and_of_the_tangle_are_true() {
    let a = vec![
        way(20, &[0, 1, 4, 5], &[0]),
        way(12, &[0, 5, 1, 4], &[1]),
        way(14, &[0, 4, 1, 5], &[2]),
    ];
    let b = vec![way(10, &[2, 3, 6, 7], &[0]), way(13, &[2, 7, 3, 6], &[1, 2])];
    let c = vec![way(6, &[8, 9, 14, 15], &[0, 1]), way(4, &[8, 14, 9, 15], &[2])];
    let d = vec![
        way(9, &[10, 11, 12, 13], &[0, 2]),
        way(7, &[10, 12, 11, 13], &[1]),
        way(5, &[10, 13, 11, 12], &[]),
    ];
    assert_eq!(chosen(vec![a, b, c, d], &[0, 1, 0, 1, 2, 3, 3, 2]), [14, 10, 4, 7]);
}
