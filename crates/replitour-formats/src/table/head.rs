//! A table's first rows, in each way that its text can be split.

use std::borrow::Cow;

use super::cells::{BLANKS, GAPS, Row, Sheet, between_gaps};
use crate::document::Dialect;
use crate::number::{Decimal, is_number};
use crate::options::ReadOptions;

/// A table's first rows, from which everything is guessed.
pub(crate) struct Head<'a> {
    pub(crate) sheet: Sheet<'a>,
    pub(crate) rows: Vec<Row<'a>>,
    /// Whether these are all the rows.
    pub(super) is_whole: bool,
}

impl<'a> Head<'a> {
    const ROWS: usize = 160;
    /// A wide matrix gives only as many rows as fit in so many bytes, but at least `FEWEST_ROWS`.
    const BYTES: usize = 1 << 20;
    const FEWEST_ROWS: usize = 12;

    pub(crate) fn of(sheet: Sheet<'a>, start: usize) -> Head<'a> {
        let (mut cursor, mut rows, mut row) = (sheet.rows_from(start), Vec::new(), Row::default());
        let mut in_data = false;
        while rows.len() < Self::ROWS
            && (rows.len() < Self::FEWEST_ROWS || row.offset < Self::BYTES)
            && cursor.next_filled(&mut row)
        {
            if !sheet.is_remark(&row) {
                in_data = in_data || row.has_two_numbers();
                rows.push(row.clone());
            } else if !in_data && row.numbers() == 0 && rows.len() < Self::FEWEST_ROWS {
                // NumPy and gnuplot write the header as a remark.
                let first =
                    Cow::<str>::Owned(row.cell(0).trim_start_matches(['#', ' ']).to_owned());
                row.cells.splice(..1, Some(first).filter(|first| !first.is_empty()));
                rows.push(row.clone());
            }
        }
        if sheet.delimiter == BLANKS {
            join_spaced_headings(&sheet, &mut rows);
        }
        Head { sheet, rows, is_whole: cursor.is_done() }
    }

    /// Text split at the stated delimiter, or else at each that it holds, the likeliest first.
    pub(crate) fn splits(text: &'a str, options: &ReadOptions) -> Vec<Head<'a>> {
        let (announced, start) = announced_delimiter(text).map_or((None, 0), |(a, b)| (Some(a), b));
        let split = |delimiter| Head::of(Sheet { text, delimiter, workbook_rows: None }, start);
        if let Some(delimiter) = options.delimiter.map(|delimiter| delimiter.0).or(announced) {
            return vec![split(delimiter)];
        }
        let sample = &text.as_bytes()[..text.len().min(Self::BYTES)];
        let holds = |marks: &[u8]| memchr::memmem::find(sample, marks).is_some();
        let is_present = |&delimiter: &u8| match delimiter {
            BLANKS => true,
            GAPS => holds(b"  ") || holds(b"\t\t"),
            _ => holds(&[delimiter]),
        };
        let delimiters = [b'\t', b';', b',', b'|', BLANKS, GAPS].into_iter().filter(is_present);
        let mut heads: Vec<Head> = delimiters.map(split).collect();
        if heads[0].sheet.delimiter == b'\t' && heads[0].has_even_rows_with_gaps() {
            heads.retain(|head| !head.sheet.is_spaced());
        }
        heads
    }

    /// Whether all rows have as many cells, and some are empty. Then tabs do more than align them.
    fn has_even_rows_with_gaps(&self) -> bool {
        self.rows.windows(2).all(|pair| pair[0].cells.len() == pair[1].cells.len())
            && self.rows.iter().any(|row| row.filled().count() < row.width())
    }

    /// The cells of a column that are not empty, from the row `top` on.
    pub(super) fn column(&self, top: usize, column: usize) -> impl Iterator<Item = &str> + Clone {
        let rows = self.rows.iter().skip(top);
        rows.map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// The whole number that stands alone just above a row, as the number of cities does in many
    /// plain formats.
    pub(super) fn stated_count(&self, row: usize) -> Option<usize> {
        let above = &self.rows[row.checked_sub(1)?];
        above.cell(0).parse().ok().filter(|_| above.width() == 1)
    }

    /// The dialect in which this table's owner opens tables.
    pub(crate) fn dialect(&self) -> Dialect {
        let mut cells = self.rows.iter().flat_map(Row::filled);
        let is_semicolon = self.sheet.delimiter == b';';
        let has_commas = is_semicolon && cells.any(|cell| cell.contains(',') && is_number(cell));
        Dialect {
            delimiter: if is_semicolon { ';' } else { ',' },
            decimal: if has_commas { Decimal::Comma } else { Decimal::Point },
            needs_mark: false,
        }
    }
}

/// In aligned text, a heading such as `X (km)` holds single blanks, and wider gaps part the
/// headings. Without such gaps, only the words show which belong together.
fn join_spaced_headings<'a>(sheet: &Sheet<'a>, rows: &mut [Row<'a>]) {
    /// Further cells are the names of a matrix's cities.
    const WIDEST: usize = 40;
    let Some(top) = rows.iter().position(|row| row.has_two_numbers()).filter(|&top| top > 0) else {
        return;
    };
    let is_even = rows[top..].iter().all(|row| row.cells.len() == rows[top - 1].cells.len());
    let (width, header) = (rows[top].cells.len(), &mut rows[top - 1]);
    let line = sheet.text[header.offset..].lines().next().unwrap_or("").trim_start_matches('#');
    let headings = between_gaps(line);
    if header.cells.len() > width && headings.clone().count() == width {
        header.cells = headings.map(Cow::Borrowed).collect();
    } else if !is_even {
        for column in (1..header.cells.len().min(WIDEST)).rev() {
            if crate::headings::continues(header.cell(column - 1), header.cell(column)) {
                header.join(column - 1, 1);
            }
        }
    }
}

/// Excel's first line `sep=;` gives the delimiter. Returns it, and where the table starts.
fn announced_delimiter(text: &str) -> Option<(u8, usize)> {
    let line = text.split_inclusive('\n').next()?;
    match *line.trim_end_matches(['\r', '\n']).trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter] => Some((delimiter, line.len())),
        _ => None,
    }
}
