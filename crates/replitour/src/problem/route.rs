//! What a tour amounts to: its legs and times, the walk between its stops, and how strokes are drawn.

use super::Problem;
use super::measure::no_way;
use super::sum::{finite, sum};
use super::timetable::Timetable;
use super::walker::Walker;
use crate::Error;

/// A tour in full, from [`Problem::route`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The sum of the legs.
    pub length: f64,
    /// The cost from each stop to the next, and on a loop from the last to the first.
    pub legs: Vec<f64>,
    /// With revisits: every city passed, in order. That of a loop ends where it began.
    pub walk: Option<Vec<usize>>,
    /// With strokes: for each stop, the index of the vertex at which the pen goes down.
    pub entries: Option<Vec<usize>>,
    /// With strokes: for each stop, whether it is drawn backwards. A closed stroke never is.
    pub reversed: Option<Vec<bool>>,
    /// With a [`Timing`](crate::Timing): when each stop is reached and left.
    pub timetable: Option<Timetable>,
}

impl Problem {
    /// Validates a tour and spells it out. Strokes are entered where that makes the travel of this
    /// order shortest; if closed ones have thousands of vertices in all, very nearly so.
    ///
    /// # Errors
    /// As [`Problem::measure`].
    pub fn route(&self, tour: &[usize]) -> Result<Route, Error> {
        if let Some(strokes) = self.strokes() {
            self.check_order(tour)?;
            return self.route_entering(tour, &strokes.enter(tour, self.is_closed()));
        }
        let (length, legs, walk) = match Walker::new(self) {
            Some(mut walker) => {
                self.check_order(tour)?;
                let mut walk = vec![tour[0]];
                let legs = self.legs(tour).map(|leg| walker.walk(leg, &mut walk).map_err(no_way));
                let legs = legs.collect::<Result<Vec<_>, _>>()?;
                (finite(sum(legs.iter().copied()))?, legs, Some(walk))
            }
            None => (self.measure(tour)?, self.direct_costs(tour), None),
        };
        let timetable = self.timetable(tour, &legs)?;
        Ok(Route { length, legs, walk, entries: None, reversed: None, timetable })
    }

    /// As [`Problem::route`], with each stroke entered at the given vertex.
    #[doc(hidden)]
    pub fn route_entering(&self, tour: &[usize], entries: &[usize]) -> Result<Route, Error> {
        self.check_order(tour)?;
        let Some(strokes) = self.strokes().filter(|_| entries.len() == tour.len()) else {
            return Err(Error::tour("the tour must give one entry for each stroke", &[]));
        };
        let pairs = || tour.iter().copied().zip(entries.iter().copied());
        if let Some((city, entry)) = pairs().find(|&(city, at)| strokes.passage(city, at).is_none())
        {
            let fault = if entry + 1 == strokes.get(city).len() {
                "the tour draws @ backwards, but it must keep its direction".into()
            } else {
                format!("the tour enters @ at the vertex of index {entry}, where it cannot")
            };
            return Err(Error::tour(fault, &[city]));
        }
        let legs = self.pen_up(tour, entries);
        let reversed = pairs().map(|(city, entry)| entry > 0 && !strokes.is_closed(city)).collect();
        let (length, entries) = (finite(sum(legs.iter().copied()))?, Some(entries.to_vec()));
        Ok(Route { length, legs, walk: None, entries, reversed: Some(reversed), timetable: None })
    }

    /// The legs between strokes with these valid entries. A loop of one stroke has a leg too.
    pub(super) fn pen_up(&self, tour: &[usize], entries: &[usize]) -> Vec<f64> {
        let strokes = self.strokes().expect("only strokes have entries");
        let passage =
            |place: usize| strokes.passage(tour[place], entries[place]).expect("it is valid");
        let legs = 0..tour.len() - usize::from(!self.is_closed());
        legs.map(|place| strokes.travel(passage(place), passage((place + 1) % tour.len())))
            .collect()
    }
}
