//! How a value is laid out and what it seems to hold, judged by its first few parts.

use std::collections::HashSet;

use super::frame::{self, Split};
use super::node::{Member, Node, Object, is_among};
use super::points::axes_among;
use super::reply::arrays::{self, Matrices};
use super::reply::{self, google, routes, valhalla};
use super::{geojson, keyed, matrix, read_list, read_rows, refuse_cost};
use crate::document::Document;
use crate::error::Result;
use crate::options::ReadOptions;
use crate::{headings, limits};

/// How many items or members are looked at.
const SAMPLE: usize = 8;

/// Keys that say that a few short rows are points.
const POINTS: &str = "points coordinates coords locations positions cities stops nodes places";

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
    /// `names` are one for each row, and are used only for [`Form::Rows`].
    pub(super) fn read(
        self,
        node: Node,
        content: Content,
        names: Option<&[Node]>,
        options: &ReadOptions,
    ) -> Result<Document> {
        self.check_cost(content, options)?;
        match self {
            Form::List => read_list(node, options),
            Form::Rows => read_rows(&node.items()?, names, content == Content::Points, options),
            Form::Named => frame::read_named(node, options),
            Form::GeoJson => geojson::read(&[node], options),
            _ => self.read_object(node, &node.object()?, content, options),
        }
    }

    /// The same, for an object whose members are at hand: finding them takes a pass over the file.
    pub(super) fn read_object(
        self,
        node: Node,
        object: &Object,
        content: Content,
        options: &ReadOptions,
    ) -> Result<Document> {
        self.check_cost(content, options)?;
        match (self, valhalla::table(object), Split::of(object)) {
            (Form::Valhalla, Some(table), _) => valhalla::read(object, table, options),
            (Form::Split, _, Some(split)) => split.read(content == Content::Costs, options),
            (Form::Arrays, ..) => arrays::read(node, object, options),
            (Form::Google, ..) => google::read(node, object, options.cost),
            (Form::Keyed, ..) => keyed::read(node, object, options),
            (Form::Columns, ..) => frame::read_columns(object, options),
            _ => self.read(node, content, None, options),
        }
    }

    /// Only some forms can hold both durations and distances.
    fn check_cost(self, content: Content, options: &ReadOptions) -> Result<()> {
        if matches!(content, Content::StatedCosts | Content::Edges) || self == Form::Keyed {
            Ok(())
        } else {
            refuse_cost(options)
        }
    }

    /// The members of an object of this form that are no part of it.
    pub(super) fn others<'o, 'a>(
        self,
        object: &'o Object<'a>,
        options: &ReadOptions,
    ) -> Vec<&'o Member<'a>> {
        let (keys, nodes) = match self {
            Form::Arrays => (reply::PARTS, Matrices::of(object, options).nodes()),
            Form::Valhalla | Form::Google => (reply::PARTS, Vec::new()),
            Form::Split => (Split::PARTS, Vec::new()),
            Form::Columns => {
                ("columns", frame::columns(object, options).iter().map(|column| column.1).collect())
            }
            _ => return Vec::new(),
        };
        let is_own =
            |(key, node): &Member| is_among(key, keys) || nodes.iter().any(|own| own.holds(*node));
        object.0.iter().filter(|member| !is_own(member)).collect()
    }
}

/// What an array holds, if that could be a problem. `key` is what the file calls it.
pub(super) fn of_list(list: Node, key: &str, options: &ReadOptions) -> Option<(Form, Content)> {
    let head: Vec<Node> = list.each().take(SAMPLE).collect();
    let first = *head.first()?;
    if first.is_object() {
        return Some((Form::List, of_objects(&head, options)));
    }
    if first.is_array() {
        return Some((Form::Rows, of_rows(list, is_among(key, POINTS), options)));
    }
    let cities = head.iter().all(|cell| cell.is_cost()).then(|| matrix::flat_cities(list))??;
    // A short list, or one of zeros, may have a diagonal by chance.
    let is_plain = cities > 2 && head[1..3].iter().all(|cell| cell.text() != first.text());
    Some((Form::List, if is_plain { Content::Costs } else { Content::Unknown }))
}

fn of_objects(head: &[Node], options: &ReadOptions) -> Content {
    let objects = || head.iter().filter_map(|item| item.as_object());
    let has_axes = |object: Object| {
        geojson::recognise(&object)
            || names_axes(&object.keys(), options)
            || has_inner_axes(object, options)
    };
    if routes::recognise(head) {
        Content::StatedCosts
    } else if objects().any(has_axes) {
        Content::Points
    } else if objects().any(|object| names_ends(&object.keys())) {
        Content::Edges
    } else {
        Content::Unknown
    }
}

fn of_rows(list: Node, is_called_points: bool, options: &ReadOptions) -> Content {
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

/// Whether rows, of which there is at least one, are points and not a matrix. A few short ones are
/// a matrix if they have zeros just where one has them. So they are if they are no more than
/// square, unless something else speaks for points.
pub(super) fn are_points(rows: &[Node], are_likely: bool, options: &ReadOptions) -> bool {
    let width = rows[0].each().take(4).count();
    let is_hollow = |(from, row): (usize, &Node)| {
        (0..).zip(row.each()).all(|(to, cell)| (cell.as_number() == Some(0.0)) == (from == to))
    };
    let is_matrix = || {
        (rows.len() <= width && !are_likely)
            || (rows.len() >= width && rows.iter().enumerate().all(is_hollow))
    };
    (2..=3).contains(&width) && (rows.len() > width + 1 || options.metric.is_some() || !is_matrix())
}

/// What an object is as a whole, if it is more than a wrapper.
pub(super) fn of_object(object: &Object, options: &ReadOptions) -> Option<(Form, Content)> {
    if geojson::recognise(object) {
        Some((Form::GeoJson, Content::Points))
    } else if valhalla::table(object).is_some() {
        Some((Form::Valhalla, Content::StatedCosts))
    } else if google::recognise(object) {
        Some((Form::Google, Content::StatedCosts))
    } else if !Matrices::of(object, options).nodes().is_empty() {
        Some((Form::Arrays, Content::StatedCosts))
    } else {
        of_table(object, options)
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

/// Whether this is an array of two or three numbers.
pub(super) fn is_pair(node: Node) -> bool {
    let cells = || node.each().take(4);
    node.is_array()
        && (2..=3).contains(&cells().count())
        && cells().all(|cell| cell.as_number().is_some())
}

/// Whether this is an object with coordinates of its own.
pub(super) fn is_point_object(node: Node, options: &ReadOptions) -> bool {
    node.as_object().is_some_and(|object| first_coordinate(&object, options).is_some())
}

/// The member that holds an object's own x or latitude, if it has coordinates.
pub(super) fn first_coordinate<'o, 'a>(
    object: &'o Object<'a>,
    options: &ReadOptions,
) -> Option<&'o Member<'a>> {
    limits::check_keys(object.0.len()).ok()?;
    let axes = axes_among(&object.keys(), options).ok()??;
    let mut members = axes.columns().iter().map(|&column| &object.0[column]);
    members.clone().all(|(_, value)| !value.is_container()).then(|| members.next())?
}

fn has_inner_axes(object: Object, options: &ReadOptions) -> bool {
    object.flattened().is_ok_and(|object| names_axes(&object.keys(), options))
}

fn names_axes<S: AsRef<str>>(keys: &[S], options: &ReadOptions) -> bool {
    limits::check_keys(keys.len()).is_ok() && matches!(axes_among(keys, options), Ok(Some(_)))
}

fn names_ends<S: AsRef<str>>(keys: &[S]) -> bool {
    keys.iter().take(SAMPLE).filter(|key| headings::is_end_of_edge(key.as_ref())).count() >= 2
}
