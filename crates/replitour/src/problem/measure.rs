//! Judges a tour by the problem's own numbers and constraints.

use std::collections::BTreeSet;

use super::costs::Costs;
use super::sum::{finite, sum};
use super::walker::Walker;
use super::{Metric, Problem};
use crate::Error;

const ABSENT: usize = usize::MAX;

impl Problem {
    /// Validates a tour and returns its length. A closed tour may begin at any city.
    ///
    /// # Errors
    /// If the tour does not list each stop once, breaks a constraint, or is too long for an `f64`.
    pub fn measure(&self, tour: &[usize]) -> Result<f64, Error> {
        self.check_order(tour)?;
        if let Some(mut walker) = Walker::new(self) {
            let legs = walker.costs(tour, f64::INFINITY).map_err(no_way)?;
            return Ok(self.rank_by_legs(tour, &legs)?[2]);
        }
        if let Some(edge) = self.barred_leg(tour) {
            let fault = "the tour goes from @ to @, but that edge is missing or forbidden";
            return Err(Error::tour(fault, &edge));
        }
        if self.timing().is_some() {
            self.timetable(tour, &self.direct_costs(tour))?;
        }
        finite(self.length(tour))
    }

    /// The cost of each leg of a tour without revisits.
    pub(crate) fn direct_costs(&self, tour: &[usize]) -> Vec<f64> {
        self.legs(tour).map(|[from, to]| self.cost(from, to)).collect()
    }

    /// Checks all but whether the legs can be travelled, and in time.
    pub(crate) fn check_order(&self, tour: &[usize]) -> Result<(), Error> {
        let places = self.places(tour)?;
        self.check_stops(tour, &places)?;
        self.check_ends(tour)?;
        self.check_fixed(tour.len(), &places)?;
        self.check_precedences(tour, &places)
    }

    /// Validates one tour or more, and returns their lengths.
    pub(crate) fn measure_all(&self, tours: &[Vec<usize>]) -> Result<Vec<f64>, Error> {
        if tours.is_empty() {
            return Err(Error::tour("no tour was given", &[]));
        }
        let measure = |(number, tour): (usize, &Vec<usize>)| {
            self.measure(tour).map_err(|error| error.within(&format!("tour {number}")))
        };
        (1..).zip(tours).map(measure).collect()
    }

    /// The length of a tour without revisits that is known to be valid. It is infinite if the sum
    /// overflows.
    pub(crate) fn length(&self, tour: &[usize]) -> f64 {
        match &self.costs {
            Costs::Plane(points, metric) => self.length_through(points, *metric, tour),
            Costs::Space(points, metric) => self.length_through(points, *metric, tour),
            Costs::Strokes(strokes) => {
                sum(self.pen_up(tour, &strokes.enter(tour, self.is_closed())).into_iter())
            }
            costs => sum(self.legs(tour).map(|[from, to]| costs.between(from, to))),
        }
    }

    /// Every new best tour is measured. Fetching its points a block at a time, in a loop that does
    /// nothing else, lets their cache misses overlap.
    fn length_through<const D: usize>(
        &self,
        points: &[[f64; D]],
        metric: Metric,
        tour: &[usize],
    ) -> f64 {
        const BLOCK: usize = 512;
        let (first, rest) = tour.split_at(1);
        let back = (self.is_closed() && !rest.is_empty()).then_some(first);
        let fetch = |cities: &[usize]| Vec::from_iter(cities.iter().map(|&city| points[city]));
        let mut last = points[first[0]];
        let stops = rest.chunks(BLOCK).chain(back).flat_map(fetch);
        sum(stops.map(|point| metric.distance(&std::mem::replace(&mut last, point), &point)))
    }

    /// The first edge of a tour that is missing or forbidden.
    pub(crate) fn barred_leg(&self, tour: &[usize]) -> Option<[usize; 2]> {
        if self.allows_every_edge() {
            return None;
        }
        self.legs(tour).find(|&[from, to]| !self.allows(from, to))
    }

    /// Makes a closed tour begin at the start, or else at its lowest city.
    pub(crate) fn rotate_to_start(&self, tour: &mut [usize]) {
        tour.rotate_left(self.place_of_start(tour));
    }

    /// Where in a tour the traveller sets out.
    pub(super) fn place_of_start(&self, tour: &[usize]) -> usize {
        if !self.is_closed() {
            return 0;
        }
        let first = self.start.or_else(|| tour.iter().copied().min());
        tour.iter().position(|&city| Some(city) == first).expect("a tour has its start")
    }

    /// As [`rotate_to_start`](Self::rotate_to_start). Where either direction would do, it also puts
    /// the lower city first, so that a tour has one form.
    pub(crate) fn orient(&self, tour: &mut [usize]) {
        self.rotate_to_start(tour);
        let free = &mut tour[usize::from(self.is_closed())..];
        let may_turn =
            self.is_symmetric() && (self.is_closed() || self.start.or(self.end).is_none());
        if may_turn && !self.is_scheduled() && free.first() > free.last() {
            free.reverse();
        }
    }

    /// The edges that a tour travels, in order.
    pub(crate) fn legs(&self, tour: &[usize]) -> impl Iterator<Item = [usize; 2]> {
        let back = match *tour {
            [first, .., last] if self.is_closed() => Some([last, first]),
            _ => None,
        };
        tour.windows(2).map(|pair| [pair[0], pair[1]]).chain(back)
    }

    /// Each city's place in the tour, or [`ABSENT`].
    fn places(&self, tour: &[usize]) -> Result<Vec<usize>, Error> {
        let mut places = vec![ABSENT; self.cities];
        for (place, &city) in tour.iter().enumerate() {
            match places.get_mut(city) {
                Some(slot) if *slot == ABSENT => *slot = place,
                Some(_) => return Err(Error::tour("the tour visits @ twice", &[city])),
                None => {
                    let (stop, last) = (place + 1, self.cities - 1);
                    let fault = format!(
                        "stop {stop} of the tour is {city}, but indices run from 0 to {last}"
                    );
                    return Err(Error::tour(fault, &[]));
                }
            }
        }
        Ok(places)
    }

    fn check_stops(&self, tour: &[usize], places: &[usize]) -> Result<(), Error> {
        let is_missed = |&city: &usize| places[city] == ABSENT;
        let missed: Vec<_> = match self.groups() {
            None if tour.len() == self.cities => return Ok(()),
            None => (0..self.cities).filter(is_missed).collect(),
            Some(groups) => {
                let lone = groups.iter().filter(|group| group.len() == 1).map(|group| group[0]);
                BTreeSet::from_iter(lone.chain(self.pinned()).filter(is_missed))
                    .into_iter()
                    .collect()
            }
        };
        if !missed.is_empty() {
            return Err(Error::tour("the tour misses *", &missed));
        }
        for group in self.groups().into_iter().flatten() {
            match *Vec::from_iter(group.iter().copied().filter(|city| !is_missed(city))) {
                [] => return Err(Error::tour("the tour visits none of the group of *", group)),
                [a, b, ..] => {
                    return Err(Error::tour("the tour visits @ and @ of one group", &[a, b]));
                }
                _ => {}
            }
        }
        let pinned = self.pinned();
        let is_extra =
            |city: &&usize| self.group_of(**city).is_none() && pinned.binary_search(city).is_err();
        match tour.iter().find(is_extra) {
            Some(&city) => Err(Error::tour("the tour visits @, which is not a stop", &[city])),
            None => Ok(()),
        }
    }

    fn check_ends(&self, tour: &[usize]) -> Result<(), Error> {
        let (first, last) = (tour[0], tour[tour.len() - 1]);
        match (self.start, self.end) {
            (Some(start), _) if start != first && !self.is_closed() => {
                Err(Error::tour("the tour starts at @ instead of @", &[first, start]))
            }
            (_, Some(end)) if end != last => {
                Err(Error::tour("the tour ends at @ instead of @", &[last, end]))
            }
            _ => Ok(()),
        }
    }

    fn check_fixed(&self, stops: usize, places: &[usize]) -> Result<(), Error> {
        let leads = |from: usize, to: usize| {
            places[from] + 1 == places[to]
                || (self.is_closed() && places[from] + 1 == stops && places[to] == 0)
        };
        let held = |a, b| leads(a, b) || (self.is_symmetric() && leads(b, a));
        match self.fixed.iter().find(|&&[a, b]| !held(a, b)) {
            Some(edge) => Err(Error::tour("the tour lacks the fixed edge from @ to @", edge)),
            None => Ok(()),
        }
    }
}

pub(super) fn no_way(leg: [usize; 2]) -> Error {
    Error::tour("the tour goes from @ to @, but no way leads there", &leg)
}
