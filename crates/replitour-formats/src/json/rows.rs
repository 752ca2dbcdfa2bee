//! Finds the rows in JSON that an option has said to hold vectors or strokes.

use super::frame::{self, Split};
use super::names::Names;
use super::node::{Node, Object};
use super::{geojson, strokes, vectors};
use crate::document::Document;
use crate::error::{Error, Result, list, quote};
use crate::options::{InputFormat, ReadOptions};

pub(super) fn read(values: &[Node], options: &ReadOptions) -> Result<Document> {
    super::refuse_cost(options)?;
    let &[value] = values else { return read_rows(values, None, options) };
    match value.as_object() {
        Some(object) if !is_map(&object, options) => read_object(value, &object, options),
        Some(_) => read_rows(values, None, options),
        None => read_rows(&value.items()?, None, options),
    }
}

fn is_map(object: &Object, options: &ReadOptions) -> bool {
    geojson::recognise(object) || options.format == Some(InputFormat::GeoJson)
}

fn read_rows(rows: &[Node], names: Option<&[Node]>, options: &ReadOptions) -> Result<Document> {
    let first = *rows.first().ok_or_else(|| Error::file("the JSON holds no cities"))?;
    if first.as_object().is_some_and(|object| is_map(&object, options)) {
        if !options.strokes {
            return Err(Error::options("vectors are rows of numbers, and the input is GeoJSON"));
        }
        geojson::read(rows, options)
    } else if !first.is_container() {
        Err(first.is_not("a row of numbers"))
    } else if options.strokes {
        strokes::read(rows, names, options)
    } else {
        vectors::read(rows, names, options)
    }
}

/// Reads a table as pandas splits it, the one list of rows among some members, or rows by name.
fn read_object(whole: Node, object: &Object, options: &ReadOptions) -> Result<Document> {
    if let Some(split) = Split::of(object) {
        return split.read_rows(options);
    }
    let is_list = |node: Node| {
        let first = node.each().next().filter(|_| node.is_array());
        // A stroke's vertices are no rows.
        first.is_some_and(|row| {
            row.is_container() && !(options.strokes && super::shape::is_pair(row))
        })
    };
    let lists = Vec::from_iter(object.0.iter().filter(|(_, node)| is_list(*node)));
    if let [&(ref key, rows)] = lists[..] {
        let mut names = Names::default();
        object.0.iter().for_each(|(key, node)| names.note(key, *node, whole));
        let mut document = read_rows(&rows.items()?, names.of_points(rows).as_deref(), options)?;
        document.source += &format!(", under {}", quote(key));
        return Ok(document);
    }
    let rows = Vec::from_iter(object.0.iter().map(|&(_, row)| row));
    if !lists.is_empty() || !rows.iter().all(|row| row.is_container()) {
        let keys = list(object.0.iter().map(|(key, _)| quote(key)));
        return Err(whole.error(format!(
            "the JSON has no single list of rows, and no rows by name; its keys are: {keys}"
        )));
    }
    if frame::holds_columns(object, options) {
        return frame::read_columns(object, options);
    }
    read_rows(&rows, Some(&Vec::from_iter(whole.keys())), options)
}
