//! Strokes as the formats spell them.

use replitour::Metric;

use crate::document::Document;

pub(super) fn are_on_earth(document: &Document) -> bool {
    document.problem().stroke(0).is_some()
        && document.problem().metric() == Some(Metric::GreatCircle)
}

/// A vertex as x and y, or as longitude and latitude.
pub(super) fn east_first(document: &Document, [first, second]: [f64; 2]) -> [f64; 2] {
    if are_on_earth(document) { [second, first] } else { [first, second] }
}

/// The input's own columns that hold the two coordinates of each stroke's start, and of its end.
pub(super) fn end_columns(document: &Document) -> Option<[usize; 4]> {
    let _ = document;
    None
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
