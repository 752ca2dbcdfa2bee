//! Reads the rows of a table of vectors whose dimensions are known.

use replitour::Metric;

use super::Head;
use super::grid::Grid;
use super::numbers::Numbers;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::options::ReadOptions;
use crate::records::Records;
use crate::vectors::Vectors;

/// The values, the rows that hold them, and a warning of a footer.
type Body = (Vectors, (Records, Option<String>));

pub(super) fn read(
    head: &Head,
    grid: &Grid,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Document> {
    let mut as_numbers = || {
        Numbers::settle(&head.sheet, options.decimal, warnings, |numbers| {
            read_numbers(head, grid, numbers)
        })
    };
    let (vectors, (mut records, footer)) = match letters(head, grid, options) {
        Some(letters) => read_letters(head, grid, letters),
        None if grid.has_symbols => read_symbols(head, grid),
        None if options.metric == Some(Metric::Hamming) => {
            as_numbers().or_else(|_| read_symbols(head, grid))
        }
        None => as_numbers(),
    }?;
    warnings.extend(footer);
    if grid.headings.is_empty() {
        records.headings.resize(grid.width, String::new());
        for (number, &column) in (1..).zip(&grid.columns) {
            records.headings[column] = format!("x{number}");
        }
    }
    vectors.into_document(records, &grid.columns, options)
}

/// The length of the words, if Hamming's distance is between those of one column, such as `GATTACA`
/// or `01101`.
pub(super) fn letters(head: &Head, grid: &Grid, options: &ReadOptions) -> Option<usize> {
    let &[column] = &grid.columns[..] else { return None };
    let is_word = |cell: &str| cell.chars().all(|c| c.is_alphanumeric() || "-?*".contains(c));
    let length = head.column(grid.top, column).next()?.chars().count();
    let is_spelt = options.metric == Some(Metric::Hamming)
        && length > 1
        && head.column(grid.top, column).all(is_word);
    is_spelt.then_some(length)
}

fn read_numbers(head: &Head, grid: &Grid, numbers: &mut Numbers) -> Result<Body> {
    let mut vectors = Vectors::default();
    let rows = grid.read(head, |row| {
        grid.columns.iter().try_for_each(|&column| match numbers.read(row.cell(column), row) {
            Some(value) => vectors.push(value),
            None => Err(grid.bad_cell(row, column, "a finite number")),
        })
    })?;
    Ok((vectors, rows))
}

fn read_symbols(head: &Head, grid: &Grid) -> Result<Body> {
    let mut vectors = Vectors::default();
    let rows = grid.read(head, |row| {
        grid.columns.iter().try_for_each(|&column| vectors.push_symbol(row.cell(column)))
    })?;
    Ok((vectors, rows))
}

fn read_letters(head: &Head, grid: &Grid, letters: usize) -> Result<Body> {
    let mut vectors = Vectors::default();
    let rows = grid.read(head, |row| {
        let word = row.cell(grid.columns[0]);
        let found = word.chars().count();
        if found != letters {
            return Err(Error::file(format!(
                "the row has {found} letters, and the first has {letters}; Hamming's distance is \
                 between words of one length"
            )));
        }
        word.chars().try_for_each(|letter| vectors.push_symbol(letter.encode_utf8(&mut [0; 4])))
    })?;
    Ok((vectors, rows))
}
