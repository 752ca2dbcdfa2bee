//! The tour as GPX 1.1: waypoints in visiting order and a route through them, or a track for each
//! stroke.

use std::fmt::Display;
use std::io::{self, Write};

use super::added::Time;
use super::stops::{self, TourTable};
use super::{Itinerary, notes::Note};
use crate::document::Document;
use crate::extras::Extras;
use crate::gpx::NAMESPACE;
use crate::xml::element;

/// GPX takes further fields only in a namespace of their own.
const OWN_NAMESPACE: &str = "urn:replitour:tour";

pub(super) fn write(out: &mut impl Write, itinerary: &Itinerary) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<gpx version="1.1" creator="Replitour" xmlns="{NAMESPACE}">"#)?;
    match itinerary.report.document.problem().stroke(0) {
        Some(_) => write_tracks(out, itinerary),
        None => write_route(out, itinerary),
    }?;
    writeln!(out, "</gpx>")
}

fn write_route(out: &mut impl Write, itinerary: &Itinerary) -> io::Result<()> {
    let document = itinerary.report.document;
    for &city in itinerary.report.tour {
        write_point(out, "  ", "wpt", document, city, Extras::of(document, city))?;
    }
    writeln!(out, "  <rte>\n    {}", element("name", document.name().unwrap_or("Tour")))?;
    for (step, city) in itinerary.passed().into_iter().enumerate() {
        let times = itinerary.stop_at(step).map(|row| times(itinerary, row)).unwrap_or_default();
        // On a route's point, extensions may trace the road to what was once the next point.
        let extras = Extras { extensions: &times, ..Extras::of(document, city) };
        write_point(out, "    ", "rtept", document, city, extras)?;
    }
    writeln!(out, "  </rte>")
}

/// GPX's own `time` is a date and a time in UTC, and says when a point was recorded.
fn times(itinerary: &Itinerary, row: usize) -> String {
    let values = itinerary.times(row).into_iter().chain(itinerary.lateness(row));
    let fields = [Time::Arrival, Time::Wait, Time::Departure, Time::Late].into_iter().zip(values);
    let filled = fields.filter(|(_, value)| !value.is_empty());
    filled.map(|(time, value)| own_field(time.heading(), &value)).collect()
}

fn own_field(key: &str, value: &dyn Display) -> String {
    format!(r#"<{key} xmlns="{OWN_NAMESPACE}">{value}</{key}>"#)
}

fn write_tracks(out: &mut impl Write, itinerary: &Itinerary) -> io::Result<()> {
    let document = itinerary.report.document;
    let table = TourTable::of_map(document);
    for stop in table.stops(itinerary) {
        let name = element("name", &document.name_or_number(stop.city));
        write!(out, "  <trk>{name}<number>{}</number><extensions>", stop.order)?;
        let number = Note::Text(document.number(stop.city).to_string());
        let notes =
            [(&table.added[1], &number)].into_iter().chain(table.noted.iter().zip(&stop.notes));
        for (key, note) in notes.filter(|(_, note)| !matches!(note, Note::Empty)) {
            write!(out, "{}", own_field(key, note))?;
        }
        writeln!(out, "</extensions><trkseg>")?;
        for vertex in itinerary.drawn(stop.order - 1) {
            writeln!(out, "    <trkpt {}/>", attributes(stops::within_half_turn(vertex)))?;
        }
        writeln!(out, "  </trkseg></trk>")?;
    }
    Ok(())
}

fn attributes([latitude, longitude]: [f64; 2]) -> String {
    // The schema allows -180, but not 180.
    let longitude = if longitude == 180.0 { -180.0 } else { longitude };
    format!(r#"lat="{latitude}" lon="{longitude}""#)
}

fn write_point(
    out: &mut impl Write,
    indent: &str,
    tag: &str,
    document: &Document,
    city: usize,
    extras: Extras,
) -> io::Result<()> {
    write!(out, "{indent}<{tag} {}>", attributes(stops::on_earth(document, city)))?;
    if let Some(elevation) = extras.elevation() {
        write!(out, "<ele>{elevation}</ele>")?;
    }
    let name = element("name", &document.name_or_number(city));
    write!(out, "{}{name}{}", extras.before_name, extras.after_name)?;
    if !extras.extensions.is_empty() {
        write!(out, "<extensions>{}</extensions>", extras.extensions)?;
    }
    writeln!(out, "</{tag}>")
}
