//! The forms of JSON, and which of them a table has, judged by its first few parts.

use std::collections::HashSet;

use super::frame::{self, Split};
use super::keyed;
use super::node::{Node, Object, is_among};
use super::points::axes_among;
use super::shape::{are_points, is_pair, is_point_object};
use crate::document::Document;
use crate::error::Result;
use crate::options::ReadOptions;
use crate::{headings, limits};

/// How many items or members are looked at.
pub(super) const SAMPLE: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// An array of objects, or of all a matrix's costs.
    List,
    /// An array of arrays.
    Rows,
    /// An object of objects of costs.
    Keyed,
    /// An object of points or rows, each under its name.
    Named,
    Columns,
    Split,
    GeoJson,
    /// An object with a matrix under a key such as `durations`.
    Arrays,
    Valhalla,
    Google,
}

/// An earlier kind has the better claim to be the problem.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Content {
    /// Costs by the file's own word, and not just by their shape.
    StatedCosts,
    Costs,
    Edges,
    Points,
    /// Perhaps a table that options or a closer look can make sense of.
    Unknown,
}

impl Form {
    /// Reads an object of a form that [`of_table`] gave.
    pub(super) fn read_table(
        self,
        node: Node,
        object: &Object,
        content: Content,
        options: &ReadOptions,
    ) -> Result<Document> {
        match (self, Split::of(object)) {
            (Form::Split, Some(split)) => split.read(content == Content::Costs, options),
            (Form::Keyed, _) => keyed::read(node, object, options),
            (Form::Columns, _) => frame::read_columns(object, options),
            _ => frame::read_named(node, options),
        }
    }
}

pub(super) fn of_rows(list: Node, is_called_points: bool, options: &ReadOptions) -> Content {
    let Some(first) = list.each().next().filter(|row| row.each().take(SAMPLE).all(Node::is_cost))
    else {
        return Content::Unknown;
    };
    let width = first.each().count();
    let rows: Vec<Node> = list.each().take(width + 2).collect();
    if are_points(&rows, is_called_points, options) {
        Content::Points
    } else if rows.len() == width {
        Content::Costs
    } else {
        Content::Unknown
    }
}

/// What an object is, if it is one table.
pub(super) fn of_table(object: &Object, options: &ReadOptions) -> Option<(Form, Content)> {
    if let Some(split) = Split::of(object) {
        return Some((Form::Split, of_split(&split, options)));
    }
    let head: Vec<Node> = object.0.iter().take(SAMPLE).map(|&(_, node)| node).collect();
    if is_keyed(object, &head) {
        return Some((Form::Keyed, Content::Costs));
    }
    match (of_named(object, &head, options), of_columns(object, &head, options)) {
        // Places may be called North and East.
        (Some(named), Some(_))
            if named != Content::Unknown && (head[0].is_object() || has_compass_points(object)) =>
        {
            Some((Form::Named, named))
        }
        (_, Some(columns)) => Some((Form::Columns, columns)),
        (named, None) => named.map(|named| (Form::Named, named)),
    }
}

fn of_split(split: &Split, options: &ReadOptions) -> Content {
    let headings: Vec<_> = split.columns.iter().map(|column| column.text()).collect();
    let seems_matrix = is_hollow(split.data.each()) && split.data.each().count() == headings.len();
    if frame::are_counted(split.columns.iter().copied()) {
        of_rows(split.data, true, options)
    } else if split.has_same_labels() || (seems_matrix && headings.len() > 3) {
        Content::Costs
    } else if names_axes(&headings, options) {
        Content::Points
    } else if names_ends(&headings) {
        Content::Edges
    } else if seems_matrix {
        Content::Costs
    } else {
        Content::Unknown
    }
}

/// Whether the first rows have nothing on the diagonal.
fn is_hollow<'a>(rows: impl Iterator<Item = Node<'a>>) -> bool {
    let is_nothing = |cell: Node| cell.is_cost() && cell.as_number().is_none_or(|cost| cost == 0.0);
    rows.take(SAMPLE)
        .enumerate()
        .all(|(city, row)| row.is_array() && row.each().nth(city).is_some_and(is_nothing))
}

/// Whether the members are objects of costs, under keys that the members have too.
fn is_keyed(object: &Object, head: &[Node]) -> bool {
    let is_leg = |cell: Node| keyed::measure(cell, None).is_some();
    let is_row = |row: &Node| {
        row.is_object()
            && row.values().take(SAMPLE).all(|cell| !cell.is_container() || is_leg(cell))
    };
    if !head.iter().all(is_row) {
        return false;
    }
    let keys: HashSet<&str> = object.keys().into_iter().collect();
    let mut cells = head.iter().flat_map(|row| row.keys().zip(row.values()));
    cells.any(|(key, cell)| keys.contains(&*key.text()) && (cell.is_cost() || is_leg(cell)))
}

fn of_named(object: &Object, head: &[Node], options: &ReadOptions) -> Option<Content> {
    let rows = object.0.iter().map(|&(_, row)| row);
    let (first, count) = (*head.first()?, object.0.len());
    if count > 3 && is_hollow(rows.clone()) && first.each().count() == count {
        return Some(Content::Costs);
    }
    let is_point = |node: Node| {
        let is_flat = || !node.values().any(is_collection);
        is_pair(node)
            || is_point_object(node, options)
            || node.as_object().is_some_and(|point| is_flat() && has_inner_axes(point, options))
    };
    let others: Vec<Node> = head.iter().copied().filter(|&node| !is_point(node)).collect();
    let is_wrapper = others.iter().any(|other| other.values().any(Node::is_container))
        || rows.clone().any(is_collection);
    if 2 * others.len() < head.len() && !is_wrapper {
        let is_matrix =
            first.is_array() && !are_points(&rows.take(SAMPLE).collect::<Vec<_>>(), true, options);
        return Some(if is_matrix { Content::Costs } else { Content::Points });
    }
    // Objects that start alike are the rows of some table.
    let first_key = |row: &Node| row.keys().next().map(|key| key.text().into_owned());
    let are_alike = head
        .iter()
        .all(|row| first_key(row) == first_key(&first) && !row.values().any(is_collection));
    let keys: Vec<_> = first.keys().take(SAMPLE).map(Node::text).collect();
    let is_edges = object.0[0].0 == "0" && names_ends(&keys);
    (are_alike && count > 1 && !keys.is_empty()).then_some(if is_edges {
        Content::Edges
    } else {
        Content::Unknown
    })
}

fn of_columns(object: &Object, head: &[Node], options: &ReadOptions) -> Option<Content> {
    let is_column = |node: &Node| node.values().next().is_some_and(|cell| !cell.is_container());
    let is_numbered = |column: &Node| column.keys().next().is_some_and(|key| key.text() == "0");
    limits::check_keys(object.0.len()).ok()?;
    let keys = object.keys();
    if let Ok(Some(axes)) = axes_among(&keys, options) {
        let has_axes = axes.columns().iter().all(|&column| is_column(&object.0[column].1));
        return has_axes.then_some(Content::Points);
    }
    if head.len() < 2 || !head.iter().all(is_column) {
        None
    } else if names_ends(&keys) && keys.len() > 2 {
        Some(Content::Edges)
    } else {
        head.iter().all(is_numbered).then_some(Content::Unknown)
    }
}

fn has_compass_points(object: &Object) -> bool {
    object
        .keys()
        .iter()
        .any(|key| key.split([' ', '_', '-']).any(|word| is_among(word, "north east")))
}

/// Whether this is an array of arrays or objects.
fn is_collection(node: Node) -> bool {
    node.is_array() && node.each().next().is_some_and(Node::is_container)
}

pub(super) fn has_inner_axes(object: Object, options: &ReadOptions) -> bool {
    object.flattened().is_ok_and(|object| names_axes(&object.keys(), options))
}

pub(super) fn names_axes<S: AsRef<str>>(keys: &[S], options: &ReadOptions) -> bool {
    limits::check_keys(keys.len()).is_ok() && matches!(axes_among(keys, options), Ok(Some(_)))
}

pub(super) fn names_ends<S: AsRef<str>>(keys: &[S]) -> bool {
    keys.iter().take(SAMPLE).filter(|key| headings::is_end_of_edge(key.as_ref())).count() >= 2
}
