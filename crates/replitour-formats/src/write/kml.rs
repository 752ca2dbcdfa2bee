//! The tour as KML 2.2: a line for the route, then a placemark for each stop in visiting order.
//! Strokes are lines themselves, and get no route.

use std::io::{self, Write};

use super::Itinerary;
use super::notes::Note;
use super::stops::{self, TourTable};
use crate::document::Document;
use crate::extras::{Extras, ON_THE_GROUND};
use crate::kml::FIELDS;
use crate::xml::{element, escape_attribute};

/// Colours are written as opacity, blue, green and red.
const ROUTE_STYLE: &str =
    "<Style><LineStyle><color>ffb86325</color><width>3</width></LineStyle></Style>";

pub(super) fn write(out: &mut impl Write, itinerary: &Itinerary) -> io::Result<()> {
    let document = itinerary.report.document;
    let title = element("name", document.name().unwrap_or("Tour"));
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<kml xmlns="http://www.opengis.net/kml/2.2">"#)?;
    writeln!(out, "<Document>\n  {title}")?;
    if document.problem().stroke(0).is_none() {
        writeln!(out, "  <Placemark>{title}{ROUTE_STYLE}")?;
        let passed = itinerary.passed().into_iter();
        write_line(out, &Vec::from_iter(passed.map(|city| stops::on_earth(document, city))))?;
        writeln!(out, "  </Placemark>")?;
    }

    let table = TourTable::of_map(document);
    let mut keys = stops::keys(document, &table.own);
    // A column that is headed as one of KML's own fields goes there, and not among the data.
    let mut take = |field: &'static str| {
        let column = keys.iter().position(|key| key.as_deref() == Some(field))?;
        keys[column] = None;
        Some((field, column))
    };
    let fields: Vec<_> = FIELDS[1..].iter().filter_map(|field| take(field)).collect();
    for stop in table.stops(itinerary) {
        let cells = &stop.cells;
        write!(out, "  <Placemark>{}", element("name", &document.name_or_number(stop.city)))?;
        for &(field, column) in fields.iter().filter(|&&(_, column)| !cells[column].is_empty()) {
            write!(out, "{}", element(field, &cells[column]))?;
        }
        let figures = [
            stop.order.to_string(),
            document.number(stop.city).to_string(),
            stop.leg.to_string(),
            stop.running.to_string(),
        ];
        let data = keys.iter().zip(cells).filter_map(|(key, cell)| Some((key.as_ref()?, &**cell)));
        let notes: Vec<_> = stop.notes.iter().map(Note::to_string).collect();
        let values = figures.iter().chain(&notes).map(String::as_str);
        write_data(out, data.chain(table.added.iter().chain(&table.noted).zip(values)))?;
        match &itinerary.drawn(stop.order - 1)[..] {
            [] => write_point(out, document, stop.city),
            drawn => write_line(out, drawn),
        }?;
        writeln!(out, "</Placemark>")?;
    }
    writeln!(out, "</Document>\n</kml>")
}

/// A tessellated line follows the ground, where another would cut through the Earth.
fn write_line(out: &mut impl Write, places: &[[f64; 2]]) -> io::Result<()> {
    writeln!(out, "    <LineString><tessellate>1</tessellate><coordinates>")?;
    // A line needs two positions, even for one city.
    for &place in places.iter().chain(places.iter().filter(|_| places.len() == 1)) {
        let [latitude, longitude] = stops::within_half_turn(place);
        writeln!(out, "      {longitude},{latitude}")?;
    }
    writeln!(out, "    </coordinates></LineString>")
}

fn write_data<'a>(
    out: &mut impl Write,
    data: impl Iterator<Item = (&'a String, &'a str)>,
) -> io::Result<()> {
    write!(out, "<ExtendedData>")?;
    for (key, value) in data.filter(|(_, value)| !value.is_empty()) {
        write!(
            out,
            r#"<Data name="{}">{}</Data>"#,
            escape_attribute(key),
            element("value", value)
        )?;
    }
    write!(out, "</ExtendedData>")
}

/// An altitude from another format gets no mode. As `absolute`, one that is a little too low would
/// hide its point under the viewer's ground.
fn write_point(out: &mut impl Write, document: &Document, city: usize) -> io::Result<()> {
    let Extras { altitude, altitude_mode, .. } = Extras::of(document, city);
    write!(out, "<Point>")?;
    match altitude_mode {
        "" | ON_THE_GROUND => {}
        mode if mode.ends_with("SeaFloor") => write!(
            out,
            r#"<gx:altitudeMode xmlns:gx="http://www.google.com/kml/ext/2.2">{mode}</gx:altitudeMode>"#
        )?,
        mode => write!(out, "<altitudeMode>{mode}</altitudeMode>")?,
    }
    let [latitude, longitude] = stops::on_earth(document, city);
    let comma = if altitude.is_empty() { "" } else { "," };
    write!(out, "<coordinates>{longitude},{latitude}{comma}{altitude}</coordinates></Point>")
}
