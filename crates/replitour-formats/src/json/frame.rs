//! Tables that are no list of objects: those by name, by column, or split into headings and data.
//! These are the orients `index`, `columns` and `split` of pandas.

use std::collections::HashMap;

use super::node::{Member, Node, Object, shortened};
use super::points::{axes_among, read_records};
use super::{keyed, read_rows, shape};
use crate::document::Document;
use crate::error::{Result, quote};
use crate::headings::{RowClaim, StrokeAxes, row_claim};
use crate::limits;
use crate::options::{InputFormat, ReadOptions};

/// Whether these are 0, 1, 2 and so on, as the labels are that nobody chose.
pub(super) fn are_counted<'a>(labels: impl IntoIterator<Item = Node<'a>>) -> bool {
    (0_usize..).zip(labels).all(|(number, label)| label.text().parse() == Ok(number))
}

/// The labels of a table's rows, as a column of their own.
struct RowLabels<'a> {
    heading: &'static str,
    /// Empty if they say nothing.
    labels: Vec<Node<'a>>,
}

impl<'a> RowLabels<'a> {
    fn new(mut labels: Vec<Node<'a>>, headings: &[&str]) -> RowLabels<'a> {
        let are_numbers = labels.iter().all(|label| label.as_number().is_some());
        if are_counted(labels.iter().copied()) {
            labels.clear();
        }
        let is_free = |own: &&str| !headings.iter().any(|other| other.eq_ignore_ascii_case(own));
        let heading = [if are_numbers { "id" } else { "name" }, "index"].into_iter().find(is_free);
        RowLabels { heading: heading.unwrap_or("row label"), labels }
    }

    fn record(&self, row: usize, cells: impl IntoIterator<Item = Member<'a>>) -> Object<'a> {
        let label = self.labels.get(row).map(|&label| (self.heading.into(), label));
        Object(label.into_iter().chain(cells).collect())
    }
}

/// Reads `{"Ash": [1, 2]}` or `{"Ash": {"x": 1, "y": 2}}`, or named rows of a matrix.
pub(super) fn read_named(whole: Node, options: &ReadOptions) -> Result<Document> {
    let rows: Vec<Node> = whole.object()?.0.into_iter().map(|(_, row)| row).collect();
    let names: Vec<Node> = whole.keys().collect();
    let first = rows.iter().find(|row| row.is_container()).unwrap_or(&rows[0]);
    let is_odd = |row: &Node| !row.is_container() || row.is_array() != first.is_array();
    if let Some(odd) = rows.iter().position(is_odd) {
        return Err(rows[odd].is_not("a point like the others").within(&quote(&names[odd].text())));
    }
    if first.is_array() {
        let are_points = shape::are_points(&rows, true, options);
        let is_named = !are_points || !are_counted(names.iter().copied());
        return read_rows(&rows, is_named.then_some(&names), are_points, options);
    }
    let index = RowLabels::new(names, &first.object()?.keys());
    let record = |row: usize| Ok((rows[row], index.record(row, rows[row].object()?.0)));
    read_records(rows.len(), &record, options)
}

/// The members that are columns: the coordinates, or else the first, and all that are like them.
pub(super) fn columns<'o, 'a>(table: &'o Object<'a>, options: &ReadOptions) -> Vec<&'o Member<'a>> {
    let axes = axes_among(&table.keys(), options).ok().flatten();
    let axes = axes.as_ref().map_or(&[0][..], |axes| axes.columns());
    let shape = |column: Node| (column.is_array(), column.is_object(), column.values().count());
    let model = shape(table.0[axes[0]].1);
    let members = table.0.iter().enumerate();
    let columns = members.filter(|(place, (_, node))| {
        axes.contains(place) || (shape(*node) == model && !shape::is_point_object(*node, options))
    });
    columns.map(|(_, member)| member).collect()
}

/// Whether the members of an object of vectors or strokes are columns, and not rows by name.
pub(super) fn holds_columns(table: &Object, options: &ReadOptions) -> bool {
    let Some(&(_, first)) = table.0.first() else { return false };
    let is_text = |node: Node| node.values().all(|cell| !cell.is_cost() && !cell.is_container());
    let has_names =
        table.0.iter().any(|(key, node)| row_claim(key) > RowClaim::None && is_text(*node));
    let is_numbered = first.is_object() && are_counted(first.keys()) && !are_keys_counted(table);
    let has_ends = options.strokes && StrokeAxes::named(&table.keys(), false).is_some();
    first.values().next().is_some() && (has_names || is_numbered || has_ends)
}

fn are_keys_counted(table: &Object) -> bool {
    (0_usize..).zip(&table.0).all(|(number, (key, _))| key.parse() == Ok(number))
}

/// Reads `{"x": [1, 3], "y": [2, 4]}`, or the same with an object for each column.
pub(super) fn read_columns(table: &Object, options: &ReadOptions) -> Result<Document> {
    let columns = columns(table, options);
    limits::check_keys(columns.len())?;
    let model = columns[0].1;
    let (rows, labels) = (model.values().count(), model.keys().collect::<Vec<_>>());
    limits::check_points(rows)?;
    let cells = columns.iter().map(|column| cells_of(column, &labels, rows));
    let cells: Vec<Vec<Node>> = cells.collect::<Result<_>>()?;
    let headings: Vec<&str> = columns.iter().map(|(key, _)| shortened(key)).collect();
    let index = RowLabels::new(labels, &headings);
    let record = |row: usize| {
        let members = headings.iter().zip(&cells).map(|(&key, cells)| (key.into(), cells[row]));
        Ok((cells[0][row], index.record(row, members)))
    };
    read_records(rows, &record, options)
}

/// A column's cells, in the order of the rows' labels if they have any.
fn cells_of<'a>((key, column): &Member<'a>, labels: &[Node], rows: usize) -> Result<Vec<Node<'a>>> {
    let (key, found) = (quote(key), column.values().count());
    if found != rows || rows == 0 {
        return Err(
            column.error(format!("the column {key} has {found} values, and the first has {rows}"))
        );
    }
    if labels.is_empty() {
        return Ok(column.values().collect());
    }
    let mut cells: HashMap<_, _> = column.object()?.0.into_iter().collect();
    let cell = |label: &Node| {
        let lack = || {
            column.error(format!("the column {key} has no row {} of its own", quote(&label.text())))
        };
        cells.remove(&*label.text()).ok_or_else(lack)
    };
    labels.iter().map(cell).collect()
}

/// `{"columns": [...], "index": [...], "data": [[...], ...]}`, where the index may be absent.
pub(super) struct Split<'a> {
    pub(super) columns: Vec<Node<'a>>,
    pub(super) index: Vec<Node<'a>>,
    pub(super) data: Node<'a>,
}

impl<'a> Split<'a> {
    pub(super) const PARTS: &'static str = "columns index data";

    pub(super) fn of(table: &Object<'a>) -> Option<Split<'a>> {
        let list = |key| table.get(key).filter(|list| list.is_array());
        let (columns, data) = (list("columns")?, list("data")?);
        let is_split = data.each().next()?.is_array() && !columns.each().next()?.is_container();
        let index = list("index").into_iter().flat_map(Node::each);
        is_split.then(|| Split { columns: columns.each().collect(), index: index.collect(), data })
    }

    /// Whether the first column's name is that of a row too.
    pub(super) fn has_same_labels(&self) -> bool {
        let first = self.columns[0].text();
        !are_counted(self.columns.iter().copied())
            && self.index.iter().any(|label| label.text() == first)
    }

    pub(super) fn read(self, seems_matrix: bool, options: &ReadOptions) -> Result<Document> {
        let rows = self.rows()?;
        let side = Some(&self.index[..]).filter(|index| !are_counted(index.iter().copied()));
        let top = Some(&self.columns[..]).filter(|columns| !are_counted(columns.iter().copied()));
        let Some(top) = top else { return read_rows(&rows, side, !seems_matrix, options) };
        let is_matrix = match options.format {
            Some(InputFormat::Matrix) => true,
            Some(InputFormat::Points | InputFormat::Edges) => false,
            _ => seems_matrix,
        };
        if !is_matrix {
            return self.read_table(&rows, options);
        }
        if rows.len() != top.len() {
            let (rows, columns) = (rows.len(), top.len());
            return Err(self.data.error(format!(
                "a matrix must be square, but this has {rows} rows and {columns} columns"
            )));
        }
        let cells = rows.iter().map(|&row| self.cells(row));
        keyed::read_labelled(self.data, [side.unwrap_or(top), top], cells, options)
    }

    /// Reads the rows as a table, whatever they seem to be.
    pub(super) fn read_rows(&self, options: &ReadOptions) -> Result<Document> {
        self.read_table(&self.rows()?, options)
    }

    fn rows(&self) -> Result<Vec<Node<'a>>> {
        let rows = self.data.items()?;
        if !self.index.is_empty() && self.index.len() != rows.len() {
            let (labels, rows) = (self.index.len(), rows.len());
            return Err(self.data.error(format!("the index has {labels} labels for {rows} rows")));
        }
        Ok(rows)
    }

    fn cells(&self, row: Node<'a>) -> Result<Vec<Node<'a>>> {
        let cells = row.items()?;
        let (found, columns) = (cells.len(), self.columns.len());
        if found != columns {
            return Err(row.error(format!("the row has {found} values for {columns} columns")));
        }
        Ok(cells)
    }

    fn read_table(&self, rows: &[Node<'a>], options: &ReadOptions) -> Result<Document> {
        let headings: Vec<_> = self.columns.iter().map(|column| column.text()).collect();
        let headings: Vec<&str> = headings.iter().map(|heading| shortened(heading)).collect();
        let index = RowLabels::new(self.index.clone(), &headings);
        let record = |row: usize| {
            let members =
                headings.iter().map(|&heading| heading.into()).zip(self.cells(rows[row])?);
            Ok((rows[row], index.record(row, members)))
        };
        read_records(rows.len(), &record, options)
    }
}
