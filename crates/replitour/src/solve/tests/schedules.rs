//! Windows and precedences with every other rule, against a brute force that shares no code with them.

use proptest::prelude::*;

use super::rules::Rules;
use super::{cells, orders};
use crate::fixtures::seeded;
use crate::random::Random;
use crate::schedule::tests::scheduled;
use crate::{
    Cancel, Effort, Error, ErrorKind, Metric, Minimise, Problem, Progress, Settings, Solution,
    Stop, Timing,
};

const NEVER: f64 = f64::INFINITY;

fn solve_with(problem: &Problem, exact: bool, settings: Settings) -> Result<Solution, Error> {
    let settings = Settings { threads: settings.threads.or(Some(1)), ..settings };
    crate::solve::run(problem, &settings, &mut |_: &Progress| {}, &Cancel::new(), exact)
}

fn solve(problem: &Problem) -> Result<Solution, Error> {
    solve_with(problem, true, Settings::default())
}

fn quick() -> Settings {
    Settings { effort: Some(Effort::Quick), ..Settings::default() }
}

/// A problem as the brute force sees it. Its numbers are quarters, so that sums are exact.
#[derive(Debug)]
struct ScheduleCase {
    costs: Vec<Vec<f64>>,
    revisits: bool,
    rules: Rules,
    before: Vec<[usize; 2]>,
    timing: Option<Timing>,
}

impl ScheduleCase {
    fn draw(cities: usize, random: &mut Random) -> (Self, Problem) {
        let [symmetric, has_gaps, revisits, is_timed] =
            [2, 3, 5, 5].map(|odds| random.below(odds) == 0);
        let is_timed = !is_timed;
        let least = if is_timed || revisits { 0.0 } else { -2.0 };
        let draws = Vec::from_iter((0..cities * cities).map(|_| match random.below(48) {
            0..8 if has_gaps => NEVER,
            draw => least + draw as f64 / 4.0,
        }));
        let costs =
            cells(cities, symmetric, |a, b| if a == b { 0.0 } else { draws[a * cities + b] });
        let mut problem = Problem::from_matrix(cities, costs.clone()).unwrap();
        problem.set_revisit(revisits).unwrap();
        let rules = Rules::impose(&mut problem, random.below(2) == 0, random);
        let pairs = (0..random.below(4) + usize::from(!is_timed))
            .map(|_| [(); 2].map(|()| random.below(cities)));
        let before = Vec::from_iter(pairs.filter(|[a, b]| a != b));
        before.iter().for_each(|&[a, b]| problem.add_precedence(a, b).unwrap());
        let timing = is_timed.then(|| Self::timing(cities, random));
        timing.clone().inspect(|timing| problem.set_timing(timing.clone()).unwrap());
        let costs = costs.chunks(cities).map(<[f64]>::to_vec).collect();
        (Self { costs, revisits, rules, before, timing }, problem)
    }

    fn timing(cities: usize, random: &mut Random) -> Timing {
        let mut window = |_| {
            let opens = random.below(16 * cities) as f64 / 4.0;
            let closes = opens + random.below(40 * cities) as f64 / 4.0;
            [[opens, closes], [opens, NEVER], [0.0, closes], [0.0, NEVER]][random.below(4)]
        };
        Timing {
            windows: (0..cities).map(&mut window).collect(),
            service: (0..cities * random.below(2)).map(|_| random.below(8) as f64 / 4.0).collect(),
            depart: (random.below(3) == 0).then(|| random.below(6) as f64),
            minimise: [Minimise::Travel, Minimise::Finish][random.below(2)],
            allow_late: random.below(3) == 0,
        }
    }

    /// The cost of each leg, and of each fixed one.
    fn leg_costs(&self) -> impl Fn([usize; 2]) -> f64 {
        let (costs, all) = (&self.costs, || 0..self.costs.len());
        let open =
            |a, b| if self.lists(&self.rules.forbidden, [a, b]) { NEVER } else { costs[a][b] };
        let mut paths: Vec<Vec<f64>> = all().map(|a| all().map(|b| open(a, b)).collect()).collect();
        for via in all().filter(|_| self.revisits) {
            for (a, b) in all().flat_map(|a| all().map(move |b| (a, b))) {
                paths[a][b] = paths[a][b].min(paths[a][via] + paths[via][b]);
            }
        }
        move |[a, b]| if self.lists(&self.rules.fixed, [a, b]) { open(a, b) } else { paths[a][b] }
    }

    fn lists(&self, edges: &[[usize; 2]], [a, b]: [usize; 2]) -> bool {
        let (costs, all) = (&self.costs, || 0..self.costs.len());
        edges.contains(&[a, b])
            || edges.contains(&[b, a]) && all().all(|a| all().all(|b| costs[a][b] == costs[b][a]))
    }

    /// The lateness, the finish if it counts, and the length of a tour, if it is valid.
    fn rank(&self, tour: &[usize], cost: impl Fn([usize; 2]) -> f64) -> Option<[f64; 3]> {
        let (rules, legs) = (&self.rules, self.rules.legs(tour));
        let place = |city| tour.iter().position(|&other| other == city);
        let is_valid = rules.has_ends(tour)
            && (rules.is_open || rules.start.is_some() || tour[0] == 0)
            && self.before.iter().all(|&[a, b]| place(a) < place(b))
            && rules.fixed.iter().all(|&edge| self.lists(&legs, edge));
        let length =
            is_valid.then(|| legs.iter().map(|&leg| cost(leg)).sum()).filter(|&sum| sum < NEVER)?;
        let Some(timing) = &self.timing else { return Some([0.0, 0.0, length]) };
        let has_start = rules.start.is_some() || !rules.is_open;
        let mut time =
            timing.depart.unwrap_or(if has_start { timing.windows[tour[0]][0] } else { 0.0 });
        let mut late = 0.0;
        for (place, &city) in tour.iter().enumerate() {
            let [opens, closes] = timing.windows[city];
            if place > 0 || rules.is_open {
                late += (time - closes).max(0.0);
            }
            time = time.max(opens) + timing.service.get(city).unwrap_or(&0.0);
            time += legs.get(place).map_or(0.0, |&leg| cost(leg));
        }
        if !rules.is_open {
            late += (time - timing.windows[tour[0]][1]).max(0.0);
        }
        let finish = if timing.minimise == Minimise::Finish { time } else { 0.0 };
        (late == 0.0 || timing.allow_late).then_some([late, finish, length])
    }

    fn best(&self) -> Option<[f64; 3]> {
        let (orders, cost) = (orders(self.costs.len()), self.leg_costs());
        orders
            .iter()
            .filter_map(|tour| self.rank(tour, &cost))
            .reduce(|a, b| if b < a { b } else { a })
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn every_combination_agrees_with_brute_force(seed: u64, cities in 1..8usize) {
        let (case, problem) = ScheduleCase::draw(cities, &mut Random::new(seed));
        prop_assume!(problem.is_scheduled());
        let best = case.best();
        for exact in [true, false] {
            match solve_with(&problem, exact, Settings::default()) {
                Ok(solution) => {
                    prop_assert!(best.is_some());
                    prop_assert_eq!(case.rank(&solution.tour, case.leg_costs()), best, "{:?}, exact: {}", case, exact);
                    prop_assert_eq!(problem.rank(&solution.tour).ok(), best);
                    prop_assert!(!exact || solution.stop == Stop::Optimal);
                    let resumed = Settings { initial: vec![solution.tour], ..quick() };
                    prop_assert_eq!(problem.rank(&solve_with(&problem, false, resumed).unwrap().tour).ok(), best);
                }
                Err(error) => {
                    prop_assert!(best.is_none(), "{error} for {case:?}, exact: {exact}");
                    let kind = error.kind();
                    prop_assert!(kind == ErrorKind::Infeasible || !exact && kind == ErrorKind::NoTourFound, "{error}");
                    prop_assert!(!error.cities().is_empty(), "{error} for {case:?}");
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn the_search_finds_what_the_programme_proves(seed: u64, width in 20.0..200.0, pairs in 0..10usize) {
        let problem = scheduled(22, f64::round(width), pairs, &mut Random::new(seed));
        let [proved, found] = [true, false].map(|exact| solve_with(&problem, exact, Settings::default()).unwrap());
        prop_assert_eq!((proved.stop, proved.length), (Stop::Optimal, found.length));
    }
}

#[test]
fn the_thread_count_does_not_change_the_tour() {
    for (width, pairs) in [(600.0, 40), (NEVER, 40), (NEVER, 6)] {
        let problem = scheduled(90, width, pairs, &mut Random::new(1));
        let tour = |threads| {
            let settings = Settings { threads: Some(threads), replicas: Some(5), ..quick() };
            solve_with(&problem, true, settings).unwrap().tour
        };
        assert_eq!(tour(1), tour(3));
    }
}

#[test]
fn rules_that_the_plain_tour_keeps_cost_nothing() {
    let mut random = Random::new(1);
    let costs = Vec::from_iter((0..150 * 150).map(|_| random.below(1000) as f64));
    let mut problem = Problem::from_matrix(150, costs).unwrap();
    let plain = solve(&problem).unwrap();
    problem.add_precedence(plain.tour[3], plain.tour[140]).unwrap();
    assert_eq!(solve(&problem).unwrap().length, plain.length);
}

/// Cities a unit apart on a line, open all day but for these windows.
fn on_a_line(cities: usize, windows: &[(usize, [f64; 2])], timing: Timing) -> Problem {
    let points = (0..cities).map(|city| [city as f64, 0.0]).collect();
    let mut problem = Problem::from_points(points, Metric::Euclidean).unwrap();
    let mut all = vec![[0.0, NEVER]; cities];
    windows.iter().for_each(|&(city, window)| all[city] = window);
    problem.set_timing(Timing { windows: all, ..timing }).unwrap();
    problem
}

fn refusal(problem: &Problem) -> String {
    let error = solve(problem).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Infeasible, "{error}");
    error.describe(|city| format!("S{city}")).replace("no tour exists: ", "")
}

#[test]
fn a_refusal_names_its_cause() {
    let plain = |windows| on_a_line(40, windows, Timing::default());
    assert_eq!(
        refusal(&plain(&[(30, [0.0, 20.0])])),
        "S30 cannot be reached before 30, but closes at 20"
    );
    let apart = [(10, [50.0, 55.0]), (20, [0.0, 90.0]), (30, [50.0, 55.0])];
    assert_eq!(refusal(&plain(&apart)), "no order reaches S10 and S30 in time");
    let short = refusal(&plain(&[(0, [0.0, 30.0])]));
    assert_eq!(short, "visiting every stop takes until 40 at least, but S0 closes at 30");
    let far = refusal(&plain(&[(0, [0.0, 77.0])]));
    assert_eq!(far, "S0 closes at 77, and no order reaches S39 in time and gets there by then");

    let crowd = [5, 6, 7].map(|city| (city, [50.0, 60.0]));
    let crowded = on_a_line(40, &crowd, Timing { service: vec![5.0; 40], ..Timing::default() });
    assert_eq!(
        refusal(&crowded),
        "there is not time between 50 and 60 to reach all of S5, S6 and S7"
    );

    let mut tied = plain(&[(10, [0.0, 20.0])]);
    tied.add_precedence(30, 10).unwrap();
    assert_eq!(
        refusal(&tied),
        "no order reaches S30 and S10 in time, given which must come before which"
    );
    [[10, 20], [20, 30]].into_iter().for_each(|[a, b]| tied.add_precedence(a, b).unwrap());
    assert!(refusal(&tied).starts_with("the precedences form a circle: each of S10, S20 and S30"));
}

#[test]
fn a_failure_that_is_not_proved_says_so() {
    // Only the fixed edges make the last stop late, and the search for a conflict leaves them aside.
    let mut problem = on_a_line(60, &[(59, [0.0, 59.0])], Timing::default());
    problem.fix(0, 30).unwrap();
    problem.fix(30, 1).unwrap();
    problem.fix(0, 31).unwrap();
    problem.fix(31, 2).unwrap();
    let error = solve_with(&problem, false, quick()).unwrap_err();
    assert_eq!((error.kind(), error.cities()), (ErrorKind::NoTourFound, &[59][..]), "{error}");
    assert!(error.is_about_lateness());
}

#[test]
fn where_lateness_is_allowed_it_is_least() {
    let timing = Timing { allow_late: true, ..Timing::default() };
    let problem = on_a_line(40, &[(10, [50.0, 55.0]), (30, [50.0, 55.0])], timing);
    assert_eq!(problem.rank(&solve(&problem).unwrap().tour), Ok([15.0, 0.0, 78.0]));
}

#[test]
fn too_many_stops_are_refused() {
    let error =
        solve(&on_a_line(Problem::MAX_SCHEDULED_STOPS + 1, &[], Timing::default())).unwrap_err();
    assert_eq!(
        error.to_string(),
        "there are 4001 stops, and the limit with windows or precedences is 4000"
    );
}

#[test]
fn a_start_that_must_follow_another_stop_is_blamed_before_the_edges_that_this_rules_out() {
    // As in a file of sequential ordering, no edge leads back to a stop that comes first.
    let costs = super::cells(3, false, |_, to| if to == 0 { f64::INFINITY } else { 1.0 });
    let mut problem = Problem::from_matrix(3, costs).unwrap();
    problem.add_precedence(0, 1).unwrap();
    problem.set_start(1).unwrap();
    problem.set_end(2).unwrap();
    assert_eq!(
        crate::solve(&problem, &Settings::default()).unwrap_err().to_string(),
        "no tour exists: city 0 must come before city 1, which is the start"
    );
}

#[test]
fn a_speed_on_more_points_than_a_schedule_takes_still_divides_the_length() {
    let cities = Problem::MAX_SCHEDULED_STOPS + 1;
    let line = (0..cities).map(|city| [((city * 7 + 2000) % cities) as f64, 0.0]).collect();
    let timed =
        Problem::from_points(line, crate::Metric::Euclidean).unwrap().at_speed(8.0).unwrap();
    let there_and_back = 2.0 * (cities - 1) as f64 / 8.0;
    let settings = Settings { target: Some(there_and_back), ..Settings::default() };
    assert_eq!(crate::solve(&timed, &settings).unwrap().length, there_and_back);
}
