//! Tables: in delimited text, and from workbooks and data frames, which are spelled out as such.
//!
//! No guess is settled alone. Each way to split the first rows, and to take them as points, a
//! matrix or edges, is one `Reading`. The one that explains most is carried out on the whole table.
//! Vectors and strokes are read only on request, so that only the split is left to choose.

pub(crate) mod angles;
mod cells;
mod coordinates;
mod dimensions;
mod edges;
mod ends;
mod grid;
mod guess;
mod head;
mod layout;
mod matrix;
mod numbers;
mod points;
mod reading;
mod shape;
mod spacing;
mod strokes;
mod summary;
mod vectors;
mod weight;
mod witness;

pub(crate) use cells::{FRAME, Row, Sheet, quoted};
pub(crate) use head::Head;
pub(crate) use shape::counts_up;
pub(crate) use summary::Summary;

use crate::document::Document;
use crate::error::{Error, Result};
use crate::options::{Columns, ReadOptions, Role};
use crate::{groups, limits};
use reading::{Plan, Reading};
use witness::Witness;

pub(crate) fn read_text(text: &str, options: &ReadOptions) -> Result<Document> {
    read_best(&Head::splits(text, options), options)
}

/// Reads a table whose cells are known.
pub(crate) fn read(head: &Head, options: &ReadOptions) -> Result<Document> {
    read_best(std::slice::from_ref(head), options)
}

fn read_best(heads: &[Head], options: &ReadOptions) -> Result<Document> {
    if heads[0].rows.is_empty() {
        return Err(Error::file("the table is empty"));
    }
    let readings = heads.iter().flat_map(|head| Reading::all(head, options));
    let reading = weight::choose(readings)?;
    let hint = hint(heads, &reading, options);
    let Reading { head, plan, mut warnings, .. } = reading;
    for row in &head.rows {
        limits::check_columns(row.cells.len())
            .map_err(|error| error.at(head.sheet.line(row.offset)))?;
    }
    if options.cost.is_some() && !matches!(plan, Plan::Edges(_) | Plan::Refusal(_)) {
        let rule =
            "--cost is for routing services' replies and lists of edges, and the input is neither";
        return Err(Error::options(rule));
    }
    let mut document = match plan {
        Plan::Points(layout) => points::read(head, &layout, options, &mut warnings),
        Plan::Matrix(shape) => matrix::read(head, &shape, options, &mut warnings),
        Plan::Edges(ends) => edges::read(head, &ends, options, &mut warnings),
        Plan::Vectors(grid) => vectors::read(head, &grid, options, &mut warnings),
        Plan::Strokes(segments) => segments.read(head, options, &mut warnings),
        Plan::Refusal(_) if hint == Some(NAMED_STROKES) => {
            return Err(
                Error::file(NAMED_STROKES).with_hint("for points, name the columns with --columns")
            );
        }
        Plan::Refusal(error) => Err(error),
    }
    .map_err(|error| hint.iter().fold(error, |error, hint| error.with_hint(hint)))?;
    warnings.extend(hint.filter(|&hint| hint == NAMED_STROKES).map(String::from));
    document.dialect = head.dialect();
    document.warnings.splice(..0, warnings);
    Ok(document)
}

const NAMED_STROKES: &str =
    "the header names the two ends of strokes; to order those, pass --strokes";

/// What else a table may hold, that is read only on request.
fn hint(heads: &[Head], reading: &Reading, options: &ReadOptions) -> Option<&'static str> {
    let has_axes = options.columns.as_ref().is_some_and(Columns::has_coordinates);
    let is_guessed = !has_axes && !options.asks_for_vectors();
    if options.given(Role::Group).is_some()
        && is_guessed
        && matches!(reading.plan, Plan::Refusal(_))
    {
        return Some(groups::HINT);
    }
    let names_no_axes = |head| matches!(layout::named_header(head, false), Ok(None));
    if options.asks_for_schedule()
        && is_guessed
        && matches!(reading.plan, Plan::Refusal(_))
        && heads.iter().all(names_no_axes)
    {
        return Some("a schedule without coordinates is the table of --stops, beside a matrix");
    }
    let is_stated = options.format.is_some() || options.columns.is_some() || options.strokes;
    if is_stated || matches!(reading.plan, Plan::Edges(_) | Plan::Vectors(_)) {
        return None;
    }
    if heads.iter().any(|head| strokes::named_header(head, false).is_some()) {
        return Some(NAMED_STROKES);
    }
    let rows = &reading.head.rows;
    match rows[rows.len() / 2].numbers() {
        _ if reading.witness > Witness::ManyAxes || rows.len() < 2 => None,
        4 => Some("if each row is a vector pass --format vectors, or if a stroke --strokes"),
        5.. => Some(crate::vectors::HINT),
        _ => None,
    }
}

impl<'a> Head<'a> {
    /// Splits text at the stated delimiter, or else at the one that leaves its rows most even.
    pub(crate) fn of_text(text: &'a str, options: &ReadOptions) -> Head<'a> {
        let heads = Head::splits(text, options).into_iter().rev();
        heads.max_by_key(weight::even_rows).expect("text can be split in some way")
    }

    /// Whether there is anything that could be read as a table.
    pub(crate) fn has_data(&self, options: &ReadOptions) -> bool {
        let is_symbols = |row: &Row| options.asks_for_vectors() && row.filled().count() > 2;
        let is_link = |row: &Row| options.asks_for_edges() && row.filled().count() == 2;
        self.rows.iter().filter(|row| is_symbols(row) || is_link(row)).count() > 2
            || self.rows.iter().any(|row| row.has_two_numbers())
            || !matches!(layout::named_header(self, false), Ok(None))
            || (Reading::all(self, &ReadOptions::default()).iter())
                .any(|reading| !matches!(reading.plan, Plan::Refusal(_)))
    }
}
