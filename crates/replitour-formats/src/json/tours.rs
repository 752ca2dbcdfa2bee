//! Tours in JSON: an array of city numbers, an array of those, or a result with its `tour`.

use super::node::Node;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::tours::resolve;
use crate::tsplib::node_number;

pub(crate) fn read_tours(text: &str, document: &Document) -> Result<Vec<Vec<usize>>> {
    super::with_values(text, |values| {
        let mut tours = Vec::new();
        for &value in values {
            let own = if value.is_object() { value.object()?.get("tour") } else { Some(value) };
            let list = own.ok_or_else(|| value.error("the object has no \"tour\""))?;
            let items = list.items()?;
            let lists = if items.first().is_some_and(|first| first.is_array()) {
                items
            } else {
                vec![list]
            };
            for list in lists {
                tours.push(read_tour(list, document)?);
            }
        }
        if tours.is_empty() { Err(Error::file("the file holds no tour")) } else { Ok(tours) }
    })
}

fn read_tour(list: Node, document: &Document) -> Result<Vec<usize>> {
    let items = list.items()?;
    let number =
        |item: &Node| node_number(item.text().trim()).ok_or_else(|| item.is_not("a city's number"));
    let numbers: Vec<u64> = items.iter().map(number).collect::<Result<_>>()?;
    resolve(&numbers, document)
        .map_err(|fault| items.get(fault.place).unwrap_or(&list).error(fault.cause))
}
