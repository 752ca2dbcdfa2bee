//! Arrays and data frames, which pass through the same headings and checks as files do.
//!
//! This serves the Python package, and is no part of the stable interface.

use replitour::Problem;

use crate::document::{Document, Position};
use crate::error::{Error, Result, list, quote};
use crate::frame::DataFrame;
use crate::headings::{self, Axes, NameClaim, RowClaim};
use crate::numbering::Numbering;
use crate::options::ReadOptions;
use crate::records::Records;
pub use crate::times::given::*;
use crate::{sense, square, visits};

/// One column of a data frame.
pub enum Column {
    /// NaN is an empty cell.
    Numbers(Vec<f64>),
    /// Text, which may spell numbers in any way that a file may.
    Texts(Vec<String>),
}

/// Reads columns of equal length as a table. With `has_index`, the first is the rows' own names.
pub fn read_frame(
    headings: Option<&[String]>,
    columns: &[Column],
    has_index: bool,
    options: &ReadOptions,
) -> Result<Document> {
    let length = |column: &Column| match column {
        Column::Numbers(cells) => cells.len(),
        Column::Texts(cells) => cells.len(),
    };
    let rows = columns.iter().map(length).min().filter(|&rows| rows > 0);
    let rows = rows.ok_or_else(|| Error::file("there are no cities"))?;
    let mut frame = DataFrame::default();
    if let Some(headings) = headings {
        frame.begin_row()?;
        headings.iter().try_for_each(|heading| frame.push_text(heading))?;
    }
    for row in 0..rows {
        frame.begin_row()?;
        for column in columns {
            match column {
                Column::Numbers(cells) => frame.push_number(cells[row], options),
                Column::Texts(cells) => frame.push_text(&cells[row]),
            }?;
        }
    }
    let options = &ReadOptions { header: Some(headings.is_some()), ..options.clone() };
    let header_lines = usize::from(headings.is_some());
    let mut document = frame.read(options).map_err(|error| error.in_frame(header_lines))?;
    let is_name_given = options.columns.as_ref().is_some_and(|columns| columns.names_cities());
    if let Some(records) = document.records.as_mut().filter(|_| has_index && !is_name_given)
        && records
            .name
            .is_none_or(|name| headings::name_claim(&records.headings[name]) < NameClaim::Name)
    {
        document.labels = Some(records.column(0).collect());
        records.name = Some(0);
    }
    document.is_in_memory = true;
    sense::check(document, options)
}

/// Whether headings name the coordinates, and if so whether those are on the Earth.
pub fn names_axes(headings: &[String]) -> Option<bool> {
    Axes::named(headings, false).ok()?.map(|axes| matches!(axes, Axes::Globe(_)))
}

/// If a heading may be that of ids: whether only numbers that all differ make it so.
pub fn names_rows(heading: &str) -> Option<bool> {
    let claim = headings::row_claim(heading);
    (claim != RowClaim::None).then_some(claim == RowClaim::IfDistinct)
}

/// Checks a problem that was made from an array.
pub fn adopt(
    problem: Problem,
    labels: Option<&[String]>,
    warnings: Vec<String>,
    options: &ReadOptions,
) -> Result<Document> {
    let mut document = label(Document::from(problem), labels)?;
    (document.has_bare_axes, document.warnings) = (true, warnings);
    sense::check(document, options)
}

/// Names the cities, and checks nothing.
pub fn label(mut document: Document, labels: Option<&[String]>) -> Result<Document> {
    let cities = document.problem().cities();
    if let Some(count) = labels.map(<[String]>::len).filter(|&count| count != cities) {
        return Err(Error::file(format!("there are {count} names for {cities} cities")));
    }
    document.labels = labels.map(|labels| labels.iter().collect());
    document.is_in_memory = true;
    Ok(document)
}

/// Makes the cities nodes, which may have numbers of their own and places at which to draw them.
pub fn as_graph(
    mut document: Document,
    numbers: Option<Vec<u64>>,
    positions: Option<Vec<Position>>,
) -> Result<Document> {
    document.is_from_edges = document.labels.is_some() || numbers.is_some();
    if let Some(numbers) = numbers {
        document.numbering =
            Numbering::new(numbers).map_err(|_| Error::file("two nodes have the same number"))?;
    }
    (document.is_graph, document.display) = (true, positions);
    Ok(document)
}

/// Whether the way to a stop may lead past other cities, as it does along a list of edges.
pub fn is_graph(document: &Document) -> bool {
    document.is_graph
}

/// Whether the cities go by the names or numbers that their edges give them.
pub fn has_ids(document: &Document) -> bool {
    document.is_from_edges
}

/// What to call a city for those who count from 0: `city 3`, `Quay (city 3)`, or `node 1017`.
pub fn call(document: &Document, city: usize) -> String {
    let [noun, _] = document.nouns();
    match document.label(city).filter(|label| !label.is_empty()) {
        Some(_) if has_ids(document) => format!("node {}", document.describe(city)),
        None if has_ids(document) => format!("node {}", document.number(city)),
        Some(_) => format!("{} ({noun} {city})", document.describe(city)),
        None => format!("{noun} {city}"),
    }
}

/// Keeps the columns of a frame that are no part of its vectors. One of them, but not that of the
/// `group`, may name the cities.
pub fn keep_columns(
    mut document: Document,
    headings: Vec<String>,
    columns: &[Vec<String>],
    group: Option<&str>,
) -> Result<Document> {
    let group = headings.iter().position(|heading| Some(heading.as_str()) == group);
    let mut records = Records { headings, ..Records::default() };
    for city in 0..document.problem().cities() {
        records
            .push(&Vec::from_iter(columns.iter().map(|column| column[city].replace('\0', " "))))?;
    }
    let outranks_index = |&name: &usize| {
        document.labels.is_none()
            || headings::name_claim(&records.headings[name]) == NameClaim::Name
    };
    records.name = records.name_column(group.as_slice()).filter(outranks_index);
    if let Some(name) = records.name {
        document.labels = Some(records.column(name).collect());
    }
    let unused =
        (0..columns.len()).filter(|&column| ![records.name, group].contains(&Some(column)));
    let titles = list(unused.map(|column| quote(&records.headings[column])));
    if !titles.is_empty() {
        document.warnings.push(format!("these columns are not measured: {titles}"));
    }
    document.records = Some(records);
    Ok(document)
}

/// The cells under one of the input's own headings.
pub fn column<'a>(document: &'a Document, heading: &str) -> Option<Vec<&'a str>> {
    let records = document.records.as_ref()?;
    Some(records.column(records.headings.iter().position(|other| other == heading)?).collect())
}

/// The row of each column's city, by the names along the top and the side of a matrix.
pub fn column_order(
    top: &[String],
    side: &[String],
    warnings: &mut Vec<String>,
) -> Result<Vec<usize>> {
    square::column_order(top, side, warnings).map_err(|(_, error)| error)
}

/// Mends the NaNs in a matrix. One whole triangle of them is filled from the other. Others are
/// missing edges in a frame, where NaN is an empty cell, and otherwise only if the options say so.
pub fn fill_gaps(
    costs: &mut [f64],
    is_frame: bool,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<()> {
    let cities = costs.len().isqrt();
    let gap = (0..costs.len()).find(|&cell| costs[cell].is_nan() && cell % (cities + 1) != 0);
    let Some(gap) = gap else { return Ok(()) };
    let mirrored = square::complete(costs, cities);
    let is_meant = mirrored.is_some() || options.missing.iter().any(|cost| cost.is_nan());
    warnings.extend(mirrored);
    if is_meant {
        return Ok(());
    }
    let (cell, advice) =
        (format!("row {}, column {}", gap / cities, gap % cities), "--missing nan");
    if !is_frame {
        return Err(Error::file(format!(
            "{cell}: the cost is NaN; if that means no road, pass {advice}"
        )));
    }
    warnings.push(format!(
        "empty cells, such as {cell}, were taken for no road; to say so, pass {advice}"
    ));
    Ok(())
}

/// A tour without the last city, if that only repeats the first to close a loop.
pub fn without_return<'t, T: PartialEq>(tour: &'t [T], document: &Document) -> &'t [T] {
    visits::without_return(tour, document)
}
