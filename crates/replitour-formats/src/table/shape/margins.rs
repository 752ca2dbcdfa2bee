//! The rows and columns around a matrix's costs: names, addresses, numbers, totals and notes.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

use super::counts_up;
use crate::headings;
use crate::number::{are_codes, is_cost, rough_value};
use crate::strings::{fold, is_same};
use crate::table::cells::Row;
use crate::table::summary::Summary;

/// The most columns before the costs.
pub(super) const MOST_LABELS: usize = 8;

/// Whether most of a column is text.
pub(super) fn is_worded(body: &[Row], column: usize) -> bool {
    2 * body.iter().filter(|row| !is_cost(row.cell(column))).count() > body.len()
}

/// R and aligned text leave out the corner, so that the header starts with a city's name, or with
/// the heading of the second column of labels.
pub(super) fn lacks_corner(header: &Row, body: &[Row], margin: usize) -> bool {
    let (first, is_wider) = (header.cell(margin), |below: &Row| below.width() > header.width());
    let is_city = body.iter().any(|below| below.cell(margin) == first);
    (is_city && body.iter().any(is_wider))
        || (body.iter().all(is_wider)
            && is_worded(body, margin + 1)
            && headings::describes_row(first))
}

/// The first column of costs: the first after `side` that a city heads, or that is nothing else.
pub(super) fn first_costs(header: &Row, body: &[Row], side: usize) -> usize {
    let is_label = |&column: &usize| {
        let heading = header.cell(column);
        (heading.is_empty() || is_worded(body, column) || headings::describes_row(heading))
            && (heading.is_empty() || body.iter().all(|row| !is_same(row.cell(side), heading)))
    };
    side + 1 + (side + 1..side + MOST_LABELS).take_while(is_label).count()
}

/// How many rows below the names say more about the columns, such as their addresses.
pub(super) fn further_headers(body: &[Row], names: &[Cow<str>], side: usize, left: usize) -> usize {
    const MOST: usize = 3;
    let is_header = |row: &&Row| {
        let cells = || row.cells.iter().skip(left).filter(|cell| !cell.is_empty());
        let is_city = || names.iter().any(|name| is_same(name, row.cell(side)));
        let is_worded = 2 * cells().filter(|cell| !is_cost(cell)).count() > names.len().max(2);
        (is_worded || row.cell(side).is_empty()) && !is_city()
    };
    body.iter().take(MOST).take_while(is_header).count()
}

/// How many rows have one of the `names` in a column.
pub(super) fn matches(names: &[String], body: &[Row], column: usize) -> usize {
    let cells = body.iter().take(names.len()).map(|row| row.cell(column));
    let cells: Vec<String> = cells.filter(|cell| !cell.is_empty()).map(fold).collect();
    if cells.is_empty() {
        return 0;
    }
    let known: HashSet<String> = names.iter().map(|name| fold(name)).collect();
    cells.iter().filter(|cell| known.contains(*cell)).count()
}

/// Where the costs may begin: after the leading text, and after each further column that may number
/// or code the rows.
pub(super) fn possible_lefts(
    header: Option<&Row>,
    body: &[Row],
    margin: usize,
) -> impl Iterator<Item = usize> {
    let cells = |column: usize| body.iter().map(move |row| row.cell(column));
    let is_label = |&column: &usize| {
        let rises = || {
            let values: Option<Vec<f64>> = cells(column).map(rough_value).collect();
            values.is_some_and(|values| {
                values.is_sorted_by(|a, b| a < b) && values.iter().all(|value| value.fract() == 0.0)
            })
        };
        let is_described = header.is_some_and(|row| headings::describes_row(row.cell(column)));
        is_worded(body, column)
            || ((column == margin || body.len() > 3) && counts_up(cells(column)))
            || (body.len() > 3 && (is_described || rises() || are_codes(cells(column))))
            || (column > margin && cells(column).all(str::is_empty))
    };
    let labels = (margin..margin + MOST_LABELS).take_while(is_label).count();
    let text = (margin..margin + labels).rfind(|&column| is_worded(body, column));
    text.map_or(margin, |last| last + 1)..=margin + labels
}

/// Of the columns before the costs, the one that best names the rows.
pub(super) fn best_side(names: &[String], body: &[Row], columns: Range<usize>) -> Option<usize> {
    columns.rev().max_by_key(|&column| {
        let distinct = body.iter().map(|row| row.cell(column)).collect::<HashSet<_>>().len();
        let is_matched = 2 * matches(names, body, column) > body.len();
        (is_matched, 2 * distinct > body.len(), is_worded(body, column))
    })
}

/// How many of the last columns hold no costs: they are a pivot table's totals, or notes.
pub(super) fn spare_columns(names: &[Cow<str>], body: &[Row], side: usize, left: usize) -> usize {
    let is_spare = |&column: &usize| {
        let mut cells = body
            .iter()
            .map(|row| row.cell(left + column))
            .filter(|cell| !cell.is_empty())
            .peekable();
        let is_total = Summary::called(&names[column]).is_some_and(|summary| {
            let costs =
                || (0..column).filter_map(|before| rough_value(body[0].cell(left + before)));
            summary.agrees(body[0].cell(left + column), costs().sum(), costs().count().max(2))
        });
        let is_city = || body.iter().any(|row| row.cell(side) == names[column]);
        is_total || (cells.peek().is_some() && cells.all(|cell| !is_cost(cell)) && !is_city())
    };
    (1..names.len()).rev().take_while(is_spare).count()
}
