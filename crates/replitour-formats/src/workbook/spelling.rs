//! A sheet's cells as delimited text.

use std::fmt::Write;

use calamine::{DataRef, ExcelDateTime};

use super::damaged;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::Decimal;
use crate::table::{Sheet, quoted};

const DELIMITER: char = '\u{1f}';

pub(super) struct Spelling {
    text: String,
    /// Where each row starts in the text.
    starts: Vec<usize>,
    /// The row and column of the last cell, from 0.
    last: Option<(usize, usize)>,
    decimal: Option<Decimal>,
    /// The limit is for all sheets together, or many of them could take any time.
    most: u64,
    spent: u64,
}

impl Spelling {
    pub(super) fn new(most: u64, decimal: Option<Decimal>) -> Spelling {
        Spelling { text: String::new(), starts: vec![0], last: None, decimal, most, spent: 0 }
    }

    pub(super) fn start_sheet(&mut self) {
        let spent = self.spent + self.text.len() as u64;
        *self = Spelling { spent, ..Spelling::new(self.most, self.decimal) };
    }

    pub(super) fn sheet(&self) -> Sheet<'_> {
        Sheet { text: &self.text, delimiter: DELIMITER as u8, workbook_rows: Some(&self.starts) }
    }

    /// Adds a cell that is not empty. It must lie after the last.
    pub(super) fn put(&mut self, row: usize, column: usize, value: &DataRef) -> Result<()> {
        limits::check_points(row)?;
        limits::check_columns(column)?;
        if Some((row, column)) <= self.last {
            return Err(damaged("its cells are out of order").at(row + 1));
        }
        let (last_row, last_column) = self.last.unwrap_or_default();
        self.check_room(row - last_row)?;
        for _ in last_row..row {
            self.text.push('\n');
            self.starts.push(self.text.len());
        }
        let gap = if row == last_row { column - last_column } else { column };
        self.text.extend(std::iter::repeat_n(DELIMITER, gap));
        self.last = Some((row, column));
        push_value(&mut self.text, value, self.decimal);
        self.check_room(0)
    }

    fn check_room(&self, more: usize) -> Result<()> {
        if self.spent + (self.text.len() + more) as u64 > self.most {
            return Err(Error::file(format!(
                "the cells come to more than {} MiB of text, the limit for a workbook of this size",
                self.most >> 20
            )));
        }
        Ok(())
    }
}

fn push_value(text: &mut String, value: &DataRef, decimal: Option<Decimal>) {
    let mut push_quoted = |cell: &str| text.write_str(&quoted(cell));
    let written = match value {
        DataRef::String(cell) | DataRef::DateTimeIso(cell) | DataRef::DurationIso(cell) => {
            push_quoted(cell)
        }
        DataRef::SharedString(cell) => push_quoted(cell),
        DataRef::Error(error) => push_quoted(&error.to_string()),
        DataRef::Float(number) if decimal == Some(Decimal::Comma) => {
            push_quoted(&number.to_string().replace('.', ","))
        }
        DataRef::Float(number) => write!(text, "{number}"),
        DataRef::Int(number) => write!(text, "{number}"),
        DataRef::Bool(truth) => write!(text, "{}", if *truth { "TRUE" } else { "FALSE" }),
        DataRef::DateTime(time) => write!(text, "{}", clock(time)),
        DataRef::Empty => Ok(()),
    };
    written.expect("writing to a string cannot fail");
}

/// A duration or a time of day as `1:02:30`, and a date as in ISO 8601.
fn clock(time: &ExcelDateTime) -> String {
    let days = time.as_f64();
    if !(0.0..3e6).contains(&days) {
        return format!("#DATE({days})");
    }
    if time.is_duration() || days < 1.0 {
        let millis = (days * 86_400_000.0).round() as u64;
        let (minutes, seconds) = (millis / 60_000, (millis % 60_000) as f64 / 1000.0);
        let zero = if seconds < 10.0 { "0" } else { "" };
        return format!("{}:{:02}:{zero}{seconds}", minutes / 60, minutes % 60);
    }
    match time.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
    }
}
