//! Circuits on random instances. Debug builds also check the gain of every move.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::fixtures::{NEVER, directed, seeded, skewed};
use crate::replicas::Annealing;
use crate::replicas::cycles::{self, Cycles};
use crate::search::Stretch;

/// Nearly symmetric or far from it, with some giant costs and some chains of fixed edges.
fn instances() -> impl Strategy<Value = (usize, usize, usize, usize, u64)> {
    (12..160_usize, select(&[2, 300]), select(&[0, 2]), select(&[3, 30, 1000]), any::<u64>())
}

fn build(
    (stops, skew, giants, link_odds, seed): (usize, usize, usize, usize, u64),
) -> (Instance, Random) {
    let mut random = Random::new(seed);
    let cost = skewed(stops, skew, giants, &mut random);
    let links: Vec<_> = (6..stops as City)
        .filter(|_| random.below(link_odds) == 0)
        .map(|to| [to - 1, to])
        .collect();
    (Instance::tuned(&directed(stops, &links, cost), NEVER).0, random)
}

fn shuffled<A: DirectedLeg>(pieces: &Pieces, random: &mut Random) -> Circuit<A> {
    let mut order: Vec<City> = (0..pieces.len() as City).collect();
    random.shuffle(&mut order);
    Circuit::new(pieces, order)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn directed_cycles_are_the_legs_that_differ(case in instances()) {
        let (instance, mut random) = build(case);
        let breed = Directed::<OneWay>::new(Pieces::new(&instance).unwrap());
        let pair = [(); 2].map(|()| breed.seed(&mut random, NEVER));
        let mut traced = Cycles::default();
        traced.trace_directed([&pair[0].links, &pair[1].links], &mut random);
        for side in [0, 1] {
            let edges = (0..traced.len()).flat_map(|index| cycles::edges(traced.get(index), side));
            let mut found: Vec<_> = edges.map(|edge| [edge[side], edge[1 - side]]).collect();
            found.sort_unstable();
            let legs = (0..).zip(&pair[side].links).map(|(from, links)| [from, links[1]]);
            let expected: Vec<_> = legs.filter(|&[from, to]| pair[1 - side].links[from as usize][1] != to).collect();
            prop_assert_eq!(found, expected);
        }
    }

    #[test]
    fn a_circuit_knows_what_a_stretch_costs_backwards(case in instances()) {
        let (instance, mut random) = build(case);
        let pieces = Pieces::new(&instance).unwrap();
        let circuit = shuffled::<TwoWay>(&pieces, &mut random);
        let (start, cities) = (random.below(pieces.len()), 1 + random.below(pieces.len()));
        let path: Vec<City> = circuit.ring.order().iter().copied().cycle().skip(start).take(cities).collect();
        let skew = |leg: &[City]| pieces.cost(leg[1], leg[0]) - pieces.cost(leg[0], leg[1]);
        prop_assert_eq!(circuit.skew(Stretch { start, cities }), path.windows(2).map(skew).sum::<Cost>());
    }

    #[test]
    fn a_descent_shortens_a_random_circuit(case in instances()) {
        let (instance, mut random) = build(case);
        let pieces = Pieces::new(&instance).unwrap();
        let mut circuit = shuffled::<OneWay>(&pieces, &mut random);
        let before = circuit.length;
        descent::descend(&pieces, &mut circuit, NEVER);
        prop_assert!(circuit.length < before || pieces.len() < 12);
        prop_assert_eq!(pieces.expand(circuit.ring.order()).length(), circuit.length + pieces.fixed_cost);
    }

    #[test]
    fn annealing_keeps_every_circuit_sound_and_its_length_true(case in instances(), size in 2..10_usize) {
        let (instance, random) = build(case);
        let mut annealing = Annealing::new(&instance, size, Vec::new(), random, NEVER).unwrap();
        while annealing.advance() {}
        for index in 0..size {
            let (ensemble, structure) = (annealing.ensemble(), instance.structure());
            let replica = ensemble.replica(index);
            prop_assert!(replica.tour().is_sound(&instance) && structure.is_entrance(replica.tour().order()[0]));
            prop_assert_eq!(replica.length(), ensemble.length(index));
        }
    }
}
