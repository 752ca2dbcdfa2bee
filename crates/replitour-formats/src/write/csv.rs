//! The tour as CSV, in the dialect of the input.

use std::io::{self, Write};

use super::{Report, stops};
use crate::number;
use crate::options::Decimal;

pub(super) fn write(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let document = report.document;
    let (delimiter, decimal) = (document.dialect.delimiter, document.dialect.decimal);
    if document.dialect.needs_mark {
        write!(out, "\u{feff}")?;
    }
    let (own, added) = stops::headings(document);
    for heading in &own {
        write_cell(out, heading, delimiter)?;
    }
    writeln!(out, "{}", added.join(&delimiter.to_string()))?;
    for stop in stops::stops(report) {
        for cell in stops::cells(document, stop.city) {
            write_cell(out, &cell, delimiter)?;
        }
        let [leg, running] = [stop.leg, stop.running].map(|cost| match decimal {
            Decimal::Point => cost.to_string(),
            Decimal::Comma => cost.to_string().replace('.', ","),
        });
        let (order, number) = (stop.order, document.number(stop.city));
        writeln!(out, "{order}{delimiter}{number}{delimiter}{leg}{delimiter}{running}")?;
    }
    Ok(())
}

/// Writes a cell and the delimiter after it. An apostrophe keeps a spreadsheet from running the
/// cell as a formula.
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
        write!(out, "\"{guard}{}\"{delimiter}", cell.replace('"', "\"\""))
    } else {
        write!(out, "{guard}{cell}{delimiter}")
    }
}
