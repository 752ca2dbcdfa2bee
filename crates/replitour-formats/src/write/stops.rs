//! A tour as a table: the input's own columns, then what the tour adds to each stop.

use std::borrow::Cow;
use std::collections::HashSet;

use super::added::{ADDED, ENTRY, NUMBER_HEADING, REVERSED};
use super::notes::{Note, NoteColumn};
use super::{Itinerary, Report, earlier, strokes};
use crate::document::{Document, Position};
use crate::records::Records;
use crate::visits::Keys;

/// The columns of a document's tours. No added heading repeats an own one.
pub(super) struct TourTable {
    pub(super) own: Vec<String>,
    /// Those of a stop's order, number, leg and running cost.
    pub(super) added: [String; 4],
    /// Those of its notes, which come last.
    pub(super) noted: Vec<String>,
    pub(super) notes: Vec<NoteColumn>,
}

pub(super) struct Stop<'a> {
    pub(super) city: usize,
    /// Its own cells. A stroke's ends are in the order of drawing.
    pub(super) cells: Vec<Cow<'a, str>>,
    /// From 1.
    pub(super) order: usize,
    /// The cost from here to the next stop: back to the first at the end of a loop, and 0 at the
    /// end of a path.
    pub(super) leg: f64,
    /// The cost from the start to the end of that leg.
    pub(super) running: f64,
    pub(super) notes: Vec<Note>,
}

impl TourTable {
    /// For a format that has only rows.
    pub(super) fn of(document: &Document) -> TourTable {
        TourTable::with(document, NoteColumn::all(document, false))
    }

    /// For a format that has a place of its own for a stroke's vertices.
    pub(super) fn of_map(document: &Document) -> TourTable {
        TourTable::with(document, NoteColumn::all(document, true))
    }

    fn with(document: &Document, notes: Vec<NoteColumn>) -> TourTable {
        let own = headings(document);
        let added = ADDED.map(|name| free_heading(name, &own));
        let noted = notes.iter().map(|note| free_heading(note.heading(document), &own)).collect();
        TourTable { own, added, noted, notes }
    }

    pub(super) fn stops<'a>(&'a self, itinerary: &'a Itinerary) -> impl Iterator<Item = Stop<'a>> {
        let Report { document, tour, length, .. } = itinerary.report;
        let (legs, ends) = (itinerary.legs(), strokes::end_columns(document));
        tour.iter().enumerate().scan(0.0, move |running, (place, &city)| {
            let (order, leg) = (place + 1, legs.get(place).copied().unwrap_or(0.0));
            // The length is summed with more care, and the last row must show that very number.
            *running = if order >= legs.len() { length } else { *running + leg };
            let mut cells = cells(document, city);
            if itinerary.is_reversed(place) {
                ends.iter().for_each(|&[start, end]| cells.swap(start, end));
            }
            let notes = self.notes.iter().map(|column| column.note(itinerary, place)).collect();
            Some(Stop { city, cells, order, leg, running: *running, notes })
        })
    }
}

/// The headings by which this document's tours are read back.
pub(crate) fn result_keys(document: &Document) -> Keys {
    let own = headings(document);
    let [number, reversed, entry] =
        [NUMBER_HEADING, REVERSED, ENTRY].map(|name| free_heading(name, &own));
    Keys { number, reversed, entry }
}

/// `name`, with a suffix if it is taken.
fn free_heading(name: &str, own: &[String]) -> String {
    let taken: HashSet<&String> = own.iter().filter(|taken| taken.starts_with(name)).collect();
    let mut names = [name.to_owned()].into_iter().chain((2..).map(|copy| format!("{name}_{copy}")));
    names.find(|name| !taken.contains(name)).expect("the names never run out")
}

/// A city's latitude, and its longitude from -180 to 180. The document must have passed
/// `OutputFormat::check`.
pub(super) fn on_earth(document: &Document, city: usize) -> [f64; 2] {
    let Some(Position::Globe { latitude, longitude }) = document.position(city) else {
        unreachable!("all cities have the same kind of position");
    };
    within_half_turn([latitude, longitude])
}

pub(super) fn within_half_turn([latitude, longitude]: [f64; 2]) -> [f64; 2] {
    let turns = if longitude.abs() > 180.0 { (longitude / 360.0).round() } else { 0.0 };
    [latitude, longitude - 360.0 * turns]
}

/// The headings of the cities' own columns.
pub(super) fn headings(document: &Document) -> Vec<String> {
    if let Some(records) = &document.records {
        return carried(document, records, records.headings.iter().cloned());
    }
    let count = coordinates(document, 0).len();
    let axis = |index: usize| match document.position(0) {
        Some(Position::Globe { .. }) => ["latitude", "longitude"][index].into(),
        _ if count <= 3 => ["x", "y", "z"][index].into(),
        _ => format!("x{}", index + 1),
    };
    document.label(0).map(|_| "name".into()).into_iter().chain((0..count).map(axis)).collect()
}

/// The keys of the `own` columns on a map, where they must differ. Maps label a point by its `name`,
/// so a column that is just that gets none.
pub(super) fn keys(document: &Document, own: &[String]) -> Vec<Option<String>> {
    let mut taken: HashSet<&str> = document.label(0).map(|_| "name").into_iter().collect();
    let is_named = |column: usize| {
        let is_label = |city| Some(&*cells(document, city)[column]) == document.label(city);
        own[column] == "name" && (0..document.problem().cities()).all(is_label)
    };
    let key = |column: usize| match &own[column] {
        _ if is_named(column) => None,
        heading if !heading.is_empty() && taken.insert(heading) => Some(heading.clone()),
        _ => Some(format!("column_{}", column + 1)),
    };
    (0..own.len()).map(key).collect()
}

/// A city's own cells, one for each of its headings.
pub(super) fn cells(document: &Document, city: usize) -> Vec<Cow<'_, str>> {
    if let Some(records) = &document.records {
        return carried(document, records, records.row(city).map(Cow::Borrowed));
    }
    let coordinates = coordinates(document, city).into_iter().map(|value| value.to_string().into());
    document.label(city).map(Cow::Borrowed).into_iter().chain(coordinates).collect()
}

/// The one of the own columns that names the cities.
pub(super) fn name_column(document: &Document) -> Option<usize> {
    match &document.records {
        Some(records) => Some(carried(document, records, 0..records.name?).len()),
        None => document.label(0).map(|_| 0),
    }
}

/// Of a row of the input, what the outputs have too.
fn carried<T>(document: &Document, records: &Records, row: impl Iterator<Item = T>) -> Vec<T> {
    let is_carried = earlier::is_carried(document, records);
    row.enumerate().filter_map(|(column, cell)| is_carried(column).then_some(cell)).collect()
}

fn coordinates(document: &Document, city: usize) -> Vec<f64> {
    match (document.position(city), document.problem().coordinates(city)) {
        _ if document.problem().stroke(city).is_some() => Vec::new(),
        (Some(Position::Globe { latitude, longitude }), _) => vec![latitude, longitude],
        (_, Some(point)) => point.to_vec(),
        (Some(Position::Plane { x, y }), None) => vec![x, y],
        (None, None) => document.problem().vector(city).unwrap_or_default(),
    }
}
