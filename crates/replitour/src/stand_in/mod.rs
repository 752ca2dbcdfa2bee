//! A problem with stops or revisits, restated as one on just the cities that a tour may visit.

mod estimates;
mod map;
mod reach;
mod roads;

use std::borrow::Cow;

use crate::reduce::check_fixed;
use crate::task::Stopped;
use crate::{Error, Problem};

/// The problem that is searched in the place of the user's. It has no revisits, and groups only if
/// they leave a choice. Most problems stand for themselves.
pub(crate) struct StandIn<'a> {
    user: &'a Problem,
    problem: Cow<'a, Problem>,
    /// The user's city for each of its own, and its own for each of the user's that it has.
    cities: Vec<usize>,
    numbers: Vec<usize>,
    /// With revisits: the user's cities in a fair order.
    walk: Vec<usize>,
    /// Whether every tour is as long as the user's tour that it stands for.
    pub is_exact: bool,
}

impl<'a> StandIn<'a> {
    /// Fails if it is plain that no tour exists.
    pub(crate) fn new(user: &'a Problem, stopped: Stopped) -> Result<Self, Error> {
        let (cities, numbers, walk) = Default::default();
        let same =
            Self { user, problem: Cow::Borrowed(user), cities, numbers, walk, is_exact: true };
        if user.groups().is_none() && !user.revisits() {
            return Ok(same);
        }
        check_fixed(user)?;
        let groups = choices_left(user)?;
        let (mut cities, mut walk) = (groups.concat(), Vec::new());
        let (costs, is_exact) = match user.open_roads() {
            Some(roads) => {
                reach::check(user, &groups)?;
                walk = roads::nearest_first(user, &roads, &cities, stopped);
                roads::between(user, &roads, &mut cities, &walk, stopped)
            }
            None => {
                cities.sort_unstable();
                (user.costs.among(&cities), true)
            }
        };
        let lowest = cities.iter().copied().min();
        let mut numbers = vec![usize::MAX; user.cities()];
        cities.iter().enumerate().for_each(|(number, &city)| numbers[city] = number);

        let mut problem = Problem::new(cities.len(), costs);
        let number = |city: usize| numbers[city];
        problem.set_open(!user.is_closed());
        user.start().map(|city| problem.set_start(number(city))).transpose()?;
        user.end().map(|city| problem.set_end(number(city))).transpose()?;
        user.fixed_edges().try_for_each(|[a, b]| problem.fix(number(a), number(b)))?;
        for [a, b] in user.forbidden_edges().map(|edge| edge.map(number)) {
            if !user.revisits() && a.max(b) < cities.len() {
                problem.forbid(a, b)?;
            }
        }
        user.precedences().try_for_each(|[a, b]| problem.add_precedence(number(a), number(b)))?;
        if let Some(timing) = user.timing() {
            let start = user.start().or(lowest.filter(|_| user.is_closed()));
            problem.set_timing(timing.among(&cities, start))?;
        }
        if user.is_scheduled() && user.is_closed() {
            user.start().or(lowest).map(|city| problem.set_start(number(city))).transpose()?;
        }
        if groups.len() < cities.len() {
            let renumber = |group: Vec<usize>| group.into_iter().map(number).collect();
            problem.set_groups(groups.into_iter().map(renumber).collect())?;
        }
        Ok(Self { problem: Cow::Owned(problem), cities, numbers, walk, is_exact, ..same })
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.problem
    }

    /// With revisits: a fair tour of the user's, unless it breaks a constraint.
    pub(crate) fn first_walk(&self) -> Option<Vec<usize>> {
        let mut tour = self.user.revisits().then(|| self.walk.clone())?;
        self.user.orient(&mut tour);
        self.user.check_order(&tour).is_ok().then_some(tour)
    }

    pub(crate) fn city_of_user(&self, city: usize) -> usize {
        self.cities.get(city).copied().unwrap_or(city)
    }

    /// The user's tour for one of its own, or the user's edge for one that is not allowed.
    pub(crate) fn restore(
        &self,
        tour: Result<Vec<usize>, [usize; 2]>,
    ) -> Result<Vec<usize>, [usize; 2]> {
        let mut tour = tour.map_err(|edge| edge.map(|city| self.city_of_user(city)))?;
        if !self.user.is_plain() {
            tour.iter_mut().for_each(|city| *city = self.city_of_user(*city));
            self.user.orient(&mut tour);
        }
        Ok(tour)
    }

    /// Its own tour for a valid one of the user's.
    pub(crate) fn of_user(&self, tour: &[usize]) -> Vec<usize> {
        tour.iter().map(|&city| self.numbers.get(city).copied().unwrap_or(city)).collect()
    }
}

/// How many cities the stand-in for a problem has.
pub(crate) fn cities(problem: &Problem) -> usize {
    let Some(groups) = problem.groups() else { return problem.cities() };
    let mut sizes = Vec::from_iter(groups.iter().map(Vec::len));
    for group in problem.pinned().into_iter().map(|city| problem.group_of(city)) {
        match group {
            Some(group) => sizes[group] = 1,
            None => sizes.push(1),
        }
    }
    sizes.into_iter().sum()
}

/// Whether the stand-in for a problem [is exact](StandIn::is_exact), unless it is stopped.
pub(crate) fn is_exact(problem: &Problem) -> bool {
    problem.roads().is_none_or(|roads| roads::are_all_found(cities(problem), roads))
}

/// For each stop of a tour, the cities that it can be.
fn choices_left(problem: &Problem) -> Result<Vec<Vec<usize>>, Error> {
    let Some(groups) = problem.groups() else {
        return Ok((0..problem.cities()).map(|city| vec![city]).collect());
    };
    let (mut groups, mut taken) = (groups.to_vec(), vec![None; groups.len()]);
    for city in problem.pinned() {
        let Some(group) = problem.group_of(city) else {
            groups.push(vec![city]);
            continue;
        };
        if let Some(other) = taken[group].replace(city) {
            let cause = "the tour must visit both @ and @, but they are of one group";
            return Err(Error::infeasible(cause, &[other, city]));
        }
        groups[group] = vec![city];
    }
    Ok(groups)
}
