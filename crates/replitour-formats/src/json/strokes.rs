//! Strokes as arrays of vertices, or as the rows of a table.

use replitour::Metric;

use super::node::Node;
use super::table;
use crate::document::Document;
use crate::error::Result;
use crate::limits;
use crate::options::ReadOptions;
use crate::records::Records;
use crate::strokes::Strokes;

/// Whether this is an array of arrays, as `[[0, 0], [3, 4]]` is.
pub(super) fn is_polyline(row: Node) -> bool {
    row.is_array() && row.each().next().is_some_and(Node::is_array)
}

/// Reads at least one row. If there are names, there is one for each.
pub(super) fn read(
    rows: &[Node],
    names: Option<&[Node]>,
    options: &ReadOptions,
) -> Result<Document> {
    limits::check_strokes(rows.len())?;
    if !is_polyline(rows[0]) {
        return table::read_rows(rows, names, options);
    }
    let mut strokes = Strokes::new(options.metric == Some(Metric::GreatCircle));
    let mut records = Records::default();
    let vertex = |vertex: Node| match vertex.items()?[..] {
        [first, second] => Ok([first.number()?, second.number()?]),
        _ => Err(vertex.is_not("a point of 2 coordinates")),
    };
    for (city, row) in rows.iter().enumerate() {
        let vertices: Vec<_> = row.items()?.into_iter().map(vertex).collect::<Result<_>>()?;
        if vertices.is_empty() {
            return Err(row.error("the stroke has no vertices"));
        }
        strokes.push(vertices).map_err(|error| row.locate(error))?;
        records.push_keyed(names.map(|names| ("name", names[city].text())).as_slice())?;
    }
    let mut document = strokes.into_document(records, &[], options)?;
    document.has_bare_axes = true;
    Ok(document)
}
