//! The form of any value, be it a table, a list, a map or a service's reply, and its reader.

use super::form::{
    Content, Form, SAMPLE, has_inner_axes, names_axes, names_ends, of_rows, of_table,
};
use super::frame::{self, Split};
use super::node::{Member, Node, Object, is_among};
use super::reply::arrays::{self, Matrices};
use super::reply::{self, google, routes, valhalla};
use super::{geojson, matrix, read_list, read_rows, refuse_cost};
use crate::document::Document;
use crate::error::Result;
use crate::options::ReadOptions;

/// Keys that say that a few short rows are points.
const POINTS: &str = "points coordinates coords locations positions cities stops nodes places";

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
        match (self, valhalla::table(object)) {
            (Form::Valhalla, Some(table)) => valhalla::read(object, table, options),
            (Form::Arrays, _) => arrays::read(node, object, options),
            (Form::Google, _) => google::read(node, object, options.cost),
            (Form::List | Form::Rows | Form::GeoJson, _) => self.read(node, content, None, options),
            _ => self.read_table(node, object, content, options),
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
