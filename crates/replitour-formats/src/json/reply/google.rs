//! Google's Distance Matrix API: a row of `elements` for each origin, each with its own status.

use std::collections::HashMap;

use super::{Unanswered, describe, failure};
use crate::document::Document;
use crate::error::{Error, Result, quote};
use crate::json::matrix::{self, Source};
use crate::json::node::{Node, Object};
use crate::options::Cost;
use crate::units::Unit;

pub(in crate::json) fn recognise(reply: &Object) -> bool {
    reply.get("rows").filter(|rows| rows.is_array()).is_some_and(|rows| {
        let first = rows.each().next().and_then(Node::as_object);
        reply.find("originaddresses").is_some()
            || first.is_some_and(|row| row.get("elements").is_some_and(Node::is_array))
    })
}

pub(in crate::json) fn read(whole: Node, reply: &Object, cost: Option<Cost>) -> Result<Document> {
    if let Some(error) = failure(whole, reply) {
        return Err(error);
    }
    let rows = reply.get("rows").map_or(Ok(Vec::new()), Node::items)?;
    let cities = rows.len();
    let addresses = Addresses::of(reply, cities)?;
    let order = addresses.order();
    let cells = rows.iter().map(|&row| {
        let elements = row.object()?.get("elements").ok_or_else(|| row.is_not("a row of elements"));
        let elements = elements?.items()?;
        if elements.len() != cities {
            return Err(uneven(row, cities, elements.len()));
        }
        Ok((
            row,
            order
                .as_ref()
                .map(|order| order.iter().map(|&to| elements[to]).collect())
                .unwrap_or(elements),
        ))
    });
    let mut elements = Elements::new(cost.unwrap_or(Cost::Duration), cities);
    let mut document =
        matrix::read_cells(Source::Roads, cities, cells, |cell| elements.cost_in(cell))?;
    if order.is_none() {
        addresses.compare(&mut document)?;
    }
    document.labels = addresses.names().map(|names| names.iter().map(|name| name.text()).collect());
    describe(&mut document, elements.cost, Some(Unit::Metres));
    if elements.has_traffic {
        document.source = "by the durations in traffic of a routing reply".into();
    }
    elements.unanswered.warn(&mut document);
    Ok(document)
}

const ADVICE: &str = "ask for a matrix from all places to the same places";

pub(super) fn uneven(place: Node, origins: usize, destinations: usize) -> Error {
    place.error(format!(
        "a matrix must be square, but this has {origins} origins and {destinations} destinations; {ADVICE}"
    ))
}

/// Reads the elements, which come row by row.
struct Elements {
    cost: Cost,
    cities: usize,
    seen: usize,
    has_traffic: bool,
    unanswered: Unanswered,
}

impl Elements {
    fn new(cost: Cost, cities: usize) -> Elements {
        Elements { cost, cities, seen: 0, has_traffic: false, unanswered: Unanswered::default() }
    }

    fn cost_in<'a>(&mut self, element: Node<'a>) -> Result<Option<Node<'a>>> {
        let index = self.seen;
        self.seen += 1;
        let object = if element.is_null() { Object(Vec::new()) } else { element.object()? };
        let cause = match object.get("status").map(Node::text).as_deref() {
            Some("ZERO_RESULTS") => return Ok(None),
            None | Some("OK") => match self.value(&object) {
                Some(value) => return Ok(Some(value)),
                None => "no value".into(),
            },
            Some(status) => status.to_owned(),
        };
        self.unanswered.add([index / self.cities, index % self.cities], &cause);
        Ok(None)
    }

    /// A request that names its time of departure gets durations in traffic as well.
    fn value<'a>(&mut self, element: &Object<'a>) -> Option<Node<'a>> {
        let value = |key| element.find(key)?.as_object()?.find("value inseconds inmeters");
        if self.cost == Cost::Distance {
            return value("distance");
        }
        let in_traffic = value("durationintraffic").inspect(|_| self.has_traffic = true);
        in_traffic.or_else(|| value("duration"))
    }
}

/// Each list has one address for each city, or is absent.
struct Addresses<'a> {
    origins: Vec<Node<'a>>,
    destinations: Vec<Node<'a>>,
}

impl<'a> Addresses<'a> {
    fn of(reply: &Object<'a>, cities: usize) -> Result<Addresses<'a>> {
        let origins = reply.find("originaddresses");
        let destinations = reply.find("destinationaddresses");
        let items = |list: Option<Node<'a>>| list.map_or(Ok(Vec::new()), Node::items);
        let addresses = Addresses { origins: items(origins)?, destinations: items(destinations)? };
        let counts = [addresses.origins.len(), addresses.destinations.len()];
        match (origins, destinations) {
            (Some(list), _) if counts[0] != cities => {
                Err(list.error(format!("there are {} origins for {cities} rows", counts[0])))
            }
            (_, Some(list)) if counts[1] != cities => Err(uneven(list, cities, counts[1])),
            _ => Ok(addresses),
        }
    }

    fn names(&self) -> Option<&[Node<'a>]> {
        [&self.origins, &self.destinations]
            .into_iter()
            .map(Vec::as_slice)
            .find(|names| !names.is_empty())
    }

    /// The destination that each origin is, if they are the same places in any order.
    fn order(&self) -> Option<Vec<usize>> {
        let mut columns: HashMap<_, _> =
            self.destinations.iter().map(|name| name.text()).zip(0..).collect();
        let order = self.origins.iter().map(|name| columns.remove(&name.text()));
        order.collect::<Option<Vec<_>>>().filter(|order| !order.is_empty())
    }

    /// One place may be spelled in two ways. Then it still costs nothing to reach from itself.
    fn compare(&self, document: &mut Document) -> Result<()> {
        let mut pairs = (1..).zip(self.origins.iter().zip(&self.destinations));
        let Some((number, (origin, destination))) = pairs.find(|(_, (a, b))| a.text() != b.text())
        else {
            return Ok(());
        };
        let names = [origin, destination].map(|name| quote(&name.text()));
        let fault =
            format!("origin {number}, {}, is not destination {number}, {}", names[0], names[1]);
        if document.warnings.iter().any(|warning| warning == matrix::NOT_HOLLOW) {
            return Err(destination.error(format!("{fault}; {ADVICE}")));
        }
        document.warnings.push(format!("{fault}; they were taken to be one place"));
        Ok(())
    }
}
