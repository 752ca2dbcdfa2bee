//! The columns of times in the table of stops.

use replitour_formats::Itinerary;

/// What the times add to the heading and to each row of the table of stops, with their columns
/// aligned. A route without times adds nothing.
pub(super) fn columns(itinerary: &Itinerary) -> Vec<String> {
    if itinerary.timetable().is_none() {
        return Vec::new();
    }
    let mut rows = vec![["Arrival", "Wait", "Departure"].map(String::from)];
    rows.extend((0..=itinerary.legs().len()).map(|row| itinerary.times(row)));
    let widths = [0, 1, 2].map(|at| rows.iter().map(|row| row[at].len()).max().unwrap_or(0));
    let aligned = |(cell, width): (&String, usize)| format!("  {cell:>width$}");
    rows.iter().map(|row| row.iter().zip(widths).map(aligned).collect()).collect()
}
