//! Finds a matrix by the names that its top and its side share.

use std::borrow::Cow;

use super::margins::{self, MOST_LABELS};
use super::{Shape, counts_up, height, margin, tops};
use crate::number::{is_cost, rough_value};
use crate::sense::{self, FirstRow};
use crate::strings::is_same;
use crate::table::witness::Witness;
use crate::table::{Head, Row};

/// One of so many rows' names must be along the top.
const LOOKED_AT: usize = 8;

impl Shape {
    /// Finds a matrix that has the same names along its top and its side, which no table of points
    /// has.
    pub(in crate::table) fn by_names(
        head: &Head,
        header: Option<bool>,
    ) -> Option<(Shape, Witness)> {
        tops(head).filter(|_| header != Some(false)).find_map(|top| {
            let margin = margin(head, top);
            (margin..margin + MOST_LABELS).find_map(|side| {
                let shape = Shape::named(head, top, margin, side)?;
                let witness = shape.witness(head, top, header == Some(true))?;
                Some((shape, witness))
            })
        })
    }

    /// The block below the row `header`, if most names in the column `side` are also in that row.
    fn named(head: &Head, header: usize, margin: usize, side: usize) -> Option<Shape> {
        let (row, body) = (&head.rows[header], &head.rows[header + 1..]);
        // Most rows fail here, where it costs least.
        let is_listed = |below: &Row| row.filled().any(|name| is_same(name, below.cell(side)));
        if !body.iter().take(LOOKED_AT).any(is_listed) {
            return None;
        }
        let mut row = Cow::Borrowed(row);
        if side == margin && margin <= row.cells.len() && margins::lacks_corner(&row, body, margin)
        {
            row.to_mut().cells.insert(margin, "".into());
        }
        let left = margins::first_costs(&row, body, side);
        let names = row.cells.get(left..row.width())?;
        // Between blanks, the corner may hold more words than there are columns of labels.
        if head.sheet.is_spaced()
            && body.iter().all(|below| below.cells.len() < row.cells.len())
            && body.len() >= names.len()
            && left > side + 1
        {
            return None;
        }
        let skipped = margins::further_headers(body, names, side, left);
        let body = body.get(skipped..).filter(|body| !body.is_empty())?;
        let spare = margins::spare_columns(names, body, side, left);
        let names: Vec<String> =
            names[..names.len() - spare].iter().map(|name| name.to_string()).collect();
        let rows = body.len().min(names.len());
        (2 * margins::matches(&names, body, side) > rows).then(|| Shape {
            cities: names.len(),
            names: Some(names),
            top: header + 1 + skipped,
            left,
            margin,
            side: Some(side),
            spare,
        })
    }

    /// How sure it is that the matching names along the row `header` and the side are names.
    fn witness(&self, head: &Head, header: usize, is_stated: bool) -> Option<Witness> {
        let (names, row, body) = (self.names.as_ref()?, &head.rows[header], &head.rows[self.top..]);
        let is_square = height(head, self.top, self.left) == Some(self.cities);
        if self.holds_text(head, is_square) || (self.cities == 1 && head.rows.len() > 2) {
            return None;
        }
        if is_stated || 2 * names.iter().filter(|name| is_cost(name)).count() <= names.len() {
            // Points called A and B may have their coordinates under a and b.
            let is_plain = self.cities > 3 || (is_square && self.left == self.margin + 1);
            return (is_plain || self.is_hollow(head)).then_some(Witness::BothSides);
        }
        // Numbers as names: the first row of any symmetric matrix also equals its first column.
        let side = self.side?;
        if self.cities <= 3 && !(is_square && self.is_hollow(head)) {
            return None;
        }
        let corner = row.cell(side);
        let is_mirrored = names.iter().zip(body).all(|(name, row)| name == row.cell(side));
        let is_corner = margins::lacks_corner(row, body, side)
            || !is_cost(corner)
            || (corner.is_empty()
                && (counts_up(names.iter().map(String::as_str))
                    || self.diagonal(head).all(|cell| !cell.is_empty())
                    || (is_mirrored && !self.is_symmetric(head))));
        if is_corner {
            return (side == self.margin || self.is_hollow(head)).then_some(Witness::BothSides);
        }
        if side != self.margin || !self.is_hollow(head) {
            return None;
        }
        let rows = &head.rows[header..];
        let cell = |from: usize, to: usize| rough_value(rows[from].cell(side + to));
        match sense::first_row(rows.len().min(self.cities + 1), cell) {
            FirstRow::Names => Some(Witness::NumberedSides),
            FirstRow::Doubtful => Some(Witness::DoubtfulSides),
            FirstRow::Costs => None,
        }
    }

    /// Whether the block is no costs but more names, as in a list of edges.
    fn holds_text(&self, head: &Head, is_square: bool) -> bool {
        let cells = || {
            self.block(head).flat_map(|(_, row)| row.cells.iter().skip(self.left).take(self.cities))
        };
        let is_half_text = || 2 * cells().filter(|cell| !is_cost(cell)).count() >= cells().count();
        // The diagonal may be marked with letters, and is half of the smallest matrices.
        match self.cities {
            0 | 1 => false,
            2 => !is_square && is_half_text(),
            _ => is_half_text() || margins::is_worded(&head.rows[self.top..], self.left),
        }
    }
}
