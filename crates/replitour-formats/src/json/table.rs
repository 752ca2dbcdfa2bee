//! Rows that hold more than plain coordinates, such as edges or pairs of degrees. The table reader
//! makes sense of those.

use std::collections::HashMap;

use super::node::{Node, Object};
use crate::document::Document;
use crate::error::{Error, Result};
use crate::frame::DataFrame;
use crate::limits;
use crate::options::ReadOptions;

/// Gives a table's row by its number: its place in the file, and its cells under their headings.
pub(super) type RowSource<'r, 'a> = &'r dyn Fn(usize) -> Result<(Node<'a>, Object<'a>)>;

/// Reads objects, each a row under its keys.
pub(super) fn read_objects(
    rows: usize,
    record: RowSource,
    options: &ReadOptions,
) -> Result<Document> {
    let (mut frame, mut columns) = (DataFrame::default(), HashMap::new());
    frame.begin_row()?;
    for row in 0..rows {
        for (key, _) in record(row)?.1.0 {
            if !columns.contains_key(&key) {
                limits::check_keys(columns.len() + 1)?;
                frame.push_text(&key)?;
                columns.insert(key, columns.len());
            }
        }
    }
    for row in 0..rows {
        let mut cells = Vec::new();
        for (key, value) in record(row)?.1.0 {
            cells.resize(cells.len().max(columns[&key] + 1), "".into());
            cells[columns[&key]] = value.text();
        }
        frame.begin_row()?;
        cells.iter().try_for_each(|cell| frame.push_text(cell))?;
    }
    let node = |line: usize| Some(record(line.saturating_sub(2)).ok()?.0);
    frame
        .read(&ReadOptions { header: Some(true), ..options.clone() })
        .map_err(|error| moved(error, node))
}

/// Reads objects or arrays, at least one. If there are names, there is one for each.
pub(super) fn read_rows(
    rows: &[Node],
    names: Option<&[Node]>,
    options: &ReadOptions,
) -> Result<Document> {
    if !rows[0].is_object() {
        return read_arrays(rows, names, options);
    }
    let record = |row: usize| {
        let mut object = rows[row].object()?.flattened()?;
        let heading = if object.get("name").is_some() { "key" } else { "name" };
        object.0.splice(..0, names.map(|names| (heading.into(), names[row])));
        Ok((rows[row], object))
    };
    read_objects(rows.len(), &record, options)
}

/// Reads arrays, each a row. Only one of vectors or strokes may have a header.
fn read_arrays(rows: &[Node], names: Option<&[Node]>, options: &ReadOptions) -> Result<Document> {
    let mut frame = DataFrame::default();
    for (place, row) in rows.iter().enumerate() {
        frame.begin_row()?;
        names.iter().try_for_each(|names| frame.push_text(&names[place].text()))?;
        row.items()?.iter().try_for_each(|cell| frame.push_text(&cell.text()))?;
    }
    let node = |line: usize| rows.get(line.checked_sub(1)?).copied();
    let may_have_header = names.is_none() && (options.strokes || options.asks_for_vectors());
    frame
        .read(&ReadOptions { header: (!may_have_header).then_some(false), ..options.clone() })
        .map_err(|error| moved(error, node))
}

/// Moves an error from a line of the table to the line of the file that holds that row.
fn moved<'a>(mut error: Error, node: impl Fn(usize) -> Option<Node<'a>>) -> Error {
    match error.take_line().and_then(node) {
        Some(node) => node.locate(error),
        None => error,
    }
}
