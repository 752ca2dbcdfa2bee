//! The two ends of each row's window, as they are written: in two cells, or in one.

use super::columns::{RANGE_MARKS, Schedule};
use super::table::{Cell, TimeReader, is_blank};
use crate::clock::written::{self, DateOrder, Dial, Moment, Parsed, TimeOfDay};
use crate::error::Result;
use crate::units::{DAY, HOUR};

/// When a stop opens, or closes.
#[derive(Clone, Copy)]
pub(super) struct WindowEnd<'a> {
    pub(super) cell: Cell<'a>,
    pub(super) moment: Moment,
}

/// A row's opening and closing.
pub(super) type WindowEnds<'a> = [Option<WindowEnd<'a>>; 2];

pub(super) fn parse<'a>(
    reader: &TimeReader<'a>,
    schedule: &Schedule,
) -> Result<Vec<WindowEnds<'a>>> {
    let table = reader.table;
    let cells = |column: Option<usize>| column.into_iter().flat_map(|column| table.cells(column));
    let all = [schedule.opens, schedule.closes, schedule.window].into_iter().flat_map(cells);
    let order = all.into_iter().find_map(|cell| DateOrder::shown_by(cell.text));
    let mut rows = vec![[None; 2]; table.records.rows.len()];
    for (side, column) in [schedule.opens, schedule.closes].into_iter().enumerate() {
        for cell in cells(column) {
            let end = end(reader, cell, order).map_err(|cause| reader.refuse(cell, cause))?;
            rows[cell.row][side] = Some(end);
        }
    }
    for cell in cells(schedule.window) {
        rows[cell.row] = range(reader, cell, order).map_err(|cause| reader.refuse(cell, cause))?;
    }
    Ok(rows)
}

fn end<'a>(reader: &TimeReader, cell: Cell<'a>, order: Option<DateOrder>) -> Parsed<WindowEnd<'a>> {
    if let [b'0', b'0'..=b'9', b'0'..=b'5', b'0'..=b'9'] = cell.text.as_bytes() {
        return Err("may be a clock time or a number; write it as 8:30, or with no leading zero");
    }
    let unit = reader.table.records.time_unit(cell.column);
    let moment = match (written::moment(&reader.plain(cell.text)?, order)?, unit) {
        (Moment::Number(number), Some(unit)) => Moment::Elapsed(number * unit),
        (moment, _) => moment,
    };
    Ok(WindowEnd { cell, moment })
}

/// Both ends of `8:00-12:00` or `[480, 720]`, or the one of `-12:00`.
fn range<'a>(
    reader: &TimeReader,
    cell: Cell<'a>,
    order: Option<DateOrder>,
) -> Parsed<WindowEnds<'a>> {
    const NO_RANGE: &str = "is not one window such as 8:00-12:00";
    const LONGEST: usize = 200;
    let text = Some(cell.text).filter(|text| text.len() <= LONGEST).ok_or(NO_RANGE)?;
    let half = |text: &'a str| match text.trim().trim_matches('"') {
        text if text.is_empty() || (is_blank(text) && text.len() > 1) => Ok(None),
        text => end(reader, Cell { text, ..cell }, order).map(Some),
    };
    let pair = text.strip_prefix(['[', '(']).and_then(|text| text.strip_suffix([']', ')']));
    let (text, marks): (_, &[&str]) = match pair {
        Some(pair) => (pair, &[","]),
        None => (text, &RANGE_MARKS),
    };
    let cuts = marks.iter().flat_map(|mark| text.match_indices(mark));
    let splits: Vec<Parsed<WindowEnds>> = Vec::from_iter(
        cuts.map(|(at, mark)| Ok([half(&text[..at])?, half(&text[at + mark.len()..])?])),
    );
    // A date or an offset has dashes of its own, beside which stand bare numbers.
    let is_even = |row: &WindowEnds| {
        let [opens, closes] = row.map(|end| end.map(|end| matches!(end.moment, Moment::Dated(_))));
        opens.zip(closes).is_none_or(|(opens, closes)| opens == closes)
    };
    let mut readings = splits.iter().filter_map(|split| split.ok()).filter(is_even);
    match (readings.next(), readings.next(), &splits[..]) {
        (Some(row), None, _) => Ok(share_half_of_day(row)),
        (None, _, [Err(cause)]) => Err(cause),
        _ => Err(NO_RANGE),
    }
}

/// Where only one end of a range says am or pm, the other lies within twelve hours of it:
/// `1-3pm` opens at 13:00, `11-1pm` at 11:00, and `9am-5` closes at 17:00.
fn share_half_of_day(mut row: WindowEnds) -> WindowEnds {
    const HALF: f64 = 12.0 * HOUR;
    for (bare, stated) in [(0, 1), (1, 0)] {
        let (Some(end), Some(other)) = (row[bare], row[stated]) else { break };
        // People write 12 am for noon too, so that settles nothing.
        let is_telling = |time: &TimeOfDay| time.dial == Dial::Twelve && time.seconds >= HOUR;
        let Some(other) = other.moment.of_day().filter(is_telling) else { continue };
        let Some(morning) = as_morning(end) else { continue };
        let lasts = if bare == 0 { other.seconds - morning } else { morning - other.seconds };
        let lasts = lasts.rem_euclid(DAY);
        let seconds = if lasts > 0.0 && lasts <= HALF { morning } else { morning + HALF };
        let moment = Moment::OfDay(TimeOfDay { seconds, dial: Dial::Twelve });
        row[bare] = Some(WindowEnd { moment, ..end });
    }
    row
}

/// The seconds since midnight of `9`, `9.30` or `9:30` with `am` after it. A leading zero is that of
/// the 24-hour clock.
fn as_morning(WindowEnd { cell, .. }: WindowEnd) -> Option<f64> {
    let time = written::moment(&format!("{} am", cell.text), None).ok()?.of_day()?;
    (!cell.text.starts_with('0')).then_some(time.seconds)
}
