//! Gives the cities what a table of stops says of them: its columns, names and coordinates.

use super::list::StopList;
use super::matching::{Key, Matching};
use crate::document::{Dialect, Document, Position};
use crate::error::{Error, Result, quote};
use crate::headings::Axes;
use crate::number::rough_value;
use crate::options::{ReadOptions, Role};
use crate::places::check_on_globe;
use crate::records::Records;
use crate::table::angles;

pub(super) fn add(
    list: &StopList,
    matching: &Matching,
    document: &mut Document,
    options: &ReadOptions,
) -> Result<()> {
    let table = &list.records;
    let mut rows = vec![None; document.problem().cities()];
    matching.cities.iter().enumerate().for_each(|(row, &city)| rows[city] = Some(row));
    let axes = axes(list, options)?;
    // The cities keep their names, unless those are a routing service's and no row used them.
    let is_named = match matching.key {
        Key::Name(_) => true,
        _ => document.labels.is_some() && !document.is_by_road,
    };
    let mut taken = Vec::from_iter(axes.iter().flat_map(Axes::columns).copied());
    taken.extend(list.column_given(options, Role::Group)?);
    taken.extend(crate::times::taken_columns(table, options)?);
    let name = match matching.key {
        Key::Name(column) => Some(column),
        _ if is_named => None,
        Key::Number(column) => table.name_column(&[&taken[..], &[column]].concat()),
        Key::Order => {
            let only = (table.headings.len() == 1 && taken.is_empty()).then_some(0);
            list.column_given(options, Role::Name)?.or(table.name_column(&taken)).or(only)
        }
    };
    if let Some(column) = name.filter(|_| !is_named) {
        let cell = |row: &Option<usize>| row.and_then(|row| table.row(row).nth(column));
        document.labels = Some(rows.iter().map(|row| cell(row).unwrap_or("")).collect());
    }
    let positions = axes.map(|axes| positions(list, &axes, &rows, document, options));
    let positions = positions.transpose()?.flatten();
    let has_own_positions = positions.is_none();
    if table.headings.len() > 1 || taken.len() == 1 {
        let joined = join(list, &rows, name, matching.key, document, has_own_positions)?;
        document.records = Some(joined);
        document.dialect = Dialect {
            needs_mark: list.dialect.needs_mark || document.dialect.needs_mark,
            ..list.dialect
        };
    }
    document.display = positions.or(document.display.take());
    Ok(())
}

/// The columns that an option or the header names for coordinates.
fn axes(list: &StopList, options: &ReadOptions) -> Result<Option<Axes>> {
    let table = &list.records;
    if let Some(columns) = options.columns.as_ref().filter(|columns| columns.has_coordinates()) {
        return Axes::given(columns, &table.headings).map(Some);
    }
    let paired = || {
        let mut columns = table.headings.iter().enumerate();
        columns.find_map(|(column, heading)| {
            let is_pair = angles::pair(table.row(0).nth(column)?, true).is_some();
            Axes::paired(column, heading).filter(|_| is_pair)
        })
    };
    // The coordinates are only for pictures and maps, so a doubt about them stops nothing.
    Ok(Axes::named(&table.headings, false).ok().flatten().or_else(paired))
}

/// Where to draw each city, if each has a row with coordinates.
fn positions(
    list: &StopList,
    axes: &Axes,
    rows: &[Option<usize>],
    document: &mut Document,
    options: &ReadOptions,
) -> Result<Option<Vec<Position>>> {
    let is_asked = options.columns.as_ref().is_some_and(|columns| columns.has_coordinates());
    let mut positions = Vec::new();
    for (city, row) in rows.iter().enumerate() {
        let cell =
            |&column: &usize| list.records.row((*row)?).nth(column).filter(|cell| !cell.is_empty());
        let cells: Option<Vec<&str>> = axes.columns().iter().take(2).map(cell).collect();
        let (Some(row), Some(cells)) = (row, cells) else {
            if is_asked || !rows.contains(&None) {
                let city = document.cite(city);
                document.warnings.push(format!(
                    "{city} has no coordinates; a picture or a map needs those of every city"
                ));
            }
            return Ok(None);
        };
        positions.push(position(&cells, axes).map_err(|error| error.at(list.lines[*row]))?);
    }
    Ok(Some(positions))
}

fn position(cells: &[&str], axes: &Axes) -> Result<Position> {
    let refuse = |wanted| Error::file(format!("{} is not {wanted}", quote(&cells.join(", "))));
    let degrees = match *axes {
        Axes::Plane(_) => {
            let point = rough_value(cells[0]).zip(rough_value(cells[1]));
            return point.map(|(x, y)| Position::Plane { x, y }).ok_or_else(|| refuse("a point"));
        }
        Axes::Globe(_) => angles::degrees(cells[0], angles::NORTH_SOUTH)
            .zip(angles::degrees(cells[1], angles::EAST_WEST))
            .map(<[f64; 2]>::from),
        Axes::Pair { latitude_first, .. } => angles::pair(cells[0], latitude_first),
    };
    let [latitude, longitude] = degrees.ok_or_else(|| refuse("a latitude and a longitude"))?;
    check_on_globe(latitude, longitude)?;
    Ok(Position::Globe { latitude, longitude })
}

/// A row for every city: the table's columns, and then the input's own. `name` is the table's
/// column of the cities' names, which those that are no stops get too.
fn join(
    list: &StopList,
    rows: &[Option<usize>],
    name: Option<usize>,
    key: Key,
    document: &Document,
    has_own_positions: bool,
) -> Result<Records> {
    let (table, own) = (&list.records, document.records.as_ref());
    let width = table.headings.len();
    let mut joined = Records { headings: table.headings.clone(), name, ..Records::default() };
    let is_kept =
        |column: &usize| name.is_none() || own.is_none_or(|own| own.name != Some(*column));
    let kept = Vec::from_iter((0..own.map_or(0, |own| own.headings.len())).filter(is_kept));
    joined
        .headings
        .extend(own.iter().flat_map(|own| kept.iter().map(|&at| own.headings[at].clone())));
    let lacks_names = name.is_none() && own.is_none() && document.labels.is_some();
    joined.headings.extend(lacks_names.then(|| "name".into()));
    joined.name =
        name.or(lacks_names.then_some(width)).or(own.and_then(|own| Some(width + own.name?)));
    let place = |city| match document.position(city).filter(|_| has_own_positions)? {
        Position::Globe { latitude, longitude } => {
            Some([("latitude", latitude), ("longitude", longitude)])
        }
        Position::Plane { x, y } => Some([("x", x), ("y", y)]),
    };
    joined.headings.extend(place(0).into_iter().flatten().map(|(axis, _)| axis.into()));
    for (city, row) in rows.iter().enumerate() {
        let mut cells =
            Vec::from_iter(row.iter().flat_map(|&row| table.row(row)).map(String::from));
        cells.resize(width, String::new());
        let label = || document.label(city).unwrap_or("").replace('\0', " ");
        if let Some(name) = name {
            cells[name] = label();
        }
        if let (Key::Number(column), None) = (key, row) {
            cells[column] = document.number(city).to_string();
        }
        if let Some(own) = own {
            cells.extend(
                own.row(city)
                    .enumerate()
                    .filter(|(at, _)| is_kept(at))
                    .map(|(_, cell)| cell.into()),
            );
        }
        cells.extend(lacks_names.then(label));
        cells.extend(place(city).into_iter().flatten().map(|(_, value)| value.to_string()));
        joined.push(&cells)?;
    }
    Ok(joined)
}
