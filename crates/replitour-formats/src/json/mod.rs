//! JSON: tells GeoJSON, matrices and lists of points apart.

mod aside;
mod form;
mod frame;
mod geojson;
mod keyed;
mod matrix;
mod names;
mod node;
mod points;
mod relax;
mod reply;
mod rows;
mod shape;
mod strokes;
mod survey;
mod table;
mod tours;
mod value;
mod vectors;

use crate::document::Document;
use crate::error::{Error, Result};
use crate::options::{InputFormat, ReadOptions};
use node::Node;
use survey::Survey;
pub(crate) use tours::read_tours;

/// Whether the text starts as JSON does. A table's title or first heading may start with a bracket
/// too.
pub(crate) fn recognise(text: &str) -> bool {
    let mut lines = text
        .lines()
        .map(str::trim_start)
        .filter(|line| !line.is_empty() && !line.starts_with("//"));
    let line = lines.next().unwrap_or("").trim_start_matches('\u{1e}');
    let opens = |bracket, next: &str| {
        line.strip_prefix(bracket)
            .is_some_and(|rest| rest.trim_start().chars().next().is_none_or(|c| next.contains(c)))
    };
    let is_tagged_title =
        line.split_once("] ").is_some_and(|(_, rest)| rest.starts_with(char::is_alphabetic))
            && !line.contains(['"', '{']);
    if is_tagged_title {
        return false;
    }
    line.starts_with("/*")
        || line.starts_with("[null")
        || opens('{', "\"'}/")
        || opens('[', "[{]\"/-0123456789")
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Document> {
    with_values(text, |values| read_values(values, options))
}

/// Hands `read` the values in the text, which is relaxed first if it is not strict JSON.
fn with_values<T>(text: &str, read: impl FnOnce(&[Node]) -> Result<T>) -> Result<T> {
    relax::check_nesting(text)?;
    if let Ok(values) = Node::all(text) {
        return read(&values);
    }
    let relaxed = relax::relax(text);
    // A quote in a comment may have hidden the nesting.
    relax::check_nesting(&relaxed)?;
    read(&Node::all(&relaxed)?)
}

fn read_values(values: &[Node], options: &ReadOptions) -> Result<Document> {
    if options.strokes || options.asks_for_vectors() {
        return rows::read(values, options);
    }
    let &[value] = values else { return read_items(values, options) };
    if !value.is_object() {
        return read_list(value, options);
    }
    let object = value.object()?;
    // GeoJSON comes first, as it may have other members of any name.
    if geojson::recognise(&object) || options.format == Some(InputFormat::GeoJson) {
        refuse_cost(options)?;
        return geojson::read(values, options);
    }
    Survey::of(value, &object, options).read(value, &object)
}

fn read_list(list: Node, options: &ReadOptions) -> Result<Document> {
    if list.each().next().is_some_and(Node::is_cost) {
        refuse_cost(options)?;
        return matrix::read_flat(list, matrix::Source::Anywhere, options);
    }
    read_items(&list.items()?, options)
}

fn read_items(items: &[Node], options: &ReadOptions) -> Result<Document> {
    if options.format != Some(InputFormat::Edges) && reply::routes::recognise(items) {
        return reply::routes::read(items, options.cost);
    }
    let first = *items.first().ok_or_else(|| Error::file("the JSON holds no cities"))?;
    if first.is_object() {
        return if geojson::recognise(&first.object()?) {
            refuse_cost(options)?;
            geojson::read(items, options)
        } else {
            points::read_objects(items, options)
        };
    }
    refuse_cost(options)?;
    if !first.is_array() {
        return Err(first.is_not("a row of numbers"));
    }
    read_rows(items, None, shape::are_points(items, false, options), options)
}

/// Reads rows of numbers as what they seem to be, unless `--format` says otherwise.
fn read_rows(
    rows: &[Node],
    names: Option<&[Node]>,
    seem_points: bool,
    options: &ReadOptions,
) -> Result<Document> {
    if names.is_none() && (options.asks_for_edges() || table_has_text(rows)) {
        return table::read_rows(rows, None, options);
    }
    let are_points = match options.format {
        Some(InputFormat::Points) => true,
        Some(InputFormat::Matrix) => false,
        _ => seem_points,
    };
    if are_points && !strokes::is_polyline(rows[0]) {
        return points::read_rows(rows, names, options);
    }
    let document = matrix::read(rows, matrix::Source::Anywhere);
    let mut document = document.map_err(|error| match rows[0].each().count() {
        _ if options.format == Some(InputFormat::Matrix) => error,
        _ if strokes::is_polyline(rows[0]) => error.with_hint(crate::strokes::HINT),
        width if width > 3 && width != rows.len() => error.with_hint(crate::vectors::HINT),
        _ => error,
    })?;
    document.labels = names.map(|names| names.iter().map(|name| name.text()).collect());
    Ok(document)
}

/// Whether a few columns of names and numbers lie side by side, as in `["Mill", "Quay", 5]`.
fn table_has_text(rows: &[Node]) -> bool {
    let is_name = |cell: Node| !cell.is_cost() && !cell.is_array() && !cell.is_object();
    rows.len() > 1
        && rows.iter().take(2).all(|row| row.is_array() && row.each().next().is_some_and(is_name))
}

fn refuse_cost(options: &ReadOptions) -> Result<()> {
    match options.cost {
        Some(_) => {
            Err(Error::options("--cost is for routing services' replies, and the input is not one"))
        }
        None => Ok(()),
    }
}
