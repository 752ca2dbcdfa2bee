//! JSON: tells GeoJSON, matrices and lists of points apart.

mod geojson;
mod matrix;
mod node;
mod points;
mod relax;
mod reply;
mod tours;

use crate::document::Document;
use crate::error::{Error, Result, list, quote};
use crate::options::{InputFormat, ReadOptions};
use node::Node;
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
    line.starts_with("/*") || opens('{', "\"'}/") || opens('[', "[{]\"/-0123456789")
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
    let &[value] = values else { return read_list(values, options) };
    if !value.is_object() {
        return read_list(&value.items()?, options);
    }
    let object = value.object()?;
    // GeoJSON comes first, as it may have other members of any name.
    if geojson::recognise(&object) || options.format == Some(InputFormat::GeoJson) {
        refuse_cost(options)?;
        return geojson::read(values, options);
    }
    if let Some(document) = reply::read(value, &object, options)? {
        return Ok(document);
    }
    // An object that wraps one list, whatever it calls it.
    let mut lists = object.0.iter().filter(|(_, node)| node.is_array());
    if let (Some((_, only)), None) = (lists.next(), lists.next()) {
        return read_list(&only.items()?, options);
    }
    let keys = list(object.0.iter().map(|(key, _)| quote(key)));
    Err(value.error(format!(
        "the JSON is no matrix, routing service's reply, GeoJSON or list of points; its keys are: {keys}"
    )))
}

fn read_list(items: &[Node], options: &ReadOptions) -> Result<Document> {
    refuse_cost(options)?;
    let first = *items.first().ok_or_else(|| Error::file("the JSON holds no cities"))?;
    if first.is_object() {
        return if geojson::recognise(&first.object()?) {
            geojson::read(items, options)
        } else {
            points::read_objects(items, options)
        };
    }
    if !first.is_array() {
        return Err(first.is_not("a row of numbers"));
    }
    let width = first.items()?.len();
    let is_points = match options.format {
        Some(InputFormat::Points) => true,
        Some(InputFormat::Matrix) => false,
        _ => {
            (2..=3).contains(&width)
                && (items.len() > width + 1
                    || options.metric.is_some()
                    || !matrix::is_likely(items, width))
        }
    };
    if is_points {
        points::read_rows(items, width, options)
    } else {
        matrix::read(items, matrix::Source::Anywhere)
    }
}

fn refuse_cost(options: &ReadOptions) -> Result<()> {
    match options.cost {
        Some(_) => {
            Err(Error::options("--cost is for routing services' replies, and the input is not one"))
        }
        None => Ok(()),
    }
}
