//! A table of even rows, of which some columns are measured: vectors, or the ends of strokes.

use super::Head;
use super::cells::{Row, Sheet};
use super::summary::Summary;
use crate::error::{Error, Result, quote};
use crate::number::{is_cost, is_number, rough_value};
use crate::records::Records;

pub(super) struct Grid {
    /// Empty if there is no header.
    pub(super) headings: Vec<String>,
    /// The first row of data, as an index into the head.
    pub(super) top: usize,
    /// The number of cells in a row.
    pub(super) width: usize,
    /// The columns that are measured.
    pub(super) columns: Vec<usize>,
    /// Whether their cells are only compared, and need not be numbers.
    pub(super) has_symbols: bool,
}

impl Grid {
    /// The table from the row `first` on, with no column measured yet.
    pub(super) fn new(head: &Head, first: usize, has_header: bool) -> Grid {
        let row = &head.rows[first];
        let (mut top, body) = (first + usize::from(has_header), &head.rows[first + 1..]);
        let cells = row.cells[..row.width()].iter().filter(|_| has_header);
        let mut headings = Vec::from_iter(cells.map(|cell| cell.to_string()));
        // R puts the rows' names under no heading.
        let is_named = |row: &Row| {
            row.width() == headings.len() + 1
                && (head.sheet.text[row.offset..].starts_with('"') || !is_number(row.cell(0)))
        };
        let is_text = head.sheet.workbook_rows.is_none();
        if has_header && is_text && !body.is_empty() && body.iter().all(is_named) {
            headings.insert(0, String::new());
        }
        let has_units =
            matches!(body, [units, next, ..] if units.is_units() && next.has_two_numbers());
        top += usize::from(has_header && has_units && !head.sheet.is_frame());
        let width = if has_header { headings.len() } else { usual_width(&head.rows[first..]) };
        Grid { headings, top, width, columns: Vec::new(), has_symbols: false }
    }

    /// What to call a column in a message.
    pub(super) fn title(&self, column: usize) -> String {
        match self.heading(column) {
            "" => format!("column {}", column + 1),
            heading => quote(heading),
        }
    }

    pub(super) fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    /// Brings a row's cells into the table's columns.
    pub(super) fn arrange(&self, sheet: &Sheet, row: &mut Row) -> Result<()> {
        if !self.has_symbols && row.cells.len() > self.width {
            join_name(sheet, row);
        }
        let is_short = row.cells.len() < self.width
            && sheet.workbook_rows.is_none()
            && (sheet.is_spaced() || self.columns.iter().any(|&column| column >= row.cells.len()));
        if is_short || row.width() > self.width {
            let (cells, width) = (row.width(), self.width);
            return Err(Error::file(format!(
                "the row has {cells} cells, but the table has {width} columns"
            )));
        }
        Ok(())
    }

    /// The refusal of a cell that is not what is `wanted`.
    pub(super) fn bad_cell(&self, row: &Row, column: usize, wanted: &str) -> Error {
        let place = if self.heading(column).is_empty() { "in" } else { "under" };
        let title = self.title(column);
        Error::file(match row.cell(column) {
            "" => format!("the cell {place} {title} is empty, but must hold {wanted}"),
            cell => format!("{} {place} {title} is not {wanted}", quote(cell)),
        })
    }

    /// Hands each row of data to `take`. Gives them all, at least one, and a warning of a footer.
    pub(super) fn read(
        &self,
        head: &Head,
        mut take: impl FnMut(&Row) -> Result<()>,
    ) -> Result<(Records, Option<String>)> {
        let sheet = &head.sheet;
        let mut records = Records { headings: self.headings.clone(), ..Records::default() };
        let start = head.rows.get(self.top).map_or(sheet.text.len(), |row| row.offset);
        let (mut cursor, mut row) = (sheet.rows_from(start), Row::default());
        // The refusal of a total or a note, which stands if more data follows.
        let mut footer = None;
        while cursor.next_data(&mut row) {
            let may_skip = records.rows.len() > 0 && !sheet.is_frame();
            // Files joined end to end repeat their header.
            if may_skip && row.cells[..row.width()].iter().eq(&self.headings) {
                continue;
            }
            if may_skip && self.is_footer(sheet, &row, &records) {
                let cause = || format!("{} stands amid the rows of data", quote(row.cell(0)));
                footer.get_or_insert_with(|| sheet.error(&row, cause()));
                continue;
            }
            footer.take().map_or(Ok(()), Err)?;
            let taken = self.arrange(sheet, &mut row).and_then(|()| take(&row));
            let taken = taken.and_then(|()| records.push(&row.cells[..row.width()]));
            taken.map_err(|error| error.at(sheet.line(row.offset)))?;
        }
        if records.rows.len() == 0 {
            let last = &head.rows[self.top.saturating_sub(1)];
            return Err(sheet.error(last, "there are no rows below the header"));
        }
        let line = footer.and_then(|fault| fault.line());
        Ok((records, line.map(|line| format!("the text from line {line} on was ignored"))))
    }

    /// Whether a row is a sentence, or a total of the rows `above`. A lone name may be a row that
    /// lacks its values, and a vector may be called `mean`.
    fn is_footer(&self, sheet: &Sheet, row: &Row, above: &Records) -> bool {
        let first = row.filled().next().unwrap_or("");
        let is_short = || self.columns.iter().any(|&column| row.cell(column).is_empty());
        let Some(summary) = Summary::called(first) else {
            let is_prose = first.contains(':') || first.split(' ').count() > 3;
            return is_prose && is_short() && row.numbers() < 2;
        };
        let agrees = |&column: &usize| {
            let sum = above.column(column).filter_map(rough_value).sum();
            summary.agrees(row.cell(column), sum, above.rows.len())
        };
        // Adding up takes a pass over the rows, so only the last few may be totals.
        let is_near_end = sheet.text[row.offset..].lines().nth(20).is_none();
        is_short() || (is_near_end && self.columns.iter().take(3).all(agrees))
    }

    /// A row of the head in the table's columns, if `is_value` takes each measured cell.
    pub(super) fn fitted<'a>(
        &self,
        sheet: &Sheet,
        row: &Row<'a>,
        is_value: impl Fn(&str) -> bool,
    ) -> Option<Row<'a>> {
        let mut row = row.clone();
        self.arrange(sheet, &mut row).ok()?;
        let are_values = self.columns.iter().all(|&column| is_value(row.cell(column)));
        (self.has_symbols || are_values).then_some(row)
    }
}

/// Between blanks, a name of several words falls into several cells before the numbers.
fn join_name(sheet: &Sheet, row: &mut Row) {
    if sheet.is_spaced() {
        let words = row.cells.iter().take_while(|cell| !is_cost(cell)).count();
        if 2 * row.numbers() >= words {
            row.join(0, words.saturating_sub(1));
        }
    }
}

/// The head with such names put together again.
pub(super) fn with_names_joined<'a>(head: &Head<'a>) -> Head<'a> {
    let mut rows = head.rows.clone();
    let is_even = rows.windows(2).all(|pair| pair[0].cells.len() == pair[1].cells.len());
    rows.iter_mut().filter(|_| !is_even).for_each(|row| join_name(&head.sheet, row));
    Head { rows, ..*head }
}

/// The commonest width, and of equals the greatest.
fn usual_width(rows: &[Row]) -> usize {
    let mut widths = Vec::from_iter(rows.iter().map(Row::width));
    widths.sort_unstable();
    widths.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map_or(0, |run| run[0])
}

/// The first row below any titles. A short row of numbers is broken data and no title, unless it
/// states the table's size, as the first line of word2vec's files does.
pub(super) fn first_row(head: &Head, warnings: &mut Vec<String>) -> usize {
    if head.sheet.is_frame() {
        return 0;
    }
    let (rows, width) = (&head.rows, usual_width(&head.rows));
    let is_size = |row: &Row| {
        let states = |column, size: usize| row.cell(column).parse() == Ok(size);
        let counts_rows = states(0, rows.len() - 1) || !head.is_whole;
        width > 2 && counts_rows && (row.width() == 1 || (row.width() == 2 && states(1, width - 1)))
    };
    let is_remark = |row: &Row| head.sheet.text[row.offset..].starts_with('#');
    let is_title = |&(index, row): &(usize, &Row)| {
        let (filled, numbers) = (row.filled().count(), row.numbers());
        let is_narrow = filled == 1 || 2 * filled < width || head.sheet.is_spaced();
        let is_uneven = !(width.saturating_sub(1)..=width).contains(&row.width());
        let tops_header = rows.get(index + 1).is_some_and(|next| next.numbers() == 0)
            && rows[rows.len() - 1].has_two_numbers();
        (index == 0 && is_size(row))
            || (is_remark(row) && row.width() != width)
            || (width > 1
                && is_narrow
                && 2 * numbers <= filled
                && (is_uneven || filled == 1 || (tops_header && numbers < 2)))
    };
    let first = rows.iter().enumerate().take(rows.len() - 1).take_while(is_title).count();
    if rows[..first].iter().any(|row| !is_remark(row) && !is_size(row)) {
        let line = head.sheet.line(rows[first].offset);
        warnings.push(format!("the text above line {line} was taken for a title"));
    }
    first
}
