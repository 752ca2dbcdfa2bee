//! A table whose cells a program holds already, spelled out as text for the table reader.

use crate::document::Document;
use crate::error::Result;
use crate::limits;
use crate::number::Decimal;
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

    pub(crate) fn push_text(&mut self, cell: &str) -> Result<()> {
        self.push(&table::quoted(cell))
    }

    /// There is room after the cell for its delimiter and a line end.
    fn push(&mut self, cell: &str) -> Result<()> {
        self.text.try_reserve(cell.len() + 2).map_err(|_| limits::out_of_memory())?;
        self.text += cell;
        self.text.push(char::from(FRAME));
        Ok(())
    }

    /// NaN is an empty cell.
    pub(crate) fn push_number(&mut self, number: f64, options: &ReadOptions) -> Result<()> {
        match options.decimal {
            _ if number.is_nan() => self.push(""),
            Some(Decimal::Comma) => self.push(&number.to_string().replace('.', ",")),
            _ => self.push(&number.to_string()),
        }
    }

    /// An error's line is the row, from 1.
    pub(crate) fn read(&self, options: &ReadOptions) -> Result<Document> {
        let sheet = Sheet { text: &self.text, delimiter: FRAME, workbook_rows: Some(&self.starts) };
        table::read(&Head::of(sheet, 0), options)
    }
}
