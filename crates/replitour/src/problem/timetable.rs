//! Judges a tour by its problem's windows and precedences, and works out its times.

use super::Problem;
use super::sum::{finite, sum};
use super::timing::{Minimise, Timing};
use crate::Error;

/// A time counts as met if it is missed by less than this share of it, as sums of decimals are.
const GRACE: f64 = 1e-12;

/// Orders tours, the lower being better: their lateness, their finish if that counts, their length.
pub(crate) type Rank = [f64; 3];

/// The times of a tour, in the costs' unit. Each list has an entry for each stop of the tour.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Timetable {
    /// When the traveller gets there. For the start, that is when the tour begins.
    pub arrivals: Vec<f64>,
    /// How long it is then until the stop opens.
    pub waits: Vec<f64>,
    /// When the service ends.
    pub departures: Vec<f64>,
    /// How long after its closing the stop is reached, or 0. For the start of a loop, this is how
    /// late the return is.
    pub late: Vec<f64>,
    /// The return of a loop, or the end of a path's last service.
    pub finish: f64,
}

/// The most by which a stop that `closes` then can be missed, on a tour that begins at `dawn` or
/// later, and still be on time.
pub(crate) fn grace(closes: f64, dawn: f64) -> f64 {
    GRACE * closes.abs().max(dawn.abs())
}

impl Problem {
    /// Validates a tour, and gives what makes it better than another, the lower array being better:
    /// its lateness in all, its finish if that is minimised or else 0, and its length.
    #[doc(hidden)]
    pub fn rank(&self, tour: &[usize]) -> Result<[f64; 3], Error> {
        match self.timing() {
            Some(_) => self.rank_by_legs(tour, &self.route(tour)?.legs),
            None => Ok([0.0, 0.0, self.measure(tour)?]),
        }
    }

    /// As [`Problem::rank`], for a tour with these legs that is valid but for its times.
    pub(crate) fn rank_by_legs(&self, tour: &[usize], legs: &[f64]) -> Result<Rank, Error> {
        let length = finite(sum(legs.iter().copied()))?;
        let Some(timetable) = self.timetable(tour, legs)? else { return Ok([0.0, 0.0, length]) };
        let counts = self.timing().is_some_and(|timing| timing.minimise == Minimise::Finish);
        Ok([sum(timetable.late.into_iter()), if counts { timetable.finish } else { 0.0 }, length])
    }

    /// The times of a tour with these legs, if there is a timing.
    ///
    /// # Errors
    /// If it is late, and may not be.
    pub(crate) fn timetable(
        &self,
        tour: &[usize],
        legs: &[f64],
    ) -> Result<Option<Timetable>, Error> {
        let Some(timing) = self.timing() else { return Ok(None) };
        let first = self.place_of_start(tour);
        let timetable = self.times(timing, tour, legs, first);
        finite(timetable.finish)?;
        // The return comes last.
        let shift = first + usize::from(self.is_closed());
        let mut places = (0..tour.len()).map(|step| (shift + step) % tour.len());
        match places.find(|&place| timetable.late[place] > 0.0 && !timing.allow_late) {
            None => Ok(Some(timetable)),
            Some(place) => {
                let (verb, time) = if self.is_closed() && place == first {
                    ("is back at", timetable.finish)
                } else {
                    ("reaches", timetable.arrivals[place])
                };
                let fault = format!("the tour {verb} @ at #, after it closes at #");
                let closes = timing.window(tour[place])[1];
                Err(Error::tour(fault, &[tour[place]]).at(&[time, closes]).of_lateness())
            }
        }
    }

    fn times(&self, timing: &Timing, tour: &[usize], legs: &[f64], first: usize) -> Timetable {
        let [mut arrivals, mut waits, mut departures, mut late] =
            [(); 4].map(|()| vec![0.0; tour.len()]);
        let (mut time, dawn) = (timing.beginning(tour[first]), timing.dawn());
        let lateness = |time: f64, city: usize| {
            let closes = timing.window(city)[1];
            if time - closes > grace(closes, dawn) { time - closes } else { 0.0 }
        };
        for place in (first..tour.len()).chain(0..first) {
            let (city, begins) = (tour[place], time.max(timing.window(tour[place])[0]));
            (arrivals[place], waits[place]) = (time, begins - time);
            (departures[place], late[place]) = (begins + timing.stay(city), lateness(time, city));
            time = departures[place] + legs.get(place).unwrap_or(&0.0);
        }
        if self.is_closed() {
            late[first] = lateness(time, tour[first]);
        }
        Timetable { arrivals, waits, departures, late, finish: time }
    }

    /// `places` has each city's place in the tour.
    pub(super) fn check_precedences(&self, tour: &[usize], places: &[usize]) -> Result<(), Error> {
        if self.precedences.is_empty() {
            return Ok(());
        }
        let first = self.place_of_start(tour);
        let step = |city: usize| (places[city] < first, places[city]);
        match self.precedences().find(|&[a, b]| step(a) > step(b)) {
            Some([a, b]) => {
                Err(Error::tour("the tour visits @ before @, which must come first", &[b, a]))
            }
            None => Ok(()),
        }
    }
}
