//! How good a tour is. With windows, its lateness or its finish may count before its length.

use replitour::{Minimise, Problem};
use replitour_formats::{Document, Report};

use super::Ruler;

/// The lesser is the better tour.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Standing {
    /// In all.
    pub late: f64,
    /// If it is minimised.
    pub finish: Option<f64>,
    pub length: f64,
}

impl Standing {
    /// That of a valid tour of this length.
    pub fn of(problem: &Problem, tour: &[usize], length: f64) -> Standing {
        let aims = Aims::of(problem);
        let rank = (aims.lateness || aims.finish).then(|| problem.rank(tour).ok()).flatten();
        let [late, finish, _] = rank.unwrap_or_default();
        Standing { late, finish: aims.finish.then_some(finish), length }
    }

    pub fn of_report(report: &Report) -> Standing {
        Standing::of(report.document().problem(), report.tour(), report.length())
    }

    /// The place of the first of the best.
    pub fn best(all: &[Standing]) -> Option<usize> {
        (0..all.len()).reduce(|best, next| if all[next] < all[best] { next } else { best })
    }

    /// To follow "length": `2 h 5 min`, or `2 h 5 min (10 min late, finish 14:20)`.
    pub fn show(self, document: &Document, ruler: Ruler) -> String {
        let clock = document.clock();
        let late = (self.late > 0.0).then(|| format!("{} late", clock.span(self.late)));
        let finish = self.finish.map(|finish| format!("finish {}", clock.show(finish)));
        let (length, more) =
            (ruler.show(self.length), Vec::from_iter(late.into_iter().chain(finish)));
        if more.is_empty() { length } else { format!("{length} ({})", more.join(", ")) }
    }
}

/// What counts before the length.
#[derive(Clone, Copy)]
pub struct Aims {
    pub lateness: bool,
    pub finish: bool,
}

impl Aims {
    pub fn of(problem: &Problem) -> Aims {
        let timing = problem.timing();
        Aims {
            lateness: timing.is_some_and(|timing| timing.allow_late),
            finish: timing.is_some_and(|timing| timing.minimise == Minimise::Finish),
        }
    }
}
