//! Reads the costs of a matrix whose shape is known.

use replitour::Problem;

use super::Head;
use super::cells::{Row, Sheet};
use super::numbers::Numbers;
use super::shape::Shape;
use super::summary::Summary;
use crate::clock::Costs;
use crate::document::Document;
use crate::error::{Error, Result, quote};
use crate::number::{is_duration, rough_value};
use crate::options::ReadOptions;
use crate::records::Records;
use crate::square::{self, EMPTY};
use crate::{headings, limits, number};

struct Block {
    costs: Vec<f64>,
    /// The columns before the costs.
    labels: Records,
    /// The refusal of the first row that ends early, which only a triangle may do.
    short_row: Option<Error>,
    notes: Option<usize>,
}

pub(super) fn read(
    head: &Head,
    shape: &Shape,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Document> {
    let (sheet, cities) = (&head.sheet, shape.cities);
    limits::check_matrix(cities)?;
    let start = head.rows[shape.top].offset;
    // Names in another order move the diagonal, so the side is needed before the costs.
    let order = column_order(sheet, start, shape, warnings)?;
    let Block { mut costs, labels, short_row, notes } =
        Numbers::settle(sheet, options.decimal, warnings, |numbers| {
            read_block(sheet, start, shape, &order, numbers)
        })?;
    if shape.spare > 0 {
        let column = shape.left + cities + 1;
        warnings.push(format!("the totals or notes from column {column} on were ignored"));
    }
    if let Some(line) = notes {
        warnings.push(format!("the text from line {line} on was ignored"));
    }
    if let Some(mirrored) = square::complete(&mut costs, cities) {
        warnings.push(mirrored);
    } else if let Some(error) = short_row {
        return Err(error);
    }
    let mut document = Document::from(Problem::from_matrix(cities, costs)?);
    let name = shape.side.map(|side| side - shape.margin);
    document.labels = match name {
        Some(name) => Some(labels.column(name).collect()),
        None => shape.names.as_ref().map(|names| names.iter().collect()),
    };
    document.source += match (&shape.names, shape.side) {
        (Some(_), Some(_)) => ", named along its top and side",
        (Some(_), None) => ", named along its top",
        (None, Some(_)) => ", named along its side",
        (None, None) => "",
    };
    document.clock.costs = kind_of_costs(head, shape);
    if shape.left > shape.margin + 1 {
        let headings = label_headings(head, shape);
        document.records = Some(Records { headings, name, ..labels });
    }
    Ok(document)
}

/// What the way in which the costs are written, or else the corner, says of them as times.
fn kind_of_costs(head: &Head, shape: &Shape) -> Costs {
    let first = &head.rows[shape.top];
    if first.cells.iter().skip(shape.left).take(shape.cities).any(|cell| is_duration(cell)) {
        return Costs::Times(1.0);
    }
    let corner = shape.names.as_ref().and(shape.side);
    corner.map_or(Costs::Unknown, |side| Costs::under(head.rows[shape.top - 1].cell(side)))
}

/// The corner of a matrix is its title, so the names are always headed `name`.
fn label_headings(head: &Head, shape: &Shape) -> Vec<String> {
    let header = shape.names.as_ref().map(|_| &head.rows[shape.top - 1]);
    let heading = |column| match header.map_or("", |row| row.cell(column)) {
        _ if Some(column) == shape.side => "name".into(),
        own if headings::describes_row(own) && own != "name" => own.into(),
        _ => format!("label_{}", column - shape.margin + 1),
    };
    (shape.margin..shape.left).map(heading).collect()
}

/// The city of each column. Cities are numbered in the order of the rows.
fn column_order(
    sheet: &Sheet,
    start: usize,
    shape: &Shape,
    warnings: &mut Vec<String>,
) -> Result<Vec<usize>> {
    let (mut names, mut offsets) = (Vec::new(), Vec::new());
    if let (Some(_), Some(side)) = (&shape.names, shape.side) {
        let (mut cursor, mut row) = (sheet.rows_from(start), Row::default());
        cursor.keep_only(shape.left + 1);
        while names.len() < shape.cities && cursor.next_data(&mut row) {
            names.push(row.cell(side).to_owned());
            offsets.push(row.offset);
        }
    }
    match &shape.names {
        Some(top) if names.len() == shape.cities => square::column_order(top, &names, warnings)
            .map_err(|(row, error)| error.at(sheet.line(offsets[row]))),
        _ => Ok((0..shape.cities).collect()),
    }
}

fn read_block(
    sheet: &Sheet,
    start: usize,
    shape: &Shape,
    order: &[usize],
    numbers: &mut Numbers,
) -> Result<Block> {
    let Shape { cities, left, .. } = *shape;
    let mut block =
        Block { costs: Vec::new(), labels: Records::default(), short_row: None, notes: None };
    let (mut cursor, mut row) = (sheet.rows_from(start), Row::default());
    let not_square = |row: &Row, rows: &str| {
        sheet.error(
            row,
            format!("a matrix must be square, but this has {cities} columns and {rows}"),
        )
    };
    for from in 0..cities {
        if !cursor.next_data(&mut row) {
            return Err(not_square(&row, &format!("ends after {from} rows")));
        }
        let miscount = |cells: usize| {
            let found = cells.saturating_sub(left);
            sheet.error(&row, format!("the row has {found} costs, but there are {cities} cities"))
        };
        if row.width() > left + cities + shape.spare {
            return Err(miscount(row.width()));
        }
        if row.cells.len() < left + cities && sheet.workbook_rows.is_none() {
            block.short_row.get_or_insert_with(|| miscount(row.cells.len()));
        }
        let labels = Vec::from_iter((shape.margin..left).map(|column| row.cell(column)));
        block.labels.rows.push_joined(&labels, '\0')?;
        limits::reserve(&mut block.costs, cities)?;
        block.costs.resize((from + 1) * cities, EMPTY);
        let costs = &mut block.costs[from * cities..];
        for (column, (cell, &to)) in row.cells.iter().skip(left).zip(order).enumerate() {
            if to == from {
                costs[to] = rough_value(cell).unwrap_or(EMPTY);
            } else if !cell.is_empty() {
                let no_edge = || number::means_no_edge(cell).then_some(f64::INFINITY);
                costs[to] = numbers.read(cell, &row).or_else(no_edge).ok_or_else(|| {
                    let (cell, column) = (quote(cell), left + column + 1);
                    let advice = if cell.contains(':') {
                        "write a duration as h:mm:ss"
                    } else {
                        "for no edge, write inf or leave the cell empty"
                    };
                    sheet
                        .error(&row, format!("{cell} in column {column} is not a number; {advice}"))
                })?;
            }
        }
    }
    while cursor.next_data(&mut row) {
        if 2 * row.numbers() >= row.filled().count()
            && row.filled().next().and_then(Summary::called).is_none()
        {
            return Err(not_square(&row, "more rows"));
        }
        block.notes.get_or_insert_with(|| sheet.line(row.offset));
    }
    Ok(block)
}
