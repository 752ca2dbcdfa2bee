//! Warnings about columns that seem to belong to a schedule, but are not heeded.

use super::columns::{Schedule, WIDEST, claims, first_cell, holds_times};
use super::table::is_blank;
use crate::clock::written::{self, DateOrder, Duration, Moment};
use crate::error::{list, quote};
use crate::headings::{self, TimeClaim, Timely};
use crate::number::has_digits;
use crate::records::Records;
use crate::units::DAY;

/// The columns of a timetable that we wrote, which may be read again.
const OURS: [&str; 7] = ["arrival", "departure", "return", "wait", "late", "leg", "total"];
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";

/// For a table whose schedule nobody asked for.
pub(super) fn unasked(records: &Records) -> Option<String> {
    let claims = claims(records);
    let filled = |wanted| {
        let is_it = |&&(column, kind, claim): &&(usize, Timely, TimeClaim)| {
            (kind, claim) == (wanted, TimeClaim::Sure) && first_cell(records, column).is_some()
        };
        Vec::from_iter(claims.iter().filter(is_it).map(|found| found.0))
    };
    // Numbers under `due` alone may be anything, such as money.
    let has_opens = !filled(Timely::Opens).is_empty();
    let is_of_times = |&column: &usize| {
        holds_times(records, column)
            || has_opens && first_cell(records, column).is_some_and(has_digits)
    };
    let (what, column) = match filled(Timely::Closes).into_iter().find(is_of_times) {
        Some(column) => ("times", column),
        None => ("stops", *filled(Timely::After).first()?),
    };
    let title = quote(&records.title(column));
    Some(format!("the {what} under {title} were ignored; to heed them, pass --windows"))
}

/// For a table whose `schedule` was found by its headings. `has_dates` is whether its windows have.
pub(super) fn overlooked(records: &Records, schedule: &Schedule, has_dates: bool) -> Vec<String> {
    let is_free = |&column: &usize| {
        let heading = &records.headings[column];
        let first_word = heading.split([' ', '_']).next().unwrap_or("");
        !schedule.columns().any(|taken| taken == column) && !OURS.contains(&first_word)
    };
    let warn = |what: &str, is_missed: &dyn Fn(usize) -> bool, advice: &str| {
        let free = (0..records.headings.len().min(WIDEST)).filter(is_free);
        let missed = free.filter(|&column| is_missed(column));
        let titles = list(missed.map(|column| quote(&records.title(column))));
        (!titles.is_empty()).then(|| format!("the {what} under {titles} were ignored; {advice}"))
    };
    let has_window = schedule.window.or(schedule.opens).or(schedule.closes).is_some();
    let warnings = [
        warn(
            "times",
            &|column| are_missed_times(records, schedule, column),
            "to heed them, pass --columns with opens, closes or service",
        ),
        warn(
            "days",
            &|column| has_window && !has_dates && holds_several_days(records, column),
            "for a round of several days, put the date in each time, as in 2026-03-02 8:30",
        ),
        warn(
            "stops",
            &|column| {
                records.headings[column].eq_ignore_ascii_case("before")
                    && first_cell(records, column).is_some()
                    && !holds_times(records, column)
            },
            "list the stops that must come first in a column headed after, or pass --before",
        ),
    ];
    warnings.into_iter().flatten().collect()
}

fn are_missed_times(records: &Records, schedule: &Schedule, column: usize) -> bool {
    let lacks_an_end = schedule.window.or(schedule.opens.and(schedule.closes)).is_none();
    let is_numeric = first_cell(records, column).is_some_and(has_digits);
    match headings::timely(&records.headings[column]) {
        Some((Timely::Service, _)) => is_numeric && schedule.service.is_none(),
        Some((Timely::After, _)) => false,
        Some(_) => is_numeric && lacks_an_end,
        None if schedule.service.is_none() && is_numeric && holds_durations(records, column) => {
            true
        }
        None => lacks_an_end && holds_times(records, column),
    }
}

/// By its heading or by its first cell. A lone `m` is more often metres than minutes.
fn holds_durations(records: &Records, column: usize) -> bool {
    let is_in_metres = |text: &str| {
        let mut words = text.rsplit(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        words.next().is_some_and(|word| word.eq_ignore_ascii_case("m"))
    };
    let (heading, cell) = (&records.headings[column], first_cell(records, column).unwrap_or(""));
    let is_named = records.time_unit(column).is_some_and(|unit| unit < DAY)
        && heading.len() > 1
        && !is_in_metres(heading);
    let is_spelt = matches!(written::duration(cell), Ok(Duration::Seconds(_)))
        && cell.contains(' ')
        && !is_in_metres(cell);
    is_named || is_spelt || heading.to_lowercase().contains("duration")
}

/// Whether its cells are dates or days of the week, and not all the same.
fn holds_several_days(records: &Records, column: usize) -> bool {
    let is_day = |cell: &str| {
        let (order, name) =
            (DateOrder::shown_by(cell).or(Some(DateOrder::Day)), cell.to_lowercase());
        let is_date = matches!(written::moment(cell, order), Ok(Moment::Dated(_)));
        is_date || name.len() > 2 && WEEKDAYS.split(' ').any(|day| day.starts_with(&name))
    };
    let is_named =
        ["day", "date"].iter().any(|word| records.headings[column].eq_ignore_ascii_case(word));
    let mut cells = records.column(column).filter(|cell| !is_blank(cell));
    cells.next().is_some_and(|first| (is_named || is_day(first)) && cells.any(|cell| cell != first))
}
