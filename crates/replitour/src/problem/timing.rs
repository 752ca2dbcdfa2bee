//! Rules that depend on the order so far: when each stop is open, and which must come first.

use std::sync::Arc;

use super::Problem;
use super::checks::check_city;
use super::costs::Costs;
use super::matrix::{Function, Matrix};
use crate::Error;

/// Keeps every sum of times finite.
const LATEST: f64 = 1e200;

/// When stops may be served and how long that takes, all in the unit of the costs, which are then
/// travel times. Start from `Timing::default()` and set the fields that you need.
///
/// The traveller is at the first stop at [`depart`](Self::depart). At each stop, the first one too,
/// they wait until it opens, serve it, and leave. On a loop, the start's closing limits the return.
///
/// ```
/// use replitour::{Problem, Settings, Timing, solve};
///
/// let minutes = [[0.0, 10.0, 20.0], [15.0, 0.0, 10.0], [10.0, 15.0, 0.0]];
/// let mut problem = Problem::from_matrix(3, minutes.concat())?;
/// let mut timing = Timing::default();
/// timing.windows = vec![[480.0, 600.0], [540.0, 560.0], [480.0, 510.0]];
/// timing.service = vec![0.0, 5.0, 5.0];
/// problem.set_timing(timing)?;
/// let tour = solve(&problem, &Settings::default())?.tour;
/// let timetable = problem.route(&tour)?.timetable.unwrap();
/// assert_eq!((tour, timetable.arrivals), (vec![0, 2, 1], vec![480.0, 500.0, 520.0]));
/// # Ok::<(), replitour::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Timing {
    /// For each city, the earliest and the latest time at which its service may begin. An infinite
    /// time is no limit, and so is an empty list.
    pub windows: Vec<[f64; 2]>,
    /// For each city, how long its service takes. An empty list means no time.
    pub service: Vec<f64>,
    /// The default is when the start opens. If it is always open, the default is 0, or the earliest
    /// time of any window if that is negative.
    pub depart: Option<f64>,
    /// The default is [`Minimise::Travel`].
    pub minimise: Minimise,
    /// Accept late tours, and seek the least sum of lateness before all else.
    pub allow_late: bool,
}

/// What makes one tour better than another that is as punctual.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Minimise {
    /// The sum of the legs, without waiting or service.
    #[default]
    Travel,
    /// The time at which the tour ends. Of two that end together, the shorter is better.
    Finish,
}

impl Timing {
    pub(crate) fn window(&self, city: usize) -> [f64; 2] {
        self.windows.get(city).copied().unwrap_or([f64::NEG_INFINITY, f64::INFINITY])
    }

    pub(crate) fn stay(&self, city: usize) -> f64 {
        self.service.get(city).copied().unwrap_or(0.0)
    }

    /// When the traveller is at `first`, if the tour begins there.
    pub(crate) fn beginning(&self, first: usize) -> f64 {
        let opens = Some(self.window(first)[0]).filter(|opens| opens.is_finite());
        self.depart.or(opens).unwrap_or_else(|| self.dawn())
    }

    /// No tour begins before this.
    pub(crate) fn dawn(&self) -> f64 {
        let times = self.windows.as_flattened().iter().filter(|time| time.is_finite());
        self.depart.unwrap_or_else(|| times.copied().fold(0.0, f64::min))
    }

    /// The same timing for some of the cities, in their order, and a tour from `start`.
    pub(crate) fn among(&self, cities: &[usize], start: Option<usize>) -> Self {
        Self {
            windows: cities.iter().map(|&city| self.window(city)).collect(),
            service: cities.iter().map(|&city| self.stay(city)).collect(),
            depart: Some(start.map_or_else(|| self.dawn(), |start| self.beginning(start))),
            ..*self
        }
    }

    fn check(&self, cities: usize) -> Result<(), Error> {
        for (what, count) in
            [("windows", self.windows.len()), ("service times", self.service.len())]
        {
            if ![0, cities].contains(&count) {
                let fault = format!("there are {count} {what} for {cities} cities");
                return Err(Error::problem(fault, &[]));
            }
        }
        let is_time = |time: f64| time.abs() <= LATEST;
        if let Some(time) = self.depart.filter(|&time| !is_time(time)) {
            return Err(Error::problem(format!("the departure cannot be at {time:?}"), &[]));
        }
        (0..cities).try_for_each(|city| {
            let ([opens, closes], stay) = (self.window(city), self.stay(city));
            let fault = if !is_time(opens) && opens != f64::NEG_INFINITY {
                format!("@ cannot open at {opens:?}")
            } else if !is_time(closes) && closes != f64::INFINITY {
                format!("@ cannot close at {closes:?}")
            } else if !is_time(stay) || stay < 0.0 {
                format!("the service at @ cannot take {stay:?}")
            } else if closes < opens {
                let error = Error::problem("@ closes at #, before it opens at #", &[city]);
                return Err(error.at(&[closes, opens]));
            } else {
                return Ok(());
            };
            Err(Error::problem(fault, &[city]))
        })
    }
}

impl Problem {
    /// The most stops of a problem with [`Timing`] or precedences.
    pub const MAX_SCHEDULED_STOPS: usize = 4000;

    /// Gives the stops windows and service times. A loop with no start begins at its lowest city.
    ///
    /// # Errors
    /// If a list is neither empty nor of one entry for each city, a time is NaN, a window closes
    /// before it opens, a service or a cost is negative, or the cities are strokes.
    pub fn set_timing(&mut self, timing: Timing) -> Result<(), Error> {
        self.check_schedulable()?;
        timing.check(self.cities)?;
        if self.least_cost() < 0.0 {
            let fault = format!("no travel time can be negative, and one is {}", self.least_cost());
            return Err(Error::problem(fault, &[]));
        }
        self.timing = Some(Arc::new(timing));
        Ok(())
    }

    /// Requires `a` to come before `b`, though not straight before. A loop is counted from its
    /// start, or else from its lowest city. Both are visited, even if they are not among the stops.
    ///
    /// # Errors
    /// If a city does not exist, the two are the same, or they are strokes. A circle of precedences
    /// is found by solving.
    pub fn add_precedence(&mut self, a: usize, b: usize) -> Result<(), Error> {
        self.check_schedulable()?;
        check_city(a.max(b), self.cities)?;
        if a == b {
            return Err(Error::problem("@ cannot come before itself", &[a]));
        }
        self.precedences.insert([a, b]);
        Ok(())
    }

    /// The timing, if any was set.
    pub fn timing(&self) -> Option<&Timing> {
        self.timing.as_deref()
    }

    /// The pairs of [`Problem::add_precedence`], sorted.
    pub fn precedences(&self) -> impl ExactSizeIterator<Item = [usize; 2]> {
        self.precedences.iter().copied()
    }

    /// Whether there is a timing or a precedence, so that the direction of a tour always matters.
    #[doc(hidden)]
    pub fn is_scheduled(&self) -> bool {
        self.timing.is_some() || !self.precedences.is_empty()
    }

    /// The same problem with each cost divided by `speed`. Points become a matrix.
    #[doc(hidden)]
    pub fn at_speed(&self, speed: f64) -> Result<Self, Error> {
        if !(speed > 0.0 && speed.is_finite()) {
            return Err(Error::problem(format!("the speed must be above 0, not {speed}"), &[]));
        }
        if self.strokes().is_some() {
            return Err(Error::problem("strokes cannot have a speed", &[]));
        }
        let (costs, cities) = (self.costs.clone(), self.cities);
        let longest = self.diameter().map(|most| most / speed).filter(|most| most.is_finite());
        let timed = match &costs {
            Costs::Graph(graph) => {
                let timed = |(from, to, cost)| (from as usize, to as usize, cost / speed);
                Self::from_edges(cities, graph.edges().map(timed), !graph.symmetric)?
            }
            _ if cities > Self::MAX_MATRIX_CITIES => {
                let most = Self::MAX_MATRIX_CITIES;
                let fault = format!("a speed is for at most {most} points, and there are {cities}");
                return Err(Error::problem(fault, &[]));
            }
            _ => {
                let time = move |from, to| costs.between(from, to) / speed;
                // Reading all pairs of many points takes seconds, which a refusal need not wait for.
                match longest.filter(|_| cities > Self::MAX_SCHEDULED_STOPS) {
                    Some(longest) => {
                        let times = Matrix::of_distances(cities, Function(Box::new(time)), longest);
                        Self::new(cities, Costs::Matrix(times))
                    }
                    None => Self::from_function(cities, time)?,
                }
            }
        };
        let mut problem = Self { costs: timed.costs, ..self.clone() };
        problem.set_revisit(self.revisits())?;
        Ok(problem)
    }

    /// For points, a distance that no two exceed: a detour by the first, with room for rounding.
    fn diameter(&self) -> Option<f64> {
        matches!(self.costs, Costs::Plane(..) | Costs::Space(..)).then(|| {
            let farthest = (1..self.cities).map(|city| self.cost(0, city)).fold(0.0, f64::max);
            2.001 * (farthest + f64::from(self.is_integral()))
        })
    }

    fn check_schedulable(&self) -> Result<(), Error> {
        match self.strokes() {
            Some(_) => Err(Error::problem("strokes cannot have windows or precedences", &[])),
            None => Ok(()),
        }
    }
}
