//! Proofs from poor orders and with no search, against a dynamic programme.

mod cases;
mod liar;

use std::sync::Mutex;

use super::lp::{Lp, Simplex};
use super::{Budget, Witness, prove_by, settle};
use crate::Problem;
use crate::random::Random;
use cases::ProofCase;
use liar::Liar;

/// The last tour and the greatest bound of a proof.
struct Minutes<'a> {
    problem: &'a Problem,
    last: Mutex<(Option<Vec<usize>>, f64)>,
}

impl Witness for Minutes<'_> {
    fn found(&self, tour: &[usize]) {
        self.problem.measure(tour).expect("the tour is valid");
        self.last.lock().unwrap().0 = Some(tour.to_vec());
    }

    fn bounded(&self, bound: f64) {
        let held = &mut self.last.lock().unwrap().1;
        *held = held.max(bound);
    }

    fn stopped(&self) -> bool {
        false
    }
}

/// Whether the proof ends. Whatever it claims must agree with `optimum`.
fn proves<L: Lp>(
    ProofCase { problem, order }: &ProofCase,
    optimum: Option<f64>,
    budget: Budget,
) -> bool {
    let first = problem.measure(order).is_ok().then(|| order.clone());
    let minutes = Minutes { problem, last: Mutex::new((first, f64::NEG_INFINITY)) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let is_proved = pool.install(|| prove_by::<L>(problem, order.clone(), budget, &minutes));
    let (tour, bound) = minutes.last.into_inner().unwrap();
    let Some(optimum) = optimum else { return is_proved };
    assert!(bound <= optimum + 1e-3 * problem.tolerance(optimum.abs()), "{bound} > {optimum}");
    if is_proved {
        let tour = tour.expect("a tour exists");
        let size = problem.legs(&tour).map(|[from, to]| problem.cost(from, to).abs()).sum();
        let excess = problem.length(&tour) - optimum;
        assert!(excess <= problem.tolerance(size), "{excess} over {optimum}");
    }
    is_proved
}

/// So many cases, each with its optimum.
fn cases(seed: u64, count: usize, most: usize) -> impl Iterator<Item = (ProofCase, Option<f64>)> {
    let mut random = Random::new(seed);
    let case = move |_| {
        ProofCase::new(3 + random.below(most - 2).max(random.below(most - 2)), &mut random)
    };
    (0..count).map(case).map(|case| {
        let optimum = case.optimum();
        (case, optimum)
    })
}

#[test]
fn every_variant_is_proved_from_a_poor_order() {
    let mut impossible = 0;
    for (number, (case, optimum)) in cases(1, 6000, 13).enumerate() {
        assert!(proves::<Simplex>(&case, optimum, Budget::FULL), "case {number}");
        impossible += usize::from(optimum.is_none());
    }
    assert!(impossible > 100);
}

#[test]
fn tiny_problems_are_settled_without_branches_too() {
    for (number, (ProofCase { problem, order }, optimum)) in cases(5, 400, 9).enumerate() {
        let minutes = Minutes { problem: &problem, last: Mutex::new((None, 0.0)) };
        assert!(settle(&problem, &order, &minutes));
        let tour = minutes.last.into_inner().unwrap().0;
        assert_eq!(tour.is_some(), optimum.is_some(), "case {number}");
        if let Some((tour, optimum)) = tour.zip(optimum) {
            let size = problem.direct_costs(&tour).iter().map(|cost| cost.abs()).sum();
            assert!(problem.length(&tour) - optimum <= problem.tolerance(size), "case {number}");
        }
    }
}

#[test]
fn splitting_alone_ends_at_the_optimum_too() {
    let budget = Budget { seeks_dominoes: false, ..Budget::FULL };
    for (number, (case, optimum)) in cases(2, 3000, 13).enumerate() {
        assert!(proves::<Simplex>(&case, optimum, budget), "case {number}");
    }
}

#[test]
fn false_answers_of_the_programme_weaken_a_proof_and_never_falsify_it() {
    let budget = Budget { work: 5000, seeks_dominoes: false, ..Budget::FULL };
    let (mut rarely, mut always) = (0, 0);
    for (case, optimum) in cases(3, 1500, 12) {
        rarely += usize::from(proves::<Liar<8>>(&case, optimum, budget));
        always += usize::from(proves::<Liar<1>>(&case, optimum, Budget::SLIGHT));
    }
    assert!(0 < always && always < rarely && rarely < 1500, "{always} and {rarely} proved");
}

#[test]
fn a_proof_without_work_or_memory_to_spend_is_left_open() {
    let splitting = Budget { seeks_dominoes: false, ..Budget::FULL };
    for budget in [Budget { work: 60, ..Budget::FULL }, Budget { bytes: 1000, ..splitting }] {
        let is_proved =
            |(case, optimum): &(ProofCase, _)| proves::<Simplex>(case, *optimum, budget);
        assert!((1..300).contains(&cases(4, 300, 12).filter(is_proved).count()));
    }
}
