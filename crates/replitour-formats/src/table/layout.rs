//! Finds the header of a table of points, and the columns that it or an option names.

use std::borrow::Cow;

use replitour::Metric;

use super::cells::{Row, Sheet};
use super::coordinates::{holds, may_hold};
use super::shape::counts_up;
use super::spacing::Spacing;
use super::{Head, angles};
use crate::error::{Error, Result, quote};
use crate::headings::{self, Axes};
use crate::number::is_cost;
use crate::options::{Columns, ReadOptions, Role};

pub(super) struct Layout {
    pub(super) axes: Axes,
    /// Empty if there is no header.
    pub(super) headings: Vec<String>,
    /// The first row of data, as an index into the head.
    pub(super) top: usize,
    /// The most cells in a row.
    pub(super) width: usize,
    pub(super) spacing: Spacing,
    /// Whether no heading and no option names the coordinates.
    pub(super) is_guessed: bool,
}

/// The layout that the options or the header name, if they do.
pub(super) fn named(
    head: &Head,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Option<Result<Layout>> {
    if let Some(columns) = options.columns.as_ref().filter(|columns| columns.has_coordinates()) {
        return Some(Layout::given(head, columns, options.header, warnings));
    }
    let prefer_plane = options
        .metric
        .is_some_and(|metric| !matches!(metric, Metric::GreatCircle | Metric::Geo | Metric::Geom));
    let header = named_header(head, prefer_plane).transpose();
    let header = header.filter(|_| options.header != Some(false))?;
    Some(header.map(|(header, axes)| Layout::under(head, header, axes)))
}

/// The last row above the data whose headings name the coordinates.
pub(super) fn named_header(head: &Head, prefer_plane: bool) -> Result<Option<(usize, Axes)>> {
    let mut found = None;
    for (index, row) in
        head.rows.iter().enumerate().take(if head.sheet.is_frame() { 1 } else { 40 })
    {
        if found.as_ref().is_some_and(|(_, axes)| row.numbers() > 0 || holds(row, axes)) {
            break;
        }
        if 2 * row.numbers() > row.filled().count() && !head.sheet.is_frame() {
            continue;
        }
        let below = || head.rows[index + 1..].iter().take(20);
        let separate = Axes::named(&row.cells, prefer_plane)
            .map_err(|error| error.at(head.sheet.line(row.offset)))?
            .filter(|axes| {
                head.sheet.is_frame()
                    || below().len() == 0
                    || below().any(|row| may_hold(row, axes))
            });
        let paired = || {
            let pairs =
                (0..row.cells.len()).filter_map(|column| Axes::paired(column, row.cell(column)));
            pairs.into_iter().find(|axes| below().any(|row| holds(row, axes)))
        };
        found = separate.or_else(paired).map(|axes| (index, axes)).or(found);
    }
    Ok(found)
}

impl Layout {
    /// Settles what the metric means for the axes, and tells of a doubtful order in a pair.
    pub(super) fn finish(
        self,
        head: &Head,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Layout {
        let mut layout = self;
        if let Axes::Pair { column, .. } = layout.axes
            && let (Some(heading), Some(row)) =
                (layout.headings.get(column), head.rows.get(layout.top))
            && headings::latitude_first(heading).is_none()
            && matches!(layout.axes, Axes::Pair { latitude_first: true, .. })
            && options.columns.as_ref().is_none_or(|columns| !columns.has_coordinates())
            && row.cell(column).starts_with('[')
        {
            // Brackets come from JSON, where the longitude is often first.
            let advice = "if the longitude is first, call the column lon/lat";
            warnings
                .push(format!("{} was read as latitude and longitude; {advice}", quote(heading)));
        }
        layout.axes = layout.axes.measured_by(options.metric);
        layout
    }

    /// Brings a row's cells into the table's columns.
    #[inline]
    pub(super) fn arrange(&self, sheet: &Sheet, row: &mut Row) -> Result<()> {
        if sheet.is_spaced() {
            self.spacing.mend(row, &self.axes, self.width)?;
        }
        // A delimiter inside a cell shifts the others, which may still be numbers.
        if row.width() > self.width && sheet.workbook_rows.is_none() {
            return Err(Error::file(format!(
                "the row has {} cells, but the table has {} columns; a cell that holds the delimiter \
                 needs quotes, or pass --delimiter",
                row.width(),
                self.width
            )));
        }
        Ok(())
    }

    /// The point in a row that has been arranged. `number` reads a coordinate of the plane.
    #[inline]
    pub(super) fn point(
        &self,
        row: &Row,
        mut number: impl FnMut(&str) -> Option<f64>,
    ) -> Result<[f64; 3]> {
        let Layout { axes, headings, .. } = self;
        let refuse = |column: usize, wanted: &str| {
            let place = match headings.get(column).filter(|heading| !heading.is_empty()) {
                Some(heading) => format!("under {}", quote(heading)),
                None => format!("in column {}", column + 1),
            };
            Error::file(match row.cell(column) {
                "" => format!("the cell {place} is empty"),
                cell => format!("{} {place} is not {wanted}", quote(cell)),
            })
        };
        let mut point = [0.0; 3];
        match *axes {
            Axes::Plane(ref columns) => {
                for (value, &column) in point.iter_mut().zip(columns) {
                    *value = number(row.cell(column))
                        .ok_or_else(|| refuse(column, "a finite number"))?;
                }
            }
            Axes::Globe([north, east]) => {
                let latitude = angles::degrees(row.cell(north), angles::NORTH_SOUTH);
                point[0] = latitude.ok_or_else(|| refuse(north, "a latitude"))?;
                let longitude = angles::degrees(row.cell(east), angles::EAST_WEST);
                point[1] = longitude.ok_or_else(|| refuse(east, "a longitude"))?;
            }
            Axes::Pair { column, latitude_first } => {
                let pair = angles::pair(row.cell(column), latitude_first);
                [point[0], point[1]] =
                    pair.ok_or_else(|| refuse(column, "a latitude and a longitude"))?;
            }
        }
        Ok(point)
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
        let is_units =
            |row: &Row| axes.columns().iter().all(|&column| headings::is_unit(row.cell(column)));
        let has_units = !head.sheet.is_frame() && body.first().is_some_and(is_units);
        let top = header + 1 + usize::from(has_units);
        let spacing = Spacing::under(head, top, &headings, &axes);
        Layout { axes, width: headings.len(), headings, top, spacing, is_guessed: false }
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
            !matches!(role, Role::Name | Role::Group | Role::After)
                && !role.is_of_times()
                && given.parse::<usize>().is_err()
        };
        if columns.0.iter().any(is_by_heading) {
            return Ok(Layout::under(head, index, axes));
        }
        Ok(Layout::around(head, axes, header, warnings))
    }

    /// The table whose coordinates are in known columns, with or without a header.
    pub(super) fn around(
        head: &Head,
        axes: Axes,
        header: Option<bool>,
        warnings: &mut Vec<String>,
    ) -> Layout {
        let rows = &head.rows;
        if head.sheet.is_frame() {
            return match header {
                Some(false) => Layout::bare(head, 0, axes),
                _ => Layout::under(head, 0, axes),
            };
        }
        let is_wide = |row: &Row| axes.columns().iter().all(|&column| !row.cell(column).is_empty());
        // A row with only one good coordinate is broken data, and must not pass for a title.
        let is_data = |row: &Row| {
            let mut cells = axes.columns().iter().map(|&column| row.cell(column));
            let is_prose =
                row.filled().filter(|cell| !is_cost(cell)).count() > 2 && head.sheet.is_spaced();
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
                || !head.sheet.is_spaced()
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
        Layout::bare(head, top, axes)
    }

    fn bare(head: &Head, top: usize, axes: Axes) -> Layout {
        let (width, spacing) = (head.rows[top].cells.len(), Spacing::default());
        Layout { axes, headings: Vec::new(), top, width, spacing, is_guessed: false }
    }
}

/// Without its index, pandas heads a table with `0,1`, which is also a point. Says whether it is a
/// header: it is if the rows below show decimals.
fn bare_indices(head: &Head, warnings: &mut Vec<String>) -> Option<bool> {
    let (first, below) = head.rows.split_first().filter(|(_, below)| !below.is_empty())?;
    let is_index = |(index, cell): (usize, &Cow<str>)| *cell == index.to_string();
    if head.sheet.is_spaced() || !first.cells.iter().enumerate().all(is_index) {
        return None;
    }
    let is_header = below.iter().flat_map(Row::filled).all(|cell| cell.contains(['.', ',']));
    let (taken, other) =
        if is_header { ("a header", "--no-header") } else { ("a city", "--header") };
    warnings.push(format!("the first row was read as {taken}; else pass {other}"));
    Some(is_header)
}
