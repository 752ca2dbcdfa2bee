//! The reply of `computeRouteMatrix` in Google's Routes API: a list of elements in any order.
//!
//! It is a protocol buffer as JSON, so an index or a value that is 0 may be left out.

use replitour::Problem;

use super::{Unanswered, choose, describe, failure, google};
use crate::document::Document;
use crate::error::Result;
use crate::json::matrix::NOT_HOLLOW;
use crate::json::node::{Node, Object};
use crate::limits;
use crate::number;
use crate::number::{Decimal, node_number};
use crate::options::Cost;
use crate::units::Unit;

/// A route of no length takes no longer than this, in seconds.
const MOMENT: f64 = 60.0;

pub(in crate::json) fn recognise(items: &[Node]) -> bool {
    // The first element may lack every key that would tell.
    items.iter().take(4).filter_map(|item| item.as_object()).any(|element| {
        let is_text =
            |key, test: fn(&str) -> bool| element.get(key).is_some_and(|node| test(&node.text()));
        let has_value = element.find("distancemeters staticduration condition").is_some()
            || element.get("duration").is_some_and(Node::is_object)
            || is_text("duration", |duration| duration.ends_with('s'));
        let is_error = element.0.len() == 1 && element.get("error").is_some_and(Node::is_object);
        is_error
            || is_text("condition", |condition| condition.starts_with("ROUTE_"))
            || (has_value && element.find("originindex destinationindex").is_some())
    })
}

pub(in crate::json) fn read(items: &[Node], cost: Option<Cost>) -> Result<Document> {
    let elements: Vec<Element> =
        items.iter().map(|&item| Element::read(item)).collect::<Result<_>>()?;
    let cities = count_cities(&elements, items[0])?;
    let has = |value: fn(&Element) -> Option<f64>| {
        elements.iter().any(|element| value(element).is_some())
    };
    let cost = choose(cost, has(|element| element.seconds), has(|element| element.metres))?;
    let (mut costs, mut unanswered) = (Vec::new(), Unanswered::default());
    limits::reserve(&mut costs, cities * cities)?;
    costs.resize(cities * cities, f64::NAN);
    for (element, item) in elements.iter().zip(items) {
        let [from, to] = element.pair;
        if !costs[from * cities + to].is_nan() {
            return Err(item.error(format!(
                "originIndex {from} and destinationIndex {to} come twice; save one reply, with both in its field mask"
            )));
        }
        costs[from * cities + to] = element.cost(cost).unwrap_or_else(|cause| {
            unanswered.add(element.pair, cause);
            f64::INFINITY
        });
    }
    for (index, cost) in costs.iter_mut().enumerate().filter(|(_, cost)| cost.is_nan()) {
        unanswered.add([index / cities, index % cities], "no element");
        *cost = f64::INFINITY;
    }
    let is_hollow = costs.iter().step_by(cities + 1).all(|&cost| cost == 0.0 || cost.is_infinite());
    costs.iter_mut().step_by(cities + 1).for_each(|cost| *cost = 0.0);
    let mut document = Document::from(Problem::from_matrix(cities, costs)?);
    document.warnings.extend((!is_hollow).then(|| NOT_HOLLOW.into()));
    describe(&mut document, cost, Some(Unit::Metres));
    unanswered.warn(&mut document);
    Ok(document)
}

fn count_cities(elements: &[Element], first: Node) -> Result<usize> {
    let count =
        |end: usize| elements.iter().map(|element| element.pair[end] + 1).max().unwrap_or(0);
    let cities = count(0);
    if cities != count(1) {
        return Err(google::uneven(first, cities, count(1)));
    }
    // An index alone must not claim gigabytes.
    let (found, wanted) = (elements.len(), cities * cities);
    if found < wanted / 4 {
        return Err(first.error(format!(
            "the reply has only {found} of the {wanted} elements for {cities} places"
        )));
    }
    Ok(cities)
}

struct Element {
    pair: [usize; 2],
    /// What went wrong, by the element's status.
    fault: Option<String>,
    /// Whether there is a route, by its condition.
    exists: Option<bool>,
    seconds: Option<f64>,
    metres: Option<f64>,
}

impl Element {
    fn read(item: Node) -> Result<Element> {
        let object = item.object()?;
        // An error for the whole request ends the list, wherever it has got to.
        if let Some(error) = object.get("error").and_then(|_| failure(item, &object)) {
            return Err(error);
        }
        let exists = match object.get("condition").map(Node::text).as_deref() {
            Some("ROUTE_EXISTS" | "1") => Some(true),
            Some("ROUTE_NOT_FOUND" | "2") => Some(false),
            _ => None,
        };
        let duration = object.get("duration").or_else(|| object.find("staticduration"));
        Ok(Element {
            pair: [index(&object, "originindex")?, index(&object, "destinationindex")?],
            fault: object.get("status").and_then(fault),
            exists,
            seconds: duration.map(seconds).transpose()?,
            metres: object.find("distancemeters").map(Node::number).transpose()?,
        })
    }

    /// The cost, or why there is none. A value that is left out is 0 only if the other agrees.
    fn cost(&self, cost: Cost) -> Result<f64, &str> {
        if let Some(fault) = &self.fault {
            return Err(fault);
        }
        let (value, other, negligible) = match cost {
            Cost::Duration => (self.seconds, self.metres, 0.0),
            Cost::Distance => (self.metres, self.seconds, MOMENT),
        };
        match (self.exists, value, other) {
            (Some(false), ..) => Ok(f64::INFINITY),
            (_, Some(value), _) => Ok(value),
            (Some(true), None, None) => Ok(0.0),
            (_, None, Some(other)) if other <= negligible => Ok(0.0),
            _ => Err("no value"),
        }
    }
}

fn index(element: &Object, key: &str) -> Result<usize> {
    let Some(node) = element.find(key) else { return Ok(0) };
    let index = node_number(&node.text()).filter(|&index| index < limits::MAX_MATRIX_CITIES as u64);
    let wanted = || format!("an index from 0, below the limit of {}", limits::MAX_MATRIX_CITIES);
    index.map(|index| index as usize).ok_or_else(|| node.is_not(&wanted()))
}

/// A status without a code, or with the code 0, is a success.
fn fault(status: Node) -> Option<String> {
    let status = status.as_object()?;
    let code = status.get("code").map(Node::text).filter(|code| code != "0" && code != "OK")?;
    let message = status.get("message").map(Node::text).filter(|message| !message.is_empty());
    Some(message.map_or_else(|| format!("status {code}"), String::from))
}

/// Reads `"12.5s"`, or `{"seconds": "12", "nanos": 500000000}` as client libraries save it.
fn seconds(duration: Node) -> Result<f64> {
    if let Some(parts) = duration.as_object() {
        let part = |key| parts.get(key).map_or(Ok(0.0), Node::number);
        return Ok(part("seconds")? + part("nanos")? / 1e9);
    }
    let text = duration.text();
    number::plain(text.strip_suffix('s').unwrap_or(&text), Decimal::Point)
        .ok_or_else(|| duration.is_not("a duration such as \"90s\""))
}
