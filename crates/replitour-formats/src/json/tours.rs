//! Tours in JSON: an array of city numbers, an array of those, a result with its `tour`, or the
//! GeoJSON that this crate writes.

use super::node::{Node, Object};
use crate::document::Document;
use crate::error::{Error, Result};
use crate::number::node_number;
use crate::visits::{FORMS, Listing, StatedTour, named, resolve};
use crate::write::result_keys;

pub(crate) fn read_tours(text: &str, document: &Document) -> Result<Vec<StatedTour>> {
    super::with_values(text, |values| {
        let mut tours = Vec::new();
        for &value in values {
            let object = if value.is_object() { value.object()? } else { Object(Vec::new()) };
            let own = if value.is_object() { object.get("tour") } else { Some(value) };
            match (own, object.get("features")) {
                (Some(list), _)
                    if list.is_array() && list.each().next().is_some_and(Node::is_array) =>
                {
                    for list in list.items()? {
                        tours.push(read_result(list, &Object(Vec::new()), document)?);
                    }
                }
                (Some(list), _) => tours.push(read_result(list, &object, document)?),
                (None, Some(features)) => tours.push(read_features(features, document)?),
                (None, None) => {
                    return Err(value.error(format!("the object has no \"tour\"; {FORMS}")));
                }
            }
        }
        if tours.is_empty() { Err(Error::file("the file holds no tour")) } else { Ok(tours) }
    })
}

fn number(item: Node) -> Result<u64> {
    node_number(item.text().trim()).ok_or_else(|| item.is_not("a city's number"))
}

/// The texts of a list, and none of anything else.
fn texts(list: Option<Node>) -> Vec<String> {
    let items = list.and_then(|list| list.items().ok()).unwrap_or_default();
    items.into_iter().map(|item| item.text().into()).collect()
}

/// The tour in `list`, with what the other members of its `result` say of it.
fn read_result(list: Node, result: &Object, document: &Document) -> Result<StatedTour> {
    let (items, problem) = (list.items()?, document.problem());
    let by_stroke = |key: &str| match result.get(key).filter(|_| problem.stroke(0).is_some()) {
        Some(cells) if cells.items()?.len() != items.len() => {
            Err(cells.error(format!("\"{key}\" must have an item for each of the tour's")))
        }
        cells => Ok(texts(cells)),
    };
    let listing = Listing {
        numbers: items.iter().copied().map(number).collect::<Result<_>>()?,
        names: texts(result.get("labels")),
        reversed: by_stroke("reversed")?,
        entries: by_stroke("entries")?,
    };
    let mut stated = locate(&listing, &items, list, document)?;
    if let Some(walk) = result.get("walk").filter(|_| problem.revisits()) {
        // Where the tour's numbers have gone stale, so have the walk's.
        let are_stale = resolve(&listing.numbers, document).ok().as_ref() != Some(&stated.tour);
        let names = texts(result.get("walk_labels").filter(|_| are_stale));
        stated.walk = Some(match named(&names, document) {
            Some(cities) if !cities.is_empty() => cities,
            _ => read_walk(walk, document)?,
        });
    }
    Ok(stated)
}

fn read_walk(walk: Node, document: &Document) -> Result<Vec<usize>> {
    let city = |item: Node| {
        let number = number(item)?;
        let absent = || item.error(format!("the walk passes city {number}, but there is none"));
        document.numbering.city(number).ok_or_else(absent)
    };
    walk.items()?.into_iter().map(city).collect()
}

/// The features that have a city's number, in the file's order.
fn read_features(features: Node, document: &Document) -> Result<StatedTour> {
    let (keys, mut listing, mut items) = (result_keys(document), Listing::default(), Vec::new());
    for feature in features.items()? {
        let Some(own) = feature.object()?.get("properties").and_then(Node::as_object) else {
            continue;
        };
        if let Some(item) = own.get(&keys.number) {
            listing.push(number(item)?, &keys, |key| Some(own.get(key)?.text().into()));
            items.push(item);
        }
    }
    if items.is_empty() {
        return Err(features.error(format!("no feature has a {}; {FORMS}", keys.number)));
    }
    locate(&listing, &items, features, document)
}

/// The listed tour, or its fault at the line of one of the `items` of `list`.
fn locate(
    listing: &Listing,
    items: &[Node],
    list: Node,
    document: &Document,
) -> Result<StatedTour> {
    listing
        .tour(document)
        .map_err(|fault| items.get(fault.place).unwrap_or(&list).error(fault.cause))
}
