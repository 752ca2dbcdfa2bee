//! How long each stop takes.

use super::table::{Cell, TimeReader};
use crate::clock::written::{self, Duration, Parsed};
use crate::clock::{Costs, unit_name};
use crate::error::Result;
use crate::units::HOUR;

/// The service of each city, in the costs' unit.
pub(super) fn read(reader: &mut TimeReader, column: usize) -> Result<Vec<f64>> {
    let table = reader.table;
    let unit = table.records.time_unit(column);
    let mut service = vec![0.0; reader.document.problem().cities()];
    let mut bare = None;
    for cell in table.cells(column) {
        let found = duration(reader, cell, unit).and_then(|found| match found {
            Duration::Number(number) => {
                bare = bare.or((number > 0.0).then_some(cell));
                Ok(number)
            }
            Duration::Seconds(seconds) | Duration::TwoParts(seconds) => {
                reader.has_units = true;
                reader.clock.in_costs(seconds)
            }
        });
        service[table.city(cell.row)] = found.map_err(|cause| reader.refuse(cell, cause))?;
    }
    // Beside clock times people mean minutes, whatever the costs are in.
    let is_converted = reader.options.speed.is_some_and(|speed| speed.has_length());
    let is_doubtful =
        (reader.has_units || is_converted) && reader.clock.costs != Costs::Times(60.0);
    if let Some(cell) = bare.filter(|_| is_doubtful) {
        let unit = unit_name(reader.clock.tick());
        let advice = "else give a unit in the heading, as in service (min)";
        reader.warn(cell, &format!("was taken for {unit}, as the costs are; {advice}"));
    }
    Ok(service)
}

/// Only a duration in the costs' unit is left a number.
fn duration(reader: &TimeReader, cell: Cell, unit: Option<f64>) -> Parsed<Duration> {
    match (written::duration(&reader.plain(cell.text)?)?, unit) {
        (Duration::Number(number), Some(unit)) => Ok(Duration::Seconds(number * unit)),
        (Duration::TwoParts(seconds), _)
            if seconds > 0.0 && unit.map_or(seconds >= 5.0 * HOUR, |unit| unit != HOUR) =>
        {
            Err(
                "may be hours and minutes, or minutes and seconds; write it as 10 min, or as 0:10:00",
            )
        }
        (duration, _) => Ok(duration),
    }
}
