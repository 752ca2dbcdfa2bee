//! Finds a matrix as a square of numbers, with or without names.

use super::{Shape, counts_up, height, margin, margins, tops};
use crate::number::{is_cost, is_number, rough_value};
use crate::table::{Head, Row};
use crate::{headings, limits};

/// A table with more columns of numbers than this is taken to be square before its rows have been
/// counted.
const WIDE: usize = 100;

impl Shape {
    /// Finds a block with as many rows as columns of costs.
    pub(in crate::table) fn by_size(head: &Head, header: Option<bool>) -> Option<Shape> {
        let choices =
            [false, true].into_iter().filter(|&has| header.is_none_or(|stated| stated == has));
        let widest = head.rows.iter().map(|row| row.cells.len()).max()?;
        let last = head.rows.iter().rposition(|row| row.has_two_numbers()).unwrap_or(0);
        // A few notes below the matrix may hold numbers too.
        let is_low =
            |&top: &usize| if head.is_whole { last < top + widest + 4 } else { widest > WIDE };
        tops(head).filter(is_low).find_map(|top| {
            let margin = margin(head, top);
            choices.clone().find_map(|has_header| {
                let (header_row, first) =
                    (has_header.then(|| &head.rows[top]), top + usize::from(has_header));
                let body = &head.rows
                    [first..first + height(head, first, margin).unwrap_or(head.rows.len() - first)];
                margins::possible_lefts(header_row, body, margin).find_map(|left| {
                    let mut shape = Shape::square(head, first, margin, left)?;
                    if let Some(row) = header_row {
                        shape.names = Some(shape.names_in(head, row, header.is_some())?);
                    }
                    let names = shape.names.as_deref().unwrap_or(&[]);
                    shape.side = margins::best_side(names, body, margin..left);
                    head.stated_count(top)
                        .is_none_or(|count| count == shape.cities)
                        .then_some(shape)
                })
            })
        })
    }

    /// The block whose first cost is in the row `top` and the column `left`, if it is square.
    fn square(head: &Head, top: usize, margin: usize, left: usize) -> Option<Shape> {
        let rows = height(head, top, left);
        let body = head.rows.get(top..rows.map_or(head.rows.len(), |rows| top + rows))?;
        let is_worded = |row: &Row| {
            let costs = row.cells.iter().skip(left.max(margin + 1));
            costs.filter(|cell| !is_cost(cell)).count() > row.numbers()
        };
        if body.is_empty() || body.iter().take(2).any(is_worded) {
            return None;
        }
        let width = body.iter().map(Row::width).max()?.checked_sub(left)?;
        let padded = body.iter().map(|row| row.cells.len()).max()?.saturating_sub(left);
        let is_ragged = body.windows(2).all(|pair| pair[0].cells.len() + 1 == pair[1].cells.len());
        let cities = match rows {
            Some(rows) => rows,
            None if padded <= WIDE => return None,
            // The last columns may be empty in the first rows alone.
            None if padded > width => count_rows(head, top, padded).max(width),
            None if is_ragged => count_rows(head, top, limits::MAX_COLUMNS),
            None => width,
        };
        let shape = Shape { cities, names: None, top, left, margin, side: None, spare: 0 };
        // The last column is empty where only the lower triangle is given, without its diagonal.
        let is_square = width == cities
            || (width + 1 == cities && shape.diagonal(head).all(str::is_empty))
            || (width < cities && rows.is_none() && shape.is_hollow(head));
        // A title above a triangle is like a first row with no costs, but lacks the others' 0.
        let ends_in_zero = |row: &Row| row.filled().last().and_then(rough_value) == Some(0.0);
        if cities > 2
            && !body[0].cells.iter().skip(left).any(|cell| is_number(cell))
            && body[1..].iter().all(ends_in_zero)
        {
            return None;
        }
        let has_counter =
            || counts_up(body.iter().map(|row| row.cell(left))) || counts_up(body[0].filled());
        // Only a diagonal shows that numbers are names, or that a counter is none.
        let needs_diagonal = left > margin + 1
            || (left > margin && !margins::is_worded(body, margin))
            || (rows.is_none() && has_counter());
        (is_square && (!needs_diagonal || shape.is_hollow(head))).then_some(shape)
    }

    /// The names that end a row, if it can be this block's header.
    fn names_in(&self, head: &Head, row: &Row, is_stated: bool) -> Option<Vec<String>> {
        let start = row.width().checked_sub(self.cities)?;
        let names = row.cells[start..row.width()].iter().map(|name| &**name);
        let is_text = 2 * names.clone().filter(|name| !is_cost(name)).count() > self.cities;
        let is_header = is_stated
            || is_text
            || ((self.cities > 3 || counts_up(names.clone())) && self.is_hollow(head));
        // Between blanks, the corner may hold more words than there are columns of labels.
        let has_long_corner = || {
            head.sheet.is_spaced()
                && self.left > self.margin
                && self.cities > 3
                && self.is_hollow(head)
        };
        let fits = start >= self.margin && (start <= self.left || has_long_corner());
        (is_header && fits).then(|| names.map(str::to_owned).collect())
    }

    /// What was assumed of a block that was found by its size.
    pub(in crate::table) fn doubts(&self, head: &Head, is_header_stated: bool) -> Vec<String> {
        let (body, mut doubts) = (&head.rows[self.top..], Vec::new());
        let is_bare = self.names.is_none() && self.side.is_none();
        if is_bare && body[0].cell(self.left).is_empty() && !is_header_stated {
            let doubt =
                "the first row and column were read as costs; if they are names, pass --header";
            doubts.push(doubt.into());
        }
        if let Some(last) = self.left.checked_sub(1).filter(|&last| last >= self.margin)
            && self.names.is_none()
            && !margins::is_worded(body, last)
            && !counts_up(body.iter().take(self.cities).map(|row| row.cell(last)))
        {
            let number = last + 1;
            doubts.push(format!(
                "column {number} was taken to label the rows; if it holds costs, a row is missing"
            ));
        }
        doubts
    }

    /// Whether the columns are headed as, or hold, different kinds of number, such as degrees and
    /// postal codes. Those of a matrix are all alike.
    pub(in crate::table) fn has_unlike_columns(&self, head: &Head) -> bool {
        let values = |column: usize| {
            let others = self.block(head).filter(move |&(city, _)| city != column);
            others.filter_map(move |(_, row)| rough_value(row.cell(self.left + column)))
        };
        let columns = || (0..self.cities).filter(|&column| values(column).count() >= 3);
        let any_all =
            |holds: &dyn Fn(f64) -> bool| columns().any(|column| values(column).all(holds));
        let largest = |column| values(column).map(f64::abs).fold(0.0, f64::max);
        let least_top = columns().map(largest).fold(f64::INFINITY, f64::min);
        let is_headed = self.names.iter().flatten().any(|name| headings::is_no_coordinate(name));
        let is_foreign = self.names.as_ref().zip(self.side).is_some_and(|(names, side)| {
            margins::matches(names, &head.rows[self.top..], side) == 0
        });
        !self.is_symmetric(head)
            && (is_headed
                || is_foreign
                || (any_all(&|value| value.fract() == 0.0)
                    && any_all(&|value| value.fract() != 0.0))
                || (any_all(&|value| value < 0.0) && any_all(&|value| value > 0.0))
                || any_all(&|value| value.abs() > 10.0 * least_top))
    }
}

/// The number of rows from `top` to the end of the table, or `most` if there are more.
fn count_rows(head: &Head, top: usize, most: usize) -> usize {
    let (mut cursor, mut row) = (head.sheet.rows_from(head.rows[top].offset), Row::default());
    cursor.keep_only(2);
    (0..most).take_while(|_| cursor.next_data(&mut row)).count()
}
