//! Strokes as the formats spell them.

use replitour::Metric;

use crate::document::{Document, Position};
use crate::headings::StrokeAxes;
use crate::number;
use crate::options::Decimal;
use crate::table::angles;

/// Whether the cities are strokes whose vertices are latitudes and longitudes.
pub(super) fn are_on_earth(document: &Document) -> bool {
    let problem = document.problem();
    let is_shown_there = || matches!(document.position(0), Some(Position::Globe { .. }));
    problem.stroke(0).is_some()
        && (problem.metric() == Some(Metric::GreatCircle) || is_shown_there())
}

/// A vertex as x and y, or as longitude and latitude.
pub(super) fn east_first(document: &Document, [first, second]: [f64; 2]) -> [f64; 2] {
    if are_on_earth(document) { [second, first] } else { [first, second] }
}

/// The input's own columns that hold the two coordinates of each stroke's start, and of its end.
/// They are known by their values. If neither those nor the headings settle it, there are none.
pub(super) fn end_columns(document: &Document) -> Option<[usize; 4]> {
    let (records, problem) = (document.records.as_ref()?, document.problem());
    let is_on_earth = are_on_earth(document);
    let holds = |column: usize, index: usize| {
        records.column(column).enumerate().all(|(city, cell)| match problem.stroke(city) {
            Some(ends @ [_, _]) => spells(cell, ends.as_flattened()[index], is_on_earth),
            _ => false,
        })
    };
    let named = StrokeAxes::named(&records.headings, !is_on_earth).map(|axes| match axes.columns {
        // A vertex on the Earth has its latitude first, and that is y.
        [x1, y1, x2, y2] if is_on_earth && !axes.is_on_globe => [y1, x1, y2, x2],
        columns => columns,
    });
    if named.is_some_and(|named| (0..4).all(|index| holds(named[index], index))) {
        return named;
    }
    // Where each stroke is level, or each upright, two columns are the same.
    let pair = |axis: usize| {
        let holders = |index| (0..records.headings.len()).filter(move |&at| holds(at, index));
        match (&Vec::from_iter(holders(axis))[..], &Vec::from_iter(holders(axis + 2))[..]) {
            (&[start], &[end]) => Some([start, end]),
            (both @ &[start, end], same) if both == same => Some([start, end]),
            _ => None,
        }
    };
    let ([x1, x2], [y1, y2]) = (pair(0)?, pair(1)?);
    Some([x1, y1, x2, y2])
}

fn spells(cell: &str, value: f64, is_on_earth: bool) -> bool {
    let is_bare = |mark| number::plain(cell, mark) == Some(value);
    let is_grouped = |(mark, grouping): (Decimal, char)| {
        let is_kept = |&c: &char| c != grouping && (c.is_ascii_digit() || "-−.,".contains(c));
        let digits: String = cell.chars().filter(is_kept).collect();
        number::plain(&digits.replace('−', "-"), mark) == Some(value)
    };
    let is_angle = |letters| is_on_earth && angles::degrees(cell, letters) == Some(value);
    [Decimal::Point, Decimal::Comma].into_iter().any(is_bare)
        || [(Decimal::Point, ','), (Decimal::Comma, '.')].into_iter().any(is_grouped)
        || [angles::NORTH_SOUTH, angles::EAST_WEST].into_iter().any(is_angle)
}

/// As well-known text: `LINESTRING (0 0, 3 4)`, or a `POINT` for a single vertex.
pub(super) fn as_text(document: &Document, vertices: &[[f64; 2]]) -> String {
    let spelt = vertices.iter().map(|&vertex| {
        let [x, y] = east_first(document, vertex);
        format!("{x} {y}")
    });
    let kind = if vertices.len() == 1 { "POINT" } else { "LINESTRING" };
    format!("{kind} ({})", spelt.collect::<Vec<_>>().join(", "))
}
