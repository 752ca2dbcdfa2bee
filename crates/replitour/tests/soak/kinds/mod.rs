//! Graphs, vectors, groups, strokes and schedules, crossed with all constraints and settings.

mod draw;
mod statement;

use std::panic::{AssertUnwindSafe, catch_unwind};

use draw::Case;
use replitour::{Error, ErrorKind, Method, Problem, Settings, Stop, solve};
use statement::{Places, Rank, Statement};

#[test]
fn every_kind_keeps_its_rules_and_claims_nothing_false() {
    let (seeds, large) = crate::asked_seeds().map_or((0..400, false), |seeds| (seeds, true));
    let fails = |&seed: &u64| catch_unwind(AssertUnwindSafe(|| soak(seed, large))).is_err();
    assert_eq!(Vec::from_iter(seeds.filter(fails)), [], "these seeds fail");
}

fn soak(seed: u64, large: bool) {
    let Case { name, statement, mut settings, hidden } = Case::new(seed, large);
    println!("seed {seed}: {name}");
    let problem = statement.problem().unwrap();
    let mut judge = Judge { known: statement.all_ranks(), hidden: None, statement, problem };
    judge.hidden = hidden.map(|tour| judge.rank(&tour));
    let began = std::time::Instant::now();
    let Some(tour) = judge.run(&settings) else { return };
    match seed % 3 {
        0 if settings.time_limit.is_none() => {
            settings.threads = settings.threads.map(|threads| threads % 3 + 1);
            assert_eq!(judge.run(&settings), Some(tour));
        }
        1 => {
            (settings.initial, settings.seed) = (vec![tour], seed + 1);
            judge.run(&settings);
        }
        _ => {
            // The limit may fall in any stage of the search.
            settings.time_limit = Some(began.elapsed().mul_f64((seed % 7) as f64 / 10.0));
            settings.effort = settings.effort.filter(|_| seed.is_multiple_of(2));
            judge.run(&settings);
        }
    }
}

struct Judge {
    statement: Statement,
    problem: Problem,
    /// The rank of the hidden tour, and those of all tours if they are few.
    hidden: Option<Rank>,
    known: Option<Vec<Rank>>,
}

impl Judge {
    /// Solves the problem, and judges the tour or the error.
    fn run(&self, settings: &Settings) -> Option<Vec<usize>> {
        let solution = match solve(&self.problem, settings) {
            Ok(solution) => solution,
            Err(error) => {
                println!("with the limit {:?}: {error}", settings.time_limit);
                assert!(self.is_fair(&error, settings), "{error:?}");
                return None;
            }
        };
        assert_eq!(self.refusals(settings).0, [""; 0], "it was not refused");
        let rank = self.rank(&solution.tour);
        assert!(is_close(rank[2], solution.length), "{rank:?} is not {}", solution.length);
        assert!(!settings.initial.iter().any(|tour| beats(self.rank(tour), rank)));
        let is_unhurried = settings.time_limit.is_none() && settings.method == Method::Auto;
        // Giants are beyond the integers of all but a tiny proof.
        let is_provable = match self.problem.least_cost() < -1e100 {
            true => settings.prove && solution.tour.len() <= 12,
            false => settings.prove || self.known.is_some(),
        };
        if is_unhurried && is_provable {
            assert_eq!(solution.stop, Stop::Optimal);
        }
        for &other in self.known.iter().flatten().chain(&self.hidden).chain([&rank]) {
            assert!(solution.stop != Stop::Optimal || !beats(other, rank), "{other:?} {rank:?}");
            let holds =
                |bound: f64| bound <= other[2] || is_close(bound, other[2]) || other[0] > 0.0;
            assert!(solution.lower_bound.is_none_or(holds), "{other:?} {solution:?}");
        }
        assert!(solution.lower_bound.is_none_or(|bound| bound <= solution.length));
        Some(solution.tour)
    }

    /// The rank of a tour that must be valid, and whose route must agree with it.
    fn rank(&self, tour: &[usize]) -> Rank {
        let statement = &self.statement;
        assert_eq!(statement.check_order(tour), Ok(()));
        let route = self.problem.route(tour).unwrap();
        let entries = route.entries.unwrap_or_default();
        assert!(entries.iter().zip(tour).all(|(at, &city)| statement.entries(city).contains(at)));
        let legs = if statement.rules.revisit && tour.len() > 300 {
            // All shortest paths would take too long here, so the walk vouches for most legs.
            let mut some = statement.pairs(tour).into_iter().zip(&route.legs).step_by(97);
            assert!(some.all(|([a, b], &given)| is_close(statement.leg(a, b), given)));
            route.legs.clone()
        } else {
            statement.legs(tour, &entries)
        };
        assert!(legs.iter().zip(&route.legs).all(|(&own, &given)| is_close(own, given)));
        let rank = statement.rank(tour, &legs).expect("the tour is late, or lacks an edge");
        let late = route.timetable.map_or(0.0, |timetable| timetable.late.iter().sum());
        assert!(is_close(rank[0], late) && is_close(rank[2], route.length));
        assert_eq!(route.walk.is_some(), statement.rules.revisit);
        if let Some(walk) = route.walk {
            let steps = walk.windows(2).map(|step| statement.open_edge(step[0], step[1]));
            assert!(is_close(steps.sum(), rank[2]));
            let mut passed = walk.iter();
            assert!(tour.iter().all(|stop| passed.any(|city| city == stop)));
            assert!(!statement.is_loop() || walk.first() == walk.last());
        }
        rank
    }

    fn is_fair(&self, error: &Error, settings: &Settings) -> bool {
        let (certain, possible) = self.refusals(settings);
        let has_tour =
            self.hidden.is_some() || self.known.as_ref().is_some_and(|all| !all.is_empty());
        let is_weak = settings.method != Method::Auto || settings.time_limit.is_some();
        match error.kind() {
            ErrorKind::InvalidProblem | ErrorKind::InvalidSettings => {
                certain.iter().chain(&possible).any(|words| error.to_string().contains(words))
            }
            ErrorKind::Infeasible => !has_tour,
            ErrorKind::NoTourFound => {
                settings.initial.is_empty() && (is_weak || self.known.is_none() && !settings.prove)
            }
            _ => false,
        }
    }

    /// Words from the message for each combination that is refused, and for each that may be.
    fn refusals(&self, settings: &Settings) -> (Vec<&'static str>, Vec<&'static str>) {
        let (stops, is_scheduled) = (self.statement.stops(), self.statement.is_scheduled());
        let has_groups = stops.iter().any(|stop| stop.len() > 1);
        let has_choices = has_groups || matches!(self.statement.places, Places::Strokes { .. });
        let (is_special, is_paper) = (has_choices || is_scheduled, settings.method != Method::Auto);
        let is_estimated = self.statement.rules.revisit && stops.len() > 1000;
        let certain = [
            (is_paper && is_special, "the paper's methods are not for"),
            (is_paper && settings.prove, "a proof is not for"),
            (settings.bound && is_special, "a lower bound is not for"),
            (is_scheduled && has_groups, "cannot be combined with groups"),
            (is_scheduled && stops.len() > 4000, "the limit with windows or precedences"),
            (settings.prove && is_scheduled && stops.len() > 14, "a proof is not for"),
            (settings.prove && stops.len() > 10_000, "a proof is not for"),
        ];
        let possible = [
            (settings.prove && is_special && self.known.is_none(), "a proof is not for"),
            ((settings.prove || settings.bound) && is_estimated, "too many stops"),
        ];
        let words = |list: &[(bool, &'static str)]| {
            list.iter().filter(|entry| entry.0).map(|entry| entry.1).collect()
        };
        (words(&certain), words(&possible))
    }
}

fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * (a.abs().max(b.abs()) + 1e-3)
}

/// Whether the first rank is the better by more than rounding.
fn beats(first: Rank, second: Rank) -> bool {
    let differing = first.into_iter().zip(second).find(|&(a, b)| a > b || !is_close(a, b));
    differing.is_some_and(|(a, b)| a < b)
}
