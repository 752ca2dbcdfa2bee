//! Whether a value has the shape of a point, or of a list of them.

use super::node::{Member, Node, Object};
use super::points::axes_among;
use crate::limits;
use crate::options::ReadOptions;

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
