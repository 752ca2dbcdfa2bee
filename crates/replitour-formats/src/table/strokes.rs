//! Tables in which each row is a straight stroke, from one point to another.

use replitour::Metric;

use super::grid::{self, Grid};
use super::numbers::Numbers;
use super::shape::counts_up;
use super::witness::Witness;
use super::{Head, angles};
use crate::document::Document;
use crate::error::{Result, list};
use crate::headings::{self, RowClaim, StrokeAxes};
use crate::number::{is_cost, is_number};
use crate::options::{ReadOptions, Role};
use crate::strokes::Strokes;

const ADVICE: &str = "name the columns with --columns, as in x1=2,y1=3,x2=4,y2=5";

pub(super) struct Segments {
    /// Its columns are in the order of [`StrokeAxes::columns`].
    pub(super) grid: Grid,
    is_on_globe: bool,
    /// Whether no heading and no option names the coordinates.
    is_guessed: bool,
}

/// The row whose headings name the ends of strokes, and the columns that they name.
pub(super) fn named_header(head: &Head, prefer_plane: bool) -> Option<(usize, StrokeAxes)> {
    let rows = head.rows.iter().take(if head.sheet.is_frame() { 1 } else { 40 });
    let mut titles = rows.enumerate().filter(|(_, row)| !row.has_two_numbers());
    titles.find_map(|(index, row)| Some((index, StrokeAxes::named(&row.cells, prefer_plane)?)))
}

impl Segments {
    pub(super) fn find(
        head: &Head,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<(Segments, Witness)> {
        let head = &grid::with_names_joined(head);
        let is_spherical = options.metric == Some(Metric::GreatCircle);
        let prefer_plane = options.metric.is_some() && !is_spherical;
        let given = Role::ENDS_OF_STROKE.map(|role| options.given(role));
        let named = named_header(head, prefer_plane).filter(|_| options.header != Some(false));
        let mut grid = match named {
            Some((header, _)) => Grid::new(head, header, true),
            None => {
                let first = grid::first_row(head, warnings);
                let has_header = options.names_a_heading() || head.rows[first].numbers() == 0;
                Grid::new(head, first, options.header.unwrap_or(has_header))
            }
        };
        let headings = Vec::from_iter((0..grid.width).map(|column| grid.heading(column)));
        let axes = if let [Some(a), Some(b), Some(c), Some(d)] = given {
            let [a, b, c, d] = [a, b, c, d].map(|given| headings::column_given(given, &headings));
            Some(StrokeAxes { columns: [a?, b?, c?, d?], is_on_globe: false })
        } else {
            StrokeAxes::named(&headings, prefer_plane)
        };
        let is_on_globe = is_spherical || axes.is_some_and(|axes| axes.is_on_globe);
        grid.columns = match axes {
            // On the sphere, x is longitude and y is latitude, as on a map.
            Some(StrokeAxes { columns: [a, b, c, d], is_on_globe: false }) if is_spherical => {
                vec![b, a, d, c]
            }
            Some(axes) => axes.columns.into(),
            None => number_columns(head, &grid, options, warnings)?,
        };
        let witness = if axes.is_some() { Witness::NamedAxes } else { Witness::NamedEnds };
        Ok((Segments { grid, is_on_globe, is_guessed: axes.is_none() }, witness))
    }

    pub(super) fn is_coordinate(&self, cell: &str) -> bool {
        let is_degrees = |letters| angles::degrees(cell, letters).is_some();
        is_number(cell)
            || (self.is_on_globe
                && [angles::NORTH_SOUTH, angles::EAST_WEST].into_iter().any(is_degrees))
    }

    pub(super) fn read(
        &self,
        head: &Head,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Document> {
        let grid = &self.grid;
        let (strokes, (mut records, footer)) =
            Numbers::settle(&head.sheet, options.decimal, warnings, |numbers| {
                let mut strokes = Strokes::new(self.is_on_globe);
                let rows = grid.read(head, |row| {
                    let mut values = [0.0; 4];
                    for (place, &column) in grid.columns.iter().enumerate() {
                        let cell = row.cell(column);
                        let (value, wanted) = match (self.is_on_globe, place % 2) {
                            (false, _) => (numbers.read(cell, row), "a finite number"),
                            (true, 0) => (angles::degrees(cell, angles::NORTH_SOUTH), "a latitude"),
                            (true, _) => (angles::degrees(cell, angles::EAST_WEST), "a longitude"),
                        };
                        values[place] = value.ok_or_else(|| grid.bad_cell(row, column, wanted))?;
                    }
                    strokes.push(values.as_chunks().0.to_vec())
                })?;
                Ok((strokes, rows))
            })?;
        warnings.extend(footer);
        if grid.headings.is_empty() {
            let names = match self.is_on_globe {
                true => ["lat1", "lon1", "lat2", "lon2"],
                false => ["x1", "y1", "x2", "y2"],
            };
            for (&column, name) in grid.columns.iter().zip(names) {
                records.headings[column] = name.into();
            }
        }
        records.ends = (0..2).map(|axis| [grid.columns[axis], grid.columns[axis + 2]]).collect();
        let mut document = strokes.into_document(records, &grid.columns, options)?;
        document.has_bare_axes = self.is_guessed;
        Ok(document)
    }
}

/// The four columns of numbers, in a table whose header does not name them or that has none.
fn number_columns(
    head: &Head,
    grid: &Grid,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Vec<usize>> {
    let headings = Vec::from_iter((0..grid.width).map(|column| grid.heading(column)));
    let name = options.given(Role::Name).map(|given| headings::column_given(given, &headings));
    let name = name.transpose()?;
    let is_numeric = |&column: &usize| {
        let cells = || head.column(grid.top, column);
        Some(column) != name
            && headings::row_claim(grid.heading(column)) == RowClaim::None
            && cells().any(is_number)
            && 2 * cells().filter(|cell| is_cost(cell)).count() >= cells().count()
    };
    let mut columns = Vec::from_iter((0..grid.width).filter(is_numeric));
    if columns.len() == 5 && counts_up(head.column(grid.top, columns[0])) {
        let title = grid.title(columns.remove(0));
        warnings.push(format!("{title} was taken to number the rows; else {ADVICE}"));
    }
    if columns.len() != 4 {
        let cause = format!(
            "a stroke is a row of x1, y1, x2 and y2, but no header names those, and {} columns hold \
             numbers; {ADVICE}",
            columns.len()
        );
        return Err(head.sheet.error(&head.rows[grid.top.min(head.rows.len() - 1)], cause));
    }
    if !grid.headings.is_empty() {
        let titles = list(columns.iter().map(|&column| grid.title(column)));
        warnings.push(format!("{titles} were taken for a stroke's start and end; else {ADVICE}"));
    }
    Ok(columns)
}
