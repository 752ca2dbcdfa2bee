//! Matrices under keys that say what they are.
//!
//! OSRM's table service and openrouteservice's matrix give `durations` and `distances`, and people
//! use such keys for their own matrices too.

use super::{choose, describe, locations, unit_named};
use crate::clock::Costs;
use crate::document::Document;
use crate::error::{Result, quote};
use crate::json::form::{self, Content};
use crate::json::matrix::{self, Source};
use crate::json::node::{Member, Node, Object, is_among};
use crate::json::refuse_cost;
use crate::options::{Cost, ReadOptions};
use crate::units::Unit;

/// In each list, an earlier key is preferred.
const DURATIONS: &str = "durations times durationmatrix timematrix traveltimes";
const DISTANCES: &str = "distances distancematrix";
const OTHERS: &str = "matrix costs costmatrix";

/// The members of an object that hold a matrix, by their kind.
pub(in crate::json) struct Matrices<'o, 'a> {
    durations: Option<&'o Member<'a>>,
    distances: Option<&'o Member<'a>>,
    other: Option<&'o Member<'a>>,
}

impl<'o, 'a> Matrices<'o, 'a> {
    pub(in crate::json) fn of(object: &'o Object<'a>, options: &ReadOptions) -> Self {
        let find = |keys: &str| {
            keys.split(' ').find_map(|word| {
                let mut members = object.0.iter().filter(|(key, _)| is_among(key, word));
                members.find(|(_, node)| is_matrix(*node, word.contains("matrix"), options))
            })
        };
        let (durations, distances) = (find(DURATIONS), find(DISTANCES));
        let other = durations.or(distances).is_none().then(|| find(OTHERS)).flatten();
        Matrices { durations, distances, other }
    }

    /// Those among which `--cost` chooses.
    pub(in crate::json) fn nodes(&self) -> Vec<Node<'a>> {
        [self.durations, self.distances, self.other]
            .iter()
            .flatten()
            .map(|member| member.1)
            .collect()
    }
}

/// A list of `times` may be any list of numbers, so it must also look like a matrix.
fn is_matrix(node: Node, is_called_one: bool, options: &ReadOptions) -> bool {
    if let Some(object) = node.as_object() {
        return form::of_table(&object, options)
            .is_some_and(|(_, content)| content == Content::Costs);
    }
    node.each().next().is_some_and(|first| {
        first.is_array()
            || (first.is_cost() && (is_called_one || matrix::flat_cities(node).is_some()))
    })
}

pub(in crate::json) fn read(
    whole: Node,
    reply: &Object,
    options: &ReadOptions,
) -> Result<Document> {
    let (mut document, cost) = read_costs(whole, reply, options)?;
    if let Some(cost) = cost.filter(|_| is_reply(reply)) {
        describe(&mut document, cost, distance_unit(reply));
    }
    locations::add(&mut document, reply)?;
    let estimated = reply.get("fallback_speed_cells").map_or(0, |cells| cells.each().count());
    if estimated > 0 {
        let doubt =
            "costs are the service's guesses, where it found no road (fallback_speed_cells)";
        document.warnings.push(format!("{estimated} {doubt}"));
    }
    Ok(document)
}

/// The matrix that the options choose, and its kind if its key tells that.
pub(super) fn read_costs(
    whole: Node,
    reply: &Object,
    options: &ReadOptions,
) -> Result<(Document, Option<Cost>)> {
    let Matrices { durations, distances, other } = Matrices::of(reply, options);
    let cost = choose(options.cost, durations.is_some(), distances.is_some())?;
    let ((key, node), cost) = match if cost == Cost::Duration { durations } else { distances } {
        Some(member) => (member, Some(cost)),
        None => {
            let member = other.ok_or_else(|| whole.is_not("durations or distances"))?;
            (member, refuse_cost(options).map(|()| None)?)
        }
    };
    let source = if cost.is_some() { Source::Roads } else { Source::Anywhere };
    let mut document = read_matrix(*node, source, options)?;
    document.is_by_road = cost.is_some();
    if cost == Some(Cost::Distance) {
        document.clock.costs = Costs::Distances;
    }
    document.source = format!("in the matrix {}", quote(key));
    Ok((document, cost))
}

fn read_matrix(node: Node, source: Source, options: &ReadOptions) -> Result<Document> {
    if let Some(object) = node.as_object()
        && let Some((form, content)) = form::of_table(&object, options)
    {
        // `--cost` has done its work.
        let options = ReadOptions { cost: None, ..options.clone() };
        return form.read_table(node, &object, content, &options);
    }
    if node.each().next().is_some_and(Node::is_array) {
        matrix::read(&node.items()?, source)
    } else {
        matrix::read_flat(node, source, options)
    }
}

fn is_osrm(reply: &Object) -> bool {
    reply.get("code").is_some_and(|code| code.text() == "Ok")
}

/// What openrouteservice says of itself and of the request.
fn metadata<'a>(reply: &Object<'a>) -> Option<Object<'a>> {
    let metadata = reply.get("metadata")?.as_object()?;
    (metadata.get("service")?.text() == "matrix").then_some(metadata)
}

/// Whether a service wrote the object, so that its units are known.
fn is_reply(reply: &Object) -> bool {
    let first_source = || reply.get("sources")?.each().find_map(Node::as_object);
    is_osrm(reply)
        || metadata(reply).is_some()
        || first_source().is_some_and(|source| source.find("hint snappeddistance").is_some())
}

fn distance_unit(reply: &Object) -> Option<Unit> {
    if is_osrm(reply) {
        return Some(Unit::Metres);
    }
    let query = metadata(reply)?.get("query")?.as_object()?;
    query.get("units").map_or(Some(Unit::Metres), unit_named)
}
