//! Saved replies of routing services.
//!
//! OSRM's table service and openrouteservice's matrix give `durations` and `distances` as arrays of
//! rows. Valhalla gives `sources_to_targets`: either rows of objects with a `time` and a
//! `distance`, or an object like OSRM's.

use super::matrix::{self, Source};
use super::node::{Node, Object};
use crate::document::{Document, Position};
use crate::error::{Error, Result, quote};
use crate::options::{Cost, ReadOptions};
use crate::places::check_on_globe;
use crate::tsplib::node_number;

const DURATIONS: [&str; 4] = ["durations", "times", "duration_matrix", "time_matrix"];
const DISTANCES: [&str; 2] = ["distances", "distance_matrix"];

/// Reads the matrix in an object, if it holds one.
pub(super) fn read(whole: Node, reply: &Object, options: &ReadOptions) -> Result<Option<Document>> {
    let document = match reply.get("sources_to_targets") {
        Some(concise) if concise.is_object() => read_arrays(&concise.object()?, options.cost)?,
        Some(verbose) => Some(read_verbose(verbose, options.cost)?),
        None => read_arrays(reply, options.cost)?,
    };
    let Some(mut document) = document else {
        return failure(reply).map_or(Ok(None), |message| {
            Err(whole.error(format!("the routing service replied with an error: {message}")))
        });
    };
    add_locations(&mut document, reply)?;
    let estimated = reply.get("fallback_speed_cells").and_then(|cells| cells.items().ok());
    if let Some(count) = estimated.map(|cells| cells.len()).filter(|&count| count > 0) {
        let doubt =
            "costs are the service's guesses, where it found no road (fallback_speed_cells)";
        document.warnings.push(format!("{count} {doubt}"));
    }
    if let Some(node) = ["labels", "names"].into_iter().find_map(|key| reply.get(key)) {
        let (names, cities) = (node.items()?, document.problem().cities());
        if names.len() != cities {
            return Err(node.error(format!("there are {} names for {cities} cities", names.len())));
        }
        document.labels = Some(names.into_iter().map(Node::text).collect());
    }
    Ok(Some(document))
}

/// What a service said in place of a matrix.
fn failure(reply: &Object) -> Option<String> {
    let code = reply.get("code").filter(|code| code.text() != "Ok");
    let error = reply.get("error").or(code)?;
    let detail =
        if error.is_object() { error.object().ok()?.get("message") } else { reply.get("message") };
    let said = [Some(error).filter(|error| !error.is_object()), detail].into_iter().flatten();
    let said: Vec<String> = said.map(|node| node.text().chars().take(200).collect()).collect();
    Some(said.join(": "))
}

fn read_arrays(reply: &Object, cost: Option<Cost>) -> Result<Option<Document>> {
    let find = |keys: &[&str]| keys.iter().find_map(|key| reply.get(key));
    let (durations, distances) = (find(&DURATIONS), find(&DISTANCES));
    let lacks = |missing: &str, present: &str| {
        Err(Error::options(format!("--cost: the reply has no {missing}, only {present}")))
    };
    let rows = match (cost, durations, distances) {
        (None, None, None) => find(&["matrix", "costs", "cost_matrix"]),
        (_, None, None) => None,
        (Some(Cost::Duration), None, _) => return lacks("durations", "distances"),
        (Some(Cost::Distance), _, None) => return lacks("distances", "durations"),
        (Some(Cost::Distance), ..) => distances,
        _ => durations.or(distances),
    };
    let source = if durations.or(distances).is_some() { Source::Roads } else { Source::Anywhere };
    rows.map(|rows| matrix::read(&rows.items()?, source)).transpose()
}

fn read_verbose<'a>(table: Node<'a>, cost: Option<Cost>) -> Result<Document> {
    let key = if cost == Some(Cost::Distance) { "distance" } else { "time" };
    let cost_in = |cell: Node<'a>| {
        if cell.is_null() {
            return Ok(None);
        }
        let member = cell.object()?.0.into_iter().find(|(other, _)| other == key);
        member
            .map(|(_, cost)| Some(cost))
            .ok_or_else(|| cell.error(format!("the entry has no {}", quote(key))))
    };
    let items = table.items()?;
    if items.first().is_none_or(|first| first.is_array()) {
        let rows =
            items.iter().enumerate().map(|(from, &row)| Ok((row, by_index(row.items()?, from)?)));
        return matrix::read_cells(Source::Roads, items.len(), rows, cost_in);
    }
    // Some clients save the rows joined into one list.
    let cities = items.len().isqrt();
    if cities * cities != items.len() {
        return Err(
            table.error(format!("a matrix must be square, but this has {} entries", items.len()))
        );
    }
    let rows = items
        .chunks(cities)
        .enumerate()
        .map(|(from, row)| Ok((row[0], by_index(row.to_vec(), from)?)));
    matrix::read_cells(Source::Roads, cities, rows, cost_in)
}

/// Puts the entries of one row in the order of their `to_index`, and checks their `from_index`.
fn by_index(entries: Vec<Node>, from: usize) -> Result<Vec<Node>> {
    let mut row = vec![None; entries.len()];
    for (place, entry) in entries.into_iter().enumerate() {
        let object = if entry.is_null() { Object(Vec::new()) } else { entry.object()? };
        let index = |key, default| {
            object
                .get(key)
                .map_or(Some(default), |node| usize::try_from(node_number(&node.text())?).ok())
        };
        let to = index("to_index", place).filter(|_| index("from_index", from) == Some(from));
        match to.and_then(|to| row.get_mut(to)) {
            Some(slot @ None) => *slot = Some(entry),
            _ => return Err(entry.error("the entry's from_index and to_index do not fit its row")),
        }
    }
    Ok(row.into_iter().flatten().collect())
}

/// Takes the cities' places and street names from the sources, which must be the destinations too.
fn add_locations(document: &mut Document, reply: &Object) -> Result<()> {
    /// About 100 m. The two ends may have been snapped to different sides of a road.
    const NEAR: f64 = 1e-3;
    let cities = document.problem().cities();
    let list = |keys: &[&str]| keys.iter().find_map(|key| locations(reply.get(key)?, cities));
    let (sources, targets) = (list(&["sources"]), list(&["destinations", "targets"]));
    for (number, (source, target)) in
        (1..).zip(sources.iter().flatten().zip(targets.iter().flatten()))
    {
        if let (Some(a), Some(b)) = (source.place, target.place)
            && (a[0] - b[0]).abs().max((a[1] - b[1]).abs()) > NEAR
        {
            return Err(target.node.error(format!(
                "source {number} is not destination {number}; ask for a matrix from all places to the same places"
            )));
        }
    }
    let Some(locations) = sources.or(targets) else { return Ok(()) };
    let position = |[latitude, longitude]: [f64; 2]| Position::Globe { latitude, longitude };
    document.display = locations.iter().map(|location| location.place.map(position)).collect();
    if locations.iter().any(|location| !location.name.is_empty()) {
        document.labels = Some(locations.iter().map(|location| &location.name).collect());
    }
    Ok(())
}

struct Location<'a> {
    node: Node<'a>,
    /// Latitude and longitude, unless the service found no road nearby.
    place: Option<[f64; 2]>,
    name: String,
}

/// One location for each city, if the list has that.
fn locations(list: Node, cities: usize) -> Option<Vec<Location>> {
    let mut items = list.items().ok()?;
    // Older versions of Valhalla wrap the list in another.
    if let [inner] = items[..]
        && inner.is_array()
    {
        items = inner.items().ok()?;
    }
    let location = |node: Node<'_>| {
        let object = node.is_object().then(|| node.object().ok())??;
        let place = match object
            .get("location")
            .filter(|pair| pair.is_array())
            .and_then(|pair| pair.items().ok())
        {
            Some(pair) => [*pair.get(1)?, pair[0]],
            None => [object.get("lat")?, object.get("lon")?],
        };
        let [latitude, longitude] = [place[0].as_number()?, place[1].as_number()?];
        check_on_globe(latitude, longitude).ok()?;
        Some(([latitude, longitude], object.get("name").map(|name| name.text().trim().to_owned())))
    };
    let locations = items.iter().map(|&node| {
        let (place, name) = location(node).unzip();
        Location { node, place, name: name.flatten().unwrap_or_default() }
    });
    (items.len() == cities).then(|| locations.collect())
}
