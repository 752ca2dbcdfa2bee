//! Vectors as arrays of numbers: bare, under their names, or each in an object.

use std::borrow::Cow;

use replitour::Metric;

use super::node::{Member, Node};
use super::table;
use crate::document::Document;
use crate::error::{Result, list, quote};
use crate::options::ReadOptions;
use crate::records::Records;
use crate::vectors::Vectors;

/// Reads at least one row. If there are names, there is one for each.
pub(super) fn read(
    rows: &[Node],
    names: Option<&[Node]>,
    options: &ReadOptions,
) -> Result<Document> {
    let Some(first) = rows[0].as_object() else {
        let is_table = options.columns.is_some() || !rows[0].each().all(Node::is_cost);
        return match names {
            None if is_table => table::read_rows(rows, None, options),
            _ => read_arrays(rows, names, options),
        };
    };
    let is_vector = |(_, node): &&Member| {
        let is_value = |cell: Node| is_symbolic(options) || cell.as_number().is_some();
        node.is_array() && node.each().any(is_value)
    };
    match Vec::from_iter(first.0.iter().filter(is_vector).map(|(key, _)| key))[..] {
        [] => table::read_rows(rows, names, options),
        [key] => read_objects(rows, names, key, options),
        ref keys => Err(rows[0].error(format!(
            "several members could be the vector: {}; keep only the one that is meant",
            list(keys.iter().map(|key| quote(key)))
        ))),
    }
}

fn is_symbolic(options: &ReadOptions) -> bool {
    options.metric == Some(Metric::Hamming)
}

/// Gathers vectors of one length.
struct VectorReader {
    vectors: Vectors,
    dimensions: Option<usize>,
    is_symbolic: bool,
}

impl VectorReader {
    fn new(options: &ReadOptions) -> VectorReader {
        VectorReader {
            vectors: Vectors::default(),
            dimensions: None,
            is_symbolic: is_symbolic(options),
        }
    }

    /// Gives the vector's cells.
    fn push<'a>(&mut self, vector: Node<'a>) -> Result<Vec<Node<'a>>> {
        let cells = vector.items()?;
        let (found, wanted) = (cells.len(), *self.dimensions.get_or_insert(cells.len()));
        if found == 0 {
            return Err(vector.error("the vector is empty"));
        } else if found != wanted {
            let cause = format!("the vector has {found} values, and the first has {wanted}");
            return Err(vector.error(cause));
        }
        for cell in &cells {
            if self.is_symbolic && !cell.is_container() {
                self.vectors.push_symbol(&cell.text())?;
            } else {
                self.vectors.push(cell.number()?)?;
            }
        }
        Ok(cells)
    }
}

fn read_arrays(rows: &[Node], names: Option<&[Node]>, options: &ReadOptions) -> Result<Document> {
    let (mut reader, mut records) = (VectorReader::new(options), Records::default());
    let text = |node: &Node<'_>| -> String { node.text().replace('\0', " ").trim().into() };
    for (city, &row) in rows.iter().enumerate() {
        let name = names.map(|names| Cow::from(text(&names[city])));
        let cell = |node: Node<'_>| -> Cow<str> { text(&node).into() };
        let cells = reader.push(row)?.into_iter();
        let cells = cells.map(|node| if node.is_string() { cell(node) } else { node.text() });
        records.push(&Vec::from_iter(name.into_iter().chain(cells)))?;
    }
    let (first, width) = (usize::from(names.is_some()), records.headings.len());
    let dimensions = (1..=width - first).map(|number| format!("x{number}"));
    records.headings = names.map(|_| "name".into()).into_iter().chain(dimensions).collect();
    reader.vectors.into_document(records, &Vec::from_iter(first..width), options)
}

/// Reads objects that have their vector under `key`. All their members become columns.
fn read_objects(
    rows: &[Node],
    names: Option<&[Node]>,
    key: &str,
    options: &ReadOptions,
) -> Result<Document> {
    let (mut reader, mut records) = (VectorReader::new(options), Records::default());
    for (city, row) in rows.iter().enumerate() {
        let object = row.object()?;
        let vector = object.get(key);
        reader
            .push(vector.ok_or_else(|| row.error(format!("the object has no {}", quote(key))))?)?;
        records.keep_as_text(object.keys_of_strings());
        let heading = if object.get("name").is_some() { "key" } else { "name" };
        let name = names.map(|names| (heading.into(), names[city].text()));
        let cells = Vec::from_iter(name.into_iter().chain(object.cells()));
        records.push_keyed(&cells).map_err(|error| row.locate(error))?;
    }
    let column = records.headings.iter().position(|heading| heading == key);
    let mut document = reader.vectors.into_document(records, column.as_slice(), options)?;
    document.source += &format!(", from each one's {}", quote(key));
    Ok(document)
}
