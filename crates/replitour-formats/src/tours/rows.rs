//! The CSV and the workbook that this crate writes, also after a spreadsheet has saved them. The
//! tour is the order of their rows.

use super::not_a_city;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::number::node_number;
use crate::options::{Delimiter, ReadOptions};
use crate::table::{Head, Row};
use crate::visits::{FORMS, Listing, StatedTour};
use crate::workbook;
use crate::write::{NUMBER_HEADING, result_keys};

/// `None` if the text is no such CSV.
pub(super) fn read_csv(text: &str, document: &Document) -> Option<Result<StatedTour>> {
    plain(&text.chars().take(1 << 16).collect::<String>()).find(NUMBER_HEADING)?;
    // Odd names can mislead the guess of the delimiter, so those that are written get a turn.
    [None, Some(b','), Some(b';')].into_iter().find_map(|delimiter| {
        let options = ReadOptions { delimiter: delimiter.map(Delimiter), ..Default::default() };
        read(&Head::of_text(text, &options), document)
    })
}

pub(super) fn read_workbook(bytes: &[u8], document: &Document) -> Result<StatedTour> {
    workbook::find_in_sheets(bytes, |head| read(head, document))?.unwrap_or_else(|| {
        Err(Error::file(format!("no sheet has a column {NUMBER_HEADING}; {FORMS}")))
    })
}

/// A spreadsheet's owner may have tidied the heading.
fn plain(text: &str) -> String {
    text.to_ascii_lowercase().replace(' ', "_")
}

/// `None` if the table has no column of the cities' numbers.
fn read(head: &Head, document: &Document) -> Option<Result<StatedTour>> {
    let is_number_heading = |cell: &str| {
        let suffix = plain(cell).strip_prefix(NUMBER_HEADING).map(str::to_owned);
        suffix.is_some_and(|suffix| suffix.chars().all(|c| c == '_' || c.is_ascii_digit()))
    };
    let (top, column) = head.rows.iter().enumerate().find_map(|(top, row)| {
        Some((top, row.cells.iter().rposition(|cell| is_number_heading(cell))?))
    })?;
    let header = &head.rows[top];
    let (mut cursor, mut row) = (head.sheet.rows_from(header.offset), Row::default());
    let (mut listing, mut offsets) = (Listing::default(), Vec::new());
    let keys = result_keys(document);
    let [reversed, entry] = [keys.reversed, keys.entry]
        .map(|key| header.cells.iter().rposition(|cell| plain(cell) == key));
    let name = name_column(header, document);
    cursor.next_filled(&mut row);
    while cursor.next_filled(&mut row) {
        let Some(number) = node_number(row.cell(column)) else {
            return Some(Err(not_a_city(row.cell(column)).at(head.sheet.line(row.offset))));
        };
        let cell = |column: Option<usize>| column.map(|column| row.cell(column).to_owned());
        listing.numbers.push(number);
        listing.names.extend(cell(name));
        listing.reversed.extend(cell(reversed));
        listing.entries.extend(cell(entry));
        offsets.push(row.offset);
    }
    Some(listing.tour(document).map_err(|fault| {
        let offset = offsets.get(fault.place).unwrap_or(&header.offset);
        Error::file(fault.cause).at(head.sheet.line(*offset))
    }))
}

/// The one column that is headed as the names were in the input.
fn name_column(header: &Row, document: &Document) -> Option<usize> {
    let heading = match &document.records {
        Some(records) => &records.headings[records.name?],
        None => "name",
    };
    let mut columns = (0..header.cells.len()).filter(|&column| header.cell(column) == heading);
    columns.next().filter(|_| columns.next().is_none())
}
