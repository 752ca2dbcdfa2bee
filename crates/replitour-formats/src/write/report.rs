//! What is said about a tour.

use std::time::Duration;

use replitour::{Solution, Stop};

use crate::document::Document;
use crate::visits::StatedTour;

/// A valid tour of a document, ready to be written.
///
/// It serializes as the JSON result, so that a caller can add fields of its own with
/// `#[serde(flatten)]`.
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    pub(super) document: &'a Document,
    pub(super) tour: &'a [usize],
    pub(super) length: f64,
    /// Where each stroke is entered, if that was stated. Otherwise it is entered the best way.
    pub(super) entries: Option<&'a [usize]>,
    pub(super) run: Option<Run>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub(super) lower_bound: Option<f64>,
    pub(super) stop: Stop,
    pub(super) elapsed: Duration,
    pub(super) seed: Option<u64>,
}

impl<'a> Report<'a> {
    /// Reports a tour from anywhere: `name`, `cities`, `length`, `closed`, `tour` and `labels`.
    /// Revisits add `walk` and `walk_labels`, strokes `reversed` and `entries`, and a timing
    /// `arrivals`, `late` and `finish`.
    ///
    /// # Errors
    /// If `Problem::measure` refuses the tour.
    pub fn of_tour(document: &'a Document, tour: &'a [usize]) -> Result<Self, replitour::Error> {
        let length = document.problem().measure(tour)?;
        Ok(Report { document, tour, length, entries: None, run: None })
    }

    /// Reports a tour with each stroke entered where its file says, if that does.
    #[doc(hidden)]
    pub fn of_stated(
        document: &'a Document,
        stated: &'a StatedTour,
    ) -> Result<Self, replitour::Error> {
        let (tour, Some(entries)) = (&stated.tour, &stated.entries) else {
            return Report::of_tour(document, &stated.tour);
        };
        let length = document.problem().route_entering(tour, entries)?.length;
        Ok(Report { document, tour, length, entries: Some(entries), run: None })
    }

    /// Reports a solution of the document's problem, which adds `lower_bound`, `stop`, `seconds`
    /// and `seed`.
    pub fn of_solution(
        document: &'a Document,
        solution: &'a Solution,
        elapsed: Duration,
        seed: u64,
    ) -> Self {
        let run = Run {
            lower_bound: solution.lower_bound,
            stop: solution.stop,
            elapsed,
            seed: Some(seed),
        };
        Report {
            document,
            tour: &solution.tour,
            length: solution.length,
            entries: None,
            run: Some(run),
        }
    }

    /// Adds how the search ended, for a caller that has no seed to give.
    #[doc(hidden)]
    pub fn ended(self, lower_bound: Option<f64>, stop: Stop, elapsed: Duration) -> Self {
        Report { run: Some(Run { lower_bound, stop, elapsed, seed: None }), ..self }
    }

    /// States another length than the sum of the legs, as LKH does for a makespan.
    #[doc(hidden)]
    pub fn costing(self, length: f64) -> Self {
        Report { length, ..self }
    }

    /// The document that the tour belongs to.
    pub fn document(&self) -> &'a Document {
        self.document
    }

    /// The cities in visiting order, as indices from 0.
    pub fn tour(&self) -> &'a [usize] {
        self.tour
    }

    /// The tour's length.
    pub fn length(&self) -> f64 {
        self.length
    }
}
