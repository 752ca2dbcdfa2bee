//! The cells of a schedule, and where to say that one is at fault.

use std::borrow::Cow;
use std::fmt::Display;

use crate::clock::Clock;
use crate::clock::written::Parsed;
use crate::document::Document;
use crate::error::{Error, quote};
use crate::number;
use crate::number::{Decimal, undress, value_and_doubt};
use crate::options::ReadOptions;
use crate::records::Records;

/// Rows about a document's cities.
#[derive(Clone, Copy)]
pub(crate) struct StopRows<'a> {
    pub(crate) records: &'a Records,
    /// The line of each row, if those are known.
    pub(crate) lines: &'a [usize],
    /// The city of each row, unless there is a row for each in order.
    pub(crate) cities: Option<&'a [usize]>,
}

#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) text: &'a str,
}

impl<'a> StopRows<'a> {
    pub(super) fn city(self, row: usize) -> usize {
        self.cities.map_or(row, |cities| cities[row])
    }

    /// The cells of a column that say anything.
    pub(super) fn cells(self, column: usize) -> impl Iterator<Item = Cell<'a>> {
        let cells = self.records.column(column).enumerate();
        cells.map(move |(row, text)| Cell { row, column, text }).filter(|cell| !is_blank(cell.text))
    }

    /// `cause` is the rest of a sentence about the cell.
    pub(super) fn refuse(self, cell: Cell, cause: impl Display, document: &Document) -> Error {
        let title = quote(&self.records.title(cell.column));
        let fault = format!("{} under {title} {cause}", quote(cell.text));
        match self.lines.get(cell.row) {
            Some(&line) => Error::file(fault).at(line),
            None => Error::file(format!("{}: {fault}", document.cite(self.city(cell.row)))),
        }
    }
}

/// Whether a cell sets no limit.
pub(super) fn is_blank(cell: &str) -> bool {
    const WORDS: [&str; 7] = ["any", "anytime", "any time", "all day", "nan", "nat", "—"];
    number::means_no_edge(cell) || WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// Turns a table's times into the costs' unit.
pub(super) struct TimeReader<'a> {
    pub(super) table: StopRows<'a>,
    pub(super) document: &'a Document,
    pub(super) options: &'a ReadOptions,
    pub(super) clock: Clock,
    /// Whether some time has a unit of its own, so that the costs' unit matters.
    pub(super) has_units: bool,
    pub(super) warnings: Vec<String>,
}

impl<'a> TimeReader<'a> {
    pub(super) fn new(
        table: StopRows<'a>,
        document: &'a Document,
        options: &'a ReadOptions,
    ) -> Self {
        let clock = document.informed_clock();
        TimeReader { table, document, options, clock, has_units: false, warnings: Vec::new() }
    }

    pub(super) fn refuse(&self, cell: Cell, cause: impl Display) -> Error {
        self.table.refuse(cell, cause, self.document)
    }

    /// Tells of the first cell that has each `doubt`.
    pub(super) fn warn(&mut self, cell: Cell, doubt: &str) {
        if !self.warnings.iter().any(|warning| warning.ends_with(doubt)) {
            self.warnings.push(self.refuse(cell, doubt).to_string());
        }
    }

    /// A cell as text, or if it is a number then in the plainest spelling.
    pub(super) fn plain<'t>(&self, text: &'t str) -> Parsed<Cow<'t, str>> {
        let text = undress(text);
        // A number may be spelt 1:02:30, which is left to be a time.
        let number = value_and_doubt(&text, self.options.decimal).filter(|_| !text.contains(':'));
        let usual =
            if self.document.dialect.delimiter == ';' { Decimal::Comma } else { Decimal::Point };
        match number {
            None => Ok(text),
            Some((_, Some(mark))) if mark != usual && self.options.decimal.is_none() => Err(
                "is ambiguous: its mark may be a decimal one, or group thousands; pass --decimal \
                     point or --decimal comma",
            ),
            Some((value, _)) if value.abs() > 1e100 => {
                Err("is too large; for no limit, leave it empty")
            }
            Some((value, _)) => Ok(value.to_string().into()),
        }
    }
}
