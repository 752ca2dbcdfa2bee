//! The tour as CSV, in the dialect of the input.

use std::io::{self, Write};

use super::Itinerary;
use super::notes::Note;
use super::stops::TourTable;
use crate::number;
use crate::number::Decimal;

pub(super) fn write(out: &mut impl Write, itinerary: &Itinerary) -> io::Result<()> {
    let document = itinerary.report.document;
    let (delimiter, decimal) = (document.dialect.delimiter, document.dialect.decimal);
    if document.dialect.needs_mark {
        write!(out, "\u{feff}")?;
    }
    let spell = |number: f64| match decimal {
        Decimal::Point => number.to_string(),
        Decimal::Comma => number.to_string().replace('.', ","),
    };
    let table = TourTable::of(document);
    for heading in &table.own {
        write_cell(out, heading, delimiter)?;
        write!(out, "{delimiter}")?;
    }
    writeln!(out, "{}", [&table.added, &*table.noted].concat().join(&delimiter.to_string()))?;
    for stop in table.stops(itinerary) {
        for cell in &stop.cells {
            write_cell(out, cell, delimiter)?;
            write!(out, "{delimiter}")?;
        }
        let [leg, running] = [stop.leg, stop.running].map(spell);
        let (order, number) = (stop.order, document.number(stop.city));
        write!(out, "{order}{delimiter}{number}{delimiter}{leg}{delimiter}{running}")?;
        for note in &stop.notes {
            write!(out, "{delimiter}")?;
            match *note {
                Note::Number(number) => write!(out, "{}", spell(number)),
                _ => write_cell(out, &note.to_string(), delimiter),
            }?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// An apostrophe keeps a spreadsheet from running the cell as a formula.
fn write_cell(out: &mut impl Write, cell: &str, delimiter: char) -> io::Result<()> {
    let is_number = || {
        [Decimal::Point, Decimal::Comma].into_iter().any(|mark| number::plain(cell, mark).is_some())
    };
    let is_formula =
        cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) && !is_number();
    let guard = if is_formula { "'" } else { "" };
    // A spreadsheet may split at any of these, whichever the file uses.
    let splits = cell.contains([delimiter, ';', '\t', '"', '\n', '\r'])
        || (cell.contains(',') && !is_number());
    if splits || cell.starts_with('#') {
        write!(out, "\"{guard}{}\"", cell.replace('"', "\"\""))
    } else {
        write!(out, "{guard}{cell}")
    }
}
