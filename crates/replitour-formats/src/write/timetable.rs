//! A route's timetable, as rows for people.

use replitour::Timetable;

use super::Itinerary;

/// A *row* is a stop's place, or the one after the last for a loop's return. Rows are for a tour
/// that begins at its start.
impl Itinerary<'_> {
    /// The times, if the problem has a timing.
    pub fn timetable(&self) -> Option<&Timetable> {
        self.route.timetable.as_ref()
    }

    /// The places of the stops that are late. That of a loop's start stands for the return.
    pub fn late_places(&self) -> Vec<usize> {
        let late = self.timetable().map_or(&[][..], |times| &times.late);
        (0..late.len()).filter(|&place| late[place] > 0.0).collect()
    }

    /// A row's arrival, wait and departure, in the input's style. Each is empty if there is none.
    pub fn times(&self, row: usize) -> [String; 3] {
        let clock = self.report.document.clock();
        match self.timetable() {
            None => Default::default(),
            Some(times) if row == times.arrivals.len() => {
                [clock.show(times.finish), String::new(), String::new()]
            }
            Some(times) => [
                clock.show(times.arrivals[row]),
                if times.waits[row] > 0.0 { clock.span(times.waits[row]) } else { String::new() },
                clock.show(times.departures[row]),
            ],
        }
    }

    /// How late a row is, in the input's style, if it is.
    pub fn lateness(&self, row: usize) -> Option<String> {
        let (document, late) = (self.report.document, &self.timetable()?.late);
        let is_setting_out = row == 0 && document.problem().is_closed();
        let late = late[row % late.len()];
        (late > 0.0 && !is_setting_out).then(|| document.clock().span(late))
    }
}
