//! Tables in delimited text: finds the delimiter, then whether the rows are points or a matrix.

pub(crate) mod angles;
mod cells;
mod layout;
mod matrix;
mod numbers;
mod points;
mod shape;
mod summary;

use std::borrow::Cow;

pub(crate) use cells::{Row, Sheet};
pub(crate) use numbers::is_number;

use crate::document::{Dialect, Document};
use crate::error::{Error, ErrorKind, Result};
use crate::options::{Decimal, InputFormat, ReadOptions};
use crate::{headings, limits};
use cells::BLANKS;
use layout::Layout;
use shape::Shape;

/// A table's first rows, from which everything is guessed.
pub(crate) struct Head<'a> {
    pub(crate) sheet: Sheet<'a>,
    pub(crate) rows: Vec<Row<'a>>,
    /// Whether these are all the rows.
    is_whole: bool,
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
                in_data = in_data || row.numbers() >= 2;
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

    /// Splits text at the stated delimiter, or else at the one that makes most sense of it.
    pub(crate) fn of_text(text: &'a str, options: &ReadOptions) -> Head<'a> {
        let (announced, start) = announced_delimiter(text).map_or((None, 0), |(a, b)| (Some(a), b));
        let split = |delimiter| Head::of(Sheet { text, delimiter, workbook_rows: None }, start);
        if let Some(delimiter) = options.delimiter.map(|delimiter| delimiter.0).or(announced) {
            return split(delimiter);
        }
        // Of equals, the last wins.
        let heads = [BLANKS, b'|', b',', b';', b'\t'].into_iter().filter(|&delimiter| {
            let sample = &text.as_bytes()[..text.len().min(Self::BYTES)];
            delimiter == BLANKS || memchr::memchr(delimiter, sample).is_some()
        });
        heads.map(split).max_by_key(Head::sense).expect("blanks are always tried")
    }

    /// Whether a header was recognised, how many bytes became numbers, and in how many rows, were
    /// they even.
    fn sense(&self) -> (bool, usize, usize) {
        let digits = self.rows.iter().map(|row| {
            let costs = row.filled().filter(|cell| numbers::is_cost(cell));
            let (count, bytes) = costs.fold((0, 0), |(n, bytes), cell| (n + 1, bytes + cell.len()));
            if count >= 2 { bytes } else { 0 }
        });
        let widths = || self.rows.iter().map(|row| row.cells.len());
        let even = widths().zip(widths().skip(1)).filter(|&(a, b)| a == b && a > 1).count();
        // Blanks lie inside names and around other delimiters, and tabs may only align.
        let is_aligned = self.sheet.delimiter == b'\t' && 2 * (even + 1) <= self.rows.len();
        let evenness = match self.sheet.delimiter {
            BLANKS => 1,
            _ if is_aligned && !self.rows.iter().any(|row| row.cell(0).is_empty()) => 0,
            _ if widths().any(|width| width > 1) => 2 + even,
            _ => 0,
        };
        (names_axes(self), digits.sum(), evenness)
    }

    /// Whether there is anything that could be read as a table.
    pub(crate) fn has_data(&self) -> bool {
        self.rows.iter().any(|row| row.numbers() >= 2) || names_axes(self)
    }

    /// The whole number that stands alone just above a row, as the number of cities does in many
    /// plain formats.
    fn stated_count(&self, row: usize) -> Option<usize> {
        let above = &self.rows[row.checked_sub(1)?];
        above.cell(0).parse().ok().filter(|_| above.width() == 1)
    }

    /// The dialect in which this table's owner opens tables.
    fn dialect(&self) -> Dialect {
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
/// headings.
fn join_spaced_headings<'a>(sheet: &Sheet<'a>, rows: &mut [Row<'a>]) {
    let Some(top) = rows.iter().position(|row| row.numbers() >= 2).filter(|&top| top > 0) else {
        return;
    };
    let (width, header) = (rows[top].cells.len(), &mut rows[top - 1]);
    let line = sheet.text[header.offset..].lines().next().unwrap_or("").trim_start_matches('#');
    let headings = line
        .split("  ")
        .flat_map(|part| part.split('\t'))
        .map(str::trim)
        .filter(|part| !part.is_empty());
    if header.cells.len() > width && headings.clone().count() == width {
        header.cells = headings.map(Cow::Borrowed).collect();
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

pub(crate) fn read(head: &Head, options: &ReadOptions) -> Result<Document> {
    if head.rows.is_empty() {
        return Err(Error::file("the table is empty"));
    }
    for row in &head.rows {
        limits::check_columns(row.cells.len())
            .map_err(|error| error.at(head.sheet.line(row.offset)))?;
    }
    read_rows(head, options).map_err(|error| {
        let ends = head.rows[0].filled().filter(|cell| headings::is_end_of_edge(cell));
        let advice = "this looks like a list of edges; pivot it into a square matrix";
        if ends.count() == 2
            && error.kind() == ErrorKind::File
            && options.columns.is_none()
            && !names_axes(head)
        {
            head.sheet.error(&head.rows[0], advice)
        } else {
            error
        }
    })
}

/// Whether a header names coordinates, even if in more columns than one.
fn names_axes(head: &Head) -> bool {
    !matches!(layout::named_header(head, false), Ok(None))
}

fn read_rows(head: &Head, options: &ReadOptions) -> Result<Document> {
    let mut warnings = Vec::new();
    let mut document = match choose_matrix(head, options, &mut warnings)? {
        Some(shape) => matrix::read(head, &shape, options, &mut warnings),
        None => {
            let layout = Layout::find(head, options, &mut warnings)?;
            points::read(head, &layout, options, &mut warnings)
        }
    }?;
    document.dialect = head.dialect();
    document.warnings = warnings;
    Ok(document)
}

/// The table's shape as a matrix, unless it is one of points.
fn choose_matrix(
    head: &Head,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Option<Shape>> {
    let is_matrix = options.format == Some(InputFormat::Matrix);
    if !is_matrix && (options.format == Some(InputFormat::Points) || options.columns.is_some()) {
        return Ok(None);
    }
    if let Some(shape) = Shape::by_names(head, options.header) {
        return Ok(Some(shape));
    }
    if is_matrix {
        return Shape::by_size(head, options.header)
            .map(Some)
            .ok_or_else(|| shape::not_square(head));
    }
    let shape = Shape::by_size(head, options.header);
    // Cities may be called North and East, but points do not have zeros down a diagonal.
    let is_plain = shape.as_ref().is_some_and(|shape| shape.cities > 3 && shape.is_hollow(head));
    if !is_plain && options.header != Some(false) && layout::named_header(head, false)?.is_some() {
        return Ok(None);
    }
    let Some(shape) = shape else { return Ok(None) };
    let first = &head.rows[shape.top];
    if shape.names.is_none()
        && !shape.has_side
        && first.cell(shape.left).is_empty()
        && options.header.is_none()
    {
        warnings.push(
            "the first row and column were read as costs; if they are names, pass --header".into(),
        );
    }
    // Two or three rows of as many numbers may also be points, and so may four numbered rows.
    let is_numbered =
        || shape::counts_up(head.rows[shape.top..].iter().map(|row| row.cell(shape.left)));
    match shape.cities {
        1 => return Ok((!shape.has_side && head.rows.len() == 1).then_some(shape)),
        2 | 3 => {}
        4 if !is_plain && is_numbered() => {}
        _ => return Ok(Some(shape)),
    }
    let is_matrix = options.metric.is_none() && shape.is_hollow(head);
    let (taken, other) = if is_matrix { ("a matrix", "points") } else { ("points", "matrix") };
    if options.metric.is_none() {
        warnings.push(format!("the square table was read as {taken}; else pass --format {other}"));
    }
    Ok(is_matrix.then_some(shape))
}
