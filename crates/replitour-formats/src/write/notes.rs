//! The columns that only some tours add to their stops: the way to the next, their times, or
//! how to draw them.

use std::fmt;

use super::added::{ENTRY, REVERSED, Time, VIA};
use super::itinerary::{Itinerary, has_rings};
use crate::document::Document;
use crate::visits::place_of_start;

/// A cell of such a column.
pub(super) enum Note {
    Empty,
    Text(String),
    Truth(bool),
    Number(f64),
    /// A moment or a duration: its words, and a workbook's number and format for it.
    Time {
        text: String,
        days: f64,
        format: &'static str,
    },
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Note::Empty => Ok(()),
            Note::Text(text) | Note::Time { text, .. } => text.fmt(formatter),
            Note::Truth(truth) => truth.fmt(formatter),
            Note::Number(number) => number.fmt(formatter),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum NoteColumn {
    Via,
    Time(Time),
    Reversed,
    Entry,
    /// One of the four coordinates of a straight stroke's ends.
    End(usize),
    /// A stroke as well-known text, which GIS programs read from a table.
    Shape,
}

impl NoteColumn {
    /// Those of a document. Unless the format `has_geometry`, they spell out the strokes that its
    /// own columns do not.
    pub(super) fn all(document: &Document, has_geometry: bool) -> Vec<NoteColumn> {
        let problem = document.problem();
        let mut columns = Vec::from_iter(problem.revisits().then_some(NoteColumn::Via));
        let times = Time::ALL.into_iter().filter(|time| time.applies_to(problem));
        columns.extend(times.map(NoteColumn::Time));
        if problem.stroke(0).is_none() {
            return columns;
        }
        columns.push(NoteColumn::Reversed);
        columns.extend(has_rings(problem).then_some(NoteColumn::Entry));
        let mut strokes = (0..problem.cities()).filter_map(|city| problem.stroke(city));
        if has_geometry || !super::strokes::end_columns(document).is_empty() {
            return columns;
        }
        if strokes.all(|stroke| stroke.len() <= 2) {
            columns.extend((0..4).map(NoteColumn::End));
        } else {
            columns.push(NoteColumn::Shape);
        }
        columns
    }

    pub(super) fn heading(self, document: &Document) -> &'static str {
        match self {
            NoteColumn::Via => VIA,
            NoteColumn::Time(time) => time.heading(),
            NoteColumn::Reversed => REVERSED,
            NoteColumn::Entry => ENTRY,
            NoteColumn::End(index) if super::strokes::are_on_earth(document) => {
                ["lat1", "lon1", "lat2", "lon2"][index]
            }
            NoteColumn::End(index) => ["x1", "y1", "x2", "y2"][index],
            NoteColumn::Shape => "WKT",
        }
    }

    pub(super) fn note(self, itinerary: &Itinerary, place: usize) -> Note {
        match self {
            NoteColumn::Via => Note::Text(itinerary.via_names(place)),
            NoteColumn::Time(time) => time_note(time, itinerary, place),
            NoteColumn::Reversed => Note::Truth(itinerary.is_reversed(place)),
            NoteColumn::Entry => {
                itinerary.ring_entry(place).map_or(Note::Empty, |entry| Note::Number(entry as f64))
            }
            NoteColumn::End(index) => {
                let drawn = itinerary.drawn(place);
                Note::Number(drawn[index / 2 * (drawn.len() - 1)][index % 2])
            }
            NoteColumn::Shape => {
                let document = itinerary.report.document;
                Note::Text(super::strokes::as_text(document, &itinerary.drawn(place)))
            }
        }
    }
}

/// A stop's cell in a column of times.
fn time_note(time: Time, itinerary: &Itinerary, place: usize) -> Note {
    let Some(times) = itinerary.timetable() else { return Note::Empty };
    let (document, tour) = (itinerary.report.document, itinerary.report.tour);
    match time {
        Time::Arrival => moment(document, times.arrivals[place]),
        Time::Wait => span(document, times.waits[place]),
        Time::Departure => moment(document, times.departures[place]),
        Time::Return if place == place_of_start(tour, document) => moment(document, times.finish),
        Time::Late if times.late[place] > 0.0 => span(document, times.late[place]),
        Time::Return | Time::Late => Note::Empty,
    }
}

fn moment(document: &Document, moment: f64) -> Note {
    let clock = document.clock();
    match clock.serial(moment) {
        Some((days, format)) => Note::Time { text: clock.show(moment), days, format },
        None => bare(clock.show(moment)),
    }
}

fn span(document: &Document, duration: f64) -> Note {
    const MILLISECONDS_A_DAY: f64 = 86_400_000.0;
    let clock = document.clock();
    match clock.serial(duration).zip(clock.serial(0.0)) {
        Some(((later, _), (sooner, _))) => Note::Time {
            text: clock.span(duration),
            days: ((later - sooner) * MILLISECONDS_A_DAY).round() / MILLISECONDS_A_DAY,
            format: "[h]:mm:ss",
        },
        None => bare(clock.span(duration)),
    }
}

/// A time that is by no clock: a number, or one with its unit.
fn bare(text: String) -> Note {
    text.parse().map_or(Note::Text(text), Note::Number)
}
