//! Where a matrix lies in a table, and whether it has names along its top and its side.

mod by_names;
mod by_size;
mod margins;

use super::Head;
use super::cells::Row;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::{is_cost, is_number, rough_value};

pub(super) struct Shape {
    pub(super) cities: usize,
    /// The names along the top.
    pub(super) names: Option<Vec<String>>,
    /// The first row of costs, as an index into the head.
    pub(super) top: usize,
    /// The first column of costs.
    pub(super) left: usize,
    /// The first column that is not empty. Those from here to `left` are about the rows' cities.
    pub(super) margin: usize,
    /// The one of those that holds the names.
    pub(super) side: Option<usize>,
    /// The number of columns of totals or notes after the costs.
    pub(super) spare: usize,
}

impl Shape {
    fn block<'a>(&self, head: &'a Head) -> impl Iterator<Item = (usize, &'a Row<'a>)> + use<'a> {
        head.rows[self.top..].iter().take(self.cities).enumerate()
    }

    fn diagonal<'a>(&self, head: &'a Head) -> impl Iterator<Item = &'a str> + use<'a> {
        let left = self.left;
        self.block(head).map(move |(city, row)| row.cell(left + city))
    }

    fn is_symmetric(&self, head: &Head) -> bool {
        let mirrors = |(from, row): (usize, &Row)| {
            self.block(head)
                .all(|(to, other)| row.cell(self.left + to) == other.cell(self.left + from))
        };
        self.block(head).all(mirrors)
    }

    /// Whether the diagonal says nothing, as in a matrix: it is zero or empty, or one number above
    /// all the others. In a block small enough to be points, no other cell may be zero.
    pub(super) fn is_hollow(&self, head: &Head) -> bool {
        let others = || {
            self.block(head).flat_map(|(city, row)| {
                let columns = (0..self.cities).filter(move |&column| column != city);
                columns.filter_map(|column| rough_value(row.cell(self.left + column)))
            })
        };
        let mut diagonal = self.diagonal(head).map(|cell| rough_value(cell).unwrap_or(0.0));
        let first = diagonal.next().unwrap_or(0.0);
        diagonal.all(|value| value == first)
            && (first == 0.0 || others().all(|value| value < first))
            && (self.cities > 3 || others().all(|value| value != 0.0))
    }
}

/// The rows at which the table may begin: each row before them can be a title, or the count of the
/// cities.
fn tops(head: &Head) -> impl Iterator<Item = usize> {
    let is_title = |row: &Row| {
        let costs = row.filled().filter(|cell| is_cost(cell)).count();
        costs <= 1 || 2 * costs < row.filled().count()
    };
    let titles = head
        .rows
        .iter()
        .take(if head.sheet.is_frame() { 0 } else { 30 })
        .take_while(|row| is_title(row))
        .count();
    0..head.rows.len().min(titles + 1)
}

/// The number of empty columns to the left of the table.
fn margin(head: &Head, top: usize) -> usize {
    let rows = head.rows[top..].iter().filter(|row| row.filled().any(is_number));
    rows.filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty())).min().unwrap_or(0)
}

/// The number of rows from `top` on, without the notes below them, if the head holds them all.
fn height(head: &Head, top: usize, left: usize) -> Option<usize> {
    let is_mostly_costs = |row: &Row, first: usize| {
        let cells = || row.cells.iter().skip(first).filter(|cell| !cell.is_empty());
        2 * cells().filter(|cell| is_cost(cell)).count() >= cells().count().max(1)
    };
    let is_data = |row: &Row| is_mostly_costs(row, 0) || is_mostly_costs(row, left);
    let rows = head.rows.get(top..).filter(|_| head.is_whole)?;
    Some(rows.iter().rposition(is_data).map_or(0, |last| last + 1))
}

/// Whether the cells are 0, 1, 2, … or 1, 2, 3, …
pub(crate) fn counts_up<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let mut values = cells.map(rough_value);
    let first = values.next().flatten().filter(|&first| first == 0.0 || first == 1.0);
    first.is_some_and(|first| {
        (1..).zip(values).all(|(step, value)| value == Some(first + f64::from(step)))
    })
}

/// Says how large the block of numbers is.
pub(super) fn size(head: &Head) -> String {
    let counts = head.rows.iter().map(Row::numbers).filter(|&count| count >= 2);
    let (rows, more) = (counts.clone().count(), if head.is_whole { "" } else { " or more" });
    let noun = if rows == 1 && head.is_whole { "row" } else { "rows" };
    format!("{rows}{more} {noun} of up to {} numbers", counts.max().unwrap_or(0))
}

/// Refuses rows that are too long for any matrix, whatever their number.
pub(super) fn check_width(head: &Head) -> Result<()> {
    limits::check_matrix(head.rows.iter().map(Row::numbers).max().unwrap_or(0))
}

pub(super) fn not_square(head: &Head) -> Error {
    Error::file(format!("a matrix must be square, but the table has {}", size(head)))
}
