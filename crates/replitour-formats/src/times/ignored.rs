//! What is said of columns that seem to belong to a schedule, but are not heeded.

use super::columns::{Schedule, WIDEST, claims, first_cell, holds_times};
use super::table::is_blank;
use crate::clock::written::{self, DateOrder, Duration, Moment};
use crate::error::{Error, Result, list, quote};
use crate::headings::{self, TimeClaim, Timely};
use crate::number::has_digits;
use crate::records::Records;
use crate::strings::fold;
use crate::units::DAY;

/// The columns of a timetable that we wrote, which may be read again.
const OURS: [&str; 7] = ["arrival", "departure", "return", "wait", "late", "leg", "total"];
const ADD_DATES: &str = "put the date in each time, as in 2026-03-02 8:30";

/// For a table whose schedule nobody asked for.
pub(super) fn unasked(records: &Records) -> Option<String> {
    let claims = claims(records);
    let headed = |wanted, least| {
        let found =
            claims.iter().filter(move |&&(_, kind, claim)| kind == wanted && claim >= least);
        found.map(|found| found.0).filter(|&column| first_cell(records, column).is_some())
    };
    let by_clock = |kind, least| headed(kind, least).find(|&column| holds_times(records, column));
    // Numbers under `due` alone may be anything, such as money.
    let by_numbers = || {
        headed(Timely::Opens, TimeClaim::Sure).next()?;
        headed(Timely::Closes, TimeClaim::Sure)
            .find(|&column| first_cell(records, column).is_some_and(has_digits))
    };
    let times = by_clock(Timely::Closes, TimeClaim::Likely)
        .or_else(|| by_clock(Timely::Window, TimeClaim::Likely))
        .or_else(by_numbers);
    let (what, column) = match times {
        Some(column) => ("times", column),
        None => ("stops", headed(Timely::After, TimeClaim::Sure).next()?),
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
            &format!("for a round of several days, {ADD_DATES}"),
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

/// Refuses windows by the clock beside a column that puts the stops on different days. As one
/// day's round they would be wrong. Nor can the two be joined: a date says nothing of when a stop
/// without times is due, or of the day of the return.
pub(super) fn refuse_several_days(records: &Records, schedule: &Schedule) -> Result<()> {
    let is_of_days = |&column: &usize| {
        !schedule.columns().any(|taken| taken == column)
            && headings::names_the_day(&records.headings[column])
            && holds_several_days(records, column)
    };
    let Some(column) = (0..records.headings.len().min(WIDEST)).find(is_of_days) else {
        return Ok(());
    };
    Err(Error::file(format!(
        "the days under {} differ, but the times have no dates; make a table for each day, or for \
         a round of several days, {ADD_DATES}; if they are not the days of the visits, rename the \
         column",
        quote(&records.title(column))
    )))
}

/// Whether its cells are dates or days of the week, and not all the same.
fn holds_several_days(records: &Records, column: usize) -> bool {
    const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";
    // One spelling for each day.
    let day = |cell: &str| {
        let (order, name) = (DateOrder::shown_by(cell).or(Some(DateOrder::Day)), fold(cell));
        let weekday = WEEKDAYS.split(' ').find(|day| name.len() > 2 && day.starts_with(&name));
        let dated = written::moment(cell, order).ok().and_then(Moment::dated);
        dated.map(|dated| dated.date.to_string()).or(weekday.map(String::from))
    };
    let is_named = headings::names_the_day(&records.headings[column]);
    let mut cells = records.column(column).filter(|cell| !is_blank(cell));
    let Some(first) = cells.next() else { return false };
    let first_day = day(first);
    (first_day.is_some() || is_named && !holds_times(records, column))
        && cells.any(|cell| cell != first && (first_day.is_none() || day(cell) != first_day))
}
