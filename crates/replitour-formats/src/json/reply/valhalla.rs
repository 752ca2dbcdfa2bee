//! Valhalla's `sources_to_targets`: either rows of objects with a `time` and a `distance`, or an
//! object like OSRM's reply.

use super::{arrays, describe, locations, unit_named};
use crate::document::Document;
use crate::error::{Result, quote};
use crate::json::matrix::{self, Source};
use crate::json::node::{Node, Object};
use crate::number::node_number;
use crate::options::{Cost, ReadOptions};

pub(in crate::json) fn table<'a>(reply: &Object<'a>) -> Option<Node<'a>> {
    reply.get("sources_to_targets")
}

pub(in crate::json) fn read(
    reply: &Object,
    table: Node,
    options: &ReadOptions,
) -> Result<Document> {
    let (mut document, cost) = match table.as_object() {
        Some(concise) => arrays::read_costs(table, &concise, options)?,
        None => (read_verbose(table, options.cost)?, options.cost.or(Some(Cost::Duration))),
    };
    if let Some(cost) = cost {
        describe(&mut document, cost, reply.get("units").and_then(unit_named));
    }
    locations::add(&mut document, reply)?;
    Ok(document)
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
