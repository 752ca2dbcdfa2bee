//! The schedule that a table's columns state.

mod after;
mod columns;
mod costs;
mod departure;
mod ends;
pub(crate) mod given;
mod ignored;
mod service;
mod speed;
mod table;
mod windows;

pub(crate) use columns::{roles, taken_columns};
pub(crate) use table::StopRows;

use replitour::Timing;

use crate::clock::Style;
use crate::document::{Document, explain};
use crate::error::{Error, Result};
use crate::limits;
use crate::options::ReadOptions;
use columns::Schedule;

/// Applies the speed, and the schedule in the input's own columns.
pub(crate) fn heed_own(document: &mut Document, options: &ReadOptions) -> Result<()> {
    let records = document.records.take();
    let table =
        records.as_ref().map(|records| StopRows { records, lines: &records.lines, cities: None });
    let outcome = heed(table, document, options);
    document.records = records;
    outcome
}

/// Applies the speed, and the schedule in a table about the document's cities.
pub(crate) fn heed(
    table: Option<StopRows>,
    document: &mut Document,
    options: &ReadOptions,
) -> Result<()> {
    // A speed looks at every pair of points, which for too many would take long in vain.
    if options.asks_for_schedule() {
        let outcome = limits::check_schedule(document.problem().stops());
        outcome.map_err(|error| Error::options(error.to_string()))?;
    }
    options.speed.map_or(Ok(()), |speed| speed.apply(table, document))?;
    if !options.asks_for_schedule() {
        let table = table.filter(|_| !document.problem().is_scheduled());
        document.warnings.extend(table.and_then(|table| ignored::unasked(table.records)));
        return Ok(());
    }
    let has_own = document.problem().timing().is_some();
    let Some(table) = table else {
        let rule = "the input has no columns of windows or precedences; those of a matrix or a graph \
                    are in the table of --stops";
        return if has_own { Ok(()) } else { Err(Error::options(rule)) };
    };
    let schedule = Schedule::of(table.records, options)?;
    match (schedule.has_times(), has_own) {
        (true, true) => return Err(Error::options("--windows: the input has windows of its own")),
        (true, false) => set_times(table, &schedule, document, options)?,
        (false, false) if schedule.after.is_none() => return Err(columns::none_in(table.records)),
        (false, _) => {}
    }
    if matches!(document.clock.style, Style::TwentyFour | Style::Twelve) {
        ignored::refuse_several_days(table.records, &schedule)?;
    }
    schedule.after.map_or(Ok(()), |column| after::set(table, column, document))?;
    if options.asks_for_windows() {
        let has_dates = matches!(document.clock.style, Style::Dates(_));
        document.warnings.extend(ignored::overlooked(table.records, &schedule, has_dates));
    }
    document.first_listed = table.cities.and_then(|cities| cities.first().copied());
    document.source += &schedule.describe(table.records);
    Ok(())
}

fn set_times(
    table: StopRows,
    schedule: &Schedule,
    document: &mut Document,
    options: &ReadOptions,
) -> Result<()> {
    let mut reader = table::TimeReader::new(table, document, options);
    let mut timing = Timing::default();
    timing.windows = windows::read(&mut reader, schedule)?;
    if let Some(column) = schedule.service {
        timing.service = service::read(&mut reader, column)?;
    }
    let table::TimeReader { clock, warnings, has_units, .. } = reader;
    document.clock = clock;
    document.warnings.extend(warnings);
    document.check_costs_as_times(has_units)?;
    document.set_timing(timing)
}

impl Document {
    fn set_timing(&mut self, timing: Timing) -> Result<()> {
        let outcome = self.problem_mut().set_timing(timing);
        outcome.map_err(|error| Error::options(explain(&error, self)))
    }
}
