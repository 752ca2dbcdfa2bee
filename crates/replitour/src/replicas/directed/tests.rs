//! Circuits on random instances. Debug builds also check the gain of every move.

use proptest::prelude::*;
use proptest::sample::select;

use super::repair::CircuitRepair;
use super::*;
use crate::fixtures::{NEVER, directed, letters, seeded, skewed};
use crate::replicas::Annealing;
use crate::replicas::agreement::Agreement;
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
            let mut found: Vec<_> = edges.map(|edge| cycles::as_travelled(edge, side)).collect();
            found.sort_unstable();
            let legs = (0..).zip(&pair[side].links).map(|(from, links)| [from, links[1]]);
            let expected: Vec<_> = legs.filter(|&[from, to]| pair[cycles::other(side)].links[from as usize][1] != to).collect();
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

/// Each has two stretches swapped, as in the picture of the exchange.
fn assert_both_are_shortened<A: DirectedLeg>() {
    let task = directed(16, &[], |from, to| if to == (from + 1) % 16 { 1 } else { 10 });
    let instance = Instance::new(&task, NEVER).0;
    let pieces = &Pieces::new(&instance).unwrap();
    let mut pair = ["adebcfghijklmnop", "abcdefghilmjknop"]
        .map(|order| Circuit::<A>::new(pieces, letters(order)));
    assert_eq!(pair.each_ref().map(|circuit| circuit.length), [43; 2]);
    let agreement = &Agreement::new(&[&pair[0].links, &pair[1].links]);
    let (terms, random) = (Terms { agreement, temperature: 0.0 }, &mut Random::new(1));
    let trade = CircuitExchange::default().run(pieces, terms, pair.each_mut(), random);
    assert_eq!((trade.moves, pair.map(|circuit| circuit.length)), (2, [16; 2]));
}

#[test]
fn each_of_two_circuits_takes_the_others_better_part() {
    assert_both_are_shortened::<OneWay>();
    assert_both_are_shortened::<TwoWay>();
}

/// The cost of the patch in the picture of the repair, and the circuit from c on.
fn patched<A: DirectedLeg>() -> (Cost, Vec<City>) {
    let costs =
        [("bg ga", 2), ("ab ba ag gb cd", 3), ("ca bd", 4), ("cb", 5), ("ad", 7), ("de ef fc", 1)];
    let cost = move |from, to| {
        let has_leg = |legs: &str| legs.split(' ').any(|leg| letters(leg) == [from, to]);
        costs.iter().find(|(legs, _)| has_leg(legs)).map_or(50, |&(_, cost)| cost)
    };
    let instance = Instance::new(&directed(7, &[], cost), NEVER).0;
    let pieces = &Pieces::new(&instance).unwrap();
    let mut circuit = Circuit::<A>::new(pieces, letters("cdefbga"));
    let mut repair = CircuitRepair::default();
    repair.surgery.reset(&circuit.ring);
    repair.surgery.take_cycle(&circuit.ring, &letters("fbac"), 0);
    assert_eq!(repair.surgery.count_subtours(&circuit.ring), 2);
    if A::CAN_TURN {
        assert_eq!(repair.orient(pieces, &circuit), 3 + 1);
    }
    let cost = repair.run(pieces, &circuit, 10).unwrap();
    circuit.apply(pieces, &mut repair.surgery, &mut Default::default(), 50 + 50 - 3 - 1 - cost);
    let mut order = circuit.ring.order().to_vec();
    order.rotate_left(circuit.ring.place(letters("c")[0]));
    (cost, order)
}

#[test]
fn a_subtour_is_patched_in_backwards_only_if_stretches_can_turn() {
    assert_eq!(patched::<OneWay>(), (6, letters("cbgadef")));
    assert_eq!(patched::<TwoWay>(), (4, letters("cagbdef")));
}
