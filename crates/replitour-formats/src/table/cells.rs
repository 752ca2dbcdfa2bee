//! Splits text into rows of cells.
//!
//! This reads RFC 4180, and also what a strict CSV reader gets wrong in typed files: blanks before
//! a quote, runs of blanks as the delimiter, and a stray quote, which must not swallow the rows
//! after it.

use std::borrow::Cow;

use crate::error::Error;
use crate::limits::MAX_COLUMNS;
use crate::number::is_number;
use crate::text;

/// Stands for any run of spaces and tabs.
pub(crate) const BLANKS: u8 = b' ';
/// Stands for the wider gaps of aligned text: a tab, or two spaces or more.
pub(super) const GAPS: u8 = 0x0b;
/// Parts the cells of a data frame that was spelled out as text.
pub(crate) const FRAME: u8 = 0x1e;

/// Delimited text.
#[derive(Clone, Copy)]
pub(crate) struct Sheet<'a> {
    pub(crate) text: &'a str,
    pub(crate) delimiter: u8,
    /// For text made from a workbook: where each of its rows begins. Such rows leave out empty
    /// cells at their end.
    pub(crate) workbook_rows: Option<&'a [usize]>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Row<'a> {
    pub(crate) offset: usize,
    /// Trimmed, and without their quotes.
    pub(crate) cells: Vec<Cow<'a, str>>,
}

impl Row<'_> {
    /// The cell in a column, which is empty past the row's end.
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// The number of cells up to the last that is not empty.
    pub(crate) fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| &**cell).filter(|cell| !cell.is_empty())
    }

    pub(crate) fn numbers(&self) -> usize {
        self.filled().filter(|cell| is_number(cell)).count()
    }

    pub(super) fn has_two_numbers(&self) -> bool {
        self.filled().filter(|cell| is_number(cell)).nth(1).is_some()
    }

    /// Whether the row could give the units of the headings above it, with a dash for none.
    pub(crate) fn is_units(&self) -> bool {
        self.filled().all(|cell| cell == "-" || crate::headings::is_unit(cell))
    }

    /// Whether the row is empty, or a rule such as `-----`.
    fn is_blank(&self) -> bool {
        self.filled().all(|cell| cell.len() > 2 && cell.bytes().all(|byte| b"-=:+".contains(&byte)))
    }

    /// Rejoins text that was split at its blanks: the cell in `column`, and so many `more`.
    pub(super) fn join(&mut self, column: usize, more: usize) {
        if more > 0 && column + more < self.cells.len() {
            let words = column..=column + more;
            let joined = self.cells[words.clone()].join(" ");
            self.cells.splice(words, [joined.into()]);
        }
    }
}

impl<'a> Sheet<'a> {
    /// Whether white space parts the cells, so that an empty one leaves no trace.
    pub(crate) fn is_spaced(&self) -> bool {
        matches!(self.delimiter, BLANKS | GAPS)
    }

    /// In a data frame every row counts: none is a title, a remark or a footer.
    pub(super) fn is_frame(&self) -> bool {
        self.delimiter == FRAME
    }

    /// The line (in a workbook, the row) that holds the byte at `offset`.
    pub(crate) fn line(&self, offset: usize) -> usize {
        match self.workbook_rows {
            Some(starts) => starts.partition_point(|&start| start <= offset),
            None => text::line_at(self.text.as_bytes(), offset),
        }
    }

    /// As [`line`](Self::line), for offsets that rise, in one pass over the text.
    pub(crate) fn lines(&self) -> impl FnMut(usize) -> usize {
        let (mut line, mut counted) = (1, 0);
        move |offset| {
            if self.workbook_rows.is_some() {
                return self.line(offset);
            }
            line += text::line_at(&self.text.as_bytes()[counted..], offset - counted) - 1;
            counted = offset;
            line
        }
    }

    pub(crate) fn error(&self, row: &Row, cause: impl Into<String>) -> Error {
        Error::file(cause).at(self.line(row.offset))
    }

    /// The rows from the one that begins at `offset`.
    pub(crate) fn rows_from(&self, offset: usize) -> Cursor<'a> {
        Cursor { sheet: *self, offset, kept: usize::MAX }
    }

    /// Whether a row is a `#` remark. Between real delimiters, `#12` may well be a name and `#N/A`
    /// a value.
    pub(crate) fn is_remark(&self, row: &Row) -> bool {
        let first = row.cell(0);
        self.text.as_bytes()[row.offset] != b'"'
            && first.starts_with('#')
            && (self.is_spaced()
                || row.cells.len() == 1
                || (first.starts_with("# ") && row.numbers() < 2))
    }
}

#[derive(Clone)]
pub(crate) struct Cursor<'a> {
    sheet: Sheet<'a>,
    offset: usize,
    kept: usize,
}

impl<'a> Cursor<'a> {
    /// Allows rows to end after so many cells, where that saves time.
    pub(crate) fn keep_only(&mut self, cells: usize) {
        self.kept = cells;
    }

    pub(crate) fn is_done(&self) -> bool {
        self.offset >= self.sheet.text.len()
    }

    /// Fills `row` with the next one that is neither blank nor a remark, if there is one.
    pub(crate) fn next_data(&mut self, row: &mut Row<'a>) -> bool {
        while self.next_filled(row) {
            if !self.sheet.is_remark(row) {
                return true;
            }
        }
        false
    }

    /// Fills `row` with the next one that is not blank, if there is one.
    pub(crate) fn next_filled(&mut self, row: &mut Row<'a>) -> bool {
        while !self.is_done() {
            if self.sheet.delimiter == GAPS {
                self.split_at_gaps(row);
            } else {
                self.split(row);
            }
            if !row.is_blank() || self.sheet.is_frame() {
                return true;
            }
        }
        false
    }

    fn split_at_gaps(&mut self, row: &mut Row<'a>) {
        let line = self.sheet.text[self.offset..].split_inclusive('\n').next().unwrap_or("");
        let unquote = |cell: &'a str| cell.strip_prefix('"')?.strip_suffix('"');
        let cells = between_gaps(line).map(|cell| unquote(cell).unwrap_or(cell).into());
        row.offset = self.offset;
        row.cells.clear();
        row.cells.extend(cells.take(MAX_COLUMNS + 1));
        self.offset += line.len();
    }

    fn split(&mut self, row: &mut Row<'a>) {
        let Sheet { text, delimiter, .. } = self.sheet;
        let bytes = text.as_bytes();
        let twin = if delimiter == BLANKS { b'\t' } else { delimiter };
        row.offset = self.offset;
        row.cells.clear();
        let mut at = self.offset;
        loop {
            at = self.skip_padding(at);
            let quoted = if bytes.get(at) == Some(&b'"') { self.quoted(at) } else { None };
            let (cell, end) = quoted.unwrap_or_else(|| {
                let end = at + span_before(&bytes[at..], [delimiter, twin, b'\n']);
                (Cow::Borrowed(trim(&text[at..end])), end)
            });
            let is_padding = delimiter == BLANKS && end == at;
            // One cell past the limit is kept, so that the excess shows.
            if !is_padding && row.cells.len() <= MAX_COLUMNS {
                row.cells.push(cell);
            }
            at = end + 1;
            if bytes.get(end).is_none_or(|&byte| byte == b'\n') {
                break;
            }
            // Only a quote can hide a line end.
            if row.cells.len() == self.kept && !row.is_blank() {
                let stop = memchr::memchr2(b'\n', b'"', &bytes[at..]).map(|size| at + size);
                if let Some(end) = stop.filter(|&stop| bytes[stop] == b'\n') {
                    at = end + 1;
                    break;
                }
            }
        }
        self.offset = at;
    }

    fn skip_padding(&self, mut at: usize) -> usize {
        let Sheet { text, delimiter, .. } = self.sheet;
        while text.as_bytes().get(at).is_some_and(|&byte| {
            byte == b' ' || byte == b'\r' || (byte == b'\t' && delimiter != b'\t')
        }) {
            at += 1;
        }
        at
    }

    /// The cell that opens with the quote at `open`, and the offset of the delimiter or line end
    /// after it. `None` if the quote does not enclose a whole cell, and so is part of the text.
    fn quoted(&self, open: usize) -> Option<(Cow<'a, str>, usize)> {
        let Sheet { text, delimiter, .. } = self.sheet;
        let bytes = text.as_bytes();
        let (mut close, mut has_pairs) = (open + 1, false);
        loop {
            close += memchr::memchr(b'"', &bytes[close..])?;
            if bytes.get(close + 1) != Some(&b'"') {
                break;
            }
            (close, has_pairs) = (close + 2, true);
        }
        let end = match self.skip_padding(close + 1) {
            end if bytes.get(end).is_none_or(|&byte| byte == delimiter || byte == b'\n') => end,
            end if delimiter == BLANKS && end > close + 1 => close + 1,
            _ => return None,
        };
        let cell = trim(&text[open + 1..close]);
        Some((if has_pairs { cell.replace("\"\"", "\"").into() } else { cell.into() }, end))
    }
}

/// Spells text as one cell, whatever delimiters, quotes or line ends it holds.
pub(crate) fn quoted(cell: &str) -> String {
    format!("\"{}\"", cell.replace('"', "\"\"").replace('\0', " "))
}

pub(super) fn between_gaps(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split("  ").flat_map(|part| part.split('\t')).map(trim).filter(|part| !part.is_empty())
}

/// The number of bytes before the first of `ends`. Cells are too short to pay for a call to
/// `memchr`, so this tests eight bytes at a time in a register. A borrow can flag a byte falsely
/// only after one that truly matches.
#[inline]
fn span_before(bytes: &[u8], ends: [u8; 3]) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let (words, rest) = bytes.as_chunks();
    for (index, &word) in words.iter().enumerate() {
        let differences = ends.map(|end| u64::from_le_bytes(word) ^ (ONES * u64::from(end)));
        let zeros =
            differences.iter().fold(0, |zeros, &bits| zeros | (bits.wrapping_sub(ONES) & !bits))
                & (ONES << 7);
        if zeros != 0 {
            return 8 * index + zeros.trailing_zeros() as usize / 8;
        }
    }
    8 * words.len() + rest.iter().position(|byte| ends.contains(byte)).unwrap_or(rest.len())
}

/// Drops blanks, and the invisible marks that come with pasted text, from both ends.
#[inline]
pub(crate) fn trim(cell: &str) -> &str {
    match cell.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => cell,
        _ => cell.trim_matches(|c: char| {
            c.is_whitespace()
                || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}')
                || ('\u{202a}'..='\u{202e}').contains(&c)
        }),
    }
}
