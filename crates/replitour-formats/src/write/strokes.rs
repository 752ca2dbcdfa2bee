//! Strokes as the formats spell them.

use replitour::Metric;

use crate::document::{Document, Position};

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

/// The pairs of the input's own columns whose cells change places when a stroke is reversed.
pub(super) fn end_columns(document: &Document) -> &[[usize; 2]] {
    document.records.as_ref().map_or(&[], |records| &records.ends)
}

/// Since a cell may come to stand in either column of such a pair, both are text if one is.
pub(super) fn match_end_columns(document: &Document, are_texts: &mut [bool]) {
    for &[start, end] in end_columns(document) {
        let is_text = are_texts[start] || are_texts[end];
        (are_texts[start], are_texts[end]) = (is_text, is_text);
    }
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
