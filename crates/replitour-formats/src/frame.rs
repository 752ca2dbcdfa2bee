//! A table whose cells a program holds already, spelled out as text for the table reader.

use std::fmt::Write;

use crate::document::Document;
use crate::error::Result;
use crate::limits;
use crate::options::ReadOptions;
use crate::table::{self, FRAME, Head, Sheet};

#[derive(Default)]
pub(crate) struct DataFrame {
    text: String,
    /// Where each row begins.
    starts: Vec<usize>,
}

impl DataFrame {
    /// Ends the last row, if there is one, and begins another.
    pub(crate) fn begin_row(&mut self) -> Result<()> {
        if !self.starts.is_empty() {
            self.text
                .truncate(self.text.strip_suffix(char::from(FRAME)).unwrap_or(&self.text).len());
            self.text.push('\n');
        }
        limits::push(&mut self.starts, self.text.len())
    }

    pub(crate) fn push_text(&mut self, cell: &str) {
        self.text += &table::quoted(cell);
        self.text.push(char::from(FRAME));
    }

    /// NaN is an empty cell.
    pub(crate) fn push_number(&mut self, number: f64, options: &ReadOptions) {
        match options.decimal {
            _ if number.is_nan() => {}
            Some(crate::Decimal::Comma) => self.text += &number.to_string().replace('.', ","),
            _ => write!(self.text, "{number}").expect("writing to a string cannot fail"),
        }
        self.text.push(char::from(FRAME));
    }

    /// An error's line is the row, from 1.
    pub(crate) fn read(&self, options: &ReadOptions) -> Result<Document> {
        let sheet = Sheet { text: &self.text, delimiter: FRAME, workbook_rows: Some(&self.starts) };
        table::read(&Head::of(sheet, 0), options)
    }
}
