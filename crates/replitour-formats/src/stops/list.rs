//! The rows of a file of stops, below its header if it has one.

use std::borrow::Cow;

use crate::document::Dialect;
use crate::error::{Error, Result};
use crate::headings::{self, RowClaim, TimeClaim};
use crate::index::Index;
use crate::limits;
use crate::number::{has_digits, is_number};
use crate::options::{ReadOptions, Role};
use crate::records::Records;
use crate::table::{Head, Row, Sheet, Summary};

/// A delimiter that no text holds, so that each line is one cell.
const NONE: u8 = 0x1f;
/// How many rows of titles may stand above the header.
const MOST_TITLES: usize = 10;

pub(super) struct StopList {
    /// At least one row. The headings are empty if there is no header.
    pub(super) records: Records,
    pub(super) has_header: bool,
    /// The line of each row.
    pub(super) lines: Vec<usize>,
    pub(super) dialect: Dialect,
    pub(super) warnings: Vec<String>,
}

impl StopList {
    /// Splits text in the way that frees the most names of cities. A name may hold blanks or commas
    /// itself, so of equal ways the first is that which does not split at all.
    pub(super) fn of_text(
        text: &str,
        index: &Index,
        options: &ReadOptions,
    ) -> Result<Option<StopList>> {
        let mut heads = Head::splits(text, &ReadOptions::default());
        let start = heads[0].rows.first().map_or(0, |row| row.offset);
        heads.retain(|head| is_table(head, index, options));
        let lines = Head::of(Sheet { text, delimiter: NONE, workbook_rows: None }, start);
        let known = |head: &Head| {
            head.rows
                .iter()
                .filter(|row| row.filled().any(|cell| index.named(cell).is_some()))
                .count()
        };
        let is_list = known(&lines) > 0 && heads.iter().all(|head| known(head) <= known(&lines));
        let best = heads.iter().rev().max_by_key(|head| known(head)).filter(|_| !is_list);
        StopList::of(best.unwrap_or(&lines), index, options)
    }

    /// `None` if there are no rows of data.
    pub(super) fn of(
        head: &Head,
        index: &Index,
        options: &ReadOptions,
    ) -> Result<Option<StopList>> {
        let (sheet, header) = (&head.sheet, header(&head.rows, index, options));
        let mut list = StopList {
            records: Records::default(),
            has_header: header.is_some(),
            lines: Vec::new(),
            dialect: Dialect { needs_mark: !sheet.text.is_ascii(), ..head.dialect() },
            warnings: Vec::new(),
        };
        let Some(first) = head.rows.get(header.map_or(0, |header| header + 1)) else {
            return Ok(None);
        };
        if let Some(row) = header.map(|header| &head.rows[header]) {
            limits::check_columns(row.cells.len())
                .map_err(|error| error.at(sheet.line(row.offset)))?;
            list.records.headings = row.cells[..row.width()].iter().map(Cow::to_string).collect();
        }
        let (headings, is_text) = (list.records.headings.clone(), sheet.workbook_rows.is_none());
        // Head leaves out remarks, and a city may be called #1.
        let start =
            if list.has_header || sheet.text.starts_with("sep=") { first.offset } else { 0 };
        let (mut cursor, mut row) = (sheet.rows_from(start.min(first.offset)), Row::default());
        let mut lines = sheet.lines();
        while cursor.next_filled(&mut row) {
            let cells = &row.cells[..row.width()];
            let is_remark = sheet.is_remark(&row) && index.named(row.cell(0)).is_none();
            if is_remark || cells.iter().eq(&headings) {
                continue;
            }
            let line = lines(row.offset);
            limits::check_columns(row.cells.len()).map_err(|error| error.at(line))?;
            if list.lines.is_empty() && options.asks_for_windows() && list.records.take_units(cells)
            {
                continue;
            }
            if list.has_header && !row.filled().any(|cell| index.named(cell).is_some()) {
                let is_total = row.filled().next().and_then(Summary::called).is_some();
                if is_total && row.numbers() > 0 && !cursor.clone().next_data(&mut Row::default()) {
                    list.warnings.push(format!("the totals on line {line} were ignored"));
                    break;
                } else if list.lines.is_empty() && row.filled().count() > 1 && row.is_units() {
                    continue;
                }
            }
            if list.has_header && is_text && cells.len() > headings.len() {
                let (cells, width) = (cells.len(), headings.len());
                let cause = format!("the row has {cells} cells, but the table has {width} columns");
                return Err(Error::file(cause).at(line));
            }
            list.records.push(cells).map_err(|error| error.at(line))?;
            list.lines.push(line);
        }
        Ok((!list.lines.is_empty()).then_some(list))
    }

    pub(super) fn column_given(&self, options: &ReadOptions, role: Role) -> Result<Option<usize>> {
        let column = |given| headings::column_given(given, &self.records.headings);
        options.given(role).map(column).transpose()
    }

    /// A lone row with no header lists the stops side by side. Puts them one below the other.
    pub(super) fn turn_if_one_row(&mut self) -> Result<()> {
        if let ([line], false) = (&self.lines[..], self.has_header) {
            let mut turned = Records::default();
            for cell in self.records.row(0).filter(|cell| !cell.is_empty()) {
                turned.push(&[cell])?;
            }
            (self.lines, self.records) = (vec![*line; turned.rows.len()], turned);
        }
        Ok(())
    }
}

/// Whether a split makes columns, and does not just cut some names apart, as in `12 High Street`.
fn is_table(head: &Head, index: &Index, options: &ReadOptions) -> bool {
    let header = header(&head.rows, index, options);
    let rows = &head.rows[header.unwrap_or(0)..];
    let Some(width) = rows.first().map(|row| row.cells.len()).filter(|&width| width > 1) else {
        return false;
    };
    let is_even = rows.iter().all(|row| row.cells.len() == width);
    if !head.sheet.is_spaced() {
        return is_even || header.is_some() || rows.iter().any(|row| index.knows(row.cell(0)));
    }
    let is_data =
        |row: &Row| (index.knows(row.cell(0)) || width > 2) && row.filled().skip(1).all(has_digits);
    let are_known = |row: &Row| row.filled().all(|cell| index.knows(cell));
    (is_even && (header.is_some() || rows.iter().all(is_data))) || rows.iter().all(are_known)
}

pub(super) fn is_usual_heading(cell: &str) -> bool {
    let one = cell.strip_suffix(['s', 'S']).unwrap_or(cell);
    [cell, one].into_iter().any(|cell| headings::row_claim(cell) > RowClaim::None)
        || headings::describes_row(cell)
        || headings::is_plain_axis(cell)
}

/// The row that heads the table. A first stop that is misspelt must not pass for one, so it takes a
/// usual heading, or words above a column of numbers.
fn header(rows: &[Row], index: &Index, options: &ReadOptions) -> Option<usize> {
    let is_given = |cell: &str| {
        let mut given = options.columns.iter().flat_map(|columns| &columns.0);
        let is_timely =
            || headings::timely(cell).is_some_and(|(_, claim)| claim > TimeClaim::Loose);
        given.any(|(_, given)| given.eq_ignore_ascii_case(cell)) || (options.windows && is_timely())
    };
    let is_header = |&place: &usize| {
        let (row, below) = (&rows[place], &rows[place + 1..]);
        let tops_numbers = |column: usize| {
            !row.cell(column).is_empty()
                && !has_digits(row.cell(column))
                && !below.is_empty()
                && below
                    .iter()
                    .all(|row| row.cell(column).starts_with(|c: char| c.is_ascii_digit()))
        };
        let recurs = |(column, cell): (usize, &Cow<str>)| {
            let mut others =
                below.iter().filter(|other| other.cells != row.cells && !other.is_units());
            !cell.is_empty() && others.any(|other| other.cell(column) == cell)
        };
        row.numbers() == 0
            && !row.cells.iter().enumerate().any(recurs)
            && (row.filled().any(|cell| is_usual_heading(cell) || is_given(cell))
                || (0..row.width()).any(tops_numbers))
    };
    // A city may be called X, but then it does not stand above numbers.
    let is_data = |&place: &usize| {
        let is_named = |row: &Row, column: usize| index.named(row.cell(column)).is_some();
        let (row, next) = (&rows[place], rows.get(place + 1));
        let tops_number = |column: usize| {
            next.is_some_and(|next| is_number(next.cell(column)) && !is_named(next, column))
        };
        (0..row.width())
            .any(|column| is_named(row, column) && (column == 0 || !tops_number(column)))
    };
    let above = (0..rows.len().min(MOST_TITLES)).take_while(|place| !is_data(place)).count();
    // Titles are narrower than the header.
    let filled = |place: usize| rows[place].filled().count();
    let is_top = |&place: &usize| (0..place).all(|title| filled(title) < filled(place));
    (0..above).rev().filter(is_top).find(is_header)
}
