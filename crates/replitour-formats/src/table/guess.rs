//! Finds the coordinates of a table whose header does not name them, or that has none.

use replitour::Metric;

use super::cells::Row;
use super::coordinates::is_coordinate;
use super::layout::Layout;
use super::shape::{self, counts_up};
use super::spacing::Spacing;
use super::{Head, angles};
use crate::error::{Error, Result, list, quote};
use crate::headings::{self, Axes};
use crate::number::{are_codes, decimals, is_cost, is_number, rough_value};
use crate::options::{InputFormat, ReadOptions, Role};

const ADVICE: &str = "name the columns with --columns, as in name=1,x=2,y=3 or lat=2,lon=3";

/// The table in which one column holds both degrees, if there is such a column.
pub(super) fn pair_column(
    head: &Head,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Option<Result<Layout>> {
    /// Wider tables are matrices.
    const WIDEST: usize = 200;
    let width = head.rows.iter().map(Row::width).max()?.min(WIDEST);
    let mut found = (0..width).filter_map(|column| Some((column, order_of_pairs(head, column)?)));
    let (column, latitude_first) = found.next()?;
    // A lone column, unquoted, is two that another delimiter parts.
    let last = &head.rows[head.rows.len() - 1];
    let is_quoted = head.sheet.text[last.offset..].starts_with('"');
    if head.rows.iter().rev().take(head.rows.len().div_ceil(2)).all(|row| row.width() == 1)
        && !is_quoted
    {
        return None;
    }
    if let Some((other, _)) = found.next() {
        let (first, second) = (column + 1, other + 1);
        return Some(Err(Error::file(format!(
            "columns {first} and {second} both hold pairs of degrees; choose one, as in \
             --columns lat={first},lon={first}"
        ))));
    }
    let mut layout =
        Layout::around(head, Axes::Pair { column, latitude_first }, options.header, warnings);
    layout.is_guessed = true;
    let heading = layout.headings.get(column).map_or("", String::as_str);
    if headings::names_plane(heading) {
        return None;
    }
    if !latitude_first {
        let number = column + 1;
        warnings
            .push(format!("the pairs in column {number} were read as longitude, then latitude"));
    }
    Some(Ok(layout))
}

/// Whether the latitude is first, if most cells of a column are pairs of degrees.
fn order_of_pairs(head: &Head, column: usize) -> Option<bool> {
    let cells = || head.column(0, column);
    let pairs: Vec<[f64; 2]> = cells().filter_map(|cell| angles::pair(cell, true)).collect();
    let is_telling =
        |cell: &&str| angles::is_telling_pair(cell) && angles::pair(cell, true).is_some();
    if 2 * cells().filter(is_telling).count() < cells().count().max(head.rows.len() / 2).max(1) {
        return None;
    }
    let fit = |north: usize| {
        let fits = |pair: &&[f64; 2]| pair[north].abs() <= 90.0 && pair[1 - north].abs() <= 180.0;
        pairs.iter().filter(fits).count()
    };
    // One pair that is out of range is a bad row, and does not turn the others round.
    let latitude_first = fit(1) < pairs.len() || 4 * fit(0) > 3 * pairs.len();
    (2 * fit(usize::from(!latitude_first)) > pairs.len()).then_some(latitude_first)
}

/// The table whose coordinates are simply its two or three columns of numbers.
pub(super) fn number_columns(
    head: &Head,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Layout> {
    let (head, name) = &with_names_joined(head);
    let data = Data(head.rows.iter().filter(|row| row.has_two_numbers()).collect());
    let Some(width) = data.0.iter().map(|row| row.width()).max() else {
        return Err(no_numbers(head));
    };
    let mut columns: Vec<usize> = (0..width).filter(|&column| data.is_numeric(column)).collect();
    let group = options.given(Role::Group).and_then(|given| {
        head.rows.iter().find_map(|row| headings::column_given(given, &row.cells).ok())
    });
    columns.retain(|&column| Some(column) != group);
    let is_cut_matrix = options.format != Some(InputFormat::Points) && data.is_cut_matrix(&columns);
    let has_text =
        (0..width).any(|column| !columns.contains(&column) && data.cells(column).next().is_some());
    if data.is_numbered(&columns) {
        let column = columns.remove(0) + 1;
        warnings.push(format!("column {column} was taken to number the rows; else {ADVICE}"));
    }
    if !(2..=3).contains(&columns.len()) || is_cut_matrix {
        shape::check_width(head)?;
        return Err(neither(head, &data.0));
    }
    if let Some(doubt) = data.doubt(&columns, has_text, head.sheet.is_spaced()) {
        return Err(head.sheet.error(data.0[0], format!("{doubt}; {ADVICE}")));
    }
    let axes = match (options.metric, &columns[..]) {
        (Some(Metric::GreatCircle), &[first, second, ..]) => Axes::Globe([first, second]),
        _ => Axes::Plane(columns),
    };
    let mut layout = Layout::around(head, axes, options.header, warnings);
    layout.spacing = Spacing::at(*name, &layout.axes);
    layout.is_guessed = true;
    warnings.extend(check_headings(head, &layout)?);
    if let (&[_, _, third], true) = (layout.axes.columns(), has_text) {
        warnings
            .push(format!("column {} was taken for a third coordinate; else {ADVICE}", third + 1));
    }
    Ok(layout)
}

/// The rows that hold two numbers or more.
struct Data<'h, 'a>(Vec<&'h Row<'a>>);

impl Data<'_, '_> {
    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.0.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    fn is_numeric(&self, column: usize) -> bool {
        2 * self.cells(column).filter(|cell| is_number(cell)).count() > self.0.len()
    }

    fn is_whole(&self, column: usize) -> bool {
        self.cells(column).all(|cell| rough_value(cell).is_none_or(|value| value.fract() == 0.0))
    }

    /// Whether these are the first rows of a matrix, with its diagonal of zeros.
    fn is_cut_matrix(&self, columns: &[usize]) -> bool {
        let is_hollow = |(from, row): (usize, &&Row)| {
            (0..)
                .zip(columns)
                .all(|(to, &column)| (rough_value(row.cell(column)) == Some(0.0)) == (from == to))
        };
        (2..columns.len()).contains(&self.0.len()) && self.0.iter().enumerate().all(is_hollow)
    }

    /// Whether the first of the columns counts the rows. Points along a line in space count up too.
    fn is_numbered(&self, columns: &[usize]) -> bool {
        let follows = |&column: &usize| {
            self.cells(column).all(|cell| Some(cell) == self.cells(column).next())
                || self.cells(column).eq(self.cells(columns[0]))
        };
        columns.len() > 2
            && self.0.len() > 1
            && counts_up(self.cells(columns[0]))
            && !columns[1..].iter().all(follows)
    }

    /// Why two or three columns of numbers may not all be coordinates.
    fn doubt(&self, columns: &[usize], has_text: bool, is_spaced: bool) -> Option<String> {
        let (first, last) = (columns[0], columns[columns.len() - 1]);
        let is_parted = (first..last)
            .any(|column| !columns.contains(&column) && self.cells(column).next().is_some());
        if is_parted && (is_spaced || columns.len() == 3) {
            let numbers = list(columns.iter().map(|column| (column + 1).to_string()));
            return Some(format!(
                "text lies between the numbers in columns {numbers}, so they may not be \
                 coordinates, and addresses are not looked up"
            ));
        }
        let is_uniform = |&column: &usize| {
            self.is_whole(column) || self.cells(column).all(|cell| decimals(cell) > 0)
        };
        let is_mixed = columns.len() == 3
            && (self.0.len() > 3
                || has_text
                || (self.0.len() > 1 && columns.iter().all(is_uniform)))
            && self.is_whole(first) != self.is_whole(last)
            && !self.is_whole(columns[1]);
        let whole = if self.is_whole(first) { first + 1 } else { last + 1 };
        is_mixed.then(|| {
            format!("the whole numbers in column {whole} may or may not be a third coordinate")
        })
    }
}

/// Refuses coordinates under headings that mean something else, and tells of any other headings.
fn check_headings(head: &Head, layout: &Layout) -> Result<Option<String>> {
    let (columns, all) = (layout.axes.columns(), &layout.headings);
    let chosen = || columns.iter().filter_map(|&column| Some((column, all.get(column)?)));
    if chosen().all(|(_, heading)| is_number(heading)) {
        return Ok(None);
    }
    let is_other = |(column, heading): (usize, &String)| {
        headings::is_no_coordinate(heading)
            && (all.len() > columns.len() || are_codes(head.column(layout.top, column)))
    };
    // Beside an address, which says where a stop is, whole numbers are counts.
    let is_count = |(column, _)| head.column(layout.top, column).all(|cell| decimals(cell) == 0);
    let are_counts =
        chosen().all(is_count) && all.iter().any(|heading| headings::is_address(heading));
    let names = list(chosen().map(|(_, heading)| quote(heading)));
    if chosen().count() > 2
        || chosen().any(is_other)
        || are_counts
        || all.iter().any(|heading| headings::is_telling(heading))
    {
        let cause = format!(
            "cannot tell the coordinates: the header names neither x and y nor latitude and \
             longitude, and the table is not a square matrix; the numbers are under {names}; {ADVICE}"
        );
        return Err(head.sheet.error(&head.rows[layout.top - 1], cause));
    }
    let roles =
        if matches!(layout.axes, Axes::Globe(_)) { "latitude and longitude" } else { "x and y" };
    Ok(Some(format!("{names} were taken for {roles}; else {ADVICE}")))
}

/// Between blanks, rejoins names of several words by the narrowest row's pattern, and gives their
/// column.
fn with_names_joined<'a>(head: &Head<'a>) -> (Head<'a>, Option<usize>) {
    let mut rows = head.rows.clone();
    let narrowest =
        rows.iter().filter(|row| row.has_two_numbers()).min_by_key(|row| row.cells.len());
    let pattern = narrowest
        .filter(|_| head.sheet.is_spaced())
        .and_then(|row| Some((row.cells.iter().position(|cell| !is_cost(cell))?, row.cells.len())));
    if let Some((name, width)) = pattern {
        let rows = rows.iter_mut().filter(|row| row.has_two_numbers());
        rows.for_each(|row| row.join(name, row.cells.len().saturating_sub(width)));
    }
    (Head { rows, ..*head }, pattern.map(|(name, _)| name))
}

fn no_numbers(head: &Head) -> Error {
    // Headings that name the coordinates, over cells that are none: show the first such cell.
    let named = head.rows.windows(2).take(40).find_map(|pair| {
        let axes = Axes::named(&pair[0].cells, false).ok()??;
        let column =
            *axes.columns().iter().find(|&&column| !is_coordinate(pair[1].cell(column), &axes))?;
        let (cell, heading) = (quote(pair[1].cell(column)), quote(pair[0].cell(column)));
        Some(head.sheet.error(&pair[1], format!("{cell} under {heading} is not a number")))
    });
    named.unwrap_or_else(|| {
        let is_unsplit = |row: &Row| {
            row.width() == 1
                && row.cell(0).split([',', ';']).filter(|part| is_number(part)).count() > 1
        };
        if let Some(row) = head.rows.iter().skip(1).find(|row| is_unsplit(row)) {
            return head.sheet.error(
                row,
                "the whole row is in one cell; split it into columns, or check --delimiter",
            );
        }
        let cause = "no row holds two numbers, so this is neither a table of points nor a matrix. \
                     Places need coordinates: addresses are not looked up";
        head.sheet.error(&head.rows[0], cause)
    })
}

fn neither(head: &Head, data: &[&Row]) -> Error {
    // One row of another length is the likeliest fault in what would be a matrix.
    let usual = data[data.len() / 2].cells.len();
    let odd: Vec<_> = data.iter().filter(|row| row.cells.len() != usual).collect();
    let size = shape::size(head);
    let cause = format!(
        "the table has {size}, and is not a square matrix with any names at its top and left; \
         if these are points, {ADVICE}"
    );
    head.sheet.error(if let [odd] = odd[..] { odd } else { data[0] }, cause)
}
