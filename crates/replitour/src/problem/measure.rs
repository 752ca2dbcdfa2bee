//! Judges a tour by the problem's own numbers and constraints.

use super::Problem;
use crate::Error;

impl Problem {
    /// Validates a tour and returns its length. A closed tour may begin at any city.
    ///
    /// # Errors
    /// If the tour does not list each city once, or breaks a constraint.
    pub fn measure(&self, tour: &[usize]) -> Result<f64, Error> {
        let places = self.places(tour)?;
        self.check_ends(tour)?;
        self.check_fixed(&places)?;
        if let Some(edge) = self.legs(tour).find(|&[from, to]| !self.allows(from, to)) {
            let fault = "the tour goes from @ to @, but that edge is missing or forbidden";
            return Err(Error::tour(fault, &edge));
        }
        Ok(self.length(tour))
    }

    /// The length of a tour that is known to be valid.
    pub(crate) fn length(&self, tour: &[usize]) -> f64 {
        self.legs(tour).fold(0.0, |sum, [from, to]| sum + self.costs.between(from, to))
    }

    /// The edges that a tour travels, in order.
    pub(crate) fn legs(&self, tour: &[usize]) -> impl Iterator<Item = [usize; 2]> {
        let back = match *tour {
            [first, .., last] if self.is_closed() => Some([last, first]),
            _ => None,
        };
        tour.windows(2).map(|pair| [pair[0], pair[1]]).chain(back)
    }

    /// Each city's place in the tour.
    fn places(&self, tour: &[usize]) -> Result<Vec<usize>, Error> {
        const ABSENT: usize = usize::MAX;
        let mut places = vec![ABSENT; self.cities];
        for (place, &city) in tour.iter().enumerate() {
            match places.get_mut(city) {
                Some(slot) if *slot == ABSENT => *slot = place,
                Some(_) => return Err(Error::tour("the tour visits @ twice", &[city])),
                None => {
                    let (stop, cities) = (place + 1, self.cities);
                    let fault = format!("stop {stop} of the tour is none of the {cities} cities");
                    return Err(Error::tour(fault, &[]));
                }
            }
        }
        if tour.len() < self.cities {
            let missed: Vec<_> = (0..self.cities).filter(|&city| places[city] == ABSENT).collect();
            return Err(Error::tour("the tour misses *", &missed));
        }
        Ok(places)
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

    fn check_fixed(&self, places: &[usize]) -> Result<(), Error> {
        let leads = |from: usize, to: usize| {
            places[from] + 1 == places[to]
                || (self.is_closed() && places[from] + 1 == self.cities && places[to] == 0)
        };
        let held = |a, b| leads(a, b) || (self.is_symmetric() && leads(b, a));
        match self.fixed.iter().find(|&&[a, b]| !held(a, b)) {
            Some(edge) => Err(Error::tour("the tour lacks the fixed edge from @ to @", edge)),
            None => Ok(()),
        }
    }
}
