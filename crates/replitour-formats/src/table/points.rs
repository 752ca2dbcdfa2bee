//! Reads the rows of a table of points whose layout is known.

use super::Head;
use super::cells::{Row, Sheet};
use super::layout::Layout;
use super::numbers::Numbers;
use super::summary::Summary;
use crate::document::Document;
use crate::error::{Error, Result, quote};
use crate::headings::{Axes, name_claim};
use crate::number::{is_cost, is_unknown};
use crate::options::ReadOptions;
use crate::places::{Places, Unplaced};
use crate::records::Records;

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
    let keeps_lines = options.asks_for_schedule() && !sheet.is_frame();
    // The layout passes over a row of units if that has some for the coordinates.
    let mut units = Records { headings: layout.headings.clone(), ..Records::default() };
    let mut start = first.offset;
    if keeps_lines && layout.top > 0 && !units.take_units(&head.rows[layout.top - 1].cells) {
        let next = head.rows.get(layout.top + 1).filter(|_| units.take_units(&first.cells));
        start = next.unwrap_or(first).offset;
    }
    let (mut places, footer) = Numbers::settle(sheet, options.decimal, warnings, |numbers| {
        PointReader { sheet, layout, numbers, keeps_lines }.read(start)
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
            Axes::Globe(_) => &["latitude", "longitude"],
            Axes::Pair { .. } => &["coordinates"],
        };
        for (&column, &name) in layout.axes.columns().iter().zip(names) {
            places.records.headings[column] = name.into();
        }
    }
    places.records.units = units.units;
    places.records.measured = layout.axes.columns().to_vec();
    let mut document = places.into_document(layout.axes.columns(), options)?;
    document.has_bare_axes = layout.is_guessed;
    Ok(document)
}

struct PointReader<'a, 'b> {
    sheet: &'a Sheet<'b>,
    layout: &'a Layout,
    numbers: &'a mut Numbers,
    keeps_lines: bool,
}

impl PointReader<'_, '_> {
    /// Returns the cities, and where a footer begins.
    fn read(&mut self, start: usize) -> Result<(Places, Option<usize>)> {
        let PointReader { sheet, layout, .. } = *self;
        let named = layout.headings.iter().rposition(|heading| !heading.is_empty());
        let headings = layout.headings[..named.map_or(0, |last| last + 1)].to_vec();
        let mut places = Places::new(layout.axes.frame(), headings);
        let (mut cursor, mut row) = (sheet.rows_from(start), Row::default());
        let mut lines = sheet.lines();
        while cursor.next_data(&mut row) {
            let may_skip = !sheet.is_frame();
            let summary = row.filled().next().and_then(Summary::called).filter(|_| may_skip);
            if summary.is_some_and(|summary| {
                self.may_end_with(&row) && self.sums_up(&row, summary, &places)
            }) {
                return Ok((places, Some(row.offset)));
            }
            let point = (layout.arrange(sheet, &mut row))
                .and_then(|()| layout.point(&row, |cell| self.numbers.read(cell, &row)));
            match point.and_then(|point| places.push(point, &row.cells[..row.width()])) {
                Ok(()) if self.keeps_lines => places.records.lines.push(lines(row.offset)),
                Ok(()) => {}
                Err(error) if !may_skip => return Err(self.refusal(error, &row)),
                // Files joined end to end repeat their header.
                Err(_)
                    if row
                        .filled()
                        .eq(layout.headings.iter().filter(|heading| !heading.is_empty())) => {}
                Err(_) if places.len() > 0 && self.is_footer(&row, summary.is_some()) => {
                    return Ok((places, Some(row.offset)));
                }
                Err(error) => return Err(self.refusal(error, &row)),
            }
        }
        Ok((places, None))
    }

    /// The refusal of a row. If that has no coordinates, it names all such rows at once.
    fn refusal(&self, error: Error, first: &Row) -> Error {
        let PointReader { sheet, layout, .. } = *self;
        let error = error.at(sheet.line(first.offset));
        let lacks = |row: &Row| layout.axes.columns().iter().any(|&at| is_unknown(row.cell(at)));
        if !lacks(first) {
            return error;
        } else if sheet.is_spaced() {
            // An empty cell leaves no trace, so a row's name cannot be told from its other cells.
            return error.with_hint("fill in its coordinates, or delete the row");
        }
        let (mut cursor, mut row) = (sheet.rows_from(first.offset), Row::default());
        let mut unplaced = Unplaced::default();
        while cursor.next_data(&mut row) {
            if lacks(&row)
                && (sheet.is_frame() || row.offset == first.offset || !self.is_footer(&row, false))
            {
                unplaced.add(|| self.cite(&row));
            }
        }
        error.with_hint(&unplaced.advice())
    }

    /// What to call a row: `"Quay" on line 4`, as far as it has a name and a line.
    fn cite(&self, row: &Row) -> Option<String> {
        let is_name = |&column: &usize| {
            !self.layout.axes.columns().contains(&column) && !is_cost(row.cell(column))
        };
        let claim = |&column: &usize| self.layout.headings.get(column).map(|own| name_claim(own));
        let name = (0..row.width()).rev().filter(is_name).max_by_key(claim);
        let name = name.map(|column| quote(row.cell(column)));
        let line =
            (!self.sheet.is_frame()).then(|| format!("line {}", self.sheet.line(row.offset)));
        [name, line].into_iter().flatten().reduce(|name, line| format!("{name} on {line}"))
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
            && (self.sheet.is_spaced() || row.numbers() == 0 || first.ends_with(':'))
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
