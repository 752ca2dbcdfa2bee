//! Every combination of path, ends, fixed, forbidden and missing edges, and asymmetry.

use proptest::collection::vec;
use proptest::prelude::*;

use super::{cells, orders, solve, solve_from};
use crate::fixtures::seeded;
use crate::{ErrorKind, Problem, Stop};

const MOST_CITIES: usize = 7;

/// Constraints, with a judge of tours that shares no code with [`Problem::measure`].
#[derive(Clone, Debug)]
pub(super) struct Constraints {
    open: bool,
    start: Option<usize>,
    end: Option<usize>,
    fixed: Vec<[usize; 2]>,
    forbidden: Vec<[usize; 2]>,
}

impl Constraints {
    pub(super) fn arbitrary(cities: usize) -> impl Strategy<Value = Self> {
        let city = || proptest::option::weighted(0.4, 0..cities);
        let edges = |most| {
            prop_oneof![Just(Vec::new()), vec([0..cities, 0..cities], 1..=most)]
                .prop_map(|edges| edges.into_iter().filter(|[a, b]| a != b).collect())
        };
        (any::<bool>(), city(), city(), edges(4), edges(6)).prop_map(
            move |(open, start, end, fixed, forbidden)| {
                let end = end.filter(|&end| Some(end) != start || cities == 1);
                Self { open: open || end.is_some(), start, end, fixed, forbidden }
            },
        )
    }

    pub(super) fn impose(&self, mut problem: Problem) -> Problem {
        problem.set_open(self.open);
        self.start.iter().for_each(|&city| problem.set_start(city).unwrap());
        self.end.iter().for_each(|&city| problem.set_end(city).unwrap());
        self.fixed.iter().for_each(|&[a, b]| problem.fix(a, b).unwrap());
        self.forbidden.iter().for_each(|&[a, b]| problem.forbid(a, b).unwrap());
        problem
    }

    fn length(&self, problem: &Problem, tour: &[usize]) -> Option<f64> {
        let cities = tour.len();
        let legs = (0..cities - usize::from(self.open)).map(|i| [tour[i], tour[(i + 1) % cities]]);
        let holds = |&[a, b]: &[usize; 2]| {
            legs.clone().any(|leg| leg == [a, b] || (problem.is_symmetric() && leg == [b, a]))
        };
        let length: f64 = legs.clone().map(|[from, to]| problem.cost(from, to)).sum();
        let is_valid = length.is_finite()
            && self.start.is_none_or(|start| tour[0] == start || !self.open)
            && self.end.is_none_or(|end| tour[cities - 1] == end)
            && self.fixed.iter().all(holds)
            && !self.forbidden.iter().any(holds);
        is_valid.then_some(length)
    }
}

/// Costs are quarters or whole numbers, so that every sum is exact.
pub(super) fn case() -> impl Strategy<Value = (Problem, Constraints)> {
    let draws = vec((-20..60, 0..10), MOST_CITIES * MOST_CITIES);
    let style = (any::<bool>(), prop_oneof![Just(1.0), Just(0.25)], prop_oneof![Just(0), 1..6]);
    (1..=MOST_CITIES).prop_flat_map(move |cities| {
        (draws.clone(), style.clone(), Constraints::arbitrary(cities)).prop_map(
            move |(draws, (symmetric, unit, missing_in_ten), rules)| {
                let costs = cells(cities, symmetric, |from, to| match draws[from * cities + to] {
                    (_, lot) if lot < missing_in_ten => f64::INFINITY,
                    (cost, _) => f64::from(cost) * unit,
                });
                (rules.impose(Problem::from_matrix(cities, costs).unwrap()), rules)
            },
        )
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_result_is_that_of_brute_force((problem, rules) in case()) {
        let lengths = orders(problem.cities()).into_iter().filter_map(|tour| rules.length(&problem, &tour));
        let shortest = lengths.reduce(f64::min);
        for exact in [true, false] {
            match solve(&problem, exact) {
                Ok(solution) => {
                    prop_assert_eq!(Some(solution.length), shortest, "exact: {}", exact);
                    prop_assert_eq!(rules.length(&problem, &solution.tour), shortest);
                    prop_assert!(rules.open || solution.tour[0] == rules.start.unwrap_or(0));
                    prop_assert!(!exact || solution.stop == Stop::Optimal);
                }
                Err(error) => {
                    prop_assert_eq!(shortest, None, "exact: {}, {}", exact, error);
                    let is_unproved = !exact && error.kind() == ErrorKind::NoTourFound;
                    prop_assert!(error.kind() == ErrorKind::Infeasible || is_unproved);
                    prop_assert!(!error.cities().is_empty());
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn measure_accepts_exactly_the_valid_tours((problem, rules) in case()) {
        for tour in orders(problem.cities()) {
            prop_assert_eq!(problem.measure(&tour).ok(), rules.length(&problem, &tour));
        }
    }

    #[test]
    fn any_valid_tours_can_start_a_run((problem, rules) in case()) {
        let mut tours = orders(problem.cities());
        tours.retain(|tour| rules.length(&problem, tour).is_some());
        tours.truncate(3);
        if let Some(best) = tours.iter().filter_map(|tour| rules.length(&problem, tour)).reduce(f64::min) {
            prop_assert!(solve_from(&problem, false, tours).unwrap().length <= best);
        }
    }
}
