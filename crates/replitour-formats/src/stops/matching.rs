//! Finds the city of each row of a table of stops.

use super::list::{StopList, is_usual_heading};
use crate::error::{Error, Result, list as some, quote};
use crate::headings::{self, RowClaim};
use crate::index::{Index, Named};
use crate::number::{has_digits, is_number};
use crate::options::{ReadOptions, Role};
use crate::table::counts_up;

/// What tells a row's city.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Key {
    /// Its name, in this column.
    Name(usize),
    /// Its number, in this column.
    Number(usize),
    Order,
}

pub(super) struct Matching {
    pub(super) key: Key,
    /// One for each row, and all different.
    pub(super) cities: Vec<usize>,
    pub(super) warnings: Vec<String>,
}

impl Matching {
    pub(super) fn of(
        list: &mut StopList,
        index: &Index,
        options: &ReadOptions,
    ) -> Result<Matching> {
        if options.columns.is_none() {
            list.turn_if_one_row()?;
        }
        let mut warnings = Vec::new();
        let (rows, count) = (list.lines.len(), index.document.problem().cities());
        let key = choose_key(list, index, options, &mut warnings)?;
        let cities = match key {
            Key::Order if rows == count => (0..count).collect(),
            Key::Order => {
                let header =
                    if list.has_header { "below its header" } else { "and no known heading" };
                let has_gaps = options.asks_for_schedule() && rows < count;
                let hint = if has_gaps { ", and an empty row does not count" } else { "" };
                return Err(Error::file(format!(
                    "the input does not name its {count} cities, so the table needs a row for each, \
                     in order, or a column of their numbers; it has {rows} rows {header}{hint}"
                )));
            }
            Key::Name(column) => find_all(list, column, index, |cell| index.named(cell))?,
            Key::Number(column) => {
                find_all(list, column, index, |cell| index.numbered(cell).map(Named::One))?
            }
        };
        Ok(Matching { key, cities, warnings })
    }
}

/// Names outrank numbers, as any column of small numbers would match some cities.
fn choose_key(
    list: &StopList,
    index: &Index,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Key> {
    /// How many rows, and how many columns, are looked at.
    const SAMPLE: usize = 200;
    let records = &list.records;
    let cells = |column: usize| records.column(column).take(SAMPLE);
    let (given, group) =
        (list.column_given(options, Role::Name)?, list.column_given(options, Role::Group)?);
    let timely = crate::times::taken_columns(records, options)?;
    let is_free = |&column: &usize| {
        given.map_or(Some(column) != group && !timely.contains(&column), |given| given == column)
            && cells(column).any(|cell| !cell.is_empty())
    };
    let columns = Vec::from_iter((0..records.headings.len().min(SAMPLE)).filter(is_free));
    let claim = |column: usize| headings::row_claim(&records.headings[column]);
    let fills_all = index.is_nameless() && list.lines.len() == index.document.problem().cities();

    let names = |column| cells(column).filter(|cell| index.named(cell).is_some()).count();
    let named = columns.iter().copied().rev().max_by_key(|&column| (names(column), claim(column)));
    let is_enough = |&column: &usize| {
        names(column) > 0 && !(fills_all && names(column) < cells(column).count())
    };
    if let Some(column) = named.filter(is_enough) {
        warnings.extend(other_stops(list, column, |cell| index.named(cell).is_some()));
        let heading = &records.headings[column];
        let is_known = given.is_some() || heading.is_empty() || is_usual_heading(heading);
        if !is_known && !records.row(0).any(has_digits) {
            warnings.push(format!("{} was taken for a heading, and not a stop", quote(heading)));
        }
        return Ok(Key::Name(column));
    }

    let numbers = |column| cells(column).filter(|cell| index.numbered(cell).is_some()).count();
    let may_number = |&column: &usize| {
        let heading = &records.headings[column];
        let is_other = headings::is_no_coordinate(heading) || headings::is_telling(heading);
        let is_likely = match list.has_header {
            _ if columns.len() == 1 && timely.is_empty() => true,
            true => claim(column) > RowClaim::None || (index.document.is_from_edges && !is_other),
            false => column == columns[0],
        };
        // Where the order would do, numbers that are not the cities' are the user's own ids.
        let fits = if fills_all {
            numbers(column) == cells(column).count()
        } else {
            cells(column).any(is_number)
        };
        is_likely && fits
    };
    let numbered = Vec::from_iter(columns.iter().copied().filter(may_number));
    let merit = |&column: &usize| {
        (
            numbers(column) > 0,
            !counts_up(cells(column)),
            claim(column) > RowClaim::None,
            numbers(column),
        )
    };
    if let Some(column) = numbered.iter().copied().rev().max_by_key(merit) {
        let is_rival = |&&other: &&usize| other != column && numbers(other) >= numbers(column);
        let has_names = columns.iter().any(|&other| !cells(other).any(is_number));
        // Names that match no city are a fault, which a column that counts the rows must not hide.
        let hides = has_names && index.document.labels.is_some() && !index.is_nameless();
        if !hides {
            warnings.extend(other_stops(list, column, |cell| index.knows(cell)).or_else(|| {
                let other = quote(&records.title(*numbered.iter().find(is_rival)?));
                Some(format!(
                    "{} was taken for the cities' numbers, and not {other}; else pass --columns \
                     name=HEADING",
                    quote(&records.title(column))
                ))
            }));
            return Ok(Key::Number(column));
        }
    }
    if index.is_nameless() {
        return Ok(Key::Order);
    }
    let likeliest = |&column: &usize| (!cells(column).any(is_number), claim(column));
    let column = columns.iter().copied().rev().max_by_key(likeliest);
    column.map(Key::Name).ok_or_else(|| Error::file("no column names the stops"))
}

/// A warning, if a table with no header seems to hold stops in all of its cells.
fn other_stops(list: &StopList, key: usize, is_city: impl Fn(&str) -> bool) -> Option<String> {
    let records = &list.records;
    let mut cells = (0..list.lines.len()).flat_map(|row| records.row(row));
    let is_list = !list.has_header
        && records.headings.len() > 1
        && cells.all(|cell| cell.is_empty() || is_city(cell));
    is_list.then(|| {
        format!("only column {} was taken for stops; else put each on a line of its own", key + 1)
    })
}

fn find_all(
    list: &StopList,
    column: usize,
    index: &Index,
    find: impl Fn(&str) -> Option<Named>,
) -> Result<Vec<usize>> {
    let mut is_listed = vec![false; index.document.problem().cities()];
    let (mut cities, mut unknown, mut repeated) = (Vec::new(), Vec::new(), Vec::new());
    for (cell, &line) in list.records.column(column).zip(&list.lines) {
        match find(cell) {
            None if cell.is_empty() => return Err(Error::file("the row names no stop").at(line)),
            None => unknown.push((cell, line)),
            Some(Named::One(city)) if std::mem::replace(&mut is_listed[city], true) => {
                repeated.push((cell, line))
            }
            Some(Named::One(city)) => cities.push(city),
            Some(Named::Several) => {
                let cause =
                    format!("several cities are named {}; list numbers instead", quote(cell));
                return Err(Error::options(cause).at(line));
            }
        }
    }
    let names = |stops: &[(&str, usize)]| some(stops.iter().map(|(cell, _)| quote(cell)));
    if let Some(&(_, line)) = unknown.first() {
        let has_zero =
            unknown.iter().any(|&(cell, _)| cell == "0") && index.document.number(0) == 1;
        let may_be_header = !list.has_header && line == list.lines[0] && !cities.is_empty();
        let hint = match unknown.len() {
            _ if has_zero => "; numbers count from 1",
            1 if may_be_header => "; if that is a heading, make it \"name\"",
            _ => "",
        };
        let stops = match unknown.len() {
            1 => "this stop is".into(),
            count => format!("these {count} stops are"),
        };
        let cause = format!("{stops} not among the input's cities: {}{hint}", names(&unknown));
        return Err(Error::options(cause).at(line));
    }
    match repeated.first() {
        Some(&(_, line)) => {
            let cause =
                format!("each stop is listed once, but these come again: {}", names(&repeated));
            Err(Error::file(cause).at(line))
        }
        None => Ok(cities),
    }
}
