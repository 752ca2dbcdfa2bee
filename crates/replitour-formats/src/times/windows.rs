//! The windows of a table, and the style of time that they share.
//!
//! A time is first read alone, as a [`Moment`]. What its own text leaves open is settled by the other
//! end of its window and by the table's [`Habits`], or else refused. With costs in minutes:
//!
//! ```text
//! opens   closes   window         why
//! 8:30    14:15    [510, 855]     minutes since the first midnight
//!         9:00     [-inf, 540]    an empty cell is no limit
//! 22:00   2:00     [1320, 1560]   it closes before it opens, so on the next day
//! 9:00    5:00     refused        that would last 20 hours, and 17:00 is likelier
//! ```

use super::columns::Schedule;
use super::ends::{self, WindowEnd, WindowEnds};
use super::table::{Cell, TimeReader};
use crate::clock::written::{Dated, Dial, Moment, TimeOfDay};
use crate::clock::{Costs, Style};
use crate::error::Result;
use crate::units::{DAY, HOUR};

/// What a table's times have in common, which settles what one of them leaves open.
struct Habits {
    has_am_or_pm: bool,
    has_several_dates: bool,
    has_only_dates: bool,
    has_offsets: bool,
    /// Whether some stop opens late in the evening.
    is_nocturnal: bool,
}

/// The window of each city, in the costs' unit. Gives the reader's clock its style.
pub(super) fn read(reader: &mut TimeReader, schedule: &Schedule) -> Result<Vec<[f64; 2]>> {
    let rows = ends::parse(reader, schedule)?;
    let ends = || rows.iter().flatten().flatten();
    let unit = |end: &WindowEnd| reader.table.records.time_unit(end.cell.column);
    reader.clock.style = Style::of(ends().map(|end| end.moment), ends().find_map(unit));
    reader.has_units = reader.clock.style != Style::Numbers;
    doubt_numbers(reader, ends().copied());
    let habits = Habits::of(&rows);
    let mut windows = vec![[f64::NEG_INFINITY, f64::INFINITY]; reader.document.problem().cities()];
    for (row, &ends) in rows.iter().enumerate() {
        windows[reader.table.city(row)] = window(reader, ends, &habits)?;
    }
    Ok(windows)
}

/// Bare numbers are in the costs' unit, which their author may not have had in mind.
fn doubt_numbers<'a>(reader: &mut TimeReader, ends: impl Iterator<Item = WindowEnd<'a>> + Clone) {
    let numbers = ends.filter_map(|end| match end.moment {
        Moment::Number(number) => Some((number, end.cell)),
        _ => None,
    });
    let Some((latest, cell)) = numbers.clone().max_by(|a, b| a.0.total_cmp(&b.0)) else { return };
    // A workbook counts days since 1900, and shows that number where a cell has lost its format.
    let is_serial = |(number, _): (f64, _)| number > (latest - 31.0).max(40_000.0);
    if latest < 60_000.0
        && numbers.clone().all(is_serial)
        && numbers.clone().any(|(number, _)| number.fract() != 0.0)
    {
        reader.warn(cell, "was taken for a number; if it is a date, give its cell a date's format");
    }
    let is_converted = reader.options.speed.is_some_and(|speed| speed.has_length());
    if let Costs::Times(tick) = reader.clock.costs
        && (is_converted || (tick < HOUR && latest > 0.0 && latest <= 24.0))
    {
        let unit = crate::clock::unit_name(tick);
        let advice = "else write times as 8:30, or give a unit in the heading, as in closes (h)";
        reader.warn(cell, &format!("was taken for {unit}, as the costs are; {advice}"));
    }
}

impl Habits {
    fn of(rows: &[WindowEnds]) -> Habits {
        let moments = || rows.iter().flatten().flatten().map(|end| end.moment);
        let dates = || moments().filter_map(Moment::dated);
        let first = dates().next().map(|dated| dated.date);
        let mut opens = rows.iter().filter_map(|row| row[0]?.moment.of_day());
        Habits {
            has_am_or_pm: moments()
                .filter_map(Moment::of_day)
                .any(|time| time.dial == Dial::Twelve),
            has_several_dates: dates().any(|dated| Some(dated.date) != first),
            has_only_dates: dates().all(|dated| dated.time.is_none()),
            has_offsets: dates().any(|dated| dated.offset.is_some()),
            is_nocturnal: opens.any(|time| time.seconds >= 19.0 * HOUR),
        }
    }
}

const EITHER_HALF: &str =
    "may be before or after noon; add am or pm, or use the 24-hour clock, as in 14:00";

/// One end in the costs' unit, as far as its own cell and the table's habits tell.
fn value(
    reader: &mut TimeReader,
    WindowEnd { cell, moment }: WindowEnd,
    habits: &Habits,
) -> Result<f64> {
    let is_small_hour = |time: TimeOfDay| time.dial == Dial::Either && time.seconds < 6.0 * HOUR;
    let cause = match moment {
        Moment::Number(_) if matches!(reader.clock.style, Style::Counts(_)) => {
            Some("has no unit, but other times have; give each heading one, as in closes (min)")
        }
        Moment::Elapsed(_) if !reader.clock.is_numbers() => {
            Some("is a length of time, but the other times are by the clock; write it as 8:30")
        }
        Moment::OfDay(_) if habits.has_several_dates => {
            Some("has no date, and the other times are on several days")
        }
        Moment::OfDay(time) if is_small_hour(time) && habits.has_am_or_pm => Some(EITHER_HALF),
        Moment::OfDay(time) if is_small_hour(time) && !habits.is_nocturnal => {
            reader.warn(cell, "was taken for the early morning; else write it as 14:00 or 2:00 pm");
            None
        }
        Moment::Dated(Dated { offset: None, time: Some(_), .. }) if habits.has_offsets => {
            Some("has no offset from UTC, but other times have")
        }
        _ => None,
    };
    cause
        .map_or_else(|| reader.clock.value(moment), Err)
        .map_err(|cause| reader.refuse(cell, cause))
}

fn window(reader: &mut TimeReader, row: WindowEnds, habits: &Habits) -> Result<[f64; 2]> {
    let opens = row[0].map_or(Ok(f64::NEG_INFINITY), |end| value(reader, end, habits))?;
    let Some(last) = row[1] else { return Ok([opens, f64::INFINITY]) };
    let closes = value(reader, last, habits)?;
    doubt_midnight(reader, row);
    let day = DAY / reader.clock.tick();
    let days = match (row[0].map(|first| (first.cell, first.moment)), last.moment) {
        (Some((cell, Moment::OfDay(first))), Moment::OfDay(time))
            if first.dial == Dial::Either
                && time.dial == Dial::Twelve
                && first.seconds + 12.0 * HOUR < time.seconds =>
        {
            return Err(reader.refuse(cell, EITHER_HALF));
        }
        (_, Moment::OfDay(time)) => {
            days_to_close(reader, last.cell, opens * reader.clock.tick(), time)?
        }
        (_, Moment::Dated(Dated { time: None, .. }))
            if habits.has_only_dates || closes <= opens =>
        {
            1.0
        }
        (_, Moment::Dated(Dated { time: None, .. })) => {
            reader.warn(
                last.cell,
                "was taken for the midnight that begins that day; else add a time",
            );
            0.0
        }
        _ => 0.0,
    };
    // A window that lasts to the end of one day must not open on the next.
    if closes + days * day < opens || (days > 0.0 && closes + day == opens) {
        let opens = reader.clock.show_exactly(opens);
        return Err(reader.refuse(last.cell, format!("is before the stop opens, at {opens}")));
    }
    Ok([opens, closes + days * day])
}

/// People write 12 am for noon. That is likely if it ends a morning, or begins an afternoon.
fn doubt_midnight(reader: &mut TimeReader, row: WindowEnds) {
    let hours =
        row.map(|end| end.and_then(|end| end.moment.of_day()).map(|time| time.seconds / HOUR));
    for (end, other, likely) in [(row[0], hours[1], 12.0..=18.0), (row[1], hours[0], 1.0..=12.0)] {
        let Some(WindowEnd { cell, moment: Moment::OfDay(time) }) = end else { continue };
        let is_twelve_am =
            time.dial == Dial::Twelve && time.seconds < HOUR && cell.text.starts_with("12");
        if is_twelve_am && other.is_none_or(|other| likely.contains(&other)) {
            reader.warn(cell, "was taken for the night; noon is 12:00 pm, and midnight 24:00");
        }
    }
}

/// 1 if a window that `opens` so many seconds into the day passes midnight, and otherwise 0.
fn days_to_close(
    reader: &mut TimeReader,
    cell: Cell,
    opens: f64,
    closes: TimeOfDay,
) -> Result<f64> {
    let hours = (closes.seconds + DAY - opens) / HOUR;
    let cause = if closes.seconds == 0.0 && opens == 0.0 {
        "may mean midnight or all day; write 24:00, or leave the window empty"
    } else if closes.seconds == 0.0 {
        return Ok(1.0);
    } else if closes.seconds >= opens || opens >= DAY {
        return Ok(0.0);
    } else if closes.dial == Dial::Either && closes.seconds < 12.0 * HOUR && hours > 12.0 {
        "is before the stop opens; write the afternoon as 17:00 or 5:00 pm, and the next day as \
         5:00 +1"
    } else if hours <= 12.0 || closes.seconds <= 4.0 * HOUR {
        return Ok(1.0);
    } else if hours <= 16.0 {
        reader.warn(
            cell,
            "is before the stop opens, and was taken for the next day; to say so, add +1",
        );
        return Ok(1.0);
    } else {
        "is before the stop opens; if it is on the next day, add +1, as in 9:00 +1"
    };
    Err(reader.refuse(cell, cause))
}
