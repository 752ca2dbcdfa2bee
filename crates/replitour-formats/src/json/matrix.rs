//! A matrix as an array of rows.

use replitour::Problem;

use super::node::Node;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::{limits, number};

/// Whether a few short rows are meant as a matrix and not as points: they are no more than square,
/// or have zeros just where a matrix has them.
pub(super) fn is_likely(rows: &[Node], width: usize) -> bool {
    let is_hollow = |(from, row): (usize, &Node)| {
        let cells = row.items().unwrap_or_default();
        (0..).zip(cells).all(|(to, cell)| (cell.as_number() == Some(0.0)) == (from == to))
    };
    rows.len() <= width || rows.iter().enumerate().all(is_hollow)
}

/// Where a matrix comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Anywhere,
    /// A routing service, whose costs are never negative, and are 0 from a place to itself.
    Roads,
}

/// Reads rows of costs.
pub(super) fn read(rows: &[Node], source: Source) -> Result<Document> {
    let cells = rows.iter().map(|&row| Ok((row, row.items()?)));
    read_cells(source, rows.len(), cells, |cell| Ok(Some(cell)))
}

/// Reads from each row's place in the file and its cells. `cost_in` finds the cost in a cell, or
/// `None` if there is no edge.
pub(super) fn read_cells<'a>(
    source: Source,
    cities: usize,
    rows: impl Iterator<Item = Result<(Node<'a>, Vec<Node<'a>>)>>,
    cost_in: impl Fn(Node<'a>) -> Result<Option<Node<'a>>>,
) -> Result<Document> {
    limits::check_matrix(cities)?;
    if cities == 0 {
        return Err(Error::file("the matrix is empty"));
    }
    let (mut costs, mut is_hollow) = (Vec::new(), true);
    for (from, row) in rows.enumerate() {
        let (row, cells) = row?;
        if cells.len() != cities {
            let (number, found) = (from + 1, cells.len());
            return Err(row.error(format!(
                "a matrix must be square, but this has {cities} rows, and {found} costs in row {number}"
            )));
        }
        limits::reserve(&mut costs, cities)?;
        for (to, cell) in cells.into_iter().enumerate() {
            costs.push(match cost_in(cell)? {
                own if from == to => {
                    is_hollow &= own.and_then(Node::as_number).is_none_or(|cost| cost == 0.0);
                    0.0
                }
                Some(cost) if !cost.is_null() => read_cost(cost).map_err(|error| {
                    error.within(&format!("row {}, column {}", from + 1, to + 1))
                })?,
                _ => f64::INFINITY,
            });
        }
    }
    let mut warnings = Vec::new();
    if source == Source::Roads {
        let doubt = "the diagonal is not 0, so the sources may not be the destinations; they were taken to be";
        warnings.extend((!is_hollow).then(|| doubt.into()));
        let negative = costs.iter().filter(|&&cost| cost < 0.0).count();
        warnings.extend(
            (negative > 0).then(|| format!("{negative} costs are negative, which no road's is")),
        );
    }
    let mut document = Document::from(Problem::from_matrix(cities, costs)?);
    document.warnings = warnings;
    Ok(document)
}

fn read_cost(cost: Node) -> Result<f64> {
    let no_edge = || number::means_no_edge(cost.text().trim()).then_some(f64::INFINITY);
    cost.as_number().or_else(no_edge).ok_or_else(|| cost.is_not("a finite number"))
}
