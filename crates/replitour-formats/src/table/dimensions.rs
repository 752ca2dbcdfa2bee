//! Finds the header of a table of vectors, and which of its columns are dimensions.

use std::collections::HashSet;

use replitour::Metric;

use super::Head;
use super::cells::Row;
use super::grid::{self, Grid};
use super::shape::counts_up;
use crate::error::{Result, list};
use crate::headings::{self, RowClaim};
use crate::number::{decimals, is_cost, is_number, rough_value};
use crate::options::{ReadOptions, Role};

/// The table of vectors. Every column that is not measured is named in a warning, but for the one
/// that names the rows.
pub(super) fn find(head: &Head, options: &ReadOptions, warnings: &mut Vec<String>) -> Result<Grid> {
    let takes_symbols = options.metric == Some(Metric::Hamming);
    let last = &head.rows[head.rows.len() - 1];
    let is_numeric = !takes_symbols || 2 * last.numbers() > last.filled().count();
    let head = &if is_numeric {
        grid::with_names_joined(head)
    } else {
        Head { rows: head.rows.clone(), ..*head }
    };
    let first = grid::first_row(head, warnings);
    let has_header = options.header.unwrap_or_else(|| {
        options.names_a_heading() || is_header(head, first, takes_symbols, warnings)
    });
    let mut grid = Grid::new(head, first, has_header);
    if grid.top == head.rows.len() {
        return Err(head.sheet.error(&head.rows[first], "there are no vectors below the header"));
    }
    let table = ColumnSample { head, grid: &grid };
    let given = table.given(options)?;
    let filled = Vec::from_iter((0..grid.width).filter(|&column| table.is_filled(column)));
    let mut columns = Vec::from_iter(filled.iter().copied().filter(|column| {
        !given.contains(column) && !table.is_id(*column, filled[0], &filled, warnings)
    }));
    if takes_symbols {
        table.keep_symbols(&mut columns);
    } else {
        columns.retain(|&column| table.is_numeric(column));
    }
    if columns.is_empty() {
        let advice = if takes_symbols { "" } else { "; to compare symbols, pass --metric hamming" };
        let cause = format!("no column holds the values of vectors{advice}");
        return Err(head.sheet.error(&head.rows[grid.top], cause));
    }
    let is_left_out =
        |column: &&usize| columns.binary_search(column).is_err() && !given.contains(column);
    let left_out = Vec::from_iter(filled.iter().filter(is_left_out));
    let may_name = options.given(Role::Name).is_none() && left_out.len() == 1;
    if left_out.iter().any(|&&column| !may_name || !table.may_name(column)) {
        let titles = list(left_out.iter().map(|&&column| grid.title(column)));
        warnings.push(format!("these columns are kept for the output, but not measured: {titles}"));
    }
    grid.has_symbols = takes_symbols && !columns.iter().all(|&column| table.is_numeric(column));
    grid.columns = columns;
    Ok(grid)
}

/// Whether the row `first` is unlike those below it. Warns where it could as well be a vector.
fn is_header(head: &Head, first: usize, takes_symbols: bool, warnings: &mut Vec<String>) -> bool {
    let (row, below) = (&head.rows[first], &head.rows[first + 1..]);
    let Some(sample) = below.get(below.len() / 2) else {
        let is_titled = headings::row_claim(row.cell(0)) > RowClaim::None;
        return row.numbers() == 0 && (!takes_symbols || is_titled);
    };
    // From the right, as a header may have no cell above the names.
    let pairs =
        row.cells[..row.width()].iter().rev().zip(sample.cells[..sample.width()].iter().rev());
    let over_numbers = pairs.filter(|(_, under)| is_number(under)).map(|(cell, _)| cell);
    if 2 * over_numbers.clone().filter(|cell| !is_cost(cell)).count() > over_numbers.count() {
        return true;
    }
    let left = sample.cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
    let corner = row.cell(left);
    let is_titled = headings::row_claim(corner) > RowClaim::None;
    let rest = Vec::from_iter(row.filled().skip(usize::from(!corner.is_empty())));
    let verdict = if row.numbers() > 0 && rest.iter().all(|cell| is_number(cell)) {
        numbers_as_header(row, below, is_titled || corner.is_empty(), is_number(sample.cell(left)))
    } else if takes_symbols {
        symbols_as_header(&rest, below, is_titled || corner.is_empty())
    } else {
        Verdict::Vector
    };
    warnings.extend(match verdict {
        Verdict::LikelyHeader => {
            Some("the first row was read as a header; else pass --no-header".into())
        }
        Verdict::LikelyVector => {
            Some("the first row was read as a vector; else pass --header".into())
        }
        Verdict::Header | Verdict::Vector => None,
    });
    matches!(verdict, Verdict::Header | Verdict::LikelyHeader)
}

/// What the first row is.
enum Verdict {
    Header,
    LikelyHeader,
    LikelyVector,
    Vector,
}

/// Headings may be years, times or pandas' own numbers for the columns. A `corner` is an empty
/// cell or a heading at the left, and may stand `over_numbers`.
fn numbers_as_header(row: &Row, below: &[Row], has_corner: bool, over_numbers: bool) -> Verdict {
    let values = Vec::from_iter(row.filled().filter_map(rough_value));
    let rises = values.len() > 1 && values.is_sorted_by(|a, b| a < b);
    let is_whole = |row: &Row| row.filled().all(|cell| decimals(cell) == 0);
    let stands_out = is_whole(row) && !below.iter().any(is_whole);
    let counts = row.cell(0) == "0" && counts_up(row.filled());
    match values.len() {
        _ if has_corner && rises && (!over_numbers || is_whole(row)) => Verdict::Header,
        _ if has_corner && !over_numbers => Verdict::LikelyHeader,
        3.. if rises && stands_out && is_number(row.cell(0)) => Verdict::LikelyHeader,
        3.. if rises && stands_out => Verdict::LikelyVector,
        5.. if counts => Verdict::LikelyHeader,
        2.. if counts => Verdict::LikelyVector,
        _ => Verdict::Vector,
    }
}

/// Above symbols, headings are all different, and none of them is a symbol. `cells` are those of
/// the first row but its first.
fn symbols_as_header(cells: &[&str], below: &[Row], has_corner: bool) -> Verdict {
    let mut seen: HashSet<&str> = below.iter().flat_map(Row::filled).collect();
    if !cells.iter().all(|cell| seen.insert(cell)) {
        return Verdict::Vector;
    }
    match cells {
        _ if has_corner => Verdict::Header,
        // Whole sequences are all different too.
        [] | [_] => Verdict::Vector,
        _ if cells.iter().all(|cell| stem(cell) == stem(cells[0])) => Verdict::Header,
        _ => Verdict::LikelyHeader,
    }
}

/// A heading without the number that tells it from its like.
fn stem(heading: &str) -> &str {
    heading.trim_end_matches(|c: char| c.is_ascii_digit())
}

/// The first rows of data, column by column.
struct ColumnSample<'t, 'a> {
    head: &'t Head<'a>,
    grid: &'t Grid,
}

impl ColumnSample<'_, '_> {
    fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.head.column(self.grid.top, column)
    }

    /// The columns to which an option gives a role.
    fn given(&self, options: &ReadOptions) -> Result<Vec<usize>> {
        let headings = Vec::from_iter((0..self.grid.width).map(|column| self.grid.heading(column)));
        let given = [Role::Name, Role::Group].into_iter().filter_map(|role| options.given(role));
        given.map(|given| headings::column_given(given, &headings)).collect()
    }

    fn is_filled(&self, column: usize) -> bool {
        !self.grid.heading(column).is_empty() || self.cells(column).next().is_some()
    }

    /// Gaps and a few words do not spoil a column of numbers. They are refused in their rows.
    fn is_numeric(&self, column: usize) -> bool {
        let cells = || self.cells(column).filter(|cell| !is_cost(cell));
        let numbers = self.cells(column).filter(|cell| is_number(cell)).count();
        numbers > 0 && numbers >= cells().count()
    }

    fn is_distinct(&self, column: usize) -> bool {
        self.cells(column).collect::<HashSet<_>>().len() == self.cells(column).count()
    }

    fn is_whole(&self, column: usize) -> bool {
        self.cells(column).all(|cell| decimals(cell) == 0)
    }

    /// Whether a column is sure to be taken for the names, if it is the only one to choose from.
    fn may_name(&self, column: usize) -> bool {
        let is_text = self.cells(column).any(|cell| cell.starts_with(char::is_alphabetic));
        headings::name_claim(self.grid.heading(column)) > headings::NameClaim::None
            || (is_text && self.is_distinct(column))
    }

    /// Whether a column tells the rows apart, or sorts them into classes, and measures nothing.
    /// `first` is the first of the `filled` columns.
    fn is_id(
        &self,
        column: usize,
        first: usize,
        filled: &[usize],
        warnings: &mut Vec<String>,
    ) -> bool {
        let heading = self.grid.heading(column);
        let is_key = || self.is_whole(column) && self.is_distinct(column);
        match headings::row_claim(heading) {
            _ if filled.len() == 1 => return false,
            // What stands beside a lone column of names is the vector, whatever it is called.
            RowClaim::IfDistinct if column != first && filled.len() == 2 => return false,
            RowClaim::Sure => return self.is_whole(column),
            RowClaim::IfDistinct => return is_key(),
            RowClaim::None if column != first || !is_key() => return false,
            RowClaim::None if heading.is_empty() && !self.grid.headings.is_empty() => return true,
            RowClaim::None => {}
        }
        let is_like_next =
            !heading.is_empty() && stem(heading) == stem(self.grid.heading(filled[1]));
        if is_like_next || headings::is_plain_axis(heading) || !self.is_numeric(column) {
            return false;
        }
        let (rows, title) = (self.cells(column).count(), self.grid.title(column));
        let others = || filled[1..].iter().filter(|&&other| self.is_numeric(other));
        let stands_out = others().all(|&other| !self.is_whole(other));
        if rows > 2 && counts_up(self.cells(column)) && (rows > 4 || stands_out) {
            warnings.push(format!(
                "{title} was taken to number the rows; to measure it, head the columns alike, as in \
                 x1,x2"
            ));
            return true;
        }
        if rows > 2 && (stands_out || counts_up(self.cells(column))) {
            warnings.push(format!(
                "{title} was taken for a dimension; if it holds ids, pass --columns name={}",
                column + 1
            ));
        }
        false
    }

    /// For Hamming's distance any column will do, but for names, and for a few numbers beside many
    /// symbols, as a marker's chromosome and position are.
    fn keep_symbols(&self, columns: &mut Vec<usize>) {
        let (Some(&first), Some(&last)) = (columns.first(), columns.last()) else { return };
        let is_text = |&column: &usize| !self.is_numeric(column);
        let symbols: HashSet<&str> = columns[1..].iter().flat_map(|&at| self.cells(at)).collect();
        let is_name = |column: usize| {
            let is_apart = column == first && !self.cells(first).any(|cell| symbols.contains(cell));
            let is_long =
                || self.cells(column).count() >= 8 && (column != last || columns.len() > 2);
            is_text(&column) && first != last && self.is_distinct(column) && (is_apart || is_long())
        };
        *columns = columns.iter().copied().filter(|&column| !is_name(column)).collect();
        let leading = columns.iter().take_while(|column| !is_text(column)).count();
        let symbols: HashSet<&str> =
            columns[leading..].iter().flat_map(|&at| self.cells(at)).collect();
        let rest = &columns[leading..];
        let is_alphabet =
            symbols.len() <= rest.len().max(4) && !symbols.iter().any(|s| is_number(s));
        if is_alphabet && rest.len() > leading {
            columns.drain(..leading);
        }
    }
}
