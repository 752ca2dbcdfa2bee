//! Times that a program gives city by city, and a clock that it can keep. For the Python package.

use jiff::civil::Date;
use jiff::tz::Offset;
use replitour::Timing;

use super::columns::Schedule;
use super::table::{StopRows, TimeReader};
use super::{service, windows};
use crate::clock::{Calendar, Clock, Costs, Style};
use crate::document::Document;
use crate::error::{Error, Result};
use crate::number::Decimal;
use crate::options::ReadOptions;
use crate::records::Records;

/// Applies the speed, and the schedule in the columns of a document that was read without them.
pub fn heed_columns(document: &mut Document, options: &ReadOptions) -> Result<()> {
    super::heed_own(document, options)
}

/// Replaces the windows by these, which are written as in a table with a row for each city.
pub fn read_windows(document: &mut Document, rows: &[[String; 2]]) -> Result<()> {
    let schedule = Schedule { opens: Some(0), closes: Some(1), ..Schedule::default() };
    read(document, ["opens", "closes"], rows, |reader, timing| {
        windows::read(reader, &schedule).map(|windows| timing.windows = windows)
    })
}

/// The same for the service times.
pub fn read_service(document: &mut Document, rows: &[[String; 1]]) -> Result<()> {
    read(document, ["service"], rows, |reader, timing| {
        service::read(reader, 0).map(|service| timing.service = service)
    })
}

fn read<const N: usize>(
    document: &mut Document,
    headings: [&str; N],
    rows: &[[String; N]],
    fill: impl FnOnce(&mut TimeReader, &mut Timing) -> Result<()>,
) -> Result<()> {
    let (count, cities) = (rows.len(), document.problem().cities());
    if count != cities {
        return Err(Error::options(format!("there are {count} rows for {cities} cities")));
    }
    let mut records = Records { headings: headings.map(String::from).into(), ..Records::default() };
    for row in rows {
        records.push(&row.each_ref().map(|cell| cell.trim().replace('\0', " ")))?;
    }
    let options = ReadOptions { decimal: Some(Decimal::Point), ..ReadOptions::default() };
    let table = StopRows { records: &records, lines: &[], cities: None };
    let mut timing = document.problem().timing().cloned().unwrap_or_default();
    let mut reader = TimeReader::new(table, document, &options);
    fill(&mut reader, &mut timing)?;
    let TimeReader { clock, warnings, has_units, .. } = reader;
    document.clock = clock;
    document.warnings.extend(warnings);
    document.check_costs_as_times(has_units)?;
    document.set_timing(timing)
}

/// The name of a style, and the seconds in the unit of its counts; for dates the first day, the
/// offset in seconds and whether a blank follows the date; and the seconds in a unit of cost, or 0
/// for distances.
pub type PackedClock = (String, f64, Option<(String, Option<i32>, bool)>, Option<f64>);

/// A document's clock as plain values.
pub fn pack_clock(document: &Document) -> PackedClock {
    let Clock { style, costs } = document.informed_clock();
    let (name, unit, calendar) = match style {
        Style::Numbers => ("numbers", 1.0, None),
        Style::Counts(unit) => ("counts", unit, None),
        Style::TwentyFour => ("24", 1.0, None),
        Style::Twelve => ("12", 1.0, None),
        Style::Dates(Calendar { first, offset, is_spaced }) => {
            ("dates", 1.0, Some((first.to_string(), offset.map(Offset::seconds), is_spaced)))
        }
    };
    let tick = match costs {
        Costs::Unknown => None,
        Costs::Distances => Some(0.0),
        Costs::Times(seconds) => Some(seconds),
    };
    (name.into(), unit, calendar, tick)
}

/// Gives a document the clock that [`pack_clock`] took from another.
pub fn unpack_clock(
    document: &mut Document,
    (name, unit, calendar, tick): PackedClock,
) -> Result<()> {
    let dates = |(first, offset, is_spaced): (String, Option<i32>, bool)| {
        let offset = offset.map(Offset::from_seconds).transpose().ok()?;
        Some(Style::Dates(Calendar { first: first.parse::<Date>().ok()?, offset, is_spaced }))
    };
    let style = match name.as_str() {
        "numbers" => Some(Style::Numbers),
        "counts" => Some(Style::Counts(unit)),
        "24" => Some(Style::TwentyFour),
        "12" => Some(Style::Twelve),
        _ => calendar.and_then(dates),
    };
    let costs = match tick {
        None => Costs::Unknown,
        Some(0.0) => Costs::Distances,
        Some(seconds) => Costs::Times(seconds),
    };
    document.clock =
        Clock { style: style.ok_or_else(|| Error::file("the clock is damaged"))?, costs };
    Ok(())
}
