//! Points as an array of pairs, or of objects whose keys are a table's headings.

use replitour::Metric;

use super::node::{Node, Object};
use super::table::RowSource;
use crate::document::Document;
use crate::error::{Error, Result, list, quote};
use crate::headings::{self, Axes, Frame, StrokeAxes};
use crate::number::is_unknown;
use crate::options::ReadOptions;
use crate::places::{Places, Unplaced};

/// Reads at least one row. If there are names, there is one for each.
pub(super) fn read_rows(
    rows: &[Node],
    names: Option<&[Node]>,
    options: &ReadOptions,
) -> Result<Document> {
    let (frame, axes): (_, &[&str]) = match (rows[0].each().count(), options.metric) {
        (2, Some(Metric::GreatCircle)) => (Frame::Globe, &["latitude", "longitude"]),
        (3, _) => (Frame::Space, &["x", "y", "z"]),
        _ => (Frame::Plane, &["x", "y"]),
    };
    let headings = axes.iter().copied().chain(names.map(|_| "name"));
    let mut places = Places::new(frame, headings.map(String::from).collect());
    for (city, row) in rows.iter().enumerate() {
        let cells = row.items()?;
        if cells.len() != axes.len() {
            return Err(row.is_not(&format!("a point of {} coordinates", axes.len())));
        }
        let name =
            names.map(|names| names[city].text().replace('\0', " ").trim().to_owned().into());
        let texts: Vec<_> = cells.iter().map(|cell| cell.text()).chain(name).collect();
        places
            .push(point(cells.into_iter().map(Ok))?, &texts)
            .map_err(|error| row.locate(error))?;
    }
    places.records.measured = Vec::from_iter(0..axes.len());
    let mut document = places.into_document(&[0, 1, 2][..axes.len()], options)?;
    document.has_bare_axes = true;
    Ok(document)
}

/// The coordinates that the options choose among these keys, or else that the keys name.
pub(super) fn axes_among<S: AsRef<str>>(keys: &[S], options: &ReadOptions) -> Result<Option<Axes>> {
    let prefer_plane = options.metric.is_some_and(|metric| metric != Metric::GreatCircle);
    match options.columns.as_ref().filter(|columns| columns.has_coordinates()) {
        Some(columns) => Axes::given(columns, keys).map(Some),
        None => Axes::named(keys, prefer_plane),
    }
}

pub(super) fn read_objects(objects: &[Node], options: &ReadOptions) -> Result<Document> {
    read_records(objects.len(), &|row| Ok((objects[row], objects[row].object()?)), options)
}

/// Reads a table of at least one row, however the JSON lays it out.
pub(super) fn read_records(
    rows: usize,
    record: RowSource,
    options: &ReadOptions,
) -> Result<Document> {
    if options.strokes || options.asks_for_vectors() {
        return super::table::read_objects(rows, record, options);
    }
    let members = |row, is_nested| {
        let (node, object) = record(row)?;
        Ok::<_, crate::Error>((node, if is_nested { object.flattened()? } else { object }))
    };
    let find_axes = |is_nested| -> Result<_> {
        let (node, first) = members(0, is_nested)?;
        let keys: Vec<String> = first.0.into_iter().map(|(key, _)| key.into()).collect();
        Ok((node, axes_among(&keys, options)?, keys))
    };
    // Geocoders put the coordinates in an object of their own.
    let (is_nested, found) = match find_axes(false) {
        found @ Ok((_, Some(_), _)) => (false, found),
        _ => (true, find_axes(true)),
    };
    let as_table = || super::table::read_objects(rows, &|row| members(row, is_nested), options);
    let (first, axes, keys) = match found {
        _ if options.asks_for_edges() => return as_table(),
        Err(error) => {
            let edges = as_table().ok().filter(|table| table.is_from_edges);
            return edges.ok_or(with_hint(error, record(0)?.0));
        }
        Ok(found) => found,
    };
    let axes = match axes {
        Some(Axes::Pair { .. }) => return as_table(),
        Some(axes) => axes.measured_by(options.metric),
        None if !headings::ends_of_edges(&keys).is_empty() => return as_table(),
        // Any two numbers could be among an object's members, so only degrees in a pair will do, and
        // only if their order is not in doubt.
        None => {
            let is_pair = |table: &Document| {
                table.problem().metric() == Some(Metric::GreatCircle) && table.warnings.is_empty()
            };
            return as_table().ok().filter(is_pair).ok_or_else(|| {
                let error = first.error(format!(
                    "the keys name neither x and y nor latitude and longitude: {}; name them with --columns",
                    list(keys.iter().map(|key| quote(key)))
                ));
                with_hint(error, first)
            });
        }
    };
    super::refuse_cost(options)?;
    let mut places = Places::new(axes.frame(), Vec::new());
    for row in 0..rows {
        let (node, object) = members(row, is_nested)?;
        places.records.keep_as_text(object.keys_of_strings());
        let coordinates = axes.columns().iter().map(|&column| {
            let key = &keys[column];
            object.get(key).ok_or_else(|| node.error(format!("the point has no {}", quote(key))))
        });
        let point = point(coordinates).map_err(|error| {
            let objects = (row..rows).filter_map(|row| Some(members(row, is_nested).ok()?.1));
            let axes = Vec::from_iter(axes.columns().iter().map(|&column| &*keys[column]));
            with_unplaced(error, objects, &axes)
        })?;
        places.push_keyed(point, &object.cells()).map_err(|error| node.locate(error))?;
    }
    places.records.measured = axes.columns().to_vec();
    places.into_document(axes.columns(), options)
}

/// If the first of these objects was refused for lack of its `axes`, names all that lack them.
fn with_unplaced<'a>(
    error: Error,
    objects: impl Iterator<Item = Object<'a>>,
    axes: &[&str],
) -> Error {
    let lacks = |object: &Object| {
        axes.iter().any(|key| object.get(key).is_none_or(|cell| is_unknown(cell.text().trim())))
    };
    let name = |object: Object| {
        let members = object
            .0
            .into_iter()
            .rev()
            .filter(|(key, node)| !axes.contains(&&**key) && node.is_string());
        members
            .max_by_key(|(key, _)| headings::name_claim(key))
            .map(|(_, node)| quote(&node.text()))
    };
    let (mut objects, mut unplaced) = (objects.peekable(), Unplaced::default());
    if !objects.peek().is_some_and(lacks) {
        return error;
    }
    objects.filter(lacks).for_each(|object| unplaced.add(|| name(object)));
    error.with_hint(&unplaced.advice())
}

/// Adds to the refusal of an object what else it may be.
fn with_hint(error: Error, object: Node) -> Error {
    let keys = Vec::from_iter(object.keys().map(Node::text));
    let is_wide = |node: Node| node.values().filter_map(Node::as_number).nth(3).is_some();
    if StrokeAxes::named(&keys, false).is_some() {
        error.with_hint(crate::strokes::HINT)
    } else if is_wide(object) || object.values().any(|node| node.is_array() && is_wide(node)) {
        error.with_hint(crate::vectors::HINT)
    } else {
        error
    }
}

fn point<'a>(coordinates: impl Iterator<Item = Result<Node<'a>>>) -> Result<[f64; 3]> {
    let mut point = [0.0; 3];
    for (value, node) in point.iter_mut().zip(coordinates) {
        *value = node?.number()?;
    }
    Ok(point)
}
