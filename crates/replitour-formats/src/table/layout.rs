//! Finds the header of a table of points, and which columns hold the coordinates.

use std::borrow::Cow;

use replitour::Metric;

use super::cells::{BLANKS, Row};
use super::numbers::{is_cost, is_number, rough_value};
use super::shape::{self, counts_up};
use super::{Head, angles};
use crate::error::{Error, Result, list, quote};
use crate::headings::{self, Axes, NameClaim};
use crate::options::{Columns, InputFormat, ReadOptions, Role};

const ADVICE: &str = "name the columns with --columns, as in name=1,x=2,y=3 or lat=2,lon=3";

pub(super) struct Layout {
    pub(super) axes: Axes,
    /// Empty if there is no header.
    pub(super) headings: Vec<String>,
    /// The first row of data, as an index into the head.
    pub(super) top: usize,
    /// The most cells in a row.
    pub(super) width: usize,
    /// Between blanks: the column whose text may itself hold blanks.
    pub(super) spaced: Option<usize>,
}

/// The last row above the data whose headings name the coordinates.
pub(super) fn named_header(head: &Head, prefer_plane: bool) -> Result<Option<(usize, Axes)>> {
    let mut found = None;
    for (index, row) in head.rows.iter().enumerate().take(40) {
        if found.as_ref().is_some_and(|(_, axes)| row.numbers() > 0 || holds(row, axes)) {
            break;
        }
        if 2 * row.numbers() > row.filled().count() {
            continue;
        }
        let below = || head.rows[index + 1..].iter().take(20);
        let separate = Axes::named(&row.cells, prefer_plane)
            .map_err(|error| error.at(head.sheet.line(row.offset)))?
            .filter(|axes| below().len() == 0 || below().any(|row| may_hold(row, axes)));
        let paired = || {
            let pairs =
                (0..row.cells.len()).filter_map(|column| Axes::paired(column, row.cell(column)));
            pairs.into_iter().find(|axes| below().any(|row| holds(row, axes)))
        };
        found = separate.or_else(paired).map(|axes| (index, axes)).or(found);
    }
    Ok(found)
}

fn is_coordinate(cell: &str, axes: &Axes) -> bool {
    match *axes {
        Axes::Plane(_) => is_number(cell),
        Axes::Globe(_) => [angles::NORTH_SOUTH, angles::EAST_WEST]
            .into_iter()
            .any(|letters| angles::degrees(cell, letters).is_some()),
        Axes::Pair { latitude_first, .. } => angles::pair(cell, latitude_first).is_some(),
    }
}

fn holds(row: &Row, axes: &Axes) -> bool {
    axes.columns().iter().all(|&column| is_coordinate(row.cell(column), axes))
}

/// Allows for cells that are shifted, so that the fault is found in the row and not in the header.
fn may_hold(row: &Row, axes: &Axes) -> bool {
    axes.columns().iter().take(2).all(|&column| column < row.cells.len())
        && row.filled().filter(|cell| is_coordinate(cell, axes)).count() >= 2
}

impl Layout {
    pub(super) fn find(
        head: &Head,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Layout> {
        let is_spherical = options.metric == Some(Metric::GreatCircle);
        let prefer_plane = options.metric.is_some() && !is_spherical;
        let given = options.columns.as_ref().filter(|columns| columns.has_coordinates());
        let mut layout = if let Some(columns) = given {
            Layout::given(head, columns, options.header, warnings)?
        } else if let Some((header, axes)) =
            named_header(head, prefer_plane)?.filter(|_| options.header != Some(false))
        {
            Layout::under(head, header, axes)
        } else {
            Layout::guessed(head, options, warnings)?
        };
        if let Axes::Pair { column, .. } = layout.axes
            && let (Some(heading), Some(row)) =
                (layout.headings.get(column), head.rows.get(layout.top))
            && headings::latitude_first(heading).is_none()
            && row.cell(column).starts_with('[')
        {
            // Brackets come from JSON, where the longitude is often first.
            let advice = "if the longitude is first, call the column lon/lat";
            warnings
                .push(format!("{} was read as latitude and longitude; {advice}", quote(heading)));
        }
        layout.axes = layout.axes.measured_by(options.metric);
        Ok(layout)
    }

    /// The table below a header.
    fn under(head: &Head, header: usize, mut axes: Axes) -> Layout {
        let mut headings: Vec<String> =
            head.rows[header].cells.iter().map(|cell| cell.to_string()).collect();
        let body = &head.rows[header + 1..];
        // R and pandas may put a column of row names under no heading.
        let is_quoted = |row: &Row| head.sheet.text[row.offset..].starts_with('"');
        if !body.is_empty()
            && head.sheet.workbook_rows.is_none()
            && body.iter().all(|row| row.width() == headings.len() + 1)
            && (body.iter().all(is_quoted)
                || (body.len() > 2 && counts_up(body.iter().map(|row| row.cell(0)))))
        {
            headings.insert(0, String::new());
            match &mut axes {
                Axes::Plane(columns) => columns.iter_mut().for_each(|column| *column += 1),
                Axes::Globe(columns) => *columns = columns.map(|column| column + 1),
                Axes::Pair { column, .. } => *column += 1,
            }
        }
        let texts = (0..headings.len()).rev().filter(|column| !axes.columns().contains(column));
        let spaced = texts
            .max_by_key(|&column| headings::name_claim(&headings[column]))
            .filter(|&column| headings::name_claim(&headings[column]) > NameClaim::Id)
            .filter(|_| head.sheet.delimiter == BLANKS);
        let is_units =
            |row: &Row| axes.columns().iter().all(|&column| headings::is_unit(row.cell(column)));
        let top = header + 1 + usize::from(body.first().is_some_and(is_units));
        Layout { axes, width: headings.len(), headings, top, spaced }
    }

    fn given(
        head: &Head,
        columns: &Columns,
        header: Option<bool>,
        warnings: &mut Vec<String>,
    ) -> Result<Layout> {
        let axes_in = |row: &Row| Axes::given(columns, &row.cells);
        let found =
            head.rows.iter().enumerate().find_map(|(index, row)| Some((index, axes_in(row).ok()?)));
        let (index, axes) = match found {
            Some(found) => found,
            None => {
                let widest = head.rows.iter().rev().max_by_key(|row| row.filled().count());
                (0, axes_in(widest.expect("the table has rows"))?)
            }
        };
        let is_by_heading = |&(role, ref given): &(Role, String)| {
            role != Role::Name && given.parse::<usize>().is_err()
        };
        if columns.0.iter().any(is_by_heading) {
            return Ok(Layout::under(head, index, axes));
        }
        Ok(Layout::around(head, axes, header, warnings))
    }

    /// The table whose coordinates are in known columns, with or without a header.
    fn around(head: &Head, axes: Axes, header: Option<bool>, warnings: &mut Vec<String>) -> Layout {
        let rows = &head.rows;
        let is_wide = |row: &Row| axes.columns().iter().all(|&column| !row.cell(column).is_empty());
        // A row with only one good coordinate is broken data, and must not pass for a title.
        let is_data = |row: &Row| {
            let mut cells = axes.columns().iter().map(|&column| row.cell(column));
            let is_prose = row.filled().filter(|cell| !is_cost(cell)).count() > 2
                && head.sheet.delimiter == BLANKS;
            holds(row, &axes)
                || ((row.width() > 1 || row.cell(0).parse::<usize>().is_err())
                    && !is_prose
                    && cells.any(|cell| !cell.is_empty() && is_cost(cell)))
        };
        let first_wide = rows.iter().position(is_wide).unwrap_or(0);
        let first_data = rows.iter().position(is_data).unwrap_or(first_wide);
        // pandas heads unnamed columns with their indices, after an empty corner.
        let is_indices =
            |row: &Row| row.cell(0).is_empty() && row.cell(1) == "0" && counts_up(row.filled());
        let header = header.or_else(|| bare_indices(head, warnings));
        let header_row = match header {
            Some(false) => None,
            _ if first_data > 0 && is_wide(&rows[first_data - 1]) => Some(first_data - 1),
            Some(true) => Some(first_wide),
            None => is_indices(&rows[first_data]).then_some(first_data),
        };
        let fits = |&row: &usize| {
            header.is_some()
                || head.sheet.delimiter != BLANKS
                || rows[row].width() == rows[first_data].width()
        };
        if let Some(row) = header_row.filter(fits) {
            return Layout::under(head, row, axes);
        }
        let top = if header == Some(false) { first_wide.min(first_data) } else { first_data };
        if top > 0
            && head.stated_count(top).is_none()
            && !head.sheet.text[rows[top - 1].offset..].starts_with('#')
        {
            let line = head.sheet.line(rows[top].offset);
            warnings.push(format!("the text above line {line} was taken for a title"));
        }
        let width = rows[top].cells.len();
        Layout { axes, headings: Vec::new(), top, width, spaced: None }
    }

    /// The table whose coordinates are simply its two or three columns of numbers.
    fn guessed(head: &Head, options: &ReadOptions, warnings: &mut Vec<String>) -> Result<Layout> {
        let (head, spaced) = &with_names_joined(head);
        let data: Vec<&Row> = head.rows.iter().filter(|row| row.numbers() >= 2).collect();
        let Some(width) = data.iter().map(|row| row.width()).max() else {
            return Err(no_numbers(head));
        };
        let is_numeric = |&column: &usize| {
            2 * data.iter().filter(|row| is_number(row.cell(column))).count() > data.len()
        };
        let mut columns: Vec<usize> = (0..width).filter(is_numeric).collect();
        let cells = |column: usize| {
            data.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
        };
        let is_whole = |column| {
            cells(column).all(|cell| rough_value(cell).is_none_or(|value| value.fract() == 0.0))
        };
        let is_hollow = |(from, row): (usize, &&Row)| {
            (0..)
                .zip(&columns)
                .all(|(to, &column)| (rough_value(row.cell(column)) == Some(0.0)) == (from == to))
        };
        let is_cut_matrix = (2..columns.len()).contains(&data.len())
            && options.format != Some(InputFormat::Points)
            && data.iter().enumerate().all(is_hollow);
        // Points along a line in space count up too.
        let is_line = || {
            let is_constant = |column| cells(column).all(|cell| Some(cell) == cells(column).next());
            columns[1..]
                .iter()
                .all(|&column| is_constant(column) || cells(column).eq(cells(columns[0])))
        };
        if columns.len() > 2 && data.len() > 1 && counts_up(cells(columns[0])) && !is_line() {
            let column = columns.remove(0) + 1;
            warnings.push(format!("column {column} was taken to number the rows; else {ADVICE}"));
        }
        if !(2..=3).contains(&columns.len()) || is_cut_matrix {
            shape::check_width(head)?;
            return Err(neither(head, &data));
        }
        if let [first, second, third] = columns[..]
            && data.len() > 3
            && is_whole(first) != is_whole(third)
            && !is_whole(second)
        {
            let column = if is_whole(first) { first + 1 } else { third + 1 };
            let cause = format!(
                "the whole numbers in column {column} may or may not be a third coordinate; {ADVICE}"
            );
            return Err(head.sheet.error(data[0], cause));
        }
        let axes = match (options.metric, &columns[..]) {
            (Some(Metric::GreatCircle), &[first, second, ..]) => Axes::Globe([first, second]),
            _ => Axes::Plane(columns),
        };
        let mut layout = Layout::around(head, axes, options.header, warnings);
        layout.spaced = *spaced;
        let columns = layout.axes.columns();
        let chosen: Vec<&String> =
            columns.iter().filter_map(|&column| layout.headings.get(column)).collect();
        if chosen.iter().any(|heading| !is_number(heading)) {
            let names = list(chosen.iter().map(|heading| quote(heading)));
            if chosen.len() > 2
                || layout.headings.iter().any(|heading| headings::is_telling(heading))
            {
                let cause = format!(
                    "the header names neither x and y nor latitude and longitude, and the table is not a square matrix; \
                     the numbers are under {names}; {ADVICE}"
                );
                return Err(head.sheet.error(&head.rows[layout.top - 1], cause));
            }
            warnings.push(format!("{names} were taken for the coordinates; else {ADVICE}"));
        }
        Ok(layout)
    }
}

/// Without its index, pandas heads a table with `0,1`, which is also a point. Says whether it is a
/// header: it is if the rows below show decimals.
fn bare_indices(head: &Head, warnings: &mut Vec<String>) -> Option<bool> {
    let (first, below) = head.rows.split_first().filter(|(_, below)| !below.is_empty())?;
    let is_index = |(index, cell): (usize, &Cow<str>)| *cell == index.to_string();
    if head.sheet.delimiter == BLANKS || !first.cells.iter().enumerate().all(is_index) {
        return None;
    }
    let is_header = below.iter().flat_map(Row::filled).all(|cell| cell.contains(['.', ',']));
    let (taken, other) =
        if is_header { ("a header", "--no-header") } else { ("a city", "--header") };
    warnings.push(format!("the first row was read as {taken}; else pass {other}"));
    Some(is_header)
}

/// Between blanks, rejoins names of several words by the narrowest row's pattern, and gives their
/// column.
fn with_names_joined<'a>(head: &Head<'a>) -> (Head<'a>, Option<usize>) {
    let mut rows = head.rows.clone();
    let narrowest = rows.iter().filter(|row| row.numbers() >= 2).min_by_key(|row| row.cells.len());
    let pattern = narrowest
        .filter(|_| head.sheet.delimiter == BLANKS)
        .and_then(|row| Some((row.cells.iter().position(|cell| !is_cost(cell))?, row.cells.len())));
    if let Some((name, width)) = pattern {
        rows.iter_mut()
            .filter(|row| row.numbers() >= 2)
            .for_each(|row| row.join_surplus(name, width));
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
