//! The tour as a workbook of one sheet, with the rows and columns of the CSV.

use std::io::{self, Write};

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use super::figures::Figures;
use super::notes::{Note, NoteColumn};
use super::stops::{self, TourTable};
use super::{Itinerary, strokes};
use crate::document::Document;
use crate::error::{Error, Result, quote};

/// Excel's limits. It counts a cell's length in units of UTF-16.
const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;
const LONGEST_CELL: usize = 32_767;

/// The columns' widths are fitted to so many rows, and to at most so many pixels.
const FITTED_ROWS: u32 = 200;
const WIDEST_COLUMN: u32 = 400;

/// Refuses a document that a sheet cannot hold whole.
pub(super) fn check(document: &Document) -> Result<()> {
    let refuse = |limit: String| Err(Error::options(format!("{limit}; write .csv instead")));
    let problem = document.problem();
    let (cities, rows) = (problem.cities(), problem.stops());
    if rows >= MOST_ROWS {
        let most = MOST_ROWS - 1;
        return refuse(format!("a sheet holds {most} rows below its header, not {rows}"));
    }
    let TourTable { own, added, notes, .. } = TourTable::of(document);
    let columns = own.len() + added.len() + notes.len();
    if columns > MOST_COLUMNS {
        return refuse(format!("a sheet holds {MOST_COLUMNS} columns, not {columns}"));
    }
    let long_heading = own.iter().find(|heading| is_long(heading));
    let long_cell = || {
        (0..cities).find_map(|city| {
            let column = stops::cells(document, city).iter().position(|cell| is_long(cell))?;
            Some(format!(
                "the {} of {} {}",
                quote(&own[column]),
                document.nouns()[0],
                document.number(city)
            ))
        })
    };
    let long_stroke = || {
        /// A closed stroke repeats the vertex at which it is entered, which may be a longer one.
        const ROOM: usize = 100;
        let text = |city| strokes::as_text(document, problem.stroke(city).unwrap_or_default());
        let mut shapes = (0..cities).take_while(|_| notes.contains(&NoteColumn::Shape));
        let city = shapes.find(|&city| text(city).len() + ROOM > LONGEST_CELL)?;
        Some(format!("the text of stroke {}", document.number(city)))
    };
    let long_heading = long_heading.map(|heading| format!("the heading {}", quote(heading)));
    match long_heading.or_else(long_cell).or_else(long_stroke) {
        Some(cell) => {
            refuse(format!("a cell holds {LONGEST_CELL} characters, and {cell} has more"))
        }
        None => Ok(()),
    }
}

fn is_long(cell: &str) -> bool {
    cell.len() > LONGEST_CELL && cell.encode_utf16().count() > LONGEST_CELL
}

/// Only the search shows how many cities a leg passes, so too long a list is cut, and says so.
fn fitted(mut via: String) -> String {
    const CUT: &str = " … (cut short: the .csv and the .json have all)";
    if is_long(&via) {
        let end = (0..LONGEST_CELL - CUT.len()).rfind(|&end| via.is_char_boundary(end));
        via.replace_range(end.unwrap_or(0).., CUT);
    }
    via
}

pub(super) fn write(out: &mut impl Write, itinerary: &Itinerary) -> io::Result<()> {
    let table = TourTable::of(itinerary.report.document);
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    let filled = write_header(sheet, &table).and_then(|()| write_rows(sheet, &table, itinerary));
    sheet.set_autofit_max_row(FITTED_ROWS).set_autofit_max_width(WIDEST_COLUMN).autofit();
    out.write_all(&filled.and_then(|()| workbook.save_to_buffer()).map_err(io::Error::other)?)
}

/// With this format, a cell stays text when someone edits it, whatever it starts with.
fn as_text() -> Format {
    Format::new().set_num_format("@")
}

fn write_header(sheet: &mut Worksheet, table: &TourTable) -> Result<(), XlsxError> {
    let format = as_text().set_bold();
    sheet.set_name("Tour")?.set_freeze_panes(1, 0)?;
    for (heading, column) in table.own.iter().chain(&table.added).chain(&table.noted).zip(0..) {
        sheet.write_string_with_format(0, column, heading, &format)?;
    }
    Ok(())
}

fn write_rows(
    sheet: &mut Worksheet,
    table: &TourTable,
    itinerary: &Itinerary,
) -> Result<(), XlsxError> {
    let document = itinerary.report.document;
    let (figures, format) = (Figures::of(document), as_text());
    for (stop, row) in table.stops(itinerary).zip(1..) {
        let cells = &stop.cells;
        for (cell, column) in cells.iter().zip(0..).filter(|(cell, _)| !cell.is_empty()) {
            match figures.value(stop.city, column.into(), cell) {
                Some(value) => sheet.write_number(row, column, value),
                None => sheet.write_string_with_format(row, column, &**cell, &format),
            }?;
        }
        let (first, number) = (cells.len() as u16, document.number(stop.city));
        sheet.write_row(row, first, [stop.order as f64, number as f64, stop.leg, stop.running])?;
        // A TSPLIB file may number its nodes with more digits than Excel keeps.
        if number >= 10_u64.pow(f64::DIGITS) {
            sheet.write_string_with_format(row, first + 1, number.to_string(), &format)?;
        }
        for (note, column) in stop.notes.into_iter().zip(first + table.added.len() as u16..) {
            match note {
                Note::Empty => continue,
                Note::Text(text) => {
                    sheet.write_string_with_format(row, column, fitted(text), &format)
                }
                Note::Time { days, format, .. } => {
                    let format = Format::new().set_num_format(format);
                    sheet.write_number_with_format(row, column, days, &format)
                }
                Note::Truth(truth) => sheet.write_boolean(row, column, truth),
                Note::Number(number) => sheet.write_number(row, column, number),
            }?;
        }
    }
    Ok(())
}
