//! Between blanks, a name or a phone number falls into several cells. This puts it together again.
//!
//! ```text
//! name      lat    lon    phone          the header has 4 cells
//! Old Mill  53.79  -1.54  0113 496 0001  the row has 7: 1 too many before the coordinates, 2 after
//! ```

use std::collections::HashSet;

use super::Head;
use super::cells::Row;
use super::coordinates::is_coordinate;
use crate::error::{Error, Result};
use crate::headings::{self, Axes, NameClaim};
use crate::number::{decimals, is_cost, rough_value};

/// The columns whose text may hold blanks.
#[derive(Default)]
pub(super) struct Spacing {
    /// One before the last coordinate, which shifts it.
    before: Option<usize>,
    after: Option<usize>,
    /// Whether a number that could belong to either belongs to the one before, as in `Stop 7`.
    favours_before: bool,
}

impl Spacing {
    /// Only this column holds blanks.
    pub(super) fn at(column: Option<usize>, axes: &Axes) -> Spacing {
        let is_before = |column: &usize| axes.columns().iter().any(|axis| axis > column);
        let after = column.filter(|column| !is_before(column));
        Spacing { before: column.filter(is_before), after, favours_before: false }
    }

    /// By the headings, and the rows from `top` on.
    pub(super) fn under(head: &Head, top: usize, headings: &[String], axes: &Axes) -> Spacing {
        if !head.sheet.is_spaced() {
            return Spacing::default();
        }
        let last = axes.columns().iter().copied().max().unwrap_or(0);
        let claim = |column: usize| headings::name_claim(&headings[column]);
        let is_prose = |column: usize| {
            claim(column) > NameClaim::Id || headings::may_hold_blanks(&headings[column])
        };
        let leading = || (0..last).rev().filter(|column| !axes.columns().contains(column));
        let before =
            leading().filter(|&column| is_prose(column)).max_by_key(|&column| claim(column));
        let trailing = || (last + 1..headings.len()).rev();
        let prose =
            trailing().filter(|&column| is_prose(column)).max_by_key(|&column| claim(column));
        // Under an unknown heading there may be blanks too, which makes a row's columns less sure.
        let is_unknown = |&column: &usize| !headings::is_no_coordinate(&headings[column]);
        let unknown = trailing().find(is_unknown).filter(|_| before.is_some());
        let is_text =
            |column: &usize| is_unknown(column) || !head.column(top, *column).all(is_cost);
        let before = before.or(leading().find(is_text).filter(|_| prose.is_some()));
        let favours_before = prose.is_none()
            && before.is_some_and(|name| {
                let (rows, words) = (&head.rows[top..], || head.column(top, name));
                rows.iter().any(|row| row.cells.len() == headings.len())
                    || words().collect::<HashSet<_>>().len() < words().count()
                    || head.column(top, name + 1).any(|word| !is_cost(word))
            });
        Spacing { before, after: prose.or(unknown), favours_before }
    }

    /// Joins cells until the row has no more than `width`, and refuses one whose columns are unsure.
    pub(super) fn mend(&self, row: &mut Row, axes: &Axes, width: usize) -> Result<()> {
        let unsure = |row: &Row| {
            Error::file(format!(
                "the row has {} cells, but the table has {width} columns, and blanks alone do not \
                 tell which cell is in which; part them with tabs or commas, or use quotes",
                row.cells.len()
            ))
        };
        let surplus = row.cells.len().saturating_sub(width);
        let shift = match (self.before, self.after) {
            (Some(before), Some(_)) if surplus > 0 => {
                self.shift(row, axes, before, surplus).ok_or_else(|| unsure(row))?
            }
            (Some(_), _) => surplus,
            (None, _) => 0,
        };
        if self.has_slid(row, axes, shift) {
            return Err(unsure(row));
        }
        // A missing cell leaves no trace, and numbers would slide into the coordinates' columns.
        let mut leading = 0..axes.columns().iter().copied().min().unwrap_or(0);
        if row.cells.len() < width && leading.any(|column| is_cost(row.cell(column))) {
            return Err(unsure(row));
        }
        if let Some(before) = self.before {
            row.join(before, shift);
        }
        if let Some(after) = self.after {
            row.join(after, surplus - shift);
        }
        Ok(())
    }

    /// How many of the surplus cells lie before the coordinates, if that can be told.
    fn shift(&self, row: &Row, axes: &Axes, before: usize, surplus: usize) -> Option<usize> {
        let cells = |shift: usize| {
            let shifted = move |&column: &usize| column + if column > before { shift } else { 0 };
            axes.columns().iter().map(shifted).map(|column| row.cell(column))
        };
        let possible: Vec<usize> = (0..=surplus)
            .filter(|&shift| cells(shift).all(|cell| is_coordinate(cell, axes)))
            .collect();
        match possible[..] {
            // The bad cell is found and named later.
            [] => Some(surplus),
            [only] => Some(only),
            [.., last] => (possible.iter().copied())
                .find(|&shift| cells(shift).all(|cell| decimals(cell) > 0))
                .or(self.favours_before.then_some(last)),
        }
    }

    /// Whether two precise degrees stand side by side, and lesser ones where the coordinates should.
    fn has_slid(&self, row: &Row, axes: &Axes, shift: usize) -> bool {
        let &[first, second, ..] = axes.columns() else { return false };
        let own = decimals(row.cell(first + shift)).min(decimals(row.cell(second + shift)));
        let end = match axes {
            Axes::Globe(_) => row.cells.len(),
            _ if self.before.is_some() => first.min(second) + shift,
            _ => 0,
        };
        let is_precise = |column: usize| {
            let cell = row.cell(column);
            decimals(cell) >= 3 && rough_value(cell).is_some_and(|value| value.abs() <= 180.0)
        };
        own < 3 && (0..end).any(|column| is_precise(column) && is_precise(column + 1))
    }
}
