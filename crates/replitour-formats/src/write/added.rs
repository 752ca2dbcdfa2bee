//! The headings of the columns that a tour adds to the input's own.

use replitour::Problem;

/// The heading by which a tour is read back from CSV.
pub(crate) const NUMBER_HEADING: &str = "city_number";
pub(super) const ADDED: [&str; 4] = ["visit_order", NUMBER_HEADING, "leg_cost", "running_cost"];
pub(super) const VIA: &str = "via";
pub(super) const REVERSED: &str = "reversed";
pub(super) const ENTRY: &str = "entry_vertex";

/// A column of times.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Time {
    Arrival,
    Wait,
    Departure,
    /// When a loop is back. It stands beside the start, whose window limits it.
    Return,
    Late,
}

impl Time {
    pub(super) const ALL: [Time; 5] =
        [Time::Arrival, Time::Wait, Time::Departure, Time::Return, Time::Late];

    pub(super) fn applies_to(self, problem: &Problem) -> bool {
        problem.timing().is_some_and(|timing| match self {
            Time::Return => problem.is_closed(),
            Time::Late => timing.allow_late,
            _ => true,
        })
    }

    pub(super) fn heading(self) -> &'static str {
        match self {
            Time::Arrival => "arrival",
            Time::Wait => "wait",
            Time::Departure => "departure",
            Time::Return => "return",
            Time::Late => "late",
        }
    }
}
