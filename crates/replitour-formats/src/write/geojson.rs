//! The tour as GeoJSON (RFC 7946): a feature for the route, then one for each stop. Strokes get no
//! route, since whatever draws the file would draw that too.

use std::io::{self, Write};

use serde_json::{Value, json, to_writer};

use super::notes::Note;
use super::stops::{self, Stop, TourTable};
use super::{Itinerary, Report, strokes};
use crate::document::Document;
use crate::extras::Extras;

pub(super) fn write(out: &mut impl Write, itinerary: &Itinerary) -> io::Result<()> {
    let (report, document) = (&itinerary.report, itinerary.report.document);
    let are_strokes = document.problem().stroke(0).is_some();
    write!(out, r#"{{"type":"FeatureCollection","features":["#)?;
    if !are_strokes {
        write_route(out, itinerary)?;
    }
    let table = TourTable::of_map(document);
    let keys = stops::keys(document, &table.own);
    let are_texts = columns_of_text(report, &table.own);
    for stop in table.stops(itinerary) {
        let extras = Extras::of(document, stop.city);
        let comma = if are_strokes && stop.order == 1 { "" } else { "," };
        write!(out, "{comma}\n{{\"type\":\"Feature\",")?;
        if !extras.id.is_empty() {
            write!(out, r#""id":{},"#, extras.id)?;
        }
        write!(out, r#""geometry":"#)?;
        if are_strokes {
            write_stroke(out, itinerary, stop.order - 1)?;
        } else {
            write_point(out, document, stop.city, extras)?;
        }
        write!(out, r#","properties":{{"#)?;
        if let Some(label) = document.label(stop.city) {
            write!(out, r#""name":{},"#, json!(label))?;
        }
        for (column, cell) in stop.cells.iter().enumerate() {
            let Some(key) = &keys[column] else { continue };
            match (are_texts[column], &**cell) {
                (false, "") => write!(out, "{}:null,", json!(key)),
                (false, value) => write!(out, "{}:{value},", json!(key)),
                (true, text) => write!(out, "{}:{},", json!(key), json!(text)),
            }?;
        }
        write_added(out, report, &table, &stop)?;
        write!(out, "}}}}")?;
    }
    writeln!(out, "\n]}}")
}

fn write_point(
    out: &mut impl Write,
    document: &Document,
    city: usize,
    extras: Extras,
) -> io::Result<()> {
    let [latitude, longitude] = stops::on_earth(document, city);
    write!(out, r#"{{"type":"Point","coordinates":"#)?;
    match extras.elevation().and_then(|elevation| elevation.parse().ok()) {
        Some(elevation) => to_writer(&mut *out, &[longitude, latitude, elevation]),
        None => to_writer(&mut *out, &[longitude, latitude]),
    }?;
    write!(out, "}}")
}

fn write_stroke(out: &mut impl Write, itinerary: &Itinerary, place: usize) -> io::Result<()> {
    let document = itinerary.report.document;
    let drawn = itinerary.drawn(place).into_iter();
    let mut line = Vec::from_iter(drawn.map(|vertex| strokes::east_first(document, vertex)));
    // A line needs two positions, and a point would not be read back as a stroke.
    line.resize(line.len().max(2), line[0]);
    write!(out, r#"{{"type":"LineString","coordinates":{}}}"#, json!(line))
}

/// The properties that the tour adds to a stop's own.
fn write_added(
    out: &mut impl Write,
    report: &Report,
    table: &TourTable,
    stop: &Stop,
) -> io::Result<()> {
    let [order, number, leg, running] = &table.added;
    write!(out, r#""{order}":{},"{number}":{},"#, stop.order, report.document.number(stop.city))?;
    let costs = [stop.leg, stop.running].map(|cost| json!(report.cost(cost)));
    write!(out, r#""{leg}":{},"{running}":{}"#, costs[0], costs[1])?;
    table.noted.iter().zip(&stop.notes).try_for_each(|(key, note)| match note {
        Note::Empty => write!(out, r#","{key}":null"#),
        Note::Text(text) | Note::Time { text, .. } => write!(out, r#","{key}":{}"#, json!(text)),
        value => write!(out, r#","{key}":{value}"#),
    })
}

/// For each column, whether it holds anything but numbers, truth values, arrays or objects, as JSON
/// spells them.
fn columns_of_text(report: &Report, headings: &[String]) -> Vec<bool> {
    /// A longer whole number is an identifier, which a double would round.
    const MOST_DIGITS: usize = 15;
    let is_value = |cell: &str| match serde_json::from_str(cell) {
        Ok(Value::Number(_)) => cell.len() <= MOST_DIGITS || cell.contains('.'),
        Ok(Value::String(_)) | Err(_) => cell.is_empty(),
        // The features around a value add to its nesting, which must stay within what readers take.
        Ok(_) => cell.matches(['[', '{']).count() < 100,
    };
    let records = report.document.records.as_ref();
    let is_text = |heading| records.is_some_and(|records| records.texts.contains(heading));
    let mut are_texts: Vec<bool> = headings.iter().map(is_text).collect();
    for &city in report.tour {
        for (is_so_far, cell) in are_texts.iter_mut().zip(stops::cells(report.document, city)) {
            *is_so_far = *is_so_far || !is_value(&cell);
        }
    }
    strokes::match_end_columns(report.document, &mut are_texts);
    are_texts
}

fn write_route(out: &mut impl Write, itinerary: &Itinerary) -> io::Result<()> {
    let (report, document) = (&itinerary.report, itinerary.report.document);
    let passed = itinerary.passed().into_iter();
    let lines = cut_at_date_line(passed.map(|city| stops::on_earth(document, city)));
    write!(out, "\n{{\"type\":\"Feature\",\"geometry\":{{\"type\":")?;
    if let [line] = &lines[..] {
        write!(out, r#""LineString","coordinates":"#)?;
        to_writer(&mut *out, line)?;
    } else {
        write!(out, r#""MultiLineString","coordinates":"#)?;
        to_writer(&mut *out, &lines)?;
    }
    let properties = json!({
        "name": document.name(),
        "cities": document.problem().cities(),
        "length": report.cost(report.length),
        "closed": document.problem().is_closed(),
    });
    write!(out, r#"}},"properties":{properties}}}"#)
}

/// Lines of (longitude, latitude), none of which crosses longitude 180: a map would draw it round
/// the world.
fn cut_at_date_line(places: impl Iterator<Item = [f64; 2]>) -> Vec<Vec<[f64; 2]>> {
    let (mut lines, mut line) = (Vec::new(), Vec::<[f64; 2]>::new());
    for [latitude, longitude] in places {
        if let Some(&[from_longitude, from_latitude]) = line.last()
            && (longitude - from_longitude).abs() > 180.0
        {
            let edge = 180_f64.copysign(from_longitude);
            let span = longitude + 2.0 * edge - from_longitude;
            let share = if span == 0.0 { 0.0 } else { (edge - from_longitude) / span };
            let crossing = from_latitude + share * (latitude - from_latitude);
            line.push([edge, crossing]);
            lines.push(std::mem::replace(&mut line, vec![[-edge, crossing]]));
        }
        line.push([longitude, latitude]);
    }
    // A line needs two positions, even for one city.
    if let [only] = line[..] {
        line.push(only);
    }
    lines.push(line);
    lines
}
