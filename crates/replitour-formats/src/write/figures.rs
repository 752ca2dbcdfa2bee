//! Which of the user's cells are numbers, for a format in which that shows.
//!
//! A zip code or a phone number is spoilt as a number, so a cell is text unless it surely is none.

use super::{stops, strokes};
use crate::document::Document;
use crate::number;
use crate::number::Decimal;

/// Excel shows a longer whole number with an exponent, and rounds one of more than 15 digits.
const MOST_WHOLE_DIGITS: usize = 11;

pub(super) struct Figures<'a> {
    document: &'a Document,
    decimal: Decimal,
    /// By column: whether it is text throughout.
    are_texts: Vec<bool>,
}

impl<'a> Figures<'a> {
    pub(super) fn of(document: &'a Document) -> Self {
        let headings = stops::headings(document);
        let records = document.records.as_ref();
        let name = stops::name_column(document);
        let is_text = |(column, heading)| {
            Some(column) == name || records.is_some_and(|records| records.texts.contains(heading))
        };
        let are_texts = headings.iter().enumerate().map(is_text).collect();
        let mut figures = Figures { document, decimal: decimal_mark(document), are_texts };
        // One 01234 shows that the 56789 below it is a code too. A word such as n/a shows nothing.
        for city in 0..document.problem().cities() {
            for (column, cell) in stops::cells(document, city).iter().enumerate() {
                figures.are_texts[column] |= cell.contains(|c: char| c.is_ascii_digit())
                    && figures.value(city, column, cell).is_none();
            }
        }
        strokes::match_end_columns(document, &mut figures.are_texts);
        figures
    }

    /// The number that a city's cell stands for, unless it is text.
    pub(super) fn value(&self, city: usize, column: usize, cell: &str) -> Option<f64> {
        if self.are_texts[column] {
            return None;
        }
        quantity(cell, self.decimal).or_else(|| coordinate(self.document, city, cell, self.decimal))
    }
}

/// The mark under which the cells give the coordinates that were read from them.
fn decimal_mark(document: &Document) -> Decimal {
    const SAMPLE: usize = 100;
    let shown = (0..document.problem().cities().min(SAMPLE)).find_map(|city| {
        stops::cells(document, city).iter().find_map(|cell| {
            let is_read = |mark| coordinate(document, city, cell, mark).is_some();
            match (is_read(Decimal::Point), is_read(Decimal::Comma)) {
                (true, false) => Some(Decimal::Point),
                (false, true) => Some(Decimal::Comma),
                _ => None,
            }
        })
    });
    shown.unwrap_or(document.dialect.decimal)
}

/// The one of a city's coordinates that a cell with a mark in it spells, with its digits grouped
/// or not.
fn coordinate(document: &Document, city: usize, cell: &str, decimal: Decimal) -> Option<f64> {
    let problem = document.problem();
    let ends = problem.stroke(city).filter(|_| !strokes::end_columns(document).is_empty());
    let point = ends.map(<[_]>::as_flattened).or_else(|| problem.coordinates(city));
    let point = point.filter(|_| cell.contains(['.', ',']))?;
    let grouping = if decimal == Decimal::Point { ',' } else { '.' };
    number::plain(&cell.replace(grouping, ""), decimal).filter(|value| point.contains(value))
}

/// A number as programs write them: with no plus, no leading zero and no grouping.
fn quantity(cell: &str, decimal: Decimal) -> Option<f64> {
    let value = number::plain(cell, decimal)?;
    let digits = cell.strip_prefix('-').unwrap_or(cell);
    let (whole, rest) = digits.split_at(digits.bytes().take_while(u8::is_ascii_digit).count());
    let is_quantity = match rest.as_bytes() {
        [] => whole.len() <= MOST_WHOLE_DIGITS,
        [b'.' | b',', b'0'..=b'9', ..] => whole.len() <= f64::DIGITS as usize,
        // A part's code may look like 12E3, but an exponent comes with its sign.
        [b'e' | b'E', b'+' | b'-', ..] => true,
        _ => false,
    };
    (is_quantity && (whole.len() < 2 || !whole.starts_with('0'))).then_some(value)
}
