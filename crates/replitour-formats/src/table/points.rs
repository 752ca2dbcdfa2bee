//! Reads the rows of a table of points whose layout is known.

use replitour::Metric;

use super::Head;
use super::angles::{self, EAST_WEST, NORTH_SOUTH};
use super::cells::{BLANKS, Row, Sheet};
use super::layout::Layout;
use super::numbers::{Numbers, is_cost};
use super::summary::Summary;
use crate::document::Document;
use crate::error::{Error, Result, quote};
use crate::headings::Axes;
use crate::options::ReadOptions;
use crate::places::Places;

pub(super) fn read(
    head: &Head,
    layout: &Layout,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Document> {
    let sheet = &head.sheet;
    let Some(first) = head.rows.get(layout.top) else {
        return Err(sheet.error(&head.rows[layout.top - 1], "there are no cities below the header"));
    };
    let (mut places, footer) = Numbers::settle(sheet, options.decimal, warnings, |numbers| {
        Reader { sheet, layout, numbers }.read(first.offset)
    })?;
    if places.len() == 0 {
        return Err(sheet.error(first, "there are no cities: a row that starts with # is a remark"));
    }
    if let Some(offset) = footer {
        let mut row = Row::default();
        sheet.rows_from(offset).next_filled(&mut row);
        let (line, text) = (sheet.line(offset), quote(&Vec::from_iter(row.filled()).join(" ")));
        warnings.push(format!(
            "the text from line {line} on was taken for a footer, and ignored: {text}"
        ));
    }
    if let Some(count) = head.stated_count(layout.top).filter(|_| layout.headings.is_empty())
        && count != places.len()
    {
        let cause = format!(
            "a lone number may count the cities, but {} follow and not {count}",
            places.len()
        );
        return Err(sheet.error(&head.rows[layout.top - 1], cause));
    }
    if layout.headings.is_empty() {
        let names: &[&str] = match layout.axes {
            Axes::Plane(_) => &["x", "y", "z"],
            _ => &["latitude", "longitude"],
        };
        for (&column, &name) in layout.axes.columns().iter().zip(names) {
            places.records.headings[column] = name.into();
        }
    }
    let document = places.into_document(layout.axes.columns(), options)?;
    if layout.headings.is_empty() && options.metric.is_none() && may_be_on_earth(&document) {
        warnings.push(
            "no header says what the coordinates are, so they were measured on a plane; for latitude and \
             longitude, pass --metric great-circle"
                .into(),
        );
    }
    Ok(document)
}

/// Whether named points in the plane look like degrees.
fn may_be_on_earth(document: &Document) -> bool {
    let problem = document.problem();
    let points = || (0..problem.cities()).filter_map(|city| problem.coordinates(city));
    document.label(0).is_some()
        && problem.metric() == Some(Metric::Euclidean)
        && points().all(
            |point| matches!(*point, [north, east] if north.abs() <= 90.0 && east.abs() <= 180.0),
        )
        && points().flatten().any(|value| value.fract() != 0.0)
}

struct Reader<'a, 'b> {
    sheet: &'a Sheet<'b>,
    layout: &'a Layout,
    numbers: &'a mut Numbers,
}

impl Reader<'_, '_> {
    /// Returns the cities, and where a footer begins.
    fn read(&mut self, start: usize) -> Result<(Places, Option<usize>)> {
        let Reader { sheet, layout, .. } = *self;
        let named = layout.headings.iter().rposition(|heading| !heading.is_empty());
        let headings = layout.headings[..named.map_or(0, |last| last + 1)].to_vec();
        let mut places = Places::new(layout.axes.frame(), headings);
        let (mut cursor, mut row) = (sheet.rows_from(start), Row::default());
        while cursor.next_data(&mut row) {
            let summary = row.filled().next().and_then(Summary::called);
            if summary.is_some_and(|summary| {
                self.may_end_with(&row) && self.sums_up(&row, summary, &places)
            }) {
                return Ok((places, Some(row.offset)));
            }
            if let Some(name) = layout.spaced {
                row.join_surplus(name, layout.width);
            }
            match self.point(&row).and_then(|point| places.push(point, &row.cells[..row.width()])) {
                Ok(()) => {}
                // Files joined end to end repeat their header.
                Err(_)
                    if row
                        .filled()
                        .eq(layout.headings.iter().filter(|heading| !heading.is_empty())) => {}
                Err(_) if places.len() > 0 && self.is_footer(&row, summary.is_some()) => {
                    return Ok((places, Some(row.offset)));
                }
                Err(error) => return Err(error.at(sheet.line(row.offset))),
            }
        }
        Ok((places, None))
    }

    fn point(&mut self, row: &Row) -> Result<[f64; 3]> {
        let Layout { axes, width, headings, .. } = self.layout;
        // A delimiter inside a cell shifts the others, which may still be numbers.
        if row.width() > *width && self.sheet.workbook_rows.is_none() {
            return Err(Error::file(format!(
                "the row has {} cells, but the table has {width} columns; a cell that holds the delimiter \
                 needs quotes, or pass --delimiter",
                row.width()
            )));
        }
        // Between blanks a missing cell leaves no trace, and numbers would slide into the
        // coordinates' columns.
        let leading = 0..axes.columns().iter().copied().min().unwrap_or(0);
        if self.sheet.delimiter == BLANKS
            && row.width() < *width
            && leading.into_iter().any(|column| is_cost(row.cell(column)))
        {
            return Err(Error::file(format!(
                "the row has {} cells, but the table has {width} columns",
                row.width()
            )));
        }
        let refuse = |column: usize, wanted: &str| {
            let place = match headings.get(column).filter(|heading| !heading.is_empty()) {
                Some(heading) => format!("under {}", quote(heading)),
                None => format!("in column {}", column + 1),
            };
            Error::file(match row.cell(column) {
                "" => format!("the cell {place} is empty, but every city needs its coordinates"),
                cell => format!("{} {place} is not {wanted}", quote(cell)),
            })
        };
        let mut point = [0.0; 3];
        match *axes {
            Axes::Plane(ref columns) => {
                for (value, &column) in point.iter_mut().zip(columns) {
                    let number = self.numbers.read(row.cell(column), row);
                    *value = number.ok_or_else(|| refuse(column, "a finite number"))?;
                }
            }
            Axes::Globe([north, east]) => {
                let latitude = angles::degrees(row.cell(north), NORTH_SOUTH);
                point[0] = latitude.ok_or_else(|| refuse(north, "a latitude"))?;
                let longitude = angles::degrees(row.cell(east), EAST_WEST);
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

    fn sums_up(&self, row: &Row, summary: Summary, places: &Places) -> bool {
        let mut columns = self.layout.axes.columns().iter().enumerate();
        columns
            .all(|(axis, &column)| summary.agrees(row.cell(column), places.sum(axis), places.len()))
    }

    /// Whether a row that is no city ends the table. A last stop that lacks its coordinates does
    /// not: it has no empty row above it, and is no sentence.
    fn is_footer(&self, row: &Row, is_total: bool) -> bool {
        let above = self.sheet.text[..row.offset].lines().next_back().unwrap_or("");
        let is_set_apart = !above.contains(char::is_alphanumeric);
        let first = row.cell(0);
        let is_prose = first.split(' ').count() > 3 || first.contains(':');
        let is_bare = row.cells.len() == 1 && (is_prose || matches!(first, "EOF" | "END"));
        (is_total || (self.is_note(row) && (is_set_apart || is_bare))) && self.may_end_with(row)
    }

    fn is_note(&self, row: &Row) -> bool {
        let mut cells = row.filled();
        let first = cells.next().unwrap_or("");
        first.contains(char::is_alphabetic)
            && !is_cost(first)
            && cells.filter(|cell| is_cost(cell)).count() < 2
            && (self.sheet.delimiter == BLANKS || row.numbers() == 0 || first.ends_with(':'))
    }

    /// Whether only a few notes and totals follow a row.
    fn may_end_with(&self, row: &Row) -> bool {
        const LONGEST_FOOTER: usize = 20;
        let (mut cursor, mut next) = (self.sheet.rows_from(row.offset), Row::default());
        cursor.next_data(&mut next);
        for _ in 0..LONGEST_FOOTER {
            if !cursor.next_data(&mut next) {
                return true;
            }
            if !self.is_note(&next) && next.filled().next().and_then(Summary::called).is_none() {
                break;
            }
        }
        false
    }
}
